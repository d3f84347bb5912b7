import { isDeepStrictEqual } from "node:util";
import { type Chart, lineChart } from "../../output/chart.ts";
import { html, type Html, page, table, verdict } from "../../output/html.ts";
import { columns, figure } from "../../output/terminal.ts";
import { describeParams } from "../params.ts";
import type { Score } from "../report.ts";
import type { Estimate } from "../statistics.ts";
import { firstToConfirm, judgedRuns, type Metric, METRICS, type Place, type Sweep } from "../sweep.ts";
import { describeRun } from "./summary.ts";

const MAX_PLACES_PRINTED = 20;
const FIRST_PLACE = "The first place, on the seeds that confirm";

const NAMES: Readonly<Record<Metric, string>> = {
  profit: "Profit, $",
  risk: "Risk, $ a day",
  profitToRisk: "A day's profit over its risk",
  dutyPercent: "Duty met, % of benchmark days",
  trades: "Trades",
  markout30s: "30 s markout, $ a million",
  markout5min: "5 min markout, $ a million",
  rejections: "Rejections",
  alerts: "Alerts",
};

/** A `$` in a name stands for the currency. */
function nameOf(metric: Metric, { currency }: Sweep): string {
  return NAMES[metric].replace("$", currency);
}

function placesOf(metric: Metric): number {
  return metric === "profitToRisk" ? 2 : 1;
}

function describe({ mean, low, high }: Estimate, metric: Metric): string {
  const shown = (value: number | null): string => figure(value, placesOf(metric));
  return shown(mean) + (low === null ? "" : ` (${shown(low)} to ${shown(high)})`);
}

function isClear({ low, high }: Estimate): string {
  return low !== null && high !== null && (low > 0 || high < 0) ? "yes" : "no";
}

function rankingRowsOf(sweep: Sweep): string[][] {
  const { ranking = [], rankBy = "profit" } = sweep;

  const rows = ranking.map(({ params, ranked, confirmed, difference }, index) => [
    `${index + 1}. ${describeParams(params)}`,
    figure(ranked.mean, placesOf(rankBy)),
    describe(confirmed, rankBy),
    ...(index === 0 ? ["", ""] : [describe(difference, rankBy), isClear(difference)]),
  ]);
  return [[nameOf(rankBy, sweep), "Ranked", "Confirmed (95 % interval)", "Less the first", "Clear?"], ...rows];
}

function describeGrid(sweep: Sweep): string {
  const [{ first, count }, middle] = [sweep.seeds, firstToConfirm(sweep)];
  return `Ranked on seeds ${first} to ${middle - 1}, and confirmed on seeds ${middle} to ${first + count - 1}`;
}

function rowsOf(sweep: Sweep): string[][] {
  const { bot: name, against, summary, ranking, runs } = sweep;

  const bot = `${name} ${describeParams(ranking?.[0]?.params ?? runs[0]?.params)}`.trim();
  const rows = (Object.keys(METRICS) as Metric[]).map((metric) => {
    const { bot: own, against: other, difference } = summary[metric];
    if (other === undefined || difference === undefined) return [nameOf(metric, sweep), describe(own, metric)];
    const means = [own, other].map(({ mean }) => figure(mean, placesOf(metric)));
    return [nameOf(metric, sweep), ...means, describe(difference, metric), isClear(difference)];
  });
  return [["Mean (95 % interval)", bot, ...(against === undefined ? [] : [against, "Difference", "Clear?"])], ...rows];
}

function describeSweep(sweep: Sweep): string {
  const { runs, seeds } = sweep;
  return `${describeRun(sweep)}, ${new Set(runs.map(({ seed }) => seed)).size} of the ${seeds.count} seeds from ${seeds.first}`;
}

function failuresOf(sweep: Sweep): string[] {
  return judgedRuns(sweep).flatMap(({ seed, checks }) =>
    checks.flatMap(({ passed, message }) => (passed ? [] : `Seed ${seed}: ${message}`)),
  );
}

export function summariseSweep(sweep: Sweep): string {
  const ranking = sweep.ranking && [
    describeGrid(sweep),
    "",
    ...columns(rankingRowsOf(sweep).slice(0, MAX_PLACES_PRINTED + 1)),
    "",
    FIRST_PLACE,
  ];
  const failures = failuresOf(sweep).map((line) => `  FAIL  ${line}`);
  return [describeSweep(sweep), ...(ranking ?? []), "", ...columns(rowsOf(sweep)), ...failures].join("\n");
}

export function sweepPage(sweep: Sweep): string {
  const { bot, against, days } = sweep;
  const runs = judgedRuns(sweep);
  const title = against === undefined ? bot : `${bot} against ${against}`;
  const marks = someMarks(runs.map(({ seed }) => String(seed)));
  const charts = (["profit", "markout30s"] as const).map((metric) => {
    const of: (score: Score, days: number) => number | null = METRICS[metric];
    const lines = [{ name: bot, values: runs.map((run) => of(run.bot, days) ?? 0) }];
    if (against !== undefined)
      lines.push({ name: against, values: runs.map((run) => (run.against && of(run.against, days)) ?? 0) });
    return lineChart({ title: `${nameOf(metric, sweep)}, by seed`, lines, marks, dots: true });
  });
  return page(title, [
    html`<h1>${title}</h1><p class="note">${describeSweep(sweep)}. From tbsp-sim, an unofficial simulator.</p>`,
    sweep.ranking && gridSection(sweep, sweep.ranking),
    tableOf(rowsOf(sweep)),
    failuresOf(sweep).map((line) => html`<p>${verdict(false, line)}</p>`),
    html`<div class="pair">${charts}</div>`,
  ]);
}

/** Each parameter's plot holds the others at the first place's values. */
function gridSection(sweep: Sweep, ranking: readonly Place[]): Html {
  const { params = {}, rankBy = "profit" } = sweep;
  const varied = Object.entries(params).filter(([, values]) => values.length > 1);
  const charts = varied.map(([name, values]) => {
    const places = values.map((value) =>
      ranking.find((one) => isDeepStrictEqual(one.params, { ...ranking[0]?.params, [name]: value })),
    );
    const lines = (["ranked", "confirmed"] as const).map((half) => ({
      name: half,
      values: places.map((one) => one?.[half].mean ?? 0),
      ranges: places.map(
        (one) => [one?.[half].low ?? one?.[half].mean ?? 0, one?.[half].high ?? one?.[half].mean ?? 0] as const,
      ),
    }));
    return lineChart({ title: `${nameOf(rankBy, sweep)}, by ${name}`, lines, marks: someMarks(values.map(String)) });
  });
  return html`<h2>The grid</h2><p class="note">${describeGrid(sweep)}. Each plot changes one parameter of the first place, and shades the 95 % intervals.</p>
<div class="pair">${charts}</div>${tableOf(rankingRowsOf(sweep))}<h2>${FIRST_PLACE}</h2>`;
}

function tableOf([[first = "", ...headings] = [], ...rows]: string[][]): Html {
  return table([`<${first}`, ...headings], rows);
}

function someMarks(labels: readonly string[]): Chart["marks"] {
  return [...labels.entries()].filter(([index]) => index % Math.ceil(labels.length / 12) === 0);
}
