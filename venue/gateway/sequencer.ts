import { Engine } from "../engine.ts";
import type { Journal } from "../journal/journal.ts";
import type { Opening } from "../journal/reader.ts";
import { applyRecord, type JournalRecord } from "../journal/records.ts";
import { withMessages } from "../messages/messenger.ts";
import type { Decoded, Malformed } from "../protocol/commands.ts";
import type { VenueEvent } from "../protocol/events.ts";
import { custodiansOf } from "../reference/participant.ts";
import type { Instant } from "../reference/time.ts";
import { createSeats } from "./service-seat.ts";
import { Streams } from "./streams.ts";

type Task = () => void;

/** Puts everything that happens into one order: engine first, then the journal, then the streams. */
export class Sequencer {
  readonly engine: Engine;
  readonly streams: Streams;
  readonly seats = createSeats();
  /** Told of every event, whole, and of the end of each jump. */
  readonly watchers = new Set<{ event?(event: VenueEvent): void; jumped?(): void }>();
  /** A real clock, which is read as each task arrives. */
  timeSource: (() => Instant) | undefined;

  private readonly journal: Journal | undefined;
  private events: VenueEvent[] = [];
  private readonly tasks: (Task | undefined)[] = [];
  private nextTask = 0;
  private isRunning = false;
  private target: Instant;
  /** In a jump, time waits for the services at each step, and tasks wait for the jump. */
  private isJumping = false;

  constructor({ market, date }: Opening, journal?: Journal) {
    this.engine = new Engine(
      market,
      date,
      withMessages(market, (event) => this.events.push(event)),
    );
    this.streams = new Streams(custodiansOf(market.participants));
    this.journal = journal;
    this.target = this.engine.now;
    for (const [code, seat] of this.seats) this.streams.of(code).listeners.add(() => seat.notify());
  }

  /** Rebuilds the venue from its journal, and ends the connections that it had. Returns any warnings. */
  recover(journal: Journal): readonly string[] {
    const warnings = journal.recover((record) => {
      applyRecord(this.engine, record);
      this.commit();
    });
    if (!journal.isNew) {
      this.engine.restart();
      this.commit({ type: "restart", at: this.engine.time });
    }
    return warnings;
  }

  /** Runs a task in its turn: at once, unless the sequencer is busy. */
  enqueue(task: Task): void {
    if (this.timeSource !== undefined && !this.isJumping) this.target = Math.max(this.target, this.timeSource());
    this.tasks.push(task);
    this.run();
  }

  /** Call from a task. */
  jumpTo(time: Instant): void {
    this.target = Math.max(this.target, time);
    this.isJumping = true;
  }

  /** Call from a task, as with `login` and `logout`. `raw` is the command as it was sent. */
  execute(participant: string, command: Decoded | Malformed, raw: unknown): void {
    const at = this.engine.time;
    this.engine.execute(participant, command);
    if (command.type !== "malformed") this.commit({ type: "command", at, participant, command: raw });
    else
      this.commit({ type: "malformed", at, participant, message: command.message, id: command.id, ref: command.ref });
  }

  login(participant: string, keepOffers: boolean): number {
    const connection = this.engine.login(participant, keepOffers);
    this.commit({ type: "login", at: this.engine.time, participant, keepOffers });
    return connection;
  }

  logout(participant: string, keepOffers: boolean): void {
    this.engine.logout(participant, keepOffers);
    this.commit({ type: "logout", at: this.engine.time, participant, keepOffers });
  }

  /** Does all that can be done without waiting. Call it when a service has answered or left. */
  run(): void {
    if (this.isRunning) return;
    this.isRunning = true;
    try {
      while (this.serveSeats() || this.moveClock() || this.runTask());
    } finally {
      this.isRunning = false;
    }
  }

  private serveSeats(): boolean {
    const { engine } = this;
    for (const seat of this.seats.values()) {
      const events = seat.collect();
      if (events !== undefined) {
        engine.publish(events);
        this.commit({ type: "publish", at: engine.time, events });
        return true;
      }
      if (seat.offerTurn(engine.now, engine.time)) return true;
      if (this.isJumping && seat.isInTurn) return false;
    }
    return false;
  }

  /** Moves to the next moment at which anything is due, so that the services can act at exactly that time. */
  private moveClock(): boolean {
    const { engine } = this;
    if (engine.jumpTarget > Math.max(engine.now, this.target)) this.jumpTo(engine.jumpTarget);
    if (!this.isJumping && engine.now >= this.target) return false;
    const seats = [...this.seats.values()];
    if (this.isJumping && seats.some(({ isInTurn }) => isInTurn)) return false;
    if (engine.now < this.target) {
      engine.advanceTo(Math.min(this.target, engine.nextDue, ...seats.map(({ wakeAt }) => wakeAt)));
      this.commit();
    } else {
      this.isJumping = false;
      this.commit({ type: "clock", at: engine.time });
      for (const watcher of this.watchers) watcher.jumped?.();
    }
    return true;
  }

  private runTask(): boolean {
    const task = this.isJumping ? undefined : this.tasks[this.nextTask];
    if (task === undefined) return false;
    this.tasks[this.nextTask++] = undefined;
    if (this.nextTask === this.tasks.length) this.tasks.length = this.nextTask = 0;
    task();
    return true;
  }

  private commit(record?: JournalRecord): void {
    const { events } = this;
    this.events = [];
    this.journal?.add(record, events);
    for (const event of events) {
      this.streams.route(event);
      for (const watcher of this.watchers) watcher.event?.(event);
    }
  }
}
