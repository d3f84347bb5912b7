import { InputError, quote } from "../../reference/input-error.ts";
import { type Instant, instantOf } from "../../reference/time.ts";

export const TURN_TIMEOUT_MS = 30_000;

/** Something that acts on the venue's clock. A jump stops at each `wakeAt`, and waits while an actor is in its turn. */
export interface Actor {
  readonly wakeAt: Instant;
  readonly isInTurn: boolean;
  /** Does the next thing that is due, and returns whether there was one. */
  act(): boolean;
}

/** @throws InputError unless it is left out, or is after the turn's time. */
export function readWakeAt(wakeAt: string | undefined, turnAt: Instant): Instant {
  const next = wakeAt === undefined ? Infinity : /(Z|[+-]\d\d:\d\d)$/.test(wakeAt) ? instantOf(wakeAt) : NaN;
  if (next > turnAt) return next;
  throw new InputError(`wakeAt: expected an ISO time with its offset, after the turn's, not ${quote(wakeAt)}`);
}
