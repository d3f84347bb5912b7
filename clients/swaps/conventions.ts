import type { SwapTerms } from "../../venue/protocol/services/swap-commands.ts";
import { type BusinessDays, TARGET } from "../../venue/reference/calendar.ts";
import { ACTUAL_360, ACTUAL_365, type DayCount, THIRTY_360 } from "../../venue/reference/day-counts.ts";
import { formatScaled, type Money } from "../../venue/reference/decimal.ts";
import { type RateIndex, SWAP_RATE_PLACES } from "../../venue/reference/swap-settings.ts";
import { addMonths, type Day, monthEndOf } from "../../venue/reference/time.ts";

export const CURRENCIES = ["PLN", "EUR"] as const;
export type Currency = (typeof CURRENCIES)[number];

/** 100 % as a swap's rate. */
export const RATE_SCALE = 100 * 10 ** SWAP_RATE_PLACES;

/** Business days from a trade to its usual start, and from a fixing to its period. */
export const SPOT_DAYS = 2;

export interface SwapConventions {
  readonly currency: Currency;
  readonly calendar: BusinessDays;
  readonly floating: DayCount;
  readonly fixed: DayCount;
  readonly overnight: RateIndex;
  /** The overnight index first. */
  readonly indexes: readonly RateIndex[];
  /** Appendix 1 of the Detailed Rules of the OTC Clearing System: the longest terms from spot, in months. */
  readonly longest: Readonly<Record<SwapTerms["product"], number>>;
}

export function conventionsOf(plnCalendar: BusinessDays): Record<Currency, SwapConventions> {
  return {
    PLN: {
      currency: "PLN",
      calendar: plnCalendar,
      floating: ACTUAL_365,
      fixed: ACTUAL_365,
      overnight: "POLONIA",
      indexes: ["POLONIA", "WIBOR1M", "WIBOR3M", "WIBOR6M"],
      longest: { fra: 24, irs: 240, basis: 240, ois: 12 },
    },
    EUR: {
      currency: "EUR",
      calendar: TARGET,
      floating: ACTUAL_360,
      fixed: THIRTY_360,
      overnight: "ESTR",
      indexes: ["ESTR", "EURIBOR1M", "EURIBOR3M", "EURIBOR6M"],
      longest: { fra: 36, irs: 600, basis: 600, ois: 360 },
    },
  };
}

export function modifiedFollowing(calendar: BusinessDays, day: Day): Day {
  const next = calendar.following(day);
  return next <= monthEndOf(day) ? next : calendar.add(day, -1);
}

/** The dates that bound the periods. They are counted on from the start, so an odd period is the last. */
export function scheduleOf(calendar: BusinessDays, start: Day, end: Day, months: number): Day[] {
  const dates = [];
  for (let day = start; day < end; day = addMonths(start, months * dates.length)) dates.push(day);
  return [...new Set([...dates, end].map((day) => modifiedFollowing(calendar, day)))];
}

export function formatRate(rate: number): string {
  return formatScaled(rate, SWAP_RATE_PLACES, 2);
}

/** Rounds a half away from zero, so that the two sides' amounts are opposites. */
export function moneyFrom(amount: number): Money {
  return BigInt(Math.sign(amount) * Math.round(Math.abs(amount) * 100));
}
