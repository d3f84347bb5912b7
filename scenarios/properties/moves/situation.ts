import type { Command } from "../../../venue/protocol/commands.ts";
import type { EventOf, EventType, VenueEvent } from "../../../venue/protocol/events.ts";
import type { Role } from "../../../venue/protocol/logins.ts";
import type { MarketView } from "../../../venue/protocol/views.ts";
import { type Calendars, createCalendars } from "../../../venue/reference/calendar.ts";
import { formatPrice, formatSize, parsePrice, type Price, WHOLE } from "../../../venue/reference/decimal.ts";
import { groupOf } from "../../../venue/reference/groups.ts";
import { decodeInstrument, type Instrument, startingPriceOf } from "../../../venue/reference/instrument.ts";
import type { Market } from "../../../venue/reference/market.ts";
import { OPERATOR } from "../../../venue/reference/participant.ts";
import { sizesIn } from "../../../venue/reference/settings.ts";
import { type Day, formatClockTime, formatDay, type Instant, localDay } from "../../../venue/reference/time.ts";
import type { Action, InMemoryVenue } from "../../runner/in-memory-venue.ts";
import { isRate } from "../model/quoting.ts";
import type { Choices } from "./choices.ts";

/** Each action is carried out before the move goes on, so it can look at what happened. */
export type Move = (choices: Choices, now: Situation) => Iterable<Action>;

const REMEMBERED = 8;

/** What a move may look at, to aim at what is there. */
export class Situation {
  readonly settings: Market["settings"];
  readonly calendars: Calendars;
  readonly market: Market;
  /** Benchmarks first. */
  readonly instruments: Instrument[];
  private readonly venue: InMemoryVenue;
  private readonly references = new Map<string, Price>();
  private readonly latest = new Map<string, VenueEvent[]>();
  private refs = 0;

  /** Moves never speak for the `absent` participant. */
  constructor(venue: InMemoryVenue, absent: string | undefined) {
    const { market } = venue.gateway.opening;
    this.venue = venue;
    this.market = { ...market, participants: market.participants.filter(({ code }) => code !== absent) };
    this.settings = market.settings;
    this.calendars = createCalendars(market.settings);
    const [benchmarks, others] = [true, false].map((wanted) =>
      market.instruments.filter((one) => one.benchmark === wanted),
    );
    this.instruments = [...(benchmarks ?? []).slice(0, 2), ...(others ?? []), ...(benchmarks ?? []).slice(2)];
  }

  get time(): Instant {
    return this.venue.gateway.sequencer.engine.now;
  }

  get today(): Day {
    return localDay(this.time, this.settings.timeZone);
  }

  get view(): MarketView {
    return this.venue.gateway.sequencer.streams.market;
  }

  /** Everyone's live offers, and the requests that wait. */
  get live(): { offers: readonly EventOf<"offer.status">[]; requests: readonly EventOf<"request">[] } {
    return this.venue.gateway.sequencer.streams.of(OPERATOR).own.state;
  }

  hear(events: readonly VenueEvent[]): void {
    for (const event of events) {
      if (event.type === "message" || event.type === "book" || event.type === "offer.status") continue;
      this.latest.set(event.type, [event, ...(this.latest.get(event.type) ?? []).slice(0, REMEMBERED - 1)]);
      if (event.type === "instrument.listed") this.instruments.splice(1, 0, decodeInstrument(event.terms));
      const price =
        event.type === "controls"
          ? event.referencePrice
          : event.type === "trade" && /^(cash|inst)/.test(event.book) && event.price;
      if (price && "instrument" in event) this.references.set(event.instrument ?? "", parsePrice(price) ?? 0);
    }
  }

  /** The last few of a type, latest first. */
  recent<Type extends EventType>(type: Type): EventOf<Type>[] {
    return (this.latest.get(type) ?? []) as EventOf<Type>[];
  }

  /** Mostly one in a role that may do it. */
  someone(choices: Choices, ...roles: Role[]): string {
    const { participants } = this.market;
    const fitting = roles.flatMap((role) => participants.filter((one) => one.role === role));
    return choices.among(choices.oneIn(40) || fitting.length === 0 ? participants : fitting)?.code ?? OPERATOR;
  }

  /** A market maker other than this one, if there is one. */
  makerBesides(choices: Choices, code: string): string {
    const makers = this.market.participants.filter((one) => one.role === "market-maker" && one.code !== code);
    return choices.among(makers)?.code ?? (code || OPERATOR);
  }

  security(choices: Choices): Instrument {
    const instrument = choices.favouring(this.instruments);
    if (instrument === undefined) throw new RangeError("The market has no instrument");
    return instrument;
  }

  instrument(code: string): Instrument | undefined {
    return this.instruments.find((one) => one.code === code);
  }

  /** So many ticks from the reference price, towards the sellers' side of the book. */
  price(instrument: Instrument, ticks: number): string {
    const { tick } = this.settings.cash;
    const reference = Math.round(this.referenceOf(instrument) / tick) * tick;
    return formatPrice(reference + (isRate(instrument) ? -ticks : ticks) * tick);
  }

  /** How many whole ticks a control reaches from the reference price, or the widest spread has. */
  ticksTo(instrument: Instrument, limit: "collar" | "breaker" | "spreadTicks"): number {
    const group = this.settings.groups[groupOf(instrument, this.today, this.settings)];
    if (limit === "spreadTicks") return group.spreadTicks ?? this.settings.mid.shortSpreadTicks;
    const reach = isRate(instrument) ? group[limit] : (this.referenceOf(instrument) * group[limit]) / WHOLE;
    return Math.floor(reach / this.settings.cash.tick);
  }

  /** Mostly a valid one, and otherwise one at an edge. */
  size(
    choices: Choices,
    { currency }: Pick<Instrument, "currency">,
    book: "cash" | "mid" | "repo" | "negotiated",
  ): string {
    const sizes = sizesIn(this.settings, currency);
    const [least, { lot, largest }] = [sizes[book], sizes];
    const usual = [2 * least, least, 4 * least, 2 * least + lot, 6 * least] as const;
    return formatSize(
      choices.oneIn(12)
        ? choices.pick(lot, Math.max(1, least - lot), least + lot / 2, largest, largest + lot)
        : choices.pick(...usual),
    );
  }

  newRef(): string {
    return `o${++this.refs}`;
  }

  /** So many business days from today. */
  date(days: number): string {
    return formatDay(this.calendars.settlement.add(this.today, days));
  }

  /** The action that moves the clock there, unless it is past. */
  jump(time: Instant): Action[] {
    if (!(time > this.time)) return [];
    const day = localDay(time, this.settings.timeZone);
    const clock = formatClockTime(time, this.settings.timeZone);
    // Around 02:00 a local time may occur twice.
    return [
      {
        at: clock.startsWith("02")
          ? new Date(time).toISOString()
          : day === this.today
            ? clock
            : `${formatDay(day)} ${clock}`,
      },
    ];
  }

  private referenceOf(instrument: Instrument): Price {
    return this.references.get(instrument.code) ?? startingPriceOf(instrument);
  }
}

export function send(as: string | undefined, command: Command): Action {
  return { as: as ?? OPERATOR, send: command };
}

export function operator(command: Command): Action {
  return send(OPERATOR, command);
}
