import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { InputError } from "../../venue/reference/input-error.ts";
import { writeMarket } from "../../venue/reference/market.ts";
import { formatDay } from "../../venue/reference/time.ts";
import { writeOutput } from "../output/files.ts";
import { loadScenario } from "../runner/scenario.ts";
import { playActions, type PlayOptions } from "./histories.ts";
import { isPath } from "./invariants/load.ts";
import type { Violation } from "./monitor.ts";
import { scenarioText } from "./scenario-file.ts";
import type { Counterexample } from "./shrink.ts";
import type { Subject, SubjectOptions } from "./subject.ts";

/** A scenario that an earlier run wrote, and what its steps break now. */
export interface Retried {
  readonly file: string;
  readonly violation: Violation | undefined;
}

/**
 * Plays the steps of each scenario in the folder under this run's invariants. What a file itself expects is left out,
 * since it was written for a venue with the fault.
 */
export async function retrySaved(out: string, { playOptions, oracle }: Subject): Promise<Retried[]> {
  const names = statSync(out, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(out) : [];
  const retried = [];
  for (const file of names
    .filter((name) => /\.ya?ml$/i.test(name))
    .sort()
    .map((name) => join(out, name))) {
    try {
      const { market, date, steps } = loadScenario(file);
      const setting = { market: writeMarket(market), date: formatDay(date) };
      const { violation } = await oracle(await playActions(setting, playOptions, () => steps), setting);
      retried.push({ file, violation });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      console.error(`warning: ${file} is not tried. ${error.message}`);
    }
  }
  return retried;
}

/** Returns the scenario's path. */
export async function writeCounterexample(
  example: Counterexample,
  options: SubjectOptions & { readonly out: string },
  { bot }: PlayOptions,
): Promise<string> {
  const { out, seed, only = ["all"], invariant: own = [] } = options;
  const { date, market, violation } = example;
  const fromOut = (path: string): string =>
    isPath(path) ? relative(resolve(out), resolve(path)).replaceAll("\\", "/") : path;
  const { events } = await playActions(example, { invariants: [], bot }, () => example.steps);
  const steps = example.steps.map((step, index) => {
    const rejection = events[index]
      ?.filter((event) => event.type === "rejected")
      .find(({ participant }) => participant === step.as);
    const last = index === example.steps.length - 1 ? violation.expected : undefined;
    return { ...step, ...(last ?? (rejection ? { expect: [{ type: "rejected", code: rejection.code }] } : {})) };
  });
  const file = join(out, `seed-${seed}.yaml`);
  const scenario = {
    name: `Nothing breaks ${violation.invariant}`,
    date,
    invariants: [...only, ...own].map(fromOut),
    bot: options.bot === undefined ? undefined : { file: fromOut(options.bot), participant: options.participant },
    market,
    steps: steps.length > 0 ? steps : [{ at: "00:00" }],
  };
  const text = scenarioText(scenario, `Found by tbsp-sim check --seed ${seed}.\n${violation.message}`);
  keepEarlier(file, text);
  writeOutput(file, text);
  return file;
}

/** Another failure of the same seed, from another shard or an earlier build, stays as a regression test. */
function keepEarlier(file: string, text: string): void {
  const earlier = statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file, "utf8") : text;
  const digest = createHash("sha256").update(earlier).digest("hex").slice(0, 8);
  if (earlier !== text) writeOutput(file.replace(/\.yaml$/, `-${digest}.yaml`), earlier);
}
