import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { FixLoad } from "./fix-load.ts";
import { launch } from "./launch.ts";
import { Load, seededRandom } from "./load.ts";
import { DS1033 } from "./market.ts";

/** Each restart replays the whole journal, so a long run starts new ones. */
const ROUNDS_PER_JOURNAL = 10;
const MOST_ANSWERS = 1000;
const PATIENCE_MS = 120_000;
const FIX_ADDRESS = /fix:\/\/\S+/;

/** The command line of a venue for a `Load`, which keeps its journal in this folder. */
export function venueIn(folder) {
  const market = join(folder, "market.json");
  writeFileSync(
    market,
    JSON.stringify({ instruments: [DS1033, { ...DS1033, code: FixLoad.BOND, isin: "PL00TESTFIX1" }] }),
  );
  const flags = ["--port", "0", "--no-bots", "--quiet", "--log-level", "silent"];
  return [process.execPath, "dist/cli.js", "serve", ...flags, "--market", market, "--data", folder];
}

/** Kills a loaded venue so many times, and checks it after each. The seed fixes the choices, but not the races. */
export async function killRounds(rounds, seed, onProgress = () => {}) {
  const random = seededRandom(seed);
  const totals = { kills: 0, killsWhileStarting: 0, sent: 0, answered: 0, fixOrders: 0, tornRecords: 0 };
  while (totals.kills < rounds) {
    const folder = mkdtempSync(join(tmpdir(), "tbsp-sim-"));
    try {
      await killOneJournal(venueIn(folder), Math.min(ROUNDS_PER_JOURNAL, rounds - totals.kills), random, totals);
    } catch (error) {
      throw new Error(`It failed after kill ${totals.kills} of seed ${seed}. See ${folder}`, { cause: error });
    }
    rmSync(folder, { recursive: true });
    onProgress(totals);
  }
  return totals;
}

async function killOneJournal(command, rounds, random, totals) {
  const [load, fix] = [new Load(random), new FixLoad(random)];
  for (let round = 0; round <= rounds; round++) {
    const began = Date.now();
    const venue = launch([...command, "--fix-port", "0", "--transport", round % 2 ? "ws" : "auto"]);
    const watchdog = setTimeout(venue.kill, PATIENCE_MS);
    let startMs;
    try {
      await venue.prints(FIX_ADDRESS);
      startMs = Date.now() - began;
      await fix.resume(FIX_ADDRESS.exec(venue.stdout)[0]);
      await load.resume(venue.url);
      fix.checkTrades(load.connections[0].events);
      if (round < rounds) {
        const fatal = load.answered + random(1, MOST_ANSWERS);
        // The pause moves the kill off the moment when the venue has just answered.
        await Promise.all([
          load.trade(() => load.answered === fatal && setTimeout(venue.kill, random(0, 10))),
          fix.trade(),
        ]);
        assert.ok(load.answered >= fatal, `The venue stopped by itself: ${venue.stderr}`);
        totals.kills++;
      }
    } finally {
      clearTimeout(watchdog);
      await venue.kill();
    }
    const warnings = venue.stderr.replace(/^.* MB of the journal\n/gm, "");
    assert.match(warnings, /^(warning: .* the last record was cut short.*\n)?$/);
    if (warnings !== "") totals.tornRecords++;
    if (round < rounds && round % 3 === 1) {
      // Recovery comes late in the start, after the modules have loaded.
      const starting = launch(command);
      await sleep(random(startMs >> 1, startMs));
      await starting.kill();
      totals.killsWhileStarting++;
    }
  }
  totals.sent += load.sent.length;
  totals.answered += load.answered;
  totals.fixOrders += fix.sent;
}
