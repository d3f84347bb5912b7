import { createCalendars } from "../../venue/reference/calendar.ts";
import { cashSettlementDate, lastTradingDayOf } from "../../venue/reference/coupons.ts";
import { InputError, listSome } from "../../venue/reference/input-error.ts";
import { isIssuedBy } from "../../venue/reference/instrument.ts";
import { type Day, formatDay, formatInstant, type Instant, instantAt, localDay } from "../../venue/reference/time.ts";
import type { Run } from "./simulate.ts";

/**
 * Finds, before a run, whether it has anything to test. Returns a warning if its prices cover only a part of it.
 * @throws InputError if nothing trades in it, or if none of its prices falls in it.
 */
export function checkCoverage({ market, firstDay, days, prices, preset }: Run): string | undefined {
  const { instruments, settings } = market;
  const calendars = createCalendars(settings);
  const start = calendars.trading.following(firstDay);
  const tradingDays = Array.from({ length: days }, (_, count) =>
    count === 0 ? start : calendars.trading.add(start, count),
  );
  const lastDay = tradingDays.at(-1) ?? start;
  const lastDays = new Map(instruments.map((one) => [one.code, lastTradingDayOf(one, { settings, calendars })]));
  const tradesOn = (code: string, day: Day): boolean => day <= (lastDays.get(code) ?? -Infinity);
  const lastSettles = cashSettlementDate(lastDay, { settings, calendars });
  const listsOne = preset.incidents.some(({ send }) => send?.type === "instrument.list");
  if (!listsOne && !instruments.some((one) => tradesOn(one.code, start) && isIssuedBy(one, lastSettles)))
    throw new InputError(`No security of the market trades on ${formatDay(start)}, so the run would test nothing`);
  if (prices === undefined) return undefined;

  const [from, until] = [
    instantAt(firstDay, 0, settings.timeZone),
    instantAt(lastDay, settings.cash.close, settings.timeZone),
  ];
  const minuteOf = (instant: Instant = 0): string =>
    formatInstant(instant, settings.timeZone).slice(0, 16).replace("T", " ");
  const ranges = `${preset.prices ?? ""}: its rows are from ${minuteOf(prices[0]?.at)} to ${minuteOf(prices.at(-1)?.at)}, and the run is from ${minuteOf(from)} to ${minuteOf(until)}`;
  const within = prices.filter(({ at }) => at >= from && at < until);
  if (within.length === 0) throw new InputError(`${ranges}. No row falls in the run: change --date or --days`);
  const used = within.filter(({ code, at }) => tradesOn(code, Math.max(start, localDay(at, settings.timeZone))));
  if (used.length === 0)
    throw new InputError(`${ranges}. Its rows in the run are for securities that have stopped trading`);

  const covered = new Set(used.map(({ at }) => localDay(at, settings.timeZone)));
  const bare = tradingDays.filter((day) => !covered.has(day)).map(formatDay);
  if (bare.length > 0)
    return `${ranges}. It has no row on ${bare.length} of the ${days} trading days: ${listSome(bare, ", ")}`;
  const later = prices.filter(({ at }) => localDay(at, settings.timeZone) > lastDay).length;
  return later > 0
    ? `${ranges}. Rows after the run are not used, and it has ${later}: --days makes the run longer`
    : undefined;
}
