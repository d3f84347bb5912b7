import { CLEARING_HOUSE, DEPOSITORY } from "../reference/participant.ts";
import type { EventOf, VenueEvent } from "./events.ts";

// §31 and Annex M: who sees what. The operator sees every event whole.

const NOBODY: readonly string[] = [];

/** Whose private streams carry an event. */
export function audienceOf(event: VenueEvent): readonly (string | undefined)[] {
  switch (event.type) {
    case "accepted":
    case "rejected":
    case "expired":
    case "offer.status":
    case "duty":
      return [event.participant];
    case "trade":
      return [event.buyer, event.seller, event.clearedBy === "ccp" ? CLEARING_HOUSE : undefined];
    case "trade.cancelled":
    case "cleared":
      return [event.buyer, event.seller, CLEARING_HOUSE];
    case "request":
    case "request.ended":
      return [event.from, event.to];
    case "instruction":
    case "instruction.withdrawn":
      return [...new Set([event.deliverer, event.receiver, CLEARING_HOUSE, DEPOSITORY])];
    case "settled":
    case "settlement.failed":
    case "balance":
      return [...new Set([event.participant, CLEARING_HOUSE, DEPOSITORY])];
    case "settlement.batch":
      return [DEPOSITORY];
    case "book":
    case "mid.book":
    case "repo.book":
    case "repo.price":
    case "phase":
    case "halted":
    case "resumed":
      return NOBODY;
  }
}

/** An event as one of its audience sees it. */
export function privateView(event: VenueEvent, participant: string): VenueEvent {
  switch (event.type) {
    case "trade":
      if (participant === event.buyer) return omit(event, "sellerRef");
      return participant === event.seller ? omit(event, "buyerRef") : omit(event, "buyerRef", "sellerRef");
    case "request":
      if (participant === event.to) return omit(event, "ref");
      return event.anonymous ? omit(event, "offer", "to") : omit(event, "offer");
    case "request.ended":
      return omit(event, "from", "to");
    default:
      return event;
  }
}

const PUBLIC_TRADE_FIELDS = [
  ...["type", "time", "trade", "book", "instrument", "price", "size", "settles", "amount", "currency", "yield"],
  ...["aggressor", "kind", "rate", "end", "endAmount"],
];
const PUBLIC_CANCELLATION_FIELDS = ["type", "time", "trade", "kind", "instrument", "isin", "price", "tradeTime"];

/** An event as the market stream carries it, if it does. Fields are listed in, so that a new one starts out private. */
export function publicView(event: VenueEvent): VenueEvent | undefined {
  switch (event.type) {
    case "trade":
      return pick(event, PUBLIC_TRADE_FIELDS);
    case "trade.cancelled":
      return pick(event, PUBLIC_CANCELLATION_FIELDS);
    case "book":
    case "mid.book":
    case "repo.book":
    case "repo.price":
    case "phase":
    case "halted":
    case "resumed":
      return event;
    default:
      return undefined;
  }
}

function omit<Event extends EventOf<"trade" | "request" | "request.ended">>(
  event: Event,
  ...keys: (keyof Event)[]
): Event {
  return pick(
    event,
    Object.keys(event).filter((key) => !keys.includes(key as keyof Event)),
  );
}

function pick<Event extends VenueEvent>(event: Event, keys: readonly string[]): Event {
  const view: Partial<Event> = {};
  for (const key of keys as (keyof Event)[]) if (event[key] !== undefined) view[key] = event[key];
  return view as Event;
}
