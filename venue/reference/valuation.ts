import { couponsPerYearOf, periodsBetween } from "./coupon-dates.ts";
import {
  type Conventions,
  type CouponPeriod,
  couponPeriodOn,
  type Exact,
  interestBetween,
  recordDateFor,
} from "./coupons.ts";
import { divideHalfUp, larger, type Money, type Price, PRICE_SCALE, type Size, WHOLE } from "./decimal.ts";
import { faceValueOf, indexRatioOn, type Instrument, RATIO_SCALE } from "./instrument.ts";
import type { Settings } from "./settings.ts";
import type { Day } from "./time.ts";
import { type CashFlow, dirtyPriceAt, yieldAt } from "./yield.ts";

const WHOLE_BIG = BigInt(WHOLE);
/** A discounted bill's price has three places. */
const DISCOUNT_PRICE_STEP = BigInt(PRICE_SCALE / 1000);
const MAX_REMEMBERED_YIELDS = 500;

export interface Interest {
  readonly rate: Price;
  readonly days: number;
  readonly yearDays: number;
}

/** Adds simple interest to an amount in millionths of a hundredth, and rounds. */
export function withInterest(exact: bigint, { rate, days, yearDays }: Interest): Money {
  const year = WHOLE_BIG * BigInt(yearDays);
  return divideHalfUp(exact * (year + BigInt(rate) * BigInt(days)), WHOLE_BIG * year);
}

/** A floater's price on the day `to`. At a constant margin, its distance from par shrinks with the time left. */
export function pulledToPar({ maturity }: Instrument, price: Price, from: Day, to: Day): number {
  if (to <= from) return price;
  return to >= maturity ? WHOLE : WHOLE + ((price - WHOLE) * (maturity - to)) / (maturity - from);
}

/** What an instrument costs and yields for settlement on one day (Annex D §4). Amounts are exact. */
export class Valuation {
  readonly settles: Day;
  /** Per bond. */
  readonly accrued: Money;
  private readonly instrument: Instrument;
  /** In hundredths, times the scale of the index ratio. */
  private readonly scaledFace: bigint;
  private readonly rules: Settings["conventions"];
  /** Per bond, rounded only if the market rounds for each bond. */
  private readonly exactAccrued: Exact;
  private readonly isExCoupon: boolean;
  private readonly yields = new Map<Price, Price>();
  private knownFlows: readonly CashFlow[] | undefined;

  constructor(instrument: Instrument, settles: Day, conventions: Conventions) {
    const ratio = indexRatioOn(instrument, settles);
    const period = couponPeriodOn(instrument, settles);
    this.instrument = instrument;
    this.settles = settles;
    this.scaledFace = BigInt(faceValueOf(instrument) * 100 * ratio);
    this.isExCoupon = period !== undefined && settles > recordDateFor(instrument, period.end, conventions);
    this.rules = conventions.settings.conventions;
    const accrued = this.accruedIn(period);
    this.accrued = divideHalfUp(...accrued);
    this.exactAccrued = this.rules.rounding === "per-bond" ? [this.accrued, 1n] : accrued;
  }

  /** What `size` costs at a clean price, or for a bill at its quoted rate. */
  amount(price: Price, size: Size): Money {
    return divideHalfUp(this.exactAmount(price, size), WHOLE_BIG);
  }

  /** Annex R §9(2): that cost with simple interest, rounded only at the end. */
  amountWithInterest(price: Price, size: Size, interest: Interest): Money {
    return withInterest(this.exactAmount(price, size), interest);
  }

  /** The yield in percent. A bill's is simple, an indexed bond's is real, and a floater has none. */
  yieldAt(price: Price): Price | undefined {
    if (this.instrument.kind === "bill") return this.billYieldAt(price);
    if (this.instrument.kind === "floating") return undefined;
    let rate = this.yields.get(price);
    if (rate === undefined) {
      if (this.yields.size >= MAX_REMEMBERED_YIELDS) this.yields.clear();
      rate =
        Math.round(yieldAt(this.flows, price / PRICE_SCALE + this.accruedPercent) * this.periodsPerYear * WHOLE) + 0;
      this.yields.set(price, rate);
    }
    return Number.isSafeInteger(rate) ? rate : undefined;
  }

