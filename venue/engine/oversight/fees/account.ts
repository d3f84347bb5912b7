import type { EventOf } from "../../../protocol/events.ts";
import type { Role } from "../../../protocol/logins.ts";
import { divideHalfUp, formatMoney, type Money, type Price, PRICE_SCALE } from "../../../reference/decimal.ts";
import type { Revision } from "../../../reference/revision.ts";
import type { Settings } from "../../../reference/settings.ts";
import type { Day } from "../../../reference/time.ts";
import type { Context } from "../../state/context.ts";
import type { Member } from "../../state/member.ts";
import type { Trade } from "../../state/trades.ts";
import { type Charge, chargeFor, countsTowardTiers, type Payer } from "./tariff.ts";

type Lines = Pick<EventOf<"fee.statement">, "monthly" | "cash" | "repo" | "cancellations" | "commission" | "total">;

interface Totals {
  volume: Money;
  readonly sums: Record<"own" | "euro", Record<"cash" | "repo" | "commission", Money>>;
}

/** One participant's fees in one month. */
export class Account implements Payer {
  readonly member: Member;
  /** Annex P I.A.1(6) and 2(5): a change of role counts from the next month. */
  readonly role: Role;
  private readonly tariff: Settings["fees"];
  private readonly revision: Revision;
  /** Annex P I.A.1(5): the month of an exclusion is paid in full, and is the last. */
  private readonly isMember: boolean;
  /** Trades that can still be cancelled. Each moves the tiers of those after it, so they are priced anew each time. */
  private trades: Trade[] = [];
  private readonly final: Totals = {
    volume: 0n,
    sums: { own: { cash: 0n, repo: 0n, commission: 0n }, euro: { cash: 0n, repo: 0n, commission: 0n } },
  };
  private volume: Money = 0n;
  private allowance: Money;
  private cancellations: Money = 0n;

  constructor(member: Member, { settings: { fees: tariff }, revision }: Context) {
    this.revision = revision;
    this.isMember = !member.isExcluded;
    this.member = member;
    this.role = member.role;
    this.tariff = tariff;
    this.allowance = this.monthly > 0n ? tariff.cancellationAllowance : 0n;
  }

  add(trade: Trade): Charge {
    const charge = chargeFor(this.tariff, trade, this, this.volume);
    this.trades.push(trade);
    this.volume += this.volumeOf(trade);
    return charge;
  }

  /** What a trade adds to the month's cash trading. */
  volumeOf(trade: Trade): Money {
    return !trade.isCancelled && countsTowardTiers(trade, this) ? trade.amount : 0n;
  }

  adjustVolume(change: Money): void {
    this.volume += change;
  }

  /** Returns the part that the monthly fee covers. */
  addCancellation(fee: Money): Money {
    const covered = fee < this.allowance ? fee : this.allowance;
    this.allowance -= covered;
    this.cancellations += fee - covered;
    return covered;
  }

  /** Folds away the trades from before `day`, which can no longer change. */
  settleBefore(day: Day): void {
    this.addUp(
      this.final,
      this.trades.filter((trade) => trade.day < day),
    );
    this.trades = this.trades.filter((trade) => trade.day >= day);
  }

  lines(eurRate: Price): Lines {
    const { own, euro } = this.final.sums;
    const { sums } = this.addUp(
      { volume: this.final.volume, sums: { own: { ...own }, euro: { ...euro } } },
      this.trades,
    );
    const inOwnCurrency = (line: keyof typeof own): Money =>
      sums.own[line] + divideHalfUp(sums.euro[line] * BigInt(eurRate), BigInt(PRICE_SCALE));
    const { monthly, cancellations } = this;
    const [cash, repo, commission] = [inOwnCurrency("cash"), inOwnCurrency("repo"), inOwnCurrency("commission")];
    return {
      monthly: formatMoney(monthly),
      cash: formatMoney(cash),
      repo: formatMoney(repo),
      cancellations: formatMoney(cancellations),
      commission: formatMoney(commission),
      total: formatMoney(monthly + cash + repo + cancellations - commission),
    };
  }

  private get monthly(): Money {
    if (!this.isMember || (this.member.profile.issuerAgent && this.revision.keeps("agentPaysNothing"))) return 0n;
    const { maker, taker } = this.tariff.monthly;
    return this.role === "market-maker" ? maker : this.role === "market-taker" ? taker : 0n;
  }

  private addUp(totals: Totals, trades: readonly Trade[]): Totals {
    for (const trade of trades) {
      if (trade.isCancelled) continue;
      const { fee, commission } = chargeFor(this.tariff, trade, this, totals.volume);
      const sums = totals.sums[trade.subject.isForeign ? "euro" : "own"];
      sums[trade.repo === undefined ? "cash" : "repo"] += fee;
      sums.commission += commission;
      totals.volume += this.volumeOf(trade);
    }
    return totals;
  }
}
