import type { Side } from "../../../matching/index.ts";
import type { Decoded } from "../../protocol/commands.ts";
import type { EventOf } from "../../protocol/events.ts";
import { firstOf, reject, type Rejection } from "../../protocol/rejection.ts";
import type { Price, Size } from "../../reference/decimal.ts";
import { checkCollar, checkControlsOnResume } from "../oversight/collar.ts";
import { checkPositive, checkTick } from "../oversight/prices.ts";
import { checkLargest, checkShow, checkSize, type SizedBook } from "../oversight/sizes.ts";
import type { Decision } from "../state/context.ts";
import type { Listing } from "../state/listing.ts";
import type { Member, Ticket } from "../state/member.ts";
import { announce, describeOffer } from "../state/offer-events.ts";
import { type ExpiryReason, Offer, type SecurityMarket } from "../state/offer.ts";
import type { SharedState } from "../state/shared-state.ts";
import type { TradingStatus } from "../state/trading-status.ts";
import { type BookWatcher, CashBook } from "./cash-book.ts";
import type { Segment } from "./depth-feed.ts";
import { isOddLot, requestOddLot } from "./odd-lots.ts";
import { checkSpread, checkUncrossed, liveSidesOf } from "./quote.ts";

interface Terms {
  readonly price: Price;
  readonly size: Size;
  readonly show?: Size | undefined;
}

/** The commands of one security's cash or institutional book (§21, Annex K), and the checks that each must pass. */
export class CashMarket implements SecurityMarket {
  readonly book: CashBook;
  readonly marketName = "cash";
  readonly tradingStatus: TradingStatus;
  private readonly state: SharedState;
  private readonly listing: Listing;
  private readonly minimum: SizedBook;

  constructor(state: SharedState, listing: Listing, segment: Segment, watcher: BookWatcher) {
    this.state = state;
    this.listing = listing;
    this.tradingStatus = listing.cashStatus;
    this.minimum = segment
      ? { size: state.settings.institutional.minimum, rule: "Annex C I.3", of: "the institutional segment" }
      : "cash";
    this.book = new CashBook(state, listing, segment, watcher);
  }

  order(ticket: Ticket, { side, price, size }: Decoded<"order">): Decision {
    const { state, listing, book } = this;
    const isOdd = book.segment === undefined && isOddLot(size, listing, state);
    return (
      checkPositive(price, listing) ??
      this.checkHasQuoted(ticket.owner) ??
      state.phases.checkCashOrder() ??
      this.checkSecurity() ??
      (isOdd ? undefined : checkSize(size, listing, this.minimum)) ??
      checkTick(price, state.settings.cash.tick) ??
      (() => {
        const order = new Offer(this, { ticket, side }, listing.toTicks(price), size);
        if (isOdd) requestOddLot(state, book, order);
        else book.transact(() => book.take(order));
      })
    );
  }

  offer(ticket: Ticket, command: Decoded<"offer">): Decision {
    const { listing, book } = this;
    const { ref, side, price, size, show } = command;
    return (
      checkPositive(price, listing) ??
      (book.segment && book.wouldTrade(ticket.owner, side, price) ? this.checkHasQuoted(ticket.owner) : undefined) ??
      this.state.offers.checkNew(ticket.owner, ref) ??
      this.checkTakesOffers() ??
      checkSize(size, listing, this.minimum) ??
      this.checkTerms(command) ??
      (() => {
        const offer = new Offer(this, { ticket, side }, listing.toTicks(price), size, show);
        this.state.offers.add(offer);
        if (book.segment) ticket.owner.hasQuotedInSegment = true;
        book.transact(() => book.enter(offer));
      })
    );
  }

  amend(offer: Offer, change: Decoded<"offer.amend">): Decision {
    const { listing, book } = this;
    const { price = listing.toPrice(offer.price), size = offer.size } = change;
    const show = (change.show === undefined ? offer.show : change.show) || undefined;
    return (
      checkPositive(price, listing) ??
      this.checkTakesOffers() ??
      (change.size === undefined ? undefined : checkSize(size, listing, this.minimum)) ??
      this.checkTerms({ price, size, show }) ??
      (() =>
        book.transact(() => {
          book.rewrite(offer, listing.toTicks(price), size, show ?? 0);
          if (offer.status === "suspended") announce(this.state, offer, "suspended");
          else book.confirm(offer);
        }))
    );
  }

  quote(ticket: Ticket, { bid, ask }: Decoded<"quote">): Decision {
    const { listing } = this;
    const checkSide = (terms: Terms): Rejection | undefined =>
      checkSize(terms.size, listing, this.minimum) ?? this.checkTerms(terms);
    const checkPair = (): Rejection | undefined =>
      checkUncrossed(bid.price, ask.price, listing) ??
      (this.state.settings.cash.admitWideQuotes ? undefined : checkSpread(bid.price, ask.price, listing));
    return (
      checkPositive(Math.min(bid.price, ask.price), listing) ??
      this.checkTakesOffers() ??
      firstOf(firstOf(checkSide(bid), checkSide(ask)), checkPair()) ??
      (() => this.book.transact(() => this.replaceQuote(ticket, bid, ask)))
    );
  }

