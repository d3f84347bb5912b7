import { z } from "zod";
import type { EventOf } from "../../venue/protocol/events.ts";
import { FIGURE_ONE, type ReportTerms, termsSchema } from "../../venue/protocol/services/report-fields.ts";
import { larger, magnitude, smaller } from "../../venue/reference/decimal.ts";
import { dayOfTime, HOUR_MS } from "../../venue/reference/time.ts";
import { isOverTheCounter } from "./validation.ts";

// Appendices 1 and 2 of KDPW_TR's "Reconciling details of reports", for the fields of interest rate contracts.

export type Difference = EventOf<"report.reconciled">["differences"][number];

/** Whether the two sides agree on a field that both give. By default they must be equal. */
type Tolerance = (one: Required<ReportTerms>, other: Required<ReportTerms>) => boolean;

type Rule = readonly [reason: string, field: keyof ReportTerms, tolerance?: Tolerance];

const CATEGORIES: readonly (readonly Rule[])[] = [
  [
    ["ECPS", "side", (one, other) => one.side !== other.side],
    ["ECTP", "contractType"],
    ["EASC", "assetClass"],
    ["EPTP", "productIdType"],
    ["EPID", "productId"],
    ["EUTP", "underlyingType"],
    ["EUID", "underlying"],
    ["ENC1", "currency"],
    ["EPNT", "priceNotation"],
    ["ECOP", "priceCurrency"],
    ["ENOT", "notional", (one, other) => one.notional / 100n === other.notional / 100n],
    ["EPMT", "multiplier", (one, other) => isWithinOnePercent(one.multiplier, other.multiplier)],
    ["EQNT", "quantity"],
    ["EMTR", "maturity"],
    ["ECLR", "cleared"],
    ["ELVL", "level"],
  ],
  [
    ["EPDT", "classificationType"],
    ["EPDC", "classification", (one, other) => one.classification.slice(0, 2) === other.classification.slice(0, 2)],
    ["ENC2", "currency2"],
    ["EVOE", "venue"],
    ["ECMP", "compression"],
    [
      "EPRT",
      "price",
      ({ price: one }, { price: other }) =>
        isWithinOnePercent(one, other) || isWithinOnePercent(one * other, FIGURE_ONE ** 2n),
    ],
    ["EDEL", "delivery"],
    ["EEXC", "executed", agreeOnExecution],
    ["EEFF", "effective"],
    ["ETRM", "termination"],
    ["ECNF", "confirmed", (one, other) => dayOfTime(one.confirmed) === dayOfTime(other.confirmed)],
    ["ECNM", "confirmation"],
    ["ECLO", "clearingObligation"],
    ["ECLT", "clearedAt", (one, other) => dayOfTime(one.clearedAt) === dayOfTime(other.clearedAt)],
    ["ECCP", "ccp"],
    ["EINT", "intragroup"],
    ["EFX1", "fixedRate1"],
    ["EFX2", "fixedRate2"],
  ],
];

/** A field is compared only if this holds for at least one side. */
const CONDITIONS: Readonly<Partial<Record<keyof ReportTerms, (terms: ReportTerms) => boolean>>> = {
  productId: ({ productIdType }) => productIdType === "I",
  underlying: ({ underlyingType }) => underlyingType !== "B" && underlyingType !== "A",
  confirmed: ({ confirmation }) => confirmation === "E" || confirmation === "N",
};

/** Those of category 1 come first. */
export function compare(ownTerms: ReportTerms, otherTerms: ReportTerms): Difference[] {
  const [own, other] = [withRatesSorted(ownTerms), withRatesSorted(otherTerms)];
  const written = (terms: ReportTerms, field: keyof ReportTerms): string | undefined =>
    z.encode(termsSchema, terms)[field]?.toString();
  const agree = ([, field, tolerance]: Rule): boolean => {
    if (![own, other].some(CONDITIONS[field] ?? Boolean)) return true;
    if (tolerance === undefined || own[field] === undefined || other[field] === undefined)
      return own[field] === other[field];
    return tolerance(own as Required<ReportTerms>, other as Required<ReportTerms>);
  };
  return CATEGORIES.flatMap((rules, index) =>
    rules
      .filter((rule) => !agree(rule))
      .map(([reason, field]) => ({
        reason,
        field,
        category: index + 1,
        own: written(own, field),
        other: written(other, field),
      })),
  );
}

/** The sides may number the legs differently. */
function withRatesSorted(terms: ReportTerms): ReportTerms {
  const [fixedRate1, fixedRate2] = [terms.fixedRate1, terms.fixedRate2]
    .filter((rate) => rate !== undefined)
    .sort((a, b) => a - b);
  return { ...terms, fixedRate1, fixedRate2 };
}

/** Tolerance check 1, on absolute values. That the 1 % is of the larger is our decision. */
function isWithinOnePercent(one: bigint, other: bigint): boolean {
  return 100n * smaller(magnitude(one), magnitude(other)) >= 99n * larger(magnitude(one), magnitude(other));
}

/** Tolerance check 3. */
function agreeOnExecution(one: Required<ReportTerms>, other: Required<ReportTerms>): boolean {
  const isNear = Math.abs(Date.parse(one.executed) - Date.parse(other.executed)) <= HOUR_MS;
  return dayOfTime(one.executed) === dayOfTime(other.executed) && (isNear || [one, other].every(isOverTheCounter));
}
