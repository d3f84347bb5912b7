import { expect, test, vi } from "vitest";
import marketMaker from "../../../examples/market-maker.ts";
import { checkCoverage } from "../../../scenarios/simulation/coverage.ts";
import { loadPreset } from "../../../scenarios/simulation/preset-file.ts";
import { resolveMarket } from "../../../venue/reference/market.ts";
import { parseDay } from "../../../venue/reference/time.ts";
import { folderWith } from "../../support/files.ts";
import { DS1033 } from "../../support/market.ts";
import { simulateWith } from "../../support/simulation.ts";

const NEW = { code: "NEW", isin: "PL00TEST0001", kind: "fixed", coupon: 5, maturity: "2035-06-25", issuePrice: 100 };
const idle = () => undefined;

async function run(strategy, incidents, more = {}) {
  const preset = folderWith({ "preset.json": JSON.stringify({ incidents }) })("preset.json");
  const events = [];
  const watch = ({ watchers }) =>
    watchers.add({ event: (event) => /^(trade|rejected|issue.status|tax)$/.test(event.type) && events.push(event) });
  const findings = await simulateWith(strategy, { market: { instruments: [DS1033] }, preset, watch, ...more });
  return { ...findings, of: (type) => events.filter((event) => event.type === type) };
}

/** Buys 10m from the best ask at noon of the first day. */
const buyer = (instrument) => (bot) => {
  let hasBought = false;
  bot.every(60_000, () => {
    const [ask] = bot.market.book(instrument).asks;
    if (hasBought || ask === undefined || bot.time.slice(11, 13) < "12") return;
    hasBought = true;
    void bot.send({ type: "order", instrument, side: "buy", price: (Number(ask.price) + 0.2).toFixed(2), size: "10m" });
  });
};

test("a security that is listed during a run is quoted from its own price, traded and reported", async () => {
  const incidents = [
    { day: 1, at: "09:30", shock: { level: 15 } },
    { day: 1, at: "11:00", send: { type: "instrument.list", terms: { ...NEW, benchmark: true } } },
  ];
  const { of, instruments, ledger, duty } = await run(buyer("NEW"), incidents, { days: 2 });
  const trades = of("trade").filter(({ instrument, book }) => instrument === "NEW" && book === "cash");
  expect(trades.filter(({ buyer, time }) => buyer.startsWith("MT") && time < "2026-02-11")).not.toEqual([]);
  // The earlier shock would be worth more than a point.
  expect(Math.abs(trades[0].price - 100)).toBeLessThan(0.6);
  expect(instruments).toMatchObject([{ instrument: "NEW", position: 10_000_000 }]);
  expect(ledger).toMatchObject([{ unexplained: "0.00" }]);
  expect(duty.days.filter(({ instrument }) => instrument === "NEW")).toMatchObject([{ date: "2026-02-11" }]);
});

test("the rivals leave a delisted security, and go on quoting the rest", async () => {
  const incidents = [{ at: "10:00", send: { type: "instrument.delist", instrument: "NEW", reason: "A test" } }];
  const { of } = await run(idle, incidents, { market: { instruments: [NEW, DS1033] } });
  expect(of("rejected").filter(({ code }) => code === "not-eligible")).toEqual([]);
  expect(of("trade").at(-1)).toMatchObject({ instrument: "DS1033", time: expect.stringContaining("T16:") });
});

test("a floater's coupon is valued at the rate that the operator has published", async () => {
  const floater = { ...NEW, kind: "floating", maturity: "2031-02-16" };
  const incidents = [
    { day: 1, at: "08:00", send: { type: "instrument.rate", instrument: "NEW", date: "2025-08-16", rate: 9 } },
  ];
  const options = { market: { instruments: [floater] }, date: "2026-02-04" };
  const { instruments } = await run(buyer("NEW"), incidents, options);
  // At the old rate, the 174 days' interest on 10m would be worth about 190,000 less than the bot paid for it.
  expect(Math.abs(instruments[0].profit.spread)).toBeLessThan(40_000);
});

test("a halt is no excuse in the report where the market says that it is none", async () => {
  const incidents = [{ at: "10:00", send: { type: "trading.halt", until: "11:00" } }];
  const market = { instruments: [DS1033], settings: { cash: { haltsShortenDuty: false } } };
  const { duty } = await run(idle, incidents, { market });
  expect(Object.keys(duty.days[0].gapSeconds)).toEqual(["no-quote"]);
});

test("an incident that the venue rejects is named", async () => {
  const warn = vi.spyOn(console, "error").mockImplementation(idle);
  await run(idle, [{ at: "10:00", send: { type: "trading.halt", instrument: "DS1003" } }]);
  expect(warn.mock.calls).toEqual([
    [expect.stringMatching(/10:00.*trading\.halt was rejected: "DS1003" is not listed/)],
  ]);
  warn.mockRestore();
});

test("a run that ends before any security can be traded is refused", () => {
  const firstDay = parseDay("2026-02-10");
  const market = resolveMarket({ instruments: [{ ...NEW, issueDate: "2026-02-13" }] }, firstDay);
  const cover = (days) => () => checkCoverage({ market, firstDay, days, preset: loadPreset("calm") });
  expect(cover(1)).toThrow("would test nothing");
  expect(cover(2)).not.toThrow();
});

test("the rivals bid in an auction near their curve, and then trade the new bond", async () => {
  const terms = { code: "NEW", isin: NEW.isin, kind: "fixed", maturity: DS1033.maturity };
  const incidents = [{ day: 1, at: "09:00", send: { type: "issue.announce", size: "1bn", terms } }];
  const { of } = await run(idle, incidents);
  const [, result] = of("issue.status");
  const twin = of("trade").findLast(
    ({ instrument, book, time }) => instrument === "DS1033" && book === "cash" && time < result.time,
  );
  expect(result).toMatchObject({ status: "allotted", allotted: 1e9 });
  expect(Math.abs(result.yield - twin.yield)).toBeLessThan(0.1);
  expect(of("trade").filter(({ instrument }) => instrument === "NEW")).not.toEqual([]);
});

test("under ph-2010 a bot's profit before tax agrees with the ledger, over a coupon and its closed period", async () => {
  const instruments = [{ ...DS1033, currency: "USD", maturity: "2033-02-17", referencePrice: 6 }];
  const quoting = (bot) => marketMaker(bot, 30_000);
  const { of, ledger, duty } = await run(quoting, [], { market: { profile: "ph-2010", instruments }, days: 6 });
  // The closed period runs from the 12th to the 17th.
  expect(duty.days.map(({ date }) => date)).toEqual(["2026-02-10", "2026-02-17"]);
  expect(of("tax").filter(({ participant }) => participant === "MM1")).toHaveLength(1);
  expect(Math.abs(ledger[0].unexplained)).toBeLessThan(0.05);
});
