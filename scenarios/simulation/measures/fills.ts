import type { Security } from "../../../clients/bots/security.ts";
import type { SimulatedMarket } from "../../../clients/bots/simulated-market.ts";
import type { EventOf } from "../../../venue/protocol/events.ts";
import { moneyOf } from "../../../venue/protocol/wire.ts";
import { PRICE_SCALE } from "../../../venue/reference/decimal.ts";
import { SECOND_MS } from "../../../venue/reference/time.ts";
import type { Row } from "../../../venue/report/table.ts";
import type { Profit } from "./profit.ts";
import { rounded } from "./quotes.ts";

const HORIZONS = { "0s": 0, "1s": 1, "30s": 30, "5min": 300 } as const;
type Horizon = keyof typeof HORIZONS;

/** One outright trade of the bot's. */
export interface Fill extends Pick<EventOf<"trade">, "time" | "trade" | "book" | "instrument" | "price" | "size"> {
  readonly side: "buy" | "sell";
  /** A maker's price was taken, and a taker took another's. */
  readonly role: "maker" | "taker";
  readonly counterparty: "informed" | "uninformed" | "rival";
  /** At the moment of the trade. */
  readonly fairValue: number;
  /** What the trade was worth at fair value so long after it, in PLN for each million of nominal. */
  readonly markouts: Record<Horizon, number>;
  cancelled: boolean;
}

export interface Markout {
  readonly counterparty: Fill["counterparty"] | "all";
  readonly trades: number;
  readonly volume: number;
  /** The mean of those trades' markouts, weighted by size. */
  readonly perMillion: Readonly<Record<Horizon, number | null>>;
}

/** Returns the fill at once, and its later markouts as their times come. */
export function fillOf(
  trade: EventOf<"trade">,
  isBuyer: boolean,
  market: SimulatedMarket,
  profit: Profit,
): Fill | undefined {
  const { context } = market;
  const security = context.security(trade.instrument);
  if (security === undefined || trade.end !== undefined) return undefined;
  const side = isBuyer ? "buy" : "sell";
  const markout = (): number => {
    const gain = profit.inOwnCurrency(security.valueOf(trade.size) - moneyOf(trade.amount), trade.currency);
    return rounded((Number(isBuyer ? gain : -gain) * 1e4) / trade.size);
  };
  const markouts = { "0s": markout(), "1s": NaN, "30s": NaN, "5min": NaN };
  for (const [horizon, seconds] of Object.entries(HORIZONS))
    if (seconds > 0) context.after(seconds * SECOND_MS, () => (markouts[horizon as Horizon] = markout()));
  const { time, book, instrument, price, size } = trade;
  return {
    ...{ time, trade: trade.trade, book, instrument, price, size },
    side,
    role: trade.aggressor === side ? "taker" : "maker",
    counterparty: market.kindOf((isBuyer ? trade.seller : trade.buyer) ?? ""),
    fairValue: fairValueOf(security),
    markouts,
    cancelled: false,
  };
}

export function fairValueOf({ fair }: Security): number {
  return Math.round(fair) / PRICE_SCALE;
}

export function markoutsOf(fills: readonly Fill[]): Markout[] {
  return (["all", "informed", "uninformed", "rival"] as const).map((counterparty) => {
    const own = fills.filter((fill) => counterparty === "all" || fill.counterparty === counterparty);
    const volume = own.reduce((sum, { size }) => sum + size, 0);
    const at = (horizon: Horizon): number | null =>
      volume > 0 ? rounded(own.reduce((sum, { markouts, size }) => sum + markouts[horizon] * size, 0) / volume) : null;
    return {
      counterparty,
      trades: own.length,
      volume,
      perMillion: { "0s": at("0s"), "1s": at("1s"), "30s": at("30s"), "5min": at("5min") },
    };
  });
}

export function rowOf({ markouts, ...fill }: Fill): Row {
  return { ...fill, ...Object.fromEntries(Object.entries(markouts).map(([at, value]) => [`markout${at}`, value])) };
}
