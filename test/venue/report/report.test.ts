import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { runCli } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";
import { advance, offer, order, quote, repo } from "../../support/market.ts";
import { logIn, startVenue } from "../../support/venue.ts";

const NAMES = ["alerts", "audit", "daily-list", "duty", "fees", "order-to-trade", "statements", "trades"]
  .concat(["cash", "holdings", "instructions", "margin", "payments"])
  .concat(["corporate-actions", "reconciliation", "report-statuses", "swap-statements", "swap-valuations"])
  .sort();

/** Plays `[participant, ...commands]` steps on a journaled venue, and reports on it. */
async function reportOn(...steps) {
  const path = folderWith();
  const venue = await startVenue({ data: path("data") });
  const wires = {};
  for (const [participant, ...commands] of steps)
    await (wires[participant] ??= await logIn(venue.url, participant)).send(...commands);
  await venue.stop();
  expect(runCli(["report", path("data"), "--out", path("out")])).toMatchObject({ status: 0, stderr: "" });
  const read = (name) => readFileSync(path(`out/${name}`), "utf8");
  return {
    path,
    read,
    json: (name) => JSON.parse(read(`${name}.json`)),
    csv: (name) => parse(read(`${name}.csv`), { columns: true }),
  };
}

const DAY = [
  ["MM1", quote(99.9, 100.1, "20m")],
  ["MT1", order("buy", 100.1, "10m", { ref: "t1", decidedBy: "DESK1", executedBy: 42 })],
  ["MM1", quote(99.9, 100.2, "20m")],
  [
    "MT1",
    order("buy", 100.2, "30m"),
    order("sell", 99.9, "5m"),
    { type: "cancel.request", trade: 3, reason: "Wrong side" },
  ],
  [
    "MM1",
    { type: "answer", request: 1, accept: true },
    { type: "deal", counterparty: "INV1", instrument: "DS1033", side: "sell", price: 101, size: "30m" },
  ],
  ["INV1", { type: "answer", request: 2, accept: true }],
  ["MM2", repo("repo.offer", "sell", { ref: "r", rate: -0.25 })],
  ["MT1", repo("repo.order", "buy", { rate: -0.25 })],
  ["OPS", advance("17:00")],
];

test("it writes each report as CSV and as JSON, with the same rows", async () => {
  const { path, json, csv } = await reportOn(...DAY);
  expect(
    readdirSync(path("out"))
      .filter((name) => name !== "messages")
      .sort(),
  ).toEqual(NAMES.flatMap((name) => [`${name}.csv`, `${name}.json`]));
  const asText = (row) => Object.fromEntries(Object.entries(row).map(([key, value]) => [key, String(value ?? "")]));
  for (const name of NAMES) expect(csv(name)).toEqual(json(name).map(asText));

  expect(json("trades")).toMatchObject([
    {
      trade: 1,
      isin: "PL0000115291",
      amount: "10190800.00",
      buyerRef: "t1",
      buyerDecidedBy: "DESK1",
      buyerExecutedBy: "42",
      sellerDecidedBy: "MM1",
    },
    { trade: 2, price: "100.20", size: 20e6, status: "stands" },
    { trade: 3, status: "cancelled", cancellation: "bilateral" },
    { trade: 4, book: "negotiated" },
    { trade: 5, book: "repo", rate: "-0.25" },
  ]);
  // (100.10 × 10 + 100.20 × 20) / 30. The deal adds only its 30m, and the cancelled trade nothing.
  expect(json("daily-list")).toMatchObject([
    {
      date: "2026-02-10",
      market: "cash",
      low: "100.10",
      high: "100.20",
      average: "100.1667",
      turnover: 60e6,
      trades: 3,
    },
    { market: "repo", days: 1, average: "-0.25", turnover: 10e6 },
  ]);
  expect(json("duty")).toHaveLength(6);
  // 30 per million of 10,190,800 and of 20,401,600. Its repo fee is 10,179,200 × 3.5 bp / 365.
  expect(json("fees")[0]).toMatchObject({ participant: "MT1", trade: 1, amount: "305.72", currency: "PLN" });
  expect(json("statements").find(({ participant }) => participant === "MT1")).toMatchObject({
    ...{
      month: "2026-02",
      final: false,
      monthly: "18750.00",
      cash: "917.77",
      repo: "9.76",
      cancellations: "0.00",
      total: "19677.53",
    },
  });
  const trail = json("audit").filter(
    ({ participant, orderId }) => participant === "MT1" && (orderId === 2 || orderId === 3),
  );
  expect(trail.map(({ event, size, decidedBy }) => `${event} ${size / 1e6} ${decidedBy}`)).toEqual(
    ["order 30", "trade 20", "expired 10", "order 5", "trade 5", "trade.cancelled 5"].map((step) => `${step} MT1`),
  );
});

