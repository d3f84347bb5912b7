import type { Decoded } from "../../../../venue/protocol/commands.ts";
import type { Money } from "../../../../venue/reference/decimal.ts";
import { addMonths, type Day, partsOf } from "../../../../venue/reference/time.ts";
import type { Calendar } from "../../model/calendar.ts";
import { exact, type Fraction } from "../../money/fraction.ts";

type Terms = Decoded<"swap.submit">;

/** In millionths of a percent. */
export type FixingOf = (index: string, day: Day) => number;

/** An amount to the side that sent the terms, which can be worked out once its day has come. */
export interface Payment {
  readonly day: Day;
  readonly kind: "coupons" | "fees";
  amount(fixingOf: FixingOf): Money;
}

/** A swap's payments, after the manual's conventions. */
export function paymentsOf(terms: Terms, calendar: Calendar): Payment[] {
  const { product, index, otherIndex = index, side, rate = 0, start, end, fees = [] } = terms;
  const year = isEuro(index) ? 360 : 365;
  const direction = side === "pay" ? 1 : -1;
  const adjust = (day: Day): Day =>
    partsOf(calendar.following(day)).month === partsOf(day).month ? calendar.following(day) : calendar.shift(day, -1);
  // A fixing's day is set when the swap is cleared, and a later holiday leaves it.
  const rateOf =
    (name: string, from: Day, to: Day, fixesOn = calendar.shift(from, -2)) =>
    (fixingOf: FixingOf): Fraction => {
      if (monthsOf(name) > 0) return exact(fixingOf(name, fixesOn)).over(1e8);
      let growth = 1;
      for (let day = from; day < to; day = calendar.shift(day, 1))
        growth *= 1 + (fixingOf(name, day) / 1e8) * ((Math.min(to, calendar.shift(day, 1)) - day) / year);
      return exact(Math.round(((growth - 1) * year * 1e6) / (to - from))).over(1e6);
    };
  const leg = (sign: number, name: string | undefined, marginOn: (day: Day) => number): Payment[] => {
    const months = (name !== undefined && monthsOf(name)) || 12;
    const payments: Payment[] = [];
    for (let count = 0; addMonths(start, count * months) < end; count++) {
      const roll = addMonths(start, count * months);
      const [from, to] = [adjust(roll), adjust(Math.min(end, addMonths(start, (count + 1) * months)))];
      const days = name === undefined && isEuro(index) ? bondDays(from, to) : to - from;
      const floating = name === undefined ? undefined : rateOf(name, from, to);
      const amount = (fixingOf: FixingOf): Money =>
        exact(marginOn(Math.max(roll, from)))
          .over(1e8)
          .plus(floating?.(fixingOf) ?? 0)
          .times(stepOf(terms, "notional", Math.max(roll, from)))
          .times(100 * sign * days)
          .over(year)
          .round();
      if (to > from) payments.push({ day: to, kind: "coupons", amount });
    }
    return payments;
  };
  const [from, to] = [adjust(start), adjust(end)];
  const fraRate = rateOf(index, from, to);
  const settleFra = (fixingOf: FixingOf): Money => {
    const [fixing, years] = [fraRate(fixingOf), exact(to - from).over(year)];
    return fixing
      .minus(exact(rate).over(1e8))
      .times(years)
      .times(terms.notional)
      .times(100 * direction)
      .over(fixing.times(years).plus(1))
      .round();
  };
  return [
    ...(product === "fra"
      ? [{ day: from, kind: "coupons" as const, amount: settleFra }]
      : [
          ...leg(-direction, product === "basis" ? index : undefined, () => rate),
          ...leg(direction, otherIndex, (day) => stepOf(terms, "spread", day)),
        ]),
    ...fees.map(({ date, amount }) => ({ day: adjust(date), kind: "fees" as const, amount: () => -amount })),
  ];
}

export function isEuro(index: string): boolean {
  return index.startsWith("E");
}

function monthsOf(index: string): number {
  return Number(/\d/.exec(index) ?? 0);
}

function stepOf(terms: Terms, key: "notional" | "spread", day: Day): number {
  const steps = (terms.steps ?? [])
    .filter((step) => step.from <= day && step[key] !== undefined)
    .sort((a, b) => b.from - a.from);
  return steps[0]?.[key] ?? terms[key] ?? 0;
}

function bondDays(from: Day, to: Day): number {
  const [a, b] = [partsOf(from), partsOf(to)];
  const first = Math.min(30, a.dayOfMonth);
  return (
    (b.year - a.year) * 360 +
    (b.month - a.month) * 30 +
    (first === 30 && b.dayOfMonth === 31 ? 30 : b.dayOfMonth) -
    first
  );
}
