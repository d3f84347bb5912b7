import type { VenueEvent } from "../../protocol/events.ts";
import type { MarketEvent, PrivateEvent, Snapshot } from "../../protocol/frames.ts";
import { serviceWithCode } from "../../protocol/services/routing.ts";
import type { Custodians } from "../../protocol/services/service.ts";
import { MarketView, OwnView } from "../../protocol/views.ts";
import { audienceOf, privateView, publicView } from "../../protocol/visibility.ts";
import { OPERATOR } from "../../reference/participant.ts";
import { type History, RecentHistory, WholeHistory } from "./histories.ts";

/** What each participant can resume from. */
export type Retention = (participant: string) => History;

const USUAL_RETENTION: Retention = (code) =>
  serviceWithCode(code) === undefined ? new RecentHistory() : new WholeHistory();

type Listener<Frame> = (frame: Frame) => void;

let written: { event?: VenueEvent; json: string } = { json: "" };

/** Without its closing brace. An event goes to its streams in a row, so it is written once for all of them. */
function openJsonOf(event: VenueEvent): string {
  if (event !== written.event) written = { event, json: JSON.stringify(event).slice(0, -1) };
  return written.json;
}

/** One participant's events, numbered from 1 without gaps. */
export class PrivateStream {
  readonly own = new OwnView();
  readonly listeners = new Set<Listener<PrivateEvent>>();
  /** For sockets, which need only the JSON. */
  readonly textListeners = new Set<Listener<string>>();
  readonly history: History;
  private readonly participant: string;

  constructor(participant: string, history: History) {
    this.participant = participant;
    this.history = history;
  }

  get lastSeq(): number {
    return this.history.count;
  }

  get forgotten(): number {
    return this.history.forgotten;
  }

  add(event: VenueEvent): void {
    this.history.add(event);
    // A stream that keeps nothing is one that nobody will log in to.
    if (this.forgotten < this.lastSeq) this.own.apply(event.type === "request" ? this.viewOf(event) : event);
    if (this.textListeners.size > 0) {
      const text = `${openJsonOf(this.viewOf(event))},"seq":${this.lastSeq}}`;
      for (const listener of this.textListeners) listener(text);
    }
    if (this.listeners.size === 0) return;
    const frame = this.frameOf(event, this.lastSeq);
    for (const listener of this.listeners) listener(frame);
  }

  /** Those after `seq` as of now, each made only when it is asked for. */
  after(seq: number): Iterable<PrivateEvent> {
    return this.numbered(this.history.after(seq), seq);
  }

  private *numbered(events: Iterable<VenueEvent>, after: number): Generator<PrivateEvent> {
    let seq = after;
    for (const event of events) yield this.frameOf(event, ++seq);
  }

  private frameOf(event: VenueEvent, seq: number): PrivateEvent {
    return Object.assign({}, this.viewOf(event), { seq });
  }

  private viewOf(event: VenueEvent): VenueEvent {
    return this.participant === OPERATOR ? event : privateView(event, this.participant);
  }
}

/** Sorts events into the streams that may carry them. */
export class Streams {
  readonly marketListeners = new Set<Listener<MarketEvent>>();
  readonly custodians: Custodians;
  lastMarketSeq = 0;
  private readonly retention: Retention;
  readonly market = new MarketView();
  private readonly byParticipant = new Map<string, PrivateStream>();
  private readonly operator: PrivateStream;

  constructor(custodians: Custodians, retention = USUAL_RETENTION) {
    this.retention = retention;
    this.custodians = custodians;
    this.operator = this.of(OPERATOR);
  }

  of(participant: string): PrivateStream {
    let stream = this.byParticipant.get(participant);
    if (stream === undefined)
      this.byParticipant.set(participant, (stream = new PrivateStream(participant, this.retention(participant))));
    return stream;
  }

  route(event: VenueEvent): void {
    this.operator.add(event);
    for (const participant of audienceOf(event, this.custodians)) {
      if (participant !== undefined && participant !== OPERATOR) this.of(participant).add(event);
    }
    const view = publicView(event);
    if (view === undefined) return;
    this.market.apply(view);
    this.lastMarketSeq++;
    if (this.marketListeners.size === 0) return;
    const frame: MarketEvent = Object.assign({}, view, { stream: "market" as const, marketSeq: this.lastMarketSeq });
    for (const listener of this.marketListeners) listener(frame);
  }

  close(): void {
    for (const { history } of this.byParticipant.values()) history.close?.();
  }

  snapshot(time: string): Snapshot {
    return { type: "snapshot", time, stream: "market", marketSeq: this.lastMarketSeq, ...this.market.state };
  }
}
