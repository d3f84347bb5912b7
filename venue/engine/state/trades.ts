import { repoReference } from "../../formats/messages/references.ts";
import type { EventOf } from "../../protocol/events.ts";
import type { ClearingTerms } from "../../protocol/instructions.ts";
import {
  formatMoney,
  formatPrice,
  formatYield,
  type Money,
  type Price,
  type Size,
  WHOLE,
} from "../../reference/decimal.ts";
import { paysCoupons } from "../../reference/instrument.ts";
import { forCurrency, type Settings } from "../../reference/settings.ts";
import { type Day, formatDay, type Instant } from "../../reference/time.ts";
import { withInterest } from "../../reference/valuation.ts";
import type { Context } from "./context.ts";
import { Listing } from "./listing.ts";
import type { Subject } from "./listings.ts";
import type { Member } from "./member.ts";
import type { Origin } from "./offer.ts";

export type RepoKind = NonNullable<EventOf<"trade">["kind"]>;

export interface RepoTerms {
  readonly kind: RepoKind;
  readonly rate: Price;
  readonly start: Day;
  readonly end: Day;
}

/** What the repos of one book have in common. */
export type BookTerms = Omit<RepoTerms, "rate">;

/** What two sides have agreed. */
export interface Match {
  readonly book: EventOf<"trade">["book"];
  readonly subject: Subject;
  /** The side that took the other's price. */
  readonly taker: Origin;
  readonly maker: Origin;
  readonly price: Price;
  readonly size: Size;
  readonly repo?: RepoTerms;
}

export interface Trade extends Omit<Match, "taker" | "maker" | "repo"> {
  readonly number: number;
  readonly day: Day;
  readonly at: Instant;
  readonly buyer: Member;
  readonly seller: Member;
  readonly taker: Member;
  /** The security's last fixing when the trade was made. */
  readonly fixing: Price | undefined;
  size: Size;
  amount: Money;
  repo: RepoTerms | undefined;
  settlesToday: boolean;
  terms: ClearingTerms;
  /** When it could go to clearing, which for a basket is when it was allocated. */
  completeAt: Instant | undefined;
  isCancelled: boolean;
  /** Clearing or settlement has ended it or passed it on, so the venue can no longer change it. */
  isFinal: boolean;
}

/** Annex I §2: the venue itself clears bills and buy/sell-backs, and KDPW_CCP the rest. */
export function clearerOf({ isBill }: Subject, repoKind?: RepoKind): "ccp" | "venue" {
  return isBill || repoKind === "buy-sell-back" ? "venue" : "ccp";
}

/** Annex R §9(2). Until it is allocated, a basket stands at par. */
export function repoAmounts(
  context: Context,
  subject: Subject,
  price: Price,
  size: Size,
  repo: RepoTerms,
): [Money, Money] {
  const interest = {
    rate: repo.rate,
    days: repo.end - repo.start,
    yearDays: forCurrency(context.settings.repo.yearDays, subject.currency),
  };
  if (!(subject instanceof Listing))
    return [BigInt(size) * 100n, withInterest(BigInt(size) * 100n * BigInt(WHOLE), interest)];
  const opening = subject.valuationOn(repo.start);
  return [opening.amount(price, size), opening.amountWithInterest(price, size, interest)];
}

/** Numbers and prices each trade (§27), and keeps it for as long as it can be cancelled. */
export class Trades {
  private readonly context: Context;
  private readonly listeners: ((trade: Trade, match: Match) => void)[] = [];
  private recent: Trade[] = [];
  private forgotten = 0;
  private madeToday = 0;

  constructor(context: Context) {
    this.context = context;
  }

  onTrade(listener: (trade: Trade, match: Match) => void): void {
    this.listeners.push(listener);
  }

  /** The first day whose trades are still kept. */
  get firstDay(): Day {
    return this.context.clock.today - this.context.settings.cancellation.overrideDays;
  }

  startDay(): void {
    const { firstDay } = this;
    const kept = this.recent.filter(({ day }) => day >= firstDay);
    this.forgotten += this.recent.length - kept.length;
    this.recent = kept;
    this.madeToday = 0;
  }

