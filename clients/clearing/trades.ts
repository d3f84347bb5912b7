import type { EventOf, VenueEvent } from "../../venue/protocol/events.ts";
import { amended, awaitsAllocation, type ClearingTerms } from "../../venue/protocol/instructions.ts";
import { known } from "../../venue/reference/guards.ts";
import { type Day, instantAt, MINUTE_MS } from "../../venue/reference/time.ts";
import { ClearedTrade } from "./cleared-trade.ts";
import type { House } from "./house.ts";
import type { Holder } from "./members.ts";
import { Positions } from "./positions.ts";
import type { Risk } from "./risk.ts";

type Change = EventOf<"allocated" | "trade.corrected">;

/** Accepts each trade, holds it while the venue may cancel it, and then instructs the depository. */
export class Trades {
  private readonly house: House;
  private readonly risk: Risk;
  private readonly unaccepted = new Map<number, ClearingTerms>();
  private readonly clearedTrades = new Map<number, ClearedTrade>();
  /** The day on which each was first found to have nothing left to settle. */
  private readonly finished = new WeakMap<ClearedTrade, Day>();

  constructor(house: House, risk: Risk) {
    this.house = house;
    this.risk = risk;
  }

  get all(): ClearedTrade[] {
    return [...this.clearedTrades.values()];
  }

  find(trade: number): ClearedTrade | undefined {
    return this.clearedTrades.get(trade);
  }

  /** A client's own, although it may share an account with others. */
  positionsOf(participant: string): EventOf<"positions">["positions"] {
    const byAccount = new Map<string, Positions>();
    for (const { holder, instruction } of this.all.flatMap(({ unsettled }) => unsettled)) {
      if (holder?.participant !== participant) continue;
      const positions = byAccount.get(holder.account.name) ?? new Positions(this.house.context);
      byAccount.set(holder.account.name, positions);
      positions.book(instruction, 1);
    }
    return [...byAccount].flatMap(([account, positions]) => positions.describe(account));
  }

  hear(event: VenueEvent): void {
    switch (event.type) {
      case "trade":
        this.unaccepted.set(event.trade, event);
        if (!awaitsAllocation(event)) this.receive(event.trade);
        return;
      case "allocated":
      case "trade.corrected":
        return this.amend(event);
      case "trade.cancelled":
        this.unaccepted.delete(event.trade);
        return this.revise(event.trade, "cancelled", (cleared) => cleared.drop());
      case "holiday":
        for (const cleared of this.all) if (cleared.moveOffHolidays()) cleared.reports?.report("modified");
        return;
      case "settled":
        return this.find(event.trade)?.markSettled(event.instruction);
      case "leg.ended": {
        const cleared = this.find(event.trade);
        if (cleared?.isNovated === false) cleared.abandon();
        else if (event.byNotice) cleared?.drop();
        return;
      }
      default:
    }
  }

  /** A trade is kept for as long as the venue can cancel it. */
  endDay(): void {
    const { clock, settings } = this.house.context;
    for (const [trade, cleared] of this.clearedTrades) {
      if (cleared.unsettled.length > 0) continue;
      const since = this.finished.get(cleared) ?? clock.today;
      this.finished.set(cleared, since);
      if (clock.today - since > settings.cancellation.overrideDays) this.clearedTrades.delete(trade);
    }
  }

  private receive(trade: number): void {
    const { clock, calendars, settings, revision } = this.house.context;
    const { open, close } = settings.clearing;
    const isHoliday = !calendars.trading.isBusinessDay(clock.today) && !revision.keeps("holidayMovesOnlyInstructions");
    const day = isHoliday || clock.now > clock.todayAt(close) ? calendars.trading.add(clock.today, 1) : clock.today;
    if (clock.now >= instantAt(day, open, clock.zone)) this.accept(trade);
    else clock.at(instantAt(day, open, clock.zone), () => this.receive(trade));
  }

  private accept(trade: number): void {
    const { context, members } = this.house;
    const terms = this.unaccepted.get(trade);
    if (terms === undefined) return;
    const [buyer, seller] = [known(terms.buyer), known(terms.seller)];
    const holder = (participant: string): Holder => ({ participant, account: members.accountFor(participant) });
    const cleared = new ClearedTrade(this.house, terms, holder(buyer), holder(seller));
    this.unaccepted.delete(trade);
    this.clearedTrades.set(trade, cleared);
    context.publish({ type: "cleared", trade, novated: cleared.isNovated, buyer, seller });
    context.clock.at(context.clock.now + context.settings.clearing.holdMinutes * MINUTE_MS, () => cleared.instruct());
    this.follow(cleared, "new");
  }

  private amend(change: Change): void {
    const waiting = this.unaccepted.get(change.trade);
    if (waiting === undefined)
      return this.revise(change.trade, "corrected", (cleared) => cleared.correct(amended(cleared.agreed, change)));
    this.unaccepted.set(change.trade, amended(waiting, change));
    if (change.type === "allocated") this.receive(change.trade);
  }

  private revise(trade: number, action: "corrected" | "cancelled", change: (cleared: ClearedTrade) => void): void {
    const cleared = this.find(trade);
    if (cleared === undefined) return;
    change(cleared);
    this.follow(cleared, action);
  }

  private follow(cleared: ClearedTrade, action: "new" | "corrected" | "cancelled"): void {
    cleared.reports?.report(action);
    if (cleared.isNovated) for (const { account } of [cleared.buyer, cleared.seller]) this.risk.review(account.member);
  }
}
