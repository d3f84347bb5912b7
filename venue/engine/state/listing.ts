import { reject, type Rejection } from "../../protocol/rejection.ts";
import { canSettleOn, cashSettlementDate, lastTradingDayOf } from "../../reference/coupons.ts";
import { formatPrice, type Price, type Size } from "../../reference/decimal.ts";
import { groupOf } from "../../reference/groups.ts";
import { type Instrument, isIssuedBy, isQuotedAsRate, startingPriceOf } from "../../reference/instrument.ts";
import { type Currency, type GroupName, type Settings, sizesIn } from "../../reference/settings.ts";
import { type Day, formatDay } from "../../reference/time.ts";
import { Valuation } from "../../reference/valuation.ts";
import type { Context } from "./context.ts";
import { TradingStatus } from "./trading-status.ts";

const MAX_REMEMBERED_PRICES = 4096;

/** §21a to §21c. */
export interface Controls {
  readonly collar: Price;
  readonly breaker: Price;
  readonly largest: Size;
  readonly haltSeconds: number;
}

/** An instrument as it trades today. */
export class Listing {
  readonly instrument: Instrument;
  readonly code: string;
  readonly isBill: boolean;
  readonly isQuotedAsRate: boolean;
  readonly sizes: Settings["sizes"][Currency];
  readonly currency: Currency;
  /** In EUR, which is not the market's own currency. */
  readonly isForeign: boolean;

  readonly cashStatus: TradingStatus;
  readonly repoStatus: TradingStatus;
  readonly listedOn: Day;
  /** §21a: the last cash or institutional book trade, else the previous close. */
  referencePrice: Price;
  referenceAtMidnight: Price;
  lastFixing: Price | undefined;
  lastTradingDay: Day = 0;
  /** Whether it could be traded at some time today. */
  admittedToday = false;
  groupName: GroupName = "short";
  group: Settings["groups"][GroupName];
  controls: Controls;

  private readonly context: Context;
  /** Negative if its price is a rate, so that in every book a higher bid is a better one. */
  private readonly signedTick: Price;
  private readonly priceTexts = new Map<number, string>();
  private overrides: Partial<Controls> = {};
  private today: Day = 0;
  private delistedOn: Day | undefined;
  private todaysValuation: Valuation | undefined;

  constructor(instrument: Instrument, context: Context) {
    const { settings } = context;
    this.instrument = instrument;
    this.context = context;
    this.code = instrument.code;
    this.listedOn = context.clock.today;
    this.isBill = instrument.kind === "bill";
    this.isQuotedAsRate = isQuotedAsRate(instrument);
    this.sizes = sizesIn(settings, instrument.currency);
    this.currency = instrument.currency;
    this.isForeign = instrument.currency !== settings.conventions.currency;

    this.cashStatus = new TradingStatus(this.code, "cash", settings.timeZone);
    this.repoStatus = new TradingStatus(this.code, "repo", settings.timeZone);
    this.group = settings.groups.short;
    this.controls = this.calibrated();
    this.signedTick = this.isQuotedAsRate ? -settings.cash.tick : settings.cash.tick;
    this.referenceAtMidnight = this.referencePrice = startingPriceOf(instrument);
  }

  startDay(): void {
    this.referenceAtMidnight = this.referencePrice;
    this.admittedToday = false;
    this.refresh();
  }

  /** Works out again all that depends on the date and the calendar. */
  refresh(): void {
    const { settings, clock } = this.context;
    this.today = clock.today;
    this.lastTradingDay = Math.min(lastTradingDayOf(this.instrument, this.context), this.delistedOn ?? Infinity);
    this.groupName = groupOf(this.instrument, this.today, settings);
    this.group = settings.groups[this.groupName];
    this.controls = this.calibrated();
    this.todaysValuation = undefined;
    this.admittedToday ||= this.isAdmitted;
  }

  /** What the operator sets stays, even when the security moves to another group. */
  recalibrate(changes: Partial<Controls>): void {
    const { collar = this.overrides.collar, breaker = this.overrides.breaker } = changes;
    const { largest = this.overrides.largest, haltSeconds = this.overrides.haltSeconds } = changes;
    this.overrides = { collar, breaker, largest, haltSeconds };
    this.controls = this.calibrated();
  }

  /** §19(5) and (6): at once, and for good. */
  delist(): void {
    this.delistedOn = this.today;
    this.refresh();
  }

  get hasStoppedTrading(): boolean {
    return this.today > this.lastTradingDay || this.delistedOn !== undefined;
  }

  /** A cash trade made today would settle before the issue date. */
  get awaitsIssue(): boolean {
    return !isIssuedBy(this.instrument, cashSettlementDate(this.today, this.context));
  }

  /** It can be traded in the cash market today, halts apart. */
  get isAdmitted(): boolean {
    return (
      !this.hasStoppedTrading &&
      canSettleOn(this.instrument, cashSettlementDate(this.today, this.context), this.context)
    );
  }

  checkCanSettle(settles: Day): Rejection | undefined {
    if (canSettleOn(this.instrument, settles, this.context)) return undefined;
    const { issueDate = settles } = this.instrument;
    const why =
      issueDate > settles ? `is issued on ${formatDay(issueDate)}` : "is in its closed period before a payment";
    return reject("not-eligible", "§18(1)", `${this.code} ${why}, so it cannot settle on ${formatDay(settles)}`);
  }

  /** Whether it can be traded today. `settles` is by default the date of a cash trade. */
  checkStillTrades(settles = this.valuation.settles): Rejection | undefined {
    return this.checkNotEnded() ?? this.checkCanSettle(settles);
  }

  /** §19(3) and (5). */
  checkNotEnded(): Rejection | undefined {
    if (!this.hasStoppedTrading) return undefined;
    if (this.delistedOn !== undefined)
      return reject("not-eligible", "§19(5)", `${this.code} was delisted on ${formatDay(this.delistedOn)}`);
    const message = `${this.code} last traded on ${formatDay(this.lastTradingDay)}, ahead of its redemption`;
    return reject("not-eligible", "§19(3)", message);
  }

  /** Annex I §10(2): for a cash trade made today. */
  get valuation(): Valuation {
    const { calendars, settings } = this.context;
    const { settlement } = calendars;
    return (this.todaysValuation ??= this.valuationOn(
      settlement.following(settlement.add(this.today, settings.settlement.cycleDays)),
    ));
  }

  valuationOn(settles: Day): Valuation {
    return new Valuation(this.instrument, settles, this.context);
  }

  toTicks(price: Price): number {
    // Adding zero turns -0 into 0.
    return price / this.signedTick + 0;
  }

  toPrice(ticks: number): Price {
    return ticks * this.signedTick + 0;
  }

  formatTicks(ticks: number): string {
    let text = this.priceTexts.get(ticks);
    if (text === undefined) {
      if (this.priceTexts.size >= MAX_REMEMBERED_PRICES) this.priceTexts.clear();
      this.priceTexts.set(ticks, (text = formatPrice(this.toPrice(ticks))));
    }
    return text;
  }

  private calibrated(): Controls {
    const { collar = this.group.collar, breaker = this.group.breaker } = this.overrides;
    const { largest = this.sizes.largest, haltSeconds = this.context.settings.cash.haltSeconds } = this.overrides;
    return { collar, breaker, largest, haltSeconds };
  }
}
