import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { explain } from "../../scenarios/runner/explain.ts";
import { runScenario } from "../../scenarios/runner/run.ts";
import { loadScenario } from "../../scenarios/runner/scenario.ts";
import { EVENTS } from "../../venue/protocol/events.ts";

const FOLDER = "scenarios/rulebook";
const schemas = new Map(EVENTS.map((schema) => [schema.shape.type.value, schema]));

test.each(readdirSync(FOLDER).filter((name) => name.endsWith(".yaml")))("%s", async (name) => {
  const scenario = loadScenario(`${FOLDER}/${name}`);
  expect(scenario.rules).not.toEqual([]);
  const failure = await runScenario(scenario, (event) => schemas.get(event.type).parse(event));
  expect(failure && explain(scenario, failure)).toBeUndefined();
});
