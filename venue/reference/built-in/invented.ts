import { PRICE_SCALE } from "../decimal.ts";
import { isinCheckDigit } from "../identifiers.ts";
import { decodeInstrument, type Instrument } from "../instrument.ts";
import { addMonths, type Day, dayOf, formatDay, partsOf } from "../time.ts";
import { BENCHMARK, type Terms } from "./bonds.ts";

// Nothing here is real. These issues take the place of the real bonds as those mature.

/** A market that starts before this day has none of them. */
export const FIRST_INVENTED_DAY = dayOf(2027, 1, 1);
export const INFLATION = 2.5 * PRICE_SCALE;

const FLOATING_RATE = 4;

/** Bonds that mature on the 25th of one month: first in the year `from`, and then `every` so many years. */
interface Series {
  readonly prefix: string;
  readonly month: number;
  readonly from: number;
  readonly every: number;
  /** From issue to maturity. */
  readonly years: number;
  readonly terms: Partial<Terms>;
}

/** The benchmarks lie so that those of any one day keep every maturity group filled for five more years. */
// prettier-ignore
const SERIES: readonly Series[] = [
  { prefix: "OK", month: 1, from: 2029, every: 1, years: 2, terms: { kind: "zero", fixing: true } },
  { prefix: "PS", month: 4, from: 2029, every: 1, years: 7, terms: { kind: "fixed", coupon: 4.5, ...BENCHMARK } },
  { prefix: "DS", month: 9, from: 2031, every: 1, years: 10, terms: { kind: "fixed", coupon: 5, ...BENCHMARK } },
  { prefix: "WS", month: 7, from: 2038, every: 3, years: 20, terms: { kind: "fixed", coupon: 5.5, ...BENCHMARK } },
  { prefix: "WZ", month: 11, from: 2034, every: 2, years: 10, terms: { kind: "floating", fixing: true } },
  { prefix: "NZ", month: 3, from: 2033, every: 4, years: 10, terms: { kind: "floating", index: "polstr" } },
  { prefix: "IZ", month: 8, from: 2042, every: 6, years: 12, terms: { kind: "indexed", coupon: 2, fixing: true } },
  { prefix: "EUR", month: 2, from: 2050, every: 5, years: 15, terms: { kind: "fixed", currency: "EUR", coupon: 4 } },
];

/** The invented bonds that have been issued by `date` and have not matured, priced at par. */
export function inventedBonds(date: Day): Instrument[] {
  if (date < FIRST_INVENTED_DAY) return [];
  return SERIES.flatMap((series) => {
    const { month, from, every, years } = series;
    const bonds = [];
    for (let year = from; dayOf(year - years, month, 25) <= date; year += every) {
      const maturity = dayOf(year, month, 25);
      if (maturity > date) bonds.push(bondOf(series, dayOf(year - years, month, 25), maturity));
    }
    return bonds;
  });
}

/** No real code starts with `SIM-`, and the Ministry's ISINs have only digits after `PL`. */
export function inventedNames(prefix: string, maturity: Day): { code: string; isin: string } {
  const date = formatDay(maturity);
  const body = `PLSIM${prefix.slice(0, 2)}${date.slice(0, 4)}`;
  return { code: `SIM-${prefix}${date.slice(5, 7)}${date.slice(2, 4)}`, isin: body + isinCheckDigit(body) };
}

function bondOf({ prefix, terms }: Series, issueDate: Day, maturity: Day): Instrument {
  const figures = {
    ...inventedNames(prefix, maturity),
    issueDate: formatDay(issueDate),
    maturity: formatDay(maturity),
    referencePrice: 100,
    ...(terms.coupon !== undefined && { coupon: terms.coupon }),
    ...(terms.kind === "floating" && { rates: { [formatDay(issueDate)]: FLOATING_RATE } }),
    ...(terms.kind === "indexed" && { indexRatios: indexRatiosBetween(issueDate, maturity) }),
  };
  return decodeInstrument({ ...terms, ...figures, estimated: Object.keys(figures) });
}

/** One for each month, from 1 at issue. */
function indexRatiosBetween(issueDate: Day, maturity: Day): Record<string, string> {
  const months = 12 * (partsOf(maturity).year - partsOf(issueDate).year);
  return Object.fromEntries(
    Array.from({ length: months + 1 }, (_, month) => [
      formatDay(addMonths(issueDate, month)),
      ((1 + INFLATION / PRICE_SCALE / 100) ** (month / 12)).toFixed(5),
    ]),
  );
}
