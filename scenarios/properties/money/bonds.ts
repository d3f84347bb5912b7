import type { Money, Price, Size } from "../../../venue/reference/decimal.ts";
import type { Instrument } from "../../../venue/reference/instrument.ts";
import type { Settings } from "../../../venue/reference/settings.ts";
import { type Day, dayOf, formatDay, partsOf } from "../../../venue/reference/time.ts";
import { type Calendar, recordDateOf } from "../model/calendar.ts";
import { exact, type Fraction, percent } from "./fraction.ts";

/** What a security's dates depend on, besides its terms. The model's state will do. */
export interface Conventions {
  readonly settings: Settings;
  readonly settlement: Calendar;
}

/** From the coupon date before, or the issue date, to a coupon date. Neither is moved for a weekend. */
export interface CouponPeriod {
  readonly start: Day;
  readonly end: Day;
}

const regularDates = new WeakMap<Instrument, Day[]>();

/** The face value of one bond or bill, in whole units of its currency. */
export function faceOf({ kind, faceValue = 10_000 }: Instrument): number {
  return kind === "bill" ? faceValue : 1000;
}

export function couponsPerYearOf({ kind, couponsPerYear }: Instrument): number {
  return couponsPerYear ?? (kind === "floating" ? 2 : 1);
}

/** The regular coupon dates, from the maturity back to one on or before `day`. There may be earlier ones too. */
function regularDatesBackTo(day: Day, instrument: Instrument): readonly Day[] {
  const dates = regularDates.get(instrument) ?? [instrument.maturity];
  regularDates.set(instrument, dates);
  while ((dates.at(-1) ?? day) > day) {
    const { year, month, dayOfMonth } = partsOf(instrument.maturity);
    const rolls = instrument.endOfMonth !== false && partsOf(instrument.maturity + 1).dayOfMonth === 1;
    const months = year * 12 + month - 1 - (dates.length * 12) / couponsPerYearOf(instrument);
    const firstOf = (count: number): Day => dayOf(Math.floor(count / 12), (count % 12) + 1, 1);
    const last = firstOf(months + 1) - 1;
    dates.push(rolls ? last : Math.min(last, firstOf(months) + dayOfMonth - 1));
  }
  return dates;
}

/** The regular periods that end after `day`, in order, whether or not the bond has been issued by then. */
function regularPeriodsAfter(day: Day, instrument: Instrument): CouponPeriod[] {
  const dates = regularDatesBackTo(day, instrument);
  return dates.flatMap((end, index) => (end > day ? [{ start: dates[index + 1] ?? day, end }] : [])).reverse();
}

/** The periods whose coupons fall due after `day`, in order. A bill or a zero-coupon bond has none. */
export function couponPeriodsAfter(day: Day, instrument: Instrument): CouponPeriod[] {
  const { kind, issueDate, firstCoupon } = instrument;
  if (kind === "zero" || kind === "bill") return [];
  if (issueDate === undefined) return regularPeriodsAfter(day, instrument);
  return regularPeriodsAfter(issueDate, instrument)
    .filter(({ end }) => end >= (firstCoupon ?? end))
    .map((period, index) => (index === 0 ? { start: issueDate, end: period.end } : period))
    .filter(({ end }) => end > day);
}

/** The days after `day` on which a coupon or the redemption falls due, in order. */
export function paymentDatesAfter(day: Day, instrument: Instrument): Day[] {
  const coupons = couponPeriodsAfter(day, instrument).map(({ end }) => end);
  return coupons.length === 0 && instrument.maturity > day ? [instrument.maturity] : coupons;
}

/** The day whose holders get the payment that falls due on `due`. */
export function recordDateFor(due: Day, instrument: Instrument, { settings, settlement }: Conventions): Day {
  return recordDateOf(due, instrument, settings, settlement);
}

/** The last of the dated values that is in force on `day`. Before them all it is `initial`, or else the first. */
function inForceOn(day: Day, dated: Record<string, number> | undefined, initial?: number): number | undefined {
  if (dated === undefined) return initial;
  const entries = Object.entries(dated).sort(([one], [other]) => (one < other ? -1 : 1));
  return entries.findLast(([from]) => from <= formatDay(day))?.[1] ?? initial ?? entries[0]?.[1];
}

