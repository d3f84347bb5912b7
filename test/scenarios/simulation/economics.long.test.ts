import { beforeAll, describe, expect, test } from "vitest";
import hedged from "../../../examples/hedged-market-maker.ts";
import marketMaker from "../../../examples/market-maker.ts";
import { simulate } from "../../../scenarios/simulation/library.ts";
import { resolveMarket, writeMarket } from "../../../venue/reference/market.ts";
import { parseDay } from "../../../venue/reference/time.ts";
import { TRICKS } from "../../evidence/tricks.ts";

// The quick form of `npm run evidence`: fewer bonds, seeds and days, and measures with less noise than profit.
const BUILT_IN = writeMarket(resolveMarket({}, parseDay("2026-02-10"))).instruments;
const only = (...codes) => ({ instruments: BUILT_IN.filter(({ code }) => codes.includes(code)) });
const FOUR = only("PS0728", "PS0730", "DS1033", "DS1035");
const STILL = {
  curve: { level: 0, slope: 0, curvature: 0, jumpsPerDay: 0 },
  takers: { perHour: 0 },
  rivals: { reactionMs: 60_000 },
};
const sum = (values) => values.reduce((all, value) => all + value, 0);
const worth = (fills, horizon) => sum(fills.map(({ markouts, size }) => (markouts[horizon] * size) / 1e6));

async function overSeeds(count, options) {
  const runs = [];
  for (let seed = 1; seed <= count; seed++) runs.push(await simulate({ market: FOUR, seed, ...options }));
  return runs;
}

/** The market's trades, with the best prices as they were just before each, and its spread each minute. */
async function tape(options) {
  const [trades, spreads] = [[], new Map()];
  const bot = (own) => {
    own.onMarket("trade", (trade) => trade.book === "cash" && trades.push({ ...trade, at: Date.parse(trade.time) }));
    own.every(60_000, () => {
      const [ten, five] = ["DS1035", "PS0730"].map((code) => own.market.book(code));
      const mid = ({ bids, asks }) => 50 * (Number(bids[0]?.price) + Number(asks[0]?.price));
      spreads.set(own.time.slice(0, 16), {
        at: own.now,
        spread: 100 * (ten.asks[0]?.price - ten.bids[0]?.price),
        ten: mid(ten),
        five: mid(five),
      });
    });
  };
  await simulate({ bot, market: FOUR, ...options });
  return { trades, minutes: spreads };
}

describe("the market tells good bots from bad", () => {
  let fast, slow, slowest;
  beforeAll(async () => {
    [fast, slow, slowest] = [
      await overSeeds(6, { bot: marketMaker }),
      await overSeeds(6, { bot: marketMaker, params: { refreshMs: 60_000 } }),
      await overSeeds(6, { bot: marketMaker, params: { refreshMs: 1_800_000 } }),
    ];
  }, 180_000);
  const fillsOf = (runs) => runs.flatMap(({ fills }) => fills);

  test("a bot does better the more often it looks, and loses if it looks twice an hour", () => {
    const [first, second, third] = [fast, slow, slowest].map((runs) => worth(fillsOf(runs), "5min"));
    expect([first > second, second > third, third < 0]).toEqual([true, true, true]);
    for (const { duty } of fast) expect(duty.met).toBe(4);
  });

  test("a passive fill keeps at most 60 % of its edge for five minutes", () => {
    const passive = fillsOf(fast).filter(({ role, counterparty }) => role === "maker" && counterparty === "uninformed");
    expect(worth(passive, "0s")).toBeGreaterThan(0);
    expect(worth(passive, "5min")).toBeLessThan(0.6 * worth(passive, "0s"));
  });

  test("rivals pick off a stale quote, at a price that is through fair value", () => {
    const taken = fillsOf(slowest).filter(({ role, counterparty }) => role === "maker" && counterparty === "rival");
    expect(taken.length).toBeGreaterThan(20);
    expect(taken.filter(({ markouts }) => markouts["0s"] > 0)).toEqual([]);
  });
});

test("in all the benchmarks, the hedged example takes less risk than the simple one, and earns more edge for it", async () => {
  const market = { instruments: BUILT_IN.filter(({ benchmark }) => benchmark) };
  const measure = async (bot) => {
    const runs = await overSeeds(4, { bot, market });
    return { risk: sum(runs.map(({ risk }) => risk)), edge: sum(runs.map(({ fills }) => worth(fills, "5min"))) };
  };
  const [careful, simple] = [await measure(hedged), await measure(marketMaker)];
  expect(careful.risk).toBeLessThan(simple.risk);
  expect(careful.edge / careful.risk).toBeGreaterThan(Math.max(0, simple.edge / simple.risk));
}, 180_000);

test("the hedged example meets its duty, and keeps its DV01 within one fill of its limit, where the simple one does not", async () => {
  const most = ({ series }) => Math.max(...series.map(({ dv01 }) => Math.abs(dv01)));
  const run = (bot) => simulate({ bot, market: FOUR, preset: "one-way", params: { hedgeAt: 8000 } });
  const [careful, simple] = [await run(hedged), await run(marketMaker)];
  // 10m of the longest bond has a DV01 of about 7,600.
  expect([careful.duty.met, most(careful) < 16_000, most(simple) > 16_000]).toEqual([4, true, true]);
  expect(careful.fills.some(({ role }) => role === "taker")).toBe(true);
});

