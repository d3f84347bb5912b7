// Holds the values of generated swaps to QuantLib's. With --fixtures it writes some of QuantLib's figures for `npm test`.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { DATES, ourValues, swapCase, worstDifference } from "./swap-cases.ts";

const TOLERANCE_PER_MILLION = 0.01;

const writesFixtures = process.argv.includes("--fixtures");
const cases = DATES.slice(0, writesFixtures ? 2 : undefined).flatMap((date) =>
  ["PLN", "EUR"].map((currency) => swapCase(date, currency, writesFixtures ? 8 : 40)),
);
const theirs = JSON.parse(
  execFileSync("/usr/bin/python3", ["test/quantlib/swaps.py"], { input: JSON.stringify(cases), encoding: "utf8" }),
);
if (writesFixtures) {
  const lines = cases.map((one, at) => JSON.stringify({ ...one, values: theirs[at] }));
  writeFileSync("test/fixtures/quantlib-swaps.jsonl", `${lines.join("\n")}\n`);
}
for (const [at, one] of cases.entries()) {
  const worst = worstDifference(one, await ourValues(one), theirs[at]);
  console.log(
    `${one.date} ${one.currency}: ${one.trades.length} trades differ by at most ${worst.toFixed(4)} a million`,
  );
  assert(worst <= TOLERANCE_PER_MILLION, `That is over ${TOLERANCE_PER_MILLION}`);
}
