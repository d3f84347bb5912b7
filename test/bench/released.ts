// Our command line against the first release's, each in a process of its own and timed from its start.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median, timed } from "./measure.ts";

export const RELEASE = "8adb738";
const ROUNDS = 3;

/** Inside the clone, so that it finds our dependencies. */
function buildRelease() {
  const folder = join("build", RELEASE);
  const cli = join(folder, "dist/cli.js");
  if (existsSync(cli)) return cli;
  mkdirSync(folder, { recursive: true });
  execFileSync("tar", ["-x", "-C", folder], {
    input: execFileSync("git", ["archive", RELEASE], { maxBuffer: 2 ** 28 }),
  });
  compile(join(folder, "tsconfig.build.json"));
  return cli;
}

function compile(project) {
  execFileSync(process.execPath, [
    createRequire(import.meta.url).resolve("typescript/bin/tsc"),
    "-p",
    project,
    "--noCheck",
  ]);
}

function run(cli, ...args) {
  return execFileSync(process.execPath, [cli, ...args], { encoding: "utf8", stdio: "pipe" });
}

async function timeRestart(cli, data) {
  let child;
  const { result, seconds } = await timed(() => {
    const args = [cli, ..."serve --port 0 --no-bots --clock manual --log-level warn --data".split(" "), data];
    child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "ignore"] });
    return Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  });
  assert.match(String(result), /ws:/, "The venue did not start");
  child.kill();
  await once(child, "exit");
  return seconds;
}

/** Simulates a default day, replays its journal, and restarts a venue from it. */
async function measure(cli) {
  const out = mkdtempSync(join(tmpdir(), "tbsp-sim-"));
  try {
    const simulate = (await timed(() => run(cli, "simulate", "--out", out))).seconds;
    const { commands } = JSON.parse(readFileSync(join(out, "report.json"), "utf8")).market;
    const bytes = statSync(join(out, "journal.jsonl")).size;
    const replay = await timed(() => run(cli, "replay", out));
    assert.match(replay.result, /Every checkpoint matches/);
    return { commands, bytes, simulate, replay: replay.seconds, restart: await timeRestart(cli, out) };
  } finally {
    rmSync(out, { recursive: true });
  }
}

/** The medians of some rounds, in each of which both run. */
export async function compareWithRelease() {
  compile("tsconfig.build.json");
  const [release, rounds] = [buildRelease(), []];
  for (let round = 0; round < ROUNDS; round++)
    rounds.push({ ours: await measure("dist/cli.js"), theirs: await measure(release) });
  const medians = (side) =>
    Object.fromEntries(
      Object.keys(rounds[0][side]).map((key) => [key, median(rounds.map((round) => round[side][key]))]),
    );
  return { ours: medians("ours"), theirs: medians("theirs") };
}
