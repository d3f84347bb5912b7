import { reject, type Rejection } from "../../protocol/rejection.ts";
import { formatPrice, type Price, WHOLE } from "../../reference/decimal.ts";
import { priceBoundsOf } from "../../reference/instrument.ts";
import type { Listing } from "../state/listing.ts";
import type { Offer } from "../state/offer.ts";
import { checkLargest } from "./sizes.ts";

/** How far a price may be from `reference`: a percentage of it, or so many points of a rate. */
export function bandWidth(percent: Price, reference: Price, { isQuotedAsRate }: Listing): Price {
  return isQuotedAsRate ? percent : Math.floor((reference * percent) / WHOLE);
}

/** §21a(4): an offer priced beyond the collar is rejected. */
export function checkCollar(price: Price, listing: Listing): Rejection | undefined {
  const { referencePrice, controls } = listing;
  const bounds = priceBoundsOf(listing.instrument);
  const width = bandWidth(controls.collar, referencePrice, listing);
  const lowest = Math.max(referencePrice - width, bounds.lowest);
  const highest = Math.min(referencePrice + width, bounds.highest);
  if (price >= lowest && price <= highest) return undefined;
  const collar = `${formatPrice(controls.collar)} ${listing.isQuotedAsRate ? "points" : "%"} around ${formatPrice(referencePrice)}`;
  const message = `${formatPrice(price)} is beyond the collar of ${collar}. Price from ${formatPrice(lowest)} to ${formatPrice(highest)}`;
  return reject("outside-collar", "§21a(4)", message);
}

/** A suspended offer comes back only within the controls as they now stand. */
export function checkControlsOnResume({ status, size, price }: Offer, listing: Listing): Rejection | undefined {
  if (status === "active") return undefined;
  return checkLargest(size, listing) ?? checkCollar(listing.toPrice(price), listing);
}
