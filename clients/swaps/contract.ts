import type { SwapTerms } from "../../venue/protocol/services/swap-commands.ts";
import type { Money } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import { RATE_INDEXES, type RateIndex } from "../../venue/reference/swap-settings.ts";
import { addMonths, type Day } from "../../venue/reference/time.ts";
import { modifiedFollowing, scheduleOf, SPOT_DAYS, type SwapConventions } from "./conventions.ts";

/** One payment of interest. */
export interface Period {
  /** 1 if the side that pays the fixed rate receives it, and otherwise -1. */
  readonly sign: number;
  readonly notional: number;
  readonly start: Day;
  readonly end: Day;
  readonly paidOn: Day;
  readonly days: number;
  readonly yearDays: number;
  /** The fixed rate, or the spread on the index. A FRA's is its rate, with the sign turned. */
  readonly rate: number;
  readonly index: RateIndex | undefined;
  /** Undefined for a fixed rate, and for one that is compounded overnight. */
  readonly fixesOn: Day | undefined;
}

/** A swap's payments, as the side that pays the fixed rate sees them. Its dates do not change once it is cleared. */
export interface Contract {
  readonly isFra: boolean;
  /** It discounts on its own curve (Appendix 6 §2.5). */
  readonly isOis: boolean;
  readonly periods: readonly Period[];
  readonly fees: readonly { readonly paidOn: Day; readonly amount: Money }[];
  readonly lastDay: Day;
}

export function contractOf(terms: SwapTerms, { calendar, floating, fixed }: SwapConventions): Contract {
  const { product, index, otherIndex, side, start, end, rate = 0, steps = [], fees = [] } = terms;
  const stepOn = (day: Day, key: "notional" | "spread"): number =>
    steps.findLast((step) => step.from <= day && step[key] !== undefined)?.[key] ?? terms[key] ?? 0;
  const leg = (sign: number, floatsOn: RateIndex | undefined, rateOn: (day: Day) => number): Period[] => {
    const months = floatsOn === undefined ? 0 : RATE_INDEXES[floatsOn].months;
    const dayCount = floatsOn === undefined ? fixed : floating;
    const dates =
      product === "fra"
        ? [start, end].map((day) => modifiedFollowing(calendar, day))
        : scheduleOf(calendar, start, end, months || 12);
    return dates.slice(1).map((to, at) => {
      const from = known(dates[at]);
      // A step is often dated on a roll date, which a month's end may have moved back.
      const stepDay = Math.max(from, product === "fra" ? from : addMonths(start, at * (months || 12)));
      return {
        sign,
        notional: stepOn(stepDay, "notional"),
        start: from,
        end: to,
        paidOn: product === "fra" ? from : to,
        days: dayCount.days(from, to),
        yearDays: dayCount.yearDays,
        rate: rateOn(stepDay),
        index: floatsOn,
        fixesOn: months > 0 ? calendar.add(from, -SPOT_DAYS) : undefined,
      };
    });
  };
  const periods =
    product === "fra"
      ? leg(1, index, () => -rate)
      : [
          ...leg(-1, product === "basis" ? index : undefined, () => rate),
          ...leg(1, otherIndex ?? index, (day) => stepOn(day, "spread")),
        ];
  const payments = fees.map(({ date, amount }) => ({
    paidOn: modifiedFollowing(calendar, date),
    amount: side === "pay" ? -amount : amount,
  }));
  const lastDay = Math.max(...[...periods, ...payments].map(({ paidOn }) => paidOn));
  return { isFra: product === "fra", isOis: product === "ois", periods, fees: payments, lastDay };
}

/** The same swap as the other side would send it. */
export function mirrorOf(terms: SwapTerms): SwapTerms {
  return {
    ...terms,
    side: terms.side === "pay" ? "receive" : "pay",
    fees: terms.fees?.map(({ date, amount }) => ({ date, amount: -amount })),
  };
}

/** With its lists in order, and nothing that it need not say, so that equal swaps are written alike. */
export function normalised({
  product,
  index,
  otherIndex,
  side,
  notional,
  rate,
  spread,
  start,
  end,
  steps,
  fees,
}: SwapTerms): SwapTerms {
  return {
    product,
    index,
    otherIndex,
    side,
    notional,
    rate: rate ?? (product === "basis" ? 0 : undefined),
    spread: spread === 0 ? undefined : spread,
    start,
    end,
    steps: steps?.length ? steps.toSorted((a, b) => a.from - b.from) : undefined,
    fees: fees?.length ? fees.toSorted((a, b) => a.date - b.date || Number(a.amount - b.amount)) : undefined,
  };
}
