import type { Invariant } from "tbsp-sim/testing";

/** A house rule that the venue does not keep, so `check` will find a way to break it. */
export default {
  name: "small-trades",
  watch: () => (entry) => {
    const large = entry.events.filter((event) => event.type === "trade").find(({ size }) => size > 25_000_000);
    return large && `Trade ${large.trade} is for ${large.size}`;
  },
} satisfies Invariant;
