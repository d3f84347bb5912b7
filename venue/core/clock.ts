import TinyQueue from "tinyqueue";
import { type Day, formatInstant, type Instant, instantAt, type TimeOfDay, warsawDay } from "../reference/time.ts";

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
  private current: Instant;
  private formatted: string | undefined;
  private serial = 0;
  private readonly queue = new TinyQueue<Entry>([], (a, b) => a.due - b.due || a.rank - b.rank || a.serial - b.serial);

  constructor(start: Instant) {
    this.current = start;
  }

  get now(): Instant {
    return this.current;
  }

  /** The time as events give it. */
  get text(): string {
    return (this.formatted ??= formatInstant(this.current));
  }

  get today(): Day {
    return warsawDay(this.current);
  }

  todayAt(time: TimeOfDay): Instant {
    return instantAt(this.today, time);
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
