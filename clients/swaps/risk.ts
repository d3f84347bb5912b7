import { divideHalfUp, larger, type Money, type Price, PRICE_SCALE, WHOLE } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import type { RateIndex } from "../../venue/reference/swap-settings.ts";
import type { Day } from "../../venue/reference/time.ts";
import type { ServiceContext } from "../sdk/service.ts";
import type { Contract } from "./contract.ts";
import { CURRENCIES, type Currency, moneyFrom } from "./conventions.ts";
import { couponsSince, feesSince, flowsOf, type Rates } from "./pricing.ts";
import type { RatesMarket } from "./rates-market.ts";
import { neighboursOf, type Scenarios, scenariosOf, TENOR_YEARS } from "./scenarios.ts";

/** One side of a cleared swap. */
export interface Position {
  readonly contract: Contract;
  readonly currency: Currency;
  /** 1 for the side that pays the fixed rate. */
  readonly sign: number;
  /** No variation margin has covered it yet. */
  readonly isNew: boolean;
}

/** In PLN. */
export interface Margin {
  readonly initialMargin: Money;
  readonly liquidity: Money;
  readonly required: Money;
}

/** The sum of some positions in one currency, in PLN. */
interface Portfolio {
  readonly rates: Rates;
  readonly eurRate: Price;
  readonly positions: readonly Position[];
  /** In each scenario. */
  readonly gains: Float64Array;
  readonly newValue: number;
}

/** Appendix 6 §3: initial margin by expected shortfall, with the cost of closing. Each currency is a netting group. */
export class Risk {
  /** As a price. */
  eurRate: Price;
  private readonly context: ServiceContext;
  private readonly markets: Readonly<Record<Currency, RatesMarket>>;
  private readonly scenarios: Partial<Record<Currency, Scenarios>> = {};
  /** Each swap is revalued once for as long as its rates stand. */
  private readonly results = new WeakMap<
    Contract,
    { readonly rates: Rates; readonly value: number; readonly gains: Float64Array }
  >();
  /** The last sum that began with a swap's paying side, and with its receiving side. */
  private readonly portfolios = [new WeakMap<Contract, Portfolio>(), new WeakMap<Contract, Portfolio>()] as const;

  constructor(context: ServiceContext, markets: Readonly<Record<Currency, RatesMarket>>) {
    this.context = context;
    this.markets = markets;
    this.eurRate = context.settings.fees.eurRate;
  }

  marginOf(positions: readonly Position[]): Margin {
    const { confidence, stressWeight, spread } = this.context.settings.swaps;
    let [initial, closing, newLoss] = [0, 0, 0];
    for (const currency of CURRENCIES) {
      const own = positions.filter((position) => position.currency === currency);
      if (own.length === 0) continue;
      const { historical, stresses } = this.scenariosIn(currency);
      const { gains, newValue } = this.addUp(own, currency);
      newLoss -= newValue;
      const history = shortfallOf(gains.subarray(0, historical), confidence);
      const stressed = shortfallOf(gains.subarray(historical, historical + stresses), confidence);
      initial += Math.max(history, history + (stressWeight / WHOLE) * (stressed - history));
      closing +=
        (spread / PRICE_SCALE) * gains.subarray(historical + stresses).reduce((sum, pv01) => sum + Math.abs(pv01), 0);
    }
    const [initialMargin, liquidity] = [moneyFrom(initial), moneyFrom(closing)];
    return { initialMargin, liquidity, required: larger(0n, initialMargin + liquidity + moneyFrom(newLoss)) };
  }

  inPln(amount: Money, currency: Currency): Money {
    return currency === "PLN" ? amount : divideHalfUp(amount * BigInt(this.eurRate), BigInt(PRICE_SCALE));
  }

