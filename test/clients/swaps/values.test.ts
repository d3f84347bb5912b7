import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { addMonths, formatDay, parseDay } from "../../../venue/reference/time.ts";
import { ourValues, swapCase, worstDifference } from "../../quantlib/swap-cases.ts";
import { jsonLines } from "../../support/files.ts";
import { DS1033 } from "../../support/market.ts";
import { swapsOn } from "../../support/swaps.ts";

const SPOT = "2026-02-12";
const after = (months) => formatDay(addMonths(parseDay(SPOT), months));
const IRS = { product: "irs", index: "WIBOR6M", notional: "10m", rate: 4, start: SPOT, end: after(60) };

test.each(jsonLines(readFileSync("test/fixtures/quantlib-swaps.jsonl", "utf8")))(
  "QuantLib agrees in $currency on $date",
  async (one) => {
    expect(worstDifference(one, await ourValues(one), one.values)).toBeLessThanOrEqual(0.01);
  },
);

test.each(["PLN", "EUR"])("each %s curve reprices its swaps and FRAs", async (currency) => {
  const { quotes } = swapCase("2026-02-10", currency, 0);
  const trades = Object.entries(quotes).flatMap(([index, byTenor]) => {
    const term = Number(/\d/.exec(index) ?? 0);
    return Object.entries(byTenor).flatMap(([tenor, rate]) => {
      const months = parseInt(tenor) * (tenor.endsWith("Y") ? 12 : 1);
      if (!/[MY]$/.test(tenor) || (term === 0 && months > 360)) return [];
      const isFra = term > 0 && tenor.endsWith("M") && (term > 1 || months <= (currency === "PLN" ? 3 : 1));
      return {
        product: term === 0 ? "ois" : isFra ? "fra" : "irs",
        index,
        notional: 1e9,
        rate,
        start: after(isFra ? months - term : 0),
        end: after(months),
      };
    });
  });
  const values = await ourValues({
    date: "2026-02-10",
    quotes,
    fixings: Object.fromEntries(Object.keys(quotes).map((name) => [name, {}])),
    trades,
  });
  // A compounded rate is rounded to 0.0001 %, which is up to 500 on this notional in 360 days.
  const allowed = ({ index, end }) => (index === "ESTR" ? (500 * (parseDay(end) - parseDay(SPOT))) / 360 : 0);
  expect(trades.filter((trade, at) => Math.abs(values[at]) > allowed(trade))).toEqual([]);
  expect(trades.length).toBeGreaterThan(25);
});

test("a swap's cash over its life is its coupons, its fee and the interest on its variation margin", async () => {
  const { at, send, clear, setFlat, of } = await swapsOn("2026-02-10");
  setFlat(4);
  clear({
    ...IRS,
    index: "WIBOR3M",
    rate: 3.65,
    spread: 0.1,
    end: after(6),
    fees: [{ date: "2026-03-02", amount: 500 }],
  });
  at("2026-04-01 12:00");
  setFlat(5);
  send("OPS", { type: "rate.fix", curve: "WIBOR3M", rate: 7.2, date: "2026-05-08" });
  at("2026-08-20 12:00");
  const sum = (amounts) => amounts.reduce((total, amount) => total + Math.round(100 * amount), 0) / 100;
  // 89 days at 4.1 % and 92 at 7.3 %, against 181 at 3.65 %.
  const coupons = 99_972.6 + 184_000 - 181_000;
  const cash = sum(of("balance", "MM1").map(({ change }) => change));
  expect(cash).toBeCloseTo(coupons - 500 - sum(of("swap.statement", "MM1").map(({ interest }) => interest)), 2);
  expect(sum(of("swap.statement", "MM1").map(({ variationMargin }) => variationMargin))).toBe(0);
  expect(sum(of("balance", "MM2").map(({ change }) => change))).toBe(-cash);
});

test("an OIS pays its compounded fixings, rounded to four places, with Friday's for three nights", async () => {
  const { at, send, clear, setFlat, of } = await swapsOn("2026-02-10");
  setFlat(3.65);
  clear({ product: "ois", index: "POLONIA", notional: "365m", rate: 0, start: SPOT, end: "2026-02-16" });
  send("OPS", { type: "rate.fix", curve: "POLONIA", rate: 7.3, date: "2026-02-13" });
  at("2026-02-16 18:00");
  // (1.0001 × 1.0006 − 1) × 365/4 is 6.3880475 %.
  expect(of("swap.valuation", "MM1").at(-1).coupons).toBe("255520.00");
});

