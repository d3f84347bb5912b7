import type { EventOf } from "../../venue/protocol/events.ts";
import {
  collateralSchema,
  type Report,
  type ReportTerms,
  termsSchema,
  valuationSchema,
} from "../../venue/protocol/services/report-fields.ts";
import type { Clock } from "../../venue/reference/clock.ts";
import { isin, isinCheckDigit, lei, leiCheckDigits } from "../../venue/reference/identifiers.ts";
import { quote } from "../../venue/reference/input-error.ts";
import { dayOfTime, formatDay } from "../../venue/reference/time.ts";
import type { Collateral, Valuation } from "./history.ts";

// What a report must satisfy on its own, after KDPW_TR's "Level 2 validation" §10 and its description of functions.

export type Fault = NonNullable<EventOf<"report.status">["errors"]>[number];
type Field = keyof Report;

const UTI = /^[A-Za-z0-9]([A-Za-z0-9:._-]{0,50}[A-Za-z0-9])?$/;

export const TERMS = Object.keys(termsSchema.shape) as (keyof ReportTerms)[];
export const VALUATION = Object.keys(valuationSchema.shape) as (keyof Valuation)[];
export const COLLATERAL = Object.keys(collateralSchema.shape) as (keyof Collateral)[];

/** A bulk valuation reaches the reports that agree with it on those of these that it gives. */
export const PRODUCT = ["assetClass", "contractType", "productId", "classification", "underlying"] as const;

export function faultIf(isThere: boolean, code: string, field: Field, message: string): Fault[] {
  return isThere ? [{ code, field, message }] : [];
}

export function gives(report: Report, fields: readonly Field[]): boolean {
  return fields.some((field) => report[field] !== undefined);
}

export function isOverTheCounter({ venue = "XXXX" }: ReportTerms): boolean {
  return venue === "XXXX" || venue === "XOFF";
}

export function isRepo({ contractType }: ReportTerms): boolean {
  return contractType === "REPO" || contractType === "SBSC";
}

/** Its times are ISO times, and its parties are LEIs or clients' codes. */
export function validate(report: Report, clock: Clock): Fault[] {
  return [...checkHeading(report, clock), ...checkContent(report, clock)];
}

function checkHeading(report: Report, clock: Clock): Fault[] {
  const { uti, action, counterparty = "", otherCounterparty = "", reported, date } = report;
  const isBulk = action === "V" && uti === undefined && report.otherCounterparty === undefined;
  const { today } = clock;
  return [
    ...(isBulk ? [] : required(report, "to name the trade", "uti", "otherCounterparty")),
    ...faultIf(
      uti !== undefined && !UTI.test(uti),
      "bad-uti",
      "uti",
      "must be up to 52 letters, digits and : . _ -, with a letter or a digit at each end",
    ),
    ...checkLei("counterparty", counterparty),
    ...(lei.safeParse(otherCounterparty).success
      ? checkLei("otherCounterparty", otherCounterparty)
      : faultIf(
          /[^A-Za-z0-9]/.test(otherCounterparty),
          "bad-party",
          "otherCounterparty",
          "must be an LEI, a participant's code, or a client's code of letters and digits",
        )),
    ...faultIf(
      counterparty === otherCounterparty,
      "bad-party",
      "otherCounterparty",
      "is the reporting counterparty itself",
    ),
    ...notInFuture(report, "reported", clock),
    ...faultIf(
      reported !== undefined && dayOfTime(reported) < today - 1,
      "bad-date",
      "reported",
      `must be on ${formatDay(today - 1)} or later`,
    ),
    ...faultIf((date ?? today) > today, "bad-date", "date", "is in the future"),
  ];
}

function checkContent(report: Report, clock: Clock): Fault[] {
  const { action, level, executed, valued } = report;
  const why = `when the action is ${action}`;
  const others = (...allowed: Field[]): Fault[] =>
    forbidden(report, why, ...[...TERMS, ...VALUATION, ...COLLATERAL].filter((field) => !allowed.includes(field)));
  switch (action) {
    case "N":
    case "P":
      return [
        ...checkTerms(report, clock),
        ...(action === "P" ? required(report, why, "termination") : forbidden(report, why, "termination")),
        ...faultIf(
          action === "P" && level === "P",
          "not-allowed",
          "level",
          "must be T, since only a trade is a position's component",
        ),
        ...(action === "N" && level === "P" ? required(report, "for a position", "date") : []),
        ...checkUpdates(report, clock),
        ...faultIf(
          valued !== undefined && executed !== undefined && dayOfTime(valued) !== dayOfTime(executed),
          "bad-date",
          "valued",
          "must be on the day of execution. Send a later valuation as V",
        ),
      ];
    case "M":
    case "R":
      return [
        ...required(report, why, "date"),
        ...checkTerms(report, clock),
        ...others(...TERMS.filter((field) => action === "R" || field !== "termination")),
      ];
    case "C":
    case "Z":
      return [...required(report, why, "termination"), ...others("termination")];
    case "V":
      return [
        ...(gives(report, [...VALUATION, ...COLLATERAL])
          ? checkUpdates(report, clock)
          : required(report, `${why}, unless it gives collateral`, "value")),
        ...(gives(report, COLLATERAL) ? required(report, "with collateral", "date") : []),
        ...(report.uti === undefined ? checkBulk(report) : []),
        ...others(...VALUATION, ...COLLATERAL, ...(report.uti === undefined ? PRODUCT : [])),
      ];
    case "E":
      return others();
  }
}

