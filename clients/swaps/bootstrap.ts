import { known } from "../../venue/reference/guards.ts";
import { RATE_INDEXES, type RateIndex } from "../../venue/reference/swap-settings.ts";
import { addMonths, type Day, formatDay } from "../../venue/reference/time.ts";
import { contractOf } from "./contract.ts";
import { formatRate, modifiedFollowing, RATE_SCALE, SPOT_DAYS } from "./conventions.ts";
import { Curve } from "./curve.ts";
import { presentValue, type Rates } from "./pricing.ts";

// Appendix 6 §4. Each quote adds a date to its curve, at which the quoted instrument is worth nothing.

/** Rates by tenor. */
export type Quotes = Readonly<Record<string, number>>;

export interface Point {
  readonly tenor: string;
  readonly quote: number;
  readonly date: Day;
}

export interface BuiltCurve {
  readonly curve: Curve;
  readonly points: readonly Point[];
}

/** A currency's curves. In EUR the discount curve is that of the overnight index. */
export interface Curves {
  readonly builtOn: Day;
  readonly discount: BuiltCurve;
  readonly projections: ReadonlyMap<RateIndex, BuiltCurve>;
}

/** About -6 % for 50 years. */
const MAX_DISCOUNT = 20;

/** Its message starts with the index at fault. */
export class CurveError extends Error {
  readonly index: RateIndex;

  constructor(index: RateIndex, message: string) {
    super(`${index}: ${message}`);
    this.index = index;
  }
}

interface Input extends Point {
  readonly index: RateIndex;
  /** What the quoted instrument is worth, for each unit of notional. */
  readonly value: (rates: Rates) => number;
}

type Basis = Pick<Rates, "today" | "conventions" | "fixing">;

/** Roughly, which is enough to put tenors in order. */
export function monthsOf(tenor: string): number {
  return /^(O|1D)/.test(tenor) ? 0 : parseInt(tenor) * (tenor.endsWith("Y") ? 12 : tenor.endsWith("W") ? 0.23 : 1);
}

export function shortestOf(quotes: Quotes): number {
  return known(Object.entries(quotes).sort(([a], [b]) => monthsOf(a) - monthsOf(b))[0])[1];
}

/** @throws CurveError that names the quote at fault. */
export function buildCurves(basis: Basis, quotesOf: (index: RateIndex) => Quotes): Curves {
  const { currency, indexes, overnight } = basis.conventions;
  const inputs = new Map(
    indexes.map((index) => [
      index,
      Object.entries(quotesOf(index)).map(([tenor, quote]) => inputOf(basis, index, tenor, quote)),
    ]),
  );
  const between = (index: RateIndex, after: number, upTo: number): Input[] =>
    known(inputs.get(index)).filter(({ tenor }) => monthsOf(tenor) > after && monthsOf(tenor) <= upTo);
  const own = bootstrap(basis, known(inputs.get(overnight)));
  const shortEnd = between(overnight, -1, 12);
  // §4.1.6. Its swaps are taken to project on the discount curve itself.
  const discount =
    currency === "EUR" || shortEnd.length === 0
      ? own
      : bootstrap(basis, [...shortEnd, ...between("WIBOR1M", 23, 36), ...between("WIBOR3M", 36, Infinity)]);
  const projections = new Map(
    indexes.map((index) => [
      index,
      index === overnight ? own : bootstrap(basis, known(inputs.get(index)), discount.curve),
    ]),
  );
  return { builtOn: basis.today, discount, projections };
}

function bootstrap(basis: Basis, inputs: readonly Input[], discounting?: Curve): BuiltCurve {
  const curve = new Curve(basis.today);
  const rates = { ...basis, isExact: true, discounting: discounting ?? curve, projection: () => curve };
  const sorted = inputs.toSorted((a, b) => a.date - b.date);
  for (const [at, { index, tenor, quote, date, value }] of sorted.entries()) {
    const earlier = sorted[at - 1];
    if (earlier?.date === date)
      throw new CurveError(index, `${earlier.tenor} and ${tenor} both end on ${formatDay(date)}. Give one of them`);
    if (!curve.extend(date, () => value(rates)))
      throw new CurveError(
        index,
        `no discount factor gives ${formatRate(quote)} % at ${tenor}, with the shorter quotes and today's fixing`,
      );
  }
  const isWild = (day: Day): boolean => curve.discount(day) > MAX_DISCOUNT;
  const wild =
    sorted.find(({ date }) => isWild(date)) ?? (isWild(addMonths(basis.today, 600)) ? sorted.at(-1) : undefined);
  if (wild !== undefined)
    throw new CurveError(
      wild.index,
      `the forward rate at ${wild.tenor} is so far below zero that a discount factor would pass ${MAX_DISCOUNT} within 50 years`,
    );
  return { curve, points: sorted.map(({ tenor, quote, date }) => ({ tenor, quote, date })) };
}

/** Up to its index's own term a quote is a deposit. Beyond it, months are FRAs and years are swaps. */
function inputOf({ today, conventions }: Basis, index: RateIndex, tenor: string, quote: number): Input {
  const { calendar, currency, floating } = conventions;
  const [months, term] = [monthsOf(tenor), RATE_INDEXES[index].months];
  const spot = calendar.add(today, SPOT_DAYS);
  const end = tenor.endsWith("W") ? spot + 7 * parseInt(tenor) : addMonths(spot, months);
  const simple = (from: Day, date: Day): Input => {
    const growth = 1 + (quote * (date - from)) / (RATE_SCALE * floating.yearDays);
    return { index, tenor, quote, date, value: (rates) => rates.projection(index).growth(from, date) - growth };
  };
  if (months === 0) return simple(today, calendar.add(today, 1));
  const date = modifiedFollowing(calendar, end);
  if (term > 0 && (months <= term || tenor.endsWith("W"))) return simple(spot, date);
  // §4.1.1: the one-month curves have swaps from 6 months in PLN, and from 2 in EUR.
  const isSwap = term === 0 || tenor.endsWith("Y") || (term === 1 && (currency === "EUR" || months > 3));
  if (!isSwap) return simple(modifiedFollowing(calendar, addMonths(spot, months - term)), date);
  const contract = contractOf(
    { product: term === 0 ? "ois" : "irs", index, side: "pay", notional: 1, rate: quote, start: spot, end },
    conventions,
  );
  return { index, tenor, quote, date, value: (rates) => presentValue(contract, rates) };
}
