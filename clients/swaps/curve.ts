import { known } from "../../venue/reference/guards.ts";
import type { Day } from "../../venue/reference/time.ts";

const MAX_STEPS = 60;
const HIGHEST_FORWARD = 5;
/** For each unit of notional. */
const TOLERANCE = 1e-14;

/** Discount factors whose logarithms are linear between its dates. The last stretch's forward rate carries on. */
export class Curve {
  private readonly days: number[];
  private readonly logs = [0];

  constructor(today: Day) {
    this.days = [today];
  }

  /** What 1 on a day is worth on the curve's first day. */
  discount(day: Day): number {
    const { days, logs } = this;
    let [low, high] = [0, days.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (known(days[middle]) < day) low = middle;
      else high = middle;
    }
    const [from, to, first] = [known(days[low]), known(days[high]), known(logs[low])];
    return Math.exp(first + ((known(logs[high]) - first) * (day - from)) / (to - from));
  }

  /** What 1 grows to between two days. */
  growth(from: Day, to: Day): number {
    return this.discount(from) / this.discount(to);
  }

  /**
   * Adds a later date, with the discount factor at which `error` is 0. `error` may read the curve.
   * Returns false if there is none, within forward rates of ±500 %.
   */
  extend(day: Day, error: () => number): boolean {
    const { days, logs } = this;
    const [years, before] = [(day - known(days.at(-1))) / 365, known(logs.at(-1))];
    const last = days.push(day) - 1;
    const errorAt = (forward: number): number => {
      logs[last] = before - forward * years;
      return error();
    };
    // The secant method, since the error is smooth and nearly straight in the forward rate.
    let [earlier, later] = [0.03, 0.04];
    let earlierError = errorAt(earlier);
    for (let step = 0; step < MAX_STEPS && Math.abs(later) <= HIGHEST_FORWARD; step++) {
      const laterError = errorAt(later);
      if (Math.abs(laterError) < TOLERANCE) return true;
      [earlier, later, earlierError] = [
        later,
        later - (laterError * (later - earlier)) / (laterError - earlierError),
        laterError,
      ];
    }
    return false;
  }
}