function checkTerms(report: Report, clock: Clock): Fault[] {
  const { executed, clearedAt, effective, ccp, productId, underlying } = report;
  const executedAt = executed === undefined ? -Infinity : Date.parse(executed);
  return [
    ...required(
      report,
      `when the action is ${report.action}`,
      "side",
      "contractType",
      "currency",
      "notional",
      "executed",
    ),
    ...(isRepo(report)
      ? forbidden(report, "for a repo", "assetClass")
      : required(report, "for a derivative", "assetClass")),
    ...faultIf(
      report.contractType !== undefined && report.regime !== undefined && (report.regime === "SFTR") !== isRepo(report),
      "not-allowed",
      "regime",
      "must be SFTR for a repo, and EMIR for a derivative",
    ),
    ...(["quantity", "multiplier"] as const).flatMap((field) =>
      faultIf((report[field] ?? 1n) <= 0n, "not-positive", field, "must be above 0"),
    ),
    ...(report.productIdType === "I" ? checkIsin("productId", productId) : []),
    ...(report.underlyingType === "I" ? checkIsin("underlying", underlying) : []),
    ...(["executed", "confirmed", "clearedAt"] as const).flatMap((field) => notInFuture(report, field, clock)),
    ...faultIf(
      (report.maturity ?? Infinity) < (effective ?? -Infinity),
      "bad-date",
      "maturity",
      "must not be before the effective date",
    ),
    ...faultIf(
      !isOverTheCounter(report) && executed !== undefined && (effective ?? Infinity) < dayOfTime(executed),
      "bad-date",
      "effective",
      "must not be before the day of execution, for a trade on a venue",
    ),
    ...(report.cleared ? required(report, "for a cleared trade", "ccp", "clearedAt") : []),
    ...(ccp === undefined ? [] : checkLei("ccp", ccp)),
    ...faultIf(
      clearedAt !== undefined && Date.parse(clearedAt) < executedAt,
      "bad-date",
      "clearedAt",
      "must not be before the execution",
    ),
    ...(report.assetClass === "IR" ? checkLegs(report) : []),
  ];
}

function checkLegs(report: Report): Fault[] {
  const [isFixed, isFloating] = [
    gives(report, ["fixedRate1", "fixedRate2"]),
    gives(report, ["floatingRate1", "floatingRate2"]),
  ];
  return [
    ...(isFloating ? required(report, "with a floating rate", "floatingFrequency", "resetFrequency") : []),
    ...(isFixed ? required(report, "with a fixed rate", "fixedDayCount", "fixedFrequency") : []),
    ...(isFixed || isFloating
      ? []
      : required(report, "for an interest rate contract, unless it has a floating rate", "fixedRate1")),
  ];
}

function checkUpdates(report: Report, clock: Clock): Fault[] {
  return [
    ...(gives(report, VALUATION) ? required(report, "in a valuation", ...VALUATION) : []),
    ...notInFuture(report, "valued", clock),
    ...(gives(report, ["collateral", "collateralCurrency"])
      ? required(report, "with collateral", "collateral", "collateralCurrency")
      : []),
    ...(gives(report, COLLATERAL) && report.uti !== undefined
      ? required(report, "with collateral", "collateralisation")
      : []),
    ...(report.byPortfolio ? required(report, "when byPortfolio is true", "portfolio") : []),
    ...faultIf(
      report.portfolio !== undefined && report.byPortfolio !== true,
      "missing-field",
      "byPortfolio",
      "must be true when a portfolio is given",
    ),
  ];
}

function checkBulk(report: Report): Fault[] {
  const namesProduct = !gives(report, VALUATION) || report.productId !== undefined;
  return [
    ...(namesProduct
      ? []
      : required(report, "in a bulk valuation without a productId", "assetClass", "contractType", "underlying")),
    ...(gives(report, COLLATERAL) ? required(report, "in a bulk report of collateral", "portfolio") : []),
  ];
}

function required(report: Report, why: string, ...fields: Field[]): Fault[] {
  return fields.flatMap((field) => faultIf(report[field] === undefined, "missing-field", field, `is required ${why}`));
}

function forbidden(report: Report, why: string, ...fields: Field[]): Fault[] {
  return fields.flatMap((field) =>
    faultIf(report[field] !== undefined, "not-allowed", field, `must be left out ${why}`),
  );
}

function notInFuture(
  report: Report,
  field: "reported" | "executed" | "confirmed" | "clearedAt" | "valued",
  clock: Clock,
): Fault[] {
  const time = report[field];
  return faultIf(
    time !== undefined && Date.parse(time) > clock.now,
    "bad-date",
    field,
    `is after the report's receipt, at ${clock.text}`,
  );
}

function checkLei(field: Field, text: string): Fault[] {
  if (!lei.safeParse(text).success)
    return faultIf(true, "bad-lei", field, `${quote(text)} is neither an LEI nor a participant's code`);
  return faultIf(
    leiCheckDigits(text.slice(0, 18)) !== text.slice(18),
    "bad-lei",
    field,
    `${text} has wrong check digits`,
  );
}

function checkIsin(field: Field, text = ""): Fault[] {
  if (!isin.safeParse(text).success) return faultIf(true, "bad-isin", field, `${quote(text)} is not an ISIN`);
  return faultIf(
    isinCheckDigit(text.slice(0, 11)) !== text.slice(11),
    "bad-isin",
    field,
    `${text} has a wrong check digit`,
  );
}
