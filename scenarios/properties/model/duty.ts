import type { EventOf } from "../../../venue/protocol/events.ts";
import { formatInstant, SECOND_MS } from "../../../venue/reference/time.ts";
import { shownOf } from "./cash.ts";
import { endedFault, isTooWide, untradableFault } from "./controls.ts";
import { quoteOf } from "./quotes.ts";
import { isStopped, type State } from "./state.ts";
import type { Duty } from "./types.ts";

/** §14: each market maker owes it in each benchmark that trades today, outside the short group. */
export function startDuties(state: State): void {
  const makers = [...state.members.values()].filter(({ role, isExcluded }) => role === "market-maker" && !isExcluded);
  const benchmarks = (state.trading.isOpen(state.today) ? state.securities : []).filter(
    (one) =>
      one.instrument.benchmark &&
      state.settings.groups[one.group].quotingSize !== null &&
      untradableFault(state, one) === undefined,
  );
  state.duties = makers.flatMap((member) =>
    benchmarks.map((security) => ({ member, security, spentMs: { quoting: 0, absent: 0, excused: 0 } })),
  );
}

/** A benchmark or a market maker that is new before the open has its duty that day. */
export function reviewDuties(state: State): void {
  if (!state.passed.has("cash.open")) startDuties(state);
}

/** §14, Annex F(4). */
function isExcusedAllDay(state: State, { member, security }: Duty): boolean {
  return (
    member.role !== "market-maker" ||
    member.isExcluded ||
    member.terms.issuerAgent === true ||
    member.terms.homeHolidays?.includes(state.today) === true ||
    (!state.isFirstRevision && endedFault(state, security) !== undefined)
  );
}

/** Annex G §5, Annex H. */
function isExcused(state: State, duty: Duty): boolean {
  const [{ member, security }, { waivers }] = [duty, state];
  return (
    state.isDisrupted ||
    state.isExceptional ||
    member.isExceptional ||
    (waivers.size > 0 && waivers.has(`${member.code} ${security.code}`)) ||
    (state.settings.cash.haltsShortenDuty && isStopped(security, "cash")) ||
    isExcusedAllDay(state, duty)
  );
}

/** Annex G §3: active, within the spread, and showing the quoting size on both sides. */
function isQuoting(state: State, { member, security }: Duty): boolean {
  const [bid, ask] = quoteOf(security, member, "cash");
  if (bid === undefined || ask === undefined || !bid.isActive || !ask.isActive) return false;
  const quotingSize = state.settings.groups[security.group].quotingSize ?? 0;
  return Math.min(shownOf(bid), shownOf(ask)) >= quotingSize && !isTooWide(state, security, bid.price, ask.price);
}

function standingOf(state: State, duty: Duty): keyof Duty["spentMs"] {
  return isExcused(state, duty) ? "excused" : isQuoting(state, duty) ? "quoting" : "absent";
}

/** Counts a stretch of time in which nothing changes. */
export function countDuties(state: State, ms: number): void {
  if (state.phases.cash === "open") for (const duty of state.duties) duty.spentMs[standingOf(state, duty)] += ms;
}

/**
 * Excused time, and time cut from the day, shrink the requirement in proportion. A longer day does not raise it.
 * `leftMs` is the time still to come that is not known to be excused.
 */
function requiredMsOf({ settings, hours, isDayCancelled }: State, { spentMs }: Duty, leftMs: number): number {
  const { open, close, dutySeconds } = settings.cash;
  const { quoting, absent, excused } = spentMs;
  const dayMs = isDayCancelled ? quoting + absent + excused : hours.cash.close - hours.cash.open;
  const allExcusedMs = dayMs - quoting - absent - leftMs;
  const owedMs = Math.max(0, Math.min(dayMs, close - open) - allExcusedMs);
  return Math.ceil((dutySeconds * SECOND_MS * owedMs) / (close - open));
}

function tallyOf({ member, security, spentMs }: Duty, requiredMs: number): Omit<EventOf<"duty">, "type" | "time"> {
  return {
    participant: member.code,
    instrument: security.code,
    quotedSeconds: spentMs.quoting / SECOND_MS,
    requiredSeconds: requiredMs / SECOND_MS,
    met: spentMs.quoting >= requiredMs,
  };
}

export function reportDuties(state: State): void {
  for (const duty of state.duties) state.expect({ type: "duty", ...tallyOf(duty, requiredMsOf(state, duty, 0)) });
}

/** An excuse with no known end is taken to end now. */
export function tellDuty(state: State, duty: Duty): void {
  const [{ isSuspended, halts }, { cash }] = [duty.security, state.hours];
  const haltEnd = state.settings.cash.haltsShortenDuty && !isSuspended ? halts.cash?.until : undefined;
  const from = Math.max(state.now, state.todayAt(cash.open), haltEnd === Infinity ? 0 : (haltEnd ?? 0));
  const close = state.todayAt(cash.close);
  const leftMs = state.isDayCancelled || isExcusedAllDay(state, duty) ? 0 : Math.max(0, close - from);
  const requiredMs = requiredMsOf(state, duty, leftMs);
  const shortMs = requiredMs - duty.spentMs.quoting;
  state.expect({
    type: "duty.status",
    ...tallyOf(duty, requiredMs),
    standing: state.phases.cash === "open" ? standingOf(state, duty) : "closed",
    canComply: shortMs <= leftMs,
    quoteBy: shortMs > 0 && shortMs <= leftMs ? formatInstant(close - shortMs, state.settings.timeZone) : undefined,
  });
}
