import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import type { Instant } from "../../../venue/reference/time.ts";

const MAX_POINTS = 1200;
const MAX_TRADES = 200;
const MAX_HALTS = 100;

export interface Point {
  readonly at: Instant;
  readonly bid: number | null;
  readonly ask: number | null;
  /** What the collar and the breaker are measured from, if it was known by then. */
  readonly reference: number | undefined;
  readonly traded: number | null;
}

/** One security's latest day in the cash market, for its chart and its list of trades. */
export class Tape {
  points: Point[] = [];
  /** Latest first. */
  trades: EventOf<"trade">[] = [];
  halts: { readonly from: Instant; until?: Instant }[] = [];
  reference: string | undefined;
  private date = "";
  /** It doubles whenever the points are thinned, so that a whole day fits at an even density. */
  private gapMs = 0;

  hear(event: VenueEvent): void {
    const at = Date.parse(event.time);
    if (event.type === "instrument" || event.type === "controls") this.reference = event.referencePrice;
    else if (event.type === "trade.cancelled") this.trades = this.trades.filter(({ trade }) => trade !== event.trade);
    else if (event.type === "book" && event.segment === undefined) {
      const [bid, ask] = [event.bids[0], event.asks[0]];
      this.plot(event.time, { bid: bid ? Number(bid.price) : null, ask: ask ? Number(ask.price) : null });
    } else if (event.type === "trade" && event.end === undefined) this.addTrade(event);
    else if (event.type === "halted" && event.market === "cash" && !this.openHalt) {
      this.halts = [...this.halts.slice(1 - MAX_HALTS), { from: at }];
    } else if (event.type === "resumed" && event.market === "cash" && this.openHalt) this.openHalt.until = at;
  }

  private get openHalt(): Tape["halts"][number] | undefined {
    return this.halts.findLast(({ until }) => until === undefined);
  }

  private addTrade(trade: EventOf<"trade">): void {
    if (trade.trade <= (this.trades[0]?.trade ?? 0)) return;
    if (trade.book === "cash" || trade.book === "institutional") this.reference = trade.price;
    this.plot(trade.time, { traded: Number(trade.price) });
    this.trades = [trade, ...this.trades.slice(0, MAX_TRADES - 1)];
  }

  private plot(time: string, change: Partial<Point>): void {
    const date = time.slice(0, 10);
    if (date > this.date) [this.date, this.points, this.gapMs] = [date, [], 0];
    const last = this.points.at(-1);
    const at = Date.parse(time);
    if (date < this.date || at < (last?.at ?? 0)) return;
    const reference = this.reference === undefined ? undefined : Number(this.reference);
    if (last !== undefined && at - last.at <= this.gapMs)
      this.points[this.points.length - 1] = { ...last, reference, ...change };
    else this.points.push({ bid: null, ask: null, ...last, at, reference, traded: null, ...change });
    if (this.points.length > MAX_POINTS) this.thin();
  }

  private thin(): void {
    const { points } = this;
    this.points = points.flatMap((point, index) =>
      index % 2 === 0 ? { ...point, traded: point.traded ?? points[index - 1]?.traded ?? null } : [],
    );
    this.gapMs = ((points.at(-1)?.at ?? 0) - (points[0]?.at ?? 0)) / this.points.length;
  }
}
