import { startServices } from "../../clients/services.ts";
import { errorAt } from "../../venue/files/source.ts";
import { Gateway } from "../../venue/gateway/gateway.ts";
import { decodeCommand } from "../../venue/protocol/commands.ts";
import type { VenueEvent } from "../../venue/protocol/events.ts";
import { audienceOf, privateView, publicView } from "../../venue/protocol/visibility.ts";
import { quote } from "../../venue/reference/input-error.ts";
import { OPERATOR, STAFF } from "../../venue/reference/participant.ts";
import { suggest } from "../../venue/reference/schema.ts";
import { type Expectation, unmetFields } from "./compare.ts";
import type { Scenario, Step } from "./scenario.ts";

export type Fault =
  | { readonly kind: "rejected"; readonly event: VenueEvent & { type: "rejected" } }
  | {
      readonly kind: "missing";
      readonly index: number;
      readonly expectation: Expectation;
      readonly searchedFrom: number;
    }
  | { readonly kind: "count"; readonly type: string; readonly expected: number; readonly actual: number };

export interface Failure {
  /** From 0. */
  readonly step: number;
  readonly fault: Fault;
  readonly events: readonly VenueEvent[];
}

/**
 * Runs a scenario on a new venue with its clearing house and depository, up to the first step that fails.
 * @throws InputError if a step names no participant of the market, or a time that the clock cannot move to.
 */
export async function runScenario(
  scenario: Scenario,
  onEvent?: (event: VenueEvent) => void,
): Promise<Failure | undefined> {
  const { market, date, steps } = scenario;
  const gateway = new Gateway({ venue: "scenario", market, date });
  await startServices(gateway);

  let events: VenueEvent[] = [];
  gateway.sequencer.watchers.add({
    event: (event) => {
      events.push(event);
      onEvent?.(event);
    },
  });
  for (const [index, step] of steps.entries()) {
    events = [];
    perform(gateway, scenario, step, index);
    const seen = step.seenBy === undefined ? events : eventsSeenBy(step.seenBy, events, gateway);
    const fault = findRejection(step, events) ?? findFault(scenario, step, seen);
    if (fault !== undefined) return { step: index, fault, events: seen };
  }
  return undefined;
}

function perform({ sequencer }: Gateway, { source, market }: Scenario, step: Step, index: number): void {
  const { at, as, send } = step;
  for (const key of ["as", "seenBy"] as const) {
    const code = step[key];
    if (code === undefined || sequencer.engine.roleOf(code) !== undefined) continue;
    const codes = [
      ...market.participants.map((participant) => participant.code),
      ...Object.keys(STAFF),
      ...new Set(sequencer.streams.custodians.values()),
    ];
    throw errorAt(source, {
      path: ["steps", index, key],
      message: `${quote(code)} is not a participant; ${suggest(code, codes)}`,
    });
  }
  if (at !== undefined) {
    const target = sequencer.engine.readTarget(at);
    if (typeof target === "string") throw errorAt(source, { path: ["steps", index, "at"], message: target });
    sequencer.enqueue(() => sequencer.jumpTo(target));
  }
  if (as !== undefined) sequencer.enqueue(() => sequencer.execute(as, decodeCommand(send), send));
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

function findRejection({ expect = [], count = {} }: Step, events: readonly VenueEvent[]): Fault | undefined {
  const event = events.find((one) => one.type === "rejected");
  const isExpected = Boolean(count.rejected) || expect.some(({ type }) => type === "rejected");
  return event === undefined || isExpected ? undefined : { kind: "rejected", event };
}

function findFault(
  { market }: Scenario,
  { expect = [], count = {} }: Step,
  events: readonly VenueEvent[],
): Fault | undefined {
  let searchedFrom = 0;
  for (const [index, expectation] of expect.entries()) {
    const found = events.findIndex(
      (event, at) => at >= searchedFrom && unmetFields(expectation, event, market).length === 0,
    );
    if (found < 0) return { kind: "missing", index, expectation, searchedFrom };
    searchedFrom = found + 1;
  }
  for (const [type, expected] of Object.entries(count)) {
    const actual = events.filter((event) => event.type === type).length;
    if (actual !== expected) return { kind: "count", type, expected, actual };
  }
  return undefined;
}
