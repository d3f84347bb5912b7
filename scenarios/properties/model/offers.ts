import type { Label } from "../../../venue/protocol/command-parts.ts";
import type { EventOf } from "../../../venue/protocol/events.ts";
import { formatPrice, type Price, type Size } from "../../../venue/reference/decimal.ts";
import { type Day, dayOf, formatDay, partsOf } from "../../../venue/reference/time.ts";
import { isSecurity, type State } from "./state.ts";
import { watchTrade } from "./surveillance.ts";
import type { Listing, Member, Offer, Order, RepoTerms, Side, Ticket } from "./types.ts";

export type ExpiryReason = EventOf<"expired">["reason"];

export function opposite(side: Side): Side {
  return side === "buy" ? "sell" : "buy";
}

/** §21e: what the owner's next order will be known by. */
export function ticketFor(
  { code, terms: { shortCode = code }, lastOrderId }: Member,
  { ref, decidedBy = shortCode, executedBy = shortCode }: Partial<Ticket>,
): Ticket {
  return { ref, orderId: lastOrderId + 1, decidedBy, executedBy };
}

export function touch(state: State, listing: Listing): void {
  if (isSecurity(listing)) state.touched.add(listing);
}

/** Its owner is to be told how it stands. */
export function report(state: State, offer: Offer): void {
  state.changed.add(offer);
  touch(state, offer.listing);
}

/** A live offer that is not yet in its book. */
export function addOffer(order: Order, show?: Size, isQuote = false): Offer {
  const { owner, ticket, listing, book, side, price, size, repo } = order;
  const offer: Offer = {
    owner,
    ticket,
    listing,
    book,
    side,
    price,
    size,
    repo,
    isQuote,
    show,
    isActive: false,
    ended: undefined,
    turn: 0,
    offerId: undefined,
    isNamed: false,
  };
  listing.offers.push(offer);
  if (book === "institutional") owner.hasQuoted = true;
  return offer;
}

export function hasLabel({ ticket: { ref } }: Offer, label: Label): boolean {
  return ref !== undefined && String(ref) === String(label);
}

export function findOffer(state: State, owner: Member, ref: Label): Offer | undefined {
  const isIt = (offer: Offer): boolean => offer.owner === owner && !offer.isQuote && hasLabel(offer, ref);
  return state.listings.find(({ offers }) => offers.some(isIt))?.offers.find(isIt);
}

export function offersWhere(state: State, test: (offer: Offer) => boolean): Offer[] {
  return state.listings.flatMap(({ offers }) => offers.filter(test));
}

/** Puts it at the back of its price level. */
export function rest(state: State, offer: Offer): void {
  offer.isActive = true;
  offer.turn = ++state.turns;
  report(state, offer);
}

export function suspend(state: State, offer: Offer): void {
  if (offer.isActive) report(state, offer);
  offer.isActive = false;
}

function isLive(order: Order): order is Offer {
  return "ended" in order && order.ended === undefined;
}

export function remove(state: State, order: Order, status: Offer["ended"]): void {
  if (!isLive(order)) return;
  order.listing.offers = order.listing.offers.filter((offer) => offer !== order);
  order.ended = status;
  order.isActive = false;
  report(state, order);
}

/** Ends an order or an offer, and reports whatever was left of it. */
export function expire(state: State, order: Order, reason: ExpiryReason): void {
  const { owner, listing, side, size } = order;
  if (size === 0) return;
  const { ref, orderId } = order.ticket;
  state.expect({
    type: "expired",
    participant: owner.code,
    ref,
    orderId,
    instrument: listing.code,
    side,
    size,
    reason,
  });
  remove(state, order, "expired");
}

/** Annex I §2. */
export function clearerOf({ instrument }: Listing, repo: RepoTerms | undefined): "venue" | "ccp" {
  return instrument?.kind === "bill" || repo?.kind === "buy-sell-back" ? "venue" : "ccp";
}

/** Annex I §10(2): when a cash trade of today settles. */
export function cashSettlementOf({ today, settlement, settings }: State): number {
  return settlement.following(settlement.shift(today, settings.settlement.cycleDays));
}

/** PR03/06: the trade's number in its day, `R` for a repo, the year and the day of the year. */
function referenceOf(day: Day, number: number): string {
  const { year } = partsOf(day);
  return `${String(number).padStart(6, "0")}00R00${String(year).slice(2)}${String(day - dayOf(year, 1, 1) + 1).padStart(3, "0")}`;
}

/** §27. For a repo, `price` is the rate. */
export function trade(state: State, taker: Order, maker: Order, price: Price, size: Size): void {
  const { book, listing, repo } = taker;
  const [buy, sell] = taker.side === "buy" ? [taker, maker] : [maker, taker];
  const isReported = repo?.kind === "classic" && listing.instrument?.kind !== "bill" && !state.isFirstRevision;
  state.madeToday = { day: state.today, trades: state.madeToday.day === state.today ? state.madeToday.trades + 1 : 1 };
  state.expect({
    type: "trade",
    book,
    instrument: listing.code,
    basket: isSecurity(listing) ? undefined : listing.code,
    price: repo ? undefined : formatPrice(price),
    size,
    buyer: buy.owner.code,
    seller: sell.owner.code,
    settles: formatDay(repo?.start ?? cashSettlementOf(state)),
    currency: listing.instrument?.currency ?? state.settings.conventions.currency,
    aggressor: taker.side,
    kind: repo?.kind,
    reference: isReported ? referenceOf(state.today, state.madeToday.trades) : undefined,
    rate: repo && formatPrice(price),
    end: repo && formatDay(repo.end),
    clearedBy: clearerOf(listing, repo),
    buyerRef: buy.ticket.ref,
    buyerOrderId: buy.ticket.orderId,
    buyerDecidedBy: buy.ticket.decidedBy,
    buyerExecutedBy: buy.ticket.executedBy,
    sellerRef: sell.ticket.ref,
    sellerOrderId: sell.ticket.orderId,
    sellerDecidedBy: sell.ticket.decidedBy,
    sellerExecutedBy: sell.ticket.executedBy,
  });
  if (repo === undefined && isSecurity(listing)) watchTrade(state, listing, taker, maker);
  for (const order of [taker, maker]) {
    order.size -= size;
    if (order.size === 0) remove(state, order, "filled");
    else if (isLive(order)) report(state, order);
  }
}

export function byTurn(one: Offer, other: Offer): number {
  return one.turn - other.turn;
}
