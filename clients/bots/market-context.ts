import type { VenueEvent } from "../../venue/protocol/events.ts";
import { Instruments } from "../../venue/protocol/instruments.ts";
import type { Role } from "../../venue/protocol/logins.ts";
import type { MarketView } from "../../venue/protocol/views.ts";
import { type Calendars, createCalendars } from "../../venue/reference/calendar.ts";
import type { Clock } from "../../venue/reference/clock.ts";
import { parsePrice, type Price, type Size } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import { type Instrument, startingPriceOf } from "../../venue/reference/instrument.ts";
import type { Market } from "../../venue/reference/market.ts";
import { sizesIn } from "../../venue/reference/settings.ts";
import { type Day, type Instant, instantAt, parseDay, type TimeOfDay } from "../../venue/reference/time.ts";
import type { Preset } from "./preset.ts";
import { Security } from "./security.ts";
import type { VenueLink } from "./venue-link.ts";

export interface MarketSetup {
  readonly market: Market;
  readonly firstDay: Day;
  readonly preset: Preset;
  readonly prices?: readonly GivenPrice[] | undefined;
  readonly seed: number;
  /** The participants that the user plays. */
  readonly leftOut: readonly string[];
  /** They agree to whatever is asked of them, and pick off no quote. */
  readonly isObliging?: boolean;
}

/** A fair value that a user gives in place of the model's. */
export interface GivenPrice {
  readonly at: Instant;
  readonly code: string;
  readonly price: Price;
}

/** What the simulated participants share. */
export class MarketContext {
  readonly settings: Market["settings"];
  readonly calendars: Calendars;
  readonly preset: Preset;
  readonly seed: number;
  readonly isObliging: boolean;
  readonly securities: Security[] = [];
  readonly link: VenueLink;
  readonly agenda: Clock;
  readonly books: MarketView;
  today: Day;
  private readonly instruments: Instruments;
  private readonly setup: MarketSetup;
  private readonly byName = new Map<string, Security>();

  constructor(setup: MarketSetup, link: VenueLink) {
    const { market, firstDay } = setup;
    this.setup = setup;
    this.link = link;
    this.settings = market.settings;
    this.calendars = createCalendars(market.settings);
    this.preset = setup.preset;
    this.seed = setup.seed;
    this.isObliging = setup.isObliging ?? false;
    this.today = firstDay;
    this.agenda = link.agenda;
    this.books = link.books;
    this.instruments = new Instruments(market.instruments);
    for (const instrument of this.instruments.all) this.admit(instrument);
    // A venue that is already running has these behind it.
    for (const notice of link.books.state.notices) this.hear(notice);
    for (const trade of link.books.state.lastTrades) this.hear(trade);
    link.listen({ market: (event) => this.hear(event) });
  }

  get now(): Instant {
    return this.link.now;
  }

  /** By code or ISIN. */
  security(name: string): Security | undefined {
    return this.byName.get(name);
  }

  /** The simulated participants in a role. */
  participantsIn(role: Role): string[] {
    return this.setup.market.participants
      .filter((one) => one.role === role && this.isSimulated(one.code))
      .map(({ code }) => code);
  }

  isSimulated(participant: string): boolean {
    return !this.setup.leftOut.includes(participant);
  }

  /** `sign` is 1 to buy and -1 to sell. */
  order(participant: string, security: Security, sign: number, limitTicks: number, size: Size): void {
    const [side, price] = [sideOf(sign), security.priceOf(limitTicks)];
    this.link.send(participant, { type: "order", instrument: security.code, side, price, size });
  }

  /** A valid size, of about so many times the least that the cash book takes. */
  sizeOf({ instrument }: Security, multiple: number): Size {
    const { cash, lot } = sizesIn(this.settings, instrument.currency);
    return Math.max(Math.ceil(cash / lot), Math.round((multiple * cash) / lot)) * lot;
  }

  after(delayMs: number, action: () => void): void {
    this.agenda.at(this.now + Math.max(1, Math.round(delayMs)), action);
  }

  /** Does something today, after each wait, for as long as that falls between two times. */
  repeat(from: TimeOfDay, until: TimeOfDay, waitMs: () => number, action: () => void): void {
    const end = instantAt(this.today, until, this.agenda.zone);
    let at = Math.max(this.now, instantAt(this.today, from, this.agenda.zone));
    const next = (): void => {
      at += Math.max(1, Math.round(waitMs()));
      if (at < end) this.agenda.at(at, step);
    };
    const step = (): void => {
      action();
      next();
    };
    next();
  }

  private hear(event: VenueEvent): void {
    const { type } = event;
    if (type === "instrument.listed") {
      if (this.security(event.instrument) === undefined) this.admit(known(this.instruments.apply(event)));
    } else if (type === "instrument.delisted" || type === "instrument.rate" || type === "instrument.ratio") {
      const security = this.security(event.instrument);
      if (security === undefined) return;
      this.instruments.apply(event);
      security.isDelisted ||= type === "instrument.delisted";
      security.review(this.today);
    } else if (type === "controls") this.setReference(event.instrument, event.referencePrice);
    else if (type === "trade" && (event.book === "cash" || event.book === "institutional")) {
      this.setReference(event.instrument, event.price);
    } else if (type === "holiday") {
      this.calendars.trading.addHoliday(known(parseDay(event.date)));
      if (event.settlement) this.calendars.settlement.addHoliday(known(parseDay(event.date)));
      for (const security of this.securities) security.review(this.today);
    }
  }

  private admit(instrument: Instrument): void {
    const last = this.books.lastTrade(instrument.code);
    const price = (last && parsePrice(last.price)) ?? startingPriceOf(instrument);
    const security = new Security(instrument, price, this.today, this);
    this.securities.push(security);
    this.byName.set(instrument.code, security).set(instrument.isin, security);
  }

  private setReference(code: string, price: string): void {
    const security = this.security(code);
    if (security !== undefined) security.reference = known(parsePrice(price));
  }
}

export function sideOf(sign: number): "buy" | "sell" {
  return sign > 0 ? "buy" : "sell";
}
