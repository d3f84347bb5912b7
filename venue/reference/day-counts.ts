import { type Day, partsOf } from "./time.ts";

/** How the days between two dates are counted, and how many make a year. */
export interface DayCount {
  readonly name: string;
  readonly yearDays: number;
  days(from: Day, to: Day): number;
}

export const ACTUAL_365: DayCount = { name: "Actual/365", yearDays: 365, days: (from, to) => to - from };
export const ACTUAL_360: DayCount = { ...ACTUAL_365, name: "Actual/360", yearDays: 360 };

/** The Eurobond basis: a 31st is a 30th. */
export const THIRTY_E_360: DayCount = {
  name: "30E/360",
  yearDays: 360,
  days(from, to) {
    const [start, end] = [partsOf(from), partsOf(to)];
    const [first, last] = [Math.min(30, start.dayOfMonth), Math.min(30, end.dayOfMonth)];
    return 360 * (end.year - start.year) + 30 * (end.month - start.month) + last - first;
  },
};

/** The bond basis: a period that ends on a 31st is cut short only if it began on a 30th or a 31st. */
export const THIRTY_360: DayCount = {
  name: "30/360",
  yearDays: 360,
  days(from, to) {
    const [start, end] = [partsOf(from), partsOf(to)];
    const lastDay = start.dayOfMonth >= 30 ? Math.min(30, end.dayOfMonth) : end.dayOfMonth;
    return 360 * (end.year - start.year) + 30 * (end.month - start.month) + lastDay - Math.min(30, start.dayOfMonth);
  },
};
