import type { Untimed, VenueEvent } from "../../../venue/protocol/events.ts";
import type { Money } from "../../../venue/reference/decimal.ts";
import { known } from "../../../venue/reference/guards.ts";
import { decodeInstrument, type Instrument } from "../../../venue/reference/instrument.ts";
import type { Participant } from "../../../venue/reference/participant.ts";
import type { Settings } from "../../../venue/reference/settings.ts";
import {
  type Day,
  type Instant,
  instantAt,
  localDay,
  parseDay,
  type TimeOfDay,
} from "../../../venue/reference/time.ts";
import type { RunContext } from "../invariant.ts";
import { Calendar } from "../model/calendar.ts";
import { decimal, priceOf } from "../money/fraction.ts";
import { Expectations, type Expected } from "./expected.ts";

/** What a participant starts with of anything that the market does not list: 10^15, in hundredths. */
export const AMPLE_BALANCE = 10n ** 17n;

/** What any institution knows: the market, the calendars and the time. It also holds the events that it owes. */
export class Institution {
  readonly settings: Settings;
  readonly participants: readonly Participant[];
  /** By code, in the order of listing. */
  readonly securities: Map<string, Instrument>;
  readonly trading: Calendar;
  readonly settlement: Calendar;
  readonly expectations: Expectations;
  now: Instant;
  today: Day;
  /** Earliest first, and in the order in which they were set. */
  readonly #timers: { readonly due: Instant; readonly action: () => void }[] = [];

  constructor(title: string, { market, date }: RunContext) {
    const { calendar } = market.settings;
    this.settings = market.settings;
    this.participants = market.participants;
    this.securities = new Map(market.instruments.map((one) => [one.code, one]));
    this.trading = new Calendar(calendar, calendar.holidays);
    this.settlement = new Calendar(calendar, calendar.settlementHolidays ?? calendar.holidays);
    this.expectations = new Expectations(title);
    this.now = instantAt(date, 0, market.settings.timeZone);
    this.today = date;
  }

  expect(event: Untimed): Expected {
    return this.expectations.add(event, this.now);
  }

  /** By code or ISIN. */
  findSecurity(name: string): Instrument | undefined {
    return this.securities.get(name) ?? [...this.securities.values()].find(({ isin }) => isin === name);
  }

  security(code: string): Instrument {
    return known(this.securities.get(code));
  }

  /** Only a clearing member has one. */
  openingDepositOf({
    clearingMember,
    collateral = { [this.settings.conventions.currency]: AMPLE_BALANCE },
  }: Participant): Record<string, Money> {
    return clearingMember === undefined ? collateral : {};
  }

  todayAt(time: TimeOfDay): Instant {
    return instantAt(this.today, time, this.settings.timeZone);
  }

  /** The day itself if there is settlement on it, and otherwise the next on which there is. */
  settlementDayFrom(day: Day): Day {
    return this.settlement.isOpen(day) ? day : this.settlement.shift(day, 1);
  }

  at(due: Instant, action: () => void): void {
    this.#timers.splice(this.#timers.findLastIndex((timer) => timer.due <= due) + 1, 0, { due, action });
  }

  /** On each day on which there is settlement. */
  daily(time: TimeOfDay, action: () => void, day = this.today): void {
    this.at(instantAt(day, time, this.settings.timeZone), () => {
      if (this.settlement.isOpen(day)) action();
      this.daily(time, action, day + 1);
    });
  }

  advanceTo(time: Instant): void {
    for (let next = this.#timers[0]; next !== undefined && next.due <= time; next = this.#timers[0]) {
      this.#timers.shift();
      this.#moveTo(next.due);
      next.action();
    }
    this.#moveTo(time);
  }

  /** Keeps up with the operator's changes to the calendars and the securities. */
  followMarket(event: VenueEvent): void {
    if (event.type === "holiday") {
      this.trading.close(dayFrom(event.date));
      if (event.settlement) this.settlement.close(dayFrom(event.date));
    } else if (event.type === "instrument.listed") {
      this.securities.set(event.instrument, decodeInstrument(event.terms));
    } else if (event.type === "instrument.rate") {
      const security = this.security(event.instrument);
      const rates = { ...security.rates, [event.date]: priceOf(event.rate) };
      this.securities.set(security.code, { ...security, rates });
    } else if (event.type === "instrument.ratio") {
      const security = this.security(event.instrument);
      const indexRatios = {
        ...security.indexRatios,
        [event.date]: Number(decimal(event.ratio).times(100_000).round()),
      };
      this.securities.set(security.code, { ...security, indexRatios });
    }
  }

  #moveTo(time: Instant): void {
    if (time <= this.now) return;
    this.now = time;
    this.today = localDay(time, this.settings.timeZone);
  }
}

export function dayFrom(date: string): Day {
  return known(parseDay(date));
}
