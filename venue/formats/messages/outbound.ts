import type { EventOf, VenueEvent } from "../../protocol/events.ts";
import {
  amended,
  awaitsAllocation,
  type ClearingTerms,
  type Instruction,
  offHolidays,
} from "../../protocol/instructions.ts";
import { dayOfDate } from "../../protocol/wire.ts";
import { type Calendar, createCalendars } from "../../reference/calendar.ts";
import type { Market, Start } from "../../reference/market.ts";
import { DEPOSITORY } from "../../reference/participant.ts";
import { Revision } from "../../reference/revision.ts";
import { type Day, instantOf, localDay } from "../../reference/time.ts";
import { writeConfirmation, writeInstruction, writeNetConfirmation } from "../iso20022/settlement.ts";
import { writeSftrReport } from "../iso20022/sftr.ts";
import { writeFailure, writeRefusal, writeStatus } from "../iso20022/status.ts";
import { writeKdpwInstruction } from "../kdpw/settlement-instruction.ts";
import { facilityFormatOf, writeFacilityAnswer } from "../swift/facility.ts";
import { CustodyAdvices, type Send } from "./custody-advices.ts";
import { Directory, type Side } from "./directory.ts";
import { LazyMessage } from "./lazy-message.ts";
import { noticeFor } from "./notices.ts";
import type { Numbered } from "./references.ts";
import { type SendSwift, SwiftAdvices } from "./swift-advices.ts";

type Emit = (event: VenueEvent) => void;

interface TradeRecord {
  trade: Numbered;
  readonly advices: SwiftAdvices;
  readonly instructions: Map<string, Instruction>;
  /** Its instructions that have yet to end. Undefined until it is instructed or cancelled. */
  open: Set<string> | undefined;
  failing?: readonly string[];
}

/** Passes each event on, followed by the messages that it gives rise to. */
export function withMessages({ market, revision }: Start, emit: Emit): Emit {
  if (!market.settings.settlement.messages) return emit;
  const writer = new MessageWriter(market, new Revision(revision), emit);
  return (event) => {
    emit(event);
    // Nearly all events are of these types, and none of them leads to a message.
    const { type } = event;
    if (type !== "offer.status" && type !== "accepted" && type !== "book") writer.hear(event);
  };
}

class MessageWriter {
  private readonly directory: Directory;
  private readonly revision: Revision;
  private readonly emit: Emit;
  private readonly custody: CustodyAdvices;
  private readonly records = new Map<number, TradeRecord>();
  /** The instructions of each net settlement, until it is confirmed. */
  private readonly netted = new Map<string, Side[]>();
  private readonly calendar: Calendar;
  private hasHolidays = false;
  private facilityAnswers = 0;
  private today = { day: 0, trades: 0, spares: 0 };
  private time = "";
  private readonly sendSwift: SendSwift = ({ receives, own, instruction }, write) =>
    this.send(receives ? "MT541" : "MT543", own.code, instruction.trade, write);

  constructor(market: Market, revision: Revision, emit: Emit) {
    this.revision = revision;
    this.directory = new Directory(market);
    this.calendar = createCalendars(market.settings).settlement;
    this.emit = emit;
    this.custody = new CustodyAdvices(revision, this.send);
  }

  hear(event: VenueEvent): void {
    this.time = event.time;
    this.directory.instruments.apply(event);
    if (event.type === "rules.revised") this.revision.number = event.revision;
    if (event.type === "trade") return this.open(event);
    if (event.type === "holiday" && event.settlement) return this.addHoliday(event);
    if (event.type === "settlement.netted") return this.confirmNet(event);
    if (event.type === "refused" && event.by === DEPOSITORY) {
      return this.send("sese.024", event.participant, undefined, () => writeRefusal(event));
    }
    if (event.type === "facility.status") return this.answerForFacility(event);
    const notice = noticeFor(event, this.directory);
    if (notice !== undefined) return this.send(notice.format, notice.participant, undefined, notice.write);
    const record = this.records.get(tradeOf(event) ?? 0);
    if (record !== undefined) this.follow(record, event);
  }

