import { decodeCommand, type Decoded, type Malformed } from "../../venue/protocol/commands.ts";
import type { EventOf, Untimed, VenueEvent } from "../../venue/protocol/events.ts";
import { MAX_EVENTS_PER_FRAME } from "../../venue/protocol/frames.ts";
import { Instruments } from "../../venue/protocol/instruments.ts";
import { MAX_LISTED } from "../../venue/protocol/wire.ts";
import { type Calendars, createCalendars } from "../../venue/reference/calendar.ts";
import { Clock } from "../../venue/reference/clock.ts";
import { known } from "../../venue/reference/guards.ts";
import type { Instrument } from "../../venue/reference/instrument.ts";
import type { Market } from "../../venue/reference/market.ts";
import { Revision } from "../../venue/reference/revision.ts";
import {
  type Day,
  formatInstant,
  type Instant,
  instantAt,
  parseDay,
  type TimeOfDay,
} from "../../venue/reference/time.ts";
import { Client, type ClientOptions } from "./client.ts";
import type { ErrorHandler } from "./listeners.ts";
import { type Publication, Publications } from "./publications.ts";
import { marketOf } from "./reference.ts";

/** Just under the venue's limit on a frame. */
const BYTES_PER_FRAME = 1_000_000;

export type Connection = Pick<ClientOptions, "url" | "token" | "dial" | "reconnect" | "rethrows">;

/**
 * An institution beside the venue, such as the clearing house. All that it does follows from its stream and its own timers. So after a restart
 * it does the same again, finds on the stream what it had already published, and is left with exactly what it owes.
 */
export interface Service {
  hear(event: VenueEvent): void;
  decide(command: Decoded | Malformed, sender: Sender): Refusal | undefined;
}

export type Sender = Pick<EventOf<"forwarded">, "from" | "participants" | "trades" | "close">;
export type Refusal = Pick<EventOf<"refused">, "message" | "field" | "instruction">;

/** What a service works with. */
export class ServiceContext {
  readonly participants: Market["participants"];
  readonly settings: Market["settings"];
  readonly rateHistory: Market["rateHistory"];
  readonly instruments: Instruments;
  readonly calendars: Calendars;
  readonly revision: Revision;
  /** Follows the stream, so it is behind the venue's while the service catches up. */
  readonly clock: Clock;
  readonly publications = new Publications();

  constructor({ participants, settings, instruments, rateHistory }: Market, firstDay: Day, firstRevision: number) {
    this.revision = new Revision(firstRevision);
    this.participants = participants;
    this.settings = settings;
    this.rateHistory = rateHistory;
    this.instruments = new Instruments(instruments);
    this.calendars = createCalendars(settings);
    this.clock = new Clock(instantAt(firstDay, 0, settings.timeZone), settings.timeZone);
  }

  /** By code or ISIN. */
  instrument(name: string): Instrument | undefined {
    return this.instruments.get(name);
  }

  publish(event: Untimed): Publication {
    return this.publications.add(event);
  }

  /** Does something on each day on which there is settlement. */
  everyDay(time: TimeOfDay, action: () => void, from = this.clock.today): void {
    this.clock.at(instantAt(from, time, this.clock.zone), () => {
      try {
        if (this.calendars.settlement.isBusinessDay(from)) action();
      } finally {
        this.everyDay(time, action, from + 1);
      }
    });
  }
}

/** As much of a list as an event may hold, and how much is left out. */
export function listed<Entry>(entries: readonly Entry[]): [Entry[], omitted: number | undefined] {
  return [entries.slice(0, MAX_LISTED), entries.length > MAX_LISTED ? entries.length - MAX_LISTED : undefined];
}

/** A client that runs a service once it is connected. */
export function serviceClient(
  code: string,
  connection: Connection,
  create: (context: ServiceContext) => Service,
): Client {
  const client = new Client({ ...connection, participant: code, after: 0, keepOffers: true, subscribe: false });
  let current: { venue: string; context: ServiceContext; service: Service } | undefined;
  let time = "";
  client.on("*", (frame) => {
    if (frame.type === "welcome" && frame.venue !== current?.venue) {
      const context = new ServiceContext(
        openingMarketOf(client),
        known(parseDay(frame.firstDate)),
        frame.firstRevision ?? 1,
      );
      current = { venue: frame.venue, context, service: create(context) };
      time = "";
    }
    if (current === undefined || !("seq" in frame || frame.type === "turn")) return;
    const { context, service } = current;
    advance(
      context.clock,
      frame.time === time ? context.clock.now : Date.parse((time = frame.time)),
      client.onListenerError,
    );
    if ("seq" in frame) deliver(frame, context, service);
    else takeTurn(client, context);
  });
  return client;
}

const openingMarkets = new WeakMap<object, Market>();

/** The services of one process are given the same definition, and read it once between them. */
function openingMarketOf(client: Client): Market {
  const market = openingMarkets.get(client.reference) ?? marketOf(client);
  openingMarkets.set(client.reference, market);
  return market;
}

/** A timer that throws is reported, and the rest still fire, so that the frame is heard and the turn is ended. */
function advance(clock: Clock, to: Instant, report: ErrorHandler): void {
  for (;;) {
    try {
      return clock.advanceTo(to);
    } catch (error) {
      report(error);
    }
  }
}

function deliver(event: VenueEvent, context: ServiceContext, service: Service): void {
  context.publications.tickOff(event);
  context.instruments.apply(event);
  if (event.type === "rules.revised") context.revision.number = event.revision;
  if (event.type === "holiday") {
    context.calendars.trading.addHoliday(known(parseDay(event.date)));
    if (event.settlement) context.calendars.settlement.addHoliday(known(parseDay(event.date)));
  }
  if (event.type !== "forwarded") return service.hear(event);
  const command = decodeCommand(event.command);
  const refusal = service.decide(command, event);
  if (refusal === undefined) return;
  const { from: participant, to: by } = event;
  context.publish({ type: "refused", participant, ref: command.ref, by, command: command.type, ...refusal });
}

function takeTurn(client: Client, { publications, clock }: ServiceContext): void {
  let [events, bytes]: [Untimed[], number] = [[], 0];
  for (const event of publications.waiting) {
    const size = mostBytesOf(event);
    if (events.length > 0 && bytes + size > BYTES_PER_FRAME) {
      client.post({ type: "turn.done", events, more: true });
      [events, bytes] = [[], 0];
    }
    events.push(event);
    bytes += size;
  }
  const { nextDue } = clock;
  client.post({
    type: "turn.done",
    events,
    wakeAt: nextDue === Infinity ? undefined : formatInstant(nextDue, clock.zone),
  });
}

/** Most events are flat and small, and need not be written out to tell. A character takes up to three bytes. */
function mostBytesOf(event: Untimed): number {
  const least = BYTES_PER_FRAME / MAX_EVENTS_PER_FRAME;
  const isFlat = event.type !== "refused" && Object.values(event).every((value) => typeof value !== "object");
  return isFlat ? least : Math.max(least, 3 * JSON.stringify(event).length);
}
