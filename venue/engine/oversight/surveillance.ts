import type { Side } from "../../../matching/index.ts";
import { formatInstant, type Instant, SECOND_MS } from "../../reference/time.ts";
import type { CashBook } from "../cash/cash-book.ts";
import { Offer, type Origin } from "../state/offer.ts";
import type { SharedState } from "../state/shared-state.ts";
import type { Match, Trade } from "../state/trades.ts";

/** An offer that moved the best price, in ticks. */
interface Move {
  readonly offer: Offer;
  readonly orderId: number;
  readonly from: number;
  readonly to: number;
  readonly at: Instant;
  pulledAt?: Instant;
}

/**
 * Annex S 2(1)(c), in one security: moving the price with an offer while trading the other side, or just after pulling
 * that offer. An offer that traded was meant, so it is no longer watched.
 */
export class Surveillance {
  private readonly state: SharedState;
  private readonly book: CashBook;
  private bestBid: number | undefined;
  private bestAsk: number | undefined;
  private moves: Move[] = [];

  constructor(state: SharedState, book: CashBook) {
    this.state = state;
    this.book = book;
  }

  /** Call after every change to the cash book. */
  observe(): void {
    if (this.moves.length > 0) this.moves = this.moves.filter((move) => this.isWatched(move));
    const [bid, ask] = [this.book.orders.first("buy"), this.book.orders.first("sell")];
    const bidGain = bid === undefined ? 0 : Math.max(0, bid.price - (this.bestBid ?? bid.price));
    const askGain = ask === undefined ? 0 : Math.max(0, (this.bestAsk ?? ask.price) - ask.price);
    // A quote that tightens both sides alike narrows the spread, and moves no price.
    if (bid !== undefined) this.note(bid, bid.price - bidGain, bidGain - askGain);
    if (ask !== undefined) this.note(ask, ask.price + askGain, askGain - bidGain);
    this.bestBid = bid?.price;
    this.bestAsk = ask?.price;
  }

  reviewTrade({ number }: Trade, { taker, maker }: Match): void {
    if (this.moves.length === 0) return;
    this.moves = this.moves.filter((move) => move.offer !== maker && this.isWatched(move));
    // A market maker must quote both sides, so having one of them taken says nothing.
    for (const origin of maker instanceof Offer && maker.isQuoteSide ? [taker] : [taker, maker]) {
      const move = this.moves.findLast(({ offer }) => isOtherSide(offer, origin));
      if (move !== undefined) this.alert(move, number);
    }
  }

  private note(offer: Offer, from: number, ticks: number): void {
    const { settings, clock, phases } = this.state;
    if (ticks < settings.surveillance.moveTicks || phases.cash === "pre-market") return;
    this.moves.push({ offer, orderId: offer.ticket.orderId, from, to: offer.price, at: clock.now });
  }

  private isWatched(move: Move): boolean {
    const { now } = this.state.clock;
    const { restingSeconds, pulledSeconds } = this.state.settings.surveillance;
    const { offer, to } = move;
    const stillMoves = offer.isResting && (offer.side === "buy" ? offer.price >= to : offer.price <= to);
    if (!stillMoves) move.pulledAt ??= now;
    if (offer.status === "filled" || offer.status === "expired") return false;
    if ((move.pulledAt ?? now) - move.at > restingSeconds * SECOND_MS) return false;
    return now - (move.pulledAt ?? now) <= pulledSeconds * SECOND_MS;
  }

  /** One for each move, however many fills follow. */
  private alert(move: Move, trade: number): void {
    const { listing } = this.book;
    const isResting = move.pulledAt === undefined;
    this.moves = this.moves.filter(({ offer }) => offer !== move.offer);
    this.state.emit({
      type: "alert",
      time: this.state.clock.text,
      participant: move.offer.owner.code,
      instrument: listing.code,
      kind: isResting ? "resting" : "pulled",
      rule: `Annex S 2(1)(c)(${isResting ? "i" : "ii"})`,
      trade,
      orderId: move.orderId,
      movedAt: formatInstant(move.at, this.state.clock.zone),
      from: listing.formatTicks(move.from),
      to: listing.formatTicks(move.to),
    });
  }
}

function isOtherSide(offer: { owner: unknown; side: Side }, { ticket, side }: Origin): boolean {
  return offer.owner === ticket.owner && offer.side !== side;
}