  private answerForFacility(event: EventOf<"facility.status">): void {
    const reference = `CB${String(++this.facilityAnswers).padStart(14, "0")}`;
    const heading = { time: this.time, format: facilityFormatOf(event), participant: event.participant };
    this.emit(new LazyMessage(heading, () => writeFacilityAnswer(event, reference, this.directory)));
  }

  private open(terms: EventOf<"trade">): void {
    const day = localDay(instantOf(terms.time), this.directory.settings.timeZone);
    if (day !== this.today.day) this.startDay(day);
    const trade = { terms: this.moved(terms), day, serial: ++this.today.trades };
    const advices = new SwiftAdvices(this.today, this.sendSwift);
    const record: TradeRecord = { trade, advices, instructions: new Map(), open: undefined };
    this.records.set(terms.trade, record);
    if (!awaitsAllocation(terms)) advices.advise(trade, this.directory);
  }

  private startDay(day: Day): void {
    this.today = { day, trades: 0, spares: 0 };
    const firstKept = day - this.directory.settings.cancellation.overrideDays;
    for (const [number, { trade, open }] of this.records) {
      if (trade.day < firstKept && open?.size === 0) this.records.delete(number);
    }
  }

  private follow(record: TradeRecord, event: VenueEvent): void {
    switch (event.type) {
      case "allocated":
      case "trade.corrected":
        record.trade = { ...record.trade, terms: this.moved(amended(record.trade.terms, event)) };
        record.advices.retract();
        return record.advices.advise(record.trade, this.directory);
      case "trade.cancelled":
        record.open ??= new Set();
        return record.advices.retract();
      case "instruction":
        return this.instruct(record, event);
      case "earmarked": {
        const sent = record.instructions.get(event.instruction);
        if (sent !== undefined) record.instructions.set(event.instruction, { ...sent, amount: event.amount });
        return;
      }
      case "instruction.moved":
        return this.move(record, event);
      case "instruction.status":
        if (["withdrawn", "deleted", "removed"].includes(event.status)) record.open?.delete(event.instruction);
        if (event.status === "failing" && record.failing?.includes(event.instruction) !== true) {
          // The sides have just had a message for the failure itself.
          record.failing = [...(record.failing ?? []), event.instruction];
          return;
        }
        for (const side of this.sidesOf(record, event.instruction)) {
          this.send("sese.024", side.own.code, event.trade, () => writeStatus(event, side.own.code));
          this.custody.tellStatus(side, record.advices, event);
        }
        return;
      case "settlement.failed":
        return this.tellFailure(record, event);
      case "settled":
      case "settlement.reversed":
        return this.confirm(record, event);
      case "repo.reported": {
        const { trade } = record;
        if (trade.terms.end === undefined || awaitsAllocation(trade.terms)) return;
        return this.send("auth.052", event.participant, event.trade, () =>
          writeSftrReport(event, trade, this.directory),
        );
      }
      default:
    }
  }

  /** What is already instructed is sent anew when the depository says that it has moved. */
  private addHoliday({ date }: EventOf<"holiday">): void {
    this.calendar.addHoliday(dayOfDate(date));
    this.hasHolidays = true;
    for (const record of this.records.values()) {
      record.trade = { ...record.trade, terms: this.moved(record.trade.terms) };
      if (record.open === undefined) this.moveAdvices(record);
    }
  }

  private moveAdvices({ advices }: TradeRecord): void {
    advices.move(({ instruction }) => this.moved(instruction).settles);
  }

  private moved<Terms extends Instruction | ClearingTerms>(terms: Terms): Terms {
    return this.hasHolidays && this.followsHolidays ? offHolidays(terms, this.calendar) : terms;
  }

