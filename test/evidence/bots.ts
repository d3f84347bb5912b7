import { availableParallelism } from "node:os";
import { figure } from "../../scenarios/output/terminal.ts";
import { runJob } from "../../scenarios/simulation/job.ts";
import { planRun } from "../../scenarios/simulation/plan.ts";
import { loadPreset } from "../../scenarios/simulation/preset-file.ts";
import { estimate, estimateDifference } from "../../scenarios/simulation/statistics.ts";
import { loadMarket } from "../../venue/formats/files/market-file.ts";
import { TRICKS } from "./tricks.ts";

const SIMPLE = "examples/market-maker.ts";
const HEDGED = "examples/hedged-market-maker.ts";
/** Carry needs nights to earn in, and the widest quote is filled about once a week. */
const LONGER_TRICKS = [
  [/^(holds|sells short)/, 3],
  [/^quotes as wide/, 6],
];

const show = ({ mean, low, high }, places = 0) =>
  `${figure(mean, places)} (${figure(low, places)} to ${figure(high, places)})`;
const dailyProfit = ({ profit, days }) => Number(profit.total) / days;
/** What its fills were worth five minutes later, which leaves out most of its luck. */
const dailyEdge = ({ fills, days }) =>
  fills.reduce((sum, { markouts, size }) => sum + markouts["5min"] * size, 0) / 1e6 / days;
const profitToRisk = (run) => dailyProfit(run) / (run.risk || Infinity);

async function runSeeds(file, params, { seeds, days, preset }) {
  const plan = planRun({
    preset: loadPreset(preset),
    days,
    seed: 1,
    timeoutMs: 60_000,
    market: (firstDay) => loadMarket(undefined, firstDay),
  });
  const [runs, waiting] = [[], Array.from({ length: seeds }, (_, index) => index)];
  const work = async () => {
    for (let index = waiting.shift(); index !== undefined; index = waiting.shift())
      runs[index] = {
        days,
        ...(await runJob({ ...plan, seed: index + 1, params, bot: { file } }, () => undefined)).findings,
      };
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return runs;
}

/** Weighted by size, over all seeds. */
function markout(runs, horizon, isWanted = () => true) {
  const fills = runs.flatMap((run) => run.fills).filter(isWanted);
  return (
    fills.reduce((sum, fill) => sum + fill.markouts[horizon] * fill.size, 0) /
    fills.reduce((sum, { size }) => sum + size, 0)
  );
}

function beats(claim, of, better, worse, places) {
  const difference = estimateDifference(better.map(of), worse.map(of));
  return [claim, show(difference, places), difference.low > 0];
}

/** Whether the market ranks the examples as it should. Returns a table, and the claims with their verdicts. */
export async function compareBots(options) {
  const bots = {
    "Simple, every second": await runSeeds(SIMPLE, {}, options),
    "Simple, every minute": await runSeeds(SIMPLE, { refreshMs: 60_000 }, options),
    "Simple, every 30 minutes": await runSeeds(SIMPLE, { refreshMs: 1_800_000 }, options),
    "Hedged, every second": await runSeeds(HEDGED, {}, options),
  };
  const [fast, slow, slowest, hedged] = Object.values(bots);
  const isPassive = ({ role }) => role === "maker";
  const rows = Object.entries(bots).map(([name, runs]) => [
    name,
    show(estimate(runs.map(dailyProfit))),
    figure(estimate(runs.map(({ risk }) => risk)).mean),
    figure(estimate(runs.map(({ markouts, days }) => markouts[0].volume / days / 1e6)).mean),
    ["0s", "5min"].map((horizon) => figure(markout(runs, horizon, isPassive))).join(" → "),
  ]);

  const stale = estimate(slowest.map((run) => markout([run], "5min")));
  const kept = (name, runs) => {
    const share = markout(runs, "5min", isPassive) / markout(runs, "0s", isPassive);
    const excess = estimate(
      runs.map((run) => markout([run], "5min", isPassive) - 0.6 * markout([run], "0s", isPassive)),
    );
    return [
      `The ${name} bot's passive fills keep under 60 % of their edge for five minutes`,
      `${figure(100 * share)} %`,
      excess.high < 0,
    ];
  };
  const claims = [
    beats("Every second earns more than every minute, PLN a day", dailyProfit, fast, slow),
    beats("Every minute earns more than every 30 minutes, PLN a day", dailyProfit, slow, slowest),
    ["At 30 minutes the 5-minute markout is negative, PLN a million", show(stale), stale.high < 0],

    kept("simple", fast),
    kept("hedged", hedged),
  ];
  return {
    table: [
      ["Bot", "Profit, PLN a day", "Risk, PLN a day", "Traded, millions a day", "Passive markout, at once → 5 min"],
      ...rows,
    ],
    claims,
  };
}

/** Whether hedging pays. Luck in a day's profit is several times the gain, so this takes the most days. */
export async function compareForRisk(options) {
  const [simple, hedged] = [await runSeeds(SIMPLE, {}, options), await runSeeds(HEDGED, {}, options)];
  const edgeToRisk = (run) => (dailyEdge(run) + Number(run.profit.fees) / run.days) / (run.risk || Infinity);
  const row = (name, runs) => [name, ...[profitToRisk, edgeToRisk].map((of) => show(estimate(runs.map(of)), 2))];
  return {
    table: [
      ["Bot", "Profit for its risk", "Edge after fees, for its risk"],
      row("Simple", simple),
      row("Hedged", hedged),
    ],
    claims: [
      beats("The hedged bot has more profit for its risk", profitToRisk, hedged, simple, 2),
      beats("The hedged bot has more edge for its risk", edgeToRisk, hedged, simple, 2),
    ],
  };
}

/** A trick is riskless if it earns on the whole, and loses on fewer than a tenth of the seeds. */
export async function tryTricks(options, only = "") {
  const table = [["A bot that", "Profit, PLN a day", "Edge", "Risk", "Seeds with a loss", "Fills a day"]];
  const claims = [];
  for (const trick of Object.keys(TRICKS).filter((name) => name.includes(only))) {
    const days = options.days * (LONGER_TRICKS.find(([name]) => name.test(trick))?.[1] ?? 1);
    const runs = await runSeeds("test/evidence/tricks.ts", { trick }, { ...options, days });
    const mean = (of) => estimate(runs.map(of)).mean;
    const [profit, losses] = [estimate(runs.map(dailyProfit)), runs.filter((run) => dailyProfit(run) < 0).length];
    table.push([
      trick,
      show(profit),
      figure(mean(dailyEdge)),
      figure(mean(({ risk }) => risk)),
      `${losses} of ${runs.length}`,
      figure(
        mean(({ fills }) => fills.length / days),
        1,
      ),
    ]);
    if (profit.mean > 0 && losses < runs.length / 10) claims.push([`A bot that ${trick} bears risk`, "", false]);
    console.error(table.at(-1).join("  "));
  }
  return { table, claims };
}
