import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { runCli } from "../../support/cli.ts";
import { buildWith } from "../../support/faulty-build.ts";

const FAULTS = {
  "accrued interest is a day short": [
    "amounts",
    "venue/reference/valuation",
    "period.start, settles)",
    "period.start, settles - 1)",
  ],
  "a repo earns a day too much": [
    "amounts",
    "venue/engine/state/trades",
    "days: repo.end - repo.start",
    "days: repo.end - repo.start + 1",
  ],
  "the maker pays the taker's fee": [
    "fees",
    "venue/engine/oversight/fees/tariff",
    "trade.taker === member",
    "trade.taker !== member",
  ],
  "deals count in the average price": [
    "published-figures",
    "venue/engine/information/statistics",
    'book === "negotiated"',
    "false",
  ],
};

test.each(Object.entries(FAULTS))(
  "check finds that %s",
  (_, [invariant, file, right, wrong]) => {
    const path = buildWith(file, right, wrong);
    const flags = ["--only", invariant, "--moves", "20", "--workers", "1", "--out", path("out")];
    expect(spawnSync(process.execPath, [path("dist/cli.js"), "check", ...flags], { encoding: "utf8" })).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(`It breaks ${invariant}`),
    });
    expect(runCli(["run", path("out/seed-1.yaml")]).stdout).toContain("1 passed");
  },
  60_000,
);
