import {
  divideHalfUp,
  larger,
  magnitude,
  type Money,
  percentOf,
  smaller,
  total,
} from "../../venue/reference/decimal.ts";
import { forCurrency, type GroupName, type Settings } from "../../venue/reference/settings.ts";

// The four parts of initial margin, after section 4 of KDPW_CCP's description of repo clearing. The formulas are ours.

/** A position in one security, in PLN. */
export interface Exposure {
  readonly instrument: string;
  readonly group: GroupName;
  /** Of the securities to be received, less those to be delivered. */
  readonly value: Money;
  /** That value, with the cash to be received or paid. */
  readonly gain: Money;
  /** Each repo leg's cash, times the days until it is due. */
  readonly repoAmountDays: Money;
}

export type Margin = Readonly<Record<"scan" | "repoRate" | "markToMarket" | "liquidity" | "total", Money>>;

export function marginOf(exposures: readonly Exposure[], { margin: rules, repo, conventions }: Settings): Margin {
  const positions = netBySecurity(exposures);
  const scan = scanOf(positions, rules);
  const repoAmountDays = magnitude(total(exposures.map((one) => one.repoAmountDays)));
  const repoRate = divideHalfUp(
    percentOf(repoAmountDays, rules.repoRate),
    BigInt(forCurrency(repo.yearDays, conventions.currency)),
  );
  const markToMarket = larger(0n, -gainOf(exposures));
  const sizes = positions.map(({ value }) => magnitude(value));
  const concentrated = total(sizes.map((size) => larger(0n, size - rules.concentrationFrom)));
  const liquidity = percentOf(total(sizes), rules.liquidity) + percentOf(concentrated, rules.concentration);
  return { scan, repoRate, markToMarket, liquidity, total: scan + repoRate + markToMarket + liquidity };
}

export function gainOf(exposures: readonly Exposure[]): Money {
  return total(exposures.map(({ gain }) => gain));
}

/** Stressed margin less normal margin. */
export function uncoveredRiskOf({ scan, repoRate }: Margin, { margin }: Settings): Money {
  return percentOf(scan + repoRate, margin.stress);
}

type NetPosition = Pick<Exposure, "group" | "value">;

function netBySecurity(exposures: readonly Exposure[]): NetPosition[] {
  const nets = new Map<string, NetPosition>();
  for (const { instrument, group, value } of exposures) {
    nets.set(instrument, { group, value: value + (nets.get(instrument)?.value ?? 0n) });
  }
  return [...nets.values()];
}

/** Each position's loss on its group's price move, less a share of those that a position the other way would offset. */
function scanOf(positions: readonly NetPosition[], rules: Settings["margin"]): Money {
  const groups = new Map<GroupName, { long: Money; short: Money }>();
  for (const { group, value } of positions) {
    const sums = groups.get(group) ?? { long: 0n, short: 0n };
    sums[value < 0n ? "short" : "long"] += magnitude(value);
    groups.set(group, sums);
  }
  let [gross, offsetWithin, longLeft, shortLeft] = [0n, 0n, 0n, 0n];
  for (const [group, sums] of groups) {
    const [long, short] = [percentOf(sums.long, rules.scan[group]), percentOf(sums.short, rules.scan[group])];
    const paired = smaller(long, short);
    gross += long + short;
    offsetWithin += 2n * paired;
    longLeft += long - paired;
    shortLeft += short - paired;
  }
  const offsetBetween = 2n * smaller(longLeft, shortLeft);
  return (
    gross - percentOf(offsetWithin, rules.offsetWithinGroups) - percentOf(offsetBetween, rules.offsetBetweenGroups)
  );
}
