import type { Decoded } from "../../venue/protocol/commands.ts";
import type { EventOf, VenueEvent } from "../../venue/protocol/events.ts";
import type { Leg } from "../../venue/protocol/instructions.ts";
import { failLife, type FailStage } from "../../venue/protocol/lifecycles.ts";
import { dayOfDate, moneyOf } from "../../venue/protocol/wire.ts";
import type { Timer } from "../../venue/reference/clock.ts";
import { divideHalfUp, WHOLE } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import {
  type Day,
  formatDay,
  formatInstant,
  formatTimeOfDay,
  type Instant,
  MINUTE_MS,
} from "../../venue/reference/time.ts";
import type { Publication } from "../sdk/publications.ts";
import type { Refusal } from "../sdk/service.ts";
import type { ClearedTrade, Obligation } from "./cleared-trade.ts";
import type { CloseOuts } from "./close-outs.ts";
import { amountOf } from "./compensation.ts";
import type { Defaults } from "./defaults.ts";
import type { House } from "./house.ts";
import type { Trades } from "./trades.ts";

interface Fail {
  readonly cleared: ClearedTrade;
  readonly leg: Leg;
  /** The late side's. The fail is over once this has settled or been replaced. */
  obligation: Obligation;
  late: string;
  injured: string;
  stage: FailStage;
  /** The day of the fail, counted from 0, on which the stage ends. */
  lastDay: number;
  /** The date on which the stage began, and its length in business days. */
  span: readonly [from: Day, length: number];
  until: string;
  deferralAsked?: true;
  ending?: { readonly at: Instant; readonly timer: Timer };
  isObjectedTo?: true;
  order?: Publication;
}

/** Section 3 of KDPW_CCP's description of repo clearing. Each day's step follows the depository's word that it is late. */
export class Fails {
  private readonly house: House;
  private readonly trades: Trades;
  private readonly closeOuts: CloseOuts;
  private readonly defaults: Defaults;
  private readonly fails = new Map<number, Fail>();

  constructor(house: House, trades: Trades, closeOuts: CloseOuts, defaults: Defaults) {
    this.house = house;
    this.trades = trades;
    this.closeOuts = closeOuts;
    this.defaults = defaults;
    house.context.everyDay(house.context.settings.fails.buyInAt, () => {
      for (const trade of this.fails.keys()) this.orderBuyIn(this.find(trade));
    });
  }

  hear(event: VenueEvent): void {
    if (event.type === "settlement.overdue") return this.review(event);
    if (event.type === "holiday" && this.house.holidays.apply) return this.moveOffHolidays();
    const fail = "trade" in event && event.trade !== undefined ? this.find(event.trade) : undefined;
    if (fail === undefined) return;
    if (event.type === "instruction.status" && event.status === "removed") this.compensate(fail);
    if (event.type !== "buy-in.result" || event.byNotice || fail.order === undefined) return;
    fail.order = undefined;
    if (event.cost === undefined) return;
    fail.stage = failLife.next(fail.stage, "buy-in");
    this.closeOuts.buyIn(fail.cleared, fail.leg, moneyOf(event.cost));
  }

  decide(sender: string, { type, trade }: Decoded<`fail.${"defer" | "end" | "object"}`>): Refusal | undefined {
    const fail = this.find(trade);
    const role = type === "fail.object" ? "late" : "injured";
    if (fail === undefined || (fail.late !== sender && fail.injured !== sender)) {
      return { field: "trade", message: `No guaranteed leg of yours in trade ${trade} is overdue` };
    }
    if (fail[role] !== sender)
      return { field: "trade", message: `You are not the ${role} side of a fail in trade ${trade}` };
    if (type === "fail.defer") {
      if (!this.hasBuyIn(fail)) return { message: `The fail in trade ${trade} has no buy-in to defer` };
      if (fail.deferralAsked) return { message: "A buy-in is deferred only once" };
      fail.deferralAsked = true;
    } else if (type === "fail.end") {
      const refusal = this.askToEnd(fail);
      if (refusal !== undefined) return refusal;
    } else {
      if (fail.ending === undefined) return { message: `Nobody has asked to end trade ${trade}` };
      fail.ending.timer.cancel();
      fail.ending = undefined;
      fail.isObjectedTo = true;
    }
    this.announce(fail);
    return undefined;
  }

  /** Only in the clearing house's hours, so that the late side is there to object. */
  private askToEnd(fail: Fail): Refusal | undefined {
    const { clock, calendars, settings } = this.house.context;
    const { open, close } = settings.clearing;
    if (!this.isShortOpening(fail))
      return { message: "Only a short repo whose opening leg is late can be ended early" };
    if (fail.isObjectedTo) return { message: `${fail.late} has objected, so the extension runs its course` };
    if (
      !calendars.settlement.isBusinessDay(clock.today) ||
      clock.now < clock.todayAt(open) ||
      clock.now > clock.todayAt(close)
    ) {
      return { message: `Ask on a business day, from ${formatTimeOfDay(open)} to ${formatTimeOfDay(close)}` };
    }
    const at = clock.now + settings.fails.objectionMinutes * MINUTE_MS;
    fail.ending ??= {
      at,
      timer: clock.at(at, () => this.find(fail.cleared.terms.trade) === fail && this.compensate(fail)),
    };
    return undefined;
  }

