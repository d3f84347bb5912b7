import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Calendar } from "../../../venue/reference/calendar.ts";
import {
  divideHalfUp,
  formatMoney,
  formatPrice,
  parseMoney,
  parsePrice,
  parseSize,
} from "../../../venue/reference/decimal.ts";
import { madeUpLei } from "../../../venue/reference/identifiers.ts";
import { settingsSchema } from "../../../venue/reference/settings.ts";
import { addMonths, formatDay, formatInstant, parseDay, parseInstant, WARSAW } from "../../../venue/reference/time.ts";
import { dirtyPriceAt, yieldAt } from "../../../venue/reference/yield.ts";

describe("decimals", () => {
  test.each([
    ["100.10", 1_001_000],
    [100.1, 1_001_000],
    ["100.105", 1_001_050],
    ["-0.25", -2500],
    ["100.100000000000000000", 1_001_000],
    ["-0", 0],
  ])("%s is a price", (input, price) => expect(parsePrice(input)).toBe(price));
  test.each(["", " 1", "1,5", "1e2", "0x10", "NaN", "-", NaN, Infinity, 1e6])("%j is not", (input) =>
    expect(parsePrice(input)).toBeUndefined(),
  );
  test.each(["100.10001", 100.10000001, "100.1000000000000000001", 1e-9, 0.1 + 0.2])(
    "%s is never rounded onto a tick",
    (input) => expect(Number.isInteger(parsePrice(input))).toBe(false),
  );

  test.each([
    ["10m", 1e7],
    ["2.5m", 25e5],
    ["2.5M", 25e5],
    ["10 000 000", 1e7],
    ["10\u00a0000\u00a0000", 1e7],
    ["3bn", 3e9],
    ["500k", 5e5],
    [1e7, 1e7],
  ])("%s is a size", (input, size) => expect(parseSize(input)).toBe(size));
  test.each(["2.5000001m", "10,000", "1 0m", "m", "-5m", 2.5, 1e16])("%j is not", (input) =>
    expect(parseSize(input)).toBeUndefined(),
  );

  test("prices and money read back as they were written", () => {
    fc.assert(fc.property(fc.integer(), (price) => parsePrice(formatPrice(price)) === price));
    fc.assert(
      fc.property(fc.bigInt(-(10n ** 24n), 10n ** 24n), (amount) => parseMoney(formatMoney(amount)) === amount),
    );
    expect([formatPrice(1_001_000), formatPrice(-10), formatMoney(-5n), parseMoney("0.001")]).toEqual([
      "100.10",
      "-0.001",
      "-0.05",
      undefined,
    ]);
  });

  test("a half rounds away from zero", () => {
    expect([14n, 15n, 25n, -15n].map((tenths) => divideHalfUp(tenths, 10n))).toEqual([1n, 2n, 3n, -2n]);
  });
});

describe("time", () => {
  const today = parseDay("2026-02-10");

  test("Warsaw time agrees with the time zone database", () => {
    const warsaw = new Intl.DateTimeFormat("sv-SE", {
      timeZone: "Europe/Warsaw",
      dateStyle: "short",
      timeStyle: "medium",
    });
    for (let instant = Date.UTC(2024, 0, 1); instant < Date.UTC(2028, 0, 1); instant += 3_600_000) {
      if (formatInstant(instant, WARSAW).slice(0, 19).replace("T", " ") !== warsaw.format(instant))
        expect.fail(formatInstant(instant, WARSAW));
    }
  });

  test.each([
    ["09:30", "2026-02-10T09:30:00.000+01:00"],
    ["9:30:00.25", "2026-02-10T09:30:00.250+01:00"],
    ["2026-07-01 10:30", "2026-07-01T10:30:00.000+02:00"],
    ["2026-07-01T08:30:00Z", "2026-07-01T10:30:00.000+02:00"],
    ["2026-10-25T02:30:00.000+01:00", "2026-10-25T02:30:00.000+01:00"],
  ])("%s is %s", (text, written) => expect(formatInstant(parseInstant(text, today, WARSAW), WARSAW)).toBe(written));

  test.each([
    ["24:00", "is not a time"],
    ["09:30:00.0001", "is not a time"],
    ["2026-02-30 10:00", "is not a time"],
    ["2026-03-29 02:30", "does not occur"],
    ["2026-10-25 02:30", "occurs twice"],
  ])("%s %s", (text, why) => expect(parseInstant(text, today, WARSAW)).toContain(why));

  test("a month later is the month's last day when that comes first", () => {
    expect([6, 30].map((months) => formatDay(addMonths(parseDay("2025-08-31"), months)))).toEqual([
      "2026-02-28",
      "2028-02-29",
    ]);
  });
});

describe("the calendar", () => {
  const calendar = new Calendar(settingsSchema.parse({}).calendar, []);

  test("has the weekday holidays of Annex F in 2026", () => {
    const year = Array.from({ length: 365 }, (_, index) => parseDay("2026-01-01") + index);
    const closed = year.filter(
      (day) => ![0, 6].includes(new Date(formatDay(day)).getUTCDay()) && !calendar.isBusinessDay(day),
    );
    expect(closed.map((day) => formatDay(day).slice(5)).join(" ")).toBe(
      "01-01 01-06 04-03 04-06 05-01 06-04 11-11 12-24 12-25 12-31",
    );
  });

  test.each(["2000-04-23", "2008-03-23", "2019-04-21", "2025-04-20", "2038-04-25", "2049-04-18", "2076-04-19"])(
    "knows Easter on %s",
    (easter) =>
      expect([-3, -2, 1, 2].map((days) => calendar.isBusinessDay(parseDay(easter) + days))).toEqual([
        true,
        false,
        false,
        true,
      ]),
  );
});

test("a yield is found for any price", () => {
  const flows = [1, 366, 731, 7300].map((days) => ({ periods: days / 365, amount: days === 7300 ? 105 : 5 }));
  fc.assert(
    fc.property(
      fc.double({ min: 5.5, max: 2000, noNaN: true }),
      (price) => Math.abs(dirtyPriceAt(flows, yieldAt(flows, price)) / price - 1) < 1e-9,
    ),
  );
});

test("a made-up LEI passes ISO 17442's check", () => {
  expect(BigInt(madeUpLei(7).replace(/[A-Z]/g, (letter) => letter.charCodeAt(0) - 55)) % 97n).toBe(1n);
});
