import type { Bot, EventOf } from "tbsp-sim/client";

/** Quotes each benchmark round the middle of the others' prices, and leans against its position in it. */
export default function marketMaker(bot: Bot, refreshMs = Number(bot.params.refreshMs ?? 1000)): void {
  /** Its spread, as a share of the others' best. */
  const width = Number(bot.params.width ?? 1);
  /** Each quoting size in stock moves both prices by this share of half its spread, so that the stock tends to go again. */
  const lean = Number(bot.params.lean ?? 0.1);
  const { instruments = [], settings } = bot.reference;
  /** Group A allows the narrowest spread. */
  const { quotingSize, spreadTicks } = settings?.groups?.A ?? {};
  const [size, widestHalf] = [Number(quotingSize ?? 10_000_000), (spreadTicks ?? 40) / 2 - 1];
  /** The tick is negative for a yield, so that more ticks is always dearer. */
  const benchmarks = instruments
    .filter(({ benchmark }) => benchmark)
    .map(({ code, kind, quotedBy }) => {
      const sign = kind === "bill" || quotedBy === "yield" ? -1 : 1;
      return { instrument: code, tick: sign * Number(settings?.cash?.tick) };
    });

  function quote(instrument: string, tick: number, offers: Offer[]): void {
    const { bids, asks } = bot.market.book(instrument);
    const own = (side: string): Offer | undefined =>
      offers.find((one) => one.instrument === instrument && one.side === side);
    const [ownBid, ownAsk] = [own("buy"), own("sell")];
    const [low, high] = [bestOfOthers(bids, ownBid, tick), bestOfOthers(asks, ownAsk, tick)];
    if (!(low < high) || bot.market.isHalted(instrument)) return;
    const half = Math.min(widestHalf, Math.max(1, (width * (high - low)) / 2));
    const middle = (low + high) / 2 - half * Math.max(-1, Math.min(1, (lean * bot.position(instrument)) / size));
    const priceAt = (ticks: number): number => Math.round(Math.round(ticks) * tick * 10_000) / 10_000;
    const [bid, ask] = [
      { price: priceAt(middle - half), size },
      { price: priceAt(middle + half), size },
    ];
    if (!isAt(ownBid, bid) || !isAt(ownAsk, ask)) void bot.send({ type: "quote", instrument, bid, ask });
  }

  bot.every(refreshMs, () => {
    if (bot.market.phase("cash") !== "open") return;
    const offers = bot.offers.filter(({ status }) => status === "active");
    for (const { instrument, tick } of benchmarks) quote(instrument, tick, offers);
  });
}

type Offer = EventOf<"offer.status">;

interface Level {
  readonly price: string;
  readonly size: number;
}

/** In ticks, or NaN if there is none. The bot's own price is left out, or it would follow itself. */
export function bestOfOthers(levels: Level[], own: Offer | undefined, tick = 0.01): number {
  return Math.round(Number(levels.find(({ price, size }) => price !== own?.price || size > own.size)?.price) / tick);
}

function isAt(offer: Offer | undefined, { price, size }: { price: number; size: number }): boolean {
  return offer?.size === size && Number(offer.price) === price;
}
