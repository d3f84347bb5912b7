import type { EventOf, EventType, Untimed } from "../../../venue/protocol/events.ts";
import { formatInstant, type Instant, type TimeZone } from "../../../venue/reference/time.ts";

/** Stands for a text whose wording the rules leave open. */
export const ANY_TEXT = "(any text)";

/** The most entries that a list in an event has. */
export const LONGEST_LIST = 1000;

/** An event that the rules call for. */
export interface Expected {
  readonly event: Untimed;
  readonly since: Instant;
  /** The event need no longer come, although it may be on its way already. */
  isVoid: boolean;
  hasCome: boolean;
}

/** The events that one institution owes. They may come late, because it may be running in another process. */
export class Expectations {
  readonly #title: string;
  #waiting: Expected[] = [];

  constructor(title: string) {
    this.#title = title;
  }

  add(event: Untimed, since: Instant): Expected {
    const expected = { event, since, isVoid: false, hasCome: false };
    this.#waiting.push(expected);
    return expected;
  }

  /** Returns what is wrong, if the rules do not call for the event. */
  tickOff(given: Untimed): string | undefined {
    const index = this.#waiting.findIndex(({ event }) => isSame(event, given));
    const [found] = index < 0 ? [] : this.#waiting.splice(index, 1);
    if (found !== undefined) return void (found.hasCome = true);
    const nearest = this.#waiting.find(({ event, isVoid }) => event.type === given.type && !isVoid)?.event;
    if (nearest === undefined) return `The rules give no such event, but ${this.#title} gave ${show(given)}.`;
    const fields = keysOf(nearest, given).filter((key) => !isSame(nearest[key as never], given[key as never]));
    return `The rules give ${show(nearest)}, but ${this.#title} gave ${show(given)}. They differ in ${fields.join(", ")}.`;
  }

  /** Call when all that was owed before `time` must have come. */
  findMissing(time: Instant, zone: TimeZone): string | undefined {
    if (this.#waiting.length === 0) return undefined;
    this.#waiting = this.#waiting.filter(({ isVoid }) => !isVoid);
    const missing = this.#waiting.find(({ since }) => since < time);
    return (
      missing &&
      `The rules give ${show(missing.event)} at ${formatInstant(missing.since, zone)}, but ${this.#title} did not.`
    );
  }
}

/** What a refusal says, apart from its wording. */
export type Refusal = Pick<EventOf<"refused">, "field" | "instruction">;

/** The `type` of each of these events. */
export function typesOf(schemas: readonly { shape: { type: { value: EventType } } }[]): Set<EventType> {
  return new Set(schemas.map(({ shape }) => shape.type.value));
}

/** As much of a list as an event holds, and how much is left out. */
export function shorten<Item>(items: readonly Item[]): [Item[], omitted: number | undefined] {
  return [items.slice(0, LONGEST_LIST), Math.max(0, items.length - LONGEST_LIST) || undefined];
}

function keysOf(one: object, other: object): string[] {
  return Object.keys({ ...one, ...other }).filter((key) => key !== "time");
}

/** A field that is undefined counts as absent, and `time` is ignored. An expected function is a test of the value. */
export function isSame(expected: unknown, given: unknown): boolean {
  if (expected === ANY_TEXT) return typeof given === "string" && given !== "";
  if (typeof expected === "function") return (expected as (value: unknown) => boolean)(given);
  if (typeof expected !== "object" || typeof given !== "object" || expected === null || given === null)
    return expected === given;
  for (const key in expected) if (key !== "time" && !isSame(expected[key as never], given[key as never])) return false;
  for (const key in given)
    if (key !== "time" && !(key in expected) && (given[key as never] as unknown) !== undefined) return false;
  return true;
}

function show(event: Untimed): string {
  return JSON.stringify({ ...event, time: undefined });
}
