import { beforeAll, expect, test } from "vitest";
import { liesWithin, readParagraphs, readTags, scenariosFor } from "../../docs/generate/rules.ts";
import { invariants } from "../../scenarios/properties/invariants/index.ts";
import { explain } from "../../scenarios/runner/explain.ts";
import { runScenario } from "../../scenarios/runner/run.ts";
import { loadScenario } from "../../scenarios/runner/scenario.ts";
import { COMMANDS } from "../../venue/protocol/commands.ts";
import { CORE_EVENTS } from "../../venue/protocol/events.ts";
import { REJECT_CODES } from "../../venue/protocol/rejection.ts";

const typeOf = (schema) => schema.shape.type.value;
const schemas = new Map(CORE_EVENTS.map((schema) => [typeOf(schema), schema]));
const paragraphs = Object.keys(readParagraphs().simulated);
const tags = readTags();
const runs = new Map();

beforeAll(async () => {
  for (const name of tags.keys()) {
    const scenario = loadScenario(`scenarios/rulebook/${name}`);
    const events = [];
    const failure = await runScenario(scenario, { invariants, onEvent: (event) => events.push(event) });
    runs.set(name, { steps: scenario.steps, events, failure: failure && explain(scenario, failure) });
  }
}, 240_000);

const missingFrom = (pick, wanted) => {
  const found = new Set([...runs.values()].flatMap(pick));
  return wanted.filter((item) => !found.has(item));
};

test.each([...tags.keys()])("%s", (name) => {
  const { failure, events } = runs.get(name);
  expect(failure).toBeUndefined();
  expect(events.filter((event) => !schemas.get(event.type).safeParse(event).success)).toEqual([]);
});

test("every paragraph that is simulated has a scenario", () => {
  expect(paragraphs.filter((paragraph) => scenariosFor(paragraph, tags).length === 0)).toEqual([]);
});

test("every scenario is tagged, and only with paragraphs that are listed", () => {
  const isListed = (tag) => paragraphs.some((paragraph) => liesWithin(tag, paragraph));
  expect([...tags].filter(([, rules]) => rules.length === 0 || !rules.every(isListed))).toEqual([]);
});

test("every reject code is produced by a scenario", () => {
  expect(missingFrom(({ events }) => events.map(({ code }) => code), Object.keys(REJECT_CODES))).toEqual([]);
});

test("every command is sent, and every event produced, by a scenario", () => {
  expect(missingFrom(({ steps }) => steps.map(({ send }) => send?.type), COMMANDS.map(typeOf))).toEqual([]);
  expect(missingFrom(({ events }) => events.map(({ type }) => type), CORE_EVENTS.map(typeOf))).toEqual([]);
});
