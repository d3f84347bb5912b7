import { type Instant, instantAt, MINUTE_MS } from "../../venue/reference/time.ts";
import type { MarketContext } from "./market-context.ts";

/** Spreads are at their widest from so long before a release, and take so long after it to come back. */
const CAUTION_MS = { before: MINUTE_MS, after: 10 * MINUTE_MS };

/** The day's scheduled news. Everyone knows its times, and nobody what it will say. */
export class News {
  private readonly context: MarketContext;
  private times: Instant[] = [];

  constructor(context: MarketContext) {
    this.context = context;
  }

  /** `release` is told the size of each as it comes out. */
  startDay(count: number, release: (move: number) => void): void {
    const { context } = this;
    this.times = [];
    for (const { day = count, at, move } of context.preset.news) {
      const time = instantAt(context.today, at, context.agenda.zone);
      if (day !== count || time < context.now) continue;
      this.times.push(time);
      context.agenda.at(time, () => release(move));
    }
  }

  /** By how much the rivals multiply their spreads now. */
  get caution(): number {
    const { now, preset } = this.context;
    const nearness = this.times.map((at) =>
      now < at - CAUTION_MS.before ? 0 : Math.min(1, 1 - (now - at) / CAUTION_MS.after),
    );
    return 1 + (preset.rivals.newsSpread - 1) * Math.max(0, ...nearness) ** 2;
  }
}
