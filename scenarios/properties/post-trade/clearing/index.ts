import type { Decoded, Malformed } from "../../../../venue/protocol/commands.ts";
import type { EventOf, VenueEvent } from "../../../../venue/protocol/events.ts";
import type { RunContext } from "../../invariant.ts";
import { moneyOf } from "../../money/fraction.ts";
import { least } from "../amounts.ts";
import type { Refusal } from "../expected.ts";
import { dayFrom } from "../institution.ts";
import { isClearedByVenue } from "../legs.ts";
import { changeAccounts, decideAccount } from "./accounts.ts";
import { lowerCall, makeCall, moveCallsOffHolidays } from "./calls.ts";
import { instructCollateral, returnSpareCash } from "./collateral.ts";
import { claimCoupons, claimCouponsBoughtIn, returnCoupons } from "./compensation.ts";
import { auctioning, bid, pay, restartAuction } from "./defaults.ts";
import {
  decideFail,
  endRemoved,
  forgetEndedFails,
  moveFailsOffHolidays,
  orderBuyIns,
  takeBuyInResult,
  takeStep,
} from "./fails.ts";
import { requiredOf, review, setFund, shortfallOf, stateMargin } from "./margin.ts";
import { dropLegs, markSettled } from "./obligations.ts";
import { positionsOf } from "./positions.ts";
import { House } from "./state.ts";
import { amend, cancel, moveTradesOffHolidays, receive } from "./trades.ts";

/** A second statement of the clearing house, after the manual's pages on margin and on fails. */
export class ClearingModel {
  readonly state: House;
  #lastTrade = 0;

  constructor(context: RunContext) {
    const house = (this.state = new House(context));
    const { fails, clearing } = house.settings;
    house.daily(0, () => this.#beginDay());
    house.daily(fails.paymentsAt, () => this.#payDebts());
    house.daily(fails.buyInAt, () => orderBuyIns(house));
    house.daily(clearing.endOfDay, () => this.#endDay());
  }

  hear(event: VenueEvent): void {
    const house = this.state;
    house.prices.hear(event);
    switch (event.type) {
      case "trade":
        if (!isClearedByVenue(house, event)) this.#lastTrade = event.trade;
        return receive(house, event);
      case "allocated":
        return amend(house, event);
      case "trade.cancelled":
      case "trade.corrected":
        return this.#changeTrade(event);
      case "holiday":
        return this.#addHoliday(event);
      case "controls":
        review(house, ...house.members);
        if (event.repriced) this.#limitCalls();
        return;
      case "fixing":
      case "settlement.batch":
        forgetEndedFails(house);
        return review(house, ...house.members);
      case "settled": {
        const cleared = house.trades.get(event.trade);
        if (cleared === undefined) return;
        claimCoupons(house, cleared, event.instruction);
        return markSettled(house, cleared, event.instruction);
      }
      case "leg.ended": {
        const cleared = house.trades.get(event.trade);
        if (cleared !== undefined && event.byNotice) claimCouponsBoughtIn(house, cleared, event);
        if (cleared?.isNovated === false) for (const part of [cleared.legs, cleared.obligations]) part.clear();
        else if (cleared !== undefined && event.byNotice) dropLegs(house, cleared, ["cash"]);
        return;
      }
      case "settlement.overdue":
        return takeStep(house, event);
      case "instruction.status":
        if (event.status === "removed") endRemoved(house, event.trade);
        return;
      case "buy-in.result":
        return event.byNotice ? undefined : takeBuyInResult(house, event);
      case "transfer.ended":
        return house.endTransfer(event);
      case "balance":
        if (event.collateral && moneyOf(event.balance) === 0n) this.#dropPledges(event);
        return;
      default:
    }
  }

  decide(command: Decoded | Malformed, { from, participants }: EventOf<"forwarded">): Refusal | undefined {
    const house = this.state;
    switch (command.type) {
      case "account.open":
      case "account.use":
      case "account.aggregate":
      case "account.close":
        return decideAccount(house, house.memberOf(from), command);
      case "collateral.post":
      case "collateral.release":
        instructCollateral(house, house.memberOf(from), command);
        return undefined;
      case "fail.defer":
      case "fail.end":
      case "fail.object":
        return decideFail(house, from, command);
      case "auction.bid":
        return bid(house, house.memberOf(from), command);
      case "margin.query":
        for (const member of new Set(participants.map((code) => house.memberOf(code))))
          stateMargin(house, member, "query");
        return undefined;
      case "positions.query":
        for (const participant of participants)
          house.expect({ type: "positions", participant, ...positionsOf(house, participant) });
        return undefined;
      default:
        return {};
    }
  }

  #changeTrade(event: EventOf<"trade.cancelled" | "trade.corrected">): void {
    const house = this.state;
    const cleared = house.trades.get(event.trade);
    const defaulters = auctioning(cleared);
    if (event.type === "trade.corrected") amend(house, event);
    else {
      if (cleared !== undefined) returnCoupons(house, cleared);
      cancel(house, event.trade);
    }
    forgetEndedFails(house);
    for (const defaulter of defaulters) restartAuction(house, defaulter);
    review(house, ...house.members);
    this.#limitCalls();
  }

  /** A member need not post for a trade, or a price, that no longer stands. */
  #limitCalls(): void {
    const house = this.state;
    for (const member of house.members) lowerCall(house, member, (left) => least(left, shortfallOf(house, member)));
  }

  #addHoliday({ date, settlement }: EventOf<"holiday">): void {
    const house = this.state;
    if (settlement) house.holidays.push({ date: dayFrom(date), addedOn: house.today, afterTrade: this.#lastTrade });
    moveCallsOffHolidays(house);
    if (house.holidays.length === 0) return;
    moveTradesOffHolidays(house);
    moveFailsOffHolidays(house);
    review(house, ...house.members);
  }

  /** A security that has been redeemed no longer counts as collateral. */
  #dropPledges({ participant, asset }: EventOf<"balance">): void {
    const member = this.state.memberOf(participant);
    member.pledges = member.pledges.filter((pledge) => pledge.asset !== asset);
  }

  #beginDay(): void {
    this.state.prices.useNewEurRate();
    this.state.refsToday.clear();
  }

  #payDebts(): void {
    const house = this.state;
    const due = house.debts.filter(({ since }) => since < house.today);
    house.debts = house.debts.slice(due.length);
    pay(
      house,
      due.map(({ payment }) => payment),
    );
  }

  #endDay(): void {
    const house = this.state;
    house.prices.useNewEurRate();
    for (const member of house.members) changeAccounts(house, member);
    setFund(house);
    for (const member of house.members) {
      returnSpareCash(house, member);
      const [required, shortfall] = [requiredOf(house, member), shortfallOf(house, member)];
      if (required > 0n || member.contribution > 0n) stateMargin(house, member, "end-of-day");
      else review(house, member);
      // A defaulter that has no portfolio is not called for the fund alone.
      const isCalled = shortfall > 0n && (required > 0n || !member.hasDefaulted);
      if (isCalled && member.call === undefined) makeCall(house, member, shortfall);
    }
  }
}
