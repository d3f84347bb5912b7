import type { EventOf } from "../../../venue/protocol/events.ts";
import { formatClockTime, type Instant, SECOND_MS, type TimeZone } from "../../../venue/reference/time.ts";

/** Why a quote earns no duty time. */
export const CAUSES = {
  "no-quote": "It had sent no quote",
  filled: "A fill took a side below the quoting size",
  "too-small": "It showed less than the quoting size",
  "too-wide": "The spread was too wide",
  suspended: "It had suspended the quote",
  rejected: "Its new quote was rejected",
  expired: "The venue had removed a side",
  disconnected: "A disconnect had suspended the quote",
  excused: "There was no duty, as in a halt or a disruption",
} as const;

export type Cause = keyof typeof CAUSES;
export type Standing = Cause | "quoting" | "closed";

export interface DutyDay extends Pick<EventOf<"duty">, "instrument" | "quotedSeconds" | "requiredSeconds" | "met"> {
  readonly date: string;
  readonly gapSeconds: Partial<Record<Cause, number>>;
  /** The longest, in time order. */
  readonly gaps: readonly { readonly from: string; readonly seconds: number; readonly cause: Cause }[];
}

const MAX_GAPS_A_DAY = 50;

interface Gap {
  readonly from: Instant;
  readonly cause: Cause;
  until: Instant;
}

/** One benchmark's day, as stretches in which the quote did not count. */
export class DutyTimeline {
  private gaps: Gap[] = [];
  private standing: Standing = "closed";
  private since: Instant = 0;

  clear(): void {
    this.gaps = [];
  }

  enter(standing: Standing, now: Instant): void {
    const { standing: cause, since } = this;
    if (standing === cause) return;
    [this.standing, this.since] = [standing, now];
    if (cause === "quoting" || cause === "closed" || now === since) return;
    const last = this.gaps.at(-1);
    if (last?.cause === cause && last.until === since) last.until = now;
    else this.gaps.push({ from: since, until: now, cause });
  }

  /** The verdict and the totals are the venue's. */
  close({ time, instrument, quotedSeconds, requiredSeconds, met }: EventOf<"duty">, zone: TimeZone): DutyDay {
    const lengthOf = ({ from, until }: Gap): number => until - from;
    const totalsMs = new Map<Cause, number>();
    for (const gap of this.gaps) totalsMs.set(gap.cause, (totalsMs.get(gap.cause) ?? 0) + lengthOf(gap));
    const gapSeconds = Object.fromEntries([...totalsMs].map(([cause, ms]) => [cause, ms / SECOND_MS]));
    const gaps = this.gaps
      .toSorted((a, b) => lengthOf(b) - lengthOf(a))
      .slice(0, MAX_GAPS_A_DAY)
      .sort((a, b) => a.from - b.from)
      .map((gap) => ({ from: formatClockTime(gap.from, zone), seconds: lengthOf(gap) / SECOND_MS, cause: gap.cause }));
    return { date: time.slice(0, 10), instrument, quotedSeconds, requiredSeconds, met, gapSeconds, gaps };
  }
}
