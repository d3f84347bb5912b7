import { expect, test } from "vitest";
import { madeUpLei } from "../../../venue/reference/identifiers.ts";
import { repositoryOn, SWAP } from "../../support/repository.ts";

const TERMS = { ...SWAP, executed: "2020-07-01 10:00" };

async function reconciled(own, other, market = {}) {
  const { at, report, of } = await repositoryOn("2020-07-02", market);
  expect(report("N", { ...TERMS, ...own }).status).toBe("PACK");
  if (other) expect(report("N", { ...TERMS, side: "S", ...other }, "MM2").status).toBe("PACK");
  at("2020-07-31 12:00");
  return of("report.reconciled")
    .filter(({ participant }) => participant === "MM1")
    .map(({ status, reasons }) => [status, ...reasons].join(" "));
}

test.each([
  ["2020-07-01", "2020-07-03"],
  ["2020-07-02", "2020-07-03"],
  ["2020-07-03", "2020-07-06"],
  // Good Friday and Easter Monday close TARGET, and Poland's Independence Day does not.
  ["2021-04-01", "2021-04-06"],
  ["2020-11-10", "2020-11-11"],
])("IV.1: a trade of 1 July 2020 that is reported on %s is paired on %s", async (date, first) => {
  const { at, report, of } = await repositoryOn(date);
  at("12:00");
  report("N", TERMS);
  at("2021-05-01 12:00");
  expect(of("report.reconciled").map(({ time, status }) => `${time.slice(0, 16)} ${status}`)).toEqual([
    `${first}T18:00 NPAR`,
  ]);
});

const ON_VENUE = { venue: "XWAR" };

test.each([
  // IV.2's sample A, which the appendices put in category 2.
  [
    { confirmed: "2020-06-16 10:00", confirmation: "E" },
    { confirmed: "2020-06-18 12:18:43", confirmation: "Y" },
    "ERR2 ECNF ECNM",
  ],
  [
    { confirmed: "2020-06-16 10:00", confirmation: "Y" },
    { confirmed: "2020-06-18 12:18", confirmation: "Y" },
    "MACH XXXX",
  ],
  [{}, { side: "B" }, "ERR1 ECPS"],
  [{ notional: 100 }, { notional: 100.99 }, "MACH XXXX"],
  [{ notional: 100.99 }, { notional: 101 }, "ERR1 ENOT"],
  [{ multiplier: 100 }, { multiplier: 99 }, "MACH XXXX"],
  [{ multiplier: 100 }, { multiplier: 98.99 }, "ERR1 EPMT"],
  [{ price: 4 }, { price: -3.96 }, "MACH XXXX"],
  [{ price: 4 }, { price: 0.2475 }, "MACH XXXX"],
  [{ price: 4 }, { price: 3.95 }, "ERR2 EPRT"],
  [{ price: 4 }, {}, "ERR2 EPRT"],
  [{}, { executed: "2020-07-01 23:00" }, "MACH XXXX"],
  [{}, { executed: "2020-06-30 23:00" }, "ERR2 EEXC"],
  [ON_VENUE, { ...ON_VENUE, executed: "2020-07-01T09:00:00Z" }, "MACH XXXX"],
  [ON_VENUE, { ...ON_VENUE, executed: "2020-07-01 11:00:01" }, "ERR2 EEXC"],
  [{ fixedRate1: 4, fixedRate2: 3 }, { fixedRate1: 3, fixedRate2: 4 }, "MACH XXXX"],
  [{ classification: "SRCCSP" }, { classification: "SRXXXX" }, "MACH XXXX"],
  [{ underlyingType: "B", underlying: "A" }, { underlyingType: "B", underlying: "B" }, "MACH XXXX"],
  [{}, { underlying: "EURIBOR", intragroup: true }, "ERR1 EUID EINT"],
  [{}, { fixedDayCount: "30/360" }, "MACH XXXX"],
  [{ otherCountry: "US" }, {}, "ERCD CPCT"],
  [{ otherCounterparty: "CLIENT1" }, undefined, "ERCD ERL2"],
])("%j against %j is %s", async (own, other, result) => {
  expect(await reconciled(own, other)).toEqual([result]);
});

test("a trade with a party outside the EEA is left out, and one with an unregistered LEI is excluded", async () => {
  expect(await reconciled({ otherCountry: "US" })).toEqual([]);
  expect(await reconciled({}, {}, { settings: { repository: { unregisteredLeis: [madeUpLei(0)] } } })).toEqual([
    "ERCD ERL1",
  ]);
});

test("a valuation leads to no new comparison, and a termination does", async () => {
  const { at, report, of } = await repositoryOn("2020-07-02");
  report("N", TERMS);
  report("N", { ...TERMS, side: "S" }, "MM2");
  at("2020-07-06 12:00");
  report("V", { value: 1, valueCurrency: "PLN", valued: "12:00", valuationType: "M" });
  at("2020-07-13 12:00");
  report("C", { termination: "2020-07-13" });
  at("2020-07-31 12:00");
  const results = of("report.reconciled").filter(({ participant }) => participant === "MM2");
  expect(results.map(({ time, reasons }) => `${time.slice(5, 10)} ${reasons}`)).toEqual(["07-03 XXXX", "07-15 ETRM"]);
});
