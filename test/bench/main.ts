import assert from "node:assert/strict";
import { cpus } from "node:os";
import { runOurs, runTheirs } from "./books.ts";
import { timeSettlement } from "./settlement.ts";
import { mixedWorkload } from "./workload.ts";

const OPERATIONS = 1_000_000;
const ROUNDS = 5;
const TARGET_RATIO = 10;
const SETTLEMENT_RATIO = 12;

function time(run, operations) {
  const start = performance.now();
  const result = run(operations);
  return { ...result, perSecond: (operations.length / (performance.now() - start)) * 1000 };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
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
for (let round = 0; round < 3; round++) smallDays.push(await timeSettlement(10_000));
const [smallMs, largeMs] = [median(smallDays), await timeSettlement(100_000)];
console.log(
  `\nA day of 10,000 trades, made and settled: ${smallMs.toFixed(0)} ms. Of 100,000: ${largeMs.toFixed(0)} ms`,
);
console.log(`Ratio: ${(largeMs / smallMs).toFixed(1)}× (target: at most ${SETTLEMENT_RATIO}×)`);
process.exitCode = ratio >= TARGET_RATIO && largeMs / smallMs <= SETTLEMENT_RATIO ? 0 : 1;
