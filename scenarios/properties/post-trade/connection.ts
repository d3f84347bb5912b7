import type { VenueEvent } from "../../../venue/protocol/events.ts";
import type { Entry, Watcher } from "../invariant.ts";
import type { Institution } from "./institution.ts";

/** Hears each entry, and says whether the service must by then have published all that it owed. */
export function followConnection(code: string): (entry: Entry) => boolean {
  let [isConnected, followsTimer] = [false, false];
  return ({ input, events }) => {
    if (input?.type === "restart") isConnected = false;
    if ((input?.type === "login" || input?.type === "logout") && input.participant === code)
      isConnected = input.type === "login";
    // A jump of the clock waits for each service that is connected, and at other times one may be behind. A journal
    // also notes the time after a timer's events, which is no jump.
    const isAfterJump = input?.type === "clock" && !followsTimer;
    if (input !== undefined || events.length > 0) followsTimer = input === undefined;
    return isAfterJump && isConnected;
  };
}

/** A check that follows what a service says, and returns what is wrong with it. */
export interface Follower {
  readonly state: Institution;
  hear(event: VenueEvent): string | undefined;
  findMissing(): string | undefined;
}

export function watchWith(follower: Follower, code: string): Watcher {
  const isUpToDate = followConnection(code);
  return (entry) => {
    follower.state.advanceTo(entry.now);
    for (const event of entry.events) {
      follower.state.followMarket(event);
      const fault = follower.hear(event);
      if (fault !== undefined) return fault;
    }
    return isUpToDate(entry) ? follower.findMissing() : undefined;
  };
}
