import type { VenueEvent } from "../../venue/protocol/events.ts";
import { clamp, known } from "../../venue/reference/guards.ts";
import { type Instant, MINUTE_MS } from "../../venue/reference/time.ts";
import { type BookTop, bookTopReader } from "./book-top.ts";
import type { Information } from "./information.ts";
import { type MarketContext, sideOf } from "./market-context.ts";
import type { News } from "./news.ts";
import { Random } from "./random.ts";
import { type Outlook, RivalQuote } from "./rival.ts";
import type { Security } from "./security.ts";
import { pickOff, staleSideOf } from "./takers.ts";
import { TradeSignal } from "./trade-signal.ts";

/** Where the break-even distance starts, and its bounds, as multiples of a burst's typical move. */
const BREAK_EVEN = { first: 1.05, least: 0.3, most: 10 };
/** A fill is judged so long after it, and its gain or loss then moves the break-even distance by this share. */
const LEARNING = { afterMs: 5 * MINUTE_MS, rate: 0.002, wantedGain: 0.4, mostGain: 4 };
/** They follow trades by at most this share of that distance, so nobody can walk their quotes through fair value. */
const MOST_FOLLOWED = 0.8;
/** They react to a trade in this share of their usual time. */
const TRADE_REACTION = 0.005;

/** They take a price that is through fair value by so many break-even distances. */
const PICK_OFF_EDGE = 1.4;
/** They read a value to this fraction of a tick. */
const VALUE_STEP = 0.25;

/** The rivals' quotes in one security. */
interface Quoted {
  readonly security: Security;
  readonly quotes: readonly RivalQuote[];
  readonly readTop: () => BookTop;
  typicalTicks: number;
  /** What the last look found, if another look at the same would change nothing. */
  settled?: { readonly outlook: Outlook; readonly top: BookTop } | undefined;
  /** Since when someone's price has been through fair value. */
  staleSince: Instant;
}

/** The other market makers. They share one feed of prices, so all of them look at the same moments. */
export class Rivals {
  readonly codes: readonly string[];
  private readonly context: MarketContext;
  private readonly information: Information;
  private readonly news: News;
  private readonly signal: TradeSignal;
  private readonly random: Random;
  private readonly widthFactors: readonly number[];
  private readonly quoted = new Map<Security | undefined, Quoted>();
  private breakEven = BREAK_EVEN.first;
  private isReviewDue = false;

  constructor(context: MarketContext, information: Information, news: News) {
    const { count, spread } = context.preset.rivals;
    this.codes = context.participantsIn("market-maker").slice(0, count);
    this.context = context;
    this.information = information;
    this.news = news;
    this.signal = new TradeSignal(information);
    this.random = new Random(context.seed, "rivals");
    this.widthFactors = this.codes.map(() => spread * (0.9 + 0.3 * this.random.uniform()));
    context.link.listen({ market: (event) => this.hear(event), own: (code, event) => this.hearOwn(code, event) });
  }

  /** Call once the securities have rolled to a new day. */
  roll(): void {
    for (const security of this.context.securities) this.prepare(security);
  }

  startDay(): void {
    const { context, random } = this;
    const { preMarket, close } = context.settings.cash;
    const waitMs = (): number => context.preset.rivals.reactionMs * (0.5 + random.uniform());
    context.repeat(preMarket, close, waitMs, () => this.review());
  }

  /** For a new day, or for a security that is listed during one. */
  prepare(security: Security): void {
    const { context, codes, widthFactors } = this;
    const quoted = this.quoted.get(security) ?? {
      security,
      quotes: codes.map((code, index) => new RivalQuote(context, code, security, known(widthFactors[index]))),
      readTop: bookTopReader(context.books, security),
      typicalTicks: 0,
      staleSince: Infinity,
    };
    quoted.typicalTicks = Math.max(1, this.information.typicalTicksOf(security));
    quoted.settled = undefined;
    for (const quote of quoted.quotes) quote.startDay(this.random);
    this.quoted.set(security, quoted);
  }

  quoteOf(code: string, security: Security | undefined): RivalQuote | undefined {
    return this.quoted.get(security)?.quotes[this.codes.indexOf(code)];
  }

  /** How far from fair value a price must be for a simulated participant to want it, in ticks. */
  breakEvenOf(security: Security): number {
    return this.breakEven * this.context.preset.rivals.spread * (this.quoted.get(security)?.typicalTicks ?? 1);
  }

