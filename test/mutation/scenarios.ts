import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { runScenario } from "../../scenarios/runner/run.ts";
import { loadScenario } from "../../scenarios/runner/scenario.ts";

const RULEBOOK = "scenarios/rulebook";
const POST_TRADE =
  /^(accounts|clearing|collateral|custody|default|depository|fail|fees|income|margin|settlement|sftr)-/;
/** These kill most mutants, and a mutant's run ends at its first failure, so they go first. */
const LIKELIEST = /^(cash|controls|sizes)-/;

const names = readdirSync(RULEBOOK)
  .filter((name) => name.endsWith(".yaml") && !POST_TRADE.test(name))
  .sort((a, b) => Number(LIKELIEST.test(b)) - Number(LIKELIEST.test(a)) || a.localeCompare(b));

// One test for each scenario, so that Stryker runs only those that reach a mutant.
for (const name of names) {
  test(name, async () => {
    expect(await runScenario(loadScenario(`${RULEBOOK}/${name}`))).toBeUndefined();
  });
}
