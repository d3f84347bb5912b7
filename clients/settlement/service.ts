import type { Decoded, Malformed } from "../../venue/protocol/commands.ts";
import type { VenueEvent } from "../../venue/protocol/events.ts";
import { known } from "../../venue/reference/guards.ts";
import { DAY_MS, formatDay, formatInstant, type Instant } from "../../venue/reference/time.ts";
import type { Refusal, Sender, Service, ServiceContext } from "../sdk/service.ts";
import { Balances } from "./balances.ts";
import { runBatch } from "./batch.ts";
import { BuyIns } from "./buy-ins.ts";
import { Income } from "./income.ts";
import { Increases } from "./increases.ts";
import { InstructionCommands } from "./instruction-commands.ts";
import { Notices } from "./notices.ts";
import { reportOverdue } from "./overdue.ts";
import { Queue } from "./queue.ts";
import { Withholding } from "./withholding.ts";

interface Batch {
  readonly due: Instant;
  readonly isLast: boolean;
  isOpened: boolean;
}

/**
 * KDPW, and the central bank's register of bills. A batch takes in all that arrives at its very instant, so it runs
 * only when its opening has come back on the stream, or when time has moved on. One that was missed runs as it stood.
 */
export default class Depository implements Service {
  private readonly context: ServiceContext;
  private readonly balances: Balances;
  private readonly queue: Queue;
  private readonly notices: Notices;
  private readonly income: Income;
  private readonly increases: Increases;
  private readonly instructionCommands: InstructionCommands;
  private readonly buyIns: BuyIns;
  /** Only in a market that taxes coupons. */
  private readonly withholding: Withholding | undefined;
  private batch: Batch | undefined;

  constructor(context: ServiceContext) {
    this.context = context;
    this.balances = new Balances(context);
    this.queue = new Queue(context);
    this.instructionCommands = new InstructionCommands(context, this.queue);
    this.notices = new Notices(context, this.balances, this.queue);
    const income = (this.income = new Income(context, this.balances, this.queue, this.notices));
    const increases = (this.increases = new Increases(context, this.balances, this.notices));
    this.buyIns = new BuyIns(context, this.queue);
    this.withholding =
      context.settings.tax.bearer === "none" ? undefined : new Withholding(context, this.balances, this.queue);
    const times = [...new Set(context.settings.settlement.batches)];
    // The first notices wait a moment, so that they belong to the run and not to its setting up.
    context.clock.at(context.clock.now + 1, () => this.announce());
    context.everyDay(0, () => this.announce(), context.clock.today + 1);
    context.everyDay(Math.min(...times), () => {
      income.pay();
      this.withholding?.collect();
      increases.carryOut();
    });
    for (const time of times) context.everyDay(time, () => this.prepare(time === Math.max(...times)));
    context.everyDay(DAY_MS - 1, () => {
      increases.record();
      this.withholding?.record();
      income.record();
    });
  }

  hear(event: VenueEvent): void {
    const { queue } = this;
    switch (event.type) {
      case "instruction":
        queue.add(event);
        this.notices.notifySides(event);
        this.withholding?.take(event);
        if (this.batch !== undefined && event.settles <= formatDay(this.context.clock.today)) this.open(this.batch);
        return;
      case "instruction.withdrawn": {
        const queued = queue.find(event.instruction);
        return queued && queue.step(queued, "withdraw");
      }
      case "holiday":
        for (const queued of queue.all) if (queued.terms.settles === event.date) queue.moveOffHoliday(queued);
        this.increases.moveOffHolidays();
        return this.announce();
      case "rules.revised":
        return this.announce();
      case "instrument.listed":
        for (const part of [this.income, this.withholding])
          part?.admit(known(this.context.instrument(event.instrument)));
        return this.announce();
      case "transfer":
        if (this.balances.transfer(event) && event.purpose === "issue") this.withholding?.noteIssue(event);
        return;
      case "facility.status":
        return this.balances.forfeit(event);
      case "trade":
        return this.withholding?.noteTrade(event);
      case "buy-in.result":
      case "transfer.ended":
        return this.buyIns.hear(event);
      case "settlement.opened":
        if (Date.parse(event.due) === this.batch?.due) this.run();
        return;
      default:
    }
  }

  decide(command: Decoded | Malformed, sender: Sender): Refusal | undefined {
    switch (command.type) {
      case "instruction.match":
        return this.instructionCommands.match(command, sender);
      case "instruction.hold":
      case "instruction.release":
      case "instruction.delete":
        return this.instructionCommands.change(command, sender);
      case "instructions.query":
        for (const participant of sender.participants) this.instructionCommands.state(participant, command.trade);
        return undefined;
      case "holdings.query":
        for (const participant of sender.participants)
          this.balances.state(participant, this.withholding?.lotsOf(participant));
        return undefined;
      case "buy-in.notify":
      case "buy-in.request":
        return this.buyIns.decide(command, sender.from);
      case "action.announce":
        return this.increases.announce(command);
      case "action.change":
        return this.increases.change(command);
      case "action.cancel":
        return this.increases.cancel(command);
      default:
        return { message: "The depository does not know this command" };
    }
  }

  private announce(): void {
    this.income.announce();
    for (const action of this.notices.all) this.notices.notifyHolders(action);
  }

  private prepare(isLast: boolean): void {
    const { clock } = this.context;
    this.run();
    this.buyIns.collect();
    const batch = (this.batch = { due: clock.now, isLast, isOpened: false });
    if (this.queue.dueToday().length > 0) this.open(batch);
    clock.at(clock.now + 1, () => this.batch === batch && this.run());
  }

  private open(batch: Batch): void {
    if (!batch.isOpened)
      this.context.publish({ type: "settlement.opened", due: formatInstant(batch.due, this.context.clock.zone) });
    batch.isOpened = true;
  }

  private run(): void {
    const { context, queue, batch } = this;
    this.batch = undefined;
    if (batch?.isOpened !== true) return;
    this.withholding?.beforeBatch();
    const left = runBatch(context, queue, this.balances, batch.due);
    this.withholding?.afterBatch();
    if (batch.isLast) for (const [delivery, obstacle] of left) reportOverdue(context, queue, delivery, obstacle);
  }
}
