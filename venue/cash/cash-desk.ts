import type { Side } from "../../matching/index.ts";
import type { Verdict } from "../core/context.ts";
import type { Floor } from "../core/floor.ts";
import type { Listing } from "../core/listing.ts";
import type { Member } from "../core/member.ts";
import { announce, type Desk, Offer } from "../core/offer.ts";
import { checkNotHalted } from "../oversight/halts.ts";
import { checkCollar, checkPositive, checkTick } from "../oversight/prices.ts";
import { checkLargest, checkShow, checkSize } from "../oversight/sizes.ts";
import type { Decoded, Label } from "../protocol/commands.ts";
import type { EventOf } from "../protocol/events.ts";
import { firstOf, reject, type Rejection } from "../protocol/rejection.ts";
import type { Price, Size } from "../reference/decimal.ts";
import { type BookWatcher, CashBook } from "./cash-book.ts";
import { isOddLot, requestOddLot } from "./odd-lots.ts";
import { checkSpread, checkUncrossed, liveSidesOf } from "./quote.ts";

interface Terms {
  readonly price: Price;
  readonly size: Size;
  readonly show?: Size | undefined;
}

/** The commands of one security's cash book (§21), and the checks that each must pass. */
export class CashDesk implements Desk {
  readonly book: CashBook;
  readonly subject: string;
  private readonly floor: Floor;
  private readonly listing: Listing;

  constructor(floor: Floor, listing: Listing, watcher: BookWatcher) {
    this.floor = floor;
    this.listing = listing;
    this.subject = listing.code;
    this.book = new CashBook(floor, listing, watcher);
  }

  order(owner: Member, { ref, side, price, size }: Decoded<"order">): Verdict {
    const { floor, listing, book } = this;
    const isOdd = isOddLot(size, listing, floor);
    return (
      checkPositive(price, listing) ??
      floor.phases.checkCashOrder() ??
      this.checkSecurity() ??
      (isOdd ? undefined : checkSize(size, listing, "cash")) ??
      checkTick(price, floor.settings.cash.tick) ??
      (() => {
        const order = new Offer(this, { owner, ref, side }, listing.toTicks(price), size);
        if (isOdd) requestOddLot(floor, book, order);
        else book.transact(() => book.take(order));
      })
    );
  }

  offer(owner: Member, command: Decoded<"offer">): Verdict {
    const { listing, book } = this;
    const { ref, side, price, size, show } = command;
    return (
      checkPositive(price, listing) ??
      owner.checkRoomForOffer() ??
      owner.checkNewRef(ref) ??
      this.checkTakesOffers() ??
      checkSize(size, listing, "cash") ??
      this.checkTerms(command) ??
      (() => {
        const offer = new Offer(this, { owner, ref, side }, listing.toTicks(price), size, show);
        owner.keep(offer);
        book.transact(() => book.enter(offer));
      })
    );
  }

  amend(offer: Offer, change: Decoded<"offer.amend">): Verdict {
    const { listing, book } = this;
    const { price = listing.toPrice(offer.price), size = offer.size } = change;
    const show = (change.show === undefined ? offer.show : change.show) || undefined;
    return (
      checkPositive(price, listing) ??
      this.checkTakesOffers() ??
      (change.size === undefined ? undefined : checkSize(size, listing, "cash")) ??
      this.checkTerms({ price, size, show }) ??
      (() =>
        book.transact(() => {
          book.rewrite(offer, listing.toTicks(price), size, show ?? 0);
          if (offer.status === "suspended") announce(this.floor, offer, "suspended");
          else book.confirm(offer);
        }))
    );
  }

  quote(owner: Member, { ref, bid, ask }: Decoded<"quote">): Verdict {
    const { listing } = this;
    const checkSide = (terms: Terms): Rejection | undefined =>
      checkSize(terms.size, listing, "cash") ?? this.checkTerms(terms);
    const checkPair = (): Rejection | undefined =>
      checkUncrossed(bid.price, ask.price, listing) ??
      (this.floor.settings.cash.admitWideQuotes ? undefined : checkSpread(bid.price, ask.price, listing));
    return (
      checkPositive(Math.min(bid.price, ask.price), listing) ??
      this.checkTakesOffers() ??
      firstOf(firstOf(checkSide(bid), checkSide(ask)), checkPair()) ??
      (() => this.book.transact(() => this.replaceQuote(owner, ref, bid, ask)))
    );
  }

