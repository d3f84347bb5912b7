import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runCli, startCli } from "../../support/cli.ts";
import { folderWith, jsonLines } from "../../support/files.ts";
import { ONE_BOND } from "../../support/market.ts";
import { connectClient } from "../../support/venue.ts";

const EXAMPLE = "examples/market-maker.ts";

/** Two hours of one bond, so that a run takes a moment. */
function workshop(files = {}) {
  const settings = { cash: { close: "11:00", dutySeconds: 3600 }, mid: { close: "11:00" }, repo: { close: "11:00" } };
  const path = folderWith({ "market.json": JSON.stringify({ ...ONE_BOND, settings }), ...files });
  const simulate = (out, args, env = {}) =>
    runCli(["simulate", "--market", path("market.json"), "--out", path(out), ...args], env);
  return { path, simulate, read: (name) => readFileSync(path(name), "utf8") };
}

test("simulate shows progress within a day, and replay and a restart show theirs on a long journal", async () => {
  const out = folderWith()();
  const steps = (text, unit) =>
    [...text.matchAll(new RegExp(`([\\d.]+)/[\\d.]+ ${unit}`, "g"))].map(([, done]) => Number(done));
  expect(steps(runCli(["simulate", "--out", out]).stderr, "days")).toEqual([
    0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1,
  ]);
  expect(steps(runCli(["replay", out]).stderr, "MB of the journal")).toHaveLength(10);
  const venue = await startCli(["serve", "--port", "0", "--no-bots", "--clock", "manual", "--data", out]);
  await expect.poll(() => steps(venue.stderr, "MB of the journal")).toHaveLength(10);
}, 120_000);

test("the same seed gives the same journal and report, in any time zone, in process or over the wire", () => {
  const { simulate, read, path } = workshop();
  const flags = ["--seed", "7", "--days", "2", "--preset", "outage"];
  expect(simulate("a", flags, { TZ: "Asia/Tokyo" }).status).toBe(0);
  const { stdout } = simulate("b", [...flags, "--json"], { TZ: "America/Lima" });
  expect(simulate("c", [...flags, "--exec", `"${process.execPath}" dist/cli.js bot ${EXAMPLE}`]).status).toBe(0);
  expect([stdout, read("b/report.json")]).toEqual([read("a/report.json"), read("a/report.json")]);
  expect({ ...JSON.parse(read("c/report.json")), bot: "" }).toEqual({ ...JSON.parse(stdout), bot: "" });
  const inputs = (out) =>
    jsonLines(runCli(["replay", path(out), "--records"]).stdout).filter(({ type }) => type !== "clock");
  expect(inputs("b")).toEqual(inputs("a"));
  expect(inputs("c")).toEqual(inputs("a"));
  expect(runCli(["replay", path("c")]).stdout).toContain("Every checkpoint matches");
}, 120_000);

test("the tutorial's bot runs, and thresholds set the exit status", () => {
  const [, code] = /```ts\n([^]*?)```/.exec(readFileSync("docs/guides/simulating.md", "utf8"));
  const { simulate, path, read } = workshop({
    "<b>&.ts": code,
    "idle.mjs": "export default () => console.log('hello');",
  });
  const good = simulate("out", ["--bot", path("<b>&.ts"), "--min-duty", "100", "--max-loss", "1m"]);
  expect(good).toMatchObject({ status: 0, stdout: expect.stringContaining("met on 1 of 1 benchmark days") });
  expect(read("out/report.html")).toContain("<h1>&#60;b&#62;&#38;.ts</h1>");
  expect(read("out/report.html")).not.toMatch(/<script|src=|href=/);
  const idle = simulate("out", ["--bot", path("idle.mjs"), "--min-duty", "100", "--max-rejections", "0", "--json"]);
  expect([idle.status, JSON.parse(idle.stdout).checks.map(({ passed }) => passed)]).toEqual([1, [false, true]]);
  expect(idle.stderr).toContain("hello");
});

test.each([
  [
    "throws",
    "bot.every(60_000, () => { throw new Error('No price'); })",
    /At 2026-02-10T08:30.*threw Error: No price\n.*bot\.ts:1/,
  ],
  ["rejects", "bot.every(60_000, () => void Promise.reject(new Error('Late')))", /threw Error: Late/],
  ["hangs", "bot.every(60_000, () => { for (;;); })", /At 2026-02-10T08:30.*hung.* within 2 seconds/],
  ["leaves", "bot.every(60_000, () => bot.close())", /connection ended/],
])("a bot that %s ends the run with a clear message, and the journal is kept", (_, body, message) => {
  const { simulate, path } = workshop({ "bot.ts": `export default (bot: object) => ${body};` });
  const { status, stderr } = simulate("out", ["--bot", path("bot.ts"), "--timeout", "2"]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  expect(stderr).toContain("The journal is kept");
  expect(runCli(["replay", path("out")])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/to 2026-02-10T(08:3|09|10)/),
  });
});

