import { z } from "zod";
import { CLEARING_EVENTS, SERVICE_EVENTS } from "../protocol/clearing-events.ts";
import type { Untimed } from "../protocol/events.ts";
import type { Channel, Turn, TurnDone } from "../protocol/frames.ts";
import { SETTLEMENT_EVENTS } from "../protocol/settlement-events.ts";
import { InputError, quote } from "../reference/input-error.ts";
import { CLEARING_HOUSE, DEPOSITORY } from "../reference/participant.ts";
import { decode, isObject } from "../reference/schema.ts";
import type { Instant } from "../reference/time.ts";

export const TURN_TIMEOUT_MS = 30_000;
const MAX_EVENTS_PER_TURN = 5_000_000;

interface OpenTurn {
  readonly at: Instant;
  readonly events: Untimed[];
  timeout?: NodeJS.Timeout;
}

function untimed(
  events: readonly z.ZodObject<{ type: z.ZodLiteral<string>; time: z.ZodString }>[],
): Map<unknown, z.ZodType> {
  return new Map(events.map((event) => [event.shape.type.value, z.lazy(() => z.compile(event.omit({ time: true })))]));
}

/** What each service may publish, in the order in which they take turns. */
const PUBLICATIONS = {
  [CLEARING_HOUSE]: untimed([...CLEARING_EVENTS, ...SERVICE_EVENTS]),
  [DEPOSITORY]: untimed([...SETTLEMENT_EVENTS, ...SERVICE_EVENTS]),
};

export function createSeats(): Map<string, ServiceSeat> {
  return new Map(Object.entries(PUBLICATIONS).map(([code, schemas]) => [code, new ServiceSeat(schemas)]));
}

/**
 * The place of the clearing house or the depository. A service gets a turn whenever its stream has news or the time
 * that it asked for has come, and only then publishes. So it acts on the venue's clock however fast that runs, and it
 * sees its own events before it is asked again, which is why a restarted service repeats nothing.
 */
export class ServiceSeat {
  wakeAt: Instant = Infinity;
  private readonly schemas: Map<unknown, z.ZodType>;
  private occupant: Channel<Turn> | undefined;
  private hasNews = false;
  private turn: OpenTurn | undefined;
  private finished: Untimed[] | undefined;

  constructor(schemas: Map<unknown, z.ZodType>) {
    this.schemas = schemas;
  }

  get isTaken(): boolean {
    return this.occupant !== undefined;
  }

  get isInTurn(): boolean {
    return this.turn !== undefined;
  }

  take(occupant: Channel<Turn>): void {
    this.occupant = occupant;
    this.hasNews = true;
  }

  leave(): void {
    clearTimeout(this.turn?.timeout);
    this.occupant = this.turn = undefined;
    this.wakeAt = Infinity;
  }

  notify(): void {
    this.hasNews = true;
  }

  /** Gives the service a turn if one is due. Returns whether it did. */
  offerTurn(now: Instant, time: string): boolean {
    const { occupant } = this;
    if (occupant === undefined || this.turn !== undefined || !(this.hasNews || this.wakeAt <= now)) return false;
    const turn: OpenTurn = { at: now, events: [] };
    this.turn = turn;
    this.hasNews = false;
    this.wakeAt = Infinity;
    occupant.send({ type: "turn", time });
    if (this.turn === turn) {
      turn.timeout = setTimeout(() => occupant.close(`no turn.done in ${TURN_TIMEOUT_MS} ms`), TURN_TIMEOUT_MS).unref();
    }
    return true;
  }

  /** @throws InputError if the frame is out of turn, or holds what this service may not publish. */
  receive({ events, wakeAt, more }: TurnDone): void {
    const { turn } = this;
    if (turn === undefined) throw new InputError("turn.done answers a turn, and none is open");
    turn.events.push(...events.map((event) => this.check(event)));
    if (turn.events.length > MAX_EVENTS_PER_TURN)
      throw new InputError(`a turn holds at most ${MAX_EVENTS_PER_TURN} events`);
    if (more) return;
    const next = wakeAt === undefined ? Infinity : Date.parse(wakeAt);
    if (!(next > turn.at)) throw new InputError(`wakeAt: expected a time after the turn's, not ${quote(wakeAt)}`);
    clearTimeout(turn.timeout);
    this.wakeAt = next;
    this.finished = turn.events.length > 0 ? turn.events : undefined;
    this.turn = undefined;
  }

  /** The events of a turn that has ended, once. */
  collect(): Untimed[] | undefined {
    const { finished } = this;
    this.finished = undefined;
    return finished;
  }

  private check(event: unknown): Untimed {
    const schema = this.schemas.get(isObject(event) ? event.type : undefined);
    if (schema === undefined)
      throw new InputError(`events: this service publishes only ${[...this.schemas.keys()].join(", ")}`);
    return decode(schema, event) as Untimed;
  }
}
