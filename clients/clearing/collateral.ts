import type { Label } from "../../venue/protocol/command-parts.ts";
import type { Decoded } from "../../venue/protocol/commands.ts";
import type { EventOf } from "../../venue/protocol/events.ts";
import { moneyOf } from "../../venue/protocol/wire.ts";
import { formatMoney, larger, smaller } from "../../venue/reference/decimal.ts";
import { quote, suggest } from "../../venue/reference/input-error.ts";
import { faceValueOf } from "../../venue/reference/instrument.ts";
import { openingDepositOf } from "../../venue/reference/participant.ts";
import { currenciesOf } from "../../venue/reference/settings.ts";
import { type Day, formatDay, instantAt } from "../../venue/reference/time.ts";
import { findOpenAccount } from "./accounts.ts";
import { valueAfterHaircuts } from "./haircuts.ts";
import type { House } from "./house.ts";
import type { MarginCalls } from "./margin-calls.ts";
import { collateralAccountOf, type Member } from "./members.ts";
import type { Pledge } from "./pledges.ts";
import type { Risk } from "./risk.ts";

const MAX_DAYS_AHEAD = 31;

interface Movement extends Pledge {
  readonly member: Member;
  readonly action: "post" | "release";
  readonly ref?: Label | undefined;
}

/** Posts and releases collateral, with the statuses and cut-offs of KDPW_CCP's "Processing collateral in cash in EUR". */
export class Collateral {
  private readonly house: House;
  private readonly risk: Risk;
  private readonly calls: MarginCalls;
  /** Of the instructions that were accepted, so that one sent twice is carried out once. */
  private readonly refsToday = new Set<string>();

  constructor(house: House, risk: Risk, calls: MarginCalls) {
    this.house = house;
    this.risk = risk;
    this.calls = calls;
    house.context.everyDay(0, () => this.refsToday.clear());
    for (const participant of house.context.participants) {
      const { pledges, ownAccount } = house.members.of(participant.code);
      for (const [asset, amount] of Object.entries(
        openingDepositOf(participant, house.context.settings.conventions.currency),
      )) {
        pledges.add({ collateralAccount: collateralAccountOf(ownAccount), purpose: "deposit", asset }, amount);
      }
    }
  }

  instruct(member: Member, command: Decoded<"collateral.post" | "collateral.release">): void {
    const { context } = this.house;
    const {
      ref,
      amount,
      purpose = "margin",
      date = context.calendars.settlement.following(context.clock.today),
    } = command;
    const account = findOpenAccount(member, command.account ?? member.ownAccount.name);
    const movement: Movement = {
      ...{ member, ref, purpose, amount, action: command.type === "collateral.post" ? "post" : "release" },
      asset: context.instrument(command.asset)?.code ?? command.asset,
      collateralAccount: "message" in account ? "" : collateralAccountOf(account),
    };
    const fault =
      "message" in account
        ? account.message
        : (this.checkAsset(movement) ?? this.checkDate(movement, date) ?? this.checkRef(movement));
    if (fault !== undefined) return this.announce(movement, "CAND", fault);
    if (date <= context.clock.today) return this.execute(movement, true);
    this.announce(movement, "PEND");
    this.executeOn(date, movement);
  }

  /** PLN cash goes back unasked, unless it was posted as a deposit. */
  returnSpare(member: Member): void {
    for (const pledge of member.pledges.all) {
      if (pledge.asset !== this.house.context.settings.conventions.currency || pledge.purpose === "deposit") continue;
      const spare = pledge.purpose === "fund" ? this.risk.fundSurplusOf(member) : -this.risk.shortfallOf(member);
      if (spare > 0n) this.move({ ...pledge, member, action: "release", amount: smaller(spare, pledge.amount) });
    }
  }

  /** A redemption takes a security out of the depository's ledger, and so out of the register. */
  followLedger({ participant, asset, balance }: EventOf<"balance">): void {
    const pledges = this.house.members.all.find(({ code }) => code === participant)?.pledges;
    if (pledges === undefined || moneyOf(balance) > 0n) return;
    for (const pledge of pledges.all) if (pledge.asset === asset) pledges.add(pledge, -pledge.amount);
  }

