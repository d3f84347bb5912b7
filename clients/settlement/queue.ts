import type { EventOf } from "../../venue/protocol/events.ts";
import type { Instruction } from "../../venue/protocol/instructions.ts";
import { instructionLife, type InstructionStatus, type InstructionStep } from "../../venue/protocol/lifecycles.ts";
import { dayOfDate, moneyOf } from "../../venue/protocol/wire.ts";
import { isInClosedPeriod } from "../../venue/reference/coupons.ts";
import type { Money } from "../../venue/reference/decimal.ts";
import { CLEARING_HOUSE } from "../../venue/reference/participant.ts";
import { formatDay } from "../../venue/reference/time.ts";
import type { ServiceContext } from "../sdk/service.ts";

type Standing = Pick<EventOf<"instruction.status">, "status" | "unmatchedBy" | "heldBy" | "deletedBy">;

/** An instruction that has yet to end. */
export interface Queued {
  terms: Instruction;
  status: InstructionStatus;
  unmatchedBy: readonly string[];
  heldBy: readonly string[];
  deletedBy: readonly string[];
  /** How many days have ended with it due. */
  overdueDays: number;
  /** The side that kept it from settling when a day last ended. */
  lateSide?: string;
  /** Before any tax came off it. */
  readonly grossAmount: Money;
}

/** The instructions that settle together or not at all. The clearing house cannot deliver what it has not received. */
export type Delivery = readonly [Queued, ...Queued[]];

const NOBODY: readonly string[] = [];

/** The depository's open instructions. */
export class Queue {
  private readonly context: ServiceContext;
  private readonly byId = new Map<string, Queued>();
  private readonly byTrade = new Map<number, Queued[]>();
  private readonly listeners: ((queued: Queued) => void)[] = [];
  /** The participants whose custodians are not simulated. */
  private readonly matchedByHand: ReadonlySet<string>;

  constructor(context: ServiceContext) {
    this.context = context;
    const clients = context.participants.filter(({ custodian }) => custodian?.simulated === false);
    this.matchedByHand = new Set(clients.map(({ code }) => code));
  }

  /** Oldest first. */
  get all(): Queued[] {
    return [...this.byId.values()];
  }

  onEnd(listener: (queued: Queued) => void): void {
    this.listeners.push(listener);
  }

  find(id: string): Queued | undefined {
    return this.byId.get(id);
  }

  ofTrade(trade: number): readonly Queued[] {
    return this.byTrade.get(trade) ?? [];
  }

  /** A reversal needs no matching, since it only undoes what was matched. */
  add(terms: Instruction): void {
    if (this.byId.has(terms.instruction)) return;
    const unmatchedBy = [terms.deliverer, terms.receiver].filter(
      (side) => !terms.reverses && this.matchedByHand.has(side),
    );
    const status = instructionLife.initial;
    const queued: Queued = {
      terms,
      status,
      unmatchedBy,
      heldBy: NOBODY,
      deletedBy: NOBODY,
      overdueDays: 0,
      grossAmount: moneyOf(terms.amount),
    };
    this.byId.set(terms.instruction, queued);
    this.byTrade.set(terms.trade, [...this.ofTrade(terms.trade), queued]);
    if (unmatchedBy.length === 0) this.step(queued, "match");
    this.announce(queued);
    this.moveOffHoliday(queued);
  }

  /** A repo's closing leg waits for all else of its trade. */
  dueToday(): Delivery[] {
    const today = formatDay(this.context.clock.today);
    return [...this.byTrade.values()].flatMap((all): Delivery[] => {
      const earlier = all.filter(({ terms }) => terms.leg !== "closing" || terms.reverses !== undefined);
      const [first, ...rest] = (earlier.length > 0 ? earlier : all).filter(({ terms }) => terms.settles <= today);
      return first === undefined || this.awaitsEndOfClosedPeriod(first) ? [] : [[first, ...rest]];
    });
  }

  step(queued: Queued, step: InstructionStep): void {
    const { instruction, trade } = queued.terms;
    queued.status = instructionLife.next(queued.status, step);
    if (step === "match" || step === "fail") return;
    const rest = this.ofTrade(trade).filter((other) => other !== queued);
    this.byId.delete(instruction);
    if (rest.length > 0) this.byTrade.set(trade, rest);
    else this.byTrade.delete(trade);
    if (step !== "settle") this.announce(queued);
    for (const listener of this.listeners) listener(queued);
  }

  announce(queued: Queued): void {
    const { instruction, trade, deliverer, receiver } = queued.terms;
    this.context.publish({
      type: "instruction.status",
      instruction,
      trade,
      deliverer,
      receiver,
      ...standingOf(queued),
    });
  }

  /** One that is not late has come into a closed period only by a holiday, or by the operator's hand, and goes ahead. */
  private awaitsEndOfClosedPeriod({ terms, overdueDays }: Queued): boolean {
    const instrument = overdueDays > 0 ? this.context.instrument(terms.instrument) : undefined;
    return instrument !== undefined && isInClosedPeriod(instrument, this.context.clock.today, this.context);
  }

  /** Batches run only on business days, so this tells the sides what would happen anyway. */
  moveOffHoliday(queued: Queued): void {
    const { instruction, trade, deliverer, receiver } = queued.terms;
    const due = dayOfDate(queued.terms.settles);
    const calendar = this.context.calendars.settlement;
    if (calendar.isBusinessDay(due)) return;
    const settles = formatDay(calendar.following(due));
    queued.terms = { ...queued.terms, settles };
    this.context.publish({ type: "instruction.moved", instruction, trade, settles, deliverer, receiver });
  }
}

export function standingOf({ status, unmatchedBy, heldBy, deletedBy }: Queued): Standing {
  const ifAny = (sides: readonly string[]): string[] | undefined => (sides.length > 0 ? [...sides] : undefined);
  return { status, unmatchedBy: ifAny(unmatchedBy), heldBy: ifAny(heldBy), deletedBy: ifAny(deletedBy) };
}

/** The seller's and the buyer's instruction among those of one cash delivery. Without novation they are the same. */
export function sidesAmong(instructions: readonly Queued[]): { seller: Queued; buyer: Queued } | undefined {
  const seller = instructions.find(({ terms }) => terms.leg === "cash" && terms.deliverer !== CLEARING_HOUSE);
  const buyer = instructions.find(({ terms }) => terms.leg === "cash" && terms.receiver !== CLEARING_HOUSE);
  return seller && buyer && { seller, buyer };
}
