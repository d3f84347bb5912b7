import type { EventType, Untimed, VenueEvent } from "../../../venue/protocol/events.ts";

/** An event, without the fields that the model does not predict. */
export interface Fact {
  readonly type: EventType;
  [field: string]: unknown;
}

type Some<Event> = Event extends { type: EventType } ? Pick<Event, "type"> & Partial<Event> : never;
export type Prediction =
  Some<Untimed> | { type: "allocated"; trade: number; buyer: string; seller: string; securities: { size: number }[] };

/**
 * The events that the model predicts, each with the fields that say what it is about. Events about the same thing come
 * in order, and others may interleave in any way.
 */
const SUBJECTS: Partial<Record<EventType, readonly string[]>> = {
  accepted: [],
  rejected: [],
  forwarded: [],
  trade: ["book", "instrument"],
  expired: ["participant", "orderId", "side"],
  "offer.status": ["participant", "orderId", "side"],
  book: ["instrument", "segment"],
  "mid.book": ["instrument"],
  "repo.book": ["kind", "instrument", "start", "end"],
  phase: ["market"],
  request: ["request"],
  "request.ended": ["request"],
  allocated: ["trade"],
  cleared: ["trade"],
  "trade.cancelled": ["trade"],
  "trade.corrected": ["trade"],
  "cancel.referred": ["trade"],
  "cancel.dismissed": ["trade"],
  "buy-in.result": ["trade"],
  halted: ["instrument", "market"],
  resumed: ["instrument", "market"],
  controls: ["instrument"],
  hours: [],
  "clock.speed": [],
  holiday: [],
  disruption: [],
  exceptional: [],
  publication: [],
  waiver: [],
  "participant.status": ["participant"],
  duty: ["participant", "instrument"],
  "duty.status": ["participant", "instrument"],
  alert: ["participant", "instrument"],
  instrument: ["instrument"],
  "instrument.listed": [],
  "instrument.delisted": [],
  "instrument.rate": [],
  "instrument.ratio": [],
  participants: [],
  statistics: [],
};

/** These say how something stands, so only the last of an entry counts. */
const STANDINGS: readonly EventType[] = ["offer.status", "mid.book", "repo.book"];

/** What the model predicts of an event, if anything. Amounts and the wording of messages are not its concern. */
export function factOf(event: VenueEvent): Fact | undefined {
  const none = undefined;
  switch (event.type) {
    case "trade": {
      const price = event.kind === undefined ? event.price : none;
      return {
        ...event,
        trade: none,
        price,
        amount: none,
        endAmount: none,
        yield: none,
        cleanPrice: none,
        provisional: none,
      };
    }
    case "offer.status":
      return event.status === "active" || event.status === "suspended" ? event : { ...event, show: none };
    case "allocated": {
      const securities = event.securities.map(({ instrument, size }) => ({ instrument, size }));
      return { ...event, amount: none, endAmount: none, securities };
    }
    case "rejected":
    case "cancel.dismissed":
      return { ...event, message: none };
    case "alert":
      return { ...event, trade: none };
    case "forwarded":
      return { ...event, command: { type: event.command.type }, trades: none, close: none };
    case "instrument":
      return { ...event, accrued: none, previousClose: none };
    case "instrument.listed":
      return { ...event, terms: { code: event.terms.code } };
    case "instrument.rate":
      return { ...event, rate: String(Number(event.rate)) };
    case "instrument.ratio":
      return { ...event, ratio: String(Number(event.ratio)) };
    case "statistics":
      return { type: event.type, time: event.time, participant: event.participant, instrument: event.instrument };
    default:
      return event.type in SUBJECTS ? event : undefined;
  }
}

/** The first difference, as a sentence. With `isLastBookOnly`, a cash book may be published on the way too. */
export function compare(
  predicted: readonly Fact[],
  given: readonly Fact[],
  isLastBookOnly: boolean,
): string | undefined {
  const topics = new Map<string, [ours: Fact[], theirs: Fact[]]>();
  for (const side of [0, 1] as const) {
    for (const fact of side === 0 ? predicted : given) {
      const topic = topicOf(fact);
      const lists = topics.get(topic) ?? [[], []];
      topics.set(topic, lists);
      if (STANDINGS.includes(fact.type) || (isLastBookOnly && fact.type === "book")) lists[side] = [fact];
      else lists[side].push(fact);
    }
  }
  for (const [topic, [ours, theirs]] of topics) {
    for (let index = 0; index < ours.length || index < theirs.length; index++) {
      const [wanted, got] = [ours[index], theirs[index]];
      if (!isSame(wanted, got)) return describe(topic, wanted, got);
    }
  }
  return undefined;
}

function topicOf(fact: Fact): string {
  let topic = `${fact.type} event`;
  for (const field of SUBJECTS[fact.type] ?? []) {
    const value = fact[field] as string | number | undefined;
    if (value !== undefined) topic += `, ${field} ${value}`;
  }
  return topic;
}

/** A field that is undefined counts as absent. */
function isSame(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== "object" || typeof other !== "object" || one === null || other === null) return false;
  for (const key in one) if (!isSame(one[key as never], other[key as never])) return false;
  for (const key in other) if (!(key in one) && !isSame(undefined, other[key as never])) return false;
  return true;
}

function describe(topic: string, wanted: Fact | undefined, got: Fact | undefined): string {
  if (wanted === undefined) return `The rules give no further ${topic}, but the venue gave ${JSON.stringify(got)}.`;
  if (got === undefined) return `The rules give ${JSON.stringify(wanted)}, but the venue gave no such event.`;
  const fields = Object.keys({ ...wanted, ...got }).filter((field) => !isSame(wanted[field], got[field]));
  const list = (fact: Fact): string =>
    fields
      .map((field) => (fact[field] === undefined ? `no ${field}` : `${field} ${JSON.stringify(fact[field])}`))
      .join(", ");
  return `In the ${topic}, the rules give ${list(wanted)}, but the venue gave ${list(got)}.`;
}
