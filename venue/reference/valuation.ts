import { couponsPerYearOf, periodsBetween } from "./coupon-dates.ts";
import { type Conventions, type CouponPeriod, couponPeriodOn, interestBetween, recordDateFor } from "./coupons.ts";
import {
  divideHalfUp,
  formatScaled,
  larger,
  type Money,
  type Price,
  PRICE_SCALE,
  type Size,
  WHOLE,
} from "./decimal.ts";
import type { Exact } from "./exact.ts";
import { faceValueOf, indexRatioOn, type Instrument, isQuotedAsRate, RATIO_SCALE } from "./instrument.ts";
import type { Settings } from "./settings.ts";
import type { Day } from "./time.ts";
import { type CashFlow, dirtyPriceAt, preciseCleanPriceAt, yieldAt } from "./yield.ts";

const WHOLE_BIG = BigInt(WHOLE);
/** A discounted bill's price has three places. */
const DISCOUNT_PRICE_STEP = BigInt(PRICE_SCALE / 1000);
const MAX_REMEMBERED = 500;
/** The price that follows from a quoted yield is kept to so many places, and shown to so many. */
const YIELD_PRICE_PLACES = { kept: 13, shown: 7 };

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
  private readonly cleanPrices = new Map<Price, bigint>();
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

  /** What `size` costs at a price as it is quoted. */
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
    if (this.instrument.quotedBy === "yield") return price;
    let rate = this.yields.get(price);
    if (rate === undefined) {
      if (this.yields.size >= MAX_REMEMBERED) this.yields.clear();
      rate =
        Math.round(yieldAt(this.flows, price / PRICE_SCALE + this.accruedPercent) * this.periodsPerYear * WHOLE) + 0;
      this.yields.set(price, rate);
    }
    return Number.isSafeInteger(rate) ? rate : undefined;
  }

  /** As an event shows it, for a bond that is quoted by yield. */
  shownCleanPriceAt(rate: Price): string | undefined {
    if (this.instrument.quotedBy !== "yield") return undefined;
    const { kept, shown } = YIELD_PRICE_PLACES;
    return formatScaled(divideHalfUp(this.keptCleanPriceAt(rate), 10n ** BigInt(kept - shown)), shown);
  }

  /** A bond's clean price at a yield, in units of 10^-places. */
  roundedPriceAt(rate: Price, places: number): bigint {
    return preciseCleanPriceAt(this.flows, [rate, WHOLE * this.periodsPerYear], this.accruedPercent, places);
  }

  /** The same in floating point, as a {@link Price} that is not rounded. */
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

  /** {@link amount} before it is rounded. */
  cost(price: Price, size: Size): Exact {
    const { instrument, rules } = this;
    const count = BigInt(size / faceValueOf(instrument));
    const [clean, cleanDenominator] = this.cleanCostAt(price);
    const [accrued, denominator] = this.exactAccrued;
    const isRounded = rules.rounding === "per-bond" && (isQuotedAsRate(instrument) || instrument.kind === "indexed");
    if (isRounded) return [(divideHalfUp(clean, cleanDenominator) + accrued) * count, 1n];
    return [(clean * denominator + accrued * cleanDenominator) * count, cleanDenominator * denominator];
  }

  /** In millionths of a hundredth, which holds any price's share of a face value. Finer parts cannot move a half. */
  private exactAmount(price: Price, size: Size): bigint {
    const [numerator, denominator] = this.cost(price, size);
    return (numerator * WHOLE_BIG) / denominator;
  }

  private cleanCostAt(price: Price): Exact {
    if (this.instrument.kind === "bill") return this.costOfBill(BigInt(price));
    if (this.instrument.quotedBy !== "yield") return this.cleanCost(BigInt(price));
    const whole = 100n * 10n ** BigInt(YIELD_PRICE_PLACES.kept);
    return [this.keptCleanPriceAt(price) * this.scaledFace, whole * BigInt(RATIO_SCALE)];
  }

  private keptCleanPriceAt(rate: Price): bigint {
    let price = this.cleanPrices.get(rate);
    if (price === undefined) {
      if (this.cleanPrices.size >= MAX_REMEMBERED) this.cleanPrices.clear();
      this.cleanPrices.set(rate, (price = larger(1n, this.roundedPriceAt(rate, YIELD_PRICE_PLACES.kept))));
    }
    return price;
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
