import { expect, test } from "vitest";
import { resolveMarket, writeMarket } from "../../../venue/reference/market.ts";
import { dayOf, formatInstant, HOUR_MS, parseInstant } from "../../../venue/reference/time.ts";
import { runCli } from "../../support/cli.ts";
import { DS1033 } from "../../support/market.ts";

const DATE = dayOf(2026, 2, 10);

test("the published examples come out, and the invariants hold", () => {
  const { status, stdout } = runCli(["run", "scenarios/profiles", "--invariants", "all"]);
  expect([status, stdout]).toEqual([0, expect.stringContaining("3 passed")]);
});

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
