import type { Listener, OnRejected, VenueLink } from "../../clients/bots/venue-link.ts";
import { type Command, decodeCommand } from "../../venue/protocol/commands.ts";
import type { EventOf, VenueEvent } from "../../venue/protocol/events.ts";
import type { MarketView } from "../../venue/protocol/views.ts";
import { Clock } from "../../venue/reference/clock.ts";
import type { Instant } from "../../venue/reference/time.ts";
import type { Sequencer, Watcher } from "../../venue/server/sequencer/sequencer.ts";

/** A link inside the venue's process. It has no latency, and the venue's clock stops for each of its timers. */
export class SequencerLink implements VenueLink {
  readonly agenda: Clock;
  readonly books: MarketView;
  private readonly sequencer: Sequencer;
  private readonly listeners: Listener[] = [];
  private readonly watcher: Watcher = { event: (event) => this.hear(event) };
  private readonly leave: () => void;
  private rejection: EventOf<"rejected"> | undefined;

  constructor(sequencer: Sequencer) {
    const { engine } = sequencer;
    const agenda = (this.agenda = new Clock(engine.now, engine.settings.timeZone));
    this.sequencer = sequencer;
    this.books = sequencer.streams.market;
    sequencer.watchers.add(this.watcher);
    this.leave = sequencer.addActor({
      isInTurn: false,
      get wakeAt() {
        return agenda.nextDue;
      },
      act() {
        const isDue = agenda.nextDue <= engine.now;
        if (isDue) agenda.advanceTo(engine.now);
        return isDue;
      },
    });
  }

  get now(): Instant {
    return this.sequencer.engine.now;
  }

  send(participant: string, command: Command, onRejected?: OnRejected): void {
    this.sequencer.execute(participant, decodeCommand(command), command);
    if (this.rejection !== undefined) onRejected?.(this.rejection);
  }

  listen(listener: Listener): void {
    this.listeners.push(listener);
  }

  /** Nobody acts or listens from now on. Their offers stay. */
  close(): void {
    this.leave();
    this.sequencer.watchers.delete(this.watcher);
  }

  /** Passes on only what the simulated participants use, since a day has a million events. */
  private hear(event: VenueEvent): void {
    switch (event.type) {
      case "accepted":
      case "rejected":
        this.rejection = event.type === "rejected" ? event : undefined;
        return;
      case "book":
        return;
      case "offer.status":
        return event.quote && event.status === "active" ? undefined : this.tell(event.participant, event);
      case "refused":
        return this.tell(event.participant, event);
      case "request":
        return this.tell(event.to, event);
      case "trade":
        this.tell(event.buyer, event);
        this.tell(event.seller, event);
        break;
      default:
    }
    for (const listener of this.listeners) listener.market?.(event);
  }

  private tell(participant: string | undefined, event: VenueEvent): void {
    if (participant !== undefined) for (const listener of this.listeners) listener.own?.(participant, event);
  }
}
