import { Random } from "../../clients/bots/random.ts";
import { addMonths, formatDay, parseDay } from "../../venue/reference/time.ts";
import { swapsOn } from "../support/swaps.ts";

const CURVES = {
  PLN: ["POLONIA", "WIBOR1M", "WIBOR3M", "WIBOR6M"],
  EUR: ["ESTR", "EURIBOR1M", "EURIBOR3M", "EURIBOR6M"],
};
const YEARS = { PLN: ["2Y", "3Y", "5Y", "10Y", "20Y"], EUR: ["2Y", "3Y", "5Y", "10Y", "20Y", "30Y", "50Y"] };

/** An ordinary day, one whose spot is a month's last day, one before Easter, and one in a leap year's February. */
export const DATES = ["2026-02-10", "2026-08-27", "2026-04-01", "2028-02-25"];

/** A market with sloped curves and some past fixings, and trades of all four products in turn. The date and currency seed it. */
export function swapCase(date, currency, count) {
  const [random, today] = [new Random(1, `${date} ${currency}`), parseDay(date)];
  const [overnight, ...ibors] = CURVES[currency];
  const rate = (level, places = 4) => Number(level.toFixed(places));
  const [level, slope] = [5 * random.uniform() - 0.3, random.pick([1.5, -0.8, 0.7])];
  const quotesFor = (tenors, basis) =>
    Object.fromEntries(
      tenors.map((tenor, at) => [tenor, rate(level + basis + slope * Math.tanh(at / 4) + 0.04 * random.uniform())]),
    );
  const tenors = [
    ["ON", "1W", "1M", "6M", "1Y"],
    ["1M", "2M", "3M", "6M", "1Y"],
    ["3M", "4M", "6M", "12M", "18M"],
    ["6M", "9M", "1Y"],
  ];
  const quotes = Object.fromEntries(
    CURVES[currency].map((name, at) => [
      name,
      quotesFor(name === "POLONIA" ? tenors[at] : [...tenors[at], ...YEARS[currency]], 0.07 * at),
    ]),
  );
  const pastFixings = () =>
    Object.fromEntries(
      Array.from({ length: 12 }, (_, back) => [formatDay(today - 1 - back * back), rate(level + random.uniform())]),
    );
  const trades = Array.from({ length: count }, (_, number) => {
    const product = ["irs", "fra", "ois", "basis"][number % 4];
    const index = product === "ois" ? overnight : random.pick(ibors);
    const start =
      today +
      (product === "fra"
        ? random.pick([6, random.between(6, 500)])
        : random.pick([2, -random.between(1, 150), random.between(3, 100)]));
    const longest = product === "ois" ? (currency === "PLN" ? 8 : 340) : currency === "PLN" ? 230 : 590;
    const end =
      product === "fra"
        ? addMonths(start, Number(index.at(-2)))
        : addMonths(start, random.between(6, longest)) + random.pick([0, 0, 11]);
    const mayVary = (product === "irs" || product === "basis") && random.chance(0.4);
    return {
      ...{ product, index, notional: random.between(1, 500) * 1e6, start: formatDay(start), end: formatDay(end) },
      rate: rate(product === "basis" ? 0.3 * random.uniform() : level + 2 * random.uniform()),
      ...(product === "basis" && { otherIndex: random.pick(ibors.filter((other) => other !== index)) }),
      ...(product !== "fra" && random.chance(0.5) && { spread: rate(random.uniform() - 0.5) }),
      ...(mayVary && { steps: [{ from: formatDay(start + ((end - start) >> 1)), notional: 1e6, spread: 0.2 }] }),
      ...(random.chance(0.2) && { fees: [{ date: formatDay(today + 20), amount: random.between(-1e5, 1e5) }] }),
    };
  });
  return {
    date,
    currency,
    quotes,
    fixings: Object.fromEntries(CURVES[currency].map((name) => [name, pastFixings()])),
    trades,
  };
}

/** What the service's valuations give the side that pays, at the close of the case's day. */
export async function ourValues({ date, quotes, fixings, trades }) {
  const { at, send, clear, of } = await swapsOn(date);
  for (const curve of Object.keys(quotes)) {
    send("OPS", { type: "curve.set", curve, quotes: quotes[curve] });
    for (const [day, rate] of Object.entries(fixings[curve])) send("OPS", { type: "rate.fix", curve, rate, date: day });
  }
  const numbers = trades.map((trade) => clear(trade));
  at("18:00");
  const [refusal] = [...of("refused"), ...of("rejected")];
  if (refusal) throw new Error(refusal.message);
  return numbers.map(({ swap }) =>
    Number(of("swap.valuation").find((one) => one.swap === swap && one.participant === "MM1").value),
  );
}

/** The largest difference, for each million of notional. */
export function worstDifference({ trades }, ours, theirs) {
  return Math.max(...trades.map(({ notional }, at) => Math.abs(ours[at] - theirs[at]) / (notional / 1e6)));
}