  private find(trade: number): Fail | undefined {
    const fail = this.fails.get(trade);
    if (fail === undefined || fail.cleared.unsettled.includes(fail.obligation)) return fail;
    fail.order?.retract();
    this.fails.delete(trade);
    return undefined;
  }

  private review({ trade, leg, instruction, reason, knockOn, days }: EventOf<"settlement.overdue">): void {
    const { fails: rules } = this.house.context.settings;
    const cleared = this.trades.find(trade);
    const obligation = cleared?.unsettled.find((one) => one.instruction.instruction === instruction);
    const late = obligation?.holder?.participant;
    if (cleared === undefined || obligation === undefined || late === undefined) return;
    if (reason === "cash" && !knockOn) return this.defaults.declare(late, "settlement");
    const { deliverer, receiver } = known(new Map(cleared.openLegs).get(leg));
    const blame = { obligation, late, injured: (obligation.holder === deliverer ? receiver : deliverer).participant };
    const fail: Fail = this.find(trade) ?? {
      cleared,
      leg,
      ...blame,
      stage: failLife.initial,
      lastDay: 0,
      span: [0, 0],
      until: "",
    };
    Object.assign(fail, blame);
    if (!this.fails.has(trade)) this.enter(fail, fail.stage, days, rules.extensionDays - days);
    const penalty = divideHalfUp(amountOf(cleared, leg) * BigInt(rules.penalty), BigInt(WHOLE * 100));
    if (reason !== "cash") this.closeOuts.owe(cleared, late, fail.injured, penalty, "penalty");
    // The depository removes what stays unmatched.
    if (reason !== "unmatched") this.advance(fail, days, reason === "held");
  }

  private advance(fail: Fail, days: number, isHeld: boolean): void {
    const { calendars, clock, settings } = this.house.context;
    const { buyInDays, deferralDays } = settings.fails;
    const isLastDayToOpen = fail.leg === "opening" && calendars.settlement.add(clock.today, 1) >= this.closingDay(fail);
    const isOver = days >= fail.lastDay;
    if (!isDelivererLate(fail) && (isOver || (isLastDayToOpen && isHeld)))
      return this.defaults.declare(fail.late, "settlement");
    if (isLastDayToOpen) return this.compensate(fail);
    if (!isOver) return;
    if (fail.stage === "extension" && this.hasBuyIn(fail) && buyInDays > 0) {
      this.enter(fail, failLife.next(fail.stage, "try-buy-in"), days, buyInDays);
    } else if (fail.stage === "buy-in" && fail.deferralAsked && deferralDays > 0) {
      this.enter(fail, failLife.next(fail.stage, "defer"), days, deferralDays);
    } else this.compensate(fail);
  }

  private enter(fail: Fail, stage: FailStage, days: number, length: number): void {
    fail.stage = stage;
    fail.lastDay = days + length;
    fail.span = [this.house.context.clock.today, length];
    fail.until = this.lastDateOf(fail);
    this.fails.set(fail.cleared.terms.trade, fail);
    this.announce(fail);
  }

  private lastDateOf(fail: Fail): string {
    const { calendars, clock } = this.house.context;
    const latest = fail.leg === "opening" ? calendars.settlement.add(this.closingDay(fail), -1) : Infinity;
    return formatDay(Math.max(clock.today, Math.min(calendars.settlement.add(...fail.span), latest)));
  }

  private moveOffHolidays(): void {
    for (const trade of this.fails.keys()) {
      const fail = this.find(trade);
      if (fail === undefined || fail.until === this.lastDateOf(fail)) continue;
      fail.until = this.lastDateOf(fail);
      this.announce(fail);
    }
  }

  private orderBuyIn(fail: Fail | undefined): void {
    if (fail === undefined || fail.stage === "extension" || fail.order !== undefined || !isDelivererLate(fail)) return;
    const { cleared, leg, late, injured } = fail;
    const securities = cleared.linesOf(leg).map(({ instrument, size }) => ({ instrument, size }));
    fail.order = this.house.context.publish({
      type: "buy-in",
      trade: cleared.terms.trade,
      leg,
      late,
      injured,
      securities,
    });
  }

  private compensate(fail: Fail): void {
    fail.stage = failLife.next(fail.stage, "compensate");
    this.closeOuts.compensate(fail.cleared, fail.leg, isDelivererLate(fail));
  }

  private hasBuyIn(fail: Fail): boolean {
    return isDelivererLate(fail) && !this.isShortOpening(fail);
  }

  private isShortOpening(fail: Fail): boolean {
    const { calendars, settings } = this.house.context;
    const longest = (): number =>
      calendars.settlement.add(dayOfDate(fail.cleared.terms.settles), settings.fails.shortRepoDays);
    return fail.leg === "opening" && this.closingDay(fail) <= longest();
  }

  private closingDay({ cleared }: Fail): number {
    return dayOfDate(known(cleared.terms.end));
  }

  private announce({ cleared, leg, late, injured, stage, until, deferralAsked, ending }: Fail): void {
    if (stage !== "extension" && stage !== "buy-in" && stage !== "deferral") return;
    const requests = { deferralAsked, endsAt: ending && formatInstant(ending.at, this.house.context.clock.zone) };
    this.house.context.publish({
      type: "fail",
      trade: cleared.terms.trade,
      leg,
      late,
      injured,
      stage,
      until,
      ...requests,
    });
  }
}

function isDelivererLate({ obligation, late }: Fail): boolean {
  return obligation.instruction.deliverer === late;
}
