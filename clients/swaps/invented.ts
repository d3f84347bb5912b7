import { cashSettlementDate } from "../../venue/reference/coupons.ts";
import { parsePrice, type Price, PRICE_SCALE } from "../../venue/reference/decimal.ts";
import { clamp, known } from "../../venue/reference/guards.ts";
import { hasFixing, startingPriceOf } from "../../venue/reference/instrument.ts";
import { RATE_INDEXES, type RateIndex } from "../../venue/reference/swap-settings.ts";
import type { Day } from "../../venue/reference/time.ts";
import { Valuation } from "../../venue/reference/valuation.ts";
import type { ServiceContext } from "../sdk/service.ts";
import { monthsOf, type Quotes } from "./bootstrap.ts";
import type { Currency, SwapConventions } from "./conventions.ts";

/** In percent, for a currency without bonds. */
const FLAT_YIELDS = { PLN: 4, EUR: 2 };
/** How far each index's swaps are from the bonds' yields, in percent, by the index's months. */
const SPREADS = { 0: -0.2, 1: -0.15, 3: -0.1, 6: -0.05 };
/** How widely a bond's yield is felt, in the logarithm of maturity. */
const BANDWIDTH = 0.4;

const SWAP_YEARS = { PLN: [1, 2, 3, 4, 5, 7, 10, 15, 20], EUR: [1, 2, 3, 4, 5, 7, 10, 15, 20, 30, 50] };

/** Made-up quotes that follow the venue's bond yields, for the curves that the operator has not set. */
export class InventedQuotes {
  private readonly context: ServiceContext;
  private readonly firstDay: Day;
  /** Each bond's last fixing, or the reference price that the operator gave it since. */
  private readonly prices = new Map<string, { readonly price: Price; readonly day: Day }>();

  constructor(context: ServiceContext) {
    this.context = context;
    this.firstDay = context.clock.today;
  }

  reprice(instrument: string, price: string): void {
    this.prices.set(instrument, { price: known(parsePrice(price)), day: this.context.clock.today });
  }

  /** For every index of a currency. */
  quotesIn({ currency, indexes }: SwapConventions): Map<RateIndex, Quotes> {
    const yields = this.yieldsIn(currency);
    const yieldAt = (years: number): number => {
      const weighted = yields.map(
        ([left, rate]) => [Math.exp(-((Math.log(left / years) / BANDWIDTH) ** 2) / 2), rate] as const,
      );
      const weights = weighted.reduce((sum, [weight]) => sum + weight, 0);
      return weights > 0
        ? weighted.reduce((sum, [weight, rate]) => sum + weight * rate, 0) / weights
        : FLAT_YIELDS[currency];
    };
    return new Map(
      indexes.map((index) => {
        const { months } = RATE_INDEXES[index];
        const years = months === 0 && currency === "PLN" ? [1] : SWAP_YEARS[currency];
        const tenors = [...(months === 0 ? ["ON", "3M", "6M"] : [`${months}M`]), ...years.map((count) => `${count}Y`)];
        const quoteAt = (tenor: string): number =>
          100 * Math.round((yieldAt(Math.max(0.25, monthsOf(tenor) / 12)) + SPREADS[months]) * 1e4);
        return [index, Object.fromEntries(tenors.map((tenor) => [tenor, quoteAt(tenor)]))];
      }),
    );
  }

  /** In years and percent. Bonds without a fixing never move, so they count only if there are no others. */
  private yieldsIn(currency: Currency): [years: number, rate: number][] {
    const { context } = this;
    const { today } = context.clock;
    const bonds = context.instruments.all.filter(
      (one) => one.currency === currency && ["fixed", "zero"].includes(one.kind) && one.maturity > today + 30,
    );
    return (bonds.some(hasFixing) ? bonds.filter(hasFixing) : bonds).flatMap((bond) => {
      const { price, day } = this.prices.get(bond.code) ?? { price: startingPriceOf(bond), day: this.firstDay };
      const rate = new Valuation(bond, cashSettlementDate(day, context), context).yieldAt(price);
      return rate === undefined ? [] : [[(bond.maturity - today) / 365, clamp(rate / PRICE_SCALE, -2, 30)]];
    });
  }
}
