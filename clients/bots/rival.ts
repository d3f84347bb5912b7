import { type Price, type Size, WHOLE } from "../../venue/reference/decimal.ts";
import { clamp } from "../../venue/reference/guards.ts";
import type { Instrument } from "../../venue/reference/instrument.ts";
import { sizesIn } from "../../venue/reference/settings.ts";
import type { BookTop } from "./book-top.ts";
import type { MarketContext } from "./market-context.ts";
import type { Random } from "./random.ts";
import { centOf, type Security } from "./security.ts";

/** Fitted to BondSpot's fixings of January and February 2026, whose spreads run from 0.09 to 0.33. */
const SPREAD_CENTS = { least: 15, perYear: 0.5, floaterFactor: 1.25, bill: 8 };
/** With so many quoting sizes in stock, a rival gives up all of its margin to lose them. */
const FULL_STOCK = 4;
/** The standard deviation of what it holds each morning from its business off the venue, in quoting sizes. */
const CUSTOMER_STOCK = 3;
/** What a rival with no stock wants to earn on a trade, as a share of the break-even distance. */
const MARGIN = 0.3;

/** In ticks, for a security with so many years left. */
export function usualSpreadOf(instrument: Instrument, years: number, tick: Price): number {
  const { least, perYear, floaterFactor, bill } = SPREAD_CENTS;
  const cents =
    instrument.kind === "bill"
      ? bill
      : (least + perYear * years) * (instrument.kind === "floating" ? floaterFactor : 1);
  return cents * (centOf(instrument, years) / tick);
}

/** What all rivals make of a security at one look, in ticks. */
export interface Outlook {
  readonly value: number;
  /** The distance from `value` at which a quote just covers what it loses to takers that know more. */
  readonly breakEven: number;
  /** Multiplies the spread round a news release. */
  readonly caution: number;
}

/**
 * One rival's quote in one security. It is as wide as published quotes are, and sits towards the side on which the rival
 * wants to trade. On that side the rival outbids the others, a tick at a time, for as long as that pays.
 */
export class RivalQuote {
  readonly code: string;
  /** What it has bought on the venue. */
  position: Size = 0;
  private readonly context: MarketContext;
  private readonly security: Security;
  private readonly widthFactor: number;
  private size: Size = 0;
  private usualHalf = 0;
  private widest = Infinity;
  private customerStock: Size = 0;
  /** How far it has stepped in from its usual distance. */
  private inset = 0;
  private insetBefore = 0;
  /** NaN unless both sides are whole in the book. */
  private bid = NaN;
  private ask = NaN;

  constructor(context: MarketContext, code: string, security: Security, widthFactor: number) {
    this.context = context;
    this.code = code;
    this.security = security;
    this.widthFactor = widthFactor;
  }

  startDay(random: Random): void {
    const { instrument, years, group, tick } = this.security;
    const { cash } = sizesIn(this.context.settings, instrument.currency);
    this.usualHalf = (usualSpreadOf(instrument, years, tick) * this.widthFactor) / 2;
    this.widest = ((group.spreadTicks ?? Infinity) * this.context.settings.cash.tick) / tick;
    this.size =
      instrument.currency === this.context.settings.conventions.currency || instrument.benchmark
        ? Math.max(cash, group.quotingSize ?? 0)
        : cash;
    this.customerStock = CUSTOMER_STOCK * this.size * random.normal();
    this.inset = 0;
    this.forget();
  }

  /** Call when it has traded, or lost a side of its quote. */
  forget(): void {
    this.bid = this.ask = NaN;
  }

  /** 1 if it would rather buy, and -1 if it would rather sell. */
  get axe(): 1 | -1 {
    return this.position + this.customerStock < 0 ? 1 : -1;
  }

  /** Whether its quote is in the book, and it has stopped stepping in or out. */
  get isSettled(): boolean {
    return !Number.isNaN(this.bid) && this.inset === this.insetBefore;
  }

  /** Steps ahead of whoever is level with it or better, and falls back when nobody is near. */
  compete(top: BookTop): void {
    const { axe } = this;
    const [own, side] = axe > 0 ? [this.bid, top.bids] : [this.ask, top.asks];
    this.insetBefore = this.inset;
    if (Number.isNaN(own)) return;
    if (own !== side.best || side.size > this.size) this.inset++;
    else if (!(axe * (own - side.second) <= 2)) this.inset--;
  }

  /** Returns whether the other side of the book kept it from the prices that it wants. */
  reprice({ value, breakEven, caution }: Outlook, top: BookTop, onRejected: () => void): boolean {
    const { axe, widest } = this;
    const stock = Math.min(1, Math.abs(this.position + this.customerStock) / (FULL_STOCK * this.size));
    const nearest = breakEven * (1 + MARGIN * (1 - stock));
    const half = Math.max(this.usualHalf, nearest);
    this.inset = clamp(this.inset, 0, half - nearest);
    // Both sides go out alike, so that the middle of the book stays where it was.
    const extra = half * (caution - 1);
    const width = clamp(Math.round(2 * (half + extra)), 1, widest);
    const near = axe * Math.floor(axe * value - Math.min(half + extra - this.inset, width / 2));
    const wanted = this.withinCollar(axe > 0 ? near : near - width, width);
    // It waits behind a price that it would cross, unless that would make its quote too wide.
    const bid = wanted >= top.asks.best ? Math.max(top.asks.best - 1, wanted + width - widest) : wanted;
    const ask = wanted + width <= top.bids.best ? Math.min(top.bids.best + 1, wanted + widest) : wanted + width;
    if (bid !== this.bid || ask !== this.ask) this.send(bid, ask, onRejected);
    return ask - bid > width;
  }

  private send(bid: number, ask: number, onRejected: () => void): void {
    const { security, size } = this;
    [this.bid, this.ask] = [bid, ask];
    const sideAt = (ticks: number): { price: number; size: Size } => ({ price: security.priceOf(ticks), size });
    this.context.link.send(
      this.code,
      { type: "quote", instrument: security.code, bid: sideAt(bid), ask: sideAt(ask) },
      () => {
        this.forget();
        onRejected();
      },
    );
  }

  /** So that after a shock the price can get to fair value in steps. */
  private withinCollar(bid: number, width: number): number {
    const { reference, direction, group, tick } = this.security;
    const reach = direction < 0 ? group.collar : Math.floor((reference * group.collar) / WHOLE);
    const [lowest, highest] = [
      Math.ceil((direction * reference - reach) / tick),
      Math.floor((direction * reference + reach) / tick),
    ];
    return clamp(bid, lowest, highest - width);
  }
}