test.each([
  [["--exec", "exit 3"], 1, /process ended with status 3/],
  [["--exec", "sleep 60", "--timeout", "1"], 1, /did not log in within 1 seconds/],
  [["--bot", "missing.ts"], 2, /missing\.ts: there is no such file/],
  [["--bot", "package.json"], 2, /must export a function/],
  [["--preset", "volatil"], 2, /did you mean "volatile"/],
  [["--participant", "MM9"], 2, /"MM9" is not in the market/],
  [["--shard", "3/2"], 2, /like 2\/5/],
])("%j is refused", (flags, status, message) => {
  expect(workshop().simulate("out", flags)).toMatchObject({ status, stderr: expect.stringMatching(message) });
});

test("faulty presets and prices are named by their lines", () => {
  const { simulate, path } = workshop({
    "p.yaml": "base: thin\ncurve: { levl: 3 }",
    "p.csv": "time,instrument,price\n10:00,DS1034,100",
  });
  expect(simulate("out", ["--preset", path("p.yaml")]).stderr).toMatch(
    /p\.yaml:2:\d+: curve\.levl: unknown key; did you mean "level"/,
  );
  expect(simulate("out", ["--prices", path("p.csv")]).stderr).toMatch(/p\.csv:2: .*did you mean "DS1033"/);
});

test("a sweep is the same on any number of workers, and in shards, and compares two bots seed by seed", () => {
  const { simulate, path, read } = workshop({ "idle.js": "export default () => {};" });
  const sweep = (out, ...flags) => simulate(out, ["--seeds", "3", "--against", path("idle.js"), ...flags]);
  expect(sweep("one", "--workers", "1").stdout).toMatch(/Duty met.* 100\.0 +0\.0 +100\.0 \(100\.0 to 100\.0\) +yes/);
  for (const shard of [1, 2]) expect(sweep(`s${shard}`, "--shard", `${shard}/2`, "--workers", "2").status).toBe(0);
  expect(simulate("all", ["--merge", path("s2"), path("s1")]).status).toBe(0);
  expect(read("all/sweep.json")).toBe(read("one/sweep.json"));
  expect(simulate("all", ["--merge", path("s1")])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("seed 2 is missing"),
  });
}, 120_000);

test.each(["lockstep", "real"])("the example runs unchanged against serve, on the %s clock", async (clock) => {
  const { path } = workshop();
  const { url } = await startCli([
    "serve",
    "--port",
    "0",
    "--clock",
    clock,
    "--speed",
    "10",
    "--market",
    path("market.json"),
  ]);
  const operator = await connectClient({ url, participant: "OPS", subscribe: false });
  const [before] = [operator.time, await operator.sync()];
  if (clock === "lockstep") expect(operator.time).toBe(before);
  await startCli(["bot", EXAMPLE, "--url", url]);
  await expect.poll(() => operator.heard("offer.status").some(({ participant }) => participant === "MM1")).toBe(true);
});

test("parameters reach a bot in any process, a misspelt one is named, and a grid is the same in shards", () => {
  const { simulate, path, read } = workshop({
    "echo.js": "export default ({ params }) => console.log('got', params.size + 1);",
  });
  const flags = ["--param", "size=4", "--param", "szie=5"];
  expect(simulate("a", ["--bot", path("echo.js"), ...flags]).stderr).toMatch(/got 5[^]*never read --param szie/);
  expect(
    simulate("a", ["--exec", `"${process.execPath}" dist/cli.js bot ${path("echo.js")}`, ...flags]).stderr,
  ).toContain("got 5");

  const grid = (out, ...more) => simulate(out, ["--param", "refreshMs=5000,600000", "--seeds", "4", ...more]);
  expect(grid("whole").stdout).toContain("Ranked on seeds 1 to 2, and confirmed on seeds 3 to 4");
  for (const shard of [1, 2]) expect(grid(`s${shard}`, "--shard", `${shard}/2`).status).toBe(0);
  expect(simulate("all", ["--merge", path("s2"), path("s1")]).status).toBe(0);
  expect(read("all/sweep.json")).toBe(read("whole/sweep.json"));
  const [first, second] = JSON.parse(read("all/sweep.json")).runs;
  expect(first.bot.commands).toBeGreaterThan(5 * second.bot.commands);
  expect(read("all/sweep.html")).toContain("Profit, PLN, by refreshMs");
}, 120_000);
