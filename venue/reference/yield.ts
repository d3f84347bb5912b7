/** A payment per 100 of nominal, so many days after settlement. */
export interface CashFlow {
  readonly days: number;
  readonly amount: number;
}

const YEAR_DAYS = 365;
const MAX_NEWTON_STEPS = 100;

// BondSpot's convention, inferred from its published tables: annual compounding on actual days / 365, and simple
// interest when one payment is left and it is at most a year away. Yields here are fractions: 0.05 is 5 %.

function soleFlowWithinYear([first, second]: readonly CashFlow[]): CashFlow | undefined {
  return first !== undefined && second === undefined && first.days <= YEAR_DAYS ? first : undefined;
}

export function dirtyPriceAt(flows: readonly CashFlow[], rate: number): number {
  const sole = soleFlowWithinYear(flows);
  if (sole !== undefined) return sole.amount / (1 + (rate * sole.days) / YEAR_DAYS);
  return flows.reduce((sum, { days, amount }) => sum + amount / (1 + rate) ** (days / YEAR_DAYS), 0);
}

export function yieldAt(flows: readonly CashFlow[], dirtyPrice: number): number {
  const sole = soleFlowWithinYear(flows);
  if (sole !== undefined) return ((sole.amount / dirtyPrice - 1) * YEAR_DAYS) / sole.days;

  // The log of the price is convex and nearly straight in the continuous rate, so Newton converges from anywhere.
  let continuous = 0;
  for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
    let value = 0;
    let timeWeighted = 0;
    for (const { days, amount } of flows) {
      const present = amount * Math.exp((-continuous * days) / YEAR_DAYS);
      value += present;
      timeWeighted += (present * days) / YEAR_DAYS;
    }
    const correction = (Math.log(value / dirtyPrice) * value) / timeWeighted;
    continuous += correction;
    if (Math.abs(correction) < 1e-13) break;
  }
  return Math.expm1(continuous);
}
