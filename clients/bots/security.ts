import { canSettleOn, cashSettlementDate, type Conventions, lastTradingDayOf } from "../../venue/reference/coupons.ts";
import { type Money, type Price, PRICE_SCALE, type Size } from "../../venue/reference/decimal.ts";
import { groupOf } from "../../venue/reference/groups.ts";
import { clamp } from "../../venue/reference/guards.ts";
import { type Instrument, isQuotedAsRate, priceBoundsOf } from "../../venue/reference/instrument.ts";
import type { Settings } from "../../venue/reference/settings.ts";
import type { Day } from "../../venue/reference/time.ts";
import { pulledToPar, Valuation } from "../../venue/reference/valuation.ts";
import { dot, type Factors, loadingsAt } from "./factors.ts";

export const BASIS_POINT: Price = PRICE_SCALE / 100;
/** A floater's price moves like that of a bond that ends at its next reset. */
const FLOATER_YEARS = 0.25;

/** About how far a quote moves for 0.01 of price. A bond's yield moves by its price's move over the years left. */
export function centOf({ quotedBy }: Instrument, years: number): Price {
  return BASIS_POINT / (quotedBy === "yield" ? Math.max(1, years) : 1);
}

/**
 * An instrument, and what it is truly worth. Only the simulated market knows that. Its prices in ticks are negative for
 * one that is quoted as a rate, so that for every security more ticks is dearer.
 */
export class Security {
  readonly instrument: Instrument;
  readonly code: string;
  /** -1 if its price is a rate. */
  readonly direction: 1 | -1;
  /** The venue's or, if that is finer, the multiple of it that is worth about 0.01 of price. Finer steps only add commands. */
  readonly tick: Price;
  /** Not on a tick. */
  fair: Price;
  /** Its last cash trade, as the venue's controls see it. */
  reference: Price;
  /** For a trade made today. */
  valuation: Valuation;
  group: Settings["groups"]["A"];
  years = 0;
  isTrading = true;
  isDelisted = false;
  /** The share of its value that it loses when its yield rises by a basis point. */
  duration = 0;
  /** Its fair value comes from a file, not from the curve. */
  isGiven = false;
  /** How far its yield, or a floater's margin, has moved apart from the curve, in basis points. */
  ownShift = 0;
  readonly loadings: Factors;
  private readonly conventions: Conventions;
  /** As `duration`, for its own shift. */
  private ownDuration = 0;
  private readonly firstYield: Price | undefined;
  /** What the rounding of that yield leaves out of the close. */
  private readonly residue: Price;
  /** How far the curve had already moved when it was listed. */
  private firstShift = 0;
  private anchor = { price: 0, shift: 0, ownShift: 0 };

  constructor(instrument: Instrument, price: Price, firstDay: Day, conventions: Conventions) {
    this.instrument = instrument;
    this.code = instrument.code;
    this.conventions = conventions;
    this.direction = isQuotedAsRate(instrument) ? -1 : 1;
    const { tick } = conventions.settings.cash;
    this.tick = tick * Math.max(1, Math.floor(centOf(instrument, (instrument.maturity - firstDay) / 365) / tick));
    this.fair = this.reference = price;
    this.valuation = this.valuationFor(firstDay);
    this.group = conventions.settings.groups.short;
    this.firstYield = isQuotedAsRate(instrument) ? undefined : this.valuation.yieldAt(this.fair);
    this.residue = this.firstYield === undefined ? 0 : this.fair - this.valuation.priceAt(this.firstYield);
    this.loadings = loadingsAt((instrument.maturity - firstDay) / 365);
  }

  get fairTicks(): number {
    return (this.direction * this.fair) / this.tick;
  }

  /** For a price in an event. It is NaN if there is none. */
  ticksOf(price: string | undefined): number {
    return (this.direction * Math.round(Number(price) * PRICE_SCALE)) / this.tick;
  }

  /** For a price in a command. */
  priceOf(ticks: number): number {
    return Math.round(this.direction * ticks * this.tick) / PRICE_SCALE + 0;
  }

  /** The ticks that it gains from a small move of the curve and of its own yield, both in basis points. */
  gainFrom(curveMove: number, ownMove: number): number {
    if (this.direction < 0) return (-(curveMove + ownMove) * BASIS_POINT) / this.tick;
    return -this.fairTicks * (this.duration * curveMove + this.ownDuration * ownMove);
  }

  /** For one that is listed during the run: it is worth its starting price on the curve as that now stands. */
  join(day: Day, factors: Factors): void {
    this.firstShift = this.shiftOf(factors);
    this.startDay(day, factors);
  }

  /** Takes in a delisting, a holiday, or a new rate or ratio. */
  review(day: Day): void {
    const { instrument, conventions } = this;
    this.valuation = new Valuation(instrument, this.valuation.settles, conventions);
    this.isTrading =
      !this.isDelisted &&
      day <= lastTradingDayOf(instrument, conventions) &&
      canSettleOn(instrument, this.valuation.settles, conventions);
  }

  /** Rolls to a new day at the same yield, or for a floater the same margin. */
  startDay(day: Day, factors: Factors): void {
    const { instrument, conventions, firstYield, ownShift } = this;
    const shift = this.shiftOf(factors);
    const settledBefore = this.valuation.settles;
    this.valuation = this.valuationFor(day);
    this.group = conventions.settings.groups[groupOf(instrument, day, conventions.settings)];
    this.years = Math.max(0, (instrument.maturity - this.valuation.settles) / 365);
    const hasEnded = day > lastTradingDayOf(instrument, conventions);
    this.review(day);
    this.duration = (instrument.kind === "floating" ? Math.min(FLOATER_YEARS, this.years) : this.years) / 10_000;
    if (firstYield !== undefined && !hasEnded) {
      const priceAt = (move: number): Price =>
        this.valuation.priceAt(firstYield + (move + ownShift) * BASIS_POINT) + this.residue;
      this.duration = 1 - priceAt(shift + 1) / priceAt(shift);
      if (!this.isGiven) this.setFair(priceAt(shift));
    } else if (instrument.quotedBy === "yield" && !hasEnded) {
      this.duration = 1 - this.valuation.priceAt(this.fair + BASIS_POINT) / this.valuation.priceAt(this.fair);
    } else if (instrument.kind === "floating" && !this.isGiven) {
      this.setFair(pulledToPar(instrument, this.fair, settledBefore, this.valuation.settles));
    }
    this.ownDuration = instrument.kind === "floating" ? this.years / 10_000 : this.duration;
    this.anchor = { price: this.fair, shift, ownShift };
  }

  follow(factors: Factors): void {
    if (this.isGiven || !this.isTrading) return;
    const { price, shift, ownShift } = this.anchor;
    const [move, ownMove] = [this.shiftOf(factors) - shift, this.ownShift - ownShift];
    if (this.direction < 0) this.setFair(price + (move + ownMove) * BASIS_POINT);
    else this.setFair(price * Math.exp(-this.duration * move - this.ownDuration * ownMove));
  }

  /** At fair value, with accrued interest. */
  valueOf(size: Size): Money {
    return this.valuation.amount(Math.round(this.fair), size);
  }

  private setFair(price: Price): void {
    const { lowest, highest } = priceBoundsOf(this.instrument);
    if (Number.isFinite(price)) this.fair = clamp(price, lowest, highest);
  }

  private shiftOf(factors: Factors): number {
    return dot(this.loadings, factors) - this.firstShift;
  }

  private valuationFor(day: Day): Valuation {
    return new Valuation(this.instrument, cashSettlementDate(day, this.conventions), this.conventions);
  }
}
