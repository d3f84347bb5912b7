import { createCalendars } from "../calendar.ts";
import { cashSettlementDate } from "../coupons.ts";
import { PRICE_SCALE } from "../decimal.ts";
import { isinCheckDigit } from "../identifiers.ts";
import { type Instrument, instrumentSchema, withConventions } from "../instrument.ts";
import { decode } from "../schema.ts";
import type { Settings } from "../settings.ts";
import { addMonths, type Day, dayOf, formatDay, partsOf } from "../time.ts";
import { Valuation } from "../valuation.ts";

/** Rates are in percent. */
const BONDS = [
  { months: 23, coupon: 2.875, rate: 2.8 },
  { months: 37, coupon: 2.625, rate: 2.9 },
  { months: 60, coupon: 3.125, rate: 3.05 },
  { months: 118, coupon: 3.375, rate: 3.3 },
  { months: 237, coupon: 3.5, rate: 3.55 },
];
const BILL = { days: 182, rate: 2.6 };

/** Invented securities for a market in another currency than PLN: a benchmark in each maturity group, and a bill. */
export function inventedMarket(date: Day, settings: Settings): Instrument[] {
  const conventions = { settings, calendars: createCalendars(settings) };
  const { tick } = settings.cash;
  const { year, month } = partsOf(date);
  const invent = (prefix: string, maturity: Day, terms: object): Instrument => {
    const text = formatDay(maturity);
    const name = prefix + text.slice(5, 7) + text.slice(2, 4);
    const body = `XSSIM${name}`;
    const figures = { code: `SIM-${name}`, isin: body + isinCheckDigit(body), maturity: text, ...terms };
    const estimated = ["code", "isin", "maturity", ...("coupon" in terms ? ["coupon"] : []), "referencePrice"];
    return withConventions(decode(instrumentSchema, { ...figures, estimated }), settings);
  };
  const bonds = BONDS.map(({ months, coupon, rate }) => {
    const terms = { kind: "fixed", coupon, benchmark: true, liquid: true, referencePrice: 100 };
    const bond = invent("GB", addMonths(dayOf(year, month, 25), months), terms);
    if (bond.quotedBy === "yield") return { ...bond, referencePrice: Math.round(rate * PRICE_SCALE) };
    const price = new Valuation(bond, cashSettlementDate(date, conventions), conventions).priceAt(rate * PRICE_SCALE);
    return { ...bond, referencePrice: Math.round(price / tick) * tick };
  });
  const maturity = conventions.calendars.settlement.following(date + BILL.days);
  return [...bonds, invent("TB", maturity, { kind: "bill", referencePrice: BILL.rate })];
}
