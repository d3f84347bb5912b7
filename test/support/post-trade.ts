import fc from "fast-check";
import { formatDay, localDay, WARSAW } from "../../venue/reference/time.ts";
import { inMemoryVenue, startServices } from "./in-memory.ts";
import { DS1033 } from "./market.ts";

// A pays a coupon, and Z is redeemed, while these histories run.
const INSTRUMENTS = [
  { ...DS1033, code: "A", isin: "PL00TEST0001", liquid: false, maturity: "2033-02-25" },
  { ...DS1033, code: "B", isin: "PL00TEST0002", liquid: false },
  { code: "Z", isin: "PL00TEST0003", kind: "zero", maturity: "2026-02-27", referencePrice: 100 },
];
export const CODES = ["MM1", "MM2", "MM3", "MT1"];
const CUSTODIAN = "CUSTPLPW";

const one = fc.constantFrom;
const holdings = fc.record({
  A: one(0, "10m", "100m"),
  B: one(0, "10m", "100m"),
  Z: one(0, "100m"),
  PLN: one(0, "11m", "900m", "900m", "900m"),
});
const collateral = one({}, { PLN: "400k" }, { A: "1m", PLN: "100k" }, { PLN: "90m" }, { PLN: "90m" }, { PLN: "90m" });

const marketOf = (participants) => ({ instruments: INSTRUMENTS, participants });

export const AMPLE_MARKET = marketOf(CODES.map((code) => ({ code, role: "market-maker" })));

/** Everyone may be short of anything. MT1 has a custodian, and may be MM1's client. */
export const tightMarkets = fc
  .tuple(
    fc.array(fc.record({ holdings, collateral }), { minLength: 3, maxLength: 3 }),
    fc.record({ holdings, clearingMember: one("MM1", "MT1"), sftrReporting: fc.boolean() }),
    one(true, true, false),
  )
  .map(([makers, taker, simulated]) =>
    marketOf([
      ...makers.map((maker, index) => ({ code: CODES[index], role: "market-maker", ...maker })),
      { code: "MT1", role: "market-maker", ...taker, custodian: { bic: CUSTODIAN, account: "1", simulated } },
    ]),
  );

const pair = fc.shuffledSubarray(CODES, { minLength: 2, maxLength: 2 });
const anyone = one(...CODES);
const terms = { pair, instrument: one("A", "B", "B", "Z"), size: one("5m", "10m"), isDeal: one(false, false, true) };
const pick = fc.nat(20);
const step = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });

const trading = [
  [6, step("cash", { ...terms, price: one(99.8, 100, 100.2) })],
  [
    5,
    step("repo", {
      ...terms,
      rate: one(4, -0.5),
      startsIn: one(0, 1),
      days: one(1, 7, 49),
      isClassic: one(true, true, false),
    }),
  ],
  [2, step("cancel", { pick })],
  [1, step("correct", { pick })],
  [5, step("wait", { hours: one(0.5, 1, 3, 24, 24, 72, 240) })],
];
const backOffice = [
  [2, step("offers", { as: anyone })],
  [3, step("instruction", { pick, type: one("hold", "release", "delete", "delete", "match", "match") })],
  [2, step("fail", { pick, type: one("defer", "end", "object") })],
  [
    2,
    step("collateral", {
      as: anyone,
      type: one("post", "release"),
      asset: one("PLN", "A", "Z"),
      amount: one("1m", "5m"),
    }),
  ],
  [1, step("bid", { as: anyone, price: one(-1000, 0, 1000) })],
  [1, step("price", { instrument: one("A", "B"), price: one(98, 102) })],
  [1, step("resume", { as: anyone })],
];
const historiesOf = (steps) =>
  fc.array(fc.oneof(...steps.map(([weight, arbitrary]) => ({ weight, arbitrary }))), { maxLength: 40, size: "max" });

export const tradingHistories = historiesOf(trading);
export const histories = historiesOf([...trading, ...backOffice]);

/** Carries out one step. A `pick` chooses among what has happened so far. */
export function perform(venue, { kind, ...step }) {
  const { events, send, gateway } = venue;
  const { now } = gateway.sequencer.engine;
  const of = (type) => events.filter((event) => event.type === type);
  const picked = (type) => of(type).at(-1 - (step.pick % Math.max(1, of(type).length)));
  const byAll = (command) => [...CODES, CUSTODIAN].forEach((code) => send(code, command));
  const agree = (maker) => send(maker, { type: "answer", request: of("request").length, accept: true });
  const trade = (offer, order, fields) => {
    const [maker, taker] = step.pair;
    const common = { instrument: step.instrument, size: step.size, ...fields };
    if (!step.isDeal) send(maker, { type: offer, ref: events.length, side: "sell", ...common });
    send(taker, { ...(step.isDeal ? { type: "deal", counterparty: maker } : { type: order }), side: "buy", ...common });
    agree(maker);
  };
  const start = localDay(now, WARSAW) + step.startsIn;
  const actions = {
    cash: () => trade("offer", "order", { price: step.price }),
    repo: () =>
      trade("repo.offer", "repo.order", {
        ...{ kind: step.isClassic ? "classic" : "buy-sell-back", rate: step.rate },
        ...{ start: formatDay(start), end: formatDay(start + step.days) },
      }),
    cancel() {
      send("OPS", { type: "disruption.set", active: true });
      send("OPS", {
        type: "trade.cancel",
        trade: picked("trade")?.trade,
        kind: "disruption",
        reason: "r",
        override: true,
      });
      send("OPS", { type: "disruption.set", active: false });
    },
    correct: () => send("OPS", { type: "trade.correct", trade: picked("trade")?.trade, reason: "r", amount: "5m" }),
    wait: () => venue.at(new Date(now + step.hours * 3_600_000).toISOString()),
    offers() {
      for (const { code } of INSTRUMENTS)
        send(step.as, {
          type: "offer",
          ref: `${events.length}`,
          instrument: code,
          side: "sell",
          price: 100.3,
          size: "20m",
        });
    },
    instruction: () => byAll({ type: `instruction.${step.type}`, instruction: picked("instruction")?.instruction }),
    fail: () => byAll({ type: `fail.${step.type}`, trade: picked("fail")?.trade }),
    collateral: () => send(step.as, { type: `collateral.${step.type}`, asset: step.asset, amount: step.amount }),
    bid: () => send(step.as, { type: "auction.bid", defaulter: of("auction").at(-1)?.defaulter, price: step.price }),
    price: () => send("OPS", { type: "controls.set", instrument: step.instrument, referencePrice: step.price }),
    resume: () => send("OPS", { type: "participant.resume", participant: step.as }),
  };
  actions[kind]();
}

/** Long enough for the longest repo to fail, be passed on, and fail again. */
export function finish(venue) {
  perform(venue, { kind: "wait", hours: 24 * 240 });
  for (const topic of ["positions", "margin", "instructions", "holdings"])
    venue.send("OPS", { type: `${topic}.query` });
}

export async function play(market, steps) {
  const venue = inMemoryVenue(market);
  await startServices(venue.gateway.dial);
  venue.at("10:00");
  for (const one of steps) perform(venue, one);
  finish(venue);
  return venue.events;
}
