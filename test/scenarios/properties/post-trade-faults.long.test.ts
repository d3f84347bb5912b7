import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { runCli } from "../../support/cli.ts";
import { buildWith } from "../../support/faulty-build.ts";

const FAULTS = {
  "a coupon is paid twice": ["clients/settlement/income", '[] : ["coupon"]', '[] : ["coupon", "coupon"]', "settlement"],
  "margin ignores losses": ["clients/clearing/margin", "larger(0n, -gainOf(exposures))", "0n", "clearing"],
  "a loss skips the fund": ["clients/clearing/waterfall", "smaller(loss - own, pool)", "0n", "clearing"],
  "a call is never made": ["clients/clearing/service", "calls.make(member, shortfall)", "void 0", "clearing"],
  "a late buyer gets no notice": [
    "clients/settlement/service",
    "this.notices.notifySides(event)",
    "void 0",
    "settlement",
  ],
  "a reported notional must agree to the grosz": [
    "clients/repository/comparison",
    "one.notional / 100n === other.notional / 100n",
    "one.notional === other.notional",
    "repository",
  ],
  "both sides pay interest on variation margin": [
    "clients/swaps/close",
    "own.interest += sign * interest",
    "own.interest += interest",
    "swaps",
  ],
  "a FRA's settlement is not discounted": [
    "clients/swaps/pricing",
    "isFra ? year + BigInt(fixing * days) : year",
    "year",
    "swaps",
  ],
  "the clearing house publishes a malformed event": [
    "clients/clearing/trades",
    "cleared.isNovated, buyer",
    "1, buyer",
    "no-crash",
  ],
};

test.each(Object.entries(FAULTS))(
  "check finds that %s",
  (_, [file, right, wrong, invariant]) => {
    const path = buildWith(file, right, wrong);
    const faulty = (...args) => spawnSync(process.execPath, [path("dist/cli.js"), ...args], { encoding: "utf8" });
    const flags = ["--workers", "1", "--moves", "40", "--only", "clearing", "settlement", "repository", "swaps"];
    expect(faulty("check", ...flags, "--out", path("out"))).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(`It breaks ${invariant}`),
    });
    const scenario = path("out/seed-1.yaml");
    expect(faulty("run", scenario)).toMatchObject({ status: 1, stdout: expect.stringContaining("It breaks") });
    expect(runCli(["run", scenario]).stdout).not.toContain("It breaks");
  },
  180_000,
);