test("the default curves are marked invented, and follow the bonds' yields", async () => {
  const { send, of } = await swapsOn("2026-02-10", { instruments: [DS1033] });
  const quote = () => {
    send("MM1", { type: "swaps.query" });
    const { invented, points } = of("swap.curves")
      .findLast(({ currency }) => currency === "PLN")
      .curves.find(({ curve }) => curve === "WIBOR6M");
    return [invented, Number(points.at(-1).quote)];
  };
  // A 6 % bond at par yields 6 %, and 3 points off it are about half a percent.
  expect(quote()).toEqual([true, expect.closeTo(5.95, 1)]);
  send("OPS", { type: "controls.set", instrument: "DS1033", referencePrice: 97 });
  expect(quote()).toEqual([true, expect.closeTo(6.45, 1)]);
  send("OPS", { type: "curve.set", curve: "WIBOR6M", quotes: { "5Y": 3 } });
  expect(quote()).toEqual([false, 3]);
});

test.each([
  [{ end: "2046-02-13" }, "too-long", "end"],
  [{ product: "fra", start: after(19), end: after(25) }, "too-long", "end"],
  [{ product: "ois", index: "POLONIA", end: after(13) }, "too-long", "end"],
  [{ product: "ois" }, "not-eligible", "index"],
  [{ index: "ESTR" }, "not-eligible", "index"],
  [{ product: "basis", otherIndex: "EURIBOR3M" }, "not-eligible", "otherIndex"],
  [{ product: "fra" }, "not-eligible", "end"],
  [{ product: "ois", index: "ESTR", steps: [{ from: after(12), notional: 1 }] }, "not-eligible", "steps"],
  [{ end: SPOT }, "not-eligible", "end"],
  [{ start: "2020-02-12", end: "2026-02-09" }, "not-eligible", "end"],
  [{ counterparty: "MM9" }, "not-eligible", "counterparty"],
])("%j is refused as %s, and takes no number", async (terms, reason, field) => {
  const { send, clear, last } = await swapsOn("2026-02-10");
  send("MM1", { type: "swap.submit", counterparty: "MM2", side: "pay", ...IRS, ...terms });
  expect([last("swap.status"), last("refused")]).toMatchObject([{ status: "rejected", reason }, { field }]);
  expect(clear({ ...IRS, end: "2046-02-12" })).toMatchObject({ swap: 1, status: "cleared" });
});

test.each([
  [{ "1Y": 1, "2Y": 1, "30Y": 90 }, /WIBOR3M: no discount factor gives 90.00 % at 30Y/],
  [{ "12M": 4, "1Y": 4 }, /12M and 1Y both end on 2027-02-12/],
  [{ "51Y": 4 }, /beyond 50Y/],
])("the quotes %j are refused, and the curve stays", async (quotes, message) => {
  const { send, clear, setFlat, last } = await swapsOn("2026-02-10");
  setFlat(4);
  clear(IRS);
  const value = () => (send("MM1", { type: "swaps.query" }), last("swaps").swaps[0].value);
  const before = value();
  send("OPS", { type: "curve.set", curve: "WIBOR3M", quotes });
  expect([last("refused").message, value()]).toEqual([expect.stringMatching(message), before]);
});

test("a swap waits for its currency's business day, and one that nobody confirms lapses", async () => {
  const { at, send, clear, last } = await swapsOn("2026-11-11");
  const terms = { ...IRS, start: "2026-11-16" };
  expect([clear({ ...terms, index: "EURIBOR6M" }).status, clear(terms).status]).toEqual(["cleared", "queued"]);
  send("MM3", { type: "swap.submit", counterparty: "MM2", side: "pay", ...terms });
  at("2026-11-12 17:30");
  expect([last("swap.status", "MM1"), last("swap.status", "MM3")]).toMatchObject([
    { swap: 2, status: "cleared" },
    { status: "rejected", reason: "unconfirmed" },
  ]);
});

test("a member that reports its own side matches the clearing house's with the manual's fields", async () => {
  const { at, send, last } = await swapsOn("2026-02-10");
  send("MM1", { type: "swap.submit", counterparty: "MM2", side: "pay", ...IRS, ownReporting: true });
  send("MM2", { type: "swap.submit", counterparty: "MM1", side: "receive", ...IRS });
  expect(last("report.status", "MM1")).toBeUndefined();
  send("MM1", {
    ...{
      type: "report.submit",
      action: "N",
      uti: last("swap.status", "MM1").uti,
      otherCounterparty: "CCP",
      side: "B",
      contractType: "SW",
    },
    ...{
      assetClass: "IR",
      underlyingType: "X",
      underlying: "WIBOR6M",
      currency: "PLN",
      notional: "10m",
      effective: SPOT,
      maturity: IRS.end,
    },
    ...{ executed: "10:00", confirmed: "10:00", confirmation: "E", cleared: true, clearedAt: "10:00", ccp: "CCP" },
    ...{ fixedRate1: 4, fixedDayCount: "Actual/365", fixedFrequency: "1Y" },
  });
  at("2026-02-12 18:00");
  expect(last("report.reconciled", "MM1").status).toBe("MACH");
});
