import { NO_EFFECT, type Verdict } from "./core/context.ts";
import type { Listing } from "./core/listing.ts";
import type { Member } from "./core/member.ts";
import type { Exchange } from "./exchange.ts";
import type { Decoded, Label } from "./protocol/commands.ts";
import { reject, type Rejection } from "./protocol/rejection.ts";
import { quote } from "./reference/input-error.ts";

type MarketCommand = Exclude<Decoded, { type: "clock.advance" }>;

/** Hands a command to the part of the venue that it is for. */
export function dispatch(exchange: Exchange, member: Member, command: MarketCommand): Verdict {
  const { listings, requests } = exchange.floor;
  if ("instrument" in command) {
    const listing = listings.find(command.instrument);
    return listing === undefined
      ? listings.rejectUnknown(command.instrument)
      : onInstrument(exchange, member, listing, command);
  }
  switch (command.type) {
    case "answer":
      return requests.answer(member, command);
    case "cancel.request":
      return exchange.cancellations.request(member, command);
    default:
      return onOffer(exchange, member, command);
  }
}

function onInstrument(
  { cash, mid, repo, repoPrices }: Exchange,
  member: Member,
  listing: Listing,
  command: Extract<Decoded, { instrument: string }>,
): Verdict {
  switch (command.type) {
    case "quote":
      return cash.of(listing).quote(member, command);
    case "quote.suspend":
      return cash.of(listing).suspendQuote(member);
    case "quote.resume":
      return cash.of(listing).resumeQuote(member);
    case "offer":
      return cash.of(listing).offer(member, command);
    case "order":
      return cash.of(listing).order(member, command);
    case "mid.offer":
      return mid.of(listing).offer(member, command);
    case "mid.order":
      return mid.of(listing).order(member, command);
    case "repo.offer":
      return repo.offer(member, listing, command);
    case "repo.order":
      return repo.order(member, listing, command);
    case "repo.price":
      return repoPrices.feed(listing, command.price);
  }
}

function onOffer(exchange: Exchange, member: Member, command: Extract<Decoded, { offer: Label }>): Verdict {
  const offer = member.offer(command.offer);
  if (offer === undefined) return rejectUnknownOffer(exchange, member, command.offer);
  const { desk, status } = offer;
  switch (command.type) {
    case "offer.amend":
      return desk.amend(offer, command);
    case "offer.suspend":
      return status === "suspended" ? NO_EFFECT : () => desk.withdraw(offer, "suspended");
    case "offer.resume":
      return desk.checkResume(offer) ?? (status === "active" ? NO_EFFECT : () => desk.resume(offer));
    case "offer.cancel":
      return () => desk.withdraw(offer, "cancelled");
  }
}

function rejectUnknownOffer(exchange: Exchange, member: Member, ref: Label): Rejection {
  if (exchange.quoteSidesOf(member).some((side) => side.ref !== undefined && String(side.ref) === String(ref))) {
    const message = `${quote(ref)} is a quote, which cannot be cancelled. Use quote, quote.suspend or quote.resume`;
    return reject("not-permitted", "§21(3)", message);
  }
  return reject(
    "unknown-offer",
    "§21(3)",
    `You have no live offer ${quote(ref)}. It may have traded, expired or been cancelled`,
  );
}
