import { z } from "zod";
import { formatScaled, magnitude, parseScaled } from "../../reference/decimal.ts";
import { day, decimal, decoder, distantDay, fields, matching, numeric, signedMoney } from "../../reference/schema.ts";
import { dayOf, parseInstant, WARSAW } from "../../reference/time.ts";

// The fields of a report to the trade repository, after EMIR's technical standards of November 2017.

/** Of a price, a multiplier or a quantity. */
export const FIGURE_PLACES = 8;
export const FIGURE_ONE = 10n ** BigInt(FIGURE_PLACES);

/** Room for 27 ISINs. */
const UNDERLYING_LENGTH = 350;

const figure = numeric<bigint>(
  "decimal",
  `a decimal of up to 20 digits, with up to ${FIGURE_PLACES} places`,
  (input) => {
    const value = parseScaled(input, FIGURE_PLACES);
    return value !== undefined && magnitude(value) < 10n ** 20n * FIGURE_ONE ? value : undefined;
  },
  (value) => formatScaled(value, FIGURE_PLACES, 0),
);

const text = (length: number): z.ZodString =>
  matching(
    new RegExp(`^\\P{Cc}{1,${length}}$`, "u"),
    `text of up to ${length} characters, none of them a control character`,
  );
const rate = decimal(-1000, 1000, 6).describe("In percent");
const currency = matching(/^[A-Z]{3}$/, "a currency's code, such as PLN");
const frequency = matching(/^[1-9]\d{0,2}[DWMY]$/, "a period such as 6M or 1Y");

/** Systems stamp their reports in microseconds, and the venue's clock has no use for them. */
export function toMilliseconds(time: string): string {
  return time.replace(/(\.\d{3})\d+/, "$1");
}

const moment = z
  .string()
  .refine(
    (given) => given.length < 50 && typeof parseInstant(toMilliseconds(given), dayOf(2026, 2, 10), WARSAW) !== "string",
    'expected a time such as "2026-02-10 09:30" or "2026-02-10T08:30:00Z"',
  )
  .meta({ title: "time" });

/** What the two sides have agreed. An `N`, `P`, `M` or `R` gives all of it. */
export const termsSchema = fields({
  level: z.enum(["T", "P"]).describe("A trade (the default), or a position"),
  side: z.enum(["B", "S"]).describe("The buyer pays a swap's fixed rate, and takes a repo's collateral"),
  otherCountry: matching(/^[A-Z]{2}$/, "a country's code, such as PL").describe(
    "The other counterparty's. By default it is in the EEA",
  ),
  contractType: z
    .enum(["CD", "FR", "FU", "FW", "OP", "SB", "SW", "ST", "OT", "REPO", "SBSC"])
    .describe("`FR` is a FRA, `SW` a swap and `SBSC` a buy/sell-back"),
  assetClass: z.enum(["CO", "CR", "CU", "EQ", "IR"]).describe("`IR` is interest rates. A repo has none"),
  classificationType: z.enum(["C", "U"]).describe("A CFI, or a UPI"),
  classification: text(52),
  productIdType: z.enum(["I", "A"]).describe("An ISIN, or an AII"),
  productId: text(52),
  underlyingType: z.enum(["I", "A", "U", "B", "X"]).describe("An ISIN, an AII, a UPI, a basket or an index"),
  underlying: text(UNDERLYING_LENGTH).describe("A basket's ISINs are joined by hyphens"),
  currency: currency.describe("Of the notional"),
  currency2: currency,
  venue: matching(/^[A-Z0-9]{4}$/, "a MIC, XOFF or XXXX").describe("By default `XXXX`, which is over the counter"),
  compression: z.boolean().describe("It results from a compression. By default false"),
  price: figure,
  priceNotation: z.enum(["U", "P", "Y"]).describe("Units, a percentage or a yield"),
  priceCurrency: currency,
  notional: signedMoney.describe("For a repo, the amount of its opening leg"),
  multiplier: figure.describe("By default 1"),
  quantity: figure.describe("How many contracts, by default 1. For a repo, the collateral's nominal"),
  delivery: z.enum(["C", "P", "O"]).describe("Cash, physical or optional"),
  executed: moment,
  effective: distantDay,
  maturity: distantDay,
  termination: distantDay.describe("The date of an early end"),
  confirmed: moment,
  confirmation: z.enum(["E", "Y", "N"]).describe("Electronic, otherwise, or none"),
  clearingObligation: z.enum(["Y", "N", "X"]),
  cleared: z.boolean().describe("By default false"),
  clearedAt: moment,
  ccp: text(50).describe("An LEI, or `CCP` for the simulated clearing house"),
  intragroup: z.boolean(),
  fixedRate1: rate,
  fixedRate2: rate,
  fixedDayCount: text(25),
  fixedFrequency: frequency.describe("Of its payments"),
  floatingRate1: text(25).describe("The index's name"),
  floatingRate2: text(25),
  floatingFrequency: frequency.describe("Of its payments"),
  resetFrequency: frequency,
}).partial();

export const valuationSchema = fields({
  value: signedMoney.describe("Of one contract, to the reporting counterparty"),
  valueCurrency: currency,
  valued: moment,
  valuationType: z.enum(["M", "O", "C"]).describe("By the market, by a model, or by the clearing house"),
}).partial();

export const collateralSchema = fields({
  collateralisation: z.enum(["U", "PC", "OC", "FC"]).describe("None, partial, one-way or full"),
  byPortfolio: z.boolean().describe("It must be true beside `portfolio`"),
  portfolio: text(52),
  collateral: signedMoney.describe("What the reporting counterparty has posted"),
  collateralCurrency: currency,
}).partial();

export const reportAction = z.enum(["N", "P", "M", "R", "C", "Z", "V", "E"]);
export const regime = z.enum(["EMIR", "SFTR"]);

export const reportSchema = fields({
  action: reportAction.describe(
    "New, position component, modification, correction, termination, compression, valuation or error",
  ),
  uti: text(100).optional().describe("The trade's identifier. A `V` without one is a bulk report"),
  counterparty: text(50)
    .optional()
    .describe("Whose side it is, as an LEI or a participant's code. By default the sender's"),
  otherCounterparty: text(50).optional().describe("An LEI, a participant's code, `CCP`, or a client's own code"),
  regime: regime.optional().describe("By default it follows from `contractType`, or from the earlier reports"),
  reported: moment.optional().describe("By default now"),
  date: day.optional().describe("From when an `M`, an `R`, a position or collateral applies"),
  ...termsSchema.shape,
  ...valuationSchema.shape,
  ...collateralSchema.shape,
});

export type Report = z.output<typeof reportSchema>;
export type ReportTerms = z.output<typeof termsSchema>;

/** A report's fields as an event has them. */
export const writtenReport = z.record(z.string(), z.union([z.string(), z.boolean()]).optional());

export const readReport = decoder(reportSchema);

/** How a repo's report names its securities. Those beyond the field's length are left out. */
export function collateralFields(isins: readonly string[]): Pick<ReportTerms, "underlyingType" | "underlying"> {
  return { underlyingType: isins.length > 1 ? "B" : "I", underlying: isins.join("-").slice(0, UNDERLYING_LENGTH) };
}
