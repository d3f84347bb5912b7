import { expect, test } from "vitest";
import { PriceFile } from "../../../scenarios/simulation/price-file.ts";
import { loadMarket } from "../../../venue/formats/files/market-file.ts";
import { resolveMarket, writeMarket } from "../../../venue/reference/market.ts";
import { dayOf, formatInstant, HOUR_MS, parseInstant } from "../../../venue/reference/time.ts";
import { folderWith } from "../../support/files.ts";
import { DS1033 } from "../../support/market.ts";

const DATE = dayOf(2026, 2, 10);

test("tbsp is the default, and a written market does not depend on its profile", () => {
  expect(resolveMarket({ profile: "tbsp" }, DATE)).toEqual(resolveMarket({}, DATE));
  const market = resolveMarket({ profile: "sgs" }, DATE);
  expect(resolveMarket(writeMarket(market), DATE)).toEqual(market);
});

test("a market changes single settings of its profile, and its bonds follow", () => {
  const settings = { conventions: { currency: "MYR" }, sizes: { MYR: { repo: "10m" } }, cash: { close: "16:45" } };
  const market = writeMarket(resolveMarket({ profile: "sgs", settings, instruments: [DS1033] }, DATE));
  expect(market.instruments).toMatchObject([{ currency: "MYR", couponsPerYear: 2 }]);
  expect(market.settings).toMatchObject({
    conventions: { exInterest: "negative" },
    sizes: { MYR: { lot: 5e6, repo: 10e6 } },
    cash: { close: "16:45", billLastTradingDays: 5 },
  });
});

test.each([
  [{ profile: "sg" }, /profile: .*sgs/],
  [{ profile: "sgs", instruments: [{ ...DS1033, currency: "PLN" }] }, /currency: expected SGD or EUR, not "PLN"/],
  [{ profile: "sgs", settings: { sizes: { SDG: {} } } }, /sizes.SDG: is not a currency of this market/],
  [{ profile: "sgs", settings: { cash: 5 } }, /settings.cash: /],
  [{ settings: { timeZone: { offset: "8" } } }, /offset: expected an offset such as "\+08:00"/],
])("%j is refused", (definition, message) => {
  expect(() => resolveMarket(definition, DATE)).toThrow(message);
});

test("a flag does not override a file's profile", () => {
  expect(() => resolveMarket({ profile: "sgs" }, DATE, { profile: "ph-2021" })).toThrow("but --profile is ph-2021");
});

test.each([
  ["America/New_York", -5, "us"],
  ["Europe/London", 0, "eu"],
  ["Asia/Kolkata", 5.5, "none"],
])("times in %s agree with the time zone database, hour by hour", (timeZone, hours, summerTime) => {
  const zone = { offset: hours * HOUR_MS, summerTime };
  const known = new Intl.DateTimeFormat("sv", { timeZone, dateStyle: "short", timeStyle: "medium" });
  const instants = Array.from({ length: 2 * 366 * 24 }, (_, hour) => Date.UTC(2025, 0, 1, hour));
  const isWrong = (instant) => {
    const text = formatInstant(instant, zone);
    const read = parseInstant(text.slice(0, 19), 0, zone);
    const isRead = read === instant || String(read).startsWith("occurs twice");
    return text.slice(0, 19).replace("T", " ") !== known.format(instant) || Date.parse(text) !== instant || !isRead;
  };
  expect(instants.filter(isWrong)).toEqual([]);
});

test.each([
  ["tbsp", "zł", "PLN"],
  ["tbsp", "pln", "PLN"],
  ["tbsp", "euro", "EUR"],
  ["sgs", "sgd", "SGD"],
])("under %s, a table's currency of %s is %s", (profile, cell, currency) => {
  const path = folderWith({
    "market.yaml": `profile: ${profile}\ninstruments: i.csv\nparticipants: p.csv\n`,
    "i.csv": `code;isin;kind;coupon;maturity;referencePrice;currency\nDS1033;PL0000115291;fixed;6;2033-10-25;100;${cell}\n`,
    "p.csv": `code;role;holdings.${currency}\nMM1;market-maker;5 000 ${currency}\n`,
  });
  const { instruments, participants } = loadMarket(path("market.yaml"), DATE);
  expect([instruments[0].currency, participants[0].holdings]).toEqual([currency, { [currency]: 500_000n }]);
});

test("a file of prices starts on the day that it writes", () => {
  const path = folderWith({ "p.csv": "time,instrument,price\n2026-02-11T06:00:00+08:00,A,100\n" });
  expect(new PriceFile(path("p.csv")).firstDay).toBe(DATE + 1);
});
