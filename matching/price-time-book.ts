import { Ladder } from "./ladder.ts";
import { admits, opposite, type Order, type Side } from "./order.ts";

/** Why matching ended: nothing left, nothing more within the limit, the owner's own order next, or on request. */
export type MatchEnd = "filled" | "limit" | "self-match" | "stopped";

/** Told of each fill once both sizes are reduced. The price is the resting order's. Return false to stop matching. */
export type FillListener<T> = (incoming: T, resting: T, size: number) => boolean;

export interface PriceLevel {
  readonly price: number;
  readonly size: number;
}

/** A limit order book: best price first, then earliest time. No operation's cost depends on a level's depth. */
export class PriceTimeBook<T extends Order = Order> {
  private readonly bids = new Ladder(-1);
  private readonly asks = new Ladder(1);
  private stamps = 0;

  /** Rests an order at the back of its level without matching it, so the book may end up crossed. */
  add(order: T): void {
    if (order.isResting) throw new RangeError("The order already rests in a book");
    if (!(order.size > 0)) throw new RangeError(`An order's size must be above zero, not ${order.size}`);
    this.ladder(order.side).append(order);
    order.stamp = ++this.stamps;
  }

  /** Takes an order out. Does nothing if it is not resting. */
  remove(order: T): void {
    if (order.level !== undefined) this.ladder(order.side).unlink(order, order.level);
  }

  /** Lowers an order's size. It keeps its time. */
  reduce(order: T, size: number): void {
    if (!(size > 0 && size <= order.size)) throw new RangeError(`Cannot reduce a size of ${order.size} to ${size}`);
    const before = order.shown;
    order.size = size;
    if (order.level !== undefined) order.level.shown += order.shown - before;
  }

  /** Trades some of a resting order's shown size. One with hidden size is topped up and loses its time. */
  fill(order: T, size: number): void {
    const left = order.size - size;
    if (left > 0 && order.shown === order.size) {
      this.reduce(order, left);
      return;
    }
    this.remove(order);
    order.size = left;
    if (left > 0) this.add(order);
  }

  /**
   * Trades an order that is not resting against the other side, up to its price, passing over any orders that are not
   * eligible. It does not rest what is left.
   */
  match(incoming: T, onFill: FillListener<T>, isEligible?: (resting: T) => boolean): MatchEnd {
    const side = opposite(incoming.side);
    while (incoming.size > 0) {
      const resting = this.first(side, isEligible);
      if (resting === undefined || !admits(incoming.side, incoming.price, resting.price)) return "limit";
      if (resting.owner === incoming.owner) return "self-match";
      const size = Math.min(incoming.size, resting.shown);
      incoming.size -= size;
      this.fill(resting, size);
      if (!onFill(incoming, resting, size)) return "stopped";
    }
    return "filled";
  }

  /** The order on a side that is next to trade. */
  first(side: Side, isEligible?: (resting: T) => boolean): T | undefined {
    if (isEligible === undefined) return this.ladder(side).best?.first as T | undefined;
    for (const order of this.resting(side)) if (isEligible(order)) return order;
    return undefined;
  }

  /** A side's orders, in the order in which they would trade. */
  *resting(side: Side): Generator<T> {
    const ladder = this.ladder(side);
    for (let level = ladder.best; level !== undefined; level = ladder.after(level)) {
      for (let order = level.first; order !== undefined; order = order.next) yield order as T;
    }
  }

  /** The shown size at a side's best prices, best first. */
  depth(side: Side, levels: number): PriceLevel[] {
    const ladder = this.ladder(side);
    const depth: PriceLevel[] = [];
    for (let level = ladder.best; level !== undefined && depth.length < levels; level = ladder.after(level)) {
      depth.push({ price: level.price, size: level.shown });
    }
    return depth;
  }

  /** Empties the book, and returns its orders earliest first. */
  clear(): T[] {
    const orders = [...this.drain("buy"), ...this.drain("sell")];
    return orders.sort((a, b) => a.stamp - b.stamp);
  }

  private *drain(side: Side): Generator<T> {
    for (let order = this.first(side); order !== undefined; order = this.first(side)) {
      this.remove(order);
      yield order;
    }
  }

  private ladder(side: Side): Ladder {
    return side === "buy" ? this.bids : this.asks;
  }
}
