import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import marketMaker from "../../examples/market-maker.ts";
import { isinCheckDigit } from "../../venue/reference/identifiers.ts";
import { resolveMarket, writeMarket } from "../../venue/reference/market.ts";
import { parseDay } from "../../venue/reference/time.ts";
import { simulateWith } from "../support/simulation.ts";
import { median } from "./measure.ts";

/** So many copies of each built-in security and participant. Trading opens soon after the pre-market does. */
function enlargedMarket(times) {
  const { instruments, participants } = writeMarket(resolveMarket({}, parseDay("2026-02-10")));
  const copies = (all, copy) =>
    Array.from({ length: times }, (_, round) =>
      all.map((one, index) => (round === 0 ? one : copy(one, round, index))),
    ).flat();
  const isinOf = (body) => body + isinCheckDigit(body);
  return {
    instruments: copies(instruments, (one, round, index) => ({
      ...one,
      code: `${one.code}X${round}`,
      isin: isinOf(`PL00COPY${round}${String(index).padStart(2, "0")}`),
    })),
    participants: copies(
      participants.map(({ code, role }) => ({ code, role })),
      (one, round) => ({ ...one, code: `${one.code}X${round}` }),
    ),
    settings: { cash: { preMarket: "08:58", preliminary: "08:59" } },
  };
}

/** Seconds for a command in the open phase, once some have warmed the code up. */
async function costOfCommand(times) {
  const [warmUp, measured] = [50_000, 150_000];
  let [count, start, seconds] = [0];
  const watch = ({ watchers, streams }) =>
    watchers.add({
      command() {
        if (streams.market.phase("cash") !== "open") return;
        if (++count === warmUp) start = performance.now();
        if (count === warmUp + measured) seconds = (performance.now() - start) / 1000;
      },
    });
  const bot = (own) => {
    marketMaker(own);
    own.every(1000, () => assert.equal(seconds, undefined, "That is enough"));
  };
  const journal = mkdtempSync(join(tmpdir(), "tbsp-sim-"));
  const ending = await simulateWith(bot, { market: enlargedMarket(times), journal, watch }).catch((error) => error);
  rmSync(journal, { recursive: true });
  assert.match(String(ending), /That is enough/);
  return seconds / measured;
}

/** The cost of a simulated command with ten times the securities and the participants, against its usual cost. */
export async function simulationScaling() {
  const ratios = [];
  for (let round = 0; round < 3; round++) ratios.push((await costOfCommand(10)) / (await costOfCommand(1)));
  return median(ratios);
}

/** The most memory that a process of its own holds while it simulates so many days, in megabytes. */
export function peakMemoryOver(days) {
  return Number(execFileSync(process.execPath, [fileURLToPath(import.meta.url), String(days)]));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  await simulateWith(marketMaker, { days: Number(process.argv[2]) });
  process.stdout.write(String(process.resourceUsage().maxRSS / 1024));
}
