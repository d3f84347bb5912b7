import type { PriceLevel, PriceTimeBook, Side } from "../../../matching/index.ts";
import type { EventOf } from "../../protocol/events.ts";
import type { Listing } from "../state/listing.ts";
import type { Offer } from "../state/offer.ts";
import type { SharedState } from "../state/shared-state.ts";

/** Undefined for the main book. */
export type Segment = EventOf<"book">["segment"];
type Levels = EventOf<"book">["bids"];

/** One side as it was last published. */
class PublishedSide {
  levels: readonly PriceLevel[] = [];
  written: Levels = [];
  isStale = false;
}

/** §31(2): publishes a book's best levels, and does no work for a change that lies behind them. */
export class DepthFeed {
  private readonly state: SharedState;
  private readonly listing: Listing;
  private readonly segment: Segment;
  private readonly orders: PriceTimeBook<Offer>;
  private readonly bids = new PublishedSide();
  private readonly asks = new PublishedSide();
  private isForced = false;

  constructor(state: SharedState, listing: Listing, segment: Segment, orders: PriceTimeBook<Offer>) {
    this.state = state;
    this.listing = listing;
    this.segment = segment;
    this.orders = orders;
  }

  /** Notes that the level where an offer rests has changed, or is about to. */
  touch({ side, price }: Offer): void {
    const published = side === "buy" ? this.bids : this.asks;
    const worst = published.levels[this.state.settings.cash.bookLevels - 1]?.price;
    if (worst === undefined || (side === "buy" ? price >= worst : price <= worst)) published.isStale = true;
  }

  /** Has the next update sent even if it shows nothing new, as after a trade with hidden size. */
  force(): void {
    this.isForced = true;
  }

  publish(): void {
    const { phases, clock, emit } = this.state;
    // §21(4): nobody sees another's offers before the preliminary phase.
    if (phases.cash === "pre-market") return;
    const [bidsChanged, asksChanged] = [this.refresh(this.bids, "buy"), this.refresh(this.asks, "sell")];
    if (!bidsChanged && !asksChanged && !this.isForced) return;
    this.isForced = false;
    emit({
      type: "book",
      time: clock.text,
      instrument: this.listing.code,
      segment: this.segment,
      bids: this.bids.written,
      asks: this.asks.written,
    });
  }

  private refresh(published: PublishedSide, side: Side): boolean {
    if (!published.isStale) return false;
    published.isStale = false;
    const levels = this.orders.depth(side, this.state.settings.cash.bookLevels);
    if (isSameDepth(levels, published.levels)) return false;
    published.written = this.write(levels, published, side === "buy" ? 1 : -1);
    published.levels = levels;
    return true;
  }

  /** A level that has not changed is shared with the last update. */
  private write(levels: readonly PriceLevel[], before: PublishedSide, direction: number): Levels {
    let at = 0;
    return levels.map(({ price, size }) => {
      while (direction * ((before.levels[at]?.price ?? price) - price) > 0) at++;
      const written = before.levels[at]?.price === price ? before.written[at] : undefined;
      return written?.size === size ? written : { price: written?.price ?? this.listing.formatTicks(price), size };
    });
  }
}

function isSameDepth(levels: readonly PriceLevel[], others: readonly PriceLevel[]): boolean {
  return (
    levels.length === others.length &&
    levels.every(({ price, size }, index) => price === others[index]?.price && size === others[index].size)
  );
}
