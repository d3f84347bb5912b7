import { z } from "zod";
import type { Decoded, Malformed } from "../../venue/protocol/commands.ts";
import type { VenueEvent } from "../../venue/protocol/events.ts";
import { firstPaymentOwedOn } from "../../venue/reference/coupons.ts";
import { formatMoney, formatPrice, formatSize, type Price, type Size } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import { instrumentSchema, priceBoundsOf } from "../../venue/reference/instrument.ts";
import { Valuation } from "../../venue/reference/valuation.ts";
import type { Refusal, Sender, Service, ServiceContext } from "../sdk/service.ts";
import { allot } from "./allotment.ts";
import { checkListable, readAnnouncement } from "./announcement.ts";
import { Auction, type Bid } from "./auction.ts";
import { Deliveries } from "./delivery.ts";

const MAX_OPEN_AUCTIONS = 100;
const MAX_BIDS = 100;

/** The issuer, which sells securities by uniform-price auction. */
export default class Issuer implements Service {
  private readonly context: ServiceContext;
  private readonly deliveries: Deliveries;
  private readonly open = new Map<number, Auction>();
  private readonly roles: Map<string, string>;
  private readonly suspended = new Set<string>();
  private announced = 0;

  constructor(context: ServiceContext) {
    this.context = context;
    this.deliveries = new Deliveries(context);
    this.roles = new Map(context.participants.map(({ code, role }) => [code, role]));
  }

  hear(event: VenueEvent): void {
    if (event.type === "transfer.ended") this.deliveries.hear(event);
    if (event.type !== "participant.status") return;
    this.roles.set(event.participant, event.role);
    if (event.suspended) this.suspended.add(event.participant);
    else this.suspended.delete(event.participant);
  }

  decide(command: Decoded | Malformed, { from }: Sender): Refusal | undefined {
    if (command.type === "issue.announce") return this.announce(command);
    if (!("issue" in command)) return { message: "The issuer does not know this command" };
    const auction = this.open.get(command.issue);
    if (auction === undefined) {
      const hasEnded = command.issue >= 1 && command.issue <= this.announced;
      return {
        field: "issue",
        message: `Auction ${command.issue} ${hasEnded ? "has closed" : "has not been announced"}`,
      };
    }
    if (command.type === "issue.bid") return this.bid(auction, from, command);
    if (command.type === "issue.withdraw") return withdraw(auction, from, command.bid);
    this.cancel(auction, command.reason);
    return undefined;
  }

  private announce(command: Decoded<"issue.announce">): Refusal | undefined {
    if (this.open.size >= MAX_OPEN_AUCTIONS) return { message: `${MAX_OPEN_AUCTIONS} auctions are open, the limit` };
    const terms = readAnnouncement(this.context, command, this.announced + 1);
    if ("message" in terms) return terms;
    const names = [terms.security.code, terms.security.isin];
    const rival = [...this.open.values()].find(
      ({ terms: { security } }) => names.includes(security.code) || names.includes(security.isin),
    );
    if (terms.isNew && rival !== undefined)
      return {
        field: "terms",
        message: `Auction ${rival.terms.number} is already for a security of this code or ISIN`,
      };
    const auction = new Auction(this.context, terms);
    this.open.set(++this.announced, auction);
    this.context.clock.at(terms.closes, () => this.open.has(terms.number) && this.close(auction));
    auction.announce({ status: "announced" });
    return undefined;
  }

  private bid(
    auction: Auction,
    participant: string,
    { ref, size, yield: rate }: Decoded<"issue.bid">,
  ): Refusal | undefined {
    const number = (auction.counts.get(participant) ?? 0) + 1;
    if (this.suspended.has(participant)) return { message: "You are suspended from the venue, so you cannot bid" };
    if (number > MAX_BIDS) return { message: `You have made ${MAX_BIDS} bids in this auction, the limit` };
    if (size % auction.terms.unit !== 0 || size > auction.terms.size)
      return {
        field: "size",
        message: `must be a multiple of ${auction.terms.unit}, up to the ${formatSize(auction.terms.size)} on offer`,
      };
    const refusal =
      rate === undefined ? this.checkNonCompetitive(auction, participant, size) : this.checkYield(auction, rate);
    if (refusal !== undefined) return refusal;
    const bid = { participant, ref, number, size, yield: rate };
    auction.counts.set(participant, number);
    auction.bids.add(bid);
    auction.tell(bid, { status: "open" });
    return undefined;
  }

