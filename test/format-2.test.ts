import { expect, test } from "vitest";
import { runCli } from "./support/cli.ts";
import { jsonLines } from "./support/files.ts";

const JOURNAL = "test/fixtures/format-2";

test("the journal replays to the answers, trades and settlements that its commands imply", () => {
  const { status, stdout, stderr } = runCli(["replay", JOURNAL, "--events"]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const of = (wanted) => jsonLines(stdout).filter(({ type }) => type === wanted);
  expect(of("rejected").map(({ code }) => code)).toEqual(["throttled", "above-maximum", "bad-message"]);
  // Two orders for 5 000 bonds each, at 1 000.50 with 110 days of a 6 % coupon, which is 18.08.
  const trade = { buyer: "MT1", seller: "MM1", sellerRef: "ż", price: "100.05", size: 5e6, amount: "5092900.00" };
  expect(of("trade")).toMatchObject([trade, trade]);
  expect(
    of("settled")
      .map(({ trade, participant }) => `${trade} ${participant}`)
      .sort(),
  ).toEqual(["1 MM1", "1 MT1", "2 MM1", "2 MT1"]);
});
