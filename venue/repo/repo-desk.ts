import { admitsRate, RepoBook, type Side } from "../../matching/index.ts";
import type { Verdict } from "../core/context.ts";
import type { Floor } from "../core/floor.ts";
import type { Listing } from "../core/listing.ts";
import { announce, announceFill, type Desk, expireOffer, expireRest, Offer, type Origin } from "../core/offer.ts";
import type { Request } from "../core/requests.ts";
import { clearerOf, type RepoTerms } from "../core/trades.ts";
import type { Decoded } from "../protocol/commands.ts";
import type { EventOf } from "../protocol/events.ts";
import { reject, type Rejection } from "../protocol/rejection.ts";
import { formatPrice, type Price, type Size } from "../reference/decimal.ts";
import { formatDay, SECOND_MS } from "../reference/time.ts";
import type { RepoPrices } from "./repo-prices.ts";
import { checkRepoHours, cutOffFor } from "./repo-rules.ts";

/** A repo offer's `price` is its rate. */
export class RepoOffer extends Offer {
  id = 0;
  isNamed = false;
  /** Requests for it that still wait, earliest first. */
  requests: Request[] = [];
}

/** One repo book: a kind, a security and a pair of dates (§26, Annex R §7). */
export class RepoDesk implements Desk<RepoOffer> {
  readonly subject: string;
  private readonly floor: Floor;
  private readonly prices: RepoPrices;
  private readonly listing: Listing;
  private readonly terms: Omit<RepoTerms, "rate">;
  private readonly dates: { start: string; end: string };
  private readonly orders = new RepoBook<RepoOffer>();
  private published = JSON.stringify([[], []]);

  constructor(floor: Floor, prices: RepoPrices, listing: Listing, { kind, start, end }: RepoTerms) {
    this.floor = floor;
    this.prices = prices;
    this.listing = listing;
    this.subject = listing.code;
    this.terms = { kind, start, end };
    this.dates = { start: formatDay(start), end: formatDay(end) };
  }

  find(side: Side, id: number): RepoOffer | undefined {
    return this.orders.offers(side).find((offer) => offer.id === id);
  }

  /** An order goes to the offer that it names, else to the best, for no more than that offer's size. */
  order(origin: Origin, limit: Price, size: Size, named?: RepoOffer): void {
    const { floor, subject } = this;
    const offer = named ?? this.orders.best(origin.side, limit);
    if (offer === undefined || !admitsRate(origin.side, limit, offer.price)) {
      return expireRest(floor, origin, subject, size, "unfilled");
    }
    if (offer.owner === origin.owner) return expireRest(floor, origin, subject, size, "self-match");
    this.ask(origin, offer, Math.min(size, offer.size));
    if (size > offer.size) expireRest(floor, origin, subject, size - offer.size, "unfilled");
  }

  amend(): Verdict {
    return reject("not-permitted", "Annex R §7(6)", "A repo offer cannot be changed. Cancel it and send another");
  }

  checkResume(): Rejection | undefined {
    return checkRepoHours(this.floor, this.terms.start);
  }

  resume(offer: RepoOffer): void {
    this.orders.add(offer);
    announce(this.floor, offer, "active");
    this.publish();
  }

  withdraw(offer: RepoOffer, status: "suspended" | "cancelled"): void {
    this.orders.remove(offer);
    announce(this.floor, offer, status);
    this.publish();
  }

  close(offers: readonly RepoOffer[]): void {
    for (const offer of offers) {
      this.orders.remove(offer);
      expireOffer(this.floor, offer, "close");
    }
    this.publish();
  }

  describe({ owner, ref, side, status, size, id, price }: RepoOffer): EventOf<"offer.status"> {
    return {
      type: "offer.status",
      time: this.floor.clock.text,
      ...{ participant: owner.code, ref, book: "repo", instrument: this.subject, side, status, size },
      ...{ offerId: id, kind: this.terms.kind, rate: formatPrice(price), ...this.dates },
    };
  }

  /** Annex R §7(1): the owner confirms, or its silence does. */
  private ask(origin: Origin, offer: RepoOffer, size: Size): void {
    const { clock, settings, requests } = this.floor;
    const { owner, side, ref } = origin;
    const cutOff = cutOffFor(this.floor, this.terms.start);
    const end = (request: Request, step: "accept" | "refuse" | "lapse"): void => {
      request.end(step);
      offer.requests = offer.requests.filter(({ isWaiting }) => isWaiting);
      const traded = step === "accept" ? Math.min(size, offer.size) : 0;
      if (traded > 0) this.conclude(origin, offer, traded);
      if (traded < size) expireRest(this.floor, origin, this.subject, size - traded, "unfilled");
    };
    const request = requests.open({
      from: owner,
      to: offer.owner,
      until: Math.min(clock.now + settings.repo.confirmSeconds * SECOND_MS, cutOff),
      details: {
        kind: "repo",
        ...{ anonymous: !offer.isNamed || undefined, instrument: this.subject, side, size, ref, offer: offer.ref },
        ...{ repoKind: this.terms.kind, rate: formatPrice(offer.price), ...this.dates },
      },
      answer: (answered, answer) =>
        (answer.accept ? checkEarliest(answered, offer) : this.checkRefusal(answer)) ??
        (() => end(answered, answer.accept ? "accept" : "refuse")),
      onSilence: (silent) => end(silent, clock.now < cutOff && offer.size > 0 ? "accept" : "lapse"),
    });
    offer.requests.push(request);
  }

  /** Annex R §7(5). */
  private checkRefusal({ reason }: Decoded<"answer">): Rejection | undefined {
    if (clearerOf(this.listing, this.terms.kind) === "ccp") {
      return reject("not-permitted", "Annex R §7(5)", "A classic repo of bonds is guaranteed, so it cannot be refused");
    }
    if (reason === "credit-limit") return undefined;
    return reject(
      "not-permitted",
      "Annex R §7(5)",
      "The only ground is the lack of a limit. Give reason: credit-limit",
    );
  }

  /** The offer may have been cancelled since the request was made, which does not release its owner. */
  private conclude(taker: Origin, maker: RepoOffer, size: Size): void {
    const { floor, listing } = this;
    const repo = { ...this.terms, rate: maker.price };
    floor.trades.conclude({ book: "repo", listing, taker, maker, price: this.prices.of(listing), size, repo });
    maker.size -= size;
    if (maker.size === 0) this.orders.remove(maker);
    if (maker.isLive) announceFill(floor, maker);
    this.publish();
  }

  /** Annex R §8. */
  private publish(): void {
    const { clock, emit, settings } = this.floor;
    const best = (side: Side): EventOf<"repo.book">["bids"] =>
      this.orders
        .offers(side)
        .slice(0, settings.cash.bookLevels)
        .map(({ id, price, size, isNamed, owner }) => ({
          offerId: id,
          rate: formatPrice(price),
          size,
          participant: isNamed ? owner.code : undefined,
        }));
    const [bids, asks] = [best("buy"), best("sell")];
    const text = JSON.stringify([bids, asks]);
    if (text === this.published) return;
    this.published = text;
    emit({
      type: "repo.book",
      time: clock.text,
      kind: this.terms.kind,
      instrument: this.subject,
      ...this.dates,
      bids,
      asks,
    });
  }
}

/** Annex R §7(4). */
function checkEarliest(request: Request, { requests: [earliest] }: RepoOffer): Rejection | undefined {
  if (earliest === undefined || earliest === request) return undefined;
  return reject(
    "not-permitted",
    "Annex R §7(4)",
    `Requests are confirmed earliest first. Answer request ${earliest.number}`,
  );
}
