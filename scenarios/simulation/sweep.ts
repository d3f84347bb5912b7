import { statSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import type { Params } from "../../clients/sdk/bot.ts";
import { withPlaces } from "../../venue/formats/files/source.ts";
import { readYaml } from "../../venue/formats/files/yaml.ts";
import { money } from "../../venue/protocol/wire.ts";
import { InputError, listSome } from "../../venue/reference/input-error.ts";
import { decode, integer } from "../../venue/reference/schema.ts";
import { gridSchema, paramsSchema, pointsOf } from "./params.ts";
import type { Score } from "./report.ts";
import { type Estimate, estimate, estimateDifference } from "./statistics.ts";

export const SWEEP_FILE = "sweep.json";
export const MAX_SEEDS = 10_000;

export const METRICS = {
  profit: (score: Score) => Number(score.profit.total),
  risk: (score: Score) => score.risk ?? null,
  profitToRisk: ({ profit, risk }: Score, days: number) =>
    risk === undefined ? null : Number(profit.total) / days / (risk || Infinity),
  dutyPercent: (score: Score) => score.dutyPercent,
  trades: (score: Score) => score.trades,
  markout30s: (score: Score) => score.markout30s,
  markout5min: (score: Score) => score.markout5min ?? null,
  rejections: (score: Score) => score.rejections,
  alerts: (score: Score) => score.alerts,
};
export type Metric = keyof typeof METRICS;

export const RANKINGS = ["profit", "profitToRisk"] as const;
export type Ranking = (typeof RANKINGS)[number];

const score = z.object({
  dutyPercent: z.number().nullable(),
  commands: z.int().optional(),
  profit: z.object({
    spread: money,
    inventory: money,
    carry: money,
    fees: money,
    total: money,
    funding: money.optional(),
  }),
  risk: z.number().optional(),
  trades: z.int(),
  markout30s: z.number().nullable(),
  markout5min: z.number().nullable().optional(),
  rejections: z.int(),
  alerts: z.int(),
});
const checks = z.array(
  z.object({ name: z.enum(["duty", "loss", "rejections"]), passed: z.boolean(), message: z.string() }),
);

const resultsSchema = z.object({
  bot: z.string(),
  against: z.string().optional(),
  participant: z.string(),
  preset: z.string(),
  firstDay: z.string(),
  days: z.int(),
  currency: z.string().default("PLN"),

  seeds: z.object({ first: z.int(), count: integer(1, MAX_SEEDS) }),
  params: gridSchema.optional(),
  rankBy: z.enum(RANKINGS).optional(),
  /** Of the market, the preset, the thresholds and the bots' files. */
  fingerprint: z.string(),
  runs: z.array(
    z.object({ seed: z.int(), params: paramsSchema.optional(), bot: score, against: score.optional(), checks }),
  ),
});

export type Results = z.output<typeof resultsSchema>;

type Runs = Results["runs"];

/** One combination of a grid's values, by the measure that ranks them. */
export interface Place {
  readonly params: Params;
  /** On the first half of the seeds. */
  readonly ranked: Estimate;
  /** On the other half, which had no say in the order. */
  readonly confirmed: Estimate;
  /** The same, less the first place's, seed by seed. */
  readonly difference: Estimate;
}

export interface Sweep extends Results {
  /** For a grid, of its first place on the seeds that confirm. */
  readonly summary: Readonly<Record<Metric, { bot: Estimate; against?: Estimate; difference?: Estimate }>>;
  /** Best first. */
  readonly ranking?: readonly Place[] | undefined;
}

export function sweepOf(results: Results): Sweep {
  const order = new Map(pointsOf(results.params).map((params, index) => [JSON.stringify(params), index]));
  const indexOf = ({ params = {} }: Runs[number]): number => order.get(JSON.stringify(params)) ?? 0;
  const sorted = { ...results, runs: results.runs.toSorted((a, b) => a.seed - b.seed || indexOf(a) - indexOf(b)) };
  const ranking = results.rankBy && rank(sorted, results.rankBy);
  const runs = judgedRuns({ ...sorted, ranking }).filter(
    ({ seed }) => ranking === undefined || seed >= firstToConfirm(results),
  );
  return { ...sorted, summary: summaryOf(runs, results), ranking };
}

/** Those that the thresholds apply to: in a grid, only the first place's. */
export function judgedRuns({ runs, ranking }: Omit<Sweep, "summary">): Runs {
  return ranking?.[0] === undefined ? runs : runsAt(runs, ranking[0].params);
}

export function firstToConfirm({ seeds }: Results): number {
  return seeds.first + Math.ceil(seeds.count / 2);
}

function runsAt(runs: Runs, point: Params): Runs {
  return runs.filter(({ params }) => isDeepStrictEqual(params, point));
}

/** Two bots meet the same curve and the same takers on a seed, so their difference is taken seed by seed. */
function summaryOf(runs: Runs, { days, against: other }: Results): Sweep["summary"] {
  const summary = Object.entries(METRICS).map(([metric, of]) => {
    const [own, others] = [
      runs.map(({ bot }) => of(bot, days)),
      runs.map(({ against }) => (against ? of(against, days) : null)),
    ];
    const bot = estimate(own.flatMap((one) => one ?? []));
    if (other === undefined) return [metric, { bot }];
    return [
      metric,
      { bot, against: estimate(others.flatMap((one) => one ?? [])), difference: estimateDifference(own, others) },
    ];
  });
  return Object.fromEntries(summary) as Sweep["summary"];
}

function rank(results: Results, by: Ranking): Place[] {
  const valuesOf = (runs: Runs): number[] => runs.map(({ bot }) => METRICS[by](bot, results.days) ?? 0);
  const points = pointsOf(results.params).map((params) => {
    const runs = runsAt(results.runs, params);
    const ranked = estimate(valuesOf(runs.filter(({ seed }) => seed < firstToConfirm(results))));
    return { params, ranked, later: valuesOf(runs.filter(({ seed }) => seed >= firstToConfirm(results))) };
  });
  points.sort((a, b) => (b.ranked.mean ?? 0) - (a.ranked.mean ?? 0));
  return points.map(({ params, ranked, later }) => ({
    params,
    ranked,
    confirmed: estimate(later),
    difference: estimateDifference(later, points[0]?.later ?? []),
  }));
}

/** @throws InputError unless the shards are of one sweep, and have each of its seeds once. */
export function mergeShards(paths: readonly string[]): Sweep {
  const [first, ...others] = paths.map((path) => {
    const source = readYaml(statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, SWEEP_FILE) : path);
    return { file: source.file, results: withPlaces(source, () => decode(resultsSchema, source.value)) };
  });
  if (first === undefined) throw new InputError("Name the shards to merge");
  for (const { file, results } of others) {
    const keys = Object.keys(resultsSchema.shape) as (keyof Results)[];
    const key = keys.find(
      (one) => one !== "runs" && JSON.stringify(results[one]) !== JSON.stringify(first.results[one]),
    );
    const what = key === "fingerprint" ? "market, preset, thresholds or bots' code" : key;
    if (what !== undefined)
      throw new InputError(`${file} and ${first.file} are of different sweeps: they differ in ${what}`);
  }
  const runs = [first, ...others].flatMap(({ results }) => results.runs);
  const { seeds } = first.results;
  const points = pointsOf(first.results.params).length;
  const faults = Array.from({ length: seeds.count }, (_, index) => seeds.first + index).flatMap((seed) => {
    const count = runs.filter((run) => run.seed === seed).length;
    return count === points ? [] : `seed ${seed} is ${count < points ? "missing" : "repeated"}`;
  });
  if (faults.length > 0) throw new InputError(`Give each shard once: ${listSome(faults, ", ")}`);
  return sweepOf({ ...first.results, runs });
}
