import { type Queue, type Queued, sidesAmong } from "./queue.ts";

/** A cash trade whose seller has not delivered by the end of its settlement date. */
export interface LateTrade {
  readonly trade: number;
  readonly late: string;
  readonly injured: string;
  /** The seller's instruction. */
  readonly queued: Queued;
}

export function lateTradeOf(queue: Queue, trade: number): LateTrade | undefined {
  const all = queue.ofTrade(trade);
  const sides = all.some(({ terms }) => terms.reverses !== undefined) ? undefined : sidesAmong(all);
  if (sides === undefined || sides.seller.lateSide !== sides.seller.terms.deliverer) return undefined;
  return { trade, late: sides.seller.terms.deliverer, injured: sides.buyer.terms.receiver, queued: sides.seller };
}

/** Oldest first. */
export function lateTradesIn(queue: Queue): LateTrade[] {
  return [...new Set(queue.all.map(({ terms }) => terms.trade))].flatMap((trade) => lateTradeOf(queue, trade) ?? []);
}

/**
 * §4.1.3 of Singapore's market practice: `first`, then the late trades in its security that its seller waits for (`up`)
 * or that wait for its buyer (`down`), and so on. Upwards it takes the oldest that fit whole into each trade's size.
 */
export function chainFrom(
  all: readonly LateTrade[],
  first: LateTrade,
  way: "up" | "down",
  taken: ReadonlySet<number> = new Set(),
): LateTrade[] {
  const { instrument } = first.queued.terms;
  const others = new Set(
    all.filter(
      ({ trade, queued }) => trade !== first.trade && !taken.has(trade) && queued.terms.instrument === instrument,
    ),
  );
  const chain = [first];
  for (const link of chain) {
    let left = way === "up" ? link.queued.terms.size : Infinity;
    for (const other of others) {
      const isNext = way === "up" ? other.injured === link.late : other.late === link.injured;
      if (!isNext || other.queued.terms.size > left) continue;
      left -= other.queued.terms.size;
      others.delete(other);
      chain.push(other);
    }
  }
  return chain;
}
