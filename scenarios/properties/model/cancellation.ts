import type { Decoded } from "../../../venue/protocol/commands.ts";
import { parsePrice, type Price } from "../../../venue/reference/decimal.ts";
import { known } from "../../../venue/reference/guards.ts";
import { type Instant, instantAt, MINUTE_MS } from "../../../venue/reference/time.ts";
import { boundsFault } from "./controls.ts";
import { end, open } from "./requests.ts";
import { isSecurity, type State } from "./state.ts";
import { cancel, endOfTradeDate, findTrade, lateFault, sidesOf } from "./trades.ts";
import type { CancelRequest, Fault, Member, Ruling, Security, Trade } from "./types.ts";

function isRepoDeal({ event }: Trade): boolean {
  return event.book === "negotiated" && event.kind !== undefined;
}

/** Annex O §2(5) and (6): the last instant to ask and agree. */
function bilateralDeadline({ settings: { cancellation, timeZone } }: State, trade: Trade): Instant {
  const [sameDay, later] = isRepoDeal(trade)
    ? [cancellation.sameDayDealWindowMinutes, Infinity]
    : [cancellation.sameDayWindowMinutes, cancellation.windowMinutes];
  const minutes = trade.settlesToday ? sameDay : later;
  return Math.min(trade.time + minutes * MINUTE_MS, instantAt(trade.day, cancellation.bilateralBy, timeZone));
}

function windowFault(state: State, trade: Trade): Fault {
  const rule = isRepoDeal(trade) ? "Annex O §2(6)" : "Annex O §2(5)";
  return lateFault(state, trade, bilateralDeadline(state, trade), rule, "Annex O §2(6a)");
}

export function ruleOnCancelRequest(state: State, from: Member, command: Decoded<"cancel.request">): Ruling {
  const trade = findTrade(state, command.trade, "Annex O §2(1)", from);
  if (typeof trade === "string") return trade;
  if (state.requests.some((request) => request.kind === "cancel" && request.trade === trade))
    return "not-permitted under Annex O §2(1)";
  const [{ buyer, seller }, { reason, ref }] = [sidesOf(trade), command];
  const to = known(state.members.get(from.code === buyer ? seller : buyer));
  const until = Math.min(bilateralDeadline(state, trade), (trade.instructedAt ?? Infinity) - 1);
  const request = { id: state.lastRequest + 1, kind: "cancel", from, to, until, trade, reason } as const;
  return (
    windowFault(state, trade) ??
    (() => {
      state.lastRequest++;
      open(state, request, { trade: command.trade, reason, ref });
    })
  );
}

export function ruleOnCancelAnswer(state: State, request: CancelRequest, accept: boolean): Ruling {
  const { trade, from, reason } = request;
  return (
    (accept && !state.isFirstRevision ? windowFault(state, trade) : undefined) ??
    (() => {
      end(state, request, accept ? "accepted" : "refused");
      if (accept) cancel(state, trade, "bilateral", reason);
      else trade.refusals.set(from, state.now);
    })
  );
}

/** Silence is a refusal at the deadline. */
export function lapseCancellation(state: State, request: CancelRequest): void {
  end(state, request, "lapsed");
  request.trade.refusals.set(request.from, request.until);
}

/** Annex O §5 and §6. A basket has no price to be off. */
export function ruleOnDemand(state: State, from: Member, { trade: number, reason }: Decoded<"cancel.demand">): Ruling {
  const trade = findTrade(state, number, "Annex O §5(1)", from);
  if (typeof trade === "string") return trade;
  const [{ listing }, refusal] = [trade, trade.refusals.get(from)];
  if (refusal === undefined) return "not-permitted under Annex O §5(1)";
  if (trade.referral !== undefined) return "not-permitted under Annex O §6(3)";
  if (!isSecurity(listing)) return "not-permitted under Annex O §6(1)";
  const { demandMinutes, unilateralBy } = state.settings.cancellation;
  const deadline = Math.min(
    refusal + demandMinutes * MINUTE_MS,
    instantAt(trade.day, unilateralBy, state.settings.timeZone),
  );
  const late = lateFault(state, trade, deadline, "Annex O §5(5)", "Annex O §5(6)");
  if (late !== undefined) return late;

  const comparison = lastPriceBefore(state, trade) ?? trade.fixing ?? listing.lastFixing;
  if (comparison === undefined) {
    return () => {
      trade.referral = reason;
      state.expect({ type: "cancel.referred", ...sidesOf(trade) });
    };
  }
  if (!isFarOff(state, trade, listing, comparison)) return "within-tolerance under Annex O §6(1)";
  return () => cancel(state, trade, "unilateral", reason);
}

/** Annex O §6(3): the mean of the committee's prices decides. */
export function ruleOnCommittee(state: State, { trade: number, prices }: Decoded<"committee.prices">): Ruling {
  const trade = findTrade(state, number, "Annex O §6(3)");
  if (typeof trade === "string") return trade;
  const { listing, referral } = trade;
  if (referral === undefined || !isSecurity(listing)) return "not-permitted under Annex O §6(3)";
  const mean = prices.reduce((sum, price) => sum + price) / prices.length;
  return (
    prices.map((price) => boundsFault(listing, price)).find(Boolean) ??
    lateFault(state, trade, endOfTradeDate(trade, state.settings.timeZone), "Annex O §6(3)", "Annex O §5(6)") ??
    (() => {
      trade.referral = undefined;
      trade.refusals.clear();
      if (isFarOff(state, trade, listing, mean)) cancel(state, trade, "unilateral", referral);
      else state.expect({ type: "cancel.dismissed", ...sidesOf(trade) });
    })
  );
}

/** Annex O §6(1): the security's last trade shortly before. Deals count, and repos and cancelled trades do not. */
function lastPriceBefore({ trades, settings }: State, { event, listing, time }: Trade): Price | undefined {
  for (let number = event.trade - 1; ; number--) {
    const earlier = trades.get(number);
    if (earlier === undefined || time - earlier.time > settings.cancellation.lastTradeMinutes * MINUTE_MS) return;
    if (earlier.listing === listing && earlier.event.kind === undefined && !earlier.isCancelled)
      return parsePrice(earlier.event.price);
  }
}

/** Annex O §6(2). */
function isFarOff({ settings }: State, { event }: Trade, { group, instrument }: Security, comparison: Price): boolean {
  const { shortTolerance, toleranceSpreads } = settings.cancellation;
  const { spreadTicks } = settings.groups[group];
  const spreads = instrument.benchmark ? 1 : toleranceSpreads;
  const tolerance = spreadTicks === null ? shortTolerance : spreads * spreadTicks * settings.cash.tick;
  return Math.abs(known(parsePrice(event.price)) - comparison) >= tolerance;
}
