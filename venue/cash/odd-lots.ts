import { admits, opposite } from "../../matching/index.ts";
import type { Verdict } from "../core/context.ts";
import type { Floor } from "../core/floor.ts";
import type { Listing } from "../core/listing.ts";
import { expireRest, type ExpiryReason, type Offer } from "../core/offer.ts";
import type { Request } from "../core/requests.ts";
import { checkNotHalted } from "../oversight/halts.ts";
import type { Size } from "../reference/decimal.ts";
import { SECOND_MS } from "../reference/time.ts";
import type { CashBook } from "./cash-book.ts";

/** Annex C I.4. */
export function isOddLot(size: Size, listing: Listing, { settings }: Floor): boolean {
  return size === settings.cash.oddLot && listing.instrument.currency === "PLN" && size < listing.sizes.cash;
}

/** §25(4): an odd lot is for the owner of the first offer within its limit to accept or refuse. */
export function requestOddLot(floor: Floor, book: CashBook, order: Offer): void {
  const { clock, settings, requests } = floor;
  const { listing } = book;
  const { side, size, ref } = order;
  const expire = (reason: ExpiryReason = "unfilled"): void => expireRest(floor, order, listing.code, size, reason);

  const offer = book.orders.first(opposite(side));
  if (offer === undefined || !admits(side, order.price, offer.price)) return expire();
  if (offer.owner === order.owner) return expire("self-match");

  const { price } = offer;
  const giveUp = (request: Request, step: "refuse" | "lapse"): void => {
    request.end(step);
    expire();
  };
  const accept = (request: Request): Verdict =>
    checkNotHalted(listing) ??
    (() => {
      request.end("accept");
      if (offer.isResting && offer.price === price && offer.shown >= size) {
        book.transact(() => book.takeFrom(offer, order, size));
      } else expire();
    });

  requests.open({
    from: order.owner,
    to: offer.owner,
    until: Math.min(clock.now + settings.cash.oddLotSeconds * SECOND_MS, clock.todayAt(settings.cash.close)),
    details: {
      kind: "odd-lot",
      ...{
        anonymous: true,
        instrument: listing.code,
        side,
        price: listing.formatTicks(price),
        size,
        ref,
        offer: offer.ref,
      },
    },
    answer: (request, answer) => (answer.accept ? accept(request) : () => giveUp(request, "refuse")),
    onSilence: (request) => giveUp(request, "lapse"),
  });
}
