import fc from "fast-check";
import { DS1033 } from "./market.ts";

const bond = (code, index) => ({ ...DS1033, code, isin: `PL000000000${index}`, liquid: index === 0 });
const BILL = { code: "BILL", isin: "PL0000000009", kind: "bill", maturity: "2026-08-12", referencePrice: 3 };

export const MARKET = {
  instruments: [...["A", "B"].map(bond), BILL],
  participants: [
    ...["MM1", "MM2", "MM3"].map((code) => ({ code, role: "market-maker" })),
    { code: "MT1", role: "market-taker", holdings: { A: "10m" } },
    { code: "INV", role: "institutional" },
  ],
  settings: { generalCollateral: { mostSeries: 1 } },
};

const one = fc.constantFrom;
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const maker = one("MM1", "MM2", "MM3");
const anyone = one("MM1", "MM2", "MM3", "MT1", "INV");
const instrument = one("A", "A", "A", "B", "BILL");
const side = one("buy", "sell");
const size = one("2.5m", "10m", "30m", "30m", "60m");
const ref = one("x", "y", "z");
const serial = fc.integer({ min: 1, max: 6 });
const segment = one(undefined, undefined, "institutional");
const ticks = one(-280, -95, -10, -1, 0, 1, 10, 95, 280);
const priceOf = (code, away) => (code === "BILL" ? 3 - away / 100 : 100 + away / 100).toFixed(2);
const reason = fc.constant("credit-limit");
const active = fc.boolean();

const sent = (as, type, fields) => fc.record({ as, send: fc.record({ type: fc.constant(type), ...fields }) });
const operator = (type, fields = {}) => sent(fc.constant("OPS"), type, fields);
const priced = (as, type, fields) =>
  sent(as, type, { instrument, side, size, price: ticks, ...fields }).map((step) => ({
    ...step,
    send: { ...step.send, price: priceOf(step.send.instrument, step.send.price) },
  }));
const repo = (type, fields) =>
  fc
    .tuple(
      sent(anyone, type, {
        kind: one("classic", "buy-sell-back"),
        side,
        size: fc.constant("30m"),
        start: one("2026-02-10", "2026-02-11"),
        end: fc.constant("2026-02-12"),
        ...fields,
      }),
      one({ instrument: "A" }, { basket: "GC" }),
    )
    .map(([{ as, send }, collateral]) => ({ as, send: { ...send, ...collateral } }));
const rate = one(4, -0.5);

const quote = fc
  .record({ as: maker, code: instrument, away: ticks, size, segment })
  .map(({ as, code, away, ...terms }) => ({
    as,
    send: {
      type: "quote",
      instrument: code,
      segment: terms.segment,
      bid: { price: priceOf(code, away - 5), size: terms.size },
      ask: { price: priceOf(code, away + 5), size: "30m", show: "10m" },
    },
  }));

/** Sent by everyone in turn, so that whoever a request or a trade belongs to gets its say. */
const byAll = (type, fields) => sent(fc.constant("*"), type, fields);

const trading = fc.oneof(
  quote,
  quote,
  priced(maker, "offer", { ref, segment }),
  priced(anyone, "order", { segment }),
  priced(maker, "mid.offer", { ref }),
  priced(maker, "mid.order"),
  priced(anyone, "deal", { counterparty: maker }),
  sent(anyone, "deal.best", { instrument, side, size }),
  repo("repo.offer", { ref, rate }),
  repo("repo.order", { rate }),
  repo("deal", { rate, counterparty: maker }),
  repo("deal.best"),
  sent(maker, "offer.amend", { offer: ref, size }),
  ...["suspend", "resume", "cancel"].map((step) => sent(anyone, `offer.${step}`, { offer: ref })),
  ...["suspend", "resume"].map((step) => sent(maker, `quote.${step}`, { instrument, segment })),
  ...Array(5).fill(byAll("answer", { request: serial, accept: one(true, true, false), reason })),
  byAll("repo.allocate", {
    trade: serial,
    securities: fc.constant([
      { instrument: "A", size: "20m" },
      { instrument: "B", size: "10m" },
    ]),
  }),
  byAll("cancel.request", { trade: serial, reason }),
  byAll("cancel.demand", { trade: serial, reason }),
  byAll("cancel.allocation", { trade: serial, reason, instruments: maybe(fc.constant(["B"])) }),
  sent(maker, "exclusions.set", { participants: fc.subarray(["MM1", "MM2", "INV"]) }),
  ...["duty", "fees", "instrument"].map((topic) => sent(maker, `${topic}.query`, {})),
  sent(anyone, "statistics.query", { instrument }),
);

const hour = one("09:10", "11:00", "14:00", "18:00", "23:59");
const scope = { instrument: maybe(instrument), market: maybe(one("cash", "repo")) };
const intervention = fc.oneof(
  operator("open.delay", { until: hour }),
  operator("hours.set", { cash: fc.record({ close: hour }), repo: fc.record({ close: hour, sameDayCutOff: hour }) }),
  operator("day.cancel"),
  operator("holiday.add", { date: one("2026-02-11", "2026-02-12") }),
  operator("trading.halt", { ...scope, until: maybe(hour) }),
  operator("trading.resume", scope),
  operator("offers.pull", scope),
  ...["suspend", "resume"].map((step) => operator(`instrument.${step}`, { instrument })),
  ...["suspend", "resume", "demote"].map((step) => operator(`participant.${step}`, { participant: anyone })),
  operator("controls.set", { breaker: one(0.01, 5), haltSeconds: one(0, 60) }),
  operator("disruption.set", { active }),
  ...Array(3).fill(
    operator("trade.cancel", { trade: serial, kind: one("error", "disruption"), reason, override: active }),
  ),
  ...Array(3).fill(
    operator("trade.correct", {
      trade: serial,
      reason,
      amount: maybe(one(1, "10m")),
      settles: one("2026-02-10", "2026-02-11"),
    }),
  ),
  operator("committee.prices", { trade: serial, prices: one([90, 91], [100, 100]) }),
);

const pause = fc.record({ waitMs: one(1, 1000, 1000, 30_000, 120_000, 300_000, 1_800_000, 7_200_000) });

/** Steps of `{ as, send }` or `{ waitMs }` that use most commands, on few enough names that they meet. */
export const histories = fc.array(
  fc.oneof({ weight: 14, arbitrary: trading }, { weight: 2, arbitrary: intervention }, { weight: 2, arbitrary: pause }),
  {
    maxLength: 150,
    size: "max",
  },
);
