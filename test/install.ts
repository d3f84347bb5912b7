// Installs the package as a user would, from a tarball and from the last commit, and uses it in an empty folder.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { launch } from "./support/launch.ts";

const PATIENCE_MS = 600_000;
const TSC = resolve("node_modules/typescript/bin/tsc");
const BIN = "node_modules/.bin/tbsp-sim";
const WANTED = [
  /^(package\.json|README\.md|LICENSE)$/,
  /^dist\/(console\/.*|.*\.js|.*\.d\.ts)$/,
  /^docs\/.*\.(md|png|schema\.json)$/,
  /^scenarios\/(rulebook|certification\/cases)\/.*\.yaml$/,
  /^examples\/[^/]*\.(js|ts|py|csv)$/,
  /^examples\/quickfix\/[^/]*\.(cfg|cpp|js|xml)$/,
  /^clients\/python\/(pyproject\.toml|examples\/\w+\.py|src\/tbsp_sim\/(\w+\.py|py\.typed))$/,
];

function run(cwd, program, ...args) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, encoding: "utf8", timeout: PATIENCE_MS });
  assert.ok(status === 0, `${program} ${args.join(" ")} failed: ${error ?? ""}\n${stdout}${stderr}`);
  return stdout;
}

const CHECKS = {
  "holds nothing needless"(folder) {
    const root = join(folder, "node_modules/tbsp-sim");
    const files = readdirSync(root, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => join(parentPath, name).slice(root.length + 1))
      .filter((path) => !path.startsWith("node_modules/"));
    const sourceOf = (path) => /^dist\/(?!console\/)(.*)\.js$/.exec(path)?.[1];
    const unwanted = files.filter((path) => !WANTED.some((pattern) => pattern.test(path)));
    const stale = files.filter((path) => sourceOf(path) && !existsSync(`${sourceOf(path)}.ts`));
    assert.deepEqual(unwanted, []);
    assert.deepEqual(stale, [], `Remove dist, which has files whose source is gone: ${stale}`);
  },

  async "serves its console"(folder) {
    const venue = launch([BIN, "serve", "--port", "0", "--data", "data"], { cwd: folder });
    const watchdog = setTimeout(venue.kill, PATIENCE_MS);
    try {
      const home = (await venue.prints()).url.replace(/^ws(.*)ws$/, "http$1");
      const get = async (path, type) => {
        const response = await fetch(new URL(path, home));
        assert.equal(response.status, 200, path);
        assert.match(response.headers.get("content-type"), type);
        return response.text();
      };
      const page = await get("/", /html/);
      assert.notEqual(await get(/<script[^>]* src="([^"]+)"/.exec(page)[1], /javascript/), "");
      assert.notEqual(await get(/<link rel="stylesheet"[^>]* href="([^"]+)"/.exec(page)[1], /css/), "");
      assert.equal(await venue.kill("SIGINT"), 0);
    } finally {
      clearTimeout(watchdog);
      await venue.kill();
    }
  },

  "runs a scenario"(folder) {
    cpSync("test/fixtures/format-1", join(folder, "mine"), { recursive: true });
    const ours = "node_modules/tbsp-sim/scenarios/rulebook/cash-orders.yaml";
    assert.match(run(folder, BIN, "run", "mine/scenario.yaml", ours), /2 passed, 0 failed/);
  },

  "simulates a TypeScript bot"(folder) {
    run(folder, BIN, "simulate", "--bot", "my-bot.ts", "--market", "mine/market.yaml", "--min-duty", "100");
    assert.match(readFileSync(join(folder, "simulation/report.html"), "utf8"), /my-bot/);
  },

  "lists the certification cases"(folder) {
    assert.equal(run(folder, BIN, "certify", "--list"), run(".", process.execPath, "dist/cli.js", "certify", "--list"));
  },

  "has four exports, with their types"(folder) {
    run(folder, process.execPath, TSC);
    run(folder, process.execPath, "out/exports.js");
  },
};

const temporary = mkdtempSync(join(tmpdir(), "tbsp-sim-"));
try {
  run(".", "npm", "pack", "--pack-destination", temporary);
  const sources = { tarball: join(temporary, readdirSync(temporary)[0]), git: `git+${pathToFileURL(".")}` };
  for (const [name, source] of Object.entries(sources)) {
    const folder = join(temporary, name);
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
    run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
    cpSync("test/consumer", folder, { recursive: true });
    cpSync("examples/market-maker.ts", join(folder, "my-bot.ts"));
    for (const [what, check] of Object.entries(CHECKS)) {
      await check(folder);
      console.log(`ok  from ${name}, it ${what}`);
    }
  }
} finally {
  rmSync(temporary, { recursive: true, force: true });
}
