import { expect, test } from "vitest";
import { loadMarket } from "../../../venue/formats/files/market-file.ts";
import { formatDay, parseDay } from "../../../venue/reference/time.ts";
import { folderWith } from "../../support/files.ts";
import { membersWith, swapsOn } from "../../support/swaps.ts";

// At rates of 0, a move x in every zero rate gives this FRA's buyer N × exp(−x × 367/365) × (1 − exp(−x × 181/365)).
const FRA = { product: "fra", index: "WIBOR6M", notional: "100m", rate: 0, start: "2027-02-12", end: "2027-08-12" };
const gainAt = (move) => 1e8 * Math.exp((-move * 367) / 365) * (1 - Math.exp((-move * 181) / 365));

/** From daily changes in basis points. */
function historyOf(changes, curve = "WIBOR6M") {
  let level = 500;
  return [0, ...changes].map((change, day) => ({
    date: formatDay(parseDay("2025-01-01") + day),
    curve,
    "1Y": (level += change) / 100,
  }));
}

const ALTERNATING = Array.from({ length: 100 }, (_, day) => (day % 2 ? 10 : -10));

async function marginOf(changes, swaps = {}, trades = [[FRA]], participants = membersWith()) {
  const venue = await swapsOn("2026-02-10", { rateHistory: historyOf(changes), settings: { swaps }, participants });
  venue.setFlat(0);
  for (const trade of trades) venue.clear(...trade);
  venue.send("MM1", { type: "swaps.query" });
  const [{ initialMargin, liquidity, required }] = venue.last("swap.margin").accounts;
  return { ...venue, initialMargin: Number(initialMargin), liquidity: Number(liquidity), required: Number(required) };
}

test("initial margin blends history over five days with a quarter of the worst stress, and liquidity is the PV01", async () => {
  const { initialMargin, liquidity } = await marginOf(ALTERNATING);
  expect(initialMargin).toBeCloseTo(-0.75 * gainAt(-0.001 * Math.sqrt(5)) - 0.25 * gainAt(-0.02), 1);
  // The 1Y tenor and the 2Y one share the two dates.
  const shares = [367, 548].map((days) => [(days / 365) * (2 - days / 365), (days / 365) * (days / 365 - 1)]);
  expect(
    liquidity / (1e4 * (Math.abs(shares[1][0] - shares[0][0]) + Math.abs(shares[1][1] - shares[0][1]))),
  ).toBeCloseTo(1, 3);
});

test("expected shortfall is the mean of the losses in the tail, and a mild stress does not lower it", async () => {
  const changes = ALTERNATING.with(20, -50).with(40, -30);
  const { initialMargin } = await marginOf(changes, { decay: 1, confidence: 98, holdingDays: 1, stress: 1 });
  expect(initialMargin).toBeCloseTo(-(gainAt(-0.005) + gainAt(-0.003)) / 2, 1);
});

test("the filter scales a calm past up to the latest volatility", async () => {
  const changes = [...ALTERNATING.slice(1), 40];
  // The mean square is 115, and that start has worn off by the end. The last change lifts the variance from 100 to 250.
  const { initialMargin } = await marginOf(changes, { decay: 0.9, holdingDays: 1, stressWeight: 0 });
  expect(initialMargin / -gainAt(-0.001 * Math.sqrt(2.5))).toBeCloseTo(1, 4);
});

test("opposite swaps net within a currency, and not across currencies", async () => {
  expect((await marginOf(ALTERNATING, {}, [[FRA], [FRA, "MM3", "MM1"]])).required).toBe(0);
  const [one, both] = [
    await marginOf(ALTERNATING),
    await marginOf(ALTERNATING, {}, [[FRA], [{ ...FRA, index: "EURIBOR6M" }, "MM3", "MM1"]]),
  ];
  expect(both.initialMargin).toBeGreaterThan(3 * one.initialMargin);
});

test("during the day a new swap's loss is added to the requirement", async () => {
  const { initialMargin, liquidity, required } = await marginOf(ALTERNATING, {}, [[{ ...FRA, rate: 3.65 }]]);
  expect(required - initialMargin - liquidity).toBeCloseTo(1e8 * 0.0001 * 181, 1);
});

test("what the deposit does not cover is called with the fund, and comes back when the swap has ended", async () => {
  const participants = membersWith({ swapCollateral: "1m" }, {}, { clearingMember: "MM1", swapCollateral: 0 });
  const { at, send, last, of } = await marginOf(ALTERNATING, {}, [[FRA, "MM3", "MM2"]], participants);
  at("2026-02-11 09:00");
  const { required } = last("swap.margin", "MM1");
  expect([last("swap.statement", "MM3").margin, Number(last("swap.statement", "MM1").fund)]).toEqual([
    required,
    expect.closeTo(required / 10, 1),
  ]);
  expect(-of("balance", "MM1")[0].change).toBeCloseTo(1.1 * required, 1);
  for (const side of ["MM2", "MM3"]) send(side, { type: "swap.terminate", swap: 1 });
  at("2026-02-12 09:00");
  expect(of("balance", "MM1").reduce((sum, { change }) => sum + Number(change), 0)).toBe(0);
});

test("a loss beyond the defaulter's collateral and contribution falls on the others' contributions, and then on nobody", async () => {
  const participants = membersWith({ swapCollateral: "500k", holdings: { PLN: "100k" } });
  const { at, send, last } = await marginOf(ALTERNATING, { spread: 0 }, [[FRA]], participants);
  at("2026-02-11 10:00");
  const own = last("swap.margin", "MM1").fund;
  send("OPS", { type: "curve.set", curve: "WIBOR6M", quotes: { "6M": -5 } });
  at("2026-02-11 17:30");
  const { variationMargin } = last("swap.statement", "MM1");
  const fund = last("swap.margin", "MM2").fund;
  at("2026-02-12 09:00");
  expect(last("swap.default", "MM2")).toMatchObject({
    taker: "MM3",
    loss: variationMargin,
    fromCollateral: "500000.00",
    fromOwnContribution: own,
    fromFund: fund,
  });
  expect(Number(last("swap.default").uncovered)).toBeCloseTo(variationMargin - 500_000 - own - fund, 2);
});

test("a history is read from a table, and a gap in it is refused with its line", () => {
  const rows = historyOf(ALTERNATING).map((row) => `${row.date};wibor6m;${String(row["1Y"]).replace(".", ",")};5`);
  const load = (lines) => {
    const path = folderWith({
      "market.yaml": "rateHistory: rates.csv",
      "rates.csv": ["Data;Krzywa;1Y;10y", ...lines].join("\r\n"),
    });
    return loadMarket(path("market.yaml"), parseDay("2026-02-10"));
  };
  expect(load(rows).rateHistory[1]).toEqual({
    date: parseDay("2025-01-02"),
    curve: "WIBOR6M",
    "1Y": 4_900_000,
    "10Y": 5_000_000,
  });
  expect(() => load(rows.with(3, "2025-01-04;WIBOR6M;;5"))).toThrow(
    /rates.csv:5: .*must be given on every row of WIBOR6M/,
  );
  expect(() => load([...rows, rows[0]])).toThrow(/rates.csv:103: .*another row for this date/);
  expect(() => load(rows.slice(0, 5))).toThrow(/needs at least 21/);
});

test.each([250, 499])("a cut of 50 basis points after %i still days counts three times, and no more", async (days) => {
  const settings = { stressWeight: 0, holdingDays: 1, confidence: 99.9 };
  const { initialMargin } = await marginOf([...Array(days).fill(0), -50], settings);
  expect(initialMargin).toBeCloseTo(-gainAt(-0.015), 1);
});
