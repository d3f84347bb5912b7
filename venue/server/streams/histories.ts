import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Denque from "denque";
import type { VenueEvent } from "../../protocol/events.ts";
import { known } from "../../reference/guards.ts";
import { DAY_MS } from "../../reference/time.ts";

/** A stream's past, for a resume. Its events are whole, and so shared with the other streams that carry them. */
export interface History {
  /** How many of the earliest events are no longer held. */
  readonly forgotten: number;
  readonly count: number;
  add(event: VenueEvent): void;
  /** Those after so many, as of now. */
  after(count: number): Iterable<VenueEvent>;
  close?(): void;
}

const RECENT = { most: 500_000, least: 20_000, days: 7 };

/** The last week's events, within bounds, so that memory levels off. */
export class RecentHistory implements History {
  forgotten = 0;
  private readonly most: number;
  private readonly events = new Denque<VenueEvent>();

  constructor(most = RECENT.most) {
    this.most = most;
  }

  get count(): number {
    return this.forgotten + this.events.length;
  }

  add(event: VenueEvent): void {
    if (this.most === 0) {
      this.forgotten++;
      return;
    }
    const { events } = this;
    events.push(event);
    if (events.length > this.most && events.shift()) this.forgotten++;
    if (this.count % 1000 !== 0) return;
    const oldest = Date.parse(event.time) - RECENT.days * DAY_MS;
    while (events.length > RECENT.least && Date.parse(events.peekFront()?.time ?? "") < oldest && events.shift())
      this.forgotten++;
  }

  after(count: number): VenueEvent[] {
    return Array.from({ length: this.count - count }, (_, index) =>
      known(this.events.peekAt(count - this.forgotten + index)),
    );
  }
}

const EVENTS_PER_PAGE = 10_000;

/** Every event, for a service that rebuilds itself from them. All but the latest wait in a temporary file. */
export class WholeHistory implements History {
  readonly forgotten = 0;
  /** Where each ends in the file. */
  private readonly pages: number[] = [];
  private events: VenueEvent[] = [];
  private file: number | undefined;

  get count(): number {
    return this.pages.length * EVENTS_PER_PAGE + this.events.length;
  }

  add(event: VenueEvent): void {
    if (this.events.push(event) % EVENTS_PER_PAGE === 0) this.store();
  }

  after(count: number): Iterable<VenueEvent> {
    return this.read(count, this.pages.length, [...this.events]);
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  private store(): void {
    const bytes = Buffer.from(JSON.stringify(this.events.slice(0, EVENTS_PER_PAGE)));
    const start = this.pages.at(-1) ?? 0;
    try {
      if (writeSync((this.file ??= openNameless()), bytes, 0, bytes.length, start) < bytes.length) return;
    } catch {
      // With no room on the disk they stay in memory, and nothing is lost.
      return;
    }
    this.pages.push(start + bytes.length);
    this.events = this.events.slice(EVENTS_PER_PAGE);
  }

  private *read(after: number, pages: number, latest: readonly VenueEvent[]): Generator<VenueEvent> {
    const skippedIn = (page: number): number => Math.max(0, after - page * EVENTS_PER_PAGE);
    for (let page = Math.floor(after / EVENTS_PER_PAGE); page < pages; page++) {
      if (this.file === undefined) return;
      const start = this.pages[page - 1] ?? 0;
      const bytes = Buffer.allocUnsafe((this.pages[page] ?? start) - start);
      readSync(this.file, bytes, 0, bytes.length, start);
      yield* (JSON.parse(bytes.toString()) as VenueEvent[]).slice(skippedIn(page));
    }
    yield* latest.slice(skippedIn(pages));
  }
}

/** It goes with the process, however that ends. */
function openNameless(): number {
  const path = join(tmpdir(), `tbsp-sim-${randomUUID()}`);
  const file = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return file;
}
