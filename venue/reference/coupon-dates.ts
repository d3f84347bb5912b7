import { ACTUAL_365, THIRTY_E_360 } from "./day-counts.ts";
import { addMonths, type Day, monthEndOf, partsOf } from "./time.ts";

/** The terms that fix a bond's regular coupon dates. */
export interface CouponTerms {
  readonly kind: string;
  readonly maturity: Day;
  readonly couponsPerYear?: number;
  readonly endOfMonth?: boolean;
  readonly dayCount?: "actual/actual" | "30E/360" | "actual/365";
}

export interface Period {
  readonly start: Day;
  readonly end: Day;
}

export function couponsPerYearOf({ kind, couponsPerYear }: CouponTerms): number {
  return couponsPerYear ?? (kind === "floating" ? 2 : 1);
}

/** Whether the month-end roll moves any date: the 31st needs no roll, nor does a month that is never longer. */
export function dependsOnMonthEnd(terms: CouponTerms): boolean {
  const { maturity } = terms;
  const { dayOfMonth } = partsOf(maturity);
  return maturity === monthEndOf(maturity) && dayOfMonth < (couponsPerYearOf(terms) === 1 ? 29 : 31);
}

/** The regular period that includes `day`, whether or not the bond existed then, and how many more follow it. */
export function regularPeriodOn(terms: CouponTerms, day: Day): Period & { readonly periodsAfter: number } {
  const { maturity, endOfMonth = true } = terms;
  const months = 12 / couponsPerYearOf(terms);
  const rolls = endOfMonth && maturity === monthEndOf(maturity);
  // Each date is counted from maturity, so that a short month does not shorten those before it.
  const dateBefore = (periods: number): Day => {
    const date = addMonths(maturity, -periods * months);
    return rolls ? monthEndOf(date) : date;
  };
  const [from, to] = [partsOf(day), partsOf(maturity)];
  let periodsAfter = Math.floor(((to.year - from.year) * 12 + to.month - from.month) / months);
  if (dateBefore(periodsAfter) <= day) periodsAfter--;
  return { start: dateBefore(periodsAfter + 1), end: dateBefore(periodsAfter), periodsAfter };
}

/** How many regular periods lie between two days. Actual/Actual (ICMA) measures each part against its own period. */
export function periodsBetween(terms: CouponTerms, from: Day, to: Day): { numerator: number; denominator: number } {
  if (terms.dayCount !== undefined && terms.dayCount !== "actual/actual") {
    const count = terms.dayCount === "30E/360" ? THIRTY_E_360 : ACTUAL_365;
    return { numerator: count.days(from, to) * couponsPerYearOf(terms), denominator: count.yearDays };
  }
  const [first, last] = [regularPeriodOn(terms, from), regularPeriodOn(terms, to)];
  const [firstDays, lastDays] = [first.end - first.start, last.end - last.start];
  const whole = (first.periodsAfter - last.periodsAfter) * firstDays * lastDays;
  return {
    numerator: whole - (from - first.start) * lastDays + (to - last.start) * firstDays,
    denominator: firstDays * lastDays,
  };
}
