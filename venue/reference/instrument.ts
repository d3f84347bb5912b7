import { z } from "zod";
import { couponsPerYear, currencyCode, dayCount, faceValue, quotedBy } from "./convention-settings.ts";
import { type CouponTerms, dependsOnMonthEnd, regularPeriodOn } from "./coupon-dates.ts";
import { formatPrice, type Price, PRICE_SCALE } from "./decimal.ts";
import { code, isin } from "./identifiers.ts";
import { decimal, decode, distantDay, fields, matching } from "./schema.ts";
import type { Currency, Settings } from "./settings.ts";
import { type Day, formatDay, parseDay } from "./time.ts";

const INDEX_RATIO_PLACES = 5;
export const RATIO_SCALE = 10 ** INDEX_RATIO_PLACES;

/** No offer rests outside these, whatever the collar: they keep amounts meaningful and the books small. */
export const PRICE_BOUNDS = {
  price: { lowest: 1, highest: 2000 * PRICE_SCALE },
  rate: { lowest: -10 * PRICE_SCALE, highest: 100 * PRICE_SCALE },
} as const;

export const couponRate = decimal(0, 100);
export const indexRatio = decimal(0.1, 100, INDEX_RATIO_PLACES);
const anyPrice = decimal(-10, 2000);
const dateKey = matching(/^\d{4}-\d\d-\d\d$/, "a date such as 2026-02-10").refine(
  (text) => parseDay(text) !== undefined,
  "is not a date",
);

export const instrumentSchema = fields({
  code: code.describe("Its name, such as DS1033"),
  isin: isin.describe("Commands may name it by this too"),
  kind: z.enum(["fixed", "zero", "floating", "indexed", "bill"]),
  currency: currencyCode.optional().describe("The market's own, which is the default, or EUR"),
  coupon: couponRate
    .optional()
    .describe("Percent a year. For a floater, the rate of periods before the first in `rates`"),
  couponsPerYear: couponsPerYear
    .optional()
    .describe(
      "Counted back from the maturity's day. By default the market's, or else 2 for a floater and 1 for others",
    ),
  dayCount: dayCount.optional().describe("By default the market's"),

  quotedBy: quotedBy.optional().describe("For a fixed or zero-coupon bond. By default the market's"),
  faceValue: faceValue.optional().describe("For a bill. By default the market's"),
  maturity: distantDay,
  issueDate: distantDay.optional().describe("Interest accrues from it, and no trade settles before it"),
  firstCoupon: distantDay.optional().describe("A regular coupon date. By default the first one after `issueDate`"),
  endOfMonth: z
    .boolean()
    .optional()
    .describe("If it matures on a month's last day, its coupons fall on months' last days. By default true"),
  benchmark: z.boolean().default(false).describe("Market makers must quote it"),
  liquid: z.boolean().default(false).describe("A negotiated deal in it has the higher minimum"),
  fixing: z.boolean().optional().describe("It has a fixing, and may be in a basket. By default, if it is a benchmark"),
  referencePrice: anyPrice.optional().describe("The previous close, as the security is quoted"),
  issuePrice: anyPrice.optional().describe("Stands in for `referencePrice` until it has traded"),
  index: z.enum(["wibor", "wiron", "polstr"]).optional().describe("A floater's base rate. By default `wibor`"),
  rates: z
    .record(dateKey, couponRate)
    .optional()
    .describe("A floater's rate by the period's first day. The last carries on"),
  indexRatio: indexRatio.optional().describe("An indexed bond's ratio before the first in `indexRatios`. By default 1"),
  indexRatios: z.record(dateKey, indexRatio).optional().describe("Its ratio by settlement date. The last carries on"),
  estimated: z.array(z.string().max(32)).max(16).optional().describe("The fields whose figures are not published ones"),
}).superRefine((instrument, context) => {
  const { kind, coupon, rates } = instrument;
  const fault = (key: string, message: string): void => context.addIssue({ code: "custom", path: [key], message });
  const onlyFor = (owner: string, ...keys: (keyof typeof instrument)[]): void => {
    for (const key of keys)
      if (kind !== owner && instrument[key] !== undefined) fault(key, `is only for kind ${owner}`);
  };

  if (!paysCoupons(instrument)) {
    if (coupon !== undefined && coupon > 0) fault("coupon", `must be left out or 0 for kind ${kind}`);
  } else if (coupon === undefined && Object.keys(rates ?? {}).length === 0) {
    fault("coupon", `is required for kind ${kind}`);
  }
  onlyFor("floating", "index", "rates");
  onlyFor("indexed", "indexRatio", "indexRatios");
  onlyFor("bill", "faceValue");
  if (instrument.quotedBy !== undefined && !hasFixedPayments(instrument))
    fault("quotedBy", "is only for kinds fixed and zero");
  const { issueDate, maturity, firstCoupon } = instrument;
  if (issueDate !== undefined && issueDate >= maturity) {
    fault("issueDate", `must be before the maturity, ${formatDay(maturity)}`);
  }
  const firstCouponFault = firstCoupon === undefined ? undefined : checkFirstCoupon(instrument, firstCoupon);
  if (firstCouponFault !== undefined) fault("firstCoupon", firstCouponFault);
  if ((instrument.referencePrice ?? instrument.issuePrice) === undefined) {
    fault("referencePrice", "is required, unless there is an issuePrice");
  }
  // Whether such a bond's price is a yield is for the market to say, which then checks it again.
  const mayBeYield = hasFixedPayments(instrument) && instrument.quotedBy === undefined;
  if (!mayBeYield) for (const [key, message] of pricesOutOfBounds(instrument)) fault(key, message);
});

