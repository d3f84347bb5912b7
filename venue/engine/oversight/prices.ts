import { PROTOCOL, reject, type Rejection } from "../../protocol/rejection.ts";
import { formatPrice, type Price } from "../../reference/decimal.ts";
import { priceBoundsOf } from "../../reference/instrument.ts";
import type { Listing } from "../state/listing.ts";

/** Only a price that is a rate can be zero or less. */
export function checkPositive(price: Price, { isQuotedAsRate, code }: Listing): Rejection | undefined {
  if (isQuotedAsRate || price > 0) return undefined;
  return reject(
    "bad-message",
    PROTOCOL,
    `price: ${code} is priced in percent of nominal, above 0, not ${formatPrice(price)}`,
  );
}

export function checkTick(price: Price, tick: Price, rule = "Annex G §3"): Rejection | undefined {
  if (price % tick === 0) return undefined;
  const below = Math.floor(price / tick) * tick;
  const nearest = `${formatPrice(below)} or ${formatPrice(below + tick)}`;
  return reject("off-tick", rule, `${formatPrice(price)} is not a multiple of ${formatPrice(tick)}. Use ${nearest}`);
}

/** For a price that no tick or collar applies to. */
export function checkPriceBounds(price: Price, { instrument }: Listing): Rejection | undefined {
  const { lowest, highest } = priceBoundsOf(instrument);
  if (Number.isInteger(price) && price >= lowest && price <= highest) return undefined;
  const range = `from ${formatPrice(lowest)} to ${formatPrice(highest)}, with up to 4 places`;
  return reject("bad-message", PROTOCOL, `price: must be ${range}, not ${formatPrice(price)}`);
}

/** A deal has no collar, but its amount must still make sense. A price between two ticks is left to {@link checkTick}. */
export function checkDealPrice(price: Price, listing: Listing): Rejection | undefined {
  return checkPriceBounds(Math.ceil(price), listing);
}
