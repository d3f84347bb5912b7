import { formatInstant } from "../../../venue/reference/time.ts";
import { touch } from "./offers.ts";
import { lapse } from "./requests.ts";
import { isSecurity, type State } from "./state.ts";
import type { Fault, Halt, Listing, Stoppable } from "./types.ts";

export const STOPPABLE = ["cash", "repo"] as const;

/** A basket trades only in the repo market. */
export function marketsOf(listing: Listing, only?: Stoppable): Stoppable[] {
  return STOPPABLE.filter((market) => market === (only ?? market) && (market === "repo" || isSecurity(listing)));
}

export function stoppedFault({ isSuspended, halts }: Listing, market: Stoppable): Fault {
  if (isSuspended) return "halted under §19(1)";
  const cause = halts[market]?.cause;
  return cause && (cause === "breaker" ? "halted under §21c(7)" : "halted under §17(2)");
}

/** Of two halts, the one that ends later holds. */
export function halt(state: State, listing: Listing, market: Stoppable, next: Halt): void {
  if (next.until <= (listing.halts[market]?.until ?? -Infinity)) return;
  listing.halts[market] = next;
  if (!listing.isSuspended) announce(state, listing, market);
}

export function endHalt(state: State, listing: Listing, market: Stoppable): void {
  if (listing.halts[market] === undefined) return;
  listing.halts[market] = undefined;
  if (!listing.isSuspended) announce(state, listing, market);
}

/** §19. It neither ends nor lengthens a halt. */
export function setSuspended(state: State, listing: Listing, isSuspended: boolean): void {
  if (listing.isSuspended === isSuspended) return;
  listing.isSuspended = isSuspended;
  for (const market of STOPPABLE) announce(state, listing, market);
}

/** Silence would conclude a repo order, so it cannot be left to wait through a stop. */
function announce(state: State, listing: Listing, market: Stoppable): void {
  const { code: instrument, isSuspended, halts } = listing;
  const { cause, until: end } = isSuspended ? { cause: "suspension" as const, until: Infinity } : (halts[market] ?? {});
  touch(state, listing);
  if (cause === undefined || end === undefined) return state.expect({ type: "resumed", instrument, market });
  state.expect({
    type: "halted",
    instrument,
    market,
    cause,
    until: end === Infinity ? undefined : formatInstant(end, state.settings.timeZone),
  });
  if (market === "repo") lapse(state, ({ kind, order }) => kind === "repo" && order.listing === listing);
}
