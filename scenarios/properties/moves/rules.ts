import { tooManyPlaces } from "./cash.ts";
import { cancelLate, correctDates, dispute } from "./disputes.ts";
import { interrupt, overlapStops } from "./interruptions.ts";
import { meetAtMid } from "./mid-edges.ts";
import { changeWrongly, mistakes } from "./mistakes.ts";
import { bar, exclude, keepDuty, moveHours, provokeAlert, resumeQuote, throttle } from "./oversight.ts";
import { allocateBasket, repoDates, repoQueue } from "./repo-edges.ts";
import type { Move } from "./situation.ts";
import { whenOpen } from "./time.ts";

/** For a move that has many cases, and takes little time. */
function twice(move: Move): Move {
  return function* (choices, now) {
    yield* move(choices, now);
    yield* move(choices, now);
  };
}

/** Longer moves, each of which sets up a case at the edge of one trading rule. */
export const RULE_MOVES = {
  interrupt: [5, whenOpen(interrupt, "repo")],
  overlapStops: [1, whenOpen(overlapStops)],
  dispute: [2, twice(whenOpen(dispute))],
  correctDates: [2, twice(whenOpen(correctDates, "repo"))],
  cancelLate: [1, twice(whenOpen(cancelLate, "repo"))],
  allocateBasket: [2, twice(whenOpen(allocateBasket, "repo"))],
  repoQueue: [1, whenOpen(repoQueue, "repo")],
  repoDates: [1, twice(whenOpen(repoDates, "repo"))],
  provokeAlert: [2, twice(whenOpen(provokeAlert))],
  meetAtMid: [2, whenOpen(meetAtMid, "mid")],
  throttle: [1, throttle],
  bar: [1, whenOpen(bar)],
  resumeQuote: [1, whenOpen(resumeQuote)],
  exclude: [1, twice(whenOpen(exclude))],
  keepDuty: [1, whenOpen(keepDuty)],
  moveHours: [1, moveHours],
  mistakes: [4, twice(mistakes)],
  changeWrongly: [1, twice(changeWrongly)],
  tooManyPlaces: [1, whenOpen(tooManyPlaces)],
} as const;
