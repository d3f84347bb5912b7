import type { Decoded, Malformed } from "../../venue/protocol/commands.ts";
import type { VenueEvent } from "../../venue/protocol/events.ts";
import { listed, type Refusal, type Sender, type Service, type ServiceContext } from "../sdk/service.ts";
import { Transfers } from "../sdk/transfers.ts";
import { Accounts } from "./accounts.ts";
import { Collateral } from "./collateral.ts";
import { Defaults } from "./defaults.ts";
import { Fails } from "./fails.ts";
import { Fund } from "./fund.ts";
import { Holidays } from "./holidays.ts";
import type { House } from "./house.ts";
import { MarginCalls } from "./margin-calls.ts";
import { Members } from "./members.ts";
import { Prices } from "./prices.ts";
import { Risk } from "./risk.ts";
import { Trades } from "./trades.ts";

/** KDPW_CCP: its parts, and what each hears of. */
export default class ClearingHouse implements Service {
  private readonly house: House;
  private readonly accounts: Accounts;
  private readonly risk: Risk;
  private readonly trades: Trades;
  private readonly defaults: Defaults;
  private readonly calls: MarginCalls;
  private readonly collateral: Collateral;
  private readonly fails: Fails;

  constructor(context: ServiceContext) {
    const { margin, clearing } = context.settings;
    const house = (this.house = {
      context,
      members: new Members(context),
      prices: new Prices(context),
      holidays: new Holidays(context),
      fund: new Fund(margin.fundDays),
      transfers: new Transfers(context, "clearing"),
    });
    this.accounts = new Accounts(context);
    this.risk = new Risk(house);
    this.trades = new Trades(house, this.risk);
    this.defaults = new Defaults(house, this.trades, this.risk);
    this.calls = new MarginCalls(context, ({ code }) => this.defaults.declare(code, "margin-call"));
    this.collateral = new Collateral(house, this.risk, this.calls);
    this.fails = new Fails(house, this.trades, this.defaults.closeOuts, this.defaults);
    context.everyDay(clearing.endOfDay, () => this.endDay());
  }

  hear(event: VenueEvent): void {
    const { context, prices, holidays, transfers } = this.house;
    const followsChanges = !context.revision.keeps("riskIgnoresTradeChanges");
    const isChange = followsChanges && (event.type === "trade.cancelled" || event.type === "trade.corrected");
    const auctioned = isChange ? this.defaults.auctioning(this.trades.find(event.trade)) : [];
    prices.hear(event);
    holidays.hear(event);
    const settling = event.type === "settled" && this.trades.find(event.trade);
    if (settling) this.defaults.closeOuts.claimCoupons(settling, event.instruction);
    const cancelled = isChange && event.type === "trade.cancelled" && this.trades.find(event.trade);
    if (cancelled) this.defaults.closeOuts.returnCoupons(cancelled);
    const boughtIn = event.type === "leg.ended" && event.byNotice && this.trades.find(event.trade);
    if (boughtIn) this.defaults.closeOuts.claimCouponsBoughtIn(boughtIn, event);
    this.trades.hear(event);
    this.fails.hear(event);
    for (const defaulter of auctioned) this.defaults.restartAuction(defaulter);
    if (event.type === "transfer.ended") transfers.end(event);
    else if (event.type === "balance") this.collateral.followLedger(event);
    else if (event.type === "holiday") {
      this.calls.moveOffHolidays();
      if (holidays.apply) this.reviewAll();
    } else if (isChange || (event.type === "controls" && event.repriced)) {
      this.reviewAll();
      this.calls.limitTo((member) => this.risk.shortfallOf(member));
    } else if (event.type === "settlement.batch" || event.type === "fixing" || event.type === "controls")
      this.reviewAll();
  }

  decide(command: Decoded | Malformed, { from, participants }: Sender): Refusal | undefined {
    const { members } = this.house;
    switch (command.type) {
      case "account.open":
      case "account.use":
      case "account.aggregate":
      case "account.close":
        return this.accounts.decide(members.of(from), command);
      case "collateral.post":
      case "collateral.release":
        this.collateral.instruct(members.of(from), command);
        return undefined;
      case "fail.defer":
      case "fail.end":
      case "fail.object":
        return this.fails.decide(from, command);
      case "auction.bid":
        return this.defaults.bid(members.of(from), command);
      case "margin.query":
        for (const member of new Set(participants.map((code) => members.of(code)))) this.risk.state(member, "query");
        return undefined;
      case "positions.query":
        for (const participant of participants) this.statePositions(participant);
        return undefined;
      default:
        return { message: "The clearing house does not know this command" };
    }
  }

  private reviewAll(): void {
    for (const member of this.house.members.all) this.risk.review(member);
  }

  private endDay(): void {
    const { members, prices, fund } = this.house;
    const { risk, calls } = this;
    prices.endDay();
    this.trades.endDay();
    for (const member of members.all) this.accounts.endDay(member);
    fund.endDay(new Map(members.all.map((member) => [member.code, risk.uncoveredRiskOf(member)])));
    for (const member of members.all) {
      const { required } = risk.standingOf(member);
      this.collateral.returnSpare(member);
      if (required > 0n || fund.contributionOf(member.code) > 0n) risk.state(member, "end-of-day");
      else risk.review(member);
      // One that has lost its portfolio is not called again for the fund alone.
      const isOut = member.hasDefaulted && required === 0n;
      const shortfall = risk.shortfallOf(member);
      if (shortfall > 0n && !isOut && !calls.isOpenFor(member)) calls.make(member, shortfall);
    }
  }

  /** A member sees all of its accounts, and a client what is its own of them. */
  private statePositions(participant: string): void {
    const { members, context } = this.house;
    const member = members.of(participant);
    const all = member.code === participant ? member.positions : this.trades.positionsOf(participant);
    const [positions, omitted] = listed(all);
    context.publish({ type: "positions", participant, positions, omitted });
  }
}
