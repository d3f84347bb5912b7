import type { Halts } from "../oversight/halts.ts";
import type { Context } from "./context.ts";
import type { Listings } from "./listing.ts";
import type { Member } from "./member.ts";
import type { Phases } from "./phases.ts";
import type { Requests } from "./requests.ts";
import type { Trades } from "./trades.ts";

/** The state that the markets share. */
export interface Floor extends Context {
  readonly members: ReadonlyMap<string, Member>;
  readonly listings: Listings;
  readonly phases: Phases;
  readonly halts: Halts;
  readonly requests: Requests;
  readonly trades: Trades;
}
