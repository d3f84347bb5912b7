import { expect, test } from "vitest";
import { loadReports } from "../../../venue/formats/files/report-file.ts";
import { folderWith } from "../../support/files.ts";
import { repositoryOn, SWAP } from "../../support/repository.ts";

const NEW = { ...SWAP, executed: "09:00" };

async function opened(market = undefined) {
  const venue = await repositoryOn("2026-02-10", market);
  venue.at("10:00");
  return venue;
}

test.each([
  [{ confirmed: "2249-12-31T23:59:59Z" }, "bad-date", "confirmed"],
  [{ confirmed: "1997-01-01T00:00+02:00" }, "bad-date", "confirmed"],
  [{ confirmed: "2030-01-02 10:00" }, "bad-date", "confirmed"],
  [{ cleared: true, ccp: "CCP", clearedAt: "2030-01-02 10:00" }, "bad-date", "clearedAt"],
  [{ effective: "2031-01-02", maturity: "2030-01-02" }, "bad-date", "maturity"],
])("a report with %j is rejected", async (fields, code, field) => {
  expect((await opened()).report("N", { ...NEW, ...fields }).errors).toMatchObject([{ code, field }]);
});

test("nobody reports the clearing house's side", async () => {
  const { report } = await opened({ participants: [{ code: "MM1", role: "market-maker", repositoryRole: "general" }] });
  const { errors } = report("N", { ...NEW, counterparty: "CCP", otherCounterparty: "MM1" });
  expect(errors).toMatchObject([{ code: "not-permitted" }]);
});

test("a time without a day is on the report's date, and microseconds are dropped", async () => {
  const { report, rows } = await opened();
  report("N", { ...NEW, date: "2026-02-06", confirmed: "2026-02-06T09:00:00.123456Z" });
  expect(rows()[0].fields).toMatchObject({
    executed: "2026-02-06T09:00:00.000+01:00",
    confirmed: "2026-02-06T10:00:00.123+01:00",
  });
});

test("a party of the market is reported whatever its LEI's check digits", async () => {
  const participants = [{ code: "MM1", lei: "259400AAAAAAAAAAAA00" }, { code: "MM2" }];
  const { report } = await opened({ participants: participants.map((one) => ({ ...one, role: "market-maker" })) });
  expect([report("N", NEW).status, report("N", NEW, "MM2").status]).toEqual(["PACK", "PACK"]);
});

test("an answer of long rows stays within its bytes, and counts the rest", async () => {
  const { report, rows, last, at } = await opened();
  for (let count = 0; count < 250; count++) {
    at(`10:${String(Math.floor(count / 10) + 10)}`);
    const { status } = report("N", {
      ...NEW,
      uti: `T${count}`,
      underlyingType: "X",
      underlying: "\ud800".repeat(350),
      fixedDayCount: "\ud800".repeat(25),
    });
    expect(status).toBe("PACK");
  }
  expect(rows().length + last("reports").omitted).toBe(250);
  expect(Buffer.byteLength(JSON.stringify(last("reports")))).toBeLessThan(510_000);
});

const read = (heading, cell) =>
  loadReports(folderWith({ "r.csv": `action;${heading}\nV;${cell}\n` })("r.csv")).reports[0];

test.each([
  ["-1,234.56", -123456n],
  ["-1.234,56", -123456n],
  ["−1234,56", -123456n],
  ["-1,250,000", -125000000n],
  ["-1,5 mln", -150000000n],
])("a value of %s is read with its sign", (cell, grosze) => {
  expect(read("value", cell).value).toBe(grosze);
});

test.each(["-250,000", "-1.500"])("a value of %s is ambiguous", (cell) => {
  expect(() => read("value", cell)).toThrow(`"${cell}" is ambiguous`);
  const list = folderWith({ "r.yaml": `- action: V\n  value: ${cell.replace(",", ".")}\n` })("r.yaml");
  expect(() => loadReports(list)).toThrow("is ambiguous");
});

test.each(["-", "n/a"])("%s is no day count", (cell) => {
  expect(read("fixedDayCount", cell).fixedDayCount).toBeUndefined();
});
