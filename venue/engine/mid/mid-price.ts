import type { PriceLevel } from "../../../matching/index.ts";
import { divideHalfUp, type Price } from "../../reference/decimal.ts";
import { type Instant, SECOND_MS } from "../../reference/time.ts";
import type { CashBook } from "../cash/cash-book.ts";
import type { Context } from "../state/context.ts";

/** §24(1b): the middle of a cash book, and whether it can be traded at. */
export class MidPrice {
  private readonly context: Context;
  private readonly book: CashBook;
  private bestBid: number | undefined;
  private bestAsk: number | undefined;
  private bestSince: Instant = 0;

  constructor(context: Context, book: CashBook) {
    this.context = context;
    this.book = book;
  }

  /** Call after every change to the cash book. */
  observe(): void {
    const bid = this.book.orders.first("buy")?.price;
    const ask = this.book.orders.first("sell")?.price;
    if (bid === this.bestBid && ask === this.bestAsk) return;
    this.bestBid = bid;
    this.bestAsk = ask;
    this.bestSince = this.context.clock.now;
  }

  /** When the best prices will have stood long enough. */
  get stableAt(): Instant {
    return this.bestSince + this.context.settings.mid.stableSeconds * SECOND_MS;
  }

  /** The mean of the best bid and ask, with no condition on them. */
  get plain(): Price | undefined {
    const { bestBid, bestAsk } = this;
    if (bestBid === undefined || bestAsk === undefined) return undefined;
    return Number(divideHalfUp(BigInt(this.book.listing.toPrice(bestBid + bestAsk)), 2n));
  }

  get valid(): Price | undefined {
    const { clock, settings } = this.context;
    const { listing, orders } = this.book;
    const { levels, averagedLevels, spreadTicks, shortSpreadTicks } = settings.mid;
    const { bestBid, bestAsk } = this;
    if (bestBid === undefined || bestAsk === undefined || clock.now < this.stableAt) return undefined;
    if (bestAsk - bestBid > (spreadTicks ?? listing.group.spreadTicks ?? shortSpreadTicks)) return undefined;

    const needed = Math.max(levels, averagedLevels);
    const [bids, asks] = [orders.depth("buy", needed), orders.depth("sell", needed)];
    if (bids.length < needed || asks.length < needed) return undefined;
    const total = (side: PriceLevel[]): number =>
      side.slice(0, averagedLevels).reduce((sum, { price }) => sum + price, 0);
    return Number(divideHalfUp(BigInt(listing.toPrice(total(bids) + total(asks))), BigInt(2 * averagedLevels)));
  }
}
