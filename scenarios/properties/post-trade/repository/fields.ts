import { known } from "../../../../venue/reference/guards.ts";
import { type Day, formatDay, type Instant } from "../../../../venue/reference/time.ts";

/** A report as a command has it, with codes turned into LEIs and times made whole. */
export type Fields = Readonly<Record<string, string | boolean | undefined>>;

export const VALUATION = ["value", "valueCurrency", "valued", "valuationType"];
export const COLLATERAL = ["collateralisation", "byPortfolio", "portfolio", "collateral", "collateralCurrency"];
export const PRODUCT = ["assetClass", "contractType", "productId", "classification", "underlying"];
const HEADING = [
  "type",
  "id",
  "ref",
  "action",
  "uti",
  "counterparty",
  "otherCounterparty",
  "regime",
  "reported",
  "date",
];

export function text(fields: Fields, name: string): string {
  return String(fields[name] ?? "");
}

/** The date of a time, or a date itself. Empty if it is not given. */
export function dateIn(fields: Fields, name: string): string {
  return text(fields, name).slice(0, 10);
}

export function only(fields: Fields, names: readonly string[]): Fields {
  return Object.fromEntries(
    Object.entries(fields).filter(([name, value]) => value !== undefined && names.includes(name)),
  );
}

export function termsIn(fields: Fields): Fields {
  return only(
    fields,
    Object.keys(fields).filter((name) => ![...HEADING, ...VALUATION, ...COLLATERAL].includes(name)),
  );
}

export function hasAny(fields: Fields, names: readonly string[]): boolean {
  return names.some((name) => fields[name] !== undefined);
}

export function looksLikeLei(code: string): boolean {
  return /^[A-Z\d]{18}\d\d$/.test(code);
}

/** ISO 17442. */
export function isLei(code: string): boolean {
  return (
    looksLikeLei(code) && Array.from(code).reduce((rest, sign) => Number(`${rest}${parseInt(sign, 36)}`) % 97, 0) === 1
  );
}

/** ISO 6166. */
function isIsin(code: string): boolean {
  const digits = Array.from(Array.from(code, (sign) => parseInt(sign, 36)).join(""), Number).reverse();
  const doubled = digits.map((digit, place) => digit * (1 + (place % 2))).join("");
  return (
    /^[A-Z]{2}[A-Z\d]{9}\d$/.test(code) && Array.from(doubled, Number).reduce((sum, digit) => sum + digit) % 10 === 0
  );
}

/** Whether a report passes the checks in the manual that need no earlier report. `listed` has the market's ISINs. */
export function isWellFormed(
  report: Fields,
  { now, today: day }: { now: Instant; today: Day },
  listed: readonly string[],
): boolean {
  const has = (...names: string[]): boolean => names.every((name) => report[name] !== undefined);
  const [action, other, today] = [text(report, "action"), text(report, "otherCounterparty"), formatDay(day)];
  const terms = Object.keys(termsIn(report));
  const isBulk = action === "V" && !has("uti") && !has("otherCounterparty");
  const hasUpdates = hasAny(report, [...VALUATION, ...COLLATERAL]);
  const byAction: Record<string, () => boolean> = {
    N: () => hasSoundTerms(report, listed) && !has("termination") && (report.level !== "P" || has("date")),
    P: () => hasSoundTerms(report, listed) && has("termination") && report.level !== "P",
    M: () => hasSoundTerms(report, listed) && has("date") && !has("termination") && !hasUpdates,
    R: () => hasSoundTerms(report, listed) && has("date") && !hasUpdates,
    C: () => terms.join() === "termination" && !hasUpdates,
    Z: () => terms.join() === "termination" && !hasUpdates,
    V: () =>
      hasUpdates &&
      terms.every((name) => isBulk && PRODUCT.includes(name)) &&
      (has("date") || !hasAny(report, COLLATERAL)),
    E: () => terms.length === 0 && !hasUpdates,
  };
  return [
    known(byAction[action])(),
    isBulk || (/^(?![:._-])[\w:.-]{1,52}(?<![:._-])$/.test(text(report, "uti")) && has("otherCounterparty")),
    isLei(text(report, "counterparty")) && other !== report.counterparty,
    looksLikeLei(other) ? isLei(other) : /^[A-Za-z\d]*$/.test(other),
    ["reported", "executed", "confirmed", "clearedAt", "valued"].every(
      (name) => !(Date.parse(text(report, name)) > now),
    ) && dateIn(report, "date") <= today,
    !has("reported") || dateIn(report, "reported") >= formatDay(day - 1),
    has(...VALUATION) || !hasAny(report, VALUATION),
    !has("valued", "executed") || dateIn(report, "valued") === dateIn(report, "executed"),
    has("collateral") === has("collateralCurrency") && has("portfolio") === (report.byPortfolio === true),
    !hasAny(report, COLLATERAL) || has(isBulk ? "portfolio" : "collateralisation"),
    !isBulk || !has("value") || has("productId") || has("assetClass", "contractType", "underlying"),
  ].every(Boolean);
}

export function isRepo({ contractType }: Fields): boolean {
  return contractType === "REPO" || contractType === "SBSC";
}

export function isOnVenue({ venue }: Fields): boolean {
  return venue !== undefined && venue !== "XXXX" && venue !== "XOFF";
}

function hasSoundTerms(report: Fields, listed: readonly string[]): boolean {
  const has = (...names: string[]): boolean => names.every((name) => report[name] !== undefined);
  const [isFixed, isFloating] = ["fixed", "floating"].map((leg) => hasAny(report, [`${leg}Rate1`, `${leg}Rate2`]));
  const hasLegs =
    (isFixed ? has("fixedDayCount", "fixedFrequency") : isFloating) &&
    (!isFloating || has("floatingFrequency", "resetFrequency"));
  return [
    has("side", "contractType", "currency", "notional", "executed") && has("assetClass") !== isRepo(report),
    !has("regime") || report.regime === (isRepo(report) ? "SFTR" : "EMIR"),
    ["quantity", "multiplier"].every((name) => !has(name) || Number(report[name]) > 0),
    ["productId", "underlying"].every(
      (name) => report[`${name}Type`] !== "I" || isIsin(text(report, name)) || listed.includes(text(report, name)),
    ),
    !isOnVenue(report) || !has("effective") || dateIn(report, "effective") >= dateIn(report, "executed"),
    !has("effective", "maturity") || dateIn(report, "maturity") >= dateIn(report, "effective"),
    (report.cleared !== true || has("ccp", "clearedAt")) && (!has("ccp") || isLei(text(report, "ccp"))),
    !(Date.parse(text(report, "clearedAt")) < Date.parse(text(report, "executed"))),
    report.assetClass !== "IR" || hasLegs,
  ].every(Boolean);
}
