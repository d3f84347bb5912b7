import type { EventOf } from "../../protocol/events.ts";
import { formatMoney, type Money, type Size, total } from "../../reference/decimal.ts";
import { CLEARING_HOUSE, DEPOSITORY } from "../../reference/participant.ts";
import type { CashMarket } from "../cash/cash-market.ts";
import { bandWidth } from "../oversight/collar.ts";
import type { Uses } from "../parts.ts";
import type { Ticket } from "../state/member.ts";
import { Offer } from "../state/offer.ts";

type Order = EventOf<"buy-in" | "buy-in.ordered">;

/**
 * Annex I §12: buys in the cash book, for the injured side, all that the late side owes it, or else nothing. Neither side's own
 * offers count, and nor does one whose price would trip the circuit breaker.
 */
export function buyIn(parts: Uses<"markets">, order: Order): void {
  const { trade, leg, late, injured } = order;
  const { clock, emit } = parts.state;
  const cost = buyAll(parts, order);
  const result = { trade, leg, late, injured, cost: cost === undefined ? undefined : formatMoney(cost) };
  emit({ type: "buy-in.result", time: clock.text, ...result, byNotice: order.type === "buy-in.ordered" || undefined });
}

function buyAll({ state, markets }: Uses<"markets">, order: Order): Money | undefined {
  const { type, injured, securities } = order;
  const passedOver = order.type === "buy-in" ? [order.late] : order.passedOver;
  const buyer = state.members.traders.find(({ code }) => code === injured);
  if (buyer === undefined || state.phases.cash !== "open") return undefined;
  const isEligible = ({ owner }: Offer): boolean => owner !== buyer && !passedOver.includes(owner.code);
  const purchases = securities.flatMap(({ instrument, size }) => {
    const listing = state.listings.find(instrument);
    const market = listing && markets.cash.of(listing);
    return market && size % listing.sizes.lot === 0 && sizeOnOffer(market, isEligible) >= size
      ? [{ market, size }]
      : [];
  });
  if (new Set(purchases.map(({ market }) => market)).size < securities.length) return undefined;
  const agent = type === "buy-in" ? CLEARING_HOUSE : DEPOSITORY;
  const ticket = { ref: "buy-in", decidedBy: agent, executedBy: agent };
  const orderIds = purchases.map(({ market, size }) =>
    buy(market, buyer.issue(buyer.ticketFor(ticket)), size, isEligible),
  );
  const trades = [...state.trades.since(state.clock.now)].filter(
    (one) => one.buyer === buyer && orderIds.includes(one.terms.buyerOrderId ?? 0),
  );
  return total(trades.map(({ amount }) => amount));
}

function buy(market: CashMarket, ticket: Ticket, size: Size, isEligible: (offer: Offer) => boolean): number {
  const order = new Offer(market, { ticket, side: "buy" }, breakerBandOf(market).dearest, size);
  market.book.transact(() => market.book.take(order, isEligible));
  return ticket.orderId;
}

function sizeOnOffer(market: CashMarket, isEligible: (offer: Offer) => boolean): Size {
  const { orders, listing } = market.book;
  if (!market.tradingStatus.isTrading || listing.hasStoppedTrading) return 0;
  const offers = [...orders.resting("sell")].filter(isEligible);
  const { cheapest, dearest } = breakerBandOf(market);
  if (offers.some(({ price }) => price < cheapest)) return 0;
  return offers.filter(({ price }) => price <= dearest).reduce((sum, { size }) => sum + size, 0);
}

/** In ticks, of which more is dearer however the security is quoted. */
function breakerBandOf({ book: { listing } }: CashMarket): { cheapest: number; dearest: number } {
  const { referencePrice, controls } = listing;
  const width = bandWidth(controls.breaker, referencePrice, listing);
  const edges = [referencePrice - width, referencePrice + width].map((price) => listing.toTicks(price));
  return { cheapest: Math.min(...edges), dearest: Math.floor(Math.max(...edges)) };
}
