import { cpSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { runCli, startCli } from "./support/cli.ts";
import { folderWith, jsonLines } from "./support/files.ts";
import { order } from "./support/market.ts";
import { logIn } from "./support/venue.ts";

const FIXTURES = "test/fixtures/format-1";
const JOURNAL = `${FIXTURES}/journal`;
const SERVE = ["serve", "--port", "0", "--clock", "manual", "--no-bots", "--log-level", "silent"];

async function expectTheMarket(url) {
  expect((await logIn(url, "OPS", { reference: true })).frames[0].reference).toMatchObject({
    instruments: [
      { code: "DS1033", isin: "PL0000115291", kind: "fixed", coupon: "6.00", maturity: "2033-10-25", benchmark: true },
      { code: "WZ0330", kind: "floating", referencePrice: "98.26", rates: { "2025-09-25": "4.60" } },
    ],
    participants: [
      { code: "MM1", role: "market-maker", name: "Bank Łódzki" },
      { code: "MM2", role: "market-maker", name: "Second Bank, Warsaw" },
      { code: "MT1", holdings: { PLN: "100000000.00" }, custodian: { bic: "CUSTPLPW", account: "11096" } },
    ],
    settings: { cash: { haltSeconds: 120 }, groups: { C: { collar: "3.00" } } },
  });
}

test("the market file opens, with its lists", async () => {
  await expectTheMarket((await startCli([...SERVE, "--market", `${FIXTURES}/market.yaml`])).url);
});

test("the scenario passes", () => {
  const stdout = expect.stringContaining("1 passed, 0 failed");
  expect(runCli(["run", `${FIXTURES}/scenario.yaml`])).toMatchObject({ status: 0, stdout });
});

describe("the journal", () => {
  const records = jsonLines(readFileSync(`${JOURNAL}/journal.jsonl`, "utf8")).slice(1);

  test("has every type of record of its release, and replay reads them all", () => {
    const types = ["command", "malformed", "login", "logout", "restart", "publish", "clock", "checkpoint"];
    expect(new Set(records.map(({ type }) => type))).toEqual(new Set(types));
    const { status, stdout, stderr } = runCli(["replay", JOURNAL]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout).toContain(`Replayed ${records.length} records, from 2026-02-10 to 2026-02-12T11:00`);
  });

  test("gives the answers, trades and settlements that its commands imply", () => {
    const events = jsonLines(runCli(["replay", JOURNAL, "--events"]).stdout);
    const of = (wanted) => events.filter(({ type }) => type === wanted);
    expect(of("rejected").map(({ code }) => code)).toEqual(["bad-message", "below-minimum"]);
    expect(of("accepted")).toHaveLength(records.filter(({ type }) => type === "command").length - 1);

    // A bond of 1 000 at 6 % has accrued 17.92 on 11 February (109 days), and 18.08 on the 12th.
    expect(of("trade")).toMatchObject([
      // MM2 amended its offer to below MM1's quote, and an order for 15m took from both.
      { book: "cash", buyer: "MT1", seller: "MM2", price: "100.05", size: 10e6, amount: "10185800.00" },
      { book: "cash", buyer: "MT1", seller: "MM1", price: "100.10", size: 5e6, amount: "5095400.00" },
      // The middle of 99.90 and 100.10.
      { book: "mid", buyer: "MM1", seller: "MM2", price: "100.00", size: 30e6, amount: "30542400.00" },
      // Asked before the restart and confirmed after it. One day at 4 % on 365.
      { book: "repo", buyer: "MT1", seller: "MM1", size: 10e6, amount: "10179200.00", endAmount: "10180315.53" },
      { book: "negotiated", buyer: "MT1", seller: "MM2", price: "100.00", size: 30e6, amount: "30542400.00" },
      // The restart suspended MM2's better offer, at 100.08. MM1 had logged in with keepOffers.
      { book: "cash", buyer: "MT1", seller: "MM1", price: "100.10", size: 5e6, amount: "5095400.00" },
    ]);
    expect(of("trade.cancelled")).toMatchObject([{ trade: 6 }]);

    const settled = of("settled").map((e) => `${e.trade} ${e.leg} ${e.time.slice(5, 16)} ${e.participant}`);
    const both = (leg, ...sides) => sides.map((side) => `${leg} ${side}`);
    expect(settled.sort()).toEqual([
      ...both("1 cash 02-12T10:30", "MM2", "MT1"),
      ...both("2 cash 02-12T10:30", "MM1", "MT1"),
      ...both("3 cash 02-12T10:30", "MM1", "MM2"),
      ...both("4 closing 02-12T10:30", "MM1", "MT1"),
      ...both("4 opening 02-11T10:30", "MM1", "MT1"),
      ...both("5 cash 02-12T10:30", "MM2", "MT1"),
    ]);
  });

  test("is resumed by serve, with its market, its book and its ledgers", async () => {
    const data = folderWith()();
    cpSync(JOURNAL, data, { recursive: true });
    const venue = await startCli([...SERVE, "--data", data]);
    await expectTheMarket(venue.url);
    const taker = await logIn(venue.url, "MT1");
    await taker.send(order("buy", 100.3, "5m"), { type: "holdings.query" });
    expect(taker.of("trade")).toMatchObject([{ trade: 7, seller: "MM1", time: "2026-02-12T11:00:00.000+01:00" }]);
    // It began with 100m, paid for trades 1, 2 and 5, and earned 1 115.53 on the repo.
    await expect.poll(() => taker.of("holdings")).toHaveLength(1);
    const held = taker.of("holdings")[0].balances.filter(({ collateral }) => !collateral);
    const balances = Object.fromEntries(held.map(({ asset, balance }) => [asset, Number(balance)]));
    expect(balances).toEqual({ DS1033: 45e6, PLN: 54_177_515.53 });
    expect(await venue.kill("SIGINT")).toBe(0);
    expect(venue.stderr).toBe("");

    // What was there stays as it was, and the rest is in version 2.
    const [before, after] = [JOURNAL, data].map((folder) => readFileSync(`${folder}/journal.jsonl`, "utf8"));
    expect([after.startsWith(before), jsonLines(after).at(-1)]).toEqual([true, expect.any(Array)]);
    const again = await startCli([...SERVE, "--data", data]);
    expect([await again.kill("SIGINT"), again.stderr]).toEqual([0, ""]);
    expect(runCli(["replay", data]).stdout).toContain("Trades: 7. Every checkpoint matches");
  });
});
