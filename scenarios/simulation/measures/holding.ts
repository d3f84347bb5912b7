import type { MarketContext } from "../../../clients/bots/market-context.ts";
import { type Preset, repoRateIn } from "../../../clients/bots/preset.ts";
import type { Security } from "../../../clients/bots/security.ts";
import { paymentFor, paymentsRecorded } from "../../../venue/reference/coupons.ts";
import { larger, type Money, type Size, smaller } from "../../../venue/reference/decimal.ts";
import type { Instrument } from "../../../venue/reference/instrument.ts";
import type { Day } from "../../../venue/reference/time.ts";

/** As a report gives them, they add up to the total. */
export const PARTS = ["spread", "inventory", "carry", "fees"] as const;

/** Here `carry` is still before `funding`. */
export type Parts = Record<(typeof PARTS)[number] | "funding", Money>;

export function noParts(): Parts {
  return { spread: 0n, inventory: 0n, carry: 0n, fees: 0n, funding: 0n };
}

/** What it earns to pay out an amount for so many days: a cost, since the cash is borrowed at the going repo rate. */
export function fundingOf(paid: Money, days: number, currency: Instrument["currency"], preset: Preset): Money {
  return -BigInt(Math.round((Number(paid) * repoRateIn(currency, preset) * days) / 100 / 365));
}

/**
 * The bot's position in one security, by trade date, in its own currency. Every change in its cash and in its value at
 * the fair price goes to exactly one part, which is why the parts add up.
 */
export class Holding {
  readonly security: Security;
  readonly parts: Parts = noParts();
  position: Size = 0;
  trades = 0;
  volume: Size = 0;
  /** The dates of what it has paid during the run. */
  readonly payments: Day[] = [];
  /** When the last of that is due. */
  paidOn: Day = 0;
  private mark: Money = 0n;
  private settles: Day;
  private isRedeemed = false;

  constructor(security: Security) {
    this.security = security;
    this.settles = security.valuation.settles;
  }

  /** What it loses if its yield rises by a basis point. */
  get dv01(): number {
    return (Number(this.valueOf(this.position)) / 100) * this.security.duration;
  }

  valueOf(size: Size): Money {
    return this.isRedeemed ? 0n : this.security.valueOf(size);
  }

  /** Puts the change in value since the last mark down to one part. */
  revalue(part: "inventory" | "carry" | "spread"): void {
    const value = this.valueOf(this.position);
    this.parts[part] += value - this.mark;
    this.mark = value;
  }

  /** Returns what it gained against fair value. A sale has a negative size and amount. */
  buy(size: Size, amount: Money): Money {
    const before = this.parts.spread;
    this.revalue("inventory");
    this.position += size;
    this.parts.spread -= amount;
    this.revalue("spread");
    return this.parts.spread - before;
  }

  /** Call once the security has rolled to a new day, having marked it just before. */
  roll(context: MarketContext): void {
    const { instrument, valuation } = this.security;
    const carryBefore = this.parts.carry;
    const funding = fundingOf(this.mark, valuation.settles - this.settles, instrument.currency, context.preset);
    for (const due of paymentsRecorded(instrument, this.settles, valuation.settles, context)) {
      this.isRedeemed ||= due === instrument.maturity;
      this.payments.push(due);
      this.paidOn = due;
      this.parts.carry += paymentFor(this.position, instrument, due, context.settings);
    }
    this.settles = valuation.settles;
    const isShort = this.position < 0;
    if (this.isRedeemed) this.position = 0;
    this.revalue("carry");
    // A bond that yields less than the going rate is dear to borrow, or selling it short would earn without risk.
    this.parts.funding += isShort ? smaller(funding, larger(0n, carryBefore - this.parts.carry)) : funding;
  }
}
