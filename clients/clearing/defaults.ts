import type { Decoded } from "../../venue/protocol/commands.ts";
import type { EventOf } from "../../venue/protocol/events.ts";
import { formatMoney, type Money } from "../../venue/reference/decimal.ts";
import { quote } from "../../venue/reference/input-error.ts";
import { formatInstant, MINUTE_MS } from "../../venue/reference/time.ts";
import { listed, type Refusal } from "../sdk/service.ts";
import type { Transfer } from "../sdk/transfers.ts";
import type { ClearedTrade } from "./cleared-trade.ts";
import { CloseOuts } from "./close-outs.ts";
import type { House } from "./house.ts";
import { gainOf, marginOf } from "./margin.ts";
import type { Holder, Member } from "./members.ts";
import type { Risk } from "./risk.ts";
import type { Trades } from "./trades.ts";
import { shareLoss } from "./waterfall.ts";

interface Auction {
  readonly reserve: Money;
  /** Earliest first. */
  readonly bids: Map<Member, Money>;
}

/** Sections 7 and 8 of KDPW_CCP's description of repo clearing. */
export class Defaults {
  readonly closeOuts: CloseOuts;
  private readonly house: House;
  private readonly trades: Trades;
  private readonly risk: Risk;
  private readonly auctions = new Map<string, Auction>();

  constructor(house: House, trades: Trades, risk: Risk) {
    this.house = house;
    this.trades = trades;
    this.risk = risk;
    this.closeOuts = new CloseOuts(house, (payment) => this.guarantee(payment));
  }

  /** A member answers for those who clear through it, so only its own default leads to an auction. */
  declare(participant: string, cause: EventOf<"default">["cause"]): void {
    const member = this.house.members.of(participant);
    if (this.auctions.has(member.code)) return;
    this.house.context.publish({ type: "default", participant, cause });
    if (participant === member.code) this.openAuction(member);
    else this.passOn((holder) => holder.participant === participant, member);
  }

  bid(bidder: Member, { defaulter, price }: Decoded<"auction.bid">): Refusal | undefined {
    const auction = this.auctions.get(defaulter);
    if (auction === undefined) return { field: "defaulter", message: `No auction of ${quote(defaulter)} is open` };
    if (bidder.hasDefaulted) return { message: "A member that has defaulted cannot bid" };
    if (price > auction.reserve) {
      return {
        field: "price",
        message: `${formatMoney(price)} is above the reserve of ${formatMoney(auction.reserve)}`,
      };
    }
    auction.bids.delete(bidder);
    auction.bids.set(bidder, price);
    return undefined;
  }

  /** The defaulters in whose auctions a trade is on offer. */
  auctioning(cleared: ClearedTrade | undefined): Member[] {
    const members = new Set(cleared?.unsettled.flatMap(({ holder }) => holder?.account.member ?? []));
    return [...members].filter(({ code }) => this.auctions.has(code));
  }

  /** The bids were for another portfolio, so the auction starts again, or ends if nothing is left. */
  restartAuction(defaulter: Member): void {
    this.auctions.delete(defaulter.code);
    this.openAuction(defaulter);
    if (this.auctions.has(defaulter.code)) return;
    this.house.context.publish({ type: "auction.ended", defaulter: defaulter.code, price: formatMoney(0n), bids: 0 });
  }

  private guarantee(payment: Transfer): void {
    const { members, prices } = this.house;
    const member = members.of(payment.from);
    this.declare(payment.from, "payment");
    if (payment.from !== member.code) this.closeOuts.pay([{ ...payment, from: member.code }]);
    else shareLoss(this.house, member, payment.to, prices.inOwnCurrency(payment.amount, payment.asset));
  }

