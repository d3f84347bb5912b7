import type { VenueEvent } from "../../venue/protocol/events.ts";
import { InputError, quote } from "../../venue/reference/input-error.ts";
import { writeMarket } from "../../venue/reference/market.ts";
import { formatDay, formatInstant, type Instant, instantAt, parseInstant, WARSAW } from "../../venue/reference/time.ts";
import type { Action } from "../runner/in-memory-venue.ts";
import { MAX_STEPS } from "../runner/scenario.ts";
import type { Entry } from "./invariant.ts";
import { readEntries } from "./monitor.ts";
import { scenarioText, type WrittenScenario } from "./scenario-file.ts";

/** What the others imply, or what depends on when a service happened to answer. */
const UNEXPECTED = ["accepted", "offer.status", "message", "forwarded"];

export interface Stretch {
  readonly from?: string;
  readonly to?: string;
}

/**
 * A stretch of a journal as a scenario that expects what happened. The commands before it are there without
 * expectations, since they made the books that it starts from.
 */
export function extract(directory: string, stretch: Stretch): string {
  const steps: object[] = [];
  let heading: Omit<WrittenScenario, "steps" | "name"> | undefined;
  let [from, to, last] = [0, 0, 0];
  let zone = WARSAW;
  let waiting: VenueEvent[] = [];
  const add = (action: Action, now: Instant): void => {
    const expect = waiting
      .filter(({ type }) => !UNEXPECTED.includes(type))
      .map((event) => ({ ...event, time: undefined, id: undefined }));
    steps.push({
      at: now > last ? formatInstant(now, zone).slice(0, 23).replace("T", " ") : undefined,
      ...action,
      expect: expect.length > 0 ? expect : undefined,
    });
    [last, waiting] = [now, []];
    if (steps.length > MAX_STEPS)
      throw new InputError(
        `It takes over ${MAX_STEPS} steps to get past ${formatInstant(now, zone)}. Give an earlier --to`,
      );
  };
  const actionFor = ({ input, events }: Entry, isInside: boolean): Action | undefined => {
    if (input?.type === "command") {
      const send = { ...(input.command as { type: string }), id: undefined };
      return send.type === "clock.advance" || (!isInside && events[0]?.type === "rejected")
        ? undefined
        : { as: input.participant, send };
    }
    if (input?.type === "restart") return { restart: true };
    if ((input?.type !== "login" && input?.type !== "logout") || input.keepOffers) return undefined;
    return input.type === "login" ? { connect: input.participant } : { disconnect: input.participant };
  };

  let end = 0;
  readEntries(directory, ({ market, date }) => {
    const read = (flag: keyof Stretch, standard: Instant): Instant => {
      const time = stretch[flag] === undefined ? standard : parseInstant(stretch[flag], date, market.settings.timeZone);
      if (typeof time === "string") throw new InputError(`--${flag}: ${quote(stretch[flag])} ${time}`);
      return time;
    };
    zone = market.settings.timeZone;
    heading = { date: formatDay(date), market: writeMarket(market) };
    [from, to, last] = [read("from", 0), read("to", Infinity), instantAt(date, 0, market.settings.timeZone)];
    return (entry) => {
      if (entry.now > to) return;
      const action = actionFor(entry, entry.now >= from);
      if (entry.now >= from && (action !== undefined || entry.input === undefined)) waiting.push(...entry.events);
      if (action !== undefined) add(action, entry.now);
      end = entry.now;
    };
  });
  if (end < from || heading === undefined)
    throw new InputError(`The journal has nothing in that stretch. It goes up to ${formatInstant(end, zone)}`);
  if (end > last || steps.length === 0) add(steps.length === 0 && end === last ? { at: "00:00" } : {}, end);
  const name = `What happened from ${stretch.from ?? "the start"} to ${stretch.to ?? "the end"} happens again`;
  return scenarioText({ name, ...heading, steps }, "Taken from a journal by tbsp-sim extract.");
}
