import { type Factors, loadingsAt } from "../../clients/bots/factors.ts";
import { type Calendar, createCalendars } from "../../venue/reference/calendar.ts";
import { cashSettlementDate } from "../../venue/reference/coupons.ts";
import { PRICE_SCALE } from "../../venue/reference/decimal.ts";
import { clamp, known } from "../../venue/reference/guards.ts";
import type { Instrument } from "../../venue/reference/instrument.ts";
import { type Day, type Instant, instantAt, localDay, MINUTE_MS, type TimeZone } from "../../venue/reference/time.ts";
import { Valuation } from "../../venue/reference/valuation.ts";
import type { Observation, Observations } from "./observations.ts";

/** With fewer days than this, prices within the day count too. */
const ENOUGH_DAYS = 10;
/** Over longer gaps yields come back on themselves, which hides the size of a day's move. */
const LONGEST_GAP_DAYS = 25;
const INTRADAY_STEP_MS = 15 * MINUTE_MS;
/** Of a day's variance. The rest comes overnight. */
const SESSION_SHARE = 0.88;

/** One security's change of yield in basis points, between two times that are counted in trading days. */
export interface Move {
  readonly from: number;
  readonly to: number;
  readonly change: number;
}

export interface Series {
  readonly loadings: Factors;
  readonly moves: readonly Move[];
  /** Its prices are those of trades, which bounce between bid and ask. */
  readonly bounces: boolean;
}

/** The moves of each security that has a yield, from its last price in each day or quarter of an hour. */
export function seriesOf({ market: { settings }, rows }: Observations): Series[] {
  const conventions = { settings, calendars: createCalendars(settings) };
  const counts = tradingDayCounts(rows, conventions.calendars.trading, conventions.settings.timeZone);
  const isDaily = new Set(rows.map(({ at }) => localDay(at, settings.timeZone))).size >= ENOUGH_DAYS;
  const timeOf = (at: Instant): number => {
    const { open, close } = settings.cash;
    const share = (at - instantAt(localDay(at, settings.timeZone), open, settings.timeZone)) / (close - open);
    return known(counts.get(localDay(at, settings.timeZone))) + SESSION_SHARE * clamp(share, 0, 1);
  };
  const bounces = rows.some(({ row }) => row.size !== undefined);
  const lastRows = new Map<Instrument, Map<number, Observation>>();
  for (const one of rows) {
    const steps = lastRows.get(one.instrument) ?? new Map<number, Observation>();
    lastRows.set(
      one.instrument,
      steps.set(isDaily ? localDay(one.at, settings.timeZone) : Math.floor(one.at / INTRADAY_STEP_MS), one),
    );
  }
  return [...lastRows].flatMap(([instrument, steps]) => {
    const points = [...steps.values()].flatMap(({ at, row }) => {
      const settles = cashSettlementDate(localDay(at, settings.timeZone), conventions);
      const years = (instrument.maturity - settles) / 365;
      // A tick is many basis points of a bond that is about to mature.
      const rate =
        years > (instrument.kind === "bill" ? 0 : 1)
          ? new Valuation(instrument, settles, conventions).yieldAt(row.price)
          : undefined;
      return rate === undefined ? [] : { time: timeOf(at), years, basisPoints: (100 * rate) / PRICE_SCALE };
    });
    const moves = points.slice(1).flatMap((to, index) => {
      const from = known(points[index]);
      return to.time > from.time && to.time - from.time <= LONGEST_GAP_DAYS
        ? { from: from.time, to: to.time, change: to.basisPoints - from.basisPoints }
        : [];
    });
    return moves.length === 0 ? [] : { loadings: loadingsAt(known(points[points.length >> 1]).years), moves, bounces };
  });
}

/** For each day from the first row's to the last's, how many trading days there have been by its end. */
export function tradingDayCounts(rows: readonly Observation[], calendar: Calendar, zone: TimeZone): Map<Day, number> {
  const counts = new Map<Day, number>();
  const [first, last] = [localDay(rows[0]?.at ?? 0, zone), localDay(rows.at(-1)?.at ?? 0, zone)];
  for (let date = first, count = 0; date <= last; date++)
    counts.set(date, (count += Number(calendar.isBusinessDay(date))));
  return counts;
}

/**
 * Hayashi and Yoshida's estimate of a day's covariance, which needs no common times, and the days that it rests on.
 * For a series with itself, neighbouring moves count too, which takes out any bounce.
 */
export function covarianceOf(one: Series, other: Series): { perDay: number; days: number } {
  let [sum, days, start] = [0, 0, 0];
  for (const [index, move] of one.moves.entries()) {
    if (one === other && one.bounces) sum += 2 * move.change * (one.moves[index + 1]?.change ?? 0);
    while ((other.moves[start]?.to ?? Infinity) <= move.from) start++;
    for (let at = start; (other.moves[at]?.from ?? Infinity) < move.to; at++) {
      const { from, to, change } = known(other.moves[at]);
      sum += move.change * change;
      days += Math.min(to, move.to) - Math.max(from, move.from);
    }
  }
  return { perDay: sum / (days || Infinity), days };
}
