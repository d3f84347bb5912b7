import { createHash } from "node:crypto";
import type { VenueEvent } from "../../protocol/events.ts";
import { EventDigest } from "./digest.ts";

const EVENTS_PER_CHECKPOINT = 100;

/** Each stretch stands alone, so a difference stays local. */
export interface Checkpoint {
  /** How many events there have been in all. */
  readonly events: number;
  /** Of those since the checkpoint before. */
  readonly digest?: number;
  /** In its place, in format version 1. */
  readonly sha256?: string;
}

/** Version 1 hashes the events as JSON Lines. */
class EventHash {
  private hash = createHash("sha256");

  add(event: VenueEvent): void {
    this.hash.update(`${JSON.stringify(event)}\n`);
  }

  take(): string {
    const { hash } = this;
    this.hash = createHash("sha256");
    return hash.digest("hex");
  }
}

/** Follows a venue's events, so that a replay can be held to what the live run gave. */
export class Checkpoints {
  count = 0;
  private dueAt = EVENTS_PER_CHECKPOINT;
  private summary: EventDigest | EventHash;

  constructor(version: number) {
    this.summary = version === 1 ? new EventHash() : new EventDigest();
  }

  /** At once after a trade, so that every trade that was answered is covered. */
  get isDue(): boolean {
    return this.count >= this.dueAt;
  }

  /** Messages only restate other events, so they are left out, and need not be written. */
  add(event: VenueEvent): void {
    const { type } = event;
    if (type === "message") return;
    this.count++;
    if (type === "trade") this.dueAt = this.count;
    this.summary.add(event);
  }

  take(): Checkpoint {
    const summary = this.summary.take();
    this.dueAt = this.count + EVENTS_PER_CHECKPOINT;
    return typeof summary === "string"
      ? { events: this.count, sha256: summary }
      : { events: this.count, digest: summary };
  }

  /** Call where a journal goes on in the current format. */
  upgrade(): void {
    if (this.summary instanceof EventHash) this.summary = new EventDigest();
  }
}
