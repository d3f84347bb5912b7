import { Decimal } from "decimal.js";
import type { Price } from "../../../venue/reference/decimal.ts";
import type { Instrument } from "../../../venue/reference/instrument.ts";
import type { Day } from "../../../venue/reference/time.ts";
import {
  accruedPerBond,
  type Conventions,
  couponPeriodsAfter,
  couponsPerYearOf,
  earnedBy,
  indexedFaceOn,
  periodsIn,
  rateOf,
  recordDateFor,
} from "./bonds.ts";
import { decimal, exact, type Fraction, percent } from "./fraction.ts";

/** A share of the face value, so many compounding periods after settlement. */
interface Payment {
  readonly periods: number;
  readonly share: number;
}

/** What a buyer who settles that day is paid, earliest first. The last coupon comes with the redemption. */
function paymentsTo(settles: Day, instrument: Instrument, conventions: Conventions): Payment[] {
  const periodsTo = (day: Day): number =>
    conventions.settings.conventions.yield === "annual"
      ? (day - settles) / 365
      : periodsIn(settles, day, instrument).toNumber();

  const coupons = couponPeriodsAfter(settles, instrument)
    .filter(({ end }, index) => index > 0 || settles <= recordDateFor(end, instrument, conventions))
    .map((period) => {
      const isCounted = period.start === instrument.issueDate || instrument.dayCount !== undefined;
      const share = isCounted
        ? earnedBy(period.end, period, instrument)
        : percent(rateOf(period, instrument)).over(couponsPerYearOf(instrument));
      return { periods: periodsTo(period.end), share: share.toNumber() };
    });
  const last = coupons.pop()?.share ?? 0;
  return [...coupons, { periods: periodsTo(instrument.maturity), share: 1 + last }];
}

/** Compounded at a rate for each period, or with simple interest for a sole payment within one. */
function presentValue(payments: readonly Payment[], rate: number): number {
  let value = 0;
  for (const { periods, share } of payments) {
    const isSimple = payments.length === 1 && periods <= 1;
    const growth = isSimple ? 1 + rate * periods : Math.max(0, 1 + rate) ** periods;
    if (share > 0) value += share / Math.max(0, growth);
  }
  return value;
}

const Precise = Decimal.clone({ precision: 24 });
const cleanPrices = new WeakMap<Instrument, Map<string, Fraction>>();

/** The price of a bond that is quoted by yield, to 13 places. */
export function cleanPriceOf(
  { price, settles }: { readonly price: Price; readonly settles: Day },
  instrument: Instrument,
  conventions: Conventions,
): Fraction {
  const payments = paymentsTo(settles, instrument, conventions);
  const accrued = accruedPerBond(settles, instrument, conventions).over(indexedFaceOn(settles, instrument)).toNumber();
  const [known, key] = [
    cleanPrices.get(instrument) ?? new Map<string, Fraction>(),
    [price, settles, accrued, payments.length].join(),
  ];
  cleanPrices.set(instrument, known);
  let clean = known.get(key);
  if (clean !== undefined) return clean;
  const rate = new Precise(price)
    .div(1e6)
    .div(conventions.settings.conventions.yield === "annual" ? 1 : couponsPerYearOf(instrument));
  const logGrowth = rate.plus(1).ln();
  const values = payments.map(({ periods, share }) =>
    payments.length === 1 && periods <= 1
      ? new Precise(share).div(rate.times(Math.max(0, periods)).plus(1))
      : logGrowth.times(-periods).exp().times(share),
  );
  clean = decimal(Precise.max(1e-13, Precise.sum(...values, -accrued).times(100)).toFixed(13));
  known.set(key, clean);
  return clean;
}

/**
 * The yield at a clean price, as an event writes it. A floater has none, and nor has a price whose yield is too large
 * to write. A yield is no fraction, so the `given` one stands if it is right within the error of floating point.
 */
export function yieldOf(
  { price, settles }: { readonly price: Price; readonly settles: Day },
  instrument: Instrument,
  conventions: Conventions,
  given: string | undefined,
): string | undefined {
  if (instrument.kind === "floating") return undefined;
  if (instrument.quotedBy === "yield") return (price / 10_000).toFixed(4);
  const rules = conventions.settings.conventions;
  if (instrument.kind === "bill") {
    const left =
      rules.bills === "yield"
        ? exact(1)
        : percent(price)
            .times(settles - instrument.maturity)
            .over(rules.billYearDays)
            .plus(1);
    return left.toNumber() > 0 ? (Number(exact(price).over(left).round()) / 10_000).toFixed(4) : undefined;
  }

  // Only unusual settings let a trade settle so late, and the rules then give no yield.
  if (settles >= instrument.maturity) return given;

  const payments = paymentsTo(settles, instrument, conventions);
  const accrued = accruedPerBond(settles, instrument, conventions).over(indexedFaceOn(settles, instrument));
  const dirty = percent(price).plus(accrued).toNumber();
  const perYear = rules.yield === "annual" ? 1 : couponsPerYearOf(instrument);
  const isAbove = (millionths: number): boolean => presentValue(payments, millionths / 1e6 / perYear) > dirty;

  const guess = Math.round(Number(given) * 10_000);
  const error = 0.5 + 1e-5 + Math.abs(guess) * 1e-10;
  if (/^-?\d+\.\d{4}$/.test(given ?? "") && isAbove(guess - error) && !isAbove(guess + error)) return given;

  let [low, high] = [-1e9, Number.MAX_SAFE_INTEGER];
  if (isAbove(high)) return undefined;
  for (let step = 0; step < 100; step++) {
    const middle = (low + high) / 2;
    [low, high] = isAbove(middle) ? [middle, high] : [low, middle];
  }
  return (Math.round(low) / 10_000).toFixed(4);
}
