import type { Untimed, VenueEvent } from "../../venue/protocol/events.ts";
import { MAX_EVENTS_PER_FRAME } from "../../venue/protocol/frames.ts";
import type { Market } from "../../venue/reference/market.ts";
import { formatInstant, type Instant } from "../../venue/reference/time.ts";
import { Client, type ClientOptions } from "./client.ts";
import { marketOf } from "./reference.ts";

export type Connection = Pick<ClientOptions, "url" | "token" | "dial" | "reconnect">;

/**
 * The clearing house or the depository. Its state is made only of the events on its stream, its own among them, so
 * after a restart it rebuilds itself and owes exactly what it has not yet published.
 */
export interface Service {
  apply(event: VenueEvent): void;
  /** What is due by `now`. It changes nothing: the events come back through {@link apply} once they are journaled. */
  decide(now: Instant): Untimed[];
  /** When something will next be due, if no news comes first. */
  readonly nextDue: Instant;
}

/** A client that runs a service once it is connected. */
export function serviceClient(
  participant: string,
  connection: Connection,
  create: (market: Market) => Service,
): Client {
  const client = new Client({ ...connection, participant, after: 0, keepOffers: true, subscribe: false });
  let current: { venue: string; service: Service } | undefined;
  client.on("*", (frame) => {
    if (frame.type === "welcome" && frame.venue !== current?.venue) {
      current = { venue: frame.venue, service: create(marketOf(client)) };
    }
    if (current === undefined) return;
    if ("seq" in frame) current.service.apply(frame);
    else if (frame.type === "turn") takeTurn(client, current.service, Date.parse(frame.time));
  });
  return client;
}

function takeTurn(client: Client, service: Service, now: Instant): void {
  const events = service.decide(now);
  // Its own events will bring another turn, by when it knows what is due next.
  const wakeAt = events.length === 0 && service.nextDue < Infinity ? formatInstant(service.nextDue) : undefined;
  let from = 0;
  for (; events.length - from > MAX_EVENTS_PER_FRAME; from += MAX_EVENTS_PER_FRAME) {
    client.post({ type: "turn.done", events: events.slice(from, from + MAX_EVENTS_PER_FRAME), more: true });
  }
  client.post({ type: "turn.done", events: events.slice(from), wakeAt });
}
