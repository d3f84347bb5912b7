import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import type { Price } from "../../../venue/reference/decimal.ts";
import { known } from "../../../venue/reference/guards.ts";
import { decodeInstrument } from "../../../venue/reference/instrument.ts";
import type { Day } from "../../../venue/reference/time.ts";
import type { Invariant, RunContext } from "../invariant.ts";
import { isRate } from "../model/quoting.ts";
import { amountOf } from "../money/costs.ts";
import { exact, moneyOf, moneyText, percent, priceOf, priceText } from "../money/fraction.ts";
import { cleanPriceOf } from "../money/yields.ts";
import { watchWith } from "./connection.ts";
import { dayFrom, Institution } from "./institution.ts";
import { Movements } from "./movements.ts";

type Bid = EventOf<"bid.status">;
type Result = EventOf<"issue.status">;

interface Auction {
  readonly announced: Result;
  /** Earliest first. */
  bids: Bid[];
  /** Those who were primary dealers at the close. */
  dealers?: ReadonlySet<string>;
}

/** An allotment that has yet to settle or lapse. */
interface Owed {
  readonly bid: Bid;
  readonly due: Day;
  isLate?: boolean;
}

/**
 * Each auction ends at its close, with the shares, the coupon, the price and the amounts that the rules give. An allotment
 * is delivered for its amount, on its date or after. Whether an announcement or a bid was rightly refused is not judged.
 */
export const auctions: Invariant = {
  name: "auctions",
  watch: (context) => watchWith(new AuctionsModel(context), "@issuer"),
};

class AuctionsModel {
  readonly state: Institution;
  readonly #open = new Map<number, Auction>();
  readonly #roles: Map<string, string>;
  readonly #owed = new Set<Owed>();
  readonly #moved = new Movements("issue");

  constructor(context: RunContext) {
    this.state = new Institution("the issuer", context);
    this.#roles = new Map(context.market.participants.map(({ code, role }) => [code, role]));
  }