  find(number: number): Trade | undefined {
    return this.recent[number - this.forgotten - 1];
  }

  isForgotten(number: number): boolean {
    return number >= 1 && number <= this.forgotten;
  }

  /** The trades that stand, latest first, from `from` on and below the number `before`. */
  *since(from: Instant, before = Infinity): Generator<Trade> {
    for (let index = Math.min(this.recent.length, before - this.forgotten - 1) - 1; index >= 0; index--) {
      const trade = this.recent[index];
      if (trade === undefined || trade.at < from) return;
      if (!trade.isCancelled) yield trade;
    }
  }

  conclude(match: Match): void {
    const { clock, emit } = this.context;
    const { book, subject, taker, maker, price, size, repo } = match;
    const [{ ticket: buy }, { ticket: sell }] = taker.side === "buy" ? [taker, maker] : [maker, taker];
    const { settles, amount, endAmount, rate, cleanPrice } = this.value(match);
    const number = this.forgotten + this.recent.length + 1;
    const clearedBy = clearerOf(subject, repo?.kind);
    const isReported = repo !== undefined && clearedBy === "ccp" && !this.context.revision.keeps("noBackOffice");
    this.madeToday++;
    const event: EventOf<"trade"> = {
      type: "trade",
      time: clock.text,
      trade: number,
      book,
      instrument: subject.code,
      basket: subject instanceof Listing ? undefined : subject.code,
      price: formatPrice(price),
      size,
      buyer: buy.owner.code,
      seller: sell.owner.code,
      settles: formatDay(settles),
      amount: formatMoney(amount),
      currency: subject.currency,
      yield: rate === undefined ? undefined : formatYield(rate),
      cleanPrice,
      provisional: repo === undefined && isTaxed(subject, this.context.settings) ? true : undefined,
      aggressor: taker.side,
      kind: repo?.kind,
      rate: repo && formatPrice(repo.rate),
      end: repo && formatDay(repo.end),
      endAmount: endAmount === undefined ? undefined : formatMoney(endAmount),
      clearedBy,
      reference: isReported ? repoReference(clock.today, this.madeToday) : undefined,
      buyerRef: buy.ref,
      buyerOrderId: buy.orderId,
      buyerDecidedBy: buy.decidedBy,
      buyerExecutedBy: buy.executedBy,
      sellerRef: sell.ref,
      sellerOrderId: sell.orderId,
      sellerDecidedBy: sell.decidedBy,
      sellerExecutedBy: sell.executedBy,
    };
    const { today, now } = clock;
    const isSecurity = subject instanceof Listing;
    const trade: Trade = {
      number,
      book,
      subject,
      price,
      size,
      repo,
      amount,
      day: today,
      at: now,
      buyer: buy.owner,
      seller: sell.owner,
      taker: taker.ticket.owner,
      settlesToday: settles === today,
      fixing: isSecurity ? subject.lastFixing : undefined,
      terms: event,
      completeAt: isSecurity ? now : undefined,
      isCancelled: false,
      isFinal: false,
    };
    this.recent.push(trade);
    emit(event);
    for (const listener of this.listeners) listener(trade, match);
  }

  private value({ subject, price, size, repo }: Match): {
    settles: Day;
    amount: Money;
    endAmount?: Money;
    rate?: Price;
    cleanPrice?: string;
  } {
    if (repo !== undefined) {
      const [amount, endAmount] = repoAmounts(this.context, subject, price, size, repo);
      return { settles: repo.start, amount, endAmount };
    }
    if (!(subject instanceof Listing)) throw new TypeError("A basket trades only in repo");
    const { valuation } = subject;
    return {
      settles: valuation.settles,
      amount: valuation.amount(price, size),
      rate: valuation.yieldAt(price),
      cleanPrice: valuation.shownCleanPriceAt(price),
    };
  }
}

function isTaxed(subject: Subject, { tax }: Settings): boolean {
  return tax.bearer === "holder" && subject instanceof Listing && paysCoupons(subject.instrument);
}
