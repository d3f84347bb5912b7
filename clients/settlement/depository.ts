import type { EventOf, Untimed, VenueEvent } from "../../venue/protocol/events.ts";
import { instructionLife, type InstructionStatus, type InstructionStep } from "../../venue/protocol/lifecycles.ts";
import { type Calendar, createCalendars } from "../../venue/reference/calendar.ts";
import { type Money, parseMoney } from "../../venue/reference/decimal.ts";
import type { Market } from "../../venue/reference/market.ts";
import { DEPOSITORY } from "../../venue/reference/participant.ts";
import { known } from "../../venue/reference/schema.ts";
import { formatDay, type Instant, instantAt, parseDay, type TimeOfDay, warsawDay } from "../../venue/reference/time.ts";
import type { Client } from "../sdk/client.ts";
import { type Connection, type Service, serviceClient } from "../sdk/service.ts";
import { runBatch } from "./batch.ts";
import { type Account, accountOf, Ledger } from "./ledger.ts";

interface Open {
  instruction: EventOf<"instruction">;
  /** The first moment at which a batch may take it. */
  readonly readyAt: Instant;
  status: InstructionStatus;
}

export function settlementClient(connection: Connection): Client {
  return serviceClient(DEPOSITORY, connection, (market) => new Depository(market));
}

/** KDPW: keeps the ledgers, and settles instructions in batches. One that missed a batch runs it late, as it stood. */
export class Depository implements Service {
  private readonly calendar: Calendar;
  private readonly batchTimes: readonly TimeOfDay[];
  private readonly open = new Map<string, Open>();
  /** Instructions that were due on what is now a holiday. */
  private readonly toMove = new Set<string>();
  private ledger: Ledger;
  private uncommitted: (readonly [Account, Money])[] = [];
  private lastBatch: Instant = 0;
  /** Kept so that a turn costs nothing for the instructions that wait. Undefined when it must be found again. */
  private firstReady: Instant | undefined = Infinity;

  constructor({ participants, settings }: Market) {
    this.calendar = createCalendars(settings).settlement;
    this.batchTimes = settings.settlement.batches.toSorted((a, b) => a - b);
    this.ledger = Ledger.open(participants);
  }

  get nextDue(): Instant {
    this.firstReady ??= [...this.open.values()].reduce((first, { readyAt }) => Math.min(first, readyAt), Infinity);
    if (this.firstReady === Infinity) return Infinity;
    const from = Math.max(this.firstReady, this.lastBatch + 1);
    for (let day = this.calendar.following(warsawDay(from)); ; day = this.calendar.add(day, 1)) {
      const due = this.batchTimes.map((time) => instantAt(day, time)).find((batch) => batch >= from);
      if (due !== undefined) return due;
    }
  }

  apply(event: VenueEvent): void {
    switch (event.type) {
      case "instruction": {
        const readyAt = Math.max(Date.parse(event.time), instantAt(known(parseDay(event.settles)), 0));
        this.open.set(event.instruction, { instruction: event, readyAt, status: instructionLife.initial });
        if (this.firstReady !== undefined) this.firstReady = Math.min(this.firstReady, readyAt);
        if (!this.calendar.isBusinessDay(known(parseDay(event.settles)))) this.toMove.add(event.instruction);
        break;
      }
      case "holiday":
        if (!event.settlement) break;
        this.calendar.addHoliday(known(parseDay(event.date)));
        for (const [id, { instruction }] of this.open) if (instruction.settles === event.date) this.toMove.add(id);
        break;
      case "instruction.moved": {
        const open = this.open.get(event.instruction);
        if (open) open.instruction = { ...open.instruction, settles: event.settles };
        this.toMove.delete(event.instruction);
        break;
      }
      case "instruction.withdrawn":
        return this.step(event.instruction, "withdraw");
      case "settled":
      case "settlement.reversed":
        return this.step(event.instruction, "settle");
      case "settlement.failed":
        return this.step(event.instruction, "fail");
      case "balance":
        this.uncommitted.push([accountOf(event.participant, event.asset), known(parseMoney(event.change))]);
        break;
      case "settlement.batch":
        this.ledger = this.ledger.after(this.uncommitted);
        this.uncommitted = [];
        this.lastBatch = Date.parse(event.due);
        break;
      default:
    }
  }

  decide(now: Instant): Untimed[] {
    if (this.toMove.size > 0) return [...this.toMove].map((id) => this.move(known(this.open.get(id)).instruction));
    const due = this.nextDue;
    if (due > now) return [];
    const all = [...this.open.values()];
    const unopened = new Set(
      all.flatMap(({ instruction }) => (instruction.leg === "opening" ? instruction.trades : [])),
    );
    const ready = all
      .filter(({ readyAt }) => readyAt <= due)
      .map(({ instruction }) => instruction)
      .filter(({ leg, trades }) => leg !== "closing" || !trades.some((trade) => unopened.has(trade)));
    return runBatch(due, ready, this.ledger);
  }

  /** Batches run only on business days, so this tells the sides what would happen anyway. */
  private move({ instruction, settles, deliverer, receiver }: EventOf<"instruction">): Untimed {
    const next = formatDay(this.calendar.following(known(parseDay(settles))));
    return { type: "instruction.moved", instruction, settles: next, deliverer, receiver };
  }

  private step(id: string, step: InstructionStep): void {
    const open = this.open.get(id);
    if (open === undefined) return;
    open.status = instructionLife.next(open.status, step);
    if (open.status === "failing") return;
    this.open.delete(id);
    this.toMove.delete(id);
    this.firstReady = undefined;
  }
}