  /** Goes on from the last sum if the positions only add to it, so that a limit check does not cost a whole portfolio. */
  private addUp(positions: readonly Position[], currency: Currency): Portfolio {
    const [{ rates }, { exchange }, { eurRate }] = [this.markets[currency], this.scenariosIn(currency), this];
    const { contract: first, sign: side } = known(positions[0]);
    const last = this.portfolios[side === 1 ? 0 : 1].get(first);
    const isStart = ({ contract, sign, isNew }: Position, at: number): boolean =>
      positions[at]?.contract === contract && positions[at].sign === sign && positions[at].isNew === isNew;
    const earlier =
      last?.rates === rates && last.eurRate === eurRate && last.positions.every(isStart) ? last : undefined;
    const inPln = currency === "PLN" ? 1 : eurRate / PRICE_SCALE;
    const gains = earlier?.gains ?? new Float64Array(exchange.length);
    let newValue = earlier?.newValue ?? 0;
    for (const { contract, sign, isNew } of positions.slice(earlier?.positions.length)) {
      const result = this.revalue(contract, currency);
      for (let at = 0; at < gains.length; at++)
        gains[at] = (gains[at] ?? 0) + sign * inPln * (exchange[at] ?? 1) * (result.gains[at] ?? 0);
      if (isNew) newValue += sign * inPln * result.value;
    }
    const portfolio = { rates, eurRate, positions, gains, newValue };
    this.portfolios[side === 1 ? 0 : 1].set(first, portfolio);
    return portfolio;
  }

  private scenariosIn(currency: Currency): Scenarios {
    const { settings, rateHistory } = this.context;
    return (this.scenarios[currency] ??= scenariosOf(this.markets[currency].conventions, settings.swaps, rateHistory));
  }

  /** A scenario moves zero rates, so it multiplies each discount factor by exp(-move × years). Discounting moves with the overnight index. */
  private revalue(contract: Contract, currency: Currency): { value: number; gains: Float64Array } {
    const { rates } = this.markets[currency];
    const earlier = this.results.get(contract);
    if (earlier?.rates === rates) return earlier;
    const { moves, exchange } = this.scenariosIn(currency);
    const [gains, exponents] = [new Float64Array(exchange.length), new Float64Array(exchange.length)];
    const discountTo = (day: Day, index: RateIndex, sign: number): void => {
      const years = (day - rates.today) / 365;
      const [before, after, share] = neighboursOf(years, TENOR_YEARS);
      const [low, high] = [before, after].map((at) => known(moves.get(index)?.[at])) as [Float64Array, Float64Array];
      const [lowWeight, highWeight] = [sign * years * (1 - share), sign * years * share];
      for (let at = 0; at < exponents.length; at++)
        exponents[at] = (exponents[at] ?? 0) - lowWeight * (low[at] ?? 0) - highWeight * (high[at] ?? 0);
    };
    const { today } = rates;
    // Today's payments count, since the value is that of a swap which has yet to be settled.
    let value = Number(couponsSince(contract, today - 1, rates) + feesSince(contract, today - 1, today)) / 100;

    for (const { value: present, paidOn, floating } of flowsOf(contract, rates)) {
      discountTo(paidOn, rates.conventions.overnight, 1);
      if (floating !== undefined) {
        discountTo(floating.from, floating.index, 1);
        discountTo(floating.to, floating.index, -1);
      }
      for (let at = 0; at < gains.length; at++)
        gains[at] = (gains[at] ?? 0) + present * (Math.exp(exponents[at] ?? 0) - 1);
      exponents.fill(0);
      value += present;
    }
    this.results.set(contract, { rates, value, gains });
    return { value, gains };
  }
}

/** The mean of the worst results beyond a percentile, of which there is at least one. A gain counts as no loss. */
function shortfallOf(gains: Float64Array, confidence: Price): number {
  const worst = gains.toSorted().subarray(0, Math.ceil((gains.length * (WHOLE - confidence)) / WHOLE));
  return Math.max(0, -worst.reduce((sum, gain) => sum + gain, 0) / worst.length);
}
