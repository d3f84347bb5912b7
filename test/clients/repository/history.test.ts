import { describe, expect, test } from "vitest";
import { repositoryOn, SWAP } from "../../support/repository.ts";

const on = (day, time = "") => `2020-07-${String(day).padStart(2, "0")} ${time}`.trim();
const TERMS = { ...SWAP, executed: on(1, "10:00") };
const valuation = (value, day, time = "17:00") => ({
  value,
  valueCurrency: "PLN",
  valued: on(day, time),
  valuationType: "M",
});
const collateral = (amount, day) => ({ date: on(day), collateral: amount, collateralCurrency: "PLN" });
const PRODUCT = { assetClass: "IR", contractType: "SW", underlying: "WIBOR" };
const PORTFOLIO = { byPortfolio: true, portfolio: "123456" };
const faults = ({ errors = [] }) => errors.map(({ code, field }) => `${code} ${field}`);

/** With a trade of 1 July, seen from the 20th. */
async function reported(terms = {}, market = {}) {
  const venue = await repositoryOn(on(20), market);
  expect(venue.report("N", { ...TERMS, ...terms }).status).toBe("PACK");
  const history = (...names) =>
    venue
      .rows({ from: on(1) })
      .map(({ date, action, status, fields }) =>
        [Number(date.slice(8)), action, status, ...names.map((name) => fields[name] ?? "-")].join(" "),
      );
  return { ...venue, history };
}

describe("the examples of KDPW_TR's Level 2 validation, §1.4", () => {
  test("1: a modification applies from its date", async () => {
    const { report, history, rows } = await reported();
    report("M", { ...TERMS, date: on(3), notional: "7m" });
    expect(history("notional")).toEqual(["1 N active 10000000.00", "3 M active 7000000.00"]);
    expect(rows({ date: on(2) })).toMatchObject([{ action: "N" }]);
  });

  test("4: a valuation, collateral and a modification each add to the last", async () => {
    const { report, history } = await reported();
    report("V", valuation(5, 3));
    report("V", { ...collateral(6, 7), collateralisation: "FC" });
    report("M", { ...TERMS, date: on(8), notional: 7 });
    expect(history("value", "collateral", "notional").slice(1)).toEqual([
      "3 V active 5.00 - 10000000.00",
      "7 V active 5.00 6.00 10000000.00",
      "8 M active 5.00 6.00 7.00",
    ]);
  });

  test("6 and 7: a report is inactive from its termination, or from its maturity", async () => {
    const terminated = await reported();
    terminated.report("C", { termination: on(12) });
    expect(terminated.history()).toEqual(["1 N active", "12 C inactive"]);
    expect((await reported({ maturity: on(10) })).history()).toEqual(["1 N active", "10 T inactive"]);
  });
});

describe.each([
  ["valuations", "value", (amount, day) => ({ ...PRODUCT, ...valuation(amount, day) }), valuation(2, 6), {}],
  [
    "collateral",
    "collateral",
    (amount, day) => ({ ...PORTFOLIO, ...collateral(amount, day) }),
    { ...collateral(2, 6), collateralisation: "FC" },
    { ...PORTFOLIO, collateralisation: "FC" },
  ],
])("KDPW_TR's example of %s", (_, field, bulkOf, own, first) => {
  test("gives five rows, and the last value before the termination stays", async () => {
    const { report, bulk, rows } = await repositoryOn(on(20));
    const terms = { ...SWAP, executed: on(6, "10:00") };
    expect(bulk(bulkOf(1, 1))).toMatchObject({ status: "PACK", reached: 0 });
    report("N", { ...terms, ...first });
    report("V", own);
    expect([bulk(bulkOf(3, 8)).reached, bulk(bulkOf(4, 9)).reached]).toEqual([1, 1]);
    report("M", { ...terms, date: on(10) });
    bulk(bulkOf(7, 12));
    report("C", { termination: on(11) });
    const brief = ({ action, fields }) => `${action} ${Number(fields[field])}`;
    expect(rows({ from: on(1), to: on(11) }).map(brief)).toEqual(["V 2", "V 3", "V 4", "M 4", "C 4"]);
    expect(
      [5, 6, 7, 8, 9, 10, 11, 12].map((day) =>
        rows({ date: on(day) })
          .map(brief)
          .join(),
      ),
    ).toEqual(["", "V 2", "V 2", "V 3", "V 4", "M 4", "C 4", "C 4"]);
  });
});

test("a day's latest valuation time wins, and at equal times the trade's own beats a bulk one", async () => {
  const { report, bulk, rows } = await reported({ quantity: 3 });
  const values = [
    () => report("V", valuation(1, 3, "17:00")),
    () => report("V", valuation(2, 3, "16:00")),
    () => bulk({ ...PRODUCT, ...valuation(3, 3, "17:00") }),
    () => report("V", valuation(4, 3, "17:00")),
    () => bulk({ ...PRODUCT, ...valuation(152.32, 3, "17:01") }),
    () => bulk({ ...PRODUCT, underlying: "EURIBOR", ...valuation(6, 3, "18:00") }),
  ].map((send) => (send(), Number(rows()[0].fields.value)));
  expect(values).toEqual([1, 1, 1, 4, 152.32, 152.32]);
  expect(rows()[0].tradeValue).toBe("456.96");
});

test("a modification clears blanks, and leaves the side and the execution as they were", async () => {
  const { report, rows } = await reported({ price: 5 });
  report("M", { ...TERMS, date: on(3), side: "S", executed: on(2, "10:00") });
  const [{ fields }] = rows();
  expect([fields.price, fields.side, fields.executed]).toEqual([undefined, "B", "2020-07-01T10:00:00.000+02:00"]);
  expect(faults(report("M", { ...TERMS, date: on(3), level: "P", ...valuation(1, 3) }))).toContain("not-allowed value");
});

