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
