import { Rank, type Timer } from "../reference/clock.ts";
import { DAY_MS, formatDay, type Instant, instantAt, MINUTE_MS, type TimeOfDay } from "../reference/time.ts";
import type { Closes } from "./information/closes.ts";
import { setFixing } from "./information/fixing.ts";
import { publishDailyList } from "./information/publications.ts";
import type { Markets } from "./markets.ts";
import type { Duty } from "./oversight/duty.ts";
import type { Fees } from "./oversight/fees/fees.ts";
import type { RepoPrices } from "./repo/repo-prices.ts";
import type { MarketName } from "./state/phases.ts";
import type { SharedState } from "./state/shared-state.ts";

/** A change of phase is named as in the settings, such as `cash.open`, and happens once wherever it is moved to. */
type Entry = readonly [name: string | undefined, time: TimeOfDay, action: () => void];

/** What the timetable sets going. */
interface ScheduledParts {
  readonly state: SharedState;
  readonly markets: Markets;
  readonly repoPrices: RepoPrices;
  readonly closes: Closes;
  readonly duty: Duty;
  readonly fees: Fees;
}

/** Annex E: the course of each day, which the operator may change as it runs. */
export class Timetable {
  private readonly parts: ScheduledParts;
  private readonly done = new Set<string>();
  private timers: Timer[] = [];

  constructor(parts: ScheduledParts) {
    this.parts = parts;
  }

  /** Begins a calendar day at midnight, and arranges for the next. */
  startDay(): void {
    const { state, markets, fees, duty } = this.parts;
    const { clock, calendars, listings, trades, hours, settings } = state;
    const isTradingDay = calendars.trading.isBusinessDay(clock.today);
    Object.assign(hours, { cash: settings.cash, mid: settings.mid, repo: settings.repo, isCancelled: false });
    this.done.clear();
    trades.startDay();
    this.parts.closes.startDay();
    fees.startDay();
    markets.repo.startDay();
    for (const listing of listings.all) listing.startDay();
    duty.startDay(isTradingDay);
    if (isTradingDay) this.schedule(clock.now);
    clock.at(instantAt(clock.today + 1, 0, clock.zone), () => this.startDay(), Rank.timetable);
  }

  /** A market maker or a benchmark that is new before the open has its duty today, and otherwise from tomorrow. */
  reviewDuties(): void {
    const { state, duty } = this.parts;
    if (this.hasPassed("cash.open")) duty.reviewAll();
    else duty.startDay(state.calendars.trading.isBusinessDay(state.clock.today));
  }

  hasPassed(name: string): boolean {
    return this.done.has(name);
  }

  /** If the day's work is over or yet to begin, when it next begins. */
  get endOfNight(): Instant | undefined {
    const { clock, calendars, hours, settings } = this.parts.state;
    const morningOf = ({ cash, mid, repo }: typeof hours | typeof settings): TimeOfDay =>
      Math.min(cash.preMarket, mid.open, repo.open);
    if (calendars.trading.isBusinessDay(clock.today) && !hours.isCancelled) {
      if (clock.now < clock.todayAt(morningOf(hours))) return clock.todayAt(morningOf(hours));
      if (
        clock.now <=
        clock.todayAt(
          Math.max(
            this.lastClose,
            settings.clearing.lastRun,
            settings.facility.enabled ? settings.facility.endOfDay : 0,
          ),
        )
      )
        return undefined;
    }
    return instantAt(calendars.trading.add(clock.today, 1), morningOf(settings), clock.zone);
  }

  /** Lays out what is left of today by the current hours. Entries without a name are kept from `from` on. */
  schedule(from: Instant): void {
    const { clock } = this.parts.state;
    for (const timer of this.timers) timer.cancel();
    this.timers = this.entries()
      .filter(([name, time]) => (name === undefined ? clock.todayAt(time) >= from : !this.done.has(name)))
      .map(([name, time, action]) => {
        const run = (): void => {
          if (name !== undefined) this.done.add(name);
          action();
        };
        return clock.at(Math.max(clock.now, clock.todayAt(time)), run, Rank.timetable);
      });
  }

  /** Call once the day is marked as cancelled. */
  closeEarly(): void {
    const { state } = this.parts;
    this.schedule(Infinity);
    for (const marketName of ["repo", "cash", "mid"] as const)
      if (state.phases[marketName] !== "closed") this.close(marketName);
  }

  private get lastClose(): TimeOfDay {
    const { cash, mid, repo } = this.parts.state.hours;
    return Math.max(cash.close, mid.close, repo.close);
  }

  /** Entries that share a time happen in the order given. */
  private entries(): Entry[] {
    const { state } = this.parts;
    const { phases, hours, settings, requests, clock } = state;
    const dailyList: Entry = [
      "dailyList",
      Math.max(settings.information.dailyList, this.lastClose),
      () => publishDailyList(state),
    ];
    if (hours.isCancelled) return [dailyList];
    const intervalMs = settings.repo.priceMinutes * MINUTE_MS;
    const onTheHour = Array.from({ length: Math.ceil(DAY_MS / intervalMs) }, (_, index) => index * intervalMs);
    return [
      ["cash.preMarket", hours.cash.preMarket, () => phases.step("cash", "prepare")],
      ["cash.preliminary", hours.cash.preliminary, () => this.revealCash()],
      ["cash.open", hours.cash.open, () => this.openCash()],
      ["cash.close", hours.cash.close, () => this.close("cash")],
      ["mid.open", hours.mid.open, () => phases.step("mid", "open")],
      ["mid.close", hours.mid.close, () => this.close("mid")],
      ["repo.open", hours.repo.open, () => this.openRepo()],
      [
        "repo.sameDayCutOff",
        hours.repo.sameDayCutOff,
        () => requests.lapse(({ details }) => details.start === formatDay(clock.today)),
      ],
      ["repo.close", hours.repo.close, () => this.close("repo")],
      ...onTheHour
        .filter((time) => time > hours.repo.open && time < hours.repo.close)
        .map((time): Entry => [undefined, time, () => this.parts.repoPrices.fix()]),
      ...settings.information.fixings.map((time): Entry => [undefined, time, () => this.fix()]),
      dailyList,
    ];
  }

  private revealCash(): void {
    this.parts.state.phases.step("cash", "reveal");
    for (const { book } of this.parts.markets.cashAndInstitutional) book.transact(() => undefined);
  }

  private openCash(): void {
    const { state, markets, duty } = this.parts;
    state.phases.step("cash", "open");
    for (const { book } of markets.cashAndInstitutional) book.transact(() => book.blackout());
    duty.reviewAll();
  }

  private openRepo(): void {
    this.parts.state.phases.step("repo", "open");
    this.parts.repoPrices.fix();
  }

  private fix(): void {
    const { state, markets } = this.parts;
    if (state.phases.cash === "open") for (const { book } of markets.cash.all) setFixing(state, book);
  }

  private close(marketName: MarketName): void {
    const { state, duty } = this.parts;
    const hadOpened = state.phases[marketName] === "open";
    state.phases.step(marketName, "close");
    state.requests.lapse(({ tradingStatus }) => tradingStatus?.market === marketName);
    this.parts.markets.forOffersOf(state.members.traders, (market, offers) => {
      if (market.marketName === marketName) market.expire(offers, "close");
    });
    if (marketName === "cash" && hadOpened) duty.report();
  }
}