/** A period has one rate, which is the one in force on its first day. */
export function rateOf({ start }: CouponPeriod, { rates, coupon }: Instrument): Price {
  return inForceOn(start, rates, coupon) ?? 0;
}

/** 1 for a security that is not indexed. */
export function indexRatioOn(day: Day, { indexRatios, indexRatio }: Instrument): Fraction {
  return exact(inForceOn(day, indexRatios, indexRatio) ?? 100_000).over(100_000);
}

/** The face value of one bond on `day`, in hundredths. */
export function indexedFaceOn(day: Day, instrument: Instrument): Fraction {
  return indexRatioOn(day, instrument).times(faceOf(instrument) * 100);
}

/** The coupon periods between two days, by the instrument's day count. */
export function periodsIn(from: Day, to: Day, instrument: Instrument): Fraction {
  const { dayCount = "actual/actual" } = instrument;
  if (to <= from) return exact(0);
  if (dayCount === "actual/365")
    return exact(to - from)
      .times(couponsPerYearOf(instrument))
      .over(365);
  if (dayCount === "30E/360") {
    const [first = 0, last = 0] = [from, to]
      .map(partsOf)
      .map(({ year, month, dayOfMonth }) => 360 * year + 30 * month + Math.min(dayOfMonth, 30));
    return exact(last - first)
      .times(couponsPerYearOf(instrument))
      .over(360);
  }
  let periods = exact(0);
  for (const { start, end } of regularPeriodsAfter(from, instrument)) {
    const days = Math.min(to, end) - Math.max(from, start);
    if (days <= 0) break;
    periods = periods.plus(exact(days).over(end - start));
  }
  return periods;
}

/** The share of its face value that a bond has earned in a period by `day`, from its start or from a later day. */
export function earnedBy(day: Day, period: CouponPeriod, instrument: Instrument, from = period.start): Fraction {
  return periodsIn(from, day, instrument)
    .times(percent(rateOf(period, instrument)))
    .over(couponsPerYearOf(instrument));
}

/** The coupon that falls due on `due` for a holding, or 0 if none does. */
export function couponOf(size: Size, due: Day, instrument: Instrument, settings: Settings): Money {
  const [period] = couponPeriodsAfter(due - 1, instrument);
  if (period?.end !== due) return 0n;
  const each = earnedBy(due, period, instrument).times(indexedFaceOn(due, instrument));
  return perBond(each, settings).times(size).over(faceOf(instrument)).round();
}

export function perBond(amount: Fraction, { conventions }: Settings): Fraction {
  return conventions.rounding === "per-bond" ? exact(amount.round()) : amount;
}

/** Without the last coupon. An indexed bond is never redeemed below its face value. */
export function redemptionPerBond(instrument: Instrument): Money {
  const [indexed, plain] = [indexedFaceOn(instrument.maturity, instrument).round(), BigInt(faceOf(instrument) * 100)];
  return indexed > plain ? indexed : plain;
}

/** Per bond (Annex D §4). After a record date there is none, or the seller owes the rest of the period. */
export function accruedPerBond(settles: Day, instrument: Instrument, conventions: Conventions): Fraction {
  const { settings } = conventions;
  const [period] = couponPeriodsAfter(settles, instrument);
  if (period === undefined) return exact(0);
  const share =
    settles <= recordDateFor(period.end, instrument, conventions)
      ? earnedBy(settles, period, instrument)
      : earnedBy(period.end, period, instrument, settles).times(settings.conventions.exInterest === "zero" ? 0 : -1);
  return perBond(share.times(indexedFaceOn(settles, instrument)), settings);
}

/** Annex I §10(2): when a cash trade settles. */
export function cashSettlementDay(tradeDate: Day, { settings, settlement }: Conventions): Day {
  const day = settlement.shift(tradeDate, settings.settlement.cycleDays);
  return settlement.isOpen(day) ? day : settlement.shift(day, 1);
}