  /** The inverse of {@link yieldAt} for a bond, not rounded to a tick. */
  priceAt(rate: Price): number {
    return (dirtyPriceAt(this.flows, rate / WHOLE / this.periodsPerYear) - this.accruedPercent) * PRICE_SCALE;
  }

  private accruedIn(period: CouponPeriod | undefined): Exact {
    const { instrument, settles } = this;
    if (period === undefined || (this.isExCoupon && this.rules.exInterest === "zero")) return [0n, 1n];
    if (!this.isExCoupon) return interestBetween(instrument, period.rate, period.start, settles);
    const [numerator, denominator] = interestBetween(instrument, period.rate, settles, period.end, settles);
    return [-numerator, denominator];
  }

  /** In millionths of a hundredth, which holds any price's share of a face value. Finer parts cannot move a half. */
  private exactAmount(price: Price, size: Size): bigint {
    const { instrument, rules } = this;
    const count = BigInt(size / faceValueOf(instrument));
    const [clean, cleanDenominator] =
      instrument.kind === "bill" ? this.costOfBill(BigInt(price)) : this.cleanCost(BigInt(price));
    const [accrued, denominator] = this.exactAccrued;
    const isRounded = rules.rounding === "per-bond" && (instrument.kind === "bill" || instrument.kind === "indexed");
    if (isRounded) return (divideHalfUp(clean, cleanDenominator) + accrued) * WHOLE_BIG * count;
    return ((clean * denominator + accrued * cleanDenominator) * WHOLE_BIG * count) / (cleanDenominator * denominator);
  }

  private cleanCost(price: bigint): Exact {
    return [price * this.scaledFace, WHOLE_BIG * BigInt(RATIO_SCALE)];
  }

  private costOfBill(rate: bigint): Exact {
    const year = WHOLE_BIG * BigInt(this.rules.billYearDays);
    const interest = rate * BigInt(this.instrument.maturity - this.settles);
    if (this.rules.bills === "yield") return [this.scaledFace * year, BigInt(RATIO_SCALE) * (year + interest)];
    const steps = divideHalfUp(WHOLE_BIG * (year - interest), year * DISCOUNT_PRICE_STEP);
    return this.cleanCost(larger(1n, steps) * DISCOUNT_PRICE_STEP);
  }

  private billYieldAt(rate: Price): Price | undefined {
    if (this.rules.bills === "yield") return rate;
    const year = WHOLE_BIG * BigInt(this.rules.billYearDays);
    const left = year - BigInt(rate * (this.instrument.maturity - this.settles));
    return left > 0n ? Number(divideHalfUp(BigInt(rate) * year, left)) : undefined;
  }

  private get accruedPercent(): number {
    const [numerator, denominator] = this.exactAccrued;
    return (100 * RATIO_SCALE * Number(numerator)) / Number(this.scaledFace * denominator);
  }

  private get periodsPerYear(): number {
    return this.rules.yield === "annual" ? 1 : couponsPerYearOf(this.instrument);
  }

  private periodsTo(day: Day): number {
    if (this.rules.yield === "annual") return (day - this.settles) / 365;
    const { numerator, denominator } = periodsBetween(this.instrument, this.settles, day);
    return numerator / denominator;
  }

  private get flows(): readonly CashFlow[] {
    return (this.knownFlows ??= this.listFlows());
  }

  private listFlows(): CashFlow[] {
    const { instrument, settles } = this;
    const flows: CashFlow[] = [];
    let lastCoupon = 0;
    let period = couponPeriodOn(instrument, settles);
    if (period !== undefined && this.isExCoupon) period = couponPeriodOn(instrument, period.end);
    for (; period; period = couponPeriodOn(instrument, period.end)) {
      let amount = period.rate / PRICE_SCALE / couponsPerYearOf(instrument);
      if (period.start === instrument.issueDate || instrument.dayCount !== undefined) {
        const { numerator, denominator } = periodsBetween(instrument, period.start, period.end);
        amount *= numerator / denominator;
      }
      if (period.end === instrument.maturity) lastCoupon = amount;
      else flows.push({ periods: this.periodsTo(period.end), amount });
    }
    return [...flows, { periods: this.periodsTo(instrument.maturity), amount: 100 + lastCoupon }];
  }
}
