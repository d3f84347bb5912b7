import { PRICE_SCALE } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import type { Settings } from "../../venue/reference/settings.ts";
import {
  HISTORY_COLUMNS,
  HISTORY_TENORS,
  type HistoryRow,
  type RateIndex,
} from "../../venue/reference/swap-settings.ts";
import { Random } from "../bots/random.ts";
import { RATE_SCALE, type SwapConventions } from "./conventions.ts";

/** A day's change in each curve of a currency at {@link TENOR_YEARS}, and the relative change in its exchange rate. */
interface DailyChange {
  readonly changes: ReadonlyMap<RateIndex, readonly number[]>;
  readonly exchange: number;
}

/** The scenarios of one currency, side by side, so that one pass values a payment under them all. */
export interface Scenarios {
  /** For each index and tenor, the move of the zero rate in each scenario. */
  readonly moves: ReadonlyMap<RateIndex, readonly Float64Array[]>;
  /** What each multiplies the exchange rate by. */
  readonly exchange: Float64Array;
  /** So many come first from history, and so many next are stresses. The rest each raise one tenor by a basis point. */
  readonly historical: number;
  readonly stresses: number;
}

export const TENOR_YEARS = Object.values(HISTORY_TENORS);

const BASIS_POINT = 1e-4;
/** A rate that has stood still for months has next to no volatility, and its next move would be scaled without bound. */
const MAX_SCALING = 3;

/** Daily standard deviations of the invented history, for rates in basis points. */
const INVENTED = { level: { PLN: 5, EUR: 4 }, slope: 2, basis: 0.5, eurRate: 0.003 };

/** Appendix 6 §3: filtered history, stresses, and the moves that measure PV01. */
export function scenariosOf(
  conventions: SwapConventions,
  settings: Settings["swaps"],
  rows: readonly HistoryRow[] = [],
): Scenarios {
  const given = rows.filter(({ curve }) => conventions.indexes.includes(curve));
  const history =
    given.length > 0
      ? changesIn(given, conventions).slice(-settings.scenarios)
      : invent(conventions, settings.scenarios);
  const horizon = Math.sqrt(settings.holdingDays);
  const size = (settings.stress / PRICE_SCALE) * BASIS_POINT;
  const stresses = [(): number => 1, slopeAt, (years: number) => Math.max(0, -slopeAt(years))].flatMap((shape) =>
    [size, -size].map((move) => (years: number) => move * shape(years)),
  );
  const movesAt = (index: RateIndex, years: number, at: number): Float64Array => {
    const daily = history.map(({ changes }) => known(changes.get(index)?.[at]));
    const past = filtered(daily, settings.decay / PRICE_SCALE).map((change) => horizon * change);
    return Float64Array.of(
      ...past,
      ...stresses.map((stress) => stress(years)),
      ...TENOR_YEARS.map((other) => (other === years ? BASIS_POINT : 0)),
    );
  };
  const exchange = new Float64Array(history.length + stresses.length + TENOR_YEARS.length).fill(1);
  exchange.set(history.map((day) => Math.max(0, 1 + horizon * day.exchange)));
  const moves = new Map(
    conventions.indexes.map((index) => [index, TENOR_YEARS.map((years, at) => movesAt(index, years, at))]),
  );
  return { moves, exchange, historical: history.length, stresses: stresses.length };
}

/** The two neighbours of a maturity among some, and the share of the later one. Beyond the ends, the nearest has it all. */
export function neighboursOf(
  years: number,
  maturities: readonly number[],
): [earlier: number, later: number, share: number] {
  const later = maturities.findIndex((other) => other >= years);
  if (later <= 0) return later === 0 ? [0, 0, 0] : [maturities.length - 1, maturities.length - 1, 0];
  const [from, to] = [known(maturities[later - 1]), known(maturities[later])];
  return [later - 1, later, (years - from) / (to - from)];
}

/** From -1 at the short end, through 0 at 5 years, to 1 from 10 years on. */
function slopeAt(years: number): number {
  return Math.min(1, years / 5 - 1);
}

/** Scales each change from the volatility before it to the latest. The first variance is the mean square of them all. */
function filtered(changes: readonly number[], decay: number): number[] {
  let variance = changes.reduce((sum, change) => sum + change ** 2, 0) / changes.length;
  const before = changes.map((change) => {
    const earlier = variance;
    variance = decay * variance + (1 - decay) * change ** 2;
    return earlier;
  });
  return changes.map((change, at) => change && change * Math.min(MAX_SCALING, Math.sqrt(variance / known(before[at]))));
}

/** A curve that the history lacks moves as the first one that it has. */
function changesIn(rows: readonly HistoryRow[], { indexes, currency }: SwapConventions): DailyChange[] {
  const seriesOf = (index: RateIndex): HistoryRow[] =>
    rows.filter(({ curve }) => curve === index).sort((a, b) => a.date - b.date);
  const first = seriesOf(known(rows[0]).curve);
  const levels = indexes.map(
    (index) => [index, (rows.some(({ curve }) => curve === index) ? seriesOf(index) : first).map(levelsOf)] as const,
  );
  const withRate = currency === "EUR" ? rows.find(({ eurRate }) => eurRate !== undefined) : undefined;
  const eurRates = withRate && seriesOf(withRate.curve).map(({ eurRate }) => known(eurRate));
  return first.slice(1).map((_, day) => ({
    changes: new Map(
      levels.map(([index, series]) => [
        index,
        known(series[day + 1]).map((level, at) => level - known(series[day]?.[at])),
      ]),
    ),
    exchange: eurRates === undefined ? 0 : known(eurRates[day + 1]) / known(eurRates[day]) - 1,
  }));
}

function levelsOf(row: HistoryRow): number[] {
  const tenors = HISTORY_COLUMNS.filter((tenor) => row[tenor] !== undefined);
  const [maturities, rates] = [
    tenors.map((tenor) => HISTORY_TENORS[tenor]),
    tenors.map((tenor) => known(row[tenor]) / RATE_SCALE),
  ];
  return TENOR_YEARS.map((years) => {
    const [earlier, later, share] = neighboursOf(years, maturities);
    return (1 - share) * known(rates[earlier]) + share * known(rates[later]);
  });
}

/** The same in every run. Rates move in level and slope, and each index a little on its own. */
function invent({ currency, indexes }: SwapConventions, days: number): DailyChange[] {
  const random = new Random(1, `rate history ${currency}`);
  return Array.from({ length: days }, () => {
    const [level, slope] = [INVENTED.level[currency] * random.normal(), INVENTED.slope * random.normal()];
    const changes = indexes.map((index) => {
      const own = INVENTED.basis * random.normal();
      return [index, TENOR_YEARS.map((years) => (level + own + slope * slopeAt(years)) * BASIS_POINT)] as const;
    });
    return { changes: new Map(changes), exchange: currency === "EUR" ? INVENTED.eurRate * random.normal() : 0 };
  });
}