  hear(event: VenueEvent): string | undefined {
    this.#moved.hear(event);
    if (event.type === "participant.status") this.#roles.set(event.participant, event.role);
    if (event.type === "bid.status") return this.#followBid(event);
    if (event.type !== "issue.status") return undefined;
    if (event.status !== "announced") return this.#end(event);
    const auction: Auction = { announced: event, bids: [] };
    this.#open.set(event.issue, auction);
    this.state.at(Date.parse(event.closes), () => (auction.dealers = this.#dealers()));
    return undefined;
  }

  findMissing(): string | undefined {
    const { now, settings, expectations } = this.state;
    const open = [...this.#open.values()].find(({ announced }) => Date.parse(announced.closes) < now);
    const untried = [...this.#owed].find(
      ({ due, isLate }) => !isLate && this.state.settlementDayFrom(due) < this.state.today,
    );
    if (open !== undefined) return `Auction ${open.announced.issue} has not ended at its close.`;
    if (untried !== undefined) return `${nameOf(untried.bid)} was neither settled nor late on its date.`;
    return expectations.findMissing(now, settings.timeZone) ?? this.#moved.findUnexplained();
  }

  #dealers(): Set<string> {
    const dealers = this.state.participants.filter(
      ({ code, primaryDealer = true }) => primaryDealer && this.#roles.get(code) === "market-maker",
    );
    return new Set(dealers.map(({ code }) => code));
  }

  #followBid(bid: Bid): string | undefined {
    const { state } = this;
    const auction = this.#open.get(bid.issue);
    if (bid.status === "unsuccessful" || bid.status === "allotted") return state.expectations.tickOff(bid);
    if (bid.status === "open" || bid.status === "withdrawn") {
      if (auction === undefined) return `${nameOf(bid)} is ${bid.status} in an auction that is not.`;
      auction.bids =
        bid.status === "open" ? [...auction.bids, bid] : auction.bids.filter((other) => nameOf(other) !== nameOf(bid));
      return bid.status === "open" ? this.#checkLimits(auction, bid) : undefined;
    }
    const owed = [...this.#owed].find((one) => nameOf(one.bid) === nameOf(bid));
    if (owed === undefined || owed.due > state.today || owed.bid.amount !== bid.amount)
      return `${nameOf(bid)} cannot be ${bid.status} for ${bid.amount} today.`;
    if (bid.status === "late") return void (owed.isLate = true);
    this.#owed.delete(owed);
    if (bid.status === "lapsed") {
      this.#moved.dropReturned(bid.participant);
      return undefined;
    }
    const penalty =
      state.settings.auctions.latePenalty * BigInt(Math.max(0, state.today - state.settlementDayFrom(owed.due)));
    return (
      this.#moved.explain(bid.participant, "@issuer", bid.currency, moneyOf(known(bid.amount)) + penalty) ??
      this.#moved.explain("@issuer", bid.participant, bid.instrument, BigInt(known(owed.bid.allotted)) * 100n)
    );
  }

  #checkLimits({ announced, bids }: Auction, bid: Bid): string | undefined {
    const { nonCompetitive, yieldTick } = this.state.settings.auctions;
    const limit = this.#dealers().has(bid.participant)
      ? shareOf(announced, nonCompetitive.primaryDealer)
      : nonCompetitive[announced.kind === "bill" ? "bill" : "bond"];
    const asked = nominalOf(bids.filter((one) => one.participant === bid.participant && one.yield === undefined));
    const isValid =
      bid.size % announced.unit === 0 &&
      (bid.yield === undefined ? asked <= limit : priceOf(bid.yield) % yieldTick === 0);
    return isValid ? undefined : `${nameOf(bid)} is off the unit or the tick, or beyond the non-competitive limit.`;
  }

  #end(result: Result): string | undefined {
    const { state } = this;
    const auction = this.#open.get(result.issue);
    if (auction === undefined) return `Auction ${result.issue} has ended, and was not open.`;
    this.#open.delete(result.issue);
    const { announced, bids } = auction;
    const shares = result.status === "allotted" ? this.#allot(auction) : new Map<Bid, number>();
    const winners = bids.filter((bid) => shares.get(bid));
    for (const bid of bids) if (!winners.includes(bid)) state.expect({ ...bid, status: "unsuccessful" });
    if (result.status === "cancelled") return undefined;
    const cutOff = Math.max(...winners.flatMap((bid) => (bid.yield === undefined ? [] : priceOf(bid.yield))));
    if (cutOff === -Infinity || state.now < Date.parse(announced.closes))
      return `Auction ${result.issue} was allotted early, or without a cut-off.`;
    const security = result.terms === undefined ? state.security(result.instrument) : decodeInstrument(result.terms);
    const [settles, { couponStep }] = [dayFrom(announced.settles), state.settings.auctions];
    const price = isRate(security)
      ? cutOff
      : 10 * Number(cleanPriceOf({ price: cutOff, settles }, security, state).times(1000).round());
    const coupon =
      announced.coupon ??
      (security.kind === "fixed" ? priceText(Math.max(0, cutOff - (cutOff % couponStep))) : undefined);
    const won = (some: readonly Bid[]): number => some.reduce((all, bid) => all + known(shares.get(bid)), 0);
    for (const bid of winners) {
      const allotted = won([bid]);
      const expected = {
        ...bid,
        status: "allotted",
        allotted,
        amount: moneyText(amountOf({ price, size: allotted, settles }, security, state)),
      } as const;
      state.expect(expected);
      this.#owed.add({ bid: expected, due: settles });
    }
    state.expect({
      ...{ ...announced, status: "allotted", bid: nominalOf(bids), allotted: won(winners) },
      ...{
        nonCompetitive: won(winners.filter((bid) => bid.yield === undefined)),
        yield: priceText(cutOff),
        price: priceText(price),
        coupon,
      },
      terms: result.terms && { ...result.terms, issueDate: announced.settles, issuePrice: priceText(price), coupon },
    });
    return state.expectations.tickOff(result);
  }

  /** Level by level, the non-competitive bids being the first. */
  #allot({ announced, bids, dealers = this.#dealers() }: Auction): Map<Bid, number> {
    const { caps, nonCompetitive } = this.state.settings.auctions;
    const levelOf = (bid: Bid): number => Number(bid.yield ?? -Infinity);
    const shares = new Map<Bid, number>();
    const given = (participant?: string): number =>
      [...shares].reduce(
        (all, [bid, share]) => all + (bid.participant === (participant ?? bid.participant) ? share : 0),
        0,
      );
    for (const level of [...new Set(bids.map(levelOf))].sort((a, b) => a - b)) {
      const [before, here] = [given(), bids.filter((bid) => levelOf(bid) === level)];
      const available = level === -Infinity ? shareOf(announced, nonCompetitive.total) : announced.offered - before;
      for (const bid of here) {
        const cap = shareOf(announced, dealers.has(bid.participant) ? caps.primaryDealer : caps.other);
        shares.set(bid, Math.min(bid.size, cap - given(bid.participant)));
      }
      const [claims, claimed] = [new Map(shares), given() - before];
      if (claimed <= available) continue;
      for (const bid of here)
        shares.set(
          bid,
          announced.unit *
            Number(
              exact(known(claims.get(bid)))
                .times(available)
                .over(claimed)
                .over(announced.unit)
                .floor(),
            ),
        );
      for (const bid of here)
        shares.set(bid, Math.min(known(claims.get(bid)), known(shares.get(bid)) + available - (given() - before)));
    }
    return shares;
  }
}

function shareOf({ offered, unit }: Result, share: Price): number {
  return unit * Number(percent(share).times(offered).over(unit).floor());
}

function nominalOf(bids: readonly Bid[]): number {
  return bids.reduce((all, { size }) => all + size, 0);
}

function nameOf({ participant, bid, issue }: Bid): string {
  return `${participant}'s bid ${bid} in auction ${issue}`;
}
