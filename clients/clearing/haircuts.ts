import { type Money, percentOf, total } from "../../venue/reference/decimal.ts";
import { groupOf } from "../../venue/reference/groups.ts";
import type { House } from "./house.ts";
import type { Pledge } from "./pledges.ts";

/** What collateral counts for, in PLN. */
export function valueAfterHaircuts(
  { context, prices }: House,
  { asset, amount }: Pick<Pledge, "asset" | "amount">,
): Money {
  const { clock, settings } = context;
  const { haircut, eurHaircut } = settings.collateral;
  const cut = (value: Money, percent: number): Money => value - percentOf(value, percent);
  const inOwnCurrency = (value: Money, currency: string): Money =>
    currency === settings.conventions.currency ? value : cut(prices.inOwnCurrency(value, currency), eurHaircut);
  const security = context.instrument(asset);
  if (security === undefined) return inOwnCurrency(amount, asset);
  const value = prices.value(security, Number(amount / 100n), clock.today);
  return inOwnCurrency(cut(value, haircut[groupOf(security, clock.today, settings)]), security.currency);
}

export function valueOfAll(house: House, pledges: readonly Pledge[]): Money {
  return total(pledges.map((pledge) => valueAfterHaircuts(house, pledge)));
}
