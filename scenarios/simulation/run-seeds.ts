import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join } from "node:path";
import Denque from "denque";
import { loadMarket } from "../../venue/formats/files/market-file.ts";
import { Progress } from "../../venue/formats/files/progress.ts";
import { readText } from "../../venue/formats/files/text.ts";
import { InputError } from "../../venue/reference/input-error.ts";
import { writeMarket } from "../../venue/reference/market.ts";
import type { ProfileName } from "../../venue/reference/profiles.ts";
import type { Day } from "../../venue/reference/time.ts";
import { JOURNAL_FILE } from "../../venue/server/journal/records.ts";
import type { Shard } from "../options.ts";
import { asJson, writeOutput } from "../output/files.ts";
import { packagePath } from "../package.ts";
import { BotFailure } from "./bot-failure.ts";
import { type BotSource, type Job, runJob } from "./job.ts";
import { summarise } from "./pages/summary.ts";
import { summariseSweep, sweepPage } from "./pages/sweep-page.ts";
import { describeParams, type Grid, pointsOf } from "./params.ts";
import { headingOf, planRun } from "./plan.ts";
import { loadPreset } from "./preset-file.ts";
import { clearEarlierRun, reportOf, writeReport } from "./report-files.ts";
import { check, type Heading, scoreOf, type Thresholds } from "./report.ts";
import { judgedRuns, mergeShards, type Ranking, type Results, type Sweep, SWEEP_FILE, sweepOf } from "./sweep.ts";

export interface SimulateFlags extends Thresholds {
  readonly bot?: string;
  readonly exec?: string;
  readonly param?: Grid;
  readonly rankBy: Ranking;
  readonly against?: string;
  readonly participant?: string;
  readonly market?: string;
  readonly profile?: ProfileName;

  readonly date: Day;
  /** Otherwise `date` is the default, and gives way to the first day of the prices. */
  readonly isDateGiven?: boolean;
  readonly days: number;
  readonly preset: string;
  readonly prices?: string;
  readonly seed: number;
  readonly seeds?: number;
  readonly shard?: Shard;
  readonly workers?: number;
  readonly merge?: string[];
  readonly timeout: number;
  readonly journal: boolean;
  readonly out: string;
  readonly json?: true;
}

/** Runs one seed, a sweep or a merge, and writes what it found. Returns whether every check passed. */
export async function runSeeds(options: SimulateFlags): Promise<boolean> {
  if (options.merge !== undefined) return publishSweep(withChecks(mergeShards(options.merge), options), options);
  const { exec, bot: file = packagePath("examples/market-maker.ts") } = options;
  const run = planRun({
    ...options,
    preset: loadPreset(options.preset),
    market: (firstDay) => loadMarket(options.market, firstDay, { profile: options.profile }),
    date: options.isDateGiven ? options.date : undefined,
    timeoutMs: options.timeout * 1000,
  });
  const points = pointsOf(options.param);
  const job: Job = { ...run, params: points[0], bot: exec === undefined ? { file } : { command: exec } };
  const heading = headingOf(run, exec ?? basename(file), options.preset);
  try {
    const isSweep = (options.seeds ?? options.against ?? options.shard) !== undefined || points.length > 1;
    return isSweep ? publishSweep(await sweep(job, heading, options), options) : await runOne(job, heading, options);
  } catch (error) {
    if (!(error instanceof BotFailure)) throw error;
    console.error(`error: ${error.message}`);
    return false;
  }
}

async function runOne(job: Job, heading: Heading, options: SimulateFlags): Promise<boolean> {
  const { out } = options;
  if ("file" in job.bot) readText(job.bot.file);
  clearEarlierRun(out);
  const progress = new Progress(job.days, "days");
  const { findings, unread } = await runJob(
    { ...job, journal: options.journal ? out : undefined, tables: out },
    (days) => progress.advance(days),
  )
    .catch((error: unknown) => {
      if (!(error instanceof BotFailure) || !existsSync(join(out, JOURNAL_FILE))) throw error;
      throw new BotFailure(
        `${error.message}\nThe journal is kept in ${out}. See it with: tbsp-sim replay ${out} --events`,
      );
    })
    .finally(() => progress.end());
  warnOfUnread(unread);
  const report = reportOf(heading, job, findings, options);
  writeReport(out, report, job);
  process.stdout.write(
    options.json ? asJson(report) : `${summarise(report)}\n\nThe report is ${join(out, "report.html")}\n`,
  );
  return report.checks.every(({ passed }) => passed);
}

