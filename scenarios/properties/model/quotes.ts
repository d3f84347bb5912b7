import type { Decoded } from "../../../venue/protocol/commands.ts";
import { enterCash, forgetShow } from "./cash.ts";
import { firstFault, isTooWide, signFault, standingFault } from "./controls.ts";
import { keepsTime, resumptionFault, termsFault } from "./entries.ts";
import { addOffer, report, suspend, ticketFor } from "./offers.ts";
import type { State } from "./state.ts";
import type { Book, Member, Offer, Ruling, Security } from "./types.ts";

/** What is left of a market maker's quote, the bid first. */
export function quoteOf(security: Security, owner: Member, book: Book): Offer[] {
  const sides = security.offers.filter((one) => one.isQuote && one.owner === owner && one.book === book);
  return sides[0]?.side === "sell" ? sides.reverse() : sides;
}

/** §21(2) to (5): a quote replaces the one before, and each side keeps or loses its time by itself. */
export function ruleOnQuote(state: State, owner: Member, command: Decoded<"quote">): Ruling {
  const { bid, ask, segment: book = "cash" as const } = command;
  const security = state.securityNamed.get(command.instrument);
  if (security === undefined) return "unknown-instrument under §18(1)";
  const hasLimit = security.instrument.benchmark && !state.settings.cash.admitWideQuotes;
  const fault =
    signFault(security, Math.min(bid.price, ask.price)) ??
    standingFault(state, security, book, "offer") ??
    firstFault(
      termsFault(state, security, book, bid),
      termsFault(state, security, book, ask),
      security.direction * (ask.price - bid.price) <= 0 ? "crossed-quote under §21(5)" : undefined,
      hasLimit && isTooWide(state, security, bid.price, ask.price) ? "spread-too-wide under §21(5)" : undefined,
    );
  if (fault !== undefined) return fault;

  const ticket = ticketFor(owner, command);
  return () => {
    const before = quoteOf(security, owner, book);
    const entering: Offer[] = [];
    for (const side of ["buy", "sell"] as const) {
      const terms = side === "buy" ? bid : ask;
      const old = before.find((offer) => offer.side === side);
      if (old?.isActive === true && keepsTime(old, terms)) {
        old.size = terms.size;
        forgetShow(old);
        report(state, old);
        continue;
      }
      const { price, size, show } = terms;
      const offer = old ?? addOffer({ owner, ticket, listing: security, book, side, price, size }, show, true);
      entering.push(Object.assign(offer, { price, size, show, isActive: false }));
    }
    for (const offer of before) offer.ticket = ticket;
    for (const offer of entering) enterCash(state, security, offer);
  };
}

/** §21(3). */
export function ruleOnQuoteChange(
  state: State,
  owner: Member,
  command: Decoded<"quote.suspend" | "quote.resume">,
): Ruling {
  const book = command.segment ?? "cash";
  const security = state.securityNamed.get(command.instrument);
  if (security === undefined) return "unknown-instrument under §18(1)";
  const sides = quoteOf(security, owner, book);
  if (sides.length === 0) return "unknown-offer under §21(3)";
  if (command.type === "quote.suspend") return () => sides.forEach((offer) => suspend(state, offer));

  const suspended = sides.filter(({ isActive }) => !isActive);
  const faults = suspended.map((offer) => resumptionFault(state, security, offer));
  return (
    standingFault(state, security, book, "offer") ??
    (state.isFirstRevision ? faults.find(Boolean) : firstFault(...faults)) ??
    (() => suspended.forEach((offer) => enterCash(state, security, offer)))
  );
}
