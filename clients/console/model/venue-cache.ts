import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import type { Snapshot } from "../../../venue/protocol/frames.ts";
import { Instruments } from "../../../venue/protocol/instruments.ts";
import { dayOfDate } from "../../../venue/protocol/wire.ts";
import { type Calendars, createCalendars } from "../../../venue/reference/calendar.ts";
import type { Conventions } from "../../../venue/reference/coupons.ts";
import { formatYield, parsePrice } from "../../../venue/reference/decimal.ts";
import type { Instrument } from "../../../venue/reference/instrument.ts";
import type { Market } from "../../../venue/reference/market.ts";
import { Valuation } from "../../../venue/reference/valuation.ts";
import { BackOffice } from "./back-office.ts";
import { Swaps } from "./swaps.ts";
import { Tape } from "./tape.ts";
import { TradeHistories } from "./trade-histories.ts";
import { Treasury } from "./treasury.ts";

const MAX_ALERTS = 200;

export interface Checklist {
  readonly participant: string;
  readonly title: string;
  readonly cases: { readonly name: string; readonly title: string; verdict: string; note?: string }[];
  /** What the system has been asked, until its case goes on. */
  prompt?: EventOf<"certify"> | undefined;
}

/** What the console remembers of one venue, beyond the client's mirror. All of it is bounded. */
export class VenueCache {
  readonly market: Market;
  /** By maturity. */
  instruments: readonly Instrument[];
  readonly conventions: Conventions & { readonly calendars: Calendars };
  readonly histories = new TradeHistories();
  readonly backOffice = new BackOffice();
  readonly swaps = new Swaps();
  readonly treasury = new Treasury();
  readonly terms = new Map<string, EventOf<"instrument">>();
  readonly duties = new Map<string, EventOf<"duty.status">>();
  readonly margins = new Map<string, EventOf<"margin">>();
  readonly statuses = new Map<string, EventOf<"participant.status">>();
  /** Latest first. */
  alerts: EventOf<"alert" | "default" | "margin.call" | "cancel.referred">[] = [];
  checklist: Checklist | undefined;
  private readonly listed: Instruments;
  private readonly tapes = new Map<string, Tape>();
  private readonly valuations = new Map<string, Valuation>();

  constructor(market: Market) {
    this.market = market;
    this.listed = new Instruments(market.instruments);
    this.instruments = byMaturity(this.listed);
    this.conventions = { settings: market.settings, calendars: createCalendars(market.settings) };
  }

  tapeOf(instrument: string): Tape {
    const tape = this.tapes.get(instrument) ?? new Tape();
    this.tapes.set(instrument, tape);
    return tape;
  }

  yieldAt(instrument: string, price: string | undefined): string | undefined {
    const exact = price === undefined ? undefined : parsePrice(price);
    const rate = exact === undefined ? undefined : this.valuations.get(instrument)?.yieldAt(exact);
    return rate === undefined ? undefined : formatYield(rate);
  }

  hearSnapshot({ books, halts, lastTrades, notices }: Snapshot): void {
    for (const notice of notices) if (/^(instrument|issue)\./.test(notice.type)) this.hearMarket(notice);
    const byTime = (a: VenueEvent, b: VenueEvent): number => Date.parse(a.time) - Date.parse(b.time);
    for (const event of [...books, ...halts, ...lastTrades].sort(byTime)) this.hearMarket(event);
  }

  hearMarket(event: VenueEvent): void {
    if (this.listed.apply(event) !== undefined) this.instruments = byMaturity(this.listed);
    if ("instrument" in event && event.instrument !== undefined) this.tapeOf(event.instrument).hear(event);
    if (event.type === "holiday" && event.settlement)
      this.conventions.calendars.settlement.addHoliday(dayOfDate(event.date));
    this.treasury.hear(event);
    if (event.type !== "controls") return;
    const terms = this.terms.get(event.instrument);
    if (terms !== undefined)
      this.terms.set(terms.instrument, { ...terms, ...event, type: terms.type, time: terms.time });
  }

  hearOwn(event: VenueEvent): void {
    this.histories.hear(event);
    this.backOffice.hear(event);
    this.swaps.hear(event);
    this.treasury.hear(event);
    switch (event.type) {
      case "instrument":
        return this.learnTerms(event);
      case "duty.status":
        return void this.duties.set(`${event.participant} ${event.instrument}`, event);
      case "margin":
        return void this.margins.set(event.participant, event);
      case "participant.status":
        return void this.statuses.set(event.participant, event);
      case "alert":
      case "default":
      case "margin.call":
      case "cancel.referred":
        this.alerts = [event, ...this.alerts.slice(0, MAX_ALERTS - 1)];
        return;
      case "certify":
        return this.tick(event);
      default:
    }
  }

  private learnTerms(terms: EventOf<"instrument">): void {
    const instrument = this.instruments.find(({ code }) => code === terms.instrument);
    this.terms.set(terms.instrument, terms);
    this.tapeOf(terms.instrument).hear(terms);
    if (instrument === undefined || terms.status === "ended") this.valuations.delete(terms.instrument);
    else this.valuations.set(instrument.code, new Valuation(instrument, dayOfDate(terms.settles), this.conventions));
  }

  private tick(event: EventOf<"certify">): void {
    const { participant, cases, status, text, case: name } = event;
    if (cases !== undefined) this.checklist = { participant, title: text, cases: cases.map((one) => ({ ...one })) };
    if (this.checklist !== undefined) this.checklist.prompt = status === "asks" ? event : undefined;
    const one = this.checklist?.cases.find((other) => other.name === name);
    if (one === undefined) return;
    one.verdict = status === "asks" ? "running" : status;
    one.note = status === "passed" ? undefined : text;
  }
}

function byMaturity({ all }: Instruments): Instrument[] {
  return all.toSorted((a, b) => a.maturity - b.maturity);
}
