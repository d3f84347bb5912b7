import { Rank } from "../core/clock.ts";
import type { Context } from "../core/context.ts";
import type { Listing } from "../core/listing.ts";
import type { Stop } from "../core/stop.ts";
import type { EventOf } from "../protocol/events.ts";
import { securityStatus, type SecurityStep } from "../protocol/lifecycles.ts";
import type { Price } from "../reference/decimal.ts";
import { formatInstant, type Instant, SECOND_MS } from "../reference/time.ts";
import { reachOf } from "./prices.ts";

/** Stops trading and starts it again: for the circuit breaker, the operator's halts, and suspensions. */
export class Halts {
  private readonly context: Context;
  private readonly listeners: ((stop: Stop) => void)[] = [];

  constructor(context: Context) {
    this.context = context;
  }

  onChange(listener: (stop: Stop) => void): void {
    this.listeners.push(listener);
  }

  /** §21c(4): a trade beyond the threshold stands, and halts the security. Returns whether trading goes on. */
  reviewTrade(listing: Listing, price: Price, reference: Price): boolean {
    const { breaker, haltSeconds } = listing.controls;
    if (Math.abs(price - reference) <= reachOf(breaker, reference, listing)) return true;
    this.stop(listing.cashStop, "breaker", this.context.clock.now + haltSeconds * SECOND_MS);
    return false;
  }

  /** A halt replaces an earlier one. Only {@link reinstate} ends a suspension. */
  stop(stop: Stop, cause: EventOf<"halted">["cause"], until?: Instant): void {
    if (stop.status === "suspended") return;
    const { clock, emit } = this.context;
    const { code: instrument, market } = stop;
    stop.end?.timer.cancel();
    stop.end =
      until === undefined ? undefined : { at: until, timer: clock.at(until, () => this.resume(stop), Rank.endOfHalt) };
    stop.isByBreaker = cause === "breaker";
    emit({
      type: "halted",
      time: clock.text,
      instrument,
      until: until === undefined ? undefined : formatInstant(until),
      market,
      cause,
    });
    this.step(stop, cause === "suspension" ? "suspend" : "halt");
  }

  resume(stop: Stop): void {
    if (stop.status === "halted") this.start(stop, "resume");
  }

  reinstate(stop: Stop): void {
    if (stop.status === "suspended") this.start(stop, "reinstate");
  }

  private start(stop: Stop, step: SecurityStep): void {
    stop.end?.timer.cancel();
    stop.end = undefined;
    this.context.emit({ type: "resumed", time: this.context.clock.text, instrument: stop.code, market: stop.market });
    this.step(stop, step);
  }

  private step(stop: Stop, step: SecurityStep): void {
    stop.status = securityStatus.next(stop.status, step);
    for (const listener of this.listeners) listener(stop);
  }
}
