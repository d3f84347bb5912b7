import type { Decoded } from "../../../../venue/protocol/commands.ts";
import type { EventOf } from "../../../../venue/protocol/events.ts";
import { known } from "../../../../venue/reference/guards.ts";
import { formatInstant, MINUTE_MS } from "../../../../venue/reference/time.ts";
import { moneyText } from "../../money/fraction.ts";
import { greatest, least } from "../amounts.ts";
import type { Refusal } from "../expected.ts";
import { compensate } from "./compensation.ts";
import { limitOf, marginOf, review } from "./margin.ts";
import type { Member } from "./members.ts";
import { openLegsOf, reinstruct } from "./obligations.ts";
import { listPositions, unsettledOf } from "./positions.ts";
import { reportTakeover } from "./sftr.ts";
import type { Cleared, House, Payment, Side } from "./state.ts";
import { bearLoss } from "./waterfall.ts";

// Default and the auction: sections 7 and 8 of KDPW_CCP's document on repos.

/** A client's legs pass to its member, and a member's are auctioned. */
export function declareDefault(house: House, participant: string, cause: EventOf<"default">["cause"]): void {
  const member = house.memberOf(participant);
  if (member.auction !== undefined) return;
  house.expect({ type: "default", participant, cause });
  if (member.code === participant) openAuction(house, member);
  else handOver(house, (side) => side.participant === participant, member);
}

/** Those that fail are tried again for as long as any goes through. Whoever still cannot pay is in default. */
export function pay(house: House, payments: readonly Payment[]): void {
  const failed: Payment[] = [];
  let unanswered = payments.length;
  for (const payment of payments) {
    house.transfer(payment, (isDone) => {
      if (!isDone) failed.push(payment);
      if (--unanswered > 0) return;
      if (failed.length < payments.length) pay(house, failed);
      else for (const unpaid of failed) makeGood(house, unpaid);
    });
  }
}

function makeGood(house: House, payment: Payment): void {
  const member = house.memberOf(payment.from);
  declareDefault(house, payment.from, "payment");
  if (member.code === payment.from)
    bearLoss(house, member, payment.to, house.prices.inOwnCurrency(payment.amount, payment.asset));
  else pay(house, [{ ...payment, from: member.code }]);
}

function biddersOf({ members, participants }: House): Member[] {
  const isPublic = (code: string): boolean =>
    participants.some((one) => one.code === code && one.role === "public-investor");
  return members.filter(({ code, hasDefaulted }) => !hasDefaulted && !isPublic(code));
}

/** The reserve is the portfolio's loss, and the three parts of margin that cover a further one. */
function openAuction(house: House, defaulter: Member): void {
  const accounts = [...defaulter.accounts.values()];
  defaulter.hasDefaulted = true;
  defaulter.auction = undefined;
  if (accounts.every(({ positions }) => positions.size === 0)) return;
  const { loss, scan, repoRate, liquidity } = marginOf(house, accounts);
  const auction = (defaulter.auction = { reserve: loss + scan + repoRate + liquidity, bids: [] });
  const until = house.now + house.settings.fails.auctionMinutes * MINUTE_MS;
  const terms = {
    defaulter: defaulter.code,
    until: formatInstant(until, house.settings.timeZone),
    reserve: moneyText(auction.reserve),
  };
  for (const { code: participant } of biddersOf(house))
    house.expect({ type: "auction", participant, ...terms, ...listPositions(house, accounts) });
  house.at(until, () => defaulter.auction === auction && closeAuction(house, defaulter));
}

/** The defaulters in whose auctions a trade is on offer. */
export function auctioning(cleared: Cleared | undefined): Set<Member> {
  const members = cleared === undefined ? [] : unsettledOf(cleared).flatMap(({ side }) => side?.account.member ?? []);
  return new Set(members.filter(({ auction }) => auction !== undefined));
}

/** The portfolio has changed, so the bids are void. */
export function restartAuction(house: House, defaulter: Member): void {
  openAuction(house, defaulter);
  if (defaulter.auction === undefined)
    house.expect({ type: "auction.ended", defaulter: defaulter.code, price: "0.00", bids: 0 });
}

export function bid(house: House, bidder: Member, { defaulter, price }: Decoded<"auction.bid">): Refusal | undefined {
  const auction = house.members.find(({ code }) => code === defaulter)?.auction;
  if (auction === undefined) return { field: "defaulter" };
  if (bidder.hasDefaulted) return {};
  if (price > auction.reserve) return { field: "price" };
  auction.bids = [...auction.bids.filter(([other]) => other !== bidder), [bidder, price]];
  return undefined;
}

/** The lowest bid wins, and of equal ones the earliest. Without any, the highest limit takes it at the reserve. */
function closeAuction(house: House, defaulter: Member): void {
  const { reserve, bids } = known(defaulter.auction);
  const valid = bids.filter(([bidder]) => !bidder.hasDefaulted);
  const price = least(reserve, ...valid.map(([, asked]) => asked));
  const highestLimit = greatest(0n, ...biddersOf(house).map((member) => limitOf(house, member)));
  const winner =
    valid.find(([, asked]) => asked === price)?.[0] ??
    biddersOf(house).find((one) => limitOf(house, one) === highestLimit);
  const result = { winner: winner?.code, price: moneyText(winner ? price : 0n), bids: bids.length };
  defaulter.auction = undefined;
  house.expect({ type: "auction.ended", defaulter: defaulter.code, ...result });

  const isDefaulters = ({ account }: Side): boolean => account.member === defaulter;
  if (winner === undefined) return closeOut(house, isDefaulters);
  handOver(house, isDefaulters, winner);
  if (price > 0n) bearLoss(house, defaulter, winner.code, price);
  if (price < 0n)
    pay(house, [
      {
        purpose: "auction",
        from: winner.code,
        to: defaulter.code,
        asset: house.settings.conventions.currency,
        amount: -price,
      },
    ]);
}

function leaversOf(cleared: Cleared, isLeaving: (side: Side) => boolean): Set<string> {
  return new Set(unsettledOf(cleared).flatMap(({ side }) => (side && isLeaving(side) ? side.participant : [])));
}

/** The taker steps into every leg that has not settled, and those legs get new instructions. */
function handOver(house: House, isLeaving: (side: Side) => boolean, taker: Member): void {
  const successorOf = (side: Side): Side => (isLeaving(side) ? house.sideFor(taker.code) : side);
  for (const [trade, cleared] of house.trades) {
    const leavers = leaversOf(cleared, isLeaving);
    if (leavers.size === 0) continue;
    for (const from of leavers) house.expect({ type: "trade.transferred", trade, from, to: taker.code });
    for (const leg of openLegsOf(cleared)) {
      const { deliverer, receiver, takeovers } = known(cleared.legs.get(leg));
      cleared.legs.set(leg, {
        deliverer: successorOf(deliverer),
        receiver: successorOf(receiver),
        takeovers: takeovers + 1,
      });
    }
    reinstruct(house, cleared);
    reportTakeover(house, cleared, successorOf);
  }
  review(house, taker);
}

/** No member is left to take the legs, so they end in compensation. */
function closeOut(house: House, isDefaulters: (side: Side) => boolean): void {
  for (const cleared of house.trades.values()) {
    if (leaversOf(cleared, isDefaulters).size === 0) continue;
    const leg = known(openLegsOf(cleared)[0]);
    compensate(house, cleared, leg, isDefaulters(known(cleared.legs.get(leg)).deliverer));
  }
}
