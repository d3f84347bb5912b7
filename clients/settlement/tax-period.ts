import { couponPeriodOn, interestBetween, recordDateFor } from "../../venue/reference/coupons.ts";
import { type Size, WHOLE } from "../../venue/reference/decimal.ts";
import { type Exact, NOTHING, scaled, sumOf } from "../../venue/reference/exact.ts";
import { faceValueOf, type Instrument } from "../../venue/reference/instrument.ts";
import type { Day } from "../../venue/reference/time.ts";
import type { ServiceContext } from "../sdk/service.ts";
import type { Balances } from "./balances.ts";
import { carriedIn, type Lot, sizeOf, TaxLots } from "./tax-lots.ts";

/** The tax on one bond's interest, from one coupon to the next. */
export class TaxPeriod {
  readonly instrument: Instrument;
  readonly start: Day;
  /** The date of the coupon. */
  readonly end: Day;
  private readonly context: ServiceContext;
  private readonly holders = new Map<string, TaxLots>();

  /** It starts with what the ledger holds, as if that had been acquired at the last coupon (A2.4). */
  constructor(context: ServiceContext, balances: Balances, instrument: Instrument, end: Day) {
    this.context = context;
    this.instrument = instrument;
    this.start = couponPeriodOn(instrument, end - 1)?.start ?? end;
    this.end = end;
    for (const holder of context.participants) {
      const size = balances.netHolding(holder, instrument);
      if (size > 0) this.lotsOf(holder.code).acquire(size, this.start);
      if (size < 0) this.lotsOf(holder.code).shortfalls.push({ size: -size, settled: this.start, assumed: NOTHING });
    }
  }

  get recordDate(): Day {
    return recordDateFor(this.instrument, this.end, this.context);
  }

  lotsOf(holder: string): TaxLots {
    const lots = this.holders.get(holder) ?? new TaxLots();
    this.holders.set(holder, lots);
    return lots;
  }

  /** A6.1.3.1: the holder's own tax on lots that it keeps until `day`. */
  ownTax(holder: string, lots: readonly Lot[], day: Day): Exact {
    const rate = this.context.participants.find(({ code }) => code === holder)?.taxRate;
    return sumOf(lots.map(({ size, since }) => this.taxOn(size, since, day, rate)));
  }

  /**
   * By default at the top rate. If the state bears the tax, the interest is what is left after it (2021, §6.3). One that has
   * sold for an earlier day than it bought has paid for the days between, and its tax on them is negative.
   */
  taxOn(size: Size, from: Day, to: Day, rate = this.context.settings.tax.rate): Exact {
    const { instrument, start, end } = this;
    const coupon = couponPeriodOn(instrument, start)?.rate ?? 0;
    const each = interestBetween(
      instrument,
      coupon,
      Math.max(Math.min(from, to), start),
      Math.min(Math.max(from, to), end),
    );
    const base = this.context.settings.tax.bearer === "state" ? WHOLE - rate : WHOLE;
    return scaled(scaled(each, to < from ? -size : size, faceValueOf(instrument)), rate, base);
  }

  /** A6.2.1.2.1: lots that arrive after a sale without them show what its tax really was. */
  coverShortfalls(holder: string): void {
    const lots = this.lotsOf(holder);
    for (let first = lots.shortfalls[0]; first !== undefined && lots.free.length > 0; first = lots.shortfalls[0]) {
      const used = lots.earmark(first.size);
      lots.adjust(this.ownTax(holder, used, first.settled), carriedIn(used), scaled(first.assumed, -sizeOf(used)));
      first.size -= sizeOf(used);
      if (first.size === 0) lots.shortfalls.shift();
    }
  }

  /** §7, for a holder of `size` with nothing earmarked. What it has without lots counts as held throughout. */
  assess(holder: string, size: Size): Record<"ownTax" | "carriedTax" | "adjustment", Exact> {
    this.coverShortfalls(holder);
    const lots = this.lotsOf(holder);
    const carriedTax = carriedIn(lots.free);
    const excess = size - sizeOf(lots.free);
    lots.earmark(-excess);
    lots.acquire(excess, this.start);
    return { ownTax: this.ownTax(holder, lots.free, this.end), carriedTax, adjustment: lots.adjustment };
  }
}
