import { admits, opposite } from "../../../matching/index.ts";
import type { Size } from "../../reference/decimal.ts";
import { SECOND_MS } from "../../reference/time.ts";
import type { Listing } from "../state/listing.ts";
import { expireRest } from "../state/offer-events.ts";
import type { ExpiryReason, Offer } from "../state/offer.ts";
import type { SharedState } from "../state/shared-state.ts";
import type { CashBook } from "./cash-book.ts";

/** Annex C I.4. */
export function isOddLot(size: Size, listing: Listing, { settings }: SharedState): boolean {
  return (
    size === settings.cash.oddLot && listing.currency === settings.conventions.currency && size < listing.sizes.cash
  );
}

/** §25(4): an odd lot is for the owner of the first offer within its limit to accept or refuse. */
export function requestOddLot(state: SharedState, book: CashBook, order: Offer): void {
  const { clock, settings, hours, requests } = state;
  const { listing } = book;
  const { side, size } = order;
  const expire = (reason: ExpiryReason = "unfilled"): void => expireRest(state, order, listing.code, size, reason);

  const offer = book.orders.first(opposite(side));
  if (offer === undefined || !admits(side, order.price, offer.price)) return expire();
  if (offer.owner === order.owner) return expire("self-match");

  const { price } = offer;
  requests.open({
    from: order.owner,
    to: offer.owner,
    until: clock.now + settings.cash.oddLotSeconds * SECOND_MS,
    cutOff: clock.todayAt(hours.cash.close),
    tradingStatus: listing.cashStatus,
    details: {
      kind: "odd-lot",
      ...{ anonymous: true, instrument: listing.code, side, price: listing.formatTicks(price), size },
      ...{ ref: order.ticket.ref, offer: offer.ticket.ref },
    },
    checkEligible: () => listing.checkStillTrades(),
    checkAnswer: ({ accept }) => (accept ? listing.cashStatus.check() : undefined),
    onEnd: (step) => {
      const stillRests = offer.isResting && offer.price === price && offer.shown >= size;
      if (step === "accept" && stillRests) book.transact(() => book.takeFrom(offer, order, size));
      else expire();
    },
  });
}
