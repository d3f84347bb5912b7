import type { Calendar } from "../reference/calendar.ts";
import { known } from "../reference/guards.ts";
import { CLEARING_HOUSE_LEI } from "../reference/identifiers.ts";
import { formatDay } from "../reference/time.ts";
import type { EventOf, Untimed } from "./events.ts";
import { dayOfDate } from "./wire.ts";

export type Instruction = Untimed<EventOf<"instruction">>;
export type Leg = Instruction["leg"];

export const PLACE_BICS = { KDPW: "KDPWPLPW", NBP: "NBPLPLPW" };

/** For the side that first delivers the securities, and then for the other. */
const REPO_CODES = { classic: ["REPU", "RVPO"], "buy-sell-back": ["SBBK", "BSBK"] } as const;

/** A trade as it goes to clearing: as it was made, with any allocation and corrections since. */
export type ClearingTerms = EventOf<"trade"> & {
  readonly securities?: EventOf<"allocated">["securities"] | undefined;
  /** How many times it has been corrected. */
  readonly revision?: number;
};

export function amended(terms: ClearingTerms, change: EventOf<"allocated" | "trade.corrected">): ClearingTerms {
  const { amount, endAmount, securities } = change;
  if (change.type === "allocated") return { ...terms, amount, endAmount, securities };
  const { size, settles, end } = change;
  return { ...terms, size, settles, amount, end, endAmount, securities, revision: (terms.revision ?? 0) + 1 };
}

/** Annex I §10(2): a date that has become a holiday moves to the next business day. The same object if none has. */
export function offHolidays<Terms extends { readonly settles: string; readonly end?: string | undefined }>(
  terms: Terms,
  calendar: Calendar,
): Terms {
  const moved = (date: string): string => formatDay(calendar.following(dayOfDate(date)));
  const [settles, end] = [moved(terms.settles), terms.end && moved(terms.end)];
  if (settles === terms.settles && end === terms.end) return terms;
  return end === undefined ? { ...terms, settles } : { ...terms, settles, end };
}

/** ISO 20022's code for a leg, as one of its sides sees it. */
export function transactionTypeOf(kind: ClearingTerms["kind"], leg: Leg, receives: boolean): string {
  return kind === undefined ? "TRAD" : REPO_CODES[kind][receives === (leg === "closing") ? 0 : 1];
}

export function awaitsAllocation({ basket, securities }: ClearingTerms): boolean {
  return basket !== undefined && securities === undefined;
}

/** What settles a trade directly between its sides: one delivery for each leg and security. */
export function instructionsFor(terms: ClearingTerms, place: Instruction["place"]): Instruction[] {
  const { trade, currency, end, securities, revision } = terms;
  const [buyer, seller] = [known(terms.buyer), known(terms.seller)];
  const forLeg = (leg: Leg, settles: string, deliverer: string, receiver: string): Instruction[] =>
    (securities ?? [terms]).map(({ instrument, size, amount, endAmount }, index) => ({
      type: "instruction",
      instruction: `${trade}${securities ? `.${index + 1}` : ""}${revision ? `r${revision}` : ""}-${leg}`,
      trade,
      leg,
      instrument,
      size,
      amount: leg === "closing" ? known(endAmount) : amount,
      currency,
      settles,
      deliverer,
      receiver,
      place,
    }));
  if (end === undefined) return forLeg("cash", terms.settles, seller, buyer);
  return [...forLeg("opening", terms.settles, seller, buyer), ...forLeg("closing", end, buyer, seller)];
}

export function isGuaranteed({ account }: Instruction): boolean {
  return account !== undefined;
}

/** Novation makes two repos of one, each with an identifier that both of its sides use. `side` is then the member's. */
export function repoUti(reference: string, side: "buy" | "sell" | undefined, takeovers = 0): string {
  return (
    CLEARING_HOUSE_LEI + reference + (side?.charAt(0).toUpperCase() ?? "") + (takeovers > 0 ? String(takeovers) : "")
  );
}
