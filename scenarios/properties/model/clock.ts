import type { Phase } from "../../../venue/protocol/lifecycles.ts";
import { formatInstant, type Instant, instantAt } from "../../../venue/reference/time.ts";
import { groupOn } from "./calendar.ts";
import { lapseCancellation } from "./cancellation.ts";
import { CASH_BOOKS, publish, reenter } from "./cash.ts";
import { countDuties, reportDuties, startDuties } from "./duty.ts";
import { phaseFact, resumptionFact } from "./facts.ts";
import { matchResting, stableFrom, watchBestPrices } from "./mid.ts";
import { expire, offersWhere, touch } from "./offers.ts";
import { conclude } from "./repo.ts";
import { cutOffOf, dueOf, end } from "./requests.ts";
import { hoursOn, type Listing, type MarketName, type State } from "./state.ts";

const MARKETS = ["cash", "mid", "repo"] as const;
export const STOPPABLE = ["cash", "repo"] as const;

/** Moves from one moment at which something may happen to the next. */
export function advance(state: State, to: Instant): void {
  while (state.now < to) {
    const due = nextDue(state);
    const next = Math.min(due, to);
    countDuties(state, next - state.now);
    state.now = next;
    if (next === due) fireDue(state);
  }
}

function nextDue(state: State): Instant {
  const { now, hours } = state;
  let next = state.midnight;
  const consider = (time: Instant | undefined): void => {
    if (time !== undefined && time > now && time < next) next = time;
  };
  const { cash, mid, repo } = hours;
  const changes = [cash.preMarket, cash.preliminary, cash.open, cash.close, mid.open, mid.close, repo.open, repo.close];
  if (state.isTradingDay) for (const time of changes) consider(time);
  for (const { halts } of state.listings) for (const market of STOPPABLE) consider(halts[market]);
  for (const security of state.securities) consider(stableFrom(state, security));
  for (const request of state.requests) consider(dueOf(state, request));
  return next;
}

/** A period includes its start and excludes its end, so all that ends now does so before anything trades. */
export function fireDue(state: State): void {
  if (state.now >= state.midnight) startDay(state);
  endHalts(state);
  endRequests(state);
  for (const market of MARKETS) enterPhase(state, market, phaseOf(state, market));
  for (const security of state.securities) if (stableFrom(state, security) === state.now) touch(state, security);
  settle(state);
}

/** What follows any change: the reference price moves, the books are published, and the mid is looked at again. */
export function settle(state: State): void {
  for (const security of state.touched) {
    publish(state, security);
    watchBestPrices(state, security);
    security.reference = security.lastPrice;
    matchResting(state, security);
  }
  state.touched.clear();
}

function startDay(state: State): void {
  const today = ++state.today;
  state.midnight = instantAt(today + 1, 0);
  state.hours = hoursOn(today, state.settings);
  state.isTradingDay = state.trading.isOpen(today);
  for (const security of state.securities) security.group = groupOn(today, security.instrument, state.settings);
  startDuties(state);
}

function endHalts(state: State): void {
  for (const listing of state.listings) {
    for (const market of STOPPABLE)
      if ((listing.halts[market] ?? Infinity) <= state.now) endHalt(state, listing, market);
  }
}

export function endHalt(state: State, listing: Listing, market: "cash" | "repo"): void {
  if (listing.halts[market] === undefined) return;
  listing.halts[market] = undefined;
  if (!listing.isSuspended) state.facts.push(resumptionFact(listing.code, market, formatInstant(state.now)));
  touch(state, listing);
}

/** Annex R §7(1): silence concludes a repo, unless its cut-off has come or no size is left. Any other request lapses. */
function endRequests(state: State): void {
  for (const request of state.requests) {
    if (request.kind === "cancel") {
      if (dueOf(state, request) <= state.now) lapseCancellation(state, request);
    } else if (!state.isTradingDay || cutOffOf(state, request.order) <= state.now) end(state, request, "lapsed");
    else if (request.until > state.now) continue;
    else if (request.kind === "repo" && request.offer.size > 0) conclude(state, request);
    else end(state, request, "lapsed");
  }
}

/** Annex E. */
function phaseOf({ now, hours, isTradingDay }: State, market: MarketName): Phase {
  if (!isTradingDay || now >= hours[market].close) return "closed";
  if (now >= hours[market].open) return "open";
  if (market !== "cash" || now < hours.cash.preMarket) return "closed";
  return now < hours.cash.preliminary ? "pre-market" : "preliminary";
}

function enterPhase(state: State, market: MarketName, phase: Phase): void {
  const before = state.phases[market];
  if (phase === before) return;
  if (market === "cash") {
    // A phase of no length is still passed through.
    if (before === "closed" && phase !== "pre-market") enterPhase(state, market, "pre-market");
    if (phase === "open") enterPhase(state, market, "preliminary");
  }
  state.phases[market] = phase;
  state.facts.push(phaseFact(market, phase));
  for (const security of state.securities) touch(state, security);

  if (phase === "closed") {
    const offers = offersWhere(state, ({ book }) => (book === "institutional" ? "cash" : book) === market);
    for (const offer of offers) expire(state, offer, "close");
  }
  if (market !== "cash") return;
  if (before === "open") reportDuties(state);
  if (phase === "open") for (const one of state.securities) for (const book of CASH_BOOKS) reenter(state, one, book);
}
