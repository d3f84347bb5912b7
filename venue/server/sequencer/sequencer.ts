import Denque from "denque";
import { Engine } from "../../engine/engine.ts";
import { withMessages } from "../../formats/messages/outbound.ts";
import type { Decoded, Malformed } from "../../protocol/commands.ts";
import type { Untimed, VenueEvent } from "../../protocol/events.ts";
import { custodiansOf } from "../../reference/participant.ts";
import { CURRENT_REVISION } from "../../reference/revision.ts";
import { type Instant, instantOf } from "../../reference/time.ts";
import { applyRecord } from "../journal/apply.ts";
import type { Journal } from "../journal/journal.ts";
import type { Opening } from "../journal/parser.ts";
import type { JournalRecord } from "../journal/records.ts";
import { type Retention, Streams } from "../streams/streams.ts";
import type { Actor } from "./actor.ts";
import type { BotTurns } from "./bot-turns.ts";
import { createServiceTurns, type ServiceTurns } from "./service-turns.ts";

type Task = () => void;

export interface Watcher {
  /** Before its events. */
  command?(participant: string, command: Decoded | Malformed): void;
  /** Each one, whole. */
  event?(event: VenueEvent): void;
  /** After its events, as the journal has it. A replay gives the same, so a watcher can rebuild itself. */
  entry?(record: JournalRecord | undefined, events: readonly VenueEvent[]): void;
  /** The journal has been replayed, and nothing has happened since. */
  replayed?(): void;
  jumped?(): void;
}

/** Puts everything that happens into one order: engine first, then the journal, then the streams. */
export class Sequencer {
  readonly engine: Engine;
  readonly streams: Streams;
  readonly serviceTurns: ReadonlyMap<string, ServiceTurns>;
  /** By their participants' codes, so that their turns do not depend on who logged in first. */
  bots: readonly BotTurns[] = [];
  /** While this is set they get no turns, and time does not wait for them. */
  holdsBots = false;
  readonly watchers = new Set<Watcher>();
  /** A real clock, which is read as each task arrives. */
  timeSource: (() => Instant) | undefined;

  private readonly journal: Pick<Journal, "add"> | undefined;
  private events: VenueEvent[] = [];
  private readonly tasks = new Denque<Task>();
  private standing: readonly Actor[];
  private everyone: readonly Actor[];
  private isRunning = false;
  private target: Instant;
  /** In a jump, time waits for the actors at each step, and tasks wait for the jump. */
  private isJumping = false;

  constructor(opening: Opening, journal?: Pick<Journal, "add">, retention?: Retention) {
    this.engine = new Engine(
      opening,
      withMessages(opening, (event) => this.events.push(event)),
    );
    this.streams = new Streams(custodiansOf(opening.market.participants), retention);
    this.journal = journal;
    this.target = this.engine.now;
    this.serviceTurns = createServiceTurns({ clock: this.engine, publish: (events) => this.publish(events) });
    this.everyone = this.standing = [...this.serviceTurns.values()];
    for (const [code, turns] of this.serviceTurns) this.streams.of(code).listeners.add(() => turns.notify());
  }

  /**
   * Rebuilds the venue from its journal, ends the connections that it had, and goes on under today's rules.
   * Returns any warnings.
   */
  recover(journal: Pick<Journal, "recover" | "isNew">): readonly string[] {
    const warnings = journal.recover((record) => {
      const { engine } = this;
      const at = instantOf(record.at);
      while (engine.nextDue <= at) {
        engine.advanceTo(engine.nextDue);
        this.commit();
      }
      applyRecord(engine, record);
      this.commit(record, true);
    });
    for (const watcher of this.watchers) watcher.replayed?.();
    if (!journal.isNew) {
      this.engine.restart();
      this.commit({ type: "restart", at: this.engine.time });
      if (this.engine.revision < CURRENT_REVISION) {
        this.engine.revise(CURRENT_REVISION);
        this.commit({ type: "revision", at: this.engine.time, revision: CURRENT_REVISION });
      }
    }
    return warnings;
  }

  /** It acts after the services and before the bots. Returns what removes it. */
  addActor(actor: Actor): () => void {
    const turns = (standing: readonly Actor[]): void => {
      this.standing = standing;
      this.setBots(this.bots);
    };
    turns([...this.standing, actor]);
    return () => turns(this.standing.filter((other) => other !== actor));
  }

  setBots(bots: readonly BotTurns[]): void {
    this.bots = bots.toSorted((a, b) => Number(a.participant > b.participant) - Number(a.participant < b.participant));
    this.everyone = [...this.standing, ...this.bots];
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

  /** Ends a jump where it has got to. */
  stopJump(): void {
    this.target = this.engine.now;
  }

  /** Call from a task or an actor, as with `publish`, `login` and `logout`. `raw` is the command as it was sent. */
  execute(participant: string, command: Decoded | Malformed, raw: unknown): void {
    const at = this.engine.time;
    for (const watcher of this.watchers) watcher.command?.(participant, command);
    this.engine.execute(participant, command, raw);
    if (command.type !== "malformed") this.commit({ type: "command", at, participant, command: raw });
    else
      this.commit({ type: "malformed", at, participant, message: command.message, id: command.id, ref: command.ref });
  }

  publish(events: Untimed[]): void {
    this.engine.publish(events);
    this.commit({ type: "publish", at: this.engine.time, events });
  }

  /** Journals what a gateway needs in order to recover. The engine takes no notice of it. */
  note(entry: Omit<Extract<JournalRecord, { type: "fix" }>, "at">): void {
    this.commit(Object.assign(entry, { at: this.engine.time }));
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

  /** Does all that can be done without waiting. Call it when an actor has answered or left. */
  run(): void {
    if (this.isRunning) return;
    this.isRunning = true;
    try {
      while (this.serveActors() || this.moveClock() || this.runTask());
    } finally {
      this.isRunning = false;
    }
  }

  private get actors(): readonly Actor[] {
    return this.holdsBots ? this.standing : this.everyone;
  }

  private serveActors(): boolean {
    for (const actor of this.actors) {
      if (actor.act()) return true;
      if (this.isJumping && actor.isInTurn) return false;
    }
    return false;
  }

  /** Moves to the next moment at which anything is due, so that the actors can act at exactly that time. */
  private moveClock(): boolean {
    const { engine } = this;
    if (engine.jumpTarget > Math.max(engine.now, this.target)) this.jumpTo(engine.jumpTarget);
    if (!this.isJumping && engine.now >= this.target) return false;
    let next = Math.min(this.target, engine.nextDue);
    for (const { isInTurn, wakeAt } of this.actors) {
      if (isInTurn && this.isJumping) return false;
      next = Math.min(next, wakeAt);
    }
    if (engine.now < this.target) {
      engine.advanceTo(next);
      this.commit();
    } else {
      this.isJumping = false;
      this.commit({ type: "clock", at: engine.time });
      for (const watcher of this.watchers) watcher.jumped?.();
    }
    return true;
  }

  private runTask(): boolean {
    const task = this.isJumping ? undefined : this.tasks.shift();
    task?.();
    return task !== undefined;
  }

  private commit(record?: JournalRecord, isReplayed = false): void {
    const { events } = this;
    if (record === undefined && events.length === 0) return;
    this.events = [];
    this.journal?.add(isReplayed ? undefined : record, events);
    for (const event of events) {
      this.streams.route(event);
      for (const watcher of this.watchers) watcher.event?.(event);
    }
    for (const watcher of this.watchers) watcher.entry?.(record, events);
  }
}
