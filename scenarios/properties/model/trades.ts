import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import { parsePrice } from "../../../venue/reference/decimal.ts";
import { known } from "../../../venue/reference/guards.ts";
import {
  formatDay,
  type Instant,
  instantAt,
  localDay,
  MINUTE_MS,
  type TimeZone,
} from "../../../venue/reference/time.ts";
import { end } from "./requests.ts";
import { isSecurity, type State } from "./state.ts";
import type { Fault, Member, Refusal, Trade } from "./types.ts";

/** Keeps what the model does not work out: trades' numbers and amounts, fixings, and what clearing has ended. */
export function note(state: State, event: VenueEvent): void {
  switch (event.type) {
    case "trade":
      return register(state, event);
    case "allocated": {
      const [trade, { amount, endAmount, securities }] = [known(state.trades.get(event.trade)), event];
      trade.terms = { ...trade.terms, amount, endAmount, securities };
      return;
    }
    case "fixing":
      known(state.securityNamed.get(event.instrument)).lastFixing = parsePrice(event.price);
      return;
    case "leg.ended":
    case "trade.transferred": {
      const trade = state.trades.get(event.trade);
      if (trade !== undefined) trade.isFinal = true;
      return;
    }
    default:
  }
}

function register(state: State, event: EventOf<"trade">): void {
  const { instrument, size, settles, amount, end, endAmount } = event;
  const listing = known(state.securityNamed.get(instrument) ?? state.basketNamed.get(instrument));
  const time = Date.parse(event.time);
  const trade: Trade = {
    event,
    listing,
    time,
    day: localDay(time, state.settings.timeZone),
    fixing: isSecurity(listing) ? listing.lastFixing : undefined,
    terms: { size, settles, amount, end, endAmount },
    settlesToday: settles === formatDay(localDay(time, state.settings.timeZone)),
    allocateBy: undefined,
    instructedAt: undefined,
    isCancelled: false,
    isFinal: false,
    refusals: new Map(),
    referral: undefined,
  };
  state.trades.set(event.trade, trade);
  if (isSecurity(listing)) return scheduleClearing(state, trade);
  trade.allocateBy = allocationDeadline(state, trade);
  state.pending.add(trade);
}

/** Annex R §5(2). A cancelled day closes at once. */
export function allocationDeadline(state: State, { time }: Trade): Instant {
  const { allocationMinutes, afterCloseMinutes } = state.settings.generalCollateral;
  const close = Math.min(state.todayAt(state.hours.repo.close), state.isDayCancelled ? state.now : Infinity);
  return Math.min(time + allocationMinutes * MINUTE_MS, close + afterCloseMinutes * MINUTE_MS);
}

/** Annex I §5: the venue instructs its own trades in the first run that they are in time for, or else at once. */
export function scheduleClearing(state: State, trade: Trade): void {
  state.pending.delete(trade);
  if (trade.event.clearedBy !== "venue") return;
  const { sameDayRuns, lastRun } = state.settings.clearing;
  const runs = sameDayRuns.filter(({ madeBy }) => trade.settlesToday && state.now <= state.todayAt(madeBy));
  trade.instructedAt = Math.max(state.now, state.todayAt(Math.min(lastRun, ...runs.map(({ at }) => at))));
  state.pending.add(trade);
}

export function dueOfTrade({ allocateBy, instructedAt = Infinity }: Trade): Instant {
  return allocateBy === undefined ? instructedAt : allocateBy + 1;
}

/** The venue cancels a basket that is not allocated in time, and instructs what it clears. */
export function endWaits(state: State): void {
  for (const trade of state.pending) {
    if (dueOfTrade(trade) > state.now) continue;
    state.pending.delete(trade);
    if (trade.allocateBy !== undefined) cancel(state, trade, "unallocated", "It was not allocated in time");
    else state.expect({ type: "cleared", ...sidesOf(trade), novated: false });
  }
}

export function sidesOf({ event }: Trade): { trade: number; buyer: string; seller: string } {
  return { trade: event.trade, buyer: known(event.buyer), seller: known(event.seller) };
}

/** A trade that stands, and is the sender's if there is one. Nothing is kept of an old trade, not even its sides. */
export function findTrade(state: State, number: number, rule: string, sender?: Member): Trade | Refusal {
  const trade = state.trades.get(number);
  if (trade === undefined) return `unknown-trade under ${rule}`;
  if (state.today > trade.day + state.settings.cancellation.overrideDays) return `too-late under ${rule}`;
  const isOwn = sender === undefined || sender.code === trade.event.buyer || sender.code === trade.event.seller;
  return isOwn && !trade.isCancelled ? trade : `unknown-trade under ${rule}`;
}

/** A deadline includes its last instant. Annex I §5(3): nothing changes once the venue has instructed a trade. */
export function lateFault(
  { now }: State,
  trade: Trade,
  deadline: Instant,
  rule: string,
  instructedRule: string,
): Fault {
  if (trade.isFinal || now > deadline) return `too-late under ${rule}`;
  return now >= (trade.instructedAt ?? Infinity) ? `too-late under ${instructedRule}` : undefined;
}

export function endOfTradeDate({ day }: Trade, zone: TimeZone): Instant {
  return instantAt(day + 1, 0, zone) - 1;
}

export function cancel(state: State, trade: Trade, kind: EventOf<"trade.cancelled">["kind"], reason: string): void {
  const { instrument, price, time: tradeTime } = trade.event;
  const isin = trade.listing.instrument?.isin;
  trade.isCancelled = true;
  state.pending.delete(trade);
  state.expect({ type: "trade.cancelled", ...sidesOf(trade), kind, instrument, isin, price, tradeTime, reason });
  for (const request of state.requests)
    if (request.kind === "cancel" && request.trade === trade) end(state, request, "lapsed");
}

/** Its deadlines and its clearing run follow its new dates. */
export function correct(state: State, trade: Trade, kind: EventOf<"trade.corrected">["kind"], reason: string): void {
  state.expect({ type: "trade.corrected", ...sidesOf(trade), kind, reason, ...trade.terms });
  const settlesToday = trade.terms.settles === formatDay(trade.day);
  if (settlesToday === trade.settlesToday || state.isFirstRevision) return;
  trade.settlesToday = settlesToday;
  scheduleClearing(state, trade);
}
