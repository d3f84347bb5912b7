import type { VenueEvent } from "../../../venue/protocol/events.ts";
import type { MarketState, OwnState } from "../../../venue/protocol/views.ts";
import type { Market } from "../../../venue/reference/market.ts";
import type { Instant } from "../../../venue/reference/time.ts";

// What the page and the worker that replays a journal say to each other. Each request has one reply.

export const MAX_JOURNAL_BYTES = 2 ** 28;

export type ReplayRequest = { readonly name: string; readonly bytes: Uint8Array } | { readonly seek: Instant };

export interface Span {
  /** The first command, or else the start. */
  readonly from: Instant;
  readonly to: Instant;
  readonly isCutShort: boolean;
}

/** The operator's view at one instant. */
export interface Moment {
  readonly at: Instant;
  /** Given when the replay has started afresh, so that all earlier events are to be forgotten. */
  readonly market: Market | undefined;
  readonly books: MarketState;
  readonly own: OwnState;
  /** Since the last moment. */
  readonly events: readonly VenueEvent[];
}

export type ReplayReply = Span | Moment | { readonly error: string };
