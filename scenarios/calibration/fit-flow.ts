import type { Preset } from "../../clients/bots/preset.ts";
import { usualSpreadOf } from "../../clients/bots/rival.ts";
import { createCalendars } from "../../venue/reference/calendar.ts";
import { sizesIn } from "../../venue/reference/settings.ts";
import { HOUR_MS, type Instant, instantAt, localDay } from "../../venue/reference/time.ts";
import type { Observations } from "./observations.ts";
import { tradingDayCounts } from "./yield-moves.ts";

/** Of the nominal that the takers of `calm` send, this share trades. A test holds the model to it. */
export const TRADED_SHARE = 0.13;
/** Fewer orders than this say nothing of the day's pattern or of the share that buy. */
const ENOUGH_ORDERS = 200;

/** Fits the takers to the rows that have a size. Trades in one security at one time count as one order. */
export function fitTakers(
  { market: { settings }, rows }: Observations,
  { takers }: Preset,
): Partial<Preset["takers"]> | undefined {
  const orders = new Map<string, { at: Instant; multiple: number; side?: string | undefined }>();
  const { open, close } = settings.cash;
  const shareOf = (at: Instant): number =>
    (at - instantAt(localDay(at, settings.timeZone), open, settings.timeZone)) / (close - open);
  const isTimed = (at: Instant): boolean => shareOf(at) >= 0 && shareOf(at) < 1;
  for (const { at, index, instrument, row } of rows) {
    if (row.size === undefined) continue;
    const key = isTimed(at) ? `${at} ${instrument.code}` : String(index);
    const multiple = (orders.get(key)?.multiple ?? 0) + row.size / sizesIn(settings, instrument.currency).cash;
    orders.set(key, { at, multiple, side: row.side });
  }
  if (orders.size === 0) return undefined;

  const all = [...orders.values()];
  const days = Math.max(1, ...tradingDayCounts(rows, createCalendars(settings).trading, settings.timeZone).values());
  const volume = all.reduce((sum, { multiple }) => sum + multiple, 0);
  const size = Math.max(1, volume / all.length);
  const [timed, sided] = [all.filter(({ at }) => isTimed(at)), all.filter(({ side }) => side !== undefined)];
  const parts = takers.pattern.length;
  const countIn = (part: number): number => timed.filter(({ at }) => Math.floor(shareOf(at) * parts) === part).length;
  return {
    perHour: volume / days / size / TRADED_SHARE / ((close - open) / HOUR_MS),
    size,
    ...(sided.length >= ENOUGH_ORDERS && {
      buyShare: sided.filter(({ side }) => side === "buy").length / sided.length,
    }),
    ...(timed.length >= ENOUGH_ORDERS && {
      pattern: takers.pattern.map((_, part) => (parts * countIn(part)) / timed.length),
    }),
  };
}

/** Fits the rivals' spreads to the rows that have a bid and an ask: the median of their ratios to the usual spread. */
export function fitRivals({ market: { settings }, rows }: Observations): Partial<Preset["rivals"]> | undefined {
  const ratios = rows.flatMap(({ at, instrument, row: { bid, ask } }) => {
    if (bid === undefined || ask === undefined) return [];
    return (
      Math.abs(ask - bid) /
      settings.cash.tick /
      usualSpreadOf(
        instrument,
        Math.max(0, instrument.maturity - localDay(at, settings.timeZone)) / 365,
        settings.cash.tick,
      )
    );
  });
  const spread = ratios.sort((a, b) => a - b)[ratios.length >> 1];
  return spread === undefined ? undefined : { spread };
}
