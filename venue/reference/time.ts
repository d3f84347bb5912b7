/** Milliseconds since 1970, UTC. */
export type Instant = number;
/** A calendar date, as days since 1970. */
export type Day = number;
/** Milliseconds since midnight on the venue's wall clock. */
export type TimeOfDay = number;

export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

export const FIRST_YEAR = 1997;
export const LAST_YEAR = 2199;
/** A venue that starts in the last year still needs bonds that mature after it, and days to settle on. */
export const LAST_MATURITY_YEAR = 2249;

const DATE = /^(\d{4})-(\d\d)-(\d\d)$/;
const TIME = /^(\d\d?):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,3})0*)?)?$/;
const DATE_AND_TIME = /^(?:(\d{4}-\d\d-\d\d)[T ])?([\d:.]+)(Z|[+-][01]\d:[0-5]\d)?$/;

export function dayOf(year: number, month: number, dayOfMonth: number): Day {
  return Date.UTC(year, month - 1, dayOfMonth) / DAY_MS;
}

export function partsOf(day: Day): { year: number; month: number; dayOfMonth: number } {
  const date = new Date(day * DAY_MS);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, dayOfMonth: date.getUTCDate() };
}

/** 0 is Sunday. */
export function weekdayOf(day: Day): number {
  return (day + 4) % 7;
}

/** The same day of a later or earlier month, or that month's last day if it is shorter. */
export function addMonths(day: Day, months: number): Day {
  const { year, month, dayOfMonth } = partsOf(day);
  return Math.min(dayOf(year, month + months, dayOfMonth), dayOf(year, month + months + 1, 0));
}

export function monthEndOf(day: Day): Day {
  const { year, month } = partsOf(day);
  return dayOf(year, month + 1, 0);
}

const dayTexts = new Map<Day, string>();

export function formatDay(day: Day): string {
  let text = dayTexts.get(day);
  if (text === undefined) dayTexts.set(day, (text = new Date(day * DAY_MS).toISOString().slice(0, 10)));
  return text;
}

export function parseDay(text: string): Day | undefined {
  const [, year = 0, month = 0, dayOfMonth = 0] = DATE.exec(text)?.map(Number) ?? [];
  if (year < FIRST_YEAR || year > LAST_MATURITY_YEAR) return undefined;
  const day = dayOf(year, month, dayOfMonth);
  return formatDay(day) === text ? day : undefined;
}

export function parseTimeOfDay(text: string): TimeOfDay | undefined {
  const [, hours, minutes, seconds = 0, fraction = ""] = TIME.exec(text) ?? [];
  if (hours === undefined || Number(hours) > 23) return undefined;
  const wholeSeconds = (Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds);
  return wholeSeconds * SECOND_MS + Number(fraction.padEnd(3, "0"));
}

/** As short as it can be: `09:30`, `09:30:05` or `09:30:05.250`. */
export function formatTimeOfDay(time: TimeOfDay): string {
  const length = time % MINUTE_MS === 0 ? 5 : time % SECOND_MS === 0 ? 8 : 12;
  return new Date(time).toISOString().slice(11, 11 + length);
}

/** In arithmetic, so that no result depends on the machine's time zone data. */
export interface TimeZone {
  /** From UTC in winter, in milliseconds. */
  readonly offset: number;
  readonly summerTime: "eu" | "us" | "none";
}

export const WARSAW: TimeZone = { offset: HOUR_MS, summerTime: "eu" };

function isSameZone(a: TimeZone, b: TimeZone): boolean {
  return a.offset === b.offset && a.summerTime === b.summerTime;
}

/** The last stretch of winter or summer time that was asked about. */
let season = { zone: WARSAW, from: 0, until: 0, offset: 0 };

function offsetAt(instant: Instant, zone: TimeZone): number {
  if (zone.summerTime === "none") return zone.offset;
  if (instant >= season.from && instant < season.until && isSameZone(zone, season.zone)) return season.offset;
  const year = new Date(instant).getUTCFullYear();
  const [spring, autumn] = summerOf(year, zone);
  const { offset } = zone;
  if (instant < spring) season = { zone, from: summerOf(year - 1, zone)[1], until: spring, offset };
  else if (instant < autumn) season = { zone, from: spring, until: autumn, offset: offset + HOUR_MS };
  else season = { zone, from: autumn, until: summerOf(year + 1, zone)[0], offset };
  return season.offset;
}

