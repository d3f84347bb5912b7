import { DAY_MS, type Instant, instantAt, parseInstant } from "../../../venue/reference/time.ts";
import { groupOn } from "./calendar.ts";
import { lapseCancellation } from "./cancellation.ts";
import { countDuties, startDuties } from "./duty.ts";
import { endHalt, STOPPABLE } from "./halts.ts";
import { matchResting, stableFrom, watchBestPrices } from "./mid.ts";
import { touch } from "./offers.ts";
import { publishCash, publishOffers } from "./publication.ts";
import { conclude } from "./repo.ts";
import { cutOffOf, dueOf, end, lapse } from "./requests.ts";
import type { State } from "./state.ts";
import { followTimetable, layOutDay } from "./timetable.ts";
import { dueOfTrade, endWaits } from "./trades.ts";
import type { Refusal } from "./types.ts";

const LONGEST_JUMP_DAYS = 1100;

/** A time that the operator gives is now, or not too far ahead. */
export function readTime({ now, today, settings }: State, text: string): Instant | Refusal {
  const time = parseInstant(text, today, settings.timeZone);
  const isValid = typeof time === "number" && time >= now && time <= now + LONGEST_JUMP_DAYS * DAY_MS;
  return isValid ? time : "bad-message under protocol";
}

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
  let next = state.midnight;
  const consider = (time: Instant | undefined): void => {
    if (time !== undefined && time > state.now && time < next) next = time;
  };
  for (const { at } of state.timetable.values()) consider(at);
  for (const { halts } of state.listings) for (const market of STOPPABLE) consider(halts[market]?.until);
  for (const security of state.securities) consider(stableFrom(state, security));
  for (const request of state.requests) consider(dueOf(state, request));
  for (const trade of state.pending) consider(dueOfTrade(trade));
  return next;
}

/** A period includes its start and excludes its end, so all that ends now does so before anything trades. */
export function fireDue(state: State): void {
  if (state.now >= state.midnight) startDay(state);
  endHalts(state);
  endRequests(state);
  followTimetable(state);
  endWaits(state);
  for (const security of state.securities) {
    if (stableFrom(state, security) === state.now) touch(state, security);
  }
  // A halt may have no length.
  do settle(state);
  while (endHalts(state));
}

/** What follows any change: the reference price moves, the books are published, and the mid is looked at again. */
function settle(state: State): void {
  for (const security of state.touched) {
    publishCash(state, security);
    watchBestPrices(state, security);
    matchResting(state, security);
  }
  state.touched.clear();
  publishOffers(state);
}

function startDay(state: State): void {
  const today = ++state.today;
  state.midnight = instantAt(today + 1, 0, state.settings.timeZone);
  state.hours = state.settings;
  state.isDayCancelled = false;
  state.passed.clear();
  layOutDay(state);
  for (const security of state.securities) security.group = groupOn(today, security.instrument, state.settings);
  startDuties(state);
}

/** Returns whether any has ended. */
function endHalts(state: State): boolean {
  let hasEnded = false;
  for (const listing of state.listings) {
    for (const market of STOPPABLE) {
      if ((listing.halts[market]?.until ?? Infinity) > state.now) continue;
      endHalt(state, listing, market);
      hasEnded = true;
    }
  }
  return hasEnded;
}

/** Annex R §7(1): silence concludes a repo, unless its cut-off has come or no size is left. Any other request lapses. */
function endRequests(state: State): void {
  lapse(state, ({ order }) => cutOffOf(state, order.repo) <= state.now);
  for (const request of state.requests) {
    if (dueOf(state, request) > state.now) continue;
    if (request.kind === "cancel") lapseCancellation(state, request);
    else if (request.kind === "repo" && request.offer.size > 0) conclude(state, request);
    else end(state, request, "lapsed");
  }
}
