import { opposite, type Order, type Side } from "./order.ts";

/**
 * Whether one who takes `side` in the opening leg would deal at `rate`. The buyer of the securities lends the cash,
 * so its limit is the least that it will earn; the seller's is the most that it will pay.
 */
export function admitsRate(side: Side, limit: number, rate: number): boolean {
  return side === "buy" ? rate >= limit : rate <= limit;
}

/**
 * Repo offers for one security and pair of dates. An order's `price` is its rate. Offers never match each other: the
 * book only ranks them, the highest rate first among sellers and the lowest among buyers, then by time.
 */
export class RepoBook<T extends Order = Order> {
  private readonly sides: Record<Side, T[]> = { buy: [], sell: [] };

  get isEmpty(): boolean {
    return this.sides.buy.length === 0 && this.sides.sell.length === 0;
  }

  /** A side's offers, best first. */
  offers(side: Side): readonly T[] {
    return this.sides[side];
  }

  add(offer: T): void {
    const offers = this.sides[offer.side];
    const lastAsGood = offers.findLastIndex((other) => admitsRate(opposite(offer.side), offer.price, other.price));
    offers.splice(lastAsGood + 1, 0, offer);
  }

  remove(offer: T): void {
    const offers = this.sides[offer.side];
    const index = offers.indexOf(offer);
    if (index >= 0) offers.splice(index, 1);
  }

  /** The best offer for an order on `side`, if it is within the order's `limit`. */
  best(side: Side, limit: number): T | undefined {
    const offer = this.sides[opposite(side)][0];
    return offer !== undefined && admitsRate(side, limit, offer.price) ? offer : undefined;
  }
}
