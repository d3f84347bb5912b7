import { divideHalfUp, larger, type Money, total } from "../../venue/reference/decimal.ts";

/** The guarantee fund, after section 6.2 of KDPW_CCP's description of repo clearing. */
export class Fund {
  size: Money = 0n;
  private readonly periodDays: number;
  private days: ReadonlyMap<string, Money>[] = [];
  private contributions = new Map<string, Money>();

  constructor(periodDays: number) {
    this.periodDays = periodDays;
  }

  contributionOf(member: string): Money {
    return this.contributions.get(member) ?? 0n;
  }

  /** Takes in each member's uncovered risk at the end of a day. */
  endDay(risks: ReadonlyMap<string, Money>): void {
    this.days = [...this.days, risks].slice(-this.periodDays);
    this.size = this.days.map(coverFor).reduce(larger);
    const sums = [...risks.keys()].map((code) => [code, total(this.days.map((day) => day.get(code) ?? 0n))] as const);
    const all = total(sums.map(([, sum]) => sum));
    this.contributions = new Map(
      all === 0n ? [] : sums.map(([code, sum]) => [code, divideHalfUp(this.size * sum, all)]),
    );
  }
}

/** The largest member's risk, or the second's and the third's together if that is more. */
function coverFor(risks: ReadonlyMap<string, Money>): Money {
  const [first = 0n, second = 0n, third = 0n] = [...risks.values()].sort((a, b) => Number(b - a));
  return larger(first, second + third);
}
