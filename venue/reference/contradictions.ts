import type { Path, Problem } from "./input-error.ts";
import type { Settings } from "./settings.ts";
import { formatTimeOfDay, type TimeOfDay } from "./time.ts";

export interface Hours {
  readonly cash: Readonly<Record<"preMarket" | "preliminary" | "open" | "close", TimeOfDay>>;
  readonly mid: Readonly<Record<"open" | "close", TimeOfDay>>;
  readonly repo: Readonly<Record<"open" | "sameDayCutOff" | "close", TimeOfDay>>;
}

function need(holds: boolean, path: Path, message: string): Problem[] {
  return holds ? [] : [{ path, message }];
}

/** Phases that would not come in their order. */
export function contradictionsInHours({ cash, mid, repo }: Hours): Problem[] {
  const follows = <Key extends string>(
    market: string,
    times: Record<Key, TimeOfDay>,
    earlier: Key,
    later: Key,
  ): Problem[] =>
    need(
      times[later] >= times[earlier],
      [market, later],
      `must not be before ${market}.${earlier}, which is ${formatTimeOfDay(times[earlier])}`,
    );
  return [
    ...follows("cash", cash, "preMarket", "preliminary"),
    ...follows("cash", cash, "preliminary", "open"),
    ...need(
      cash.close > cash.open,
      ["cash", "close"],
      `must be after cash.open, which is ${formatTimeOfDay(cash.open)}`,
    ),
    ...follows("mid", mid, "open", "close"),
    ...follows("repo", repo, "open", "close"),
  ];
}

function rises(bounds: readonly (number | null)[]): boolean {
  return (
    bounds.at(-1) === null && bounds.slice(1).every((bound, index) => (bound ?? Infinity) > (bounds[index] ?? Infinity))
  );
}

/** Settings that are each valid but contradict one another. */
export function contradictionsIn(settings: Settings): Problem[] {
  const { groups, sizes, clearing, cancellation, fees } = settings;
  return [
    ...contradictionsInHours(settings),
    ...need(
      clearing.sameDayRuns.every(({ madeBy, at }) => at >= madeBy),
      ["clearing", "sameDayRuns"],
      "at must not be before madeBy",
    ),
    ...need(
      clearing.holdMinutes >= cancellation.sameDayWindowMinutes,
      ["clearing", "holdMinutes"],
      "must be at least cancellation.sameDayWindowMinutes, or a trade could settle while it can be cancelled",
    ),
    ...need(clearing.close >= clearing.open, ["clearing", "close"], "must not be before clearing.open"),
    ...need(groups.D.months === null, ["groups", "D", "months"], "must be null: group D takes all that are left"),
    ...need(
      rises(fees.makerTiers.map(({ upTo }) => upTo)),
      ["fees", "makerTiers"],
      "must rise, and end with upTo: null",
    ),
    ...need(
      rises(fees.repoTiers.map(({ upToDays }) => upToDays)),
      ["fees", "repoTiers"],
      "must rise, and end with upToDays: null",
    ),
    ...Object.entries(sizes).flatMap(([currency, { lot, cash, largest }]) =>
      need(largest >= Math.max(lot, cash), ["sizes", currency, "largest"], "must be at least the lot and the minimum"),
    ),
  ].map(({ path, message }) => ({ path: ["settings", ...path], message }));
}
