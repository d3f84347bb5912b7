/** A fraction with a positive denominator, mostly of an amount in hundredths. */
export type Exact = readonly [numerator: bigint, denominator: bigint];

export const NOTHING: Exact = [0n, 1n];

export function sumOf(terms: readonly Exact[]): Exact {
  return terms.reduce(([a, b], [c, d]) => inLowestTerms(a * d + c * b, b * d), NOTHING);
}

export function scaled([numerator, denominator]: Exact, times: number, over = 1): Exact {
  return [numerator * BigInt(times), denominator * BigInt(over)];
}

function inLowestTerms(numerator: bigint, denominator: bigint): Exact {
  let [divisor, rest] = [denominator, numerator < 0n ? -numerator : numerator];
  while (rest > 0n) [divisor, rest] = [rest, divisor % rest];
  return [numerator / divisor, denominator / divisor];
}
