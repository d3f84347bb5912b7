import { Decimal } from "decimal.js";

/** A payment per 100 of nominal, so many compounding periods after settlement. */
export interface CashFlow {
  readonly periods: number;
  readonly amount: number;
}

const MAX_NEWTON_STEPS = 100;

// Interest is compounded, but simple when one payment is left and it is at most a period away. That is BondSpot's
// convention, inferred from its published tables, and Singapore's. A rate here is a fraction for each period.

function soleFlowWithinPeriod([first, second]: readonly CashFlow[]): CashFlow | undefined {
  return first !== undefined && second === undefined && first.periods <= 1 ? first : undefined;
}

export function dirtyPriceAt(flows: readonly CashFlow[], rate: number): number {
  const sole = soleFlowWithinPeriod(flows);
  if (sole !== undefined) return sole.amount / (1 + rate * sole.periods);
  return flows.reduce((sum, { periods, amount }) => sum + amount / (1 + rate) ** periods, 0);
}

const Precise = Decimal.clone({ precision: 26, rounding: Decimal.ROUND_HALF_UP });

/**
 * {@link dirtyPriceAt} less the accrued interest, as a whole number of units of 10^-places. An amount follows from it, so
 * it is worked out in decimal, which gives the same digits on every machine.
 */
export function preciseCleanPriceAt(
  flows: readonly CashFlow[],
  [rate, rateDivisor]: readonly [number, number],
  accrued: number,
  places: number,
): bigint {
  const [interest, sole] = [new Precise(rate).div(rateDivisor), soleFlowWithinPeriod(flows)];
  const growthOver = (periods: number): Decimal =>
    sole === undefined
      ? interest.plus(1).pow(Math.abs(periods - Math.round(periods)) < 1e-9 ? Math.round(periods) : periods)
      : interest.times(Math.max(0, periods)).plus(1);
  // From the last payment back, so that nearly every step is a whole period, whose power is quick.
  const dirty = flows.reduceRight(
    (later, { periods, amount }, index) =>
      later.plus(amount).div(growthOver(periods - (flows[index - 1]?.periods ?? 0))),
    new Precise(0),
  );
  return BigInt(
    dirty
      .minus(accrued)
      .times(10 ** places)
      .toFixed(0),
  );
}

export function yieldAt(flows: readonly CashFlow[], dirtyPrice: number): number {
  const sole = soleFlowWithinPeriod(flows);
  if (sole !== undefined) return (sole.amount / dirtyPrice - 1) / sole.periods;
  // The log of the price is convex and nearly straight in the continuous rate, so Newton converges from anywhere.
  let continuous = 0;
  for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
    let value = 0;
    let timeWeighted = 0;
    for (const { periods, amount } of flows) {
      const present = amount * Math.exp(-continuous * periods);
      value += present;
      timeWeighted += present * periods;
    }
    const correction = (Math.log(value / dirtyPrice) * value) / timeWeighted;
    continuous += correction;
    if (Math.abs(correction) < 1e-13) break;
  }
  return Math.expm1(continuous);
}
