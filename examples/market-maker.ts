import type { Bot } from "tbsp-sim/client";

const SIZE = 10_000_000;
/** Each 10m in stock moves both prices by so many ticks, so that the stock tends to go again. */
const LEAN = 1.5;

export default function marketMaker(bot: Bot, refreshMs = 1000): void {
  const benchmarks = (bot.reference.instruments ?? []).filter(({ benchmark }) => benchmark).map(({ code }) => code);
  const positions = new Map<string, number>();
  const quotedAround = new Map<string, number>();
  // The best price may be our own, so go by the middle of a side's depth.
  const ticksOf = (levels: { price: string }[]): number => 100 * Number(levels[levels.length >> 1]?.price);

  function quote(instrument: string): void {
    const { bids, asks } = bot.market.book(instrument);
    if (bot.market.phase("cash") !== "open" || bot.market.isHalted(instrument) || !bids[0] || !asks[0]) return;
    const [bid, ask] = [ticksOf(bids), ticksOf(asks)];
    const middle = (bid + ask) / 2 - (LEAN * (positions.get(instrument) ?? 0)) / SIZE;
    if (Math.abs(middle - (quotedAround.get(instrument) ?? 0)) < 0.9) return;
    quotedAround.set(instrument, middle);
    const half = Math.min(19, Math.max(5, 0.4 * (ask - bid)));
    const side = (ticks: number): { price: number; size: number } => ({ price: Math.round(ticks) / 100, size: SIZE });
    void bot.send({ type: "quote", ref: instrument, instrument, bid: side(middle - half), ask: side(middle + half) });
  }

  bot.every(refreshMs, () => benchmarks.forEach(quote));
  bot.on("trade", ({ instrument, buyer, size }) => {
    positions.set(instrument, (positions.get(instrument) ?? 0) + (buyer === bot.participant ? size : -size));
    quotedAround.delete(instrument);
  });
  bot.on("rejected", ({ ref }) => quotedAround.delete(String(ref)));
  bot.on("expired", ({ instrument }) => quotedAround.delete(instrument));
  bot.on("welcome", () => quotedAround.clear());
}
