import type { EventOf } from "../protocol/events.ts";
import { formatMoney, formatPrice, formatYield, type Price, type Size } from "../reference/decimal.ts";
import { type Day, formatDay, type Instant } from "../reference/time.ts";
import type { Valuation } from "../reference/valuation.ts";
import type { Context } from "./context.ts";
import type { Listing } from "./listing.ts";
import type { Origin } from "./offer.ts";

export type RepoKind = NonNullable<EventOf<"trade">["kind"]>;

export interface RepoTerms {
  readonly kind: RepoKind;
  readonly rate: Price;
  readonly start: Day;
  readonly end: Day;
}

/** What two sides have agreed. */
export interface Match {
  readonly book: EventOf<"trade">["book"];
  readonly listing: Listing;
  /** The side that took the other's price. */
  readonly taker: Origin;
  readonly maker: Origin;
  readonly price: Price;
  readonly size: Size;
  readonly repo?: RepoTerms;
}

export interface Trade {
  readonly event: EventOf<"trade">;
  readonly listing: Listing;
  readonly at: Instant;
  readonly settlesToday: boolean;
  isCancelled: boolean;
}

/** Annex I §2: the venue itself clears bills and buy/sell-backs, and KDPW_CCP the rest. */
export function clearerOf(listing: Listing, repoKind?: RepoKind): "ccp" | "venue" {
  return listing.isBill || repoKind === "buy-sell-back" ? "venue" : "ccp";
}

/** Numbers and prices each trade, and keeps those of the day. */
export class Trades {
  private readonly context: Context;
  private readonly listeners: ((trade: Trade) => void)[] = [];
  private today: Trade[] = [];
  private earlierCount = 0;

  constructor(context: Context) {
    this.context = context;
  }

  onTrade(listener: (trade: Trade) => void): void {
    this.listeners.push(listener);
  }

  startDay(): void {
    this.earlierCount += this.today.length;
    this.today = [];
  }

  /** One of today's. */
  find(number: number): Trade | undefined {
    return this.today[number - this.earlierCount - 1];
  }

  isFromEarlierDay(number: number): boolean {
    return number >= 1 && number <= this.earlierCount;
  }

  conclude(match: Match): void {
    const { clock, emit } = this.context;
    const { book, listing, taker, maker, price, size, repo } = match;
    const [buyer, seller] = taker.side === "buy" ? [taker, maker] : [maker, taker];
    const valuation = repo === undefined ? listing.valuation : listing.valuationOn(repo.start);
    const rate = repo === undefined ? valuation.yieldAt(price) : undefined;
    const event: EventOf<"trade"> = {
      type: "trade",
      time: clock.text,
      trade: this.earlierCount + this.today.length + 1,
      book,
      instrument: listing.code,
      price: formatPrice(price),
      size,
      buyer: buyer.owner.code,
      seller: seller.owner.code,
      settles: formatDay(valuation.settles),
      amount: formatMoney(valuation.amount(price, size)),
      currency: listing.instrument.currency,
      yield: rate === undefined ? undefined : formatYield(rate),
      aggressor: taker.side,
      buyerRef: buyer.ref,
      sellerRef: seller.ref,
      clearedBy: clearerOf(listing, repo?.kind),
      ...(repo && this.closingLeg(match, repo, valuation)),
    };
    const trade = {
      event,
      listing,
      at: clock.now,
      settlesToday: valuation.settles === clock.today,
      isCancelled: false,
    };
    this.today.push(trade);
    emit(event);
    for (const listener of this.listeners) listener(trade);
  }

  /** Annex R §9(2). */
  private closingLeg({ listing, price, size }: Match, repo: RepoTerms, opening: Valuation): Partial<EventOf<"trade">> {
    const yearDays = this.context.settings.repo.yearDays[listing.instrument.currency];
    const endAmount = opening.amountWithInterest(price, size, repo.rate, repo.end - repo.start, yearDays);
    return {
      kind: repo.kind,
      rate: formatPrice(repo.rate),
      end: formatDay(repo.end),
      endAmount: formatMoney(endAmount),
    };
  }
}
