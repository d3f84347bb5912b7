import type { BookWatcher } from "./cash/cash-book.ts";
import { CashDesk } from "./cash/cash-desk.ts";
import { liveSidesOf } from "./cash/quote.ts";
import type { Clock } from "./core/clock.ts";
import type { Context } from "./core/context.ts";
import type { Floor } from "./core/floor.ts";
import { Listings, PerListing } from "./core/listing.ts";
import { Member } from "./core/member.ts";
import type { Desk, Offer } from "./core/offer.ts";
import { Phases } from "./core/phases.ts";
import { Requests } from "./core/requests.ts";
import { Trades } from "./core/trades.ts";
import { MidDesk } from "./mid/mid-desk.ts";
import { Cancellations } from "./oversight/cancellation.ts";
import { Duty } from "./oversight/duty.ts";
import { Halts } from "./oversight/halts.ts";
import { clearAtVenue } from "./oversight/venue-clearing.ts";
import { createCalendars } from "./reference/calendar.ts";
import type { Market } from "./reference/market.ts";
import { STAFF } from "./reference/participant.ts";
import { RepoMarket } from "./repo/repo-market.ts";
import { RepoPrices } from "./repo/repo-prices.ts";

/** The parts of the core, and what each hears of the others. */
export class Exchange {
  readonly floor: Floor;
  readonly cash: PerListing<CashDesk>;
  readonly mid: PerListing<MidDesk>;
  readonly repo: RepoMarket;
  readonly repoPrices: RepoPrices;
  readonly duty: Duty;
  readonly cancellations: Cancellations;

  constructor(market: Market, clock: Clock, emit: Context["emit"]) {
    const floor = createFloor(market, {
      settings: market.settings,
      calendars: createCalendars(market.settings),
      clock,
      emit,
    });
    const watcher: BookWatcher = {
      quoteChanged: (listing, member) => this.duty.review(listing, member),
      bookChanged: (listing) => {
        const desk = this.mid.of(listing);
        desk.price.observe();
        desk.review();
      },
    };
    this.floor = floor;
    this.cash = new PerListing(floor.listings, (listing) => new CashDesk(floor, listing, watcher));
    this.mid = new PerListing(floor.listings, (listing) => new MidDesk(floor, this.cash.of(listing).book));
    this.repoPrices = new RepoPrices(floor, (listing) => this.mid.of(listing).price.plain);
    this.repo = new RepoMarket(floor, this.repoPrices);
    this.duty = new Duty(floor, (listing, member) => this.cash.of(listing).book.quotes.get(member));
    this.cancellations = new Cancellations(floor);

    floor.trades.onTrade((trade) => clearAtVenue(floor, trade));
    floor.halts.onChange((listing) => {
      this.duty.reviewListing(listing);
      this.mid.of(listing).review();
    });
  }

  /** Everyone's live one-sided offers. */
  offersByDesk(): Map<Desk, Offer[]> {
    const groups = new Map<Desk, Offer[]>();
    for (const member of this.floor.members.values()) {
      for (const offer of member.offers) {
        if (groups.get(offer.desk)?.push(offer) === undefined) groups.set(offer.desk, [offer]);
      }
    }
    return groups;
  }

  quoteSidesOf(member: Member): Offer[] {
    return [...this.cash.all].flatMap(({ book }) => liveSidesOf(book.quotes.get(member)));
  }

  suspendOffersOf(member: Member): void {
    for (const desk of this.cash.all) desk.suspend(liveSidesOf(desk.book.quotes.get(member)));
    for (const offer of member.offers) if (offer.status === "active") offer.desk.withdraw(offer, "suspended");
  }
}

function createFloor({ instruments, participants }: Market, context: Context): Floor {
  const everyone = [...participants.map(({ code, role }) => [code, role] as const), ...Object.entries(STAFF)];
  return {
    ...context,
    members: new Map(everyone.map(([code, role]) => [code, new Member(code, role)])),
    listings: new Listings(instruments, context),
    phases: new Phases(context),
    halts: new Halts(context),
    requests: new Requests(context),
    trades: new Trades(context),
  };
}
