import { instructionsFor, offHolidays } from "../../protocol/instructions.ts";
import { reject, type Rejection } from "../../protocol/rejection.ts";
import { Rank, type Timer } from "../../reference/clock.ts";
import { formatClockTime, type Instant } from "../../reference/time.ts";
import type { SharedState } from "../state/shared-state.ts";
import type { Trade } from "../state/trades.ts";

/** Annex I §4: bills and buy/sell-backs go from the venue straight to settlement, and are not novated. */
export class VenueClearing {
  private readonly state: SharedState;
  private readonly runs = new WeakMap<Trade, { readonly due: Instant; readonly timer: Timer }>();

  constructor(state: SharedState) {
    this.state = state;
  }

  /** Call once a trade is complete: when it is made or, for a basket, allocated. Call again if it moves to or from T+0. */
  take(trade: Trade): void {
    if (trade.terms.clearedBy !== "venue") return;
    const due = this.nextRunFor(trade);
    this.runs.get(trade)?.timer.cancel();
    this.runs.set(trade, { due, timer: this.state.clock.at(due, () => this.instruct(trade), Rank.timetable) });
  }

  /** Annex I §5(3): once it is instructed, nothing about a trade can change. */
  lastMomentToChange(trade: Trade): Instant {
    return (this.runs.get(trade)?.due ?? Infinity) - 1;
  }

  checkNotInstructed(trade: Trade, rule: string): Rejection | undefined {
    const last = this.lastMomentToChange(trade);
    if (this.state.clock.now <= last) return undefined;
    return reject(
      "too-late",
      rule,
      `The venue clears trade ${trade.number} itself, and instructed it at ${formatClockTime(last + 1, this.state.clock.zone)}`,
    );
  }

  /** Annex I §5. A trade that is complete only after the last run, on a day of longer hours, goes at once. */
  private nextRunFor({ settlesToday }: Trade): Instant {
    const { clock, settings } = this.state;
    const { sameDayRuns, lastRun } = settings.clearing;
    const inTime = settlesToday ? sameDayRuns.filter(({ madeBy }) => clock.now <= clock.todayAt(madeBy)) : [];
    return Math.max(clock.now, clock.todayAt(Math.min(lastRun, ...inTime.map(({ at }) => at))));
  }

  private instruct({ isCancelled, number, buyer, seller, terms, subject }: Trade): void {
    if (isCancelled) return;
    const { clock, calendars, revision, emit } = this.state;
    const due = revision.keeps("holidayMovesOnlyInstructions") ? terms : offHolidays(terms, calendars.settlement);
    emit({ type: "cleared", time: clock.text, trade: number, novated: false, buyer: buyer.code, seller: seller.code });
    for (const { type, ...instruction } of instructionsFor(due, subject.isBill ? "NBP" : "KDPW"))
      emit({ type, time: clock.text, ...instruction });
  }
}
