import assert from "node:assert/strict";
import { cpus } from "node:os";
import { runOurs, runTheirs } from "./books.ts";
import { median } from "./measure.ts";
import { peakMemoryOver, timeSimulation } from "./simulation.ts";
import { timeSettlement } from "./settlement.ts";
import { mixedWorkload } from "./workload.ts";

const OPERATIONS = 1_000_000;
const ROUNDS = 5;
const TARGET_RATIO = 10;
const SETTLEMENT_RATIO = 12;
/** From the pre-market to the close. */
const SESSION_MS = 8.5 * 3_600_000;

function time(run, operations) {
  const start = performance.now();
  const result = run(operations);
  return { ...result, perSecond: (operations.length / (performance.now() - start)) * 1000 };
}

const millions = (perSecond) => `${(perSecond / 1e6).toFixed(2)}M operations/s`;

const operations = mixedWorkload(OPERATIONS);
const rounds = Array.from({ length: ROUNDS }, () => {
  const ours = time(runOurs, operations);
  const theirs = time(runTheirs, operations);
  assert.deepEqual(ours.trades, theirs.trades, "The two books made different trades");
  assert.deepEqual(ours.depth(), theirs.depth(), "The two books ended differently");
  return { ours: ours.perSecond, theirs: theirs.perSecond, trades: ours.trades.length / 3 };
});
const ratio = median(rounds.map(({ ours, theirs }) => ours / theirs));

console.log(`Mixed workload, ${OPERATIONS} operations, median of ${ROUNDS} rounds`);
console.log(`Node ${process.version} on ${cpus()[0]?.model}\n`);
console.log(`tbsp-sim/matching   ${millions(median(rounds.map(({ ours }) => ours)))}`);
console.log(`nodejs-order-book   ${millions(median(rounds.map(({ theirs }) => theirs)))}`);
console.log(`Both made the same ${rounds[0].trades} trades.`);
console.log(`Ratio: ${ratio.toFixed(1)}× (target: at least ${TARGET_RATIO}×)`);

const smallDays = [];
for (let round = 0; round < 5; round++) smallDays.push(await timeSettlement(10_000));
const [smallMs, largeMs] = [median(smallDays), await timeSettlement(100_000)];
console.log(
  `\nA day of 10,000 trades, made and settled: ${smallMs.toFixed(0)} ms. Of 100,000: ${largeMs.toFixed(0)} ms`,
);
console.log(`Ratio: ${(largeMs / smallMs).toFixed(1)}× (target: at most ${SETTLEMENT_RATIO}×)`);

const { commands, plainMs, journaledMs, bareMs } = await timeSimulation();
const pace = (ms) =>
  `${((commands / ms) * 1000).toFixed(0)} commands/s, ${(SESSION_MS / ms).toFixed(0)} times real time`;
const [shortMb, longMb] = [peakMemoryOver(2), peakMemoryOver(20)];
console.log(`\nA simulated day of ${commands} commands: ${pace(plainMs)}`);
console.log(`With a journal: ${pace(journaledMs)}\nThe same commands on a bare venue: ${pace(bareMs)}`);
console.log(`Ratio: ${(bareMs / plainMs).toFixed(2)} (target: at least 0.25)`);
console.log(
  `Peak memory: ${shortMb.toFixed(0)} MB over 2 days, ${longMb.toFixed(0)} MB over 20 (target: at most twice)`,
);

const met = [
  ratio >= TARGET_RATIO,
  largeMs / smallMs <= SETTLEMENT_RATIO,
  bareMs / plainMs >= 0.25,
  longMb <= 2 * shortMb,
];
process.exitCode = met.every(Boolean) ? 0 : 1;
