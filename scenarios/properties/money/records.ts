import type { Decoded } from "../../../venue/protocol/commands.ts";
import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import type { Price } from "../../../venue/reference/decimal.ts";
import { known } from "../../../venue/reference/guards.ts";
import { decodeInstrument, type Instrument, withConventions } from "../../../venue/reference/instrument.ts";
import type { Participant } from "../../../venue/reference/participant.ts";
import { type OldBehaviour, Revision } from "../../../venue/reference/revision.ts";
import type { Settings } from "../../../venue/reference/settings.ts";
import { type Day, formatDay, type Instant, instantAt, parseDay } from "../../../venue/reference/time.ts";
import type { RunContext } from "../invariant.ts";
import { Calendar } from "../model/calendar.ts";
import { priceOf } from "./fraction.ts";

export interface Security {
  readonly code: string;
  readonly listedOn: Day;
  /** With the rates and ratios that the operator has published. */
  instrument: Instrument;
  delistedOn?: Day;
  /** How it stands in the cash market. */
  status: "trading" | "halted" | "suspended";
  /** §21a: the collar's reference price. */
  reference: Price;
  referenceAtMidnight: Price;
  /** Its cash trades in every book, earliest first. */
  readonly trades: Trade[];
}

export interface Trade {
  readonly day: Day;
  readonly at: Instant;
  /** As allocated and corrected. */
  terms: EventOf<"trade"> & { readonly securities?: EventOf<"allocated">["securities"] | undefined };
  isCancelled: boolean;
}

export interface Member {
  readonly terms: Participant;
  role: string;
  isExcluded: boolean;
}

/** What has happened in a run, as far as money depends on it. */
export class Records {
  readonly settings: Settings;
  readonly trading: Calendar;
  readonly settlement: Calendar;
  /** By code, in the order of their listing. */
  readonly securities = new Map<string, Security>();
  readonly members = new Map<string, Member>();
  readonly trades = new Map<number, Trade>();
  readonly phases = { cash: "closed", mid: "closed", repo: "closed" };
  today: Day;
  now: Instant;
  /** Only a journal states one. Anything else is held to the current rules. */
  readonly #revision: Revision | undefined;

  constructor({ market: { instruments, participants, settings }, date, revision }: RunContext) {
    const { calendar } = (this.settings = settings);
    this.trading = new Calendar(calendar, calendar.holidays);
    this.settlement = new Calendar(calendar, calendar.settlementHolidays ?? calendar.holidays);
    this.today = date;
    this.now = instantAt(date, 0, settings.timeZone);
    this.#revision = revision === undefined ? undefined : new Revision(revision);
    for (const instrument of instruments) this.#list(instrument);
    for (const terms of participants) this.members.set(terms.code, { terms, role: terms.role, isExcluded: false });
  }

  keeps(behaviour: OldBehaviour): boolean {
    return this.#revision?.keeps(behaviour) ?? false;
  }

  /** By code or ISIN. */
  security(name: string): Security {
    const byIsin = ({ instrument }: Security): boolean => instrument.isin === name;
    return this.securities.get(name) ?? known([...this.securities.values()].find(byIsin));
  }

  trade(number: number): Trade {
    return known(this.trades.get(number));
  }

  startDay(day: Day): void {
    this.today = day;
    for (const security of this.securities.values()) security.referenceAtMidnight = security.reference;
  }

  /** Takes in a command that the venue has accepted. */
  obey(command: Decoded): void {
    if (command.type === "instrument.list") this.#list(withConventions(command.terms, this.settings));
    else if (command.type === "instrument.delist") this.security(command.instrument).delistedOn = this.today;
    else if (command.type === "instrument.rate" || command.type === "instrument.ratio") {
      const security = this.security(command.instrument);
      const [key, value] =
        "rate" in command ? (["rates", command.rate] as const) : (["indexRatios", command.ratio] as const);
      const values = { ...security.instrument[key], [formatDay(command.date)]: value };
      security.instrument = { ...security.instrument, [key]: values };
    }
  }

  hear(event: VenueEvent): void {
    switch (event.type) {
      case "trade":
        return this.#addTrade(event);
      case "instrument.listed":
        // An auction lists a security without a command.
        return this.securities.has(event.instrument) ? undefined : this.#list(decodeInstrument(event.terms));
      case "allocated": {
        const { amount, endAmount, securities } = event;
        const trade = this.trade(event.trade);
        trade.terms = { ...trade.terms, amount, endAmount, securities };
        return;
      }
      case "trade.corrected": {
        const { size, settles, amount, end, endAmount, securities } = event;
        const trade = this.trade(event.trade);
        trade.terms = { ...trade.terms, size, settles, amount, end, endAmount, securities };
        return;
      }
      case "trade.cancelled":
        this.trade(event.trade).isCancelled = true;
        return;
      case "phase":
        this.phases[event.market] = event.phase;
        return;
      case "halted":
      case "resumed": {
        if (event.market !== "cash") return;
        const status = event.type === "resumed" ? "trading" : event.cause === "suspension" ? "suspended" : "halted";
        this.security(event.instrument).status = status;
        return;
      }
      case "controls":
        if (event.repriced || this.keeps("controlsResetMarginPrice"))
          this.security(event.instrument).reference = priceOf(event.referencePrice);
        return;
      case "holiday":
        this.trading.close(dayFrom(event.date));
        if (event.settlement) this.settlement.close(dayFrom(event.date));
        return;
      case "participant.status": {
        const member = this.members.get(event.participant);
        if (member !== undefined) Object.assign(member, { role: event.role, isExcluded: event.excluded === true });
        return;
      }
      case "rules.revised":
        if (this.#revision !== undefined) this.#revision.number = event.revision;
        return;
      default:
    }
  }

  #list(instrument: Instrument): void {
    const { code } = instrument;
    const reference = startingPriceOf(instrument);
    this.securities.set(code, {
      ...{ code, instrument, listedOn: this.today, status: "trading", trades: [] },
      ...{ reference, referenceAtMidnight: reference },
    });
  }

  #addTrade(terms: EventOf<"trade">): void {
    const trade: Trade = { day: this.today, at: this.now, terms, isCancelled: false };
    this.trades.set(terms.trade, trade);
    if (terms.kind !== undefined) return;
    const security = this.security(terms.instrument);
    security.trades.push(trade);
    if (terms.book === "cash" || terms.book === "institutional") security.reference = priceOf(terms.price);
  }
}

export function startingPriceOf({ referencePrice, issuePrice }: Instrument): Price {
  return known(referencePrice ?? issuePrice);
}

const days = new Map<string, Day>();

/** An event's date. */
export function dayFrom(date: string | undefined): Day {
  const day = days.get(known(date)) ?? known(parseDay(known(date)));
  days.set(known(date), day);
  return day;
}