  /** After so much of their usual time between looks. */
  reviewSoon(share = TRADE_REACTION): void {
    if (this.isReviewDue) return;
    this.isReviewDue = true;
    this.context.after(share * this.context.preset.rivals.reactionMs, () => {
      this.isReviewDue = false;
      this.review();
    });
  }

  review(): void {
    const { context, signal } = this;
    if (context.books.phase("cash") === "closed") return;
    const { caution } = this.news;
    // One that is rejected is most likely throttled, so its other quotes can wait too.
    const rejected = new Set<string>();
    signal.fadeTo(context.now);
    for (const quoted of this.quoted.values()) {
      const { security, quotes, readTop } = quoted;
      if (!security.isTrading || context.books.isHalted(security.code)) continue;
      const breakEven = this.breakEvenOf(security);
      const reach = MOST_FOLLOWED * breakEven;
      const expected = security.fairTicks + clamp(signal.ticksFor(security), -reach, reach);
      const outlook = { value: Math.round(expected / VALUE_STEP) * VALUE_STEP, breakEven, caution };
      const top = readTop();
      if (!isSame(quoted.settled, outlook, top)) {
        const reprice = (quote: RivalQuote): boolean =>
          !rejected.has(quote.code) && quote.reprice(outlook, readTop(), () => rejected.add(quote.code));
        for (const quote of quotes) quote.compete(top);
        // Those that had to wait behind another rival's old price go again.
        quotes.filter(reprice).forEach(reprice);
        quoted.settled = quotes.every(({ isSettled }) => isSettled) ? { outlook, top } : undefined;
      }
      if (!context.isObliging) this.pickOffStale(quoted, PICK_OFF_EDGE * breakEven);
    }
  }

  /** A stale price is taken if it is still there at a later look. */
  private pickOffStale(quoted: Quoted, edgeTicks: number): void {
    const { context } = this;
    const { security, quotes, readTop } = quoted;
    const { bids, asks } = readTop();
    const sign = staleSideOf(security, bids.best, asks.best, edgeTicks);
    quoted.staleSince = sign === 0 ? Infinity : Math.min(quoted.staleSince, context.now);
    if (context.now - quoted.staleSince < context.preset.rivals.reactionMs || context.books.phase("cash") !== "open")
      return;
    const taker = quotes.find(({ axe }) => axe === sign) ?? quotes[0];
    if (taker !== undefined) pickOff(context, taker.code, security, sign, edgeTicks);
  }

  private hear(event: VenueEvent): void {
    if (event.type === "resumed" || event.type === "phase") this.reviewSoon(0);
    if (event.type !== "trade" || event.book !== "cash") return;
    const security = this.context.security(event.instrument);
    if (security === undefined) return;
    this.signal.note(security, event.aggressor === "buy" ? 1 : -1, this.context.now);
    this.reviewSoon();
  }

  private hearOwn(code: string, event: VenueEvent): void {
    if (event.type !== "trade" && event.type !== "offer.status") return;
    const security = this.context.security(event.instrument);
    const quote = this.quoteOf(code, security);
    if (security === undefined || quote === undefined) return;
    known(this.quoted.get(security)).settled = undefined;
    if (event.type === "offer.status") return event.quote && event.status !== "active" ? quote.forget() : undefined;
    if (event.end !== undefined) return;
    const sign = event.buyer === code ? 1 : -1;
    quote.position += sign * event.size;
    quote.forget();
    if (event.book === "cash" && event.aggressor === sideOf(-sign) && !this.context.isObliging)
      this.context.after(LEARNING.afterMs, () =>
        this.learn(security, sign * (security.fairTicks - security.ticksOf(event.price))),
      );
  }

  /** While their fills earn more than a little, they compete harder. While those lose, they stand further off. */
  private learn(security: Security, gainTicks: number): void {
    const gain = gainTicks / known(this.quoted.get(security)).typicalTicks;
    const step = LEARNING.rate * clamp(gain - LEARNING.wantedGain, -LEARNING.mostGain, LEARNING.mostGain);
    this.breakEven = clamp(this.breakEven - step, BREAK_EVEN.least, BREAK_EVEN.most);
  }
}

function isSame(settled: Quoted["settled"], { value, breakEven, caution }: Outlook, top: BookTop): boolean {
  if (settled?.top !== top) return false;
  return (
    value === settled.outlook.value && breakEven === settled.outlook.breakEven && caution === settled.outlook.caution
  );
}
