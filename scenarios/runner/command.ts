import { Command } from "commander";
import { LinePrinter } from "../../venue/formats/files/output.ts";
import { InputError } from "../../venue/reference/input-error.ts";
import { example } from "../options.ts";
import { writeOutput, yamlFilesAt } from "../output/files.ts";
import { loadInvariants } from "../properties/invariants/load.ts";
import { explain } from "./explain.ts";
import type { CaseResult } from "./junit.ts";
import { type RunOptions, runScenario } from "./run.ts";
import { loadScenario } from "./scenario.ts";

interface Options {
  readonly events?: true;
  readonly junit?: string;
  readonly invariants?: string[];
}

export const runCommand = new Command("run")
  .description("run scenarios, with clearing and settlement and without bots")
  .argument("<file...>", "scenario files, or folders of them")
  .option("--events", "print only the events, as JSON Lines")
  .option("--junit <file>", "also write the results as JUnit XML")
  .option("--invariants <name...>", "also hold each to these: names, all, or files")
  .addHelpText("after", example("run my-scenarios --invariants all --junit results.xml"))
  .action(async (paths: string[], { events, junit, invariants: names = [] }: Options) => {
    const invariants = await loadInvariants(names);
    const printer = new LinePrinter();
    const results: CaseResult[] = [];
    for (const file of paths.flatMap(yamlFilesAt)) {
      const result = await runFile(file, {
        invariants,
        onEvent: events && ((event) => printer.print(JSON.stringify(event))),
      });
      results.push(result);
      if (!events && result.problem?.kind !== "error") printer.print(describe(result));
      printer.flush();
      if (result.problem?.kind === "error") console.error(`error: ${result.problem.text}`);
      else if (events && result.problem) console.error(describe(result));
    }
    const countOf = (kind?: string): number => results.filter(({ problem }) => problem?.kind === kind).length;
    const unreadable = countOf("error") > 0 ? `, ${countOf("error")} could not run` : "";
    if (!events) printer.print(`\n${countOf(undefined)} passed, ${countOf("failure")} failed${unreadable}`);
    printer.flush();
    if (junit !== undefined) await writeJunit(junit, results);
    process.exitCode = countOf("error") > 0 ? 2 : countOf("failure") > 0 ? 1 : 0;
  });

async function runFile(file: string, options: RunOptions): Promise<CaseResult> {
  const startedAt = performance.now();
  let name = file;
  let problem: CaseResult["problem"];
  try {
    const scenario = loadScenario(file);
    name = scenario.name;
    const failure = await runScenario(scenario, options);
    problem = failure && { kind: "failure", text: explain(scenario, failure) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problem = { kind: "error", text: error.message };
  }
  return { name, file, seconds: (performance.now() - startedAt) / 1000, problem };
}

function describe({ name, file, problem }: CaseResult): string {
  return problem ? `FAIL  ${name}\n${problem.text.replace(/^(?=.)/gm, "      ")}\n` : `pass  ${name}  (${file})`;
}

async function writeJunit(path: string, results: readonly CaseResult[]): Promise<void> {
  const { junitXml } = await import("./junit.ts");
  writeOutput(path, junitXml("tbsp-sim scenarios", results));
}