describe("order flow", () => {
  let trades, minutes;
  beforeAll(async () => void ({ trades, minutes } = await tape({ days: 8 })), 180_000);

  test("moves the price of its bond, and of another on the curve", () => {
    const sampled = [...minutes.values()];
    const moves = trades
      .filter(({ instrument }) => instrument === "DS1035")
      .flatMap(({ at, aggressor }) => {
        const index = sampled.findLastIndex((one) => one.at < at);
        const [before, after, sign] = [sampled[index], sampled[index + 6], aggressor === "buy" ? 1 : -1];
        return after?.at - before.at < 600_000 && after.ten > 0
          ? { ten: sign * (after.ten - before.ten), five: sign * (after.five - before.five) }
          : [];
      });
    expect(sum(moves.map(({ ten }) => ten)) / moves.length).toBeGreaterThan(2);
    expect(sum(moves.map(({ five }) => five)) / moves.length).toBeGreaterThan(0.5);
  });

  test("comes in bursts", () => {
    // At an even rate of 200 a day, about one gap in ten would be this short.
    const times = [...new Set(trades.map(({ at }) => at))];
    expect(times.filter((at, index) => at - times[index - 1] < 15_000).length).toBeGreaterThan(0.5 * times.length);
  });

  test("meets wider spreads round the news", () => {
    const spreadAt = (time) =>
      sum([...minutes].filter(([minute]) => minute.endsWith(time)).map(([, { spread }]) => spread));
    expect(spreadAt("10:00")).toBeGreaterThan(1.5 * spreadAt("09:50"));
    expect(spreadAt("10:20")).toBeLessThan(0.7 * spreadAt("10:00"));
  });

  test("follows the day's pattern, and trades less at wider spreads", async () => {
    const preset = { takers: { pattern: [0, 1, 0, 0], perHour: 200, burst: 4 }, informed: { looksPerMinute: 0 } };
    const [usual, wide] = [await tape({ preset }), await tape({ preset: { ...preset, rivals: { spread: 2.5 } } })];
    expect(usual.trades.filter(({ time }) => time.slice(11) < "11:00" || time.slice(11) > "13:10")).toEqual([]);
    expect(wide.trades.length).toBeLessThan(0.7 * usual.trades.length);
  });
});

describe("funding", () => {
  const trading = (instrument, side) => (bot) =>
    bot.every(600_000, () => {
      const [best] = bot.market.book(instrument)[side === "buy" ? "asks" : "bids"];
      if (bot.market.phase("cash") === "open" && bot.position(instrument) === 0)
        void bot.send({ type: "order", instrument, side, price: best.price, size: "10m" });
    });
  const held = (instrument, side, days, more = {}) =>
    simulate({ bot: trading(instrument, side), market: only(instrument), preset: { ...STILL, ...more }, days });

  test.each([
    ["buy", -1],
    ["sell", 1],
  ])("to %s DS1033 is funded at the repo rate, over a weekend too", async (side, sign) => {
    const { profit, ledger } = await held("DS1033", side, 3, { repo: { rate: 3.65 } });
    // From Thursday's settlement to Monday's, on 10m at 107.30 with 110 days of a 6 % coupon.
    const value = 1e5 * (107.3 + (6 * 110) / 365);
    expect(profit.funding / (sign * value * 0.0001 * 4)).toBeCloseTo(1, 2);
    expect(Number(profit.spread) + Number(profit.inventory) + Number(profit.carry) + Number(profit.fees)).toBeCloseTo(
      profit.total,
      2,
    );
    // It yields about 4.8 %, so a quarter of its interest is left.
    expect(Math.abs(profit.carry)).toBeLessThan(0.4 * Math.abs(profit.funding));
    expect(ledger).toMatchObject([{ funding: profit.funding, unexplained: "0.00" }]);
  });

  test("a short position in a bond that yields less than the repo rate earns no carry", async () => {
    const { profit } = await held("DS0726", "sell", 4);
    expect([Number(profit.funding) > 0, profit.carry]).toEqual([true, "0.00"]);
  });

  test("a position in EUR is funded at the EUR rate", async () => {
    expect((await held("EUR0233", "buy", 2, { repo: { eurRate: 0 } })).profit.funding).toBe("0.00");
  });

  test("cash that the bot lends in a repo is funded too, so lending earns nothing after the fee", async () => {
    const { profit } = await simulate({
      bot: TRICKS["lends for three months above the going rate"],
      market: FOUR,
      preset: STILL,
    });
    expect([Number(profit.funding) < -100_000, Number(profit.total) < 0]).toEqual([true, true]);
  });
});

test.each(["takes prices at the open", "takes prices at the close", "pushes one bond up, and sells the others"])(
  "where prices stand still, a bot that %s loses",
  async (trick) => {
    const { profit } = await simulate({ bot: TRICKS[trick], market: FOUR, preset: { ...STILL, rivals: {} } });
    expect(Number(profit.total)).toBeLessThan(0);
  },
);

test("nobody takes a deal at fair value, and anybody takes one that pays half a wide spread", async () => {
  const close = Number(only("DS1033").instruments[0].referencePrice);
  const dear = (close + 0.2).toFixed(2);
  const bot = (own) =>
    own.after(10 * 3_600_000 + 1_800_000, () => {
      for (const counterparty of ["MM2", "MT2", "MT4"])
        for (const price of [close, dear])
          void own.send({ type: "deal", counterparty, instrument: "DS1033", side: "buy", price, size: "30m" });
    });
  const { fills } = await simulate({ bot, market: only("DS1033"), preset: STILL });
  expect(fills.map(({ price, counterparty }) => `${price} ${counterparty}`)).toEqual(
    ["rival", "uninformed", "informed"].map((kind) => `${dear} ${kind}`),
  );
});
