import type { EventOf } from "../../venue/protocol/events.ts";
import { formatMoney, larger, type Money, smaller, total } from "../../venue/reference/decimal.ts";
import { faceValueOf } from "../../venue/reference/instrument.ts";
import { valueAfterHaircuts, valueOfAll } from "./haircuts.ts";
import type { House } from "./house.ts";
import type { Member } from "./members.ts";
import type { Pledge } from "./pledges.ts";

/**
 * Pays what a defaulter owes, in PLN: from its margin, then its fund contribution, then the others' contributions in
 * proportion. What is left after that, the creditor bears.
 */
export function shareLoss(house: House, defaulter: Member, creditor: string, loss: Money): void {
  const { context, members, fund } = house;
  const posted = (member: Member): Money => valueOfAll(house, member.pledges.all);
  const stake = (member: Member): Money => smaller(fund.contributionOf(member.code), posted(member));
  const charge = (participant: string, layer: EventOf<"loss">["layer"], amount: Money): void => {
    if (amount > 0n)
      context.publish({ type: "loss", participant, defaulter: defaulter.code, layer, amount: formatMoney(amount) });
  };

  const own = smaller(loss, posted(defaulter));
  const fromMargin = smaller(own, posted(defaulter) - stake(defaulter));
  charge(defaulter.code, "margin", fromMargin);
  charge(defaulter.code, "own-contribution", own - fromMargin);
  seize(house, defaulter, own, creditor, false);

  const stakes = members.all.filter((member) => member !== defaulter).map((member) => [member, stake(member)] as const);
  let pool = total(stakes.map(([, amount]) => amount));
  let shared = smaller(loss - own, pool);
  const uncovered = loss - own - shared;
  // Each takes its part of what is left, so that the parts add up to the grosz.
  for (const [member, amount] of stakes) {
    const part = amount === 0n ? 0n : (shared * amount) / pool;
    [pool, shared] = [pool - amount, shared - part];
    charge(member.code, "fund", part);
    seize(house, member, part, creditor, true);
  }
  charge(creditor, "uncovered", uncovered);
}

/** Hands over collateral that counts for so much: PLN first, and securities in whole bonds, rounded up. */
function seize(house: House, member: Member, value: Money, creditor: string, isFundFirst: boolean): void {
  const rank = ({ purpose, asset }: Pledge): number =>
    2 * Number((purpose === "fund") !== isFundFirst) + Number(asset !== house.context.settings.conventions.currency);
  let left = value;
  for (const pledge of member.pledges.all.sort((a, b) => rank(a) - rank(b))) {
    const worth = valueAfterHaircuts(house, pledge);
    if (left === 0n || worth === 0n) continue;
    const security = house.context.instrument(pledge.asset);
    const unit = security === undefined ? 1n : BigInt(faceValueOf(security) * 100);
    const amount = smaller(pledge.amount, ((left * pledge.amount - 1n) / (worth * unit) + 1n) * unit);
    left = larger(0n, left - worth);
    member.pledges.add(pledge, -amount);
    house.transfers.order({
      purpose: "loss",
      from: member.code,
      fromCollateral: true,
      to: creditor,
      asset: pledge.asset,
      amount,
    });
  }
}
