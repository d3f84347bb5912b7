import { Command, Option } from "commander";
import { InputError } from "../../venue/reference/input-error.ts";
import { day } from "../../venue/reference/schema.ts";
import { reportReplay } from "../../venue/server/journal/replay-command.ts";
import {
  example,
  MAX_SEED,
  parseNumber,
  parseShard,
  parseUrl,
  parseWhole,
  parseWith,
  profileOption,
} from "../options.ts";
import { writeOutput } from "../output/files.ts";
import type { CheckOptions } from "./check.ts";
import { extract, type Stretch } from "./extract.ts";
import { loadInvariants } from "./invariants/load.ts";
import { writeJunit } from "./junit.ts";
import { Monitor, readEntries, type Violation } from "./monitor.ts";

export const checkCommand = new Command("check")
  .description("play random histories against the invariants and the reference model")
  .option("--seed <number>", "the same seed gives the same histories", parseWhole(0, MAX_SEED), 1)
  .option("--runs <number>", "histories (default: 250; 20 with --bot, 10 with --against)", parseWhole(1, 1e8))
  .option(
    "--moves <number>",
    "the most in a history, or a twentieth of it for one of the books alone",
    parseWhole(1, 2000),
    150,
  )
  .option(
    "--minutes <number>",
    "start no history after so long; without --runs, go on until then",
    parseNumber(0.01, 100_000),
  )
  .option("--workers <number>", "threads (default: one for each core; 1 with your own code)", parseWhole(1, 256))
  .option("--shard <i/n>", "play only the i-th of n shares of the histories", parseShard)
  .option("--out <dir>", "where to write a failure's scenario; those already there are tried first", "failures")
  .option("--junit <file>", "also write the results as JUnit XML")
  .option("--market <file>", "a market file (default: small random markets)")
  .addOption(profileOption())
  .option("--date <date>", "the first day (default: several; 2026-02-10 with --market)", parseWith(day))
  .option("--only <name...>", "just these of the built-in invariants")
  .option("--invariant <file...>", "your own, as well")
  .option("--bot <file>", "a bot of yours, to play along")
  .option("--participant <code>", "whom it plays", "MM1")
  .addOption(new Option("--against <command>", "compare with the venue that this starts").conflicts("bot"))
  .addOption(
    new Option("--url <address>", "or with a fresh one that runs there")
      .argParser(parseUrl)
      .conflicts(["bot", "against", "market", "date", "runs", "minutes", "shard", "workers"]),
  )
  .addOption(
    new Option("--journal <dir>", "hold a journal to the invariants, in place of random histories").conflicts([
      "bot",
      "against",
      "url",
      "market",
      "minutes",
      "shard",
      "workers",
    ]),
  )
  .addHelpText("after", example("check --seed 7 --runs 2000"))
  .action(async (options: CheckOptions & { journal?: string }) => {
    const passed =
      options.journal === undefined
        ? await (await import("./check.ts")).check(options)
        : await checkJournal(options.journal, options);
    if (!passed) process.exitCode = 1;
  });

export const extractCommand = new Command("extract")
  .description("turn a stretch of a journal into a scenario")
  .argument("<dir>", "a folder with a journal")
  .option("--from <time>", 'such as "2026-02-10 10:30", or "10:30" on its first day')
  .option("--to <time>", "likewise, included")
  .option("--out <file>", "where to write it (default: standard output)")
  .addHelpText("after", example("extract data --from 10:30 --to 10:35 --out halt.yaml"))
  .action((directory: string, { out, ...stretch }: Stretch & { out?: string }) => {
    const text = extract(directory, stretch);
    if (out === undefined) process.stdout.write(text);
    else writeOutput(out, text);
  });

async function checkJournal(
  directory: string,
  { only = ["all"], invariant: own = [], junit }: CheckOptions,
): Promise<boolean> {
  const startedAt = performance.now();
  const invariants = await loadInvariants([...only, ...own]);
  const faults: (Violation & { time: string })[] = [];
  const replay = readEntries(directory, (opening) => {
    const monitor = new Monitor(invariants, opening);
    return (entry) => {
      const violation = faults.length === 0 ? monitor.hear(entry) : undefined;
      if (violation !== undefined) faults.push({ ...violation, time: entry.input?.at ?? entry.events[0]?.time ?? "" });
    };
  });
  reportReplay(replay);
  if (replay.records === 0) throw new InputError(`${directory}: its journal has no records, so nothing was checked`);
  for (const { time, invariant, message } of faults) {
    console.log(
      `FAIL at ${time}. It breaks ${invariant}:\n  ${message}\nFor a scenario: tbsp-sim extract ${directory} --to ${time}`,
    );
  }
  if (faults.length === 0) console.log(`Passed. Invariants: ${invariants.length}. Records: ${replay.records}.`);
  if (junit !== undefined) {
    const [fault] = faults;
    const failure = fault && { invariant: fault.invariant, text: `At ${fault.time}: ${fault.message}` };
    await writeJunit(junit, { invariants, retried: [], failure, startedAt, about: { journal: directory } });
  }
  return faults.length === 0;
}