async function sweep(job: Job, heading: Heading, options: SimulateFlags): Promise<Sweep> {
  const { seeds: count = 10, shard = { index: 1, count: 1 }, workers = availableParallelism(), against } = options;
  const bots = against === undefined ? [job.bot] : [job.bot, { file: against }];
  const seeds = Array.from({ length: count }, (_, index) => job.seed + index).filter(
    (_, index) => index % shard.count === shard.index - 1,
  );
  if (seeds.length === 0)
    throw new InputError(
      `--shard ${shard.index}/${shard.count} gets none of the ${count} seeds. Give more --seeds, or fewer shards`,
    );
  const points = pointsOf(options.param);
  if (points.length > 1 && count < 2)
    throw new InputError("A grid needs at least 2 --seeds, so that it is ranked on some and confirmed on others");
  const fingerprint = fingerprintOf(job, bots, options);
  const waiting = new Denque(seeds.flatMap((seed) => points.map((params) => ({ seed, params }))));
  const progress = new Progress(waiting.length * bots.length * job.days, "days");
  const runs: Results["runs"] = [];
  const stopping = new AbortController();
  let neverRead = Object.keys(options.param ?? {});
  const work = async (): Promise<void> => {
    for (let next = waiting.shift(); next !== undefined; next = waiting.shift()) {
      const { seed, params } = next;
      const scores = [];
      for (const bot of bots) {
        const { findings, unread } = await runJob(
          { ...job, seed, params, bot },
          (days) => progress.advance(days),
          stopping.signal,
        ).catch((error: unknown) => {
          if (!(error instanceof BotFailure)) throw error;
          const which = `${nameOf(bot)} ${describeParams(params)}`.trim();
          throw new BotFailure(
            `${error.message}\nThat was ${which}. Run it alone with --seed ${seed} to get the journal`,
          );
        });
        neverRead = neverRead.filter((name) => unread.includes(name));
        scores.push(scoreOf(findings));
      }
      const [bot, other] = scores;
      if (bot !== undefined)
        runs.push({ seed, params: options.param && params, bot, against: other, checks: check(bot, options) });
    }
  };
  await Promise.all(Array.from({ length: workers }, work)).finally(() => {
    stopping.abort();
    progress.end();
  });
  warnOfUnread(neverRead);
  const { bot, ...rest } = heading;
  return sweepOf({
    bot,
    against: against && basename(against),
    ...rest,
    seeds: { first: job.seed, count },
    params: options.param,
    rankBy: points.length > 1 ? options.rankBy : undefined,
    fingerprint,
    runs,
  });
}

/** A threshold that is given to a merge takes the place of the shards' own. */
function withChecks(merged: Sweep, thresholds: Thresholds): Sweep {
  const runs = merged.runs.map((run) => {
    const byName = new Map([...run.checks, ...check(run.bot, thresholds)].map((one) => [one.name, one]));
    return { ...run, checks: [...byName.values()] };
  });
  return { ...merged, runs };
}

function publishSweep(found: Sweep, { out, json }: SimulateFlags): boolean {
  writeOutput(join(out, SWEEP_FILE), asJson(found));
  writeOutput(join(out, "sweep.html"), sweepPage(found));
  process.stdout.write(json ? asJson(found) : `${summariseSweep(found)}\n\nThe report is ${join(out, "sweep.html")}\n`);
  return judgedRuns(found).every(({ checks }) => checks.every(({ passed }) => passed));
}

function warnOfUnread(names: readonly string[]): void {
  for (const name of names) console.error(`warning: The bot never read --param ${name}`);
}

function fingerprintOf(
  { market, preset, prices }: Job,
  bots: readonly BotSource[],
  { minDuty, maxLoss, maxRejections }: Thresholds,
): string {
  const code = bots.map((bot) => ("file" in bot ? readText(bot.file) : bot.command));
  const inputs = [writeMarket(market), { ...preset, prices }, code, minDuty, String(maxLoss), maxRejections];
  return createHash("sha256").update(JSON.stringify(inputs)).digest("hex").slice(0, 16);
}

function nameOf(bot: BotSource): string {
  return "file" in bot ? bot.file : bot.command;
}
