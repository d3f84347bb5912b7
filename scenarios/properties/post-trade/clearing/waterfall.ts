import type { EventOf } from "../../../../venue/protocol/events.ts";
import type { Money } from "../../../../venue/reference/decimal.ts";
import { faceOf } from "../../money/bonds.ts";
import { exact, moneyText, sum } from "../../money/fraction.ts";
import { least } from "../amounts.ts";
import type { Member, Pledge } from "./members.ts";
import type { House } from "./state.ts";

/** A loss, in PLN, falls on each layer in turn, until all of it is borne. */
export function bearLoss(house: House, defaulter: Member, creditor: string, loss: Money): void {
  const collateralOf = ({ pledges }: Member): Money => house.prices.afterHaircuts(...pledges);
  // A contribution counts only as far as collateral backs it.
  const stakeOf = (member: Member): Money => least(member.contribution, collateralOf(member));
  let left = loss;
  const bear = (participant: string, layer: EventOf<"loss">["layer"], most: Money): Money => {
    const amount = least(left, most);
    left -= amount;
    if (amount > 0n)
      house.expect({ type: "loss", participant, defaulter: defaulter.code, layer, amount: moneyText(amount) });
    return amount;
  };

  const fromMargin = bear(defaulter.code, "margin", collateralOf(defaulter) - stakeOf(defaulter));
  const fromContribution = bear(defaulter.code, "own-contribution", stakeOf(defaulter));
  handOverCollateral(house, defaulter, creditor, fromMargin + fromContribution, "fund last");

  // Each takes its share of what those before it have left, so that the shares add up to the grosz.
  const others = house.members.filter((member) => member !== defaulter && stakeOf(member) > 0n);
  for (const [index, member] of others.entries()) {
    const pool = sum(others.slice(index).map(stakeOf));
    const part = bear(member.code, "fund", exact(least(left, pool)).times(stakeOf(member)).over(pool).floor());
    handOverCollateral(house, member, creditor, part, "fund first");
  }
  bear(creditor, "uncovered", left);
}

/** Collateral goes unsold, at its value after haircuts: PLN before the rest, and securities in whole bonds, rounded up. */
function handOverCollateral(
  house: House,
  member: Member,
  to: string,
  value: Money,
  order: "fund first" | "fund last",
): void {
  const plnFirst = (isFund: boolean): Pledge[] => {
    const pledges = member.pledges.filter(({ purpose }) => (purpose === "fund") === isFund);
    return [
      ...pledges.filter(({ asset }) => asset === house.settings.conventions.currency),
      ...pledges.filter(({ asset }) => asset !== house.settings.conventions.currency),
    ];
  };
  let left = value;
  for (const pledge of (order === "fund first" ? [true, false] : [false, true]).flatMap(plnFirst)) {
    const worth = house.prices.afterHaircuts(pledge);
    if (left <= 0n || worth === 0n) continue;
    const security = house.securities.get(pledge.asset);
    const unit = security === undefined ? 1n : 100n * BigInt(faceOf(security));
    const amount = least(pledge.amount, exact(pledge.amount).times(left).over(worth).over(unit).ceiling() * unit);
    left -= worth;
    member.changePledge(pledge, -amount);
    house.transfer({ purpose: "loss", from: member.code, fromCollateral: true, to, asset: pledge.asset, amount });
  }
}