  suspendQuote(owner: Member): Decision {
    const sides = liveSidesOf(this.book.quotes.get(owner)).filter(({ status }) => status === "active");
    return this.checkHasQuote(owner) ?? (() => this.withdraw(sides, "suspended"));
  }

  resumeQuote(owner: Member): Decision {
    const { book } = this;
    const sides = liveSidesOf(book.quotes.get(owner)).filter(({ status }) => status === "suspended");
    const faults = sides.map((side) => checkControlsOnResume(side, this.listing));
    return (
      this.checkHasQuote(owner) ??
      this.checkTakesOffers() ??
      (this.state.revision.keeps("resumeReportsBidFirst") ? faults.find(Boolean) : faults.reduce(firstOf, undefined)) ??
      (() => book.transact(() => sides.forEach((side) => book.enter(side))))
    );
  }

  checkEligible(): Rejection | undefined {
    return this.listing.checkStillTrades();
  }

  checkResume(offer: Offer): Rejection | undefined {
    return this.checkTakesOffers() ?? checkControlsOnResume(offer, this.listing);
  }

  resume(offer: Offer): void {
    this.book.transact(() => this.book.enter(offer));
  }

  withdraw(offers: readonly Offer[], status: "suspended" | "cancelled"): void {
    this.book.transact(() => offers.forEach((offer) => this.book.withdraw(offer, status)));
  }

  expire(offers: readonly Offer[], reason: ExpiryReason): void {
    this.book.transact(() => offers.forEach((offer) => this.book.expire(offer, reason)));
  }

  describe(offer: Offer): EventOf<"offer.status"> {
    const event = describeOffer(this.state, offer, this.book.segment ?? "cash");
    event.price = this.listing.formatTicks(offer.price);
    event.show = offer.show || undefined;
    event.quote = offer.isQuoteSide || undefined;
    return event;
  }

  /** Both old sides that lose their time leave the book before the bid, and then the ask, is entered. */
  private replaceQuote(ticket: Ticket, bidTerms: Terms, askTerms: Terms): void {
    const { book, listing } = this;
    const old = book.quotes.get(ticket.owner);
    const renew = (side: Side, offer: Offer | undefined, { price, size, show = 0 }: Terms): Offer => {
      if (offer?.isLive !== true) return new Offer(this, { ticket, side }, listing.toTicks(price), size, show);
      offer.ticket = ticket;
      book.rewrite(offer, listing.toTicks(price), size, show);
      return offer;
    };
    const quote = { bid: renew("buy", old?.bid, bidTerms), ask: renew("sell", old?.ask, askTerms) };
    quote.bid.isQuoteSide = quote.ask.isQuoteSide = true;
    book.quotes.set(ticket.owner, quote);
    if (book.segment) ticket.owner.hasQuotedInSegment = true;
    book.confirm(quote.bid);
    book.confirm(quote.ask);
  }

  /** Annex K(4). Until then a market maker may only show prices in the segment, and not take them. */
  private checkHasQuoted({ role, hasQuotedInSegment }: Member): Rejection | undefined {
    if (this.book.segment === undefined || role !== "market-maker" || hasQuotedInSegment) return undefined;
    if (this.state.revision.keeps("segmentNeedsNoQuote")) return undefined;
    const message =
      "A market maker trades in the institutional segment only once it has begun to quote there. Send a quote first";
    return reject("not-permitted", "Annex K(4)", message);
  }

  private checkHasQuote(owner: Member): Rejection | undefined {
    if (liveSidesOf(this.book.quotes.get(owner)).length > 0) return undefined;
    return reject("unknown-offer", "§21(3)", `You have no quote in ${this.listing.code}. Send one first`);
  }

  private checkTakesOffers(): Rejection | undefined {
    return this.state.phases.checkCashOffer() ?? this.checkSecurity();
  }

  private checkSecurity(): Rejection | undefined {
    const { listing, book } = this;
    const fault = this.tradingStatus.check() ?? listing.checkStillTrades();
    if (fault !== undefined || book.segment === undefined || !listing.isForeign) return fault;
    return reject(
      "not-eligible",
      "Annex K(6)",
      `${listing.code} is in EUR, and the institutional segment trades only ${this.state.settings.conventions.currency} securities`,
    );
  }

  private checkTerms({ price, size, show }: Terms): Rejection | undefined {
    const { listing } = this;
    return (
      checkLargest(size, listing) ??
      checkShow(show, size, listing, this.minimum) ??
      checkTick(price, this.state.settings.cash.tick) ??
      checkCollar(price, listing)
    );
  }
}
