import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runScenario } from "../scenarios/runner/run.ts";
import { loadScenario } from "../scenarios/runner/scenario.ts";
import { awkwardDay } from "./support/awkward-day.ts";

// Has xmllint check every ISO 20022 message of the rulebook's scenarios against the schemas in a folder.

const SCHEMAS = [
  "sese.023.001.06",
  "sese.024.001.07",
  "sese.025.001.06",
  "auth.052.001.02",
  "auth.080.001.02",
  "auth.084.001.02",
  "seev.031.001.16",
  "seev.035.001.17",
  "seev.036.001.17",
  "seev.039.001.13",
];
const FILES_PER_CALL = 500;

const [schemaFolder] = process.argv.slice(2);
assert(schemaFolder, `Give a folder that holds ${SCHEMAS.map((name) => `${name}.xsd`).join(", ")}`);

const { events } = await awkwardDay();
for (const name of readdirSync("scenarios/rulebook").filter((one) => one.endsWith(".yaml"))) {
  await runScenario(loadScenario(`scenarios/rulebook/${name}`), { onEvent: (event) => events.push(event) });
}

const folder = mkdtempSync(join(tmpdir(), "tbsp-sim-"));
for (const schema of SCHEMAS) {
  const texts = new Set(events.filter(({ format }) => format === schema.slice(0, 8)).map(({ text }) => text));
  assert(texts.size > 0, `No ${schema} was sent`);
  const files = [...texts].map((text, index) => {
    const file = join(folder, `${schema}-${index}.xml`);
    writeFileSync(file, text);
    return file;
  });
  for (let from = 0; from < files.length; from += FILES_PER_CALL) {
    const some = files.slice(from, from + FILES_PER_CALL);
    const flags = ["--noout", "--nonet", "--schema", join(schemaFolder, `${schema}.xsd`)];
    const { status, stderr, error } = spawnSync("xmllint", [...flags, ...some], { encoding: "utf8" });
    assert.equal(status, 0, error?.message ?? stderr.replace(/.* validates\n/g, "").slice(0, 2000));
  }
  console.log(`${schema}: ${texts.size} different messages are valid`);
}
rmSync(folder, { recursive: true });
