import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { buildWith } from "../../support/faulty-build.ts";

const FAULTS = {
  "the newest lot is sold first": [
    "clients/settlement/tax-lots",
    "(since - lot.since || serial - lot.serial) <= 0",
    "(since - lot.since || serial - lot.serial) >= 0",
    "settlement",
  ],
  "a buyer's lot carries no tax": [
    "clients/settlement/withholding",
    "scaled(passed, 1, size)",
    "NOTHING",
    "settlement",
  ],
  "a buy-in leaves out the commission": [
    "clients/settlement/buy-ins",
    "difference = shareOf(cost + charges)",
    "difference = shareOf(cost)",
    "settlement",
  ],
  "an auction ignores its caps": [
    "clients/auctions/service",
    "caps.primaryDealer : caps.other",
    "1e6 : 1e6",
    "auctions",
  ],
  "a coupon is rounded up": [
    "clients/auctions/auction",
    "Math.floor(cutOff / couponStep)",
    "Math.ceil(cutOff / couponStep)",
    "auctions",
  ],
  "the central bank is repaid without interest": [
    "clients/facility/service",
    "security.currency, endAmount",
    "security.currency, request.repo.amount",
    "facility",
  ],
};

test.each(Object.entries(FAULTS))(
  "check finds that %s",
  (_, [file, right, wrong, invariant]) => {
    const path = buildWith(file, right, wrong);
    const flags = ["--workers", "1", "--moves", "60", "--only", invariant, "--out", path("out")];
    expect(spawnSync(process.execPath, [path("dist/cli.js"), "check", ...flags], { encoding: "utf8" })).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(`It breaks ${invariant}`),
    });
  },
  180_000,
);
