import { DAY_MS, HOUR_MS, instantAt, MINUTE_MS, SECOND_MS, type TimeOfDay } from "../../../venue/reference/time.ts";
import type { Action } from "../../runner/in-memory-venue.ts";
import type { Choices } from "./choices.ts";
import type { Move, Situation } from "./situation.ts";

/** On a deadline, or just to one side of it. */
export function around(choices: Choices, now: Situation, deadline: number): Action[] {
  return now.jump(deadline + choices.pick(0, 1, -1, SECOND_MS));
}

/** On the last instant of a period, or on the first one after it. */
export function atEnd(choices: Choices, now: Situation, lastInstant: number): Action[] {
  return now.jump(lastInstant + choices.pick(0, 1));
}

/** That time today if it is still to come on a trading day, and otherwise on the next. */
export function next(now: Situation, time: TimeOfDay, days = 0): number {
  const { trading } = now.calendars;
  const day = trading.following(
    instantAt(now.today, time, now.settings.timeZone) > now.time ? now.today : now.today + 1,
  );
  return instantAt(trading.add(day, days), time, now.settings.timeZone);
}

/** Most moves want the market open, so they first wait for it. */
export function whenOpen(move: Move, market: "cash" | "mid" | "repo" = "cash"): Move {
  return function* (choices, now) {
    if (now.view.phase(market) === "closed" && !choices.oneIn(15))
      yield* now.jump(next(now, now.settings.mid.open + 30 * MINUTE_MS));
    yield* move(choices, now);
  };
}

export const pause: Move = (choices, now) =>
  now.jump(now.time + choices.pick(SECOND_MS, 1, SECOND_MS - 1, 30 * SECOND_MS, 5 * MINUTE_MS));

export const wait: Move = (choices, now) =>
  now.jump(now.time + choices.pick(5 * MINUTE_MS, 31 * MINUTE_MS, 2 * HOUR_MS));

export const toEdgeOfDay: Move = (choices, now) => {
  const { cash, mid, repo, cancellation, settlement, clearing } = now.settings;
  const edges = [
    cash.close,
    cash.preMarket,
    cash.preMarket,
    cash.preliminary,
    cash.open,
    mid.open,
    repo.sameDayCutOff,
    repo.close,
  ];
  return around(
    choices,
    now,
    next(now, choices.among([...edges, cancellation.bilateralBy, ...settlement.batches, clearing.endOfDay]) ?? 0),
  );
};

export const toDeadline: Move = (choices, now) => {
  const waiting = [...now.live.requests, ...now.view.state.halts].flatMap(({ until }) =>
    until ? Date.parse(until) : [],
  );
  return around(choices, now, choices.among(waiting) ?? now.time);
};

export const toLaterDay: Move = (choices, now) =>
  choices.oneIn(5)
    ? now.jump(now.time + DAY_MS)
    : now.jump(next(now, choices.pick(10.75, 16, 8.75) * HOUR_MS, choices.pick(1, 0, 2, 3, 9, 16)));
