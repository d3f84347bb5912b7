import { figure } from "../../scenarios/output/terminal.ts";
import { simulateWith } from "../support/simulation.ts";

const BONDS = { OK0128: "2 years", PS0730: "5 years", DS1035: "10 years" };
const NONE = "None found";
/** docs/simulated-market.md names the sources. */
const PUBLISHED = {
  turnover: "1,920 (November 2018)",
  cash: "719 (9–13 February 2026)",
  spreads: { OK0128: 15, PS0730: 17, DS1035: 19 },
  deviations: { OK0128: 3.1, PS0730: 2.7, DS1035: 2.6 },
  correlations: [
    ["OK0128", "PS0730", 0.76],
    ["PS0730", "DS1035", 0.89],
    ["OK0128", "DS1035", 0.72],
  ],
};

const sum = (values) => values.reduce((all, value) => all + value, 0);
const mean = (values) => sum(values) / values.length;
const covariance = (one, other) => mean(one.map((value, index) => value * other[index])) - mean(one) * mean(other);

/** Runs the market with no bot in it, and measures it from its public events alone. */
export async function measureMarket({ seeds, days, preset }) {
  const trades = [];
  const each = () => Object.fromEntries(Object.keys(BONDS).map((code) => [code, []]));
  const [spreads, bestSpreads, moves] = [each(), each(), each()];
  for (let seed = 1; seed <= seeds; seed++) {
    const yields = {};
    const watch = ({ watchers, streams }) =>
      watchers.add({
        event(event) {
          if (event.type === "trade") trades.push(event);
          if (event.type !== "fixing" || !(event.instrument in BONDS) || event.time.slice(11, 13) < "16") return;
          const { instrument, bid, ask } = event;
          const { bids, asks } = streams.market.book(instrument);
          spreads[instrument].push(100 * (ask - bid));
          if (bids[0] && asks[0]) bestSpreads[instrument].push(100 * (asks[0].price - bids[0].price));
          // The days must line up between the bonds, so only the last fixing of each counts.
          (yields[instrument] ??= new Map()).set(event.time.slice(0, 10), 100 * event.yield);
        },
      });
    await simulateWith(() => undefined, { seed, days, preset, watch });
    for (const code of Object.keys(BONDS)) {
      const closes = [...yields[code].values()];
      moves[code].push(...closes.slice(1).map((value, index) => value - closes[index]));
    }
  }
  const inOwnCurrency = trades.filter(({ currency }) => currency === "PLN");
  const outright = inOwnCurrency.filter(({ book }) => book !== "repo");
  const perDay = (some) => figure(sum(some.map(({ size }) => size)) / 1e6 / seeds / days);
  const byBond = (title, of, published = {}) =>
    Object.entries(BONDS).map(([code, tenor]) => [
      `${title}, ${tenor}`,
      figure(of(code), 1),
      String(published[code] ?? NONE),
    ]);
  const deviation = (code) => Math.sqrt(covariance(moves[code], moves[code]));
  const table = [
    ["Measure", "Model", "Published"],
    ["Turnover in all books, PLN millions a day", perDay(inOwnCurrency), PUBLISHED.turnover],
    ["Cash and mid-price turnover, PLN millions a day", perDay(outright), PUBLISHED.cash],
    ["Mean cash trade, PLN millions", figure(mean(outright.map(({ size }) => size)) / 1e6, 1), NONE],
    ...byBond("Spread of the fixing in ticks", (code) => mean(spreads[code]), PUBLISHED.spreads),
    ...byBond("Best spread in ticks", (code) => mean(bestSpreads[code])),
    ...byBond("Daily move of yield in basis points", deviation, PUBLISHED.deviations),
    ...PUBLISHED.correlations.map(([one, other, published]) => [
      `Correlation of those moves, ${BONDS[one]} and ${BONDS[other]}`,
      figure(covariance(moves[one], moves[other]) / deviation(one) / deviation(other), 2),
      String(published),
    ]),
  ];
  return { table, claims: [] };
}