  private get followsHolidays(): boolean {
    return !this.revision.keeps("holidayMovesOnlyInstructions");
  }

  private move(record: TradeRecord, { instruction: id, settles }: EventOf<"instruction.moved">): void {
    const sent = record.instructions.get(id);
    if (sent === undefined) return;
    record.instructions.set(id, { ...sent, settles });
    if (!this.followsHolidays) return;
    record.advices.move(({ instruction: { leg, instrument }, own, receives }) => {
      const isSame = leg === sent.leg && instrument === sent.instrument && sent.reverses === undefined;
      return isSame && own.code === (receives ? sent.receiver : sent.deliverer) ? settles : undefined;
    });
    if (settles !== sent.settles) this.sendInstruction(record, id);
  }

  private instruct(record: TradeRecord, instruction: EventOf<"instruction">): void {
    if (record.open === undefined) this.moveAdvices(record);
    record.instructions.set(instruction.instruction, this.moved(instruction));
    (record.open ??= new Set()).add(instruction.instruction);
    this.sendInstruction(record, instruction.instruction);
  }

  private sendInstruction(record: TradeRecord, id: string): void {
    for (const side of this.sidesOf(record, id)) {
      const [participant, { trade, place }] = [side.own.code, side.instruction];
      if (place === "KDPW") this.send("sese.ins", participant, trade, () => writeKdpwInstruction(side));
      this.send("sese.023", participant, trade, () => writeInstruction(side));
    }
  }

  /** Both sides of the leg are told, even if the clearing house stands between them. */
  private tellFailure(record: TradeRecord, failure: EventOf<"settlement.failed">): void {
    const failed = record.instructions.get(failure.instruction);
    for (const side of [...(record.open ?? [])].flatMap((id) => this.sidesOf(record, id))) {
      const { own, instruction } = side;
      if (instruction.leg !== failure.leg || instruction.instrument !== failed?.instrument) continue;
      this.send("sese.024", own.code, failure.trade, () =>
        writeFailure(instruction.instruction, failure.reason, own.code === failure.participant),
      );
      this.custody.tellFailure(side, record.advices, failure);
    }
  }

  private confirm(record: TradeRecord, event: EventOf<"settled" | "settlement.reversed">): void {
    record.open?.delete(event.instruction);
    const side = this.sidesOf(record, event.instruction).find(({ own }) => own.code === event.participant);
    if (side === undefined) return;
    const settledOn = event.time.slice(0, 10);
    if (event.type !== "settled" || event.net === undefined)
      this.send("sese.025", event.participant, event.trade, () => writeConfirmation(side, settledOn));
    else if (this.netted.get(event.net)?.push(side) === undefined) this.netted.set(event.net, [side]);
    this.custody.confirm(side, record.advices, settledOn);
  }

  private confirmNet(net: EventOf<"settlement.netted">): void {
    const [own, instrument] = [
      this.directory.parties.get(net.participant),
      this.directory.instruments.get(net.instrument),
    ];
    const netted = this.netted.get(net.net) ?? [];
    this.netted.delete(net.net);
    if (own === undefined || instrument === undefined) return;
    this.send("sese.025", net.participant, undefined, () => writeNetConfirmation(net, own, instrument, netted));
  }

  private sidesOf({ trade, instructions }: TradeRecord, id: string): Side[] {
    const instruction = instructions.get(id);
    return instruction === undefined ? [] : this.directory.sidesOf(trade, instruction);
  }

  private readonly send: Send = (format, participant, trade, write) => {
    const isRegulatory = format.startsWith("auth.") || format === "trar.rcn";
    const custodian = isRegulatory ? undefined : this.directory.parties.get(participant)?.custodian;
    this.emit(new LazyMessage({ time: this.time, format, participant, custodian, trade }, write));
  };
}

function tradeOf(event: VenueEvent): number | undefined {
  return "trade" in event ? event.trade : undefined;
}
