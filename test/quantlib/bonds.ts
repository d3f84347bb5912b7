// Holds accrued interest, prices and the amounts at a quoted yield to QuantLib's, for each day count.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { createCalendars } from "../../venue/reference/calendar.ts";
import { resolveMarket } from "../../venue/reference/market.ts";
import { addMonths, dayOf, formatDay, weekdayOf } from "../../venue/reference/time.ts";
import { Valuation } from "../../venue/reference/valuation.ts";

const SIZE = 1e11;
/** For each 100 of face value. */
const TOLERANCE = 1e-9;
const calendar = { fixedHolidays: [], easterHolidays: [] };

const drawn = fc.record({
  couponsPerYear: fc.constantFrom(1, 2, 4),
  eighths: fc.integer({ min: 1, max: 80 }),
  basisPoints: fc.integer({ min: -50, max: 1200 }),
  matures: fc.integer({ min: 0, max: 1460 }),
  years: fc.constantFrom(0, 1, 3, 20),
  // Some settle in the days before a coupon, and some in an odd first period.
  daysBefore: fc.oneof(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 9, max: 400 })),
  age: fc.constantFrom(3, 40, 900),
});

for (const dayCount of ["actual/actual", "30E/360", "actual/365"]) {
  const bonds = fc.sample(drawn, { numRuns: 400, seed: 1, unbiased: true }).flatMap((one) => {
    const maturity = dayOf(2040, 1, 1) + one.matures;
    const settles = addMonths(maturity, -12 * one.years) - one.daysBefore;
    if (weekdayOf(settles) % 6 === 0 || maturity - settles < 8) return [];
    const terms = {
      ...{ dayCount, couponsPerYear: one.couponsPerYear, coupon: one.eighths / 8 },
      ...{ issueDate: formatDay(settles - one.age), maturity: formatDay(maturity) },
    };
    return { terms, settles, rate: one.basisPoints / 100 };
  });
  const input = bonds.map(({ terms, settles, rate }) => ({ ...terms, settles: formatDay(settles), yield: rate }));
  const theirs = JSON.parse(
    execFileSync("/usr/bin/python3", ["test/quantlib/bonds.py"], { input: JSON.stringify(input), encoding: "utf8" }),
  );
  for (const [at, { terms, settles, rate }] of bonds.entries()) {
    const bond = { code: "B", isin: "SG7CC1000004", kind: "fixed", referencePrice: 100, ...terms };
    const { instruments, settings } = resolveMarket(
      {
        profile: "sgs",
        instruments: [bond, { ...bond, code: "Y", isin: "SG0000000000", quotedBy: "yield" }],
        settings: { calendar },
      },
      settles,
    );
    const [byPrice, byYield] = instruments.map(
      (one) => new Valuation(one, settles, { settings, calendars: createCalendars(settings) }),
    );
    const [accrued, clean] = theirs[at];
    const ours = [
      Number(byPrice.amount(1e6, SIZE)) / SIZE - 100,
      byPrice.priceAt(rate * 1e4) / 1e4,
      Number(byYield.amount(Math.round(rate * 1e4), SIZE)) / SIZE,
    ];
    assert(
      ours.every((figure, part) => Math.abs(figure - [accrued, clean, clean + accrued][part]) < TOLERANCE),
      `${JSON.stringify(input[at])}: we have ${ours}, and QuantLib ${theirs[at]}`,
    );
  }
  const exInterest = theirs.filter(([accrued]) => accrued < 0).length;
  console.log(`${dayCount}: ${bonds.length} bonds agree, ${exInterest} of them ex-interest`);
}
