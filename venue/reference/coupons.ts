import type { Calendar } from "./calendar.ts";
import { couponsPerYearOf, type Period, periodsBetween, regularPeriodOn } from "./coupon-dates.ts";
import { divideHalfUp, type Money, type Price, type Size, WHOLE } from "./decimal.ts";
import type { Exact } from "./exact.ts";
import {
  faceValueOf,
  indexRatioOn,
  type Instrument,
  isIssuedBy,
  isWiborFloater,
  paysCoupons,
  RATIO_SCALE,
  valueOn,
} from "./instrument.ts";
import type { Settings } from "./settings.ts";
import type { Day } from "./time.ts";

/** What dates depend on, besides the instrument. */
export interface Conventions {
  readonly settings: Settings;
  readonly calendars: { readonly settlement: Calendar };
}

export interface CouponPeriod {
  /** The coupon date before, or the issue date. */
  readonly start: Day;
  /** The coupon date, not moved for a weekend. */
  readonly end: Day;
  readonly rate: Price;
}

/** The period that includes `day`, or before issue the first. Undefined without coupons, and from maturity on. */
export function couponPeriodOn(instrument: Instrument, day: Day): CouponPeriod | undefined {
  const { maturity, rates, coupon } = instrument;
  if (!paysCoupons(instrument) || day >= maturity) return undefined;
  const first = firstPeriodOf(instrument);
  const { start, end } = first !== undefined && day < first.end ? first : regularPeriodOn(instrument, day);
  return { start, end, rate: valueOn(start, rates, coupon) ?? 0 };
}

function firstPeriodOf(instrument: Instrument): Period | undefined {
  const { issueDate, firstCoupon } = instrument;
  if (issueDate === undefined) return undefined;
  return { start: issueDate, end: firstCoupon ?? regularPeriodOn(instrument, issueDate).end };
}

/** What one bond earns between two days of a period, at the index ratio of the day `paid`. */
export function interestBetween(instrument: Instrument, rate: Price, from: Day, to: Day, paid = to): Exact {
  if (to <= from) return [0n, 1n];
  const { numerator, denominator } = periodsBetween(instrument, from, to);
  return [
    BigInt(faceValueOf(instrument) * 100 * indexRatioOn(instrument, paid)) * BigInt(rate) * BigInt(numerator),
    BigInt(WHOLE * RATIO_SCALE * couponsPerYearOf(instrument)) * BigInt(denominator),
  ];
}

/** The first day after `day` on which a coupon falls due, or else the maturity. */
export function nextPaymentDate(instrument: Instrument, day: Day): Day {
  return couponPeriodOn(instrument, day)?.end ?? instrument.maturity;
}

/** The coupon that falls due on `due`, per bond. */
export function couponDueOn(instrument: Instrument, due: Day): Money {
  const period = couponPeriodOn(instrument, due - 1);
  return period === undefined ? 0n : divideHalfUp(...interestBetween(instrument, period.rate, period.start, due));
}

/** The same for a holding. */
export function couponFor(size: Size, instrument: Instrument, due: Day, { conventions }: Settings): Money {
  const [period, count] = [couponPeriodOn(instrument, due - 1), BigInt(size / faceValueOf(instrument))];
  if (period === undefined || conventions.rounding === "per-bond") return couponDueOn(instrument, due) * count;
  const [numerator, denominator] = interestBetween(instrument, period.rate, period.start, due);
  return divideHalfUp(numerator * count, denominator);
}

/** Per bond. An indexed bond is never redeemed below its face value. */
export function redemptionOf(instrument: Instrument): Money {
  const ratio = Math.max(RATIO_SCALE, indexRatioOn(instrument, instrument.maturity));
  return divideHalfUp(BigInt(faceValueOf(instrument) * 100 * ratio), BigInt(RATIO_SCALE));
}

/** The coupon, and at maturity the redemption too. */
export function paymentFor(size: Size, instrument: Instrument, due: Day, settings: Settings): Money {
  const redemption = due === instrument.maturity ? redemptionOf(instrument) : 0n;
  return couponFor(size, instrument, due, settings) + redemption * BigInt(size / faceValueOf(instrument));
}

/** The day whose holders get the payment that is due on `due`. */
export function recordDateFor(instrument: Instrument, due: Day, { settings, calendars }: Conventions): Day {
  const { recordDays, wiborRecordDays } = settings.settlement;
  return calendars.settlement.add(due, -(isWiborFloater(instrument) ? wiborRecordDays : recordDays));
}

/** The first record date on or after `day`, or the redemption's if that has passed. */
export function nextRecordDate(instrument: Instrument, day: Day, conventions: Conventions): Day {
  return recordDateFor(instrument, firstPaymentOwedOn(instrument, day, conventions), conventions);
}

/** The date of the payment that has that record date. */
export function firstPaymentOwedOn(instrument: Instrument, day: Day, conventions: Conventions): Day {
  const due = nextPaymentDate(instrument, day);
  return recordDateFor(instrument, due, conventions) >= day ? due : nextPaymentDate(instrument, due);
}

/** The dates of the payments whose record dates fall from `from` on, and before `before`. */
export function paymentsRecorded(instrument: Instrument, from: Day, before: Day, conventions: Conventions): Day[] {
  const dates: Day[] = [];
  for (
    let due = firstPaymentOwedOn(instrument, from, conventions);
    due !== dates.at(-1);
    due = nextPaymentDate(instrument, due)
  ) {
    const recordDate = recordDateFor(instrument, due, conventions);
    if (recordDate < from || recordDate >= before) break;
    dates.push(due);
  }
  return dates;
}

/** Whether `day` is one of the last `closedDays` business days up to a bond's payment, on which it cannot change hands. */
export function isInClosedPeriod(instrument: Instrument, day: Day, { settings, calendars }: Conventions): boolean {
  const { closedDays } = settings.settlement;
  if (closedDays === 0 || instrument.kind === "bill") return false;
  const { settlement } = calendars;
  const paid = settlement.following(nextPaymentDate(instrument, settlement.add(day, -1)));
  return day <= paid && day >= settlement.add(paid + 1, -closedDays);
}

/** Whether it exists on `day`, and may change hands. */
export function canSettleOn(instrument: Instrument, day: Day, conventions: Conventions): boolean {
  return isIssuedBy(instrument, day) && !isInClosedPeriod(instrument, day, conventions);
}

/** Annex I §10(2): when a cash trade settles. */
export function cashSettlementDate(tradeDate: Day, { settings, calendars }: Conventions): Day {
  return calendars.settlement.following(calendars.settlement.add(tradeDate, settings.settlement.cycleDays));
}

/** §19(3). */
export function lastTradingDayOf(instrument: Instrument, conventions: Conventions): Day {
  const { cash } = conventions.settings;
  const { settlement } = conventions.calendars;
  if (instrument.kind === "bill") return settlement.add(instrument.maturity, -cash.billLastTradingDays);
  return settlement.add(recordDateFor(instrument, instrument.maturity, conventions), -cash.bondLastTradingDays);
}
