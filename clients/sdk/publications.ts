import type { Untimed } from "../../venue/protocol/events.ts";

export interface Publication {
  /** It has yet to come back on the stream. */
  readonly isWaiting: boolean;
  /** Drops it, if it is still waiting. */
  retract(): void;
}

/** The events that a service has decided on, and has not yet seen on its stream. */
export class Publications {
  private readonly inOrder = new Set<Untimed>();
  private readonly bySubject = new Map<string, Untimed[]>();

  get waiting(): Untimed[] {
    return [...this.inOrder];
  }

  add(event: Untimed): Publication {
    const { inOrder } = this;
    const subject = subjectOf(event);
    inOrder.add(event);
    if (this.bySubject.get(subject)?.push(event) === undefined) this.bySubject.set(subject, [event]);
    return {
      get isWaiting() {
        return inOrder.has(event);
      },
      retract: () => this.remove(subject, (waiting) => waiting === event),
    };
  }

  /** Goes by what an event is about and not by its figures, so that a release that corrects one repeats nothing. */
  tickOff(event: Untimed): void {
    if (this.inOrder.size > 0) this.remove(subjectOf(event), () => true);
  }

  private remove(subject: string, matches: (event: Untimed) => boolean): void {
    const events = this.bySubject.get(subject) ?? [];
    const index = events.findIndex(matches);
    for (const event of index < 0 ? [] : events.splice(index, 1)) this.inOrder.delete(event);
    if (events.length === 0) this.bySubject.delete(subject);
  }
}

function subjectOf(event: Untimed): string {
  const { type, instruction, transfer, trade, participant, asset } = event as Record<string, string | undefined>;
  return [type, instruction ?? transfer ?? trade, participant, asset].join();
}
