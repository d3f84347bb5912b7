import { expect, test } from "vitest";
import { runCli } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";

const OWN = {
  settings: {
    conventions: { currency: "EUR", dayCount: "actual/365", exInterest: "negative", rounding: "total" },
    timeZone: { offset: "-05:00", summerTime: "us" },
  },
};

test.each([{ profile: "sgs" }, { profile: "ph-2010" }, { profile: "ph-2021" }, OWN])(
  "check passes in %j",
  (market) => {
    const path = folderWith({ "market.json": JSON.stringify(market) });
    const flags = ["--market", path("market.json"), "--runs", "25", "--workers", "1", "--out", path("out")];
    expect(runCli(["check", ...flags])).toMatchObject({ status: 0, stdout: expect.stringContaining("Passed") });
  },
  300_000,
);
