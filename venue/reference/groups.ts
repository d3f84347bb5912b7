import type { Instrument } from "./instrument.ts";
import type { GroupName, Settings } from "./settings.ts";
import { addMonths, type Day } from "./time.ts";

const BOUNDED_GROUPS = ["short", "A", "B", "C"] as const;

/** Annex A: by calendar months to maturity on the trade date, each upper bound included. */
export function groupOf({ maturity }: Instrument, tradeDate: Day, { groups }: Settings): GroupName {
  const fits = (name: GroupName): boolean => {
    const { months } = groups[name];
    return months === null || maturity <= addMonths(tradeDate, months);
  };
  return BOUNDED_GROUPS.find(fits) ?? "D";
}
