import { z } from "zod";
import { need, type Problem } from "./input-error.ts";
import { day, decimal, fields, integer, timeOfDay } from "./schema.ts";
import { basisPoints, exchangeRate, OURS, section, setting } from "./setting-kinds.ts";
import { type Day, formatDay } from "./time.ts";

const CCP = "KDPW_CCP";

/** Each floating rate's currency, and its term in months. An overnight rate has 0. */
export const RATE_INDEXES = {
  POLONIA: { currency: "PLN", months: 0 },
  WIBOR1M: { currency: "PLN", months: 1 },
  WIBOR3M: { currency: "PLN", months: 3 },
  WIBOR6M: { currency: "PLN", months: 6 },
  ESTR: { currency: "EUR", months: 0 },
  EURIBOR1M: { currency: "EUR", months: 1 },
  EURIBOR3M: { currency: "EUR", months: 3 },
  EURIBOR6M: { currency: "EUR", months: 6 },
} as const;

export type RateIndex = keyof typeof RATE_INDEXES;
export const rateIndex = z.enum(Object.keys(RATE_INDEXES) as [RateIndex]);

export const SWAP_RATE_PLACES = 6;
export const swapRate = decimal(-20, 100, SWAP_RATE_PLACES);

export const swapSettings = section({
  open: setting(timeOfDay, "09:00", CCP, "Swaps are cleared from this time"),
  close: setting(
    timeOfDay,
    "17:30",
    CCP,
    "They are valued at this time, and a later one waits for the next business day",
  ),
  payAt: setting(timeOfDay, "08:45", CCP, "When the day's cash is paid, on the currency's next business day"),
  holdingDays: setting(integer(1, 60), 5, OURS, "The days of loss that initial margin covers"),
  confidence: setting(
    decimal(50, 99.99),
    99,
    OURS,
    "Expected shortfall is the mean of the losses beyond this percentile",
  ),
  scenarios: setting(integer(20, 5000), 500, OURS, "How many daily changes of the history are used"),
  decay: setting(
    decimal(0.5, 1),
    0.97,
    OURS,
    "The weight of yesterday's variance in the filter. 1 turns the filter off",
  ),
  stressWeight: setting(decimal(0, 100), 25, OURS, "The stresses' share of initial margin, in percent"),
  stress: setting(basisPoints, 200, OURS, "The size of the stresses, in basis points"),
  spread: setting(basisPoints, 1, OURS, "What it costs to close a position, in basis points of each maturity's PV01"),
  fund: setting(decimal(0, 100), 10, OURS, "A member's contribution to the swaps' fund, in percent of its margin"),
});

/** The maturities at which a scenario moves a curve, each in years. */
export const HISTORY_TENORS = {
  "1M": 1 / 12,
  "3M": 0.25,
  "6M": 0.5,
  "1Y": 1,
  "2Y": 2,
  "3Y": 3,
  "5Y": 5,
  "7Y": 7,
  "10Y": 10,
  "20Y": 20,
  "30Y": 30,
};
export type HistoryTenor = keyof typeof HISTORY_TENORS;
export const HISTORY_COLUMNS = Object.keys(HISTORY_TENORS) as HistoryTenor[];

export const MAX_HISTORY_ROWS = 20_000;
const LEAST_DATES = 21;

const level = swapRate.optional().describe("In percent");

export const historyRowSchema = fields({
  date: day,
  curve: rateIndex,
  ...(Object.fromEntries(HISTORY_COLUMNS.map((tenor) => [tenor, level])) as Record<HistoryTenor, typeof level>),
  eurRate: exchangeRate.optional().describe("PLN for a euro, on the rows of a EUR curve"),
});

export type HistoryRow = z.output<typeof historyRowSchema>;

/** A scenario is one day's change in every rate of a currency, so none may have a gap. */
export function problemsOfHistory(rows: readonly HistoryRow[]): Problem[] {
  const byCurve = new Map<RateIndex, Map<Day, HistoryRow>>();
  const datesByCurrency = { PLN: new Set<Day>(), EUR: new Set<Day>() };
  const problems = rows.flatMap((row, index) => {
    const earlier = byCurve.get(row.curve) ?? new Map<Day, HistoryRow>();
    const [first = row] = earlier.values();
    const isRepeated = earlier.has(row.date);
    byCurve.set(row.curve, earlier.set(row.date, row));
    datesByCurrency[RATE_INDEXES[row.curve].currency].add(row.date);
    return [
      ...need(!isRepeated, ["rateHistory", index, "date"], `${row.curve} has another row for this date`),
      ...need(
        HISTORY_COLUMNS.some((tenor) => row[tenor] !== undefined),
        ["rateHistory", index],
        `needs a rate for at least one of ${HISTORY_COLUMNS.join(", ")}`,
      ),
      ...[...HISTORY_COLUMNS, "eurRate" as const].flatMap((key) =>
        need(
          (row[key] === undefined) === (first[key] === undefined),
          ["rateHistory", index, key],
          `must be given on every row of ${row.curve}, or on none`,
        ),
      ),
    ];
  });
  for (const [curve, byDate] of byCurve) {
    const path = ["rateHistory", rows.findIndex((row) => row.curve === curve), "curve"];
    const missing = [...datesByCurrency[RATE_INDEXES[curve].currency]].find((date) => !byDate.has(date));
    if (missing !== undefined)
      problems.push({
        path,
        message: `${curve} has no row for ${formatDay(missing)}, which another curve of its currency has`,
      });
    problems.push(
      ...need(byDate.size >= LEAST_DATES, path, `${curve} has ${byDate.size} dates, and needs at least ${LEAST_DATES}`),
    );
  }
  return problems;
}
