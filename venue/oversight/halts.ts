import { Rank } from "../core/clock.ts";
import type { Context } from "../core/context.ts";
import type { Listing } from "../core/listing.ts";
import { securityStatus } from "../protocol/lifecycles.ts";
import { reject, type Rejection } from "../protocol/rejection.ts";
import type { Price } from "../reference/decimal.ts";
import { formatClockTime, formatInstant, SECOND_MS } from "../reference/time.ts";
import { reachOf } from "./prices.ts";

/** §21c(7): a halted security takes no orders, offers, changes or resumes. */
export function checkNotHalted({ status, code, haltedUntil }: Listing): Rejection | undefined {
  if (status === "trading") return undefined;
  const message = `${code} is halted until ${formatClockTime(haltedUntil)}. You can still suspend and cancel offers`;
  return reject("halted", "§21c(7)", message);
}

/** The circuit breaker. */
export class Halts {
  private readonly context: Context;
  private readonly listeners: ((listing: Listing) => void)[] = [];

  constructor(context: Context) {
    this.context = context;
  }

  onChange(listener: (listing: Listing) => void): void {
    this.listeners.push(listener);
  }

  /** §21c(4): a trade beyond the threshold stands, and halts the security. Returns whether trading goes on. */
  reviewTrade(listing: Listing, price: Price, reference: Price): boolean {
    if (Math.abs(price - reference) <= reachOf(listing.group.breaker, reference, listing)) return true;
    const { clock, emit, settings } = this.context;
    listing.haltedUntil = clock.now + settings.cash.haltSeconds * SECOND_MS;
    clock.at(listing.haltedUntil, () => this.resume(listing), Rank.endOfHalt);
    emit({ type: "halted", time: clock.text, instrument: listing.code, until: formatInstant(listing.haltedUntil) });
    this.step(listing, "halt");
    return false;
  }

  private resume(listing: Listing): void {
    this.context.emit({ type: "resumed", time: this.context.clock.text, instrument: listing.code });
    this.step(listing, "resume");
  }

  private step(listing: Listing, step: "halt" | "resume"): void {
    listing.status = securityStatus.next(listing.status, step);
    for (const listener of this.listeners) listener(listing);
  }
}