export function pricesOutOfBounds(
  terms: Quoting & { referencePrice?: Price; issuePrice?: Price },
): [key: string, message: string][] {
  const { lowest, highest } = priceBoundsOf(terms);
  const which = terms.quotedBy === "yield" ? "a bond that is quoted by yield" : `kind ${terms.kind}`;
  return (["referencePrice", "issuePrice"] as const)
    .filter((key) => (terms[key] ?? lowest) < lowest || (terms[key] ?? highest) > highest)
    .map((key) => [key, `must be from ${formatPrice(lowest)} to ${formatPrice(highest)} for ${which}`]);
}

interface Quoting {
  readonly kind: string;
  readonly quotedBy?: string | undefined;
}

/** As it is listed, before the market's conventions fill it in. */
export type InstrumentTerms = z.output<typeof instrumentSchema>;
export type Instrument = InstrumentTerms & { currency: Currency };

/** Terms that the venue has written state their currency, and the built-in ones only if it is not PLN. */
export function decodeInstrument(written: unknown): Instrument {
  const terms = decode(instrumentSchema, written);
  return { ...terms, currency: terms.currency ?? "PLN" };
}

export function withConventions(terms: InstrumentTerms, { conventions }: Pick<Settings, "conventions">): Instrument {
  const { code, isin, kind, currency = conventions.currency, ...rest } = terms;
  const instrument: Instrument = { code, isin, kind, currency, ...rest };
  if (kind === "bill") {
    if (conventions.billFaceValue !== faceValueOf({ kind })) instrument.faceValue ??= conventions.billFaceValue;
    return instrument;
  }
  if (conventions.bonds === "yield" && hasFixedPayments(instrument)) instrument.quotedBy ??= "yield";
  if (conventions.couponsPerYear !== null) instrument.couponsPerYear ??= conventions.couponsPerYear;
  if (conventions.dayCount !== "actual/actual") instrument.dayCount ??= conventions.dayCount;
  return instrument;
}

function checkFirstCoupon(terms: CouponTerms & { issueDate?: Day }, firstCoupon: Day): string | undefined {
  const { kind, issueDate, maturity } = terms;
  if (!paysCoupons(terms)) return `must be left out for kind ${kind}, which pays no coupon`;
  if (issueDate === undefined) return "needs an issueDate, from which the first coupon accrues";
  if (firstCoupon <= issueDate) return `must be after the issueDate, ${formatDay(issueDate)}`;
  if (firstCoupon > maturity) return `must not be after the maturity, ${formatDay(maturity)}`;
  const { start, end } = regularPeriodOn(terms, firstCoupon);
  if (start === firstCoupon) return undefined;
  const nearest = [start, end].filter((date) => date > issueDate).map(formatDay);
  return `${formatDay(firstCoupon)} is not a coupon date, as counted back from the maturity. Try ${nearest.join(" or ")}`;
}

/** States `endOfMonth` where it was left out and makes a difference, so that a stored market depends on no default. */
export function withEndOfMonth(instrument: Instrument, endOfMonth: boolean): Instrument {
  const isOpen = instrument.endOfMonth === undefined && paysCoupons(instrument) && dependsOnMonthEnd(instrument);
  return isOpen ? { ...instrument, endOfMonth } : instrument;
}

export function isIssuedBy({ issueDate }: Instrument, day: Day): boolean {
  return issueDate === undefined || issueDate <= day;
}

export function paysCoupons({ kind }: { kind: string }): boolean {
  return kind !== "zero" && kind !== "bill";
}

export function hasFixedPayments({ kind }: { kind: string }): boolean {
  return kind === "fixed" || kind === "zero";
}

/** Its price is a yield or a discount, so a lower one is dearer. */
export function isQuotedAsRate({ kind, quotedBy }: Quoting): boolean {
  return kind === "bill" || quotedBy === "yield";
}

export function priceBoundsOf(terms: Quoting): { lowest: Price; highest: Price } {
  return PRICE_BOUNDS[isQuotedAsRate(terms) ? "rate" : "price"];
}

export function faceValueOf({ kind, faceValue }: Pick<Instrument, "kind" | "faceValue">): number {
  return faceValue ?? (kind === "bill" ? 10_000 : 1000);
}

export function indexRatioOn({ indexRatios, indexRatio }: Instrument, day: Day): number {
  return valueOn(day, indexRatios, indexRatio) ?? RATIO_SCALE;
}

/** The price that stands before its first trade in the simulator. */
export function startingPriceOf({ referencePrice, issuePrice }: Instrument): Price {
  return referencePrice ?? issuePrice ?? 0;
}

export function hasFixing({ fixing, benchmark }: Instrument): boolean {
  return fixing ?? benchmark;
}

/** Annex R §5(1). Bills and EUR bonds clear in other ways, so they cannot share a trade with the rest. */
export function fitsInBasket(instrument: Instrument, { conventions }: Settings): boolean {
  return (
    hasFixing(instrument) &&
    instrument.currency === conventions.currency &&
    instrument.kind !== "bill" &&
    instrument.kind !== "indexed"
  );
}

export function isWiborFloater({ kind, index = "wibor" }: Instrument): boolean {
  return kind === "floating" && index === "wibor";
}

/** The latest value dated on or before `day`; before them all, `initial` or else the earliest. */
export function valueOn(day: Day, dated: Record<string, number> = {}, initial?: number): number | undefined {
  const date = formatDay(day);
  const dates = Object.keys(dated).sort();
  const latest = dates.findLast((from) => from <= date);
  return latest === undefined ? (initial ?? dated[dates[0] ?? ""]) : dated[latest];
}
