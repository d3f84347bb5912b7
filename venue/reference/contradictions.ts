import { contradictionsInHours } from "./hours.ts";
import { need, type Problem, suggest } from "./input-error.ts";
import { currenciesOf, type Settings } from "./settings.ts";

function rises(bounds: readonly (number | null)[]): boolean {
  return (
    bounds.at(-1) === null && bounds.slice(1).every((bound, index) => (bound ?? Infinity) > (bounds[index] ?? Infinity))
  );
}

/** Settings that are each valid but contradict one another. */
export function contradictionsIn(settings: Settings): Problem[] {
  const { groups, sizes, clearing, cancellation, fees, swaps, buyIn, facility } = settings;
  const currencies = [...new Set(["PLN", ...currenciesOf(settings)])];
  const strayCurrencies = (table: object, path: string[]): Problem[] =>
    Object.keys(table).flatMap((key) =>
      need(currencies.includes(key), [...path, key], `is not a currency of this market; ${suggest(key, currencies)}`),
    );

  return [
    ...contradictionsInHours(settings),
    ...strayCurrencies(sizes, ["sizes"]),
    ...strayCurrencies(settings.repo.yearDays, ["repo", "yearDays"]),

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
    ...need(
      swaps.payAt <= swaps.open && swaps.open < swaps.close,
      ["swaps", "open"],
      "must be from swaps.payAt, and before swaps.close",
    ),
    ...need(
      buyIn.noticeBy <= buyIn.requestBy && buyIn.requestBy <= buyIn.at,
      ["buyIn", "requestBy"],
      "must be from buyIn.noticeBy to buyIn.at",
    ),
    ...need(
      facility.open < facility.close && facility.close <= facility.endOfDay,
      ["facility", "close"],
      "must be after facility.open, and not after facility.endOfDay",
    ),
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
