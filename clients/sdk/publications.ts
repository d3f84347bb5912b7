import Denque from "denque";
import type { Untimed } from "../../venue/protocol/events.ts";

const SUBJECT = ["instruction", "transfer", "trade", "participant", "asset", "action", "uti", "swap"] as const;

export class Publication {
  readonly event: Untimed;
  /** It has yet to come back on the stream. */
  isWaiting = true;

  constructor(event: Untimed) {
    this.event = event;
  }

  /** Drops it, if it is still waiting. */
  retract(): void {
    this.isWaiting = false;
  }
}

/** The events that a service has decided on, and has not yet seen on its stream. */
export class Publications {
  private readonly inOrder = new Denque<Publication>();
  private readonly byType = new Map<string, Denque<Publication>>();

  get waiting(): Untimed[] {
    return this.inOrder
      .toArray()
      .filter(({ isWaiting }) => isWaiting)
      .map(({ event }) => event);
  }

  add(event: Untimed): Publication {
    const publication = new Publication(event);
    let ofType = this.byType.get(event.type);
    if (ofType === undefined) this.byType.set(event.type, (ofType = new Denque()));
    ofType.push(publication);
    this.inOrder.push(publication);
    return publication;
  }

  /** Goes by what an event is about and not by its figures, so that a release that corrects one repeats nothing. */
  tickOff(event: Untimed): void {
    const ofType = this.byType.get(event.type);
    if (ofType === undefined) return;
    for (let index = 0, one = ofType.peekAt(0); one !== undefined; one = ofType.peekAt(++index)) {
      if (!one.isWaiting || !isSameSubject(one.event, event)) continue;
      one.retract();
      break;
    }
    for (const queue of [ofType, this.inOrder]) while (queue.peekFront()?.isWaiting === false) queue.shift();
  }
}

function isSameSubject(one: Record<string, unknown>, other: Record<string, unknown>): boolean {
  return SUBJECT.every((key) => one[key] === other[key]);
}
