import type { EventOf, EventType, VenueEvent } from "./events.ts";
import { SERVICES } from "./services/index.ts";
import { serviceThatPublishes, withFollowers } from "./services/routing.ts";
import type { Audience, Custodians } from "./services/service.ts";

// §31 and Annex M: who sees what. The operator sees every event whole, and an event that is not named here is its alone.

const NOBODY: Audience = [];

/** Published as they are. */
const PUBLIC = new Set<EventType>([
  ...SERVICES.flatMap(({ publicEvents = [] }) => publicEvents as EventType[]),
  ...(["phase", "book", "mid.book", "repo.book", "repo.price", "fixing", "daily.list"] as const),
  ...(["halted", "resumed", "controls", "hours", "holiday", "disruption", "eur.rate"] as const),
  ...(["instrument.listed", "instrument.delisted", "instrument.rate", "instrument.ratio", "publication"] as const),
]);

/** Annex O §4, §7 and §9(4). The other kinds are told only to the two sides. */
const PUBLIC_CANCELLATIONS = ["bilateral", "unilateral", "disruption"];

// Fields are listed in, so that a new one starts out private.
const PUBLIC_TRADE_FIELDS = [
  ...["type", "time", "trade", "book", "instrument", "basket", "price", "size", "settles", "amount", "currency"],
  ...["yield", "cleanPrice", "provisional", "aggressor", "kind", "rate", "end", "endAmount"],
];
const PUBLIC_CANCELLATION_FIELDS = ["type", "time", "trade", "kind", "instrument", "isin", "price", "tradeTime"];

const BUYERS_OWN = ["buyerRef", "buyerOrderId", "buyerDecidedBy", "buyerExecutedBy"];
const SELLERS_OWN = ["sellerRef", "sellerOrderId", "sellerDecidedBy", "sellerExecutedBy"];

const BOTH_SIDES_OWN = [...BUYERS_OWN, ...SELLERS_OWN];

/** Whose private streams carry an event. */
export function audienceOf(event: VenueEvent, custodians: Custodians): Audience {
  return withFollowers(event, partiesTo(event, custodians));
}

function partiesTo(event: VenueEvent, custodians: Custodians): Audience {
  switch (event.type) {
    case "book":
      return NOBODY;
    case "accepted":
    case "rejected":
    case "expired":
    case "offer.status":
    case "participant.status":
    case "duty":
    case "duty.status":
    case "exceptional":
    case "waiver":
    case "instrument":
    case "statistics":
    case "participants":
    case "fee":
    case "commission":
    case "fee.cancellation":
    case "fee.statement":
    case "certify":
      return [event.participant];
    case "trade":
    case "allocated":
    case "trade.cancelled":
    case "trade.corrected":
    case "cancel.referred":
    case "cancel.dismissed":
      return [event.buyer, event.seller];
    case "request":
    case "request.ended":
      return [event.from, event.to];
    case "forwarded":
      return [event.to];
    case "refused":
      return [event.participant, event.by];
    case "message":
      return [event.participant, event.custodian];
    case "buy-in.result":
      return [event.late, event.injured];
    default:
      return serviceThatPublishes(event.type)?.audienceOf(event, custodians) ?? NOBODY;
  }
}

/** An event as one of its audience sees it. */
export function privateView(event: VenueEvent, participant: string): VenueEvent {
  switch (event.type) {
    case "trade":
      return omit(
        event,
        participant === event.buyer ? SELLERS_OWN : participant === event.seller ? BUYERS_OWN : BOTH_SIDES_OWN,
      );
    case "request":
      if (participant === event.to) return omit(event, ["ref"]);
      return omit(event, event.anonymous ? ["offer", "to"] : ["offer"]);
    case "request.ended":
      return omit(event, ["from", "to"]);
    default:
      return event;
  }
}

/** An event as the market stream carries it, if it does. */
export function publicView(event: VenueEvent): VenueEvent | undefined {
  switch (event.type) {
    case "trade":
      return pick(event, PUBLIC_TRADE_FIELDS);
    case "trade.cancelled":
      return PUBLIC_CANCELLATIONS.includes(event.kind) ? pick(event, PUBLIC_CANCELLATION_FIELDS) : undefined;
    case "exceptional":
      return event.participant === undefined ? event : undefined;
    default:
      return PUBLIC.has(event.type) ? event : undefined;
  }
}

function omit<Event extends EventOf<"trade" | "request" | "request.ended">>(
  event: Event,
  keys: readonly string[],
): Event {
  return pick(
    event,
    Object.keys(event).filter((key) => !keys.includes(key)),
  );
}

function pick<Event extends VenueEvent>(event: Event, keys: readonly string[]): Event {
  const view: Partial<Event> = {};
  for (const key of keys as (keyof Event)[]) if (event[key] !== undefined) view[key] = event[key];
  return view as Event;
}
