import type { EventOf } from "../../../../venue/protocol/events.ts";
import { dateIn, type Fields, isOnVenue, text } from "./fields.ts";

type Difference = EventOf<"report.reconciled">["differences"][number];

/** Appendix 2 of KDPW_TR's document on reconciliation: each category's reason codes, with their fields. */
const CATEGORIES = [
  `ECPS side, ECTP contractType, EASC assetClass, EPTP productIdType, EPID productId, EUTP underlyingType, EUID underlying,
   ENC1 currency, EPNT priceNotation, ECOP priceCurrency, ENOT notional, EPMT multiplier, EQNT quantity, EMTR maturity, ECLR cleared,
   ELVL level`,
  `EPDT classificationType, EPDC classification, ENC2 currency2, EVOE venue, ECMP compression, EPRT price, EDEL delivery,
   EEXC executed, EEFF effective, ETRM termination, ECNF confirmed, ECNM confirmation, ECLO clearingObligation, ECLT clearedAt,
   ECCP ccp, EINT intragroup, EFX1 fixedRate1, EFX2 fixedRate2`,
].map((list) => list.split(/,\s+/).map((pair) => pair.split(" ")));

export function differencesOf(ownTerms: Fields, otherTerms: Fields): Difference[] {
  const [own, other] = [sorted(ownTerms), sorted(otherTerms)];
  return CATEGORIES.flatMap((pairs, index) =>
    pairs.flatMap(([reason = "", field = ""]) =>
      agree(field, own, other)
        ? []
        : { reason, field, category: index + 1, own: own[field]?.toString(), other: other[field]?.toString() },
    ),
  );
}

function sorted(terms: Fields): Fields {
  const { fixedRate1: first, fixedRate2: second } = terms;
  const swaps = second !== undefined && (first === undefined || Number(second) < Number(first));
  return swaps ? { ...terms, fixedRate1: second, fixedRate2: first } : terms;
}

/** Appendix 1. */
function agree(field: string, own: Fields, other: Fields): boolean {
  const both = (holds: (terms: Fields) => boolean): boolean => holds(own) && holds(other);
  if (field === "productId" && both(({ productIdType }) => productIdType !== "I")) return true;
  if (field === "underlying" && both(({ underlyingType }) => underlyingType === "A" || underlyingType === "B"))
    return true;
  if (field === "confirmed" && both(({ confirmation }) => confirmation === undefined || confirmation === "Y"))
    return true;
  const [a, b] = [text(own, field), text(other, field)];
  if (a === "" || b === "") return a === b;
  const isSameDate = dateIn(own, field) === dateIn(other, field);
  switch (field) {
    case "side":
      return a !== b;
    case "notional":
      return BigInt(a.slice(0, -3)) === BigInt(b.slice(0, -3));
    case "multiplier":
      return isNear(units(a), units(b));
    case "price":
      return isNear(units(a), units(b)) || isNear(units(a) * units(b), units("1") ** 2n);
    case "classification":
      return a.slice(0, 2) === b.slice(0, 2);
    case "executed":
      return isSameDate && (both((terms) => !isOnVenue(terms)) || Math.abs(Date.parse(a) - Date.parse(b)) <= 3_600_000);
    case "confirmed":
    case "clearedAt":
      return isSameDate;
    default:
      return a === b;
  }
}

/** Without its sign, in hundred-millionths. */
function units(figure: string): bigint {
  const [whole = "", fraction = ""] = figure.replace("-", "").split(".");
  return BigInt(whole + fraction.padEnd(8, "0"));
}

function isNear(a: bigint, b: bigint): boolean {
  return a > b ? 100n * (a - b) <= a : 100n * (b - a) <= b;
}
