import { reject, type Rejection } from "../../protocol/rejection.ts";
import { formatPrice, type Price } from "../../reference/decimal.ts";
import type { Listing } from "../state/listing.ts";
import type { Offer } from "../state/offer.ts";

/** A market maker's two sides in one book. A side that has been filled or has expired stays here, no longer live. */
export interface Quote {
  readonly bid: Offer;
  readonly ask: Offer;
}

export function liveSidesOf(quote: Quote | undefined): Offer[] {
  return quote === undefined ? [] : [quote.bid, quote.ask].filter(({ isLive }) => isLive);
}

export function checkUncrossed(bid: Price, ask: Price, listing: Listing): Rejection | undefined {
  if (listing.toTicks(bid) < listing.toTicks(ask)) return undefined;
  const relation = listing.isQuotedAsRate ? "is a yield, so it must be above" : "must be below";
  return reject("crossed-quote", "§21(5)", `The bid of ${formatPrice(bid)} ${relation} the ask of ${formatPrice(ask)}`);
}

/** §21(5): a quote on a benchmark is no wider than its group's spread. */
export function checkSpread(bid: Price, ask: Price, listing: Listing): Rejection | undefined {
  const { spreadTicks } = listing.group;
  const width = listing.toTicks(ask) - listing.toTicks(bid);
  if (!listing.instrument.benchmark || spreadTicks === null || width <= spreadTicks) return undefined;
  const limit = `${listing.code} is a benchmark in group ${listing.groupName}, so quote within ${spreadTicks}`;
  return reject(
    "spread-too-wide",
    "§21(5)",
    `${formatPrice(bid)} / ${formatPrice(ask)} is ${width} ticks wide. ${limit}`,
  );
}