test("a correction applies up to the next record, but changes the side throughout if it is dated on the execution", async () => {
  const { report, history } = await reported();
  report("M", { ...TERMS, date: on(8), notional: 8 });
  report("R", { ...TERMS, date: on(3), notional: 3, side: "S" });
  expect(history("notional", "side").slice(1)).toEqual(["3 R active 3.00 B", "8 M active 8.00 B"]);
  report("R", { ...TERMS, date: on(1), notional: 1, side: "S" });
  expect(history("notional", "side")).toEqual(["1 R active 1.00 S", "3 R active 3.00 S", "8 M active 8.00 S"]);
  expect(faults(report("R", { ...TERMS, date: on(1), executed: on(2, "10:00") }))).toEqual(["bad-date executed"]);
});

test("a correction postpones or withdraws a termination, and a later maturity revives a report", async () => {
  const { report, history } = await reported({ maturity: on(15) });
  report("Z", { termination: on(5) });
  expect(faults(report("M", { ...TERMS, date: on(5) }))).toEqual(["not-active date"]);
  report("R", { ...TERMS, maturity: on(15), date: on(5), termination: on(7) });
  expect(history()).toEqual(["1 N active", "5 R active", "7 Z inactive"]);
  report("R", { ...TERMS, maturity: on(15), date: on(7) });
  expect(history().slice(2)).toEqual(["7 R active", "15 T inactive"]);
  report("R", { ...TERMS, maturity: on(30), date: on(15) });
  expect(history().at(-1)).toBe("15 R active");
});

test("a termination lies between execution and maturity, is not in the future, and gives nothing else", async () => {
  const { report } = await reported({ maturity: on(25) });
  for (const termination of ["2020-06-30", on(21)])
    expect(faults(report("C", { termination }))).toEqual(["bad-date termination"]);
  expect(faults(report("C", { termination: on(20), notional: 0 }))).toEqual(["not-allowed notional"]);
  expect(report("C", { termination: on(20) }).status).toBe("PACK");
});

test("a position's component is inactive at once", async () => {
  const { report, rows } = await repositoryOn(on(20));
  report("P", { ...TERMS, termination: on(1) });
  expect(rows()).toMatchObject([{ date: on(1), action: "P", status: "inactive" }]);
});

test("a deleted key is used by neither side again", async () => {
  const { report, rows } = await reported();
  report("E");
  expect(rows()).toMatchObject([{ uti: "T1", status: "deleted", fields: {} }]);
  for (const as of ["MM1", "MM2"]) expect(faults(report("N", TERMS, as))).toEqual(["duplicate-key uti"]);
});

test.each([
  [{ counterparty: "259400BAAAAAAAAAAC16" }, "bad-lei counterparty"],
  [{ underlyingType: "I", underlying: "PL0123456789" }, "bad-isin underlying"],
  [{ uti: "A".repeat(53) }, "bad-uti uti"],
  [{ uti: "T1-" }, "bad-uti uti"],
  [{ quantity: 0 }, "not-positive quantity"],
  [{ multiplier: -1 }, "not-positive multiplier"],
  [{ venue: "XWAR", effective: "2020-06-30" }, "bad-date effective"],
  [{ cleared: true, clearedAt: on(1, "10:00") }, "missing-field ccp"],
  [{ cleared: true, ccp: "CCP", clearedAt: on(1, "09:59") }, "bad-date clearedAt"],
  [{ fixedRate1: undefined }, "missing-field fixedRate1"],
  [{ floatingRate1: "WIBOR", floatingFrequency: "6M" }, "missing-field resetFrequency"],
  [{ reported: on(18, "23:59") }, "bad-date reported"],
  [{ reported: on(20, "00:01") }, "bad-date reported"],
  [valuation(1, 2), "bad-date valued"],
  [{ portfolio: "P", collateralisation: "FC" }, "missing-field byPortfolio"],
])("%j is rejected as %s, and changes nothing", async (fields, fault) => {
  const { report, rows } = await repositoryOn(on(20));
  expect(faults(report("N", { ...TERMS, ...fields }))).toEqual([fault]);
  expect(rows()).toEqual([]);
});

test.each([
  ["general", "PACK PACK PACK"],
  ["ordinary", "PACK PACK ERRO"],
  ["individual", "PACK ERRO ERRO"],
  ["indirect", "ERRO ERRO ERRO"],
])("the %s role reports its own side, the other, and a stranger's as %s", async (repositoryRole, statuses) => {
  const participants = [{ code: "MM1", repositoryRole }, { code: "MM2" }, { code: "MM3" }].map((one) => ({
    ...one,
    role: "market-maker",
  }));
  const { report, rows } = await repositoryOn(on(20), { participants });
  const sides = [
    ["MM1", "MM2"],
    ["MM2", "MM1"],
    ["MM2", "MM3"],
  ];
  expect(
    sides
      .map(([counterparty, otherCounterparty]) => report("N", { ...TERMS, counterparty, otherCounterparty }).status)
      .join(" "),
  ).toBe(statuses);
  expect(rows({}, "MM3")).toEqual([]);
  report("N", { ...TERMS, uti: "OWN" }, "MM2");
  expect(report("E", { uti: "OWN", counterparty: "MM2", otherCounterparty: "MM1" }).status).toBe("ERRO");
});

test("a long answer is read in parts", async () => {
  const venue = await repositoryOn(on(20));
  for (let number = 0; number < 260; number++) venue.report("N", { ...TERMS, uti: `T${number}` });
  expect([venue.rows().length, venue.last("reports").omitted, venue.rows({ skip: 250 })[0].uti]).toEqual([
    250,
    10,
    "T250",
  ]);
});