test("the order-to-trade ratio counts as Regulation 2017/566 does", async () => {
  const about = (type, more) => ({ type, offer: "a", ...more });
  const { json } = await reportOn(
    // 2 orders of 20m, 4 of 20m + 30m, 2 of 30m and 2 of 30m. The rejected quote and the close count nothing.
    [
      "MM1",
      quote(99.9, 100.1),
      quote(99.8, 100.1, "15m"),
      quote(90, 100.1),
      ...["suspend", "resume"].map((step) => ({ type: `quote.${step}`, instrument: "PL0000115291" })),
    ],
    // 1 of 10m, 2 of 10m + 20m, then 1 of 20m three times. The second suspend does nothing.
    [
      "MM2",
      offer("a", "sell", 101, "10m"),
      about("offer.amend", { size: "20m" }),
      ...["suspend", "suspend", "resume", "cancel"].map((step) => about(`offer.${step}`)),
    ],
    // 1 of 5m, and 2 of 20m + the 10m that expires.
    ["MT1", order("buy", 100.1, "5m"), order("buy", 100.1, "20m")],
    // Its offer is suspended when the venue stops, which is not its own doing.
    ["OPS", advance("2026-02-11 10:00")],
    ["MM2", offer("b", "sell", 101, "10m")],
  );
  expect(json("order-to-trade")).toMatchObject([
    {
      date: "2026-02-10",
      participant: "MM1",
      instrument: "DS1033",
      orders: 10,
      trades: 2,
      ratioByCount: "4.0000",
      orderVolume: 130e6,
      ratioByVolume: "7.6667",
    },
    { participant: "MM2", orders: 6, orderVolume: 100e6, trades: 0, ratioByCount: null, ratioByVolume: null },
    {
      participant: "MT1",
      orders: 3,
      trades: 2,
      ratioByCount: "0.5000",
      orderVolume: 35e6,
      tradeVolume: 15e6,
      ratioByVolume: "1.3333",
    },
    { date: "2026-02-11", participant: "MM2", orders: 1 },
  ]);
});

test("a participant's text stays text in CSV", async () => {
  const refs = ["=1+1", "@SUM(A1)", "-2+3", 'Łódź, "a"\nb'];
  const { json, csv } = await reportOn(["MT1", ...refs.map((ref) => order("buy", 100, "1m", { ref }))]);
  expect(json("audit")).toMatchObject(refs.map((ref) => ({ ref, outcome: "rejected", reason: "below-minimum" })));
  expect(csv("audit").map(({ ref }) => ref)).toEqual(["'=1+1", "'@SUM(A1)", "'-2+3", refs[3]]);
});

test("a damaged journal leaves the earlier reports as they were", async () => {
  const { path, read } = await reportOn(...DAY);
  const before = read("trades.csv");
  appendFileSync(path("data/journal.jsonl"), "nonsense\n");
  expect(runCli(["report", path("data"), "--out", path("out")])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("damaged"),
  });
  expect([read("trades.csv"), readdirSync(path("out")).length]).toEqual([before, 2 * NAMES.length + 1]);
});

test("it writes the statements and the messages of a trade that has settled", async () => {
  const { json, path, read } = await reportOn(
    ["MM1", offer("a", "sell", 100, "10m")],
    ["MT1", order("buy", 100, "10m"), { type: "collateral.post", asset: "EUR", amount: 1000 }],
    ["OPS", advance("2026-02-12 11:00")],
  );
  const own = (name) => json(name).filter(({ participant }) => participant === "MT1");
  // 10,000 bonds at 1,000.00 with 18.08 accrued.
  expect(own("holdings")).toMatchObject([{ date: "2026-02-12", instrument: "DS1033", in: "10000000.00", out: "0.00" }]);
  expect(own("cash")).toMatchObject([
    { currency: "EUR", collateral: false, out: "1000.00" },
    { currency: "EUR", collateral: true, opening: "0.00", closing: "1000.00" },
    { currency: "PLN", out: "10180800.00", closing: "999999989819200.00" },
  ]);
  // 3.5 % and 0.1 % of that amount.
  const margin = { cause: "end-of-day", scan: "356328.00", liquidity: "10180.80", required: "366508.80" };
  expect(own("margin")).toMatchObject([margin, margin]);
  expect(json("payments")).toMatchObject([{ purpose: "collateral", asset: "EUR", amount: "1000.00", done: true }]);
  expect(json("instructions").map(({ status }) => status)).toEqual(["settled", "settled"]);

  appendFileSync(path("out/messages/notes.txt"), "mine");
  appendFileSync(path("out/messages/0000099-MT1-MT541-9.fin"), "stale");
  runCli(["report", path("data"), "--out", path("out")]);
  const names = readdirSync(path("out/messages")).filter((name) => !name.includes("MM1"));
  expect(names.map((name) => name.replace(/^\d+-MT1-/, ""))).toEqual([
    ...["MT541-1.fin", "sese.ins-1.xml", "sese.023-1.xml", "sese.024-1.xml", "sese.025-1.xml", "notes.txt"],
  ]);
  expect(read(`messages/${names[0]}`)).toContain(":19A::SETT//PLN10180800,\r\n");
});
