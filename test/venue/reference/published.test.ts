import { describe, expect, test } from "vitest";
import { createCalendars } from "../../../venue/reference/calendar.ts";
import { couponPeriodOn, nextRecordDate, recordDateFor } from "../../../venue/reference/coupons.ts";
import { parsePrice } from "../../../venue/reference/decimal.ts";
import { isinCheckDigit } from "../../../venue/reference/identifiers.ts";
import { hasFixing } from "../../../venue/reference/instrument.ts";
import { resolveMarket } from "../../../venue/reference/market.ts";
import { formatDay, parseDay } from "../../../venue/reference/time.ts";
import { Valuation } from "../../../venue/reference/valuation.ts";
import { published } from "../../support/files.ts";

const { instruments, settings } = resolveMarket({}, parseDay("2026-02-10"));
const conventions = { settings, calendars: createCalendars(settings) };
// WZ0126 matured before the built-in market's date, and has a published coupon.
const WZ0126 = { code: "WZ0126", kind: "floating", maturity: parseDay("2026-01-25"), coupon: parsePrice(4.82) };
const bond = (code) => [...instruments, WZ0126].find((instrument) => instrument.code === code);
const valuationOn = (instrument, date) =>
  new Valuation(instrument, conventions.calendars.settlement.add(parseDay(date), 2), conventions);

describe("BondSpot's fixing tables", () => {
  test.each(published("fixings"))("$series on $date", (row) => {
    const valuation = valuationOn(bond(row.series), row.date);
    const yields = [row.bid, row.ask, row.fixing].map((price) => valuation.yieldAt(parsePrice(price)));
    for (const [index, text] of [row.ytm_bid, row.ytm_ask, row.ytm_fixing].entries()) {
      // Published yields have two places and ours four, so they agree to half of the second place.
      if (text === "") expect(yields[index]).toBeUndefined();
      else expect(Math.abs(yields[index] - parsePrice(text))).toBeLessThanOrEqual(50);
    }
  });
});

describe("the Ministry of Finance's coupon table", () => {
  test.each(published("coupon-periods"))("$series to $period_end", (row) => {
    const instrument = bond(row.series);
    const { start, end, rate } = couponPeriodOn(instrument, parseDay(row.period_start));
    expect([start, end, recordDateFor(instrument, end, conventions)].map(formatDay)).toEqual([
      row.period_start,
      row.period_end,
      row.record_date,
    ]);
    if (row.rate_pct === "") return;
    expect(rate).toBe(parsePrice(row.rate_pct));
    // Accrued interest on the record date is the published coupon's share for the days elapsed.
    const recordDate = parseDay(row.record_date);
    const share = Math.round((Math.round(row.interest_pln * 100) * (recordDate - start)) / (end - start));
    expect(new Valuation(instrument, recordDate, conventions).accrued).toBe(BigInt(share));
    expect(new Valuation(instrument, recordDate + 1, conventions).accrued).toBe(0n);
  });
});

describe("the built-in market", () => {
  const KINDS = { inflation: "indexed", float_wibor6m: "floating", float_polstr: "floating" };

  test.each(published("bonds").filter(({ maturity }) => maturity))("has $isin as published", (row) => {
    const instrument = instruments.find(({ isin }) => isin === row.isin);
    expect(instrument).toMatchObject({
      ...(row.series && { code: row.series }),
      ...(Number(row.coupon_pct) > 0 && { coupon: parsePrice(row.coupon_pct) }),
      kind: KINDS[row.kind] ?? row.kind,
      currency: row.currency,
      maturity: parseDay(row.maturity),
      benchmark: row.on_mof_benchmark_list === "Y",
    });
    expect(hasFixing(instrument)).toBe(row.on_mof_fixing_list === "Y");
    expect(isinCheckDigit(row.isin.slice(0, 11))).toBe(row.isin[11]);
    if (row.record_date_2026)
      expect(formatDay(nextRecordDate(instrument, parseDay("2026-01-01"), conventions))).toBe(row.record_date_2026);
  });

  test("closes at each bond's latest fixing of 2026, and marks every other close as ours", () => {
    const latest = new Map(
      published("fixings")
        .filter(({ date }) => date > "2026")
        .map((row) => [row.series, parsePrice(row.fixing)]),
    );
    for (const { code, referencePrice, estimated = [] } of instruments) {
      expect(estimated.includes("referencePrice"), code).toBe(!latest.has(code));
      if (latest.has(code)) expect(referencePrice, code).toBe(latest.get(code));
    }
  });

  test("on a later date keeps yields, drops matured bonds, and marks what it carried forward", () => {
    const later = resolveMarket({}, parseDay("2026-12-22")).instruments;
    const codes = later.map(({ code }) => code);
    expect(instruments.map(({ code }) => code).filter((code) => !codes.includes(code))).toEqual([
      "OK0426",
      "DS0726",
      "PS1026",
      "WZ1126",
      "TB0826",
    ]);
    const PS0130 = later.find(({ code }) => code === "PS0130");
    // Published at 4.09 on 9 February. A price tick moves this yield by 0.004.
    expect(Math.abs(valuationOn(PS0130, "2026-12-21").yieldAt(PS0130.referencePrice) / 10_000 - 4.09)).toBeLessThan(
      0.007,
    );
    expect(PS0130.estimated).toEqual(["referencePrice"]);
    const WZ0528 = later.find(({ code }) => code === "WZ0528");
    expect(couponPeriodOn(WZ0528, parseDay("2026-12-22")).rate).toBe(parsePrice("4.16"));
    expect(WZ0528.estimated).toContain("rates");
  });

  test.each(["1997-01-02", "2021-12-29", "2026-04-21", "2047-04-18", "2199-12-31"])(
    "gives usable closes on %s",
    (date) => {
      const market = resolveMarket({}, parseDay(date));
      expect(
        market.instruments.filter(({ referencePrice }) => !(referencePrice > 0 && referencePrice % 100 === 0)),
      ).toEqual([]);
    },
  );
});
