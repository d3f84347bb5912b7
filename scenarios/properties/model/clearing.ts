import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import { formatMoney, parseMoney, type Size } from "../../../venue/reference/decimal.ts";
import { known } from "../../../venue/reference/guards.ts";
import { decodeInstrument } from "../../../venue/reference/instrument.ts";
import { sizesIn } from "../../../venue/reference/settings.ts";
import { fill, queueOf } from "./cash.ts";
import { controlsOf, endedFault, isBeyond } from "./controls.ts";
import { ruleOnListing } from "./listing.ts";
import { watchBestPrices } from "./mid.ts";
import { suspendMember } from "./participants.ts";
import { isStopped, type State } from "./state.ts";
import type { Member, Offer, Order, Security } from "./types.ts";

/** What the venue does about an event of a service. */
export function react(state: State, event: VenueEvent): void {
  if (event.type === "buy-in" || event.type === "buy-in.ordered") buyIn(state, event);
  if (event.type === "issue.status" && event.terms !== undefined) {
    const ruling = ruleOnListing(state, { type: "instrument.list", terms: decodeInstrument(event.terms) });
    if (typeof ruling === "function") ruling();
  }
  if (event.type !== "default") return;
  // Annex I §13.
  for (const member of state.members.values()) {
    if (member.code === event.participant || member.terms.clearingMember === event.participant)
      suspendMember(state, member, `${event.participant} is in default at the clearing house`);
  }
}

/** Annex I §12: it buys all that is owed, or nothing, and passes over the two sides' own offers. */
function buyIn(state: State, order: EventOf<"buy-in" | "buy-in.ordered">): void {
  const { type, trade, leg, late, injured, securities } = order;
  const result = {
    type: "buy-in.result",
    trade,
    leg,
    late,
    injured,
    byNotice: type === "buy-in.ordered" || undefined,
  } as const;
  const buyer = state.members.get(injured);
  const offersIn = (security: Security): Offer[] =>
    queueOf(security, "cash", "sell").filter(
      ({ owner }) => owner !== buyer && !("passedOver" in order ? order.passedOver : [late]).includes(owner.code),
    );
  const purchases = securities.map(({ instrument, size }) => ({
    security: known(state.securityNamed.get(instrument)),
    size,
  }));
  const canBuyAll =
    state.phases.cash === "open" &&
    new Set(purchases.map(({ security }) => security)).size === purchases.length &&
    purchases.every(({ security, size }) => canBuy(state, security, size, offersIn(security)));
  if (buyer === undefined || !canBuyAll) return state.expect(result);

  const orderIds = purchases.map(({ security, size }) =>
    buy(state, buyer, result.byNotice ? "CSD" : "CCP", security, size, offersIn),
  );
  let cost = 0n;
  for (const event of state.heard) {
    if (event.type === "trade" && event.buyer === injured && orderIds.includes(event.buyerOrderId ?? 0))
      cost += known(parseMoney(event.amount));
  }
  state.expect({ ...result, cost: formatMoney(cost) });
}

/** It never trips the breaker, so an offer that is too cheap stands in its way. */
function canBuy(state: State, security: Security, size: Size, offers: readonly Offer[]): boolean {
  const { lot } = sizesIn(state.settings, security.instrument.currency);
  if (isStopped(security, "cash") || endedFault(state, security) !== undefined || size % lot !== 0) return false;
  const { breaker } = controlsOf(state, security);
  const within = offers.filter(({ price }) => !isBeyond(security, price, breaker));
  return within[0] === offers[0] && within.reduce((sum, offer) => sum + offer.size, 0) >= size;
}

/** Returns the order's id. */
function buy(
  state: State,
  owner: Member,
  agent: string,
  listing: Security,
  size: Size,
  offersIn: (one: Security) => Offer[],
): number {
  const ticket = { ref: "buy-in", orderId: ++owner.lastOrderId, decidedBy: agent, executedBy: agent };
  const order: Order = { owner, ticket, listing, book: "cash", side: "buy", price: 0, size };
  while (order.size > 0) fill(state, listing, order, known(offersIn(listing)[0]));
  watchBestPrices(state, listing);
  return ticket.orderId;
}
