import { divideHalfUp, type Money, total } from "../../venue/reference/decimal.ts";
import type { RateIndex } from "../../venue/reference/swap-settings.ts";
import type { Day } from "../../venue/reference/time.ts";
import type { Contract, Period } from "./contract.ts";
import { RATE_SCALE, type SwapConventions } from "./conventions.ts";
import type { Curve } from "./curve.ts";

// Appendix 6 §2 of KDPW_CCP's Detailed Rules of the OTC Clearing System.

/** What a swap is valued on. */
export interface Rates {
  readonly today: Day;
  readonly conventions: SwapConventions;
  readonly discounting: Curve;
  projection(index: RateIndex): Curve;
  /** Of today, or of an earlier day. */
  fixing(index: RateIndex, day: Day): number;
  /** A curve is built without the rounding of overnight rates, which would leave it with no exact solution. */
  readonly isExact?: boolean;
}

/** A part of a swap's value. A floating one is in proportion to its index's growth between two days. */
export interface Flow {
  readonly value: number;
  readonly paidOn: Day;
  readonly floating?: { readonly index: RateIndex; readonly from: Day; readonly to: Day };
}

/** A compounded rate has four places in percent. */
const COMPOUNDED_STEP = RATE_SCALE / 1e6;

/** The value of the payments after today, to the side that pays the fixed rate. */
export function presentValue(contract: Contract, rates: Rates): number {
  return flowsOf(contract, rates).reduce((sum, { value }) => sum + value, 0);
}

export function flowsOf({ periods, fees, isFra, isOis }: Contract, rates: Rates): Flow[] {
  const { today, conventions } = rates;
  const discounting = isOis ? rates.projection(conventions.overnight) : rates.discounting;
  const flows: Flow[] = [];
  const add = (amount: number, paidOn: Day, floating?: Flow["floating"]): void => {
    flows.push({ value: amount / discounting.growth(today, paidOn), paidOn, floating });
  };
  for (const period of periods) {
    const { start, end, paidOn, index, fixesOn } = period;
    if (paidOn <= today) continue;
    const [notional, years, rate] = [
      period.sign * period.notional,
      period.days / period.yearDays,
      period.rate / RATE_SCALE,
    ];
    if (index === undefined) {
      add(notional * rate * years, paidOn);
    } else if (fixesOn !== undefined && fixesOn <= today) {
      const fixing = rates.fixing(index, fixesOn) / RATE_SCALE;
      add((notional * (fixing + rate) * years) / (isFra ? 1 + fixing * years : 1), paidOn);
    } else if (isFra) {
      add(notional, paidOn);
      add(-notional * (1 - rate * years) * rates.projection(index).growth(end, start), paidOn, {
        index,
        from: end,
        to: start,
      });
    } else {
      const [past, from] = fixesOn === undefined ? compounded(period, index, rates) : [1, start];
      const growth = past * rates.projection(index).growth(from, end);
      const floatingRate =
        fixesOn === undefined && rates.isExact !== true
          ? roundedRate(growth, period) / RATE_SCALE
          : (growth - 1) / years;
      add(notional * growth, paidOn, { index, from, to: end });
      add(notional * ((floatingRate + rate) * years - growth), paidOn);
    }
  }
  for (const { paidOn, amount } of fees) if (paidOn > today) add(Number(amount) / 100, paidOn);
  return flows;
}

/** The interest that falls due after a day and up to today, to the side that pays the fixed rate. Each payment is rounded. */
export function couponsSince({ periods, isFra }: Contract, after: Day, rates: Rates): Money {
  const due = periods.filter(({ paidOn }) => paidOn > after && paidOn <= rates.today);
  return total(
    due.map((period) => {
      const { sign, notional, days, yearDays, rate, index, fixesOn } = period;
      const fixing =
        index === undefined
          ? 0
          : fixesOn === undefined
            ? roundedRate(compounded(period, index, rates)[0], period)
            : rates.fixing(index, fixesOn);
      const year = BigInt(RATE_SCALE * yearDays);
      return divideHalfUp(
        BigInt(sign * notional * 100) * BigInt((fixing + rate) * days),
        isFra ? year + BigInt(fixing * days) : year,
      );
    }),
  );
}

export function feesSince({ fees }: Contract, after: Day, today: Day): Money {
  return total(fees.flatMap(({ paidOn, amount }) => (paidOn > after && paidOn <= today ? amount : [])));
}

/** The growth from the overnight fixings up to today's, and the day from which the rest is forecast. */
function compounded({ start, end, yearDays }: Period, index: RateIndex, rates: Rates): [growth: number, from: Day] {
  let [growth, day] = [1, start];
  while (day < end && day <= rates.today) {
    const next = Math.min(end, rates.conventions.calendar.add(day, 1));
    growth *= 1 + (rates.fixing(index, day) * (next - day)) / (RATE_SCALE * yearDays);
    day = next;
  }
  return [growth, day];
}

function roundedRate(growth: number, { days, yearDays }: Period): number {
  return COMPOUNDED_STEP * Math.floor(((growth - 1) * yearDays * RATE_SCALE) / (days * COMPOUNDED_STEP) + 0.5);
}