  /** §5.1 of Singapore's market practice. */
  private checkNonCompetitive(auction: Auction, participant: string, size: Size): Refusal | undefined {
    const { primaryDealer, bill, bond } = this.context.settings.auctions.nonCompetitive;
    const others = auction.terms.security.kind === "bill" ? bill : bond;
    const limit = this.isPrimaryDealer(participant) ? auction.shareOf(primaryDealer) : others;
    const own = [...auction.bids].filter((bid) => bid.participant === participant && bid.yield === undefined);
    const asked = own.reduce((sum, bid) => sum + bid.size, size);
    if (asked <= limit) return undefined;
    return {
      field: "size",
      message: `Your non-competitive bids would come to ${formatSize(asked)}, and your limit is ${formatSize(limit)}`,
    };
  }

  private checkYield(auction: Auction, rate: Price): Refusal | undefined {
    const { yieldTick } = this.context.settings.auctions;
    if (rate % yieldTick !== 0) return { field: "yield", message: `must be a multiple of ${formatPrice(yieldTick)}` };
    const { security, price } = auction.at(rate);
    const { lowest, highest } = priceBoundsOf(security);
    return price >= lowest && price <= highest
      ? undefined
      : {
          field: "yield",
          message: `gives a price outside ${formatPrice(lowest)} to ${formatPrice(highest)}. Bid a yield, not a price`,
        };
  }

  private close(auction: Auction): void {
    const { context } = this;
    const { caps, nonCompetitive } = context.settings.auctions;
    const { size, isNew, settles } = auction.terms;
    const bids = [...auction.bids];
    const { shares, cutOff } = allot(bids, {
      ...{ size, unit: auction.terms.unit, nonCompetitive: auction.shareOf(nonCompetitive.total) },
      capOf: (participant) => auction.shareOf(this.isPrimaryDealer(participant) ? caps.primaryDealer : caps.other),
    });
    if (cutOff === undefined)
      return this.cancel(auction, "No competitive bid was allotted anything, so there is no cut-off");
    const { security, price } = auction.at(cutOff);
    const obstacle = isNew ? checkListable(context, security) : undefined;
    if (obstacle !== undefined) return this.cancel(auction, obstacle);
    const allottedTo = (some: readonly Bid[]): Size => some.reduce((sum, bid) => sum + known(shares.get(bid)), 0);
    this.open.delete(auction.terms.number);
    auction.announce({
      status: "allotted",
      bid: bids.reduce((sum, bid) => sum + bid.size, 0),
      allotted: allottedTo(bids),
      nonCompetitive: allottedTo(bids.filter((bid) => bid.yield === undefined)),
      yield: formatPrice(cutOff),
      price: formatPrice(price),
      coupon: security.coupon === undefined ? undefined : formatPrice(security.coupon),
      terms: isNew ? z.encode(instrumentSchema, { ...security, issuePrice: price }) : undefined,
    });
    const valuation = new Valuation(security, settles, context);
    const firstPayment = firstPaymentOwedOn(security, settles, context);
    for (const bid of bids) {
      const allotted = known(shares.get(bid));
      const amount = valuation.amount(price, allotted);
      auction.tell(
        bid,
        allotted === 0 ? { status: "unsuccessful" } : { status: "allotted", allotted, amount: formatMoney(amount) },
      );
      if (allotted > 0)
        this.deliveries.add({
          auction,
          bid,
          size: allotted,
          amount,
          firstPayment,
        });
    }
  }

  private cancel(auction: Auction, reason: string | undefined): void {
    this.open.delete(auction.terms.number);
    auction.announce({ status: "cancelled", reason });
    for (const bid of auction.bids) auction.tell(bid, { status: "unsuccessful" });
  }

  private isPrimaryDealer(participant: string): boolean {
    const { primaryDealer = true } = this.context.participants.find(({ code }) => code === participant) ?? {};
    return primaryDealer && this.roles.get(participant) === "market-maker";
  }
}

function withdraw(auction: Auction, participant: string, number: number): Refusal | undefined {
  const bid = [...auction.bids].find((one) => one.participant === participant && one.number === number);
  if (bid === undefined)
    return { field: "bid", message: `You have no open bid ${number} in auction ${auction.terms.number}` };
  auction.bids.delete(bid);
  auction.tell(bid, { status: "withdrawn" });
  return undefined;
}
