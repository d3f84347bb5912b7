import TinyQueue from "tinyqueue";
import { quote } from "./input-error.ts";
import {
  type Day,
  DAY_MS,
  formatInstant,
  type Instant,
  instantAt,
  localDay,
  parseInstant,
  type TimeOfDay,
  type TimeZone,
} from "./time.ts";

const MAX_JUMP_DAYS = 1100;

/**
 * Who goes first among timers that fall due together. A period excludes its end, so a halt is over before the
 * timetable moves on, and a market has closed before anything else happens at that instant.
 */
export const Rank = { endOfHalt: 0, timetable: 1, deadline: 2 } as const;
export type Rank = (typeof Rank)[keyof typeof Rank];

export interface Timer {
  cancel(): void;
}

interface Entry {
  readonly due: Instant;
  readonly rank: Rank;
  readonly serial: number;
  action: (() => void) | undefined;
}

/** The venue's time, which moves only when it is told to, and the deadlines that wait on it. */
export class Clock {
  readonly zone: TimeZone;

  /** Where `clock.advance` asked it to go. The driver takes it there, so that services can act on the way. */
  jumpTarget: Instant;
  private current: Instant;
  private formatted: string | undefined;
  private serial = 0;
  private readonly queue = new TinyQueue<Entry>([], (a, b) => a.due - b.due || a.rank - b.rank || a.serial - b.serial);

  constructor(start: Instant, zone: TimeZone) {
    this.zone = zone;

    this.current = this.jumpTarget = start;
  }

  get now(): Instant {
    return this.current;
  }

  /** The time as events give it. */
  get text(): string {
    return (this.formatted ??= formatInstant(this.current, this.zone));
  }

  get today(): Day {
    return localDay(this.current, this.zone);
  }

  todayAt(time: TimeOfDay): Instant {
    return instantAt(this.today, time, this.zone);
  }

  /** Reads a time that the clock may move to. Returns why if it may not. */
  readAhead(text: string): Instant | string {
    const time = parseInstant(text, this.today, this.zone);
    if (typeof time === "string") return `${quote(text)} ${time}`;
    if (time < this.now) return `${quote(text)} is in the past: it is ${this.text}, and the clock only moves forward`;
    return time - this.now > MAX_JUMP_DAYS * DAY_MS
      ? `${quote(text)} is over ${MAX_JUMP_DAYS} days ahead. Move there in steps`
      : time;
  }

  get nextDue(): Instant {
    while (this.queue.length > 0 && this.queue.peek()?.action === undefined) this.queue.pop();
    return this.queue.peek()?.due ?? Infinity;
  }

  at(due: Instant, action: () => void, rank: Rank = Rank.deadline): Timer {
    const entry: Entry = { due, rank, serial: ++this.serial, action };
    this.queue.push(entry);
    return { cancel: () => (entry.action = undefined) };
  }

  /** Fires, each at its own time, all that falls due up to and including `time`. */
  advanceTo(time: Instant): void {
    for (let due = this.nextDue; due <= time; due = this.nextDue) {
      this.moveTo(due);
      this.queue.pop()?.action?.();
    }
    this.moveTo(time);
  }

  private moveTo(time: Instant): void {
    if (time <= this.current) return;
    this.current = time;
    this.formatted = undefined;
  }
}
