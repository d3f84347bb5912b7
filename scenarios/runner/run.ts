import { clearingClient } from "../../clients/clearing/clearing-house.ts";
import { settlementClient } from "../../clients/settlement/depository.ts";
import { errorAt } from "../../venue/files/source.ts";
import { Gateway } from "../../venue/gateway/gateway.ts";
import { decodeCommand } from "../../venue/protocol/commands.ts";
import type { VenueEvent } from "../../venue/protocol/events.ts";
import { quote } from "../../venue/reference/input-error.ts";
import { STAFF } from "../../venue/reference/participant.ts";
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
  const connection = { dial: gateway.dial, reconnect: false };
  await Promise.all([clearingClient(connection).connect(), settlementClient(connection).connect()]);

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
    const fault = findFault(scenario, step, events);
    if (fault !== undefined) return { step: index, fault, events };
  }
  return undefined;
}

function perform({ sequencer }: Gateway, { source, market }: Scenario, { at, as, send }: Step, index: number): void {
  if (at !== undefined) {
    const target = sequencer.engine.readTarget(at);
    if (typeof target === "string") throw errorAt(source, { path: ["steps", index, "at"], message: target });
    sequencer.enqueue(() => sequencer.jumpTo(target));
  }
  if (as === undefined) return;
  if (sequencer.engine.roleOf(as) === undefined) {
    const codes = [...market.participants.map(({ code }) => code), ...Object.keys(STAFF)];
    throw errorAt(source, {
      path: ["steps", index, "as"],
      message: `${quote(as)} is not a participant; ${suggest(as, codes)}`,
    });
  }
  sequencer.enqueue(() => sequencer.execute(as, decodeCommand(send), send));
}

function findFault(
  { market }: Scenario,
  { expect = [], count = {} }: Step,
  events: readonly VenueEvent[],
): Fault | undefined {
  const rejection = events.find((event) => event.type === "rejected");
  const expectsRejection = Boolean(count.rejected) || expect.some(({ type }) => type === "rejected");
  if (rejection !== undefined && !expectsRejection) return { kind: "rejected", event: rejection };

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