  suspendQuote(owner: Member): Verdict {
    return this.checkHasQuote(owner) ?? (() => this.suspend(liveSidesOf(this.book.quotes.get(owner))));
  }

  resumeQuote(owner: Member): Verdict {
    const { book } = this;
    const sides = liveSidesOf(book.quotes.get(owner)).filter(({ status }) => status === "suspended");
    return (
      this.checkHasQuote(owner) ??
      this.checkTakesOffers() ??
      sides.map((side) => this.checkResume(side)).find(Boolean) ??
      (() => book.transact(() => sides.forEach((side) => book.enter(side))))
    );
  }

  checkResume(offer: Offer): Rejection | undefined {
    const { listing } = this;
    return (
      this.checkTakesOffers() ?? checkLargest(offer.size, listing) ?? checkCollar(listing.toPrice(offer.price), listing)
    );
  }

  resume(offer: Offer): void {
    this.book.transact(() => this.book.enter(offer));
  }

  withdraw(offer: Offer, status: "suspended" | "cancelled"): void {
    this.book.transact(() => this.book.withdraw(offer, status));
  }

  /** Suspends those of some offers that are active, with one book update. */
  suspend(offers: readonly Offer[]): void {
    const active = offers.filter(({ status }) => status === "active");
    if (active.length > 0) this.book.transact(() => active.forEach((offer) => this.book.withdraw(offer, "suspended")));
  }

  close(offers: readonly Offer[]): void {
    const { book } = this;
    const all = [...[...book.quotes.values()].flatMap(liveSidesOf), ...offers];
    book.transact(() => all.forEach((offer) => book.expire(offer)));
    book.quotes.clear();
  }

  describe(offer: Offer): EventOf<"offer.status"> {
    return {
      type: "offer.status",
      time: this.floor.clock.text,
      participant: offer.owner.code,
      ref: offer.ref,
      book: "cash",
      instrument: this.subject,
      side: offer.side,
      status: offer.status,
      size: offer.size,
      price: this.listing.formatTicks(offer.price),
      show: offer.show || undefined,
      quote: this.book.isQuoteSide(offer) || undefined,
    };
  }

  /** Both old sides that lose their time leave the book before the bid, and then the ask, is entered. */
  private replaceQuote(owner: Member, ref: Label | undefined, bidTerms: Terms, askTerms: Terms): void {
    const { book, listing } = this;
    const old = book.quotes.get(owner);
    const renew = (side: Side, offer: Offer | undefined, { price, size, show = 0 }: Terms): Offer => {
      if (offer?.isLive !== true) return new Offer(this, { owner, ref, side }, listing.toTicks(price), size, show);
      offer.ref = ref;
      book.rewrite(offer, listing.toTicks(price), size, show);
      return offer;
    };
    const quote = { bid: renew("buy", old?.bid, bidTerms), ask: renew("sell", old?.ask, askTerms) };
    book.quotes.set(owner, quote);
    book.confirm(quote.bid);
    book.confirm(quote.ask);
  }

  private checkHasQuote(owner: Member): Rejection | undefined {
    if (liveSidesOf(this.book.quotes.get(owner)).length > 0) return undefined;
    return reject("unknown-offer", "§21(3)", `You have no quote in ${this.subject}. Send one first`);
  }

  private checkTakesOffers(): Rejection | undefined {
    return this.floor.phases.checkCashOffer() ?? this.checkSecurity();
  }

  private checkSecurity(): Rejection | undefined {
    return checkNotHalted(this.listing) ?? this.listing.checkStillTrades();
  }

  private checkTerms({ price, size, show }: Terms): Rejection | undefined {
    const { listing } = this;
    return (
      checkLargest(size, listing) ??
      checkShow(show, size, listing, "cash") ??
      checkTick(price, this.floor.settings.cash.tick) ??
      checkCollar(price, listing)
    );
  }
}
