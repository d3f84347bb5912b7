import { pathFrom } from "../../venue/formats/files/market-file.ts";
import { errorAt, type Source } from "../../venue/formats/files/source.ts";
import type { VenueEvent } from "../../venue/protocol/events.ts";
import { BUILT_IN_LOGINS } from "../../venue/protocol/logins.ts";
import { BACK_OFFICE_FORMATS } from "../../venue/protocol/relay.ts";
import { audienceOf, privateView, publicView } from "../../venue/protocol/visibility.ts";
import { InputError, type Path, quote, suggest } from "../../venue/reference/input-error.ts";
import { custodiansOf, OPERATOR } from "../../venue/reference/participant.ts";
import type { Gateway } from "../../venue/server/gateway.ts";
import type { Invariant } from "../properties/invariant.ts";
import { isPath, loadInvariants } from "../properties/invariants/load.ts";
import type { Violation } from "../properties/monitor.ts";
import { loadStrategy } from "../simulation/bot-file.ts";
import { type Expectation, type Listed, unmetFields } from "./compare.ts";
import { type InMemoryOptions, InMemoryVenue } from "./in-memory-venue.ts";
import type { Scenario, Step } from "./scenario.ts";

export type Fault =
  | ({ readonly kind: "violation" } & Violation)
  | { readonly kind: "rejected"; readonly event: VenueEvent & { type: "rejected" } }
  | {
      readonly kind: "missing";
      readonly index: number;
      readonly expectation: Expectation;
      readonly searchedFrom: number;
    }
  | { readonly kind: "count"; readonly type: string; readonly expected: number; readonly actual: number };

export interface Failure extends Listed {
  /** From 0. */
  readonly step: number;
  readonly fault: Fault;
  readonly events: readonly VenueEvent[];
}

export interface RunOptions {
  readonly onEvent?: ((event: VenueEvent) => void) | undefined;
  /** Besides the scenario's own. */
  readonly invariants?: readonly Invariant[];
}

/**
 * Runs a scenario on a new venue with its clearing house and depository, up to the first step that fails.
 * @throws InputError if a step names no participant of the market, or a time that the clock cannot move to.
 */
export async function runScenario(
  scenario: Scenario,
  { onEvent, invariants = [] }: RunOptions = {},
): Promise<Failure | undefined> {
  const { market, date, steps, source } = scenario;
  const own = await optionsOf(scenario);
  const venue = await InMemoryVenue.start(
    { venue: "scenario", market, date },
    { ...own, invariants: [...own.invariants, ...invariants] },
  );
  const uncounted = uncountedFormats(steps);
  for (const [index, step] of steps.entries()) {
    for (const key of ["as", "seenBy", "connect", "disconnect"] as const)
      checkParticipant(scenario, step[key], ["steps", index, key]);
    const events = await venue.perform(step).catch(placedAt(source, "steps", index, "at"));
    if (onEvent !== undefined) events.forEach((event) => onEvent(event));
    const seen = step.seenBy === undefined ? events : eventsSeenBy(step.seenBy, events, venue.gateway);
    const listed = { instruments: venue.gateway.sequencer.engine.instruments.all, settings: market.settings };
    const fault: Fault | undefined = venue.violation
      ? { kind: "violation", ...venue.violation }
      : (findRejection(step, events, scenario.bot?.participant) ?? findFault(listed, step, seen, uncounted));
    if (fault !== undefined) return { step: index, fault, events: seen, ...listed };
  }
  return undefined;
}

async function optionsOf(scenario: Scenario): Promise<InMemoryOptions & { invariants: readonly Invariant[] }> {
  const { source, bot } = scenario;
  const names = scenario.invariants.map((name) => (isPath(name) ? pathFrom(source, name) : name));
  const invariants = await loadInvariants(names).catch(placedAt(source, "invariants"));
  if (bot === undefined) return { invariants };
  checkParticipant(scenario, bot.participant, ["bot", "participant"]);
  const strategy = await loadStrategy(pathFrom(source, bot.file)).catch(placedAt(source, "bot", "file"));
  return { invariants, bot: { strategy, participant: bot.participant } };
}

function placedAt(source: Source, ...path: Path): (error: unknown) => never {
  return (error) => {
    throw error instanceof InputError ? errorAt(source, { path, message: error.message }) : error;
  };
}

function checkParticipant({ market: { participants }, source }: Scenario, code: string | undefined, path: Path): void {
  if (code === undefined || participants.some((one) => one.code === code)) return;
  const others = [...BUILT_IN_LOGINS.map((login) => login.code), ...new Set(custodiansOf(participants).values())];
  if (others.includes(code)) return;
  const codes = [...participants.map((one) => one.code), ...others];
  throw errorAt(source, { path, message: `${quote(code)} is not a participant; ${suggest(code, codes)}` });
}

/** An event that is on both streams is given once, in its fuller form. */
function eventsSeenBy(
  participant: string,
  events: readonly VenueEvent[],
  { sequencer }: Gateway,
): readonly VenueEvent[] {
  if (participant === OPERATOR) return events;
  return events.flatMap((event) =>
    audienceOf(event, sequencer.streams.custodians).includes(participant)
      ? privateView(event, participant)
      : (publicView(event) ?? []),
  );
}

/** A scenario that expects none of the back office's formats may be older than they are, and its counts must still hold. */
function uncountedFormats(steps: readonly Step[]): readonly unknown[] {
  const formats: readonly unknown[] = BACK_OFFICE_FORMATS;
  return steps.some(({ expect = [] }) => expect.some(({ format }) => formats.includes(format))) ? [] : formats;
}

function findRejection(
  { expect = [], count = {} }: Step,
  events: readonly VenueEvent[],
  bot: string | undefined,
): Fault | undefined {
  const event = events.filter((one) => one.type === "rejected").find(({ participant }) => participant !== bot);
  const isExpected = Boolean(count.rejected) || expect.some(({ type }) => type === "rejected");
  return event === undefined || isExpected ? undefined : { kind: "rejected", event };
}

function findFault(
  listed: Listed,
  { expect = [], count = {} }: Step,
  events: readonly VenueEvent[],
  uncounted: readonly unknown[],
): Fault | undefined {
  let searchedFrom = 0;
  for (const [index, expectation] of expect.entries()) {
    const found = events.findIndex(
      (event, at) => at >= searchedFrom && unmetFields(expectation, event, listed).length === 0,
    );
    if (found < 0) return { kind: "missing", index, expectation, searchedFrom };
    searchedFrom = found + 1;
  }
  for (const [type, expected] of Object.entries(count)) {
    const actual = events.filter(
      (event) => event.type === type && !("format" in event && uncounted.includes(event.format)),
    ).length;
    if (actual !== expected) return { kind: "count", type, expected, actual };
  }
  return undefined;
}
