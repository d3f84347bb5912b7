import type { VenueEvent } from "../../../venue/protocol/events.ts";
import { formatInstant } from "../../../venue/reference/time.ts";
import type { Source } from "./source.ts";

const THIN_SPACE = "\u202f";

/** `09:30:00`, on the venue's clock. */
export function clockOf(time: string): string {
  return time.slice(11, 19);
}

/** `2026-02-10 09:30:00`. */
export function stampOf(time: string): string {
  return time.slice(0, 19).replace("T", " ");
}

/** An instant as the source's venue writes it. */
export function timeIn({ cache, now }: Source, instant = now): string {
  return formatInstant(instant, cache.market.settings.timeZone);
}

/** The time of day if it is today's, and otherwise `02-10 09:30`. */
export function momentOf(time: string, source: Source): string {
  return time.startsWith(timeIn(source).slice(0, 10)) ? clockOf(time) : stampOf(time).slice(5, 16);
}

/** In millions, with one place or more, so that a column lines up. */
export function millions(size: number | undefined): string {
  return size === undefined ? "" : (size / 1e6).toFixed(size % 100_000 === 0 ? 1 : 3);
}

export function grouped(amount: string): string {
  return amount.replace(/\d(?=(\d{3})+\.)/g, `$&${THIN_SPACE}`);
}

/** `4:59`, or `1:04:59`. */
export function duration(ms: number, withHours = false): string {
  const seconds = Math.max(0, Math.ceil(ms / 1000));
  const two = (value: number): string => String(value % 60).padStart(2, "0");
  const minutes = Math.floor(seconds / 60);
  return minutes < 60 && !withHours
    ? `${minutes}:${two(seconds)}`
    : `${Math.floor(minutes / 60)}:${two(minutes)}:${two(seconds)}`;
}

/** An event's fields in a line, apart from those named. */
export function particulars(event: VenueEvent, ...known: string[]): string {
  return Object.entries(event)
    .filter(([key, value]) => value !== undefined && !["type", "time", "seq", ...known].includes(key))
    .map(([key, value]) => `${key} ${typeof value === "string" ? value : JSON.stringify(value)}`)
    .join(" · ");
}
