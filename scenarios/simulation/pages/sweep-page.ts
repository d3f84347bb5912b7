import { lineChart } from "../../output/chart.ts";
import { html, page, table, verdict } from "../../output/html.ts";
import { columns, figure } from "../../output/terminal.ts";
import type { Estimate } from "../statistics.ts";
import { type Metric, METRICS, type Sweep } from "../sweep.ts";
import { describeRun } from "./summary.ts";

const NAMES: Readonly<Record<Metric, string>> = {
  profit: "Profit, PLN",
  dutyPercent: "Duty met, % of benchmark days",
  trades: "Trades",
  markout30s: "30 s markout, PLN a million",
  rejections: "Rejections",
  alerts: "Alerts",
};

function describe({ mean, low, high }: Estimate): string {
  return figure(mean, 1) + (low === null ? "" : ` (${figure(low, 1)} to ${figure(high, 1)})`);
}

function rowsOf({ bot, against, summary }: Sweep): string[][] {
  const rows = (Object.keys(METRICS) as Metric[]).map((metric) => {
    const { bot: own, against: other, difference } = summary[metric];
    if (other === undefined || difference === undefined) return [NAMES[metric], describe(own)];
    const isClear = difference.low !== null && difference.high !== null && (difference.low > 0 || difference.high < 0);
    return [NAMES[metric], figure(own.mean, 1), figure(other.mean, 1), describe(difference), isClear ? "yes" : "no"];
  });
  return [["Mean (95 % interval)", bot, ...(against === undefined ? [] : [against, "Difference", "Clear?"])], ...rows];
}

function headingOf(sweep: Sweep): string {
  const { runs, seeds } = sweep;
  return `${describeRun(sweep)}, ${runs.length} of the ${seeds.count} seeds from ${seeds.first}`;
}

function failuresOf({ runs }: Sweep): string[] {
  return runs.flatMap(({ seed, checks }) =>
    checks.flatMap(({ passed, message }) => (passed ? [] : `Seed ${seed}: ${message}`)),
  );
}

export function summariseSweep(sweep: Sweep): string {
  return [headingOf(sweep), "", ...columns(rowsOf(sweep)), ...failuresOf(sweep).map((line) => `  FAIL  ${line}`)].join(
    "\n",
  );
}

export function sweepPage(sweep: Sweep): string {
  const { bot, against, runs } = sweep;
  const [[first = "", ...headings] = [], ...rows] = rowsOf(sweep);
  const title = against === undefined ? bot : `${bot} against ${against}`;
  const marks = runs
    .map(({ seed }, index) => [index, String(seed)] as const)
    .filter(([index]) => index % Math.ceil(runs.length / 12) === 0);
  const charts = (["profit", "markout30s"] as const).map((metric) => {
    const lines = [{ name: bot, values: runs.map((run) => METRICS[metric](run.bot) ?? 0) }];
    if (against !== undefined)
      lines.push({ name: against, values: runs.map((run) => (run.against && METRICS[metric](run.against)) ?? 0) });
    return lineChart({ title: `${NAMES[metric]}, by seed`, lines, marks, dots: true });
  });
  return page(title, [
    html`<h1>${title}</h1><p class="note">${headingOf(sweep)}. From tbsp-sim, an unofficial simulator.</p>`,
    table([`<${first}`, ...headings], rows),
    failuresOf(sweep).map((line) => html`<p>${verdict(false, line)}</p>`),
    html`<div class="pair">${charts}</div>`,
  ]);
}