/** The EU changes its clocks at 01:00 UTC, and the US at 02:00 on the wall. */
function summerOf(year: number, { offset, summerTime }: TimeZone): [from: Instant, until: Instant] {
  const sundayBy = (month: number, dayOfMonth: number): Instant => {
    const day = dayOf(year, month, dayOfMonth);
    return (day - weekdayOf(day)) * DAY_MS;
  };
  if (summerTime === "eu") return [sundayBy(3, 31) + HOUR_MS, sundayBy(10, 31) + HOUR_MS];
  return [sundayBy(3, 14) + 2 * HOUR_MS - offset, sundayBy(11, 7) + HOUR_MS - offset];
}

export function localDay(instant: Instant, zone: TimeZone): Day {
  return Math.floor((instant + offsetAt(instant, zone)) / DAY_MS);
}

/** When the clocks show a time on a day. Summer time changes on Sundays, so on a business day there is one answer. */
export function instantAt(day: Day, time: TimeOfDay, zone: TimeZone): Instant {
  const wall = day * DAY_MS + time;
  return wall - offsetAt(wall - zone.offset, zone);
}

/** As in `+08:00`. */
export function formatOffset(offset: number): string {
  return (offset < 0 ? "-" : "+") + formatTimeOfDay(Math.abs(offset));
}

export function parseOffset(text: string): number {
  return -Date.parse(`1970-01-01T00:00${text}`) + 0;
}

const TWO_DIGITS = Array.from({ length: 60 }, (_, value) => String(value).padStart(2, "0"));
const THREE_DIGITS = Array.from({ length: SECOND_MS }, (_, value) => String(value).padStart(3, "0"));

/** The last time that was written. Most are the same as the one before, and nearly all are in its minute. */
let latest = { zone: WARSAW, instant: NaN, text: "" };
let minute = { start: NaN, prefix: "", suffix: "" };

export function formatInstant(instant: Instant, zone: TimeZone): string {
  const isInZone = isSameZone(zone, latest.zone);
  if (instant === latest.instant && isInZone) return latest.text;
  const start = Math.floor(instant / MINUTE_MS) * MINUTE_MS;
  if (start !== minute.start || !isInZone) {
    const offset = offsetAt(instant, zone);
    minute = {
      start,
      prefix: new Date(start + offset).toISOString().slice(0, 17),
      suffix: formatOffset(offset),
    };
  }
  const [seconds, milliseconds] = [Math.floor((instant - start) / SECOND_MS), (instant - start) % SECOND_MS];
  // Joined, so that the text is one piece of memory, and need not be gathered by each reader.
  latest = {
    zone,
    instant,
    text: [minute.prefix, TWO_DIGITS[seconds], ".", THREE_DIGITS[milliseconds], minute.suffix].join(""),
  };
  return latest.text;
}

/** The inverse of {@link formatInstant}. It is NaN for what is no time. */
export function instantOf(text: string): Instant {
  return text === latest.text ? latest.instant : Date.parse(text);
}

/** The day of a time as {@link formatInstant} writes it. */
export function dayOfTime(text: string): Day {
  return Date.parse(text.slice(0, 10)) / DAY_MS;
}

/** The time of day, for messages. */
export function formatClockTime(instant: Instant, zone: TimeZone): string {
  return formatTimeOfDay((instant + offsetAt(instant, zone)) % DAY_MS);
}

/** Reads `09:30` (on `today`), `2026-02-12 10:30` or an ISO time with an offset. Returns why if it cannot. */
export function parseInstant(text: string, today: Day, zone: TimeZone): Instant | string {
  const [, date, clock = "", offset] = DATE_AND_TIME.exec(text) ?? [];
  const day = date === undefined ? today : parseDay(date);
  const time = parseTimeOfDay(clock);
  if (day === undefined || time === undefined) {
    return 'is not a time such as "09:30", "09:30:00.250" or "2026-02-12 10:30"';
  }
  const wall = day * DAY_MS + time;
  if (offset !== undefined) return wall - parseOffset(offset);
  const offsets = [zone.offset + HOUR_MS, zone.offset];
  const [one, other] = offsets.filter((each) => offsetAt(wall - each, zone) === each);
  const place = isSameZone(zone, WARSAW) ? "Warsaw" : "the venue's time zone";
  if (one === undefined) return `does not occur in ${place}, where the clocks go forward then`;
  if (other === undefined) return wall - one;
  return `occurs twice in ${place}, where the clocks go back then: add ${offsets.map(formatOffset).join(" or ")}`;
}