  /** The reserve is what the portfolio has lost, and the further loss that margin would cover. */
  private openAuction(defaulter: Member): void {
    const { context, prices } = this.house;
    const exposures = [...defaulter.accounts.values()].flatMap(({ positions }) => positions.exposures(prices));
    defaulter.hasDefaulted = true;
    if (exposures.length === 0) return;
    const { total, markToMarket } = marginOf(exposures, context.settings);
    const auction = { reserve: total - markToMarket - gainOf(exposures), bids: new Map() };
    const until = context.clock.now + context.settings.fails.auctionMinutes * MINUTE_MS;
    const [positions, omitted] = listed(defaulter.positions);
    const terms = {
      defaulter: defaulter.code,
      until: formatInstant(until, context.clock.zone),
      reserve: formatMoney(auction.reserve),
    };
    this.auctions.set(defaulter.code, auction);
    for (const { code } of this.solventMembers)
      context.publish({ type: "auction", participant: code, ...terms, positions, omitted });
    context.clock.at(
      until,
      () => this.auctions.get(defaulter.code) === auction && this.closeAuction(defaulter, auction),
    );
  }

  private closeAuction(defaulter: Member, auction: Auction): void {
    const isDefaulters = ({ account }: Holder): boolean => account.member === defaulter;
    const [winner, price = 0n] = this.chooseWinner(auction) ?? [];
    const result = { winner: winner?.code, price: formatMoney(price), bids: auction.bids.size };
    this.auctions.delete(defaulter.code);
    this.house.context.publish({ type: "auction.ended", defaulter: defaulter.code, ...result });
    if (winner === undefined) return this.closeOut(isDefaulters);
    this.passOn(isDefaulters, winner);
    if (price > 0n) shareLoss(this.house, defaulter, winner.code, price);
    if (price < 0n)
      this.closeOuts.pay([
        {
          purpose: "auction",
          from: winner.code,
          to: defaulter.code,
          asset: this.house.context.settings.conventions.currency,
          amount: -price,
        },
      ]);
  }

  /** The lowest bid, and of equal ones the earliest. Without any, the member with the highest limit, at the reserve. */
  private chooseWinner({ bids, reserve }: Auction): readonly [Member, Money] | undefined {
    const [best] = [...bids].filter(([bidder]) => !bidder.hasDefaulted).sort(([, a], [, b]) => Number(a - b));
    const limits = this.solventMembers.map((member) => [member, this.risk.standingOf(member).limit] as const);
    const [strongest] = limits.sort(([, a], [, b]) => Number(b - a));
    return best ?? (strongest && [strongest[0], reserve]);
  }

  private passOn(isLeaving: (holder: Holder) => boolean, taker: Member): void {
    const successor = { participant: taker.code, account: taker.ownAccount };
    for (const [cleared, leavers] of this.filesOf(isLeaving)) {
      const { trade } = cleared.terms;
      for (const from of leavers)
        this.house.context.publish({ type: "trade.transferred", trade, from, to: taker.code });
      cleared.passOn((holder) => (isLeaving(holder) ? { ...successor } : undefined));
    }
    this.risk.review(taker);
  }

  private closeOut(isDefaulters: (holder: Holder) => boolean): void {
    for (const [cleared] of this.filesOf(isDefaulters)) {
      for (const [leg, { deliverer }] of cleared.openLegs.slice(0, 1))
        this.closeOuts.compensate(cleared, leg, isDefaulters(deliverer));
    }
  }

  private filesOf(isWanted: (holder: Holder) => boolean): [ClearedTrade, Set<string>][] {
    return this.trades.all.flatMap((cleared): [ClearedTrade, Set<string>][] => {
      const holders = cleared.unsettled.flatMap(({ holder }) => (holder && isWanted(holder) ? holder.participant : []));
      return holders.length > 0 ? [[cleared, new Set(holders)]] : [];
    });
  }

  private get solventMembers(): Member[] {
    const { members, context } = this.house;
    const mayTake = new Set(
      context.participants.filter(({ role }) => role !== "public-investor").map(({ code }) => code),
    );
    return members.all.filter(({ code, hasDefaulted }) => mayTake.has(code) && !hasDefaulted);
  }
}