  private executeOn(date: Day, movement: Movement): void {
    const { context } = this.house;
    const { member } = movement;
    context.clock.at(instantAt(date, 0, context.clock.zone), () => {
      const day = context.calendars.settlement.following(date);
      if (day > date && this.house.holidays.apply) return this.executeOn(day, movement);
      const isOpen = [...member.accounts.values()].some(
        (one) => collateralAccountOf(one) === movement.collateralAccount,
      );
      if (isOpen) this.execute(movement, false);
      else this.announce(movement, "CAND", "Its account has closed");
    });
  }

  private execute(movement: Movement, isNew: boolean): void {
    const fault = movement.action === "release" ? this.checkRelease(movement) : undefined;
    if (fault !== undefined) return this.announce(movement, "CAND", fault);
    if (isNew) this.announce(movement, "PEND");
    this.move(movement);
  }

  /** What is released stops counting at once, and what is posted starts only when it has arrived. */
  private move(movement: Movement): void {
    const { member, asset, amount } = movement;
    const isPosting = movement.action === "post";
    const direction = isPosting ? { toCollateral: true as const } : { fromCollateral: true as const };
    this.announce(movement, "PENF");
    if (isPosting) this.calls.beginPosting(member);
    else member.pledges.add(movement, -amount);
    this.house.transfers.order(
      { purpose: "collateral", from: member.code, to: member.code, ...direction, asset, amount },
      (done) => {
        if (done) this.announce(movement, "SETL");
        else this.announce(movement, "CAND", `You do not hold ${formatMoney(amount)} of ${asset} at the depository`);
        if (isPosting && done) member.pledges.add(movement, amount);
        if (isPosting) this.calls.endPosting(member, done ? valueAfterHaircuts(this.house, movement) : 0n);
        this.risk.review(member);
      },
    );
  }

  private checkRef({ member, ref }: Movement): string | undefined {
    if (ref === undefined || !this.refsToday.has(`${member.code} ${ref}`)) return undefined;
    return `You have already sent ${quote(ref)} today`;
  }

  private checkAsset({ asset, amount }: Movement): string | undefined {
    const { context } = this.house;
    const security = context.instrument(asset);
    if (security !== undefined) {
      const face = faceValueOf(security);
      return amount % BigInt(face * 100) === 0n ? undefined : `The amount of ${asset} must be a multiple of ${face}`;
    }
    const eligible = [...currenciesOf(context.settings), ...context.instruments.all.map(({ code }) => code)];
    return eligible.includes(asset)
      ? undefined
      : `${quote(asset)} is not taken as collateral; ${suggest(asset, eligible)}`;
  }

  private checkDate({ asset, action }: Movement, date: Day): string | undefined {
    const { clock, calendars, settings } = this.house.context;
    if (date < clock.today || date > clock.today + MAX_DAYS_AHEAD || !calendars.settlement.isBusinessDay(date)) {
      return `${formatDay(date)} is not a business day from today to ${MAX_DAYS_AHEAD} days ahead`;
    }
    const { issueDate = date } = this.house.context.instrument(asset) ?? {};
    if (action === "post" && date < issueDate) return `${asset} is not issued until ${formatDay(issueDate)}`;
    const cutOff = settings.collateral[action === "post" ? "eurPostBy" : "eurReleaseBy"];
    if (asset !== "EUR" || settings.conventions.currency === "EUR" || clock.now <= instantAt(date, cutOff, clock.zone))
      return undefined;
    return "Invalid message sending time";
  }

  private checkRelease(movement: Movement): string | undefined {
    const { member, asset, amount, purpose, collateralAccount } = movement;
    const held = member.pledges.amountIn(movement);
    if (amount > held) return `${collateralAccount} holds ${formatMoney(held)} of ${asset} as ${purpose}`;
    const value = valueAfterHaircuts(this.house, movement);
    const free =
      larger(0n, -this.risk.shortfallOf(member)) +
      (purpose === "fund" ? larger(0n, this.risk.fundSurplusOf(member)) : 0n);
    if (value <= free) return undefined;
    const { currency } = this.house.context.settings.conventions;
    return `It counts for ${currency} ${formatMoney(value)}, and only ${currency} ${formatMoney(free)} of your collateral is spare`;
  }

  private announce(movement: Movement, status: EventOf<"collateral.status">["status"], reason?: string): void {
    const { member, ref, action, purpose, asset, amount } = movement;
    if (status === "PEND" && ref !== undefined) this.refsToday.add(`${member.code} ${ref}`);
    const terms = { action, purpose, asset, amount: formatMoney(amount) };
    this.house.context.publish({ type: "collateral.status", participant: member.code, ref, status, ...terms, reason });
  }
}
