import { Rank } from "../core/clock.ts";
import type { Context } from "../core/context.ts";
import type { Trade } from "../core/trades.ts";
import { instructionsFor } from "../protocol/instructions.ts";
import { known } from "../reference/schema.ts";
import type { Instant } from "../reference/time.ts";

/** Annex I §5: when the venue instructs a trade that it clears itself. Undefined for any other. */
export function instructionTimeOf({ clock, settings }: Context, trade: Trade): Instant | undefined {
  if (trade.event.clearedBy !== "venue") return undefined;
  const { sameDayRuns, lastRun } = settings.clearing;
  const inTime = trade.settlesToday ? sameDayRuns.filter(({ madeBy }) => trade.at <= clock.todayAt(madeBy)) : [];
  return clock.todayAt(Math.min(lastRun, ...inTime.map(({ at }) => at)));
}

/** Annex I §4: bills and buy/sell-backs go from the venue straight to settlement, and are not novated. */
export function clearAtVenue(context: Context, trade: Trade): void {
  const { clock, emit } = context;
  const due = instructionTimeOf(context, trade);
  if (due === undefined) return;
  const instruct = (): void => {
    if (trade.isCancelled) return;
    const { event } = trade;
    const sides = { buyer: known(event.buyer), seller: known(event.seller) };
    emit({ type: "cleared", time: clock.text, trade: event.trade, novated: false, ...sides });
    for (const { type, ...instruction } of instructionsFor(event)) emit({ type, time: clock.text, ...instruction });
  };
  clock.at(due, instruct, Rank.timetable);
}
