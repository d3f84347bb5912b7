import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import { Instruments } from "../../../venue/protocol/instruments.ts";
import { PRICE_SCALE } from "../../../venue/reference/decimal.ts";
import type { Market } from "../../../venue/reference/market.ts";
import type { Entry } from "../invariant.ts";
import { isRate } from "../model/quoting.ts";

export interface Resting {
  readonly status: EventOf<"offer.status">;
  /** Higher is better, on either side, for a bond or a bill. */
  readonly rank: number;
  readonly shown: number;
  /** When it last took a new time, as a count. */
  readonly since: number;
}

export function priceOf(text: string | undefined): number {
  return Math.round(Number(text) * PRICE_SCALE);
}

/** The cash and institutional books as their owners have been told them, with the times that §24 gives. */
export class RestingOffers {
  private readonly books = new Map<string, Map<string, Resting>>();
  private readonly instruments: Instruments;
  private count = 0;
  private lastTrade: EventOf<"trade"> | undefined;

  constructor({ instruments }: Market) {
    this.instruments = new Instruments(instruments);
  }

  /** Next to trade first. */
  side(instrument: string, book: string, side: "buy" | "sell"): Resting[] {
    const all = [...(this.books.get(`${book} ${instrument}`)?.values() ?? [])];
    return all.filter(({ status }) => status.side === side).sort((a, b) => b.rank - a.rank || a.since - b.since);
  }

  find(event: EventOf<"offer.status">): Resting | undefined {
    return this.books.get(`${event.book} ${event.instrument}`)?.get(keyOf(event));
  }

  /** The offer that a trade was made against. A quote's side may trade under the quote that it was last told of. */
  makerOf(trade: EventOf<"trade">): Resting | undefined {
    const side = trade.aggressor === "buy" ? "sell" : "buy";
    const [owner, orderId] = side === "buy" ? [trade.buyer, trade.buyerOrderId] : [trade.seller, trade.sellerOrderId];
    return this.side(trade.instrument, trade.book, side).find(
      ({ status }) => status.participant === owner && status.orderId === orderId,
    );
  }

  hear(event: VenueEvent, command?: Entry["command"]): void {
    this.instruments.apply(event);
    if (event.type === "trade") this.lastTrade = event;
    // The blackout takes every offer out, and tells of each as it goes back in.
    if (event.type === "phase" && event.market === "cash" && event.phase === "open") this.books.clear();
    if (event.type !== "offer.status" || (event.book !== "cash" && event.book !== "institutional")) return;
    const name = `${event.book} ${event.instrument}`;
    const book = this.books.get(name) ?? new Map<string, Resting>();
    const before = book.get(keyOf(event));
    const isFill = before !== undefined && this.lastTrade !== undefined && this.makerOf(this.lastTrade) === before;
    if (isFill) this.lastTrade = undefined;
    this.books.set(name, book);
    if (event.status !== "active") return void book.delete(keyOf(event));
    const { price, size, show, side, instrument } = event;
    const rank = priceOf(price) * (side === "buy" ? 1 : -1) * (isRate(this.instruments.get(instrument)) ? -1 : 1);
    const since =
      before !== undefined && (isFill ? before.status.show === undefined : keepsTime(before.status, event, command))
        ? before.since
        : ++this.count;
    book.set(keyOf(event), { status: event, rank, shown: Math.min(size, show ?? size), since });
  }
}

function keyOf({ participant, quote, side, ref }: EventOf<"offer.status">): string {
  return quote ? `${participant} quote ${side}` : `${participant} offer ${ref ?? ""}`;
}

function keepsTime(
  before: EventOf<"offer.status">,
  after: EventOf<"offer.status">,
  command: Entry["command"],
): boolean {
  // An offer with nothing hidden is told of without its `show`, so only the command says whether that was changed.
  const terms = command?.type === "quote" ? command[after.side === "buy" ? "bid" : "ask"] : undefined;
  const amended = command?.type === "offer.amend" && command.show !== undefined ? command.show : before.show;
  const isShowSame =
    before.show === undefined ? after.show === undefined : (terms ? terms.show : amended) === before.show;
  return after.price === before.price && after.size <= before.size && isShowSame;
}
