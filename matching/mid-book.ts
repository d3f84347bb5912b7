import { admits, type Order } from "./order.ts";

/** Told of each fill once both sizes are reduced. Return false to stop matching. */
export type MidFillListener<T> = (later: T, earlier: T, size: number) => boolean;

/**
 * A book whose price comes from elsewhere. An order's `price` is its limit, and among those that admit the given
 * price the earliest trades first. An owner's own orders are skipped.
 */
export class MidBook<T extends Order = Order> {
  private readonly resting = new Set<T>();

  get isEmpty(): boolean {
    return this.resting.size === 0;
  }

  /** The resting orders, earliest first. */
  get orders(): Iterable<T> {
    return this.resting;
  }

  add(order: T): void {
    this.resting.add(order);
  }

  remove(order: T): void {
    this.resting.delete(order);
  }

  /**
   * Trades an order against the earlier ones at `price`, in fills of at least `minimum`. Filled orders leave the book.
   * Returns false if the listener stopped it.
   */
  match(order: T, price: number, minimum: number, onFill: MidFillListener<T>): boolean {
    if (!admits(order.side, order.price, price)) return true;
    for (const earlier of this.resting) {
      if (earlier === order || order.size < minimum || order.size === 0) break;
      if (earlier.side === order.side || earlier.owner === order.owner) continue;
      if (earlier.size < minimum || !admits(earlier.side, earlier.price, price)) continue;
      const size = Math.min(order.size, earlier.size);
      this.fill(order, size);
      this.fill(earlier, size);
      if (!onFill(order, earlier, size)) return false;
    }
    return true;
  }

  /** Trades the resting orders against each other at `price`, as if each arrived again in its turn. */
  uncross(price: number, minimum: number, onFill: MidFillListener<T>): void {
    const willing = [...this.resting].filter((order) => admits(order.side, order.price, price));
    if (willing.every((order) => order.side === willing[0]?.side)) return;
    for (const order of willing) {
      if (this.resting.has(order) && !this.match(order, price, minimum, onFill)) return;
    }
  }

  private fill(order: T, size: number): void {
    order.size -= size;
    if (order.size === 0) this.remove(order);
  }
}
