import type { Decoded } from "../../../../venue/protocol/commands.ts";
import type { EventOf } from "../../../../venue/protocol/events.ts";
import { type Day, instantAt } from "../../../../venue/reference/time.ts";
import { faceOf } from "../../money/bonds.ts";
import { moneyText } from "../../money/fraction.ts";
import { greatest, least } from "../amounts.ts";
import { ANY_TEXT } from "../expected.ts";
import { lowerCall } from "./calls.ts";
import { fundSurplusOf, review, shortfallOf } from "./margin.ts";
import type { Member, Pledge } from "./members.ts";
import type { House } from "./state.ts";

type Command = Decoded<"collateral.post" | "collateral.release">;

interface Movement extends Pledge {
  readonly member: Member;
  readonly action: "post" | "release";
  readonly ref?: Command["ref"];
}

const MOST_DAYS_AHEAD = 31;

/** KDPW_CCP's "Processing collateral in cash in EUR". */
export function instructCollateral(house: House, member: Member, command: Command): void {
  const { ref, amount, purpose = "margin", date = house.settlementDayFrom(house.today) } = command;
  const account =
    command.account === undefined ? house.sideFor(member.code).account : member.accounts.get(command.account);
  const movement: Movement = {
    ...{ member, ref, amount, purpose, collateralAccount: account?.collateralAccount ?? "" },
    action: command.type === "collateral.post" ? "post" : "release",
    asset: house.findSecurity(command.asset)?.code ?? command.asset,
  };
  const fault = account?.status === "open" ? faultIn(house, movement, date) : ANY_TEXT;
  if (fault !== undefined) return announce(house, movement, "CAND", fault);
  const isForToday = date === house.today;
  if (isForToday && !mayMove(house, movement)) return announce(house, movement, "CAND", ANY_TEXT);
  if (ref !== undefined) house.refsToday.add(`${member.code} ${ref}`);
  announce(house, movement, "PEND");
  if (isForToday) move(house, movement);
  else moveOn(house, date, movement);
}

/** Returns the reason for cancelling an instruction as it arrives. Only one has a wording that is fixed. */
function faultIn(house: House, { member, ref, action, asset, amount }: Movement, date: Day): string | undefined {
  const security = house.securities.get(asset);
  const isEligible = security
    ? amount % (100n * BigInt(faceOf(security))) === 0n
    : [house.settings.conventions.currency, "EUR"].includes(asset);
  const isValidDate = date >= house.today && date - house.today <= MOST_DAYS_AHEAD && house.settlement.isOpen(date);
  const isUnissued = action === "post" && date < (security?.issueDate ?? date);
  if (!isEligible || !isValidDate || isUnissued) return ANY_TEXT;
  const { eurPostBy, eurReleaseBy } = house.settings.collateral;
  if (
    asset === "EUR" &&
    house.settings.conventions.currency !== "EUR" &&
    house.now > instantAt(date, action === "post" ? eurPostBy : eurReleaseBy, house.settings.timeZone)
  )
    return "Invalid message sending time";
  return ref !== undefined && house.refsToday.has(`${member.code} ${ref}`) ? ANY_TEXT : undefined;
}

/** A release must leave the member's margin and its contribution covered. */
function mayMove(house: House, movement: Movement): boolean {
  const { member, action, purpose, amount } = movement;
  if (action === "post") return true;
  if (amount > (member.findPledge(movement)?.amount ?? 0n)) return false;
  const spareInFund = purpose === "fund" ? greatest(0n, fundSurplusOf(house, member)) : 0n;
  return house.prices.afterHaircuts(movement) <= spareInFund + greatest(0n, -shortfallOf(house, member));
}

function moveOn(house: House, date: Day, movement: Movement): void {
  house.at(instantAt(date, 0, house.settings.timeZone), () => {
    if (!house.settlement.isOpen(date)) moveOn(house, house.settlementDayFrom(date), movement);
    else if (movement.member.hasCollateralAccount(movement.collateralAccount) && mayMove(house, movement))
      move(house, movement);
    else announce(house, movement, "CAND", ANY_TEXT);
  });
}

/** What is released stops counting at once, and what is posted starts to count when it has arrived. */
function move(house: House, movement: Movement): void {
  const { member, action, asset, amount } = movement;
  const direction = action === "post" ? ({ toCollateral: true } as const) : ({ fromCollateral: true } as const);
  announce(house, movement, "PENF");
  if (action === "post") member.postings++;
  else member.changePledge(movement, -amount);
  house.transfer(
    { purpose: "collateral", from: member.code, to: member.code, ...direction, asset, amount },
    (isDone) => {
      announce(house, movement, isDone ? "SETL" : "CAND", isDone ? undefined : ANY_TEXT);
      if (action === "post") member.postings--;
      if (action === "post" && isDone) {
        member.changePledge(movement, amount);
        lowerCall(house, member, (left) => left - house.prices.afterHaircuts(movement));
      }
      review(house, member);
    },
  );
}

/** Only PLN cash goes back unasked, and never a deposit. */
export function returnSpareCash(house: House, member: Member): void {
  for (const pledge of member.pledges.filter(
    ({ asset, purpose }) => asset === house.settings.conventions.currency && purpose !== "deposit",
  )) {
    const spare = pledge.purpose === "fund" ? fundSurplusOf(house, member) : -shortfallOf(house, member);
    if (spare > 0n) move(house, { ...pledge, member, action: "release", amount: least(spare, pledge.amount) });
  }
}

function announce(
  house: House,
  movement: Movement,
  status: EventOf<"collateral.status">["status"],
  reason?: string,
): void {
  const { member, ref, action, purpose, asset, amount } = movement;
  const terms = { action, purpose, asset, amount: moneyText(amount) };
  house.expect({ type: "collateral.status", participant: member.code, ref, status, ...terms, reason });
}
