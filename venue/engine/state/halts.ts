import { securityStatus, type SecurityStep } from "../../protocol/lifecycles.ts";
import { Rank } from "../../reference/clock.ts";
import type { Price } from "../../reference/decimal.ts";
import { formatInstant, type Instant, SECOND_MS } from "../../reference/time.ts";
import { bandWidth } from "../oversight/collar.ts";
import type { Context } from "./context.ts";
import type { Listing } from "./listing.ts";
import type { HaltableMarket, TradingStatus } from "./trading-status.ts";

/** Stops trading and starts it again: for the circuit breaker, the operator's halts, and suspensions. */
export class Halts {
  private readonly context: Context;
  private readonly listeners: ((tradingStatus: TradingStatus) => void)[] = [];
  /** When the halt of each whole market ends. */
  private readonly wholeMarkets = { cash: -Infinity, repo: -Infinity };

  constructor(context: Context) {
    this.context = context;
  }

  onChange(listener: (tradingStatus: TradingStatus) => void): void {
    this.listeners.push(listener);
  }

  /** §21c(4): a trade beyond the threshold stands, and halts the security. Returns whether trading goes on. */
  reviewTrade(listing: Listing, price: Price, reference: Price): boolean {
    const { breaker, haltSeconds } = listing.controls;
    if (Math.abs(price - reference) <= bandWidth(breaker, reference, listing)) return true;
    this.halt(listing.cashStatus, "breaker", this.context.clock.now + haltSeconds * SECOND_MS);
    return false;
  }

  /** Of two halts, the one that ends later holds. */
  halt(tradingStatus: TradingStatus, cause: "breaker" | "operator", until = Infinity): void {
    if (tradingStatus.halt !== undefined && tradingStatus.halt.until >= until) return;
    tradingStatus.halt?.timer?.cancel();
    const timer =
      until === Infinity ? undefined : this.context.clock.at(until, () => this.resume(tradingStatus), Rank.endOfHalt);
    tradingStatus.halt = { cause, until, timer };
    this.step(tradingStatus, "halt");
  }

  resume(tradingStatus: TradingStatus): void {
    if (tradingStatus.halt === undefined) return;
    tradingStatus.halt.timer?.cancel();
    tradingStatus.halt = undefined;
    this.step(tradingStatus, "resume");
  }

  /** Notes that every security is halted, or with no `until` resumed, for the sake of those that are listed later. */
  noteWholeMarket(only: HaltableMarket | undefined, until?: Instant): void {
    for (const market of only === undefined ? (["cash", "repo"] as const) : [only])
      this.wholeMarkets[market] = until === undefined ? -Infinity : Math.max(this.wholeMarkets[market], until);
  }

  /** §17(2): a new security does not trade in a market that is halted. */
  admit({ cashStatus, repoStatus }: Listing): void {
    for (const tradingStatus of [cashStatus, repoStatus]) {
      const until = this.wholeMarkets[tradingStatus.market];
      if (until > this.context.clock.now) this.halt(tradingStatus, "operator", until);
    }
  }

  setSuspended(tradingStatus: TradingStatus, isSuspended: boolean): void {
    if (tradingStatus.isSuspended !== isSuspended) this.step(tradingStatus, isSuspended ? "suspend" : "reinstate");
  }

  /** Announces how the security now stands. Under a suspension, a halt's coming and going changes nothing to tell. */
  private step(tradingStatus: TradingStatus, step: SecurityStep): void {
    const { clock, emit } = this.context;
    const { code: instrument, market, isSuspended: wasSuspended } = tradingStatus;
    tradingStatus.status = securityStatus.next(tradingStatus.status, step);
    if (wasSuspended && tradingStatus.isSuspended) return;
    const cause = tradingStatus.isSuspended ? "suspension" : tradingStatus.halt?.cause;
    const until = tradingStatus.endsAt === undefined ? undefined : formatInstant(tradingStatus.endsAt, clock.zone);
    if (cause === undefined) emit({ type: "resumed", time: clock.text, instrument, market });
    else emit({ type: "halted", time: clock.text, instrument, until, market, cause });
    for (const listener of this.listeners) listener(tradingStatus);
  }
}
