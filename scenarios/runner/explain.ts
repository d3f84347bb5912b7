import type { VenueEvent } from "../../venue/protocol/events.ts";
import { isObject } from "../../venue/reference/guards.ts";
import type { Path } from "../../venue/reference/input-error.ts";
import { columns } from "../output/terminal.ts";
import { unmetFields } from "./compare.ts";
import type { Failure } from "./run.ts";
import type { Scenario } from "./scenario.ts";

const MAX_TEXT_SHOWN = 200;
const MAX_EVENTS_SHOWN = 30;

/** Where a scenario failed, what was expected beside what came, and the step's events. */
export function explain(scenario: Scenario, failure: Failure): string {
  const { step, fault, events } = failure;
  const place = scenario.source.locate(["steps", step]);
  const wanted = fault.kind === "missing" ? fault.expectation.type : fault.kind === "count" ? fault.type : "rejected";
  return [
    `${place}: step ${step + 1} of ${scenario.steps.length}`,
    ...describe(scenario, ["steps", step], failure),
    "",
    ...listEvents(events, wanted),
  ].join("\n");
}

function describe({ source }: Scenario, stepPath: Path, { fault, events, ...listed }: Failure): string[] {
  if (fault.kind === "violation") return [`It breaks ${fault.invariant}:`, `  ${fault.message}`];
  if (fault.kind === "rejected") {
    const { code, rule, message } = fault.event;
    return ["Expected the command to be accepted, but it was rejected:", `  ${code}, ${rule}: ${message}`];
  }
  if (fault.kind === "count") return [`Expected ${fault.expected} of ${fault.type}, but got ${fault.actual}.`];

  const { expectation, index, searchedFrom } = fault;
  const which = `Expected event ${index + 1} (${source.locate([...stepPath, "expect", index])})`;
  const candidates = events
    .map((event, position) => ({ event, position, unmet: unmetFields(expectation, event, listed) }))
    .filter(({ unmet }) => !unmet.includes("type"));
  const [nearest] = candidates
    .filter(({ position }) => position >= searchedFrom)
    .sort((a, b) => a.unmet.length - b.unmet.length);
  if (nearest === undefined) {
    const isEarly = candidates.some(({ unmet }) => unmet.length === 0);
    return [
      `${which} ${isEarly ? "came too early, and not again after the one before it" : "did not come"}:`,
      `  ${flow(expectation)}`,
    ];
  }
  const actual: Record<string, unknown> = nearest.event;
  const rows = Object.keys(expectation).map((key) => [
    nearest.unmet.includes(key) ? "✗" : " ",
    key,
    flow(expectation[key]),
    flow(actual[key]),
  ]);
  return [
    `${which} did not come. The nearest is number ${nearest.position + 1}:`,
    ...columns([[" ", "", "expected", "actual"], ...rows]),
  ];
}

/** In a long step, the events of the type at fault are the ones worth the room. */
function listEvents(events: readonly VenueEvent[], wanted: unknown): string[] {
  if (events.length === 0) return ["The step had no events."];
  const lines = events.map(({ time, type, ...fields }, position) => ({
    type,
    position,
    text: `${String(position + 1).padStart(4)}  ${time.slice(5, 23).replace("T", " ")}  ${type} ${flow({ ...fields, text: undefined })}`,
  }));
  const shown = lines
    .toSorted((a, b) => Number(b.type === wanted) - Number(a.type === wanted) || b.position - a.position)
    .slice(0, MAX_EVENTS_SHOWN)
    .sort((a, b) => a.position - b.position);
  const heading =
    shown.length < lines.length
      ? `Actual events, ${shown.length} of ${lines.length} (--events prints all):`
      : "Actual events:";
  return [heading, ...shown.map(({ text }) => text)];
}

/** A value as a scenario file would write it. */
function flow(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(flow).join(", ")}]`;
  if (isObject(value)) {
    const entries = Object.entries(value).filter(([, field]) => field !== undefined);
    return `{ ${entries.map(([key, field]) => `${key}: ${flow(field)}`).join(", ")} }`;
  }
  if (value === undefined) return "(none)";
  if (typeof value === "string" && value.length > MAX_TEXT_SHOWN)
    return `${JSON.stringify(value.slice(0, MAX_TEXT_SHOWN))}…`;
  return typeof value === "string" && /^[\w.§()+-]+$/.test(value) ? value : JSON.stringify(value);
}
