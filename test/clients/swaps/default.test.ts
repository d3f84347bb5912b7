import { expect, test } from "vitest";
import { membersWith, swapsOn } from "../../support/swaps.ts";

const IRS = { product: "irs", index: "WIBOR6M", notional: "10m", rate: 4, start: "2026-02-12", end: "2031-02-12" };
const EURO = { ...IRS, index: "EURIBOR6M", rate: 2 };
const EURO_CURVES = ["ESTR", "EURIBOR1M", "EURIBOR3M", "EURIBOR6M"];

async function marketWith(second, swaps = {}) {
  const venue = await swapsOn("2026-02-10", { participants: membersWith({}, second, {}), settings: { swaps } });
  venue.setFlat(4);
  venue.setFlat(2, EURO_CURVES);
  const terminate = () => ["MM1", "MM2"].forEach((code) => venue.send(code, { type: "swap.terminate", swap: 1 }));
  const paid = (side) =>
    venue
      .of("transfer")
      .filter((transfer) => transfer[side] === "MM2" && transfer.asset === "PLN")
      .reduce((sum, { amount }) => sum + Number(amount), 0);
  return { ...venue, terminate, paid };
}

test("margin that is about to be returned covers a failed payment in EUR, and is not paid out too", async () => {
  const { at, clear, setFlat, terminate, last, paid } = await marketWith({
    swapCollateral: "2m",
    holdings: { EUR: 0 },
  });
  clear({ ...EURO, rate: 2.1 });
  at("2026-02-11 10:00");
  setFlat(9, EURO_CURVES);
  terminate();
  at("2026-02-20 10:00");
  const { fromCollateral, fromOwnContribution } = last("swap.default");
  expect(Number(fromOwnContribution)).toBeGreaterThan(0);
  expect(2e6 + paid("from") - paid("to")).toBeCloseTo(Number(fromCollateral) + Number(fromOwnContribution), 2);
});

test("a defaulter gets back the contribution that its loss did not need", async () => {
  const { at, clear, setFlat, last, paid } = await marketWith({ swapCollateral: "5m", holdings: { EUR: 0 } });
  clear({ ...EURO, rate: 2.1 });
  at("2026-02-11 10:00");
  setFlat(2.2, EURO_CURVES);
  at("2026-02-20 10:00");
  expect(last("swap.default").fromOwnContribution).toBe("0.00");
  expect(paid("from")).toBeGreaterThan(0);
  expect(paid("to")).toBe(paid("from"));
});

test("a defaulter, and not the taker, bears the loss on a swap that no close has valued", async () => {
  const { at, clear, of, last } = await marketWith(
    { swapCollateral: "9m", holdings: { EUR: 0 } },
    { payAt: "15:00", open: "15:00" },
  );
  clear({ ...EURO, notional: 1000, rate: 1 });
  at("2026-02-11 10:00");
  clear({ ...IRS, rate: 1 }, "MM3");
  at("18:00");
  const { taker } = last("swap.default");
  const statement = of("swap.statement", taker).findLast(({ currency }) => currency === "PLN");
  // Three points a year on 10m, for five years, are over 1.3m.
  expect(Number(last("swap.default").fromCollateral)).toBeGreaterThan(1.3e6);
  expect(-Number(statement.adjustments)).toBeGreaterThan(1.3e6);
});

test.each(["2026-02-10", "2026-02-11"])("a fee on %s counts against the limit", async (date) => {
  const { clear } = await marketWith({ swapCollateral: "1m" });
  expect(clear({ ...IRS, notional: 1000, fees: [{ date, amount: 50e6 }] }, "MM2", "MM1").reason).toBe("over-limit");
});

test("a deposit stays while a statement is unpaid, and does not move on a Saturday", async () => {
  const { at, clear, send, terminate, last, paid } = await marketWith({ swapCollateral: "3m" });
  clear({ ...EURO, rate: 1.5 });
  terminate();
  at("18:00");
  send("MM2", { type: "swap.collateral", amount: "-3m" });
  expect(last("refused").message).toContain("unpaid statements");
  at("2026-02-14 10:00");
  send("MM2", { type: "swap.collateral", amount: "-3m" });
  expect(last("refused").message).toContain("business days");
  at("2026-02-16 10:00");
  send("MM2", { type: "swap.collateral", amount: "-3m" });
  expect(paid("to")).toBe(3e6);
});

test("a queued swap fixes on its own day's curve", async () => {
  const { at, clear, setFlat, of } = await marketWith({});
  at("17:45");
  clear({ ...IRS, product: "fra", end: "2026-08-12" });
  at("2026-02-11 10:00");
  setFlat(5);
  at("2026-02-12 18:00");
  expect(of("swap.fixing").find(({ curve }) => curve === "WIBOR6M")).toMatchObject({
    date: "2026-02-10",
    rate: "4.00",
  });
});

test("a mistyped curve is refused, and two curves that have gone bad are mended one at a time", async () => {
  const { at, send, of, last } = await marketWith({});
  send("OPS", { type: "curve.set", curve: "ESTR", quotes: { "1W": 40, "2W": 2 } });
  expect(last("refused").message).toMatch(/ESTR: the forward rate at 2W/);
  const curves = ["POLONIA", "WIBOR3M"];
  for (const curve of curves) send("OPS", { type: "curve.set", curve, quotes: { "13W": 4, "3M": 4 } });
  at("2026-04-13 10:00");
  send("MM1", { type: "swaps.query" });
  expect(of("swap.curves").findLast(({ currency }) => currency === "PLN").stale).toBe("2026-02-10");
  for (const curve of curves) send("OPS", { type: "curve.set", curve, quotes: { "3M": 4 } });
  expect([of("refused").length, last("swap.curves").stale]).toEqual([1, undefined]);
});
