import type { EventOf } from "../../../../venue/protocol/events.ts";
import type { Money } from "../../../../venue/reference/decimal.ts";
import { forCurrency } from "../../../../venue/reference/settings.ts";
import { groupOn } from "../../model/calendar.ts";
import { exact, moneyText, percent, sum } from "../../money/fraction.ts";
import { absolute, greatest, least, share } from "../amounts.ts";
import { shorten } from "../expected.ts";
import { dayFrom } from "../institution.ts";
import type { Account, Member } from "./members.ts";
import type { House } from "./state.ts";

/** The four parts of margin, in PLN. `loss` is negative for a gain, which the mark-to-market part does not count. */
export type Margin = Readonly<Record<"scan" | "repoRate" | "markToMarket" | "liquidity" | "total" | "loss", Money>>;

/** For some accounts whose positions offset. */
export function marginOf(house: House, accounts: Iterable<Account>): Margin {
  const { prices, today, settings } = house;
  const rules = settings.margin;
  const netValues = new Map<string, Money>();
  let [loss, repoCashDays] = [0n, 0n];
  for (const { positions } of accounts) {
    for (const [code, dates] of positions) {
      let [value, cash, cashDays] = [0n, 0n, 0n];
      for (const [date, position] of dates) {
        const day = dayFrom(date);
        value += prices.value(code, position.size, day);
        cash += position.cash;
        if (day > today) cashDays += position.repoCash * BigInt(day - today);
      }
      const { currency } = house.security(code);
      netValues.set(code, (netValues.get(code) ?? 0n) + prices.inOwnCurrency(value, currency));
      loss -= prices.inOwnCurrency(value + cash, currency);
      repoCashDays += prices.inOwnCurrency(cashDays, currency);
    }
  }
  const scan = scanOf(house, netValues);
  const repoRate = exact(share(absolute(repoCashDays), rules.repoRate))
    .over(forCurrency(settings.repo.yearDays, settings.conventions.currency))
    .round();
  const markToMarket = greatest(0n, loss);
  const values = [...netValues.values()].map(absolute);
  const concentrated = values.map((value) => value - least(value, rules.concentrationFrom));
  const liquidity = share(sum(values), rules.liquidity) + share(sum(concentrated), rules.concentration);
  return { scan, repoRate, markToMarket, liquidity, total: scan + repoRate + markToMarket + liquidity, loss };
}

/** Each group's price move, less the offsets within the groups and then between them. */
function scanOf(house: House, netValues: ReadonlyMap<string, Money>): Money {
  const rules = house.settings.margin;
  const positions = [...netValues].map(([code, value]) => ({
    group: groupOn(house.today, house.security(code), house.settings),
    value,
  }));
  const charges = [...new Set(positions.map(({ group }) => group))].map((group) => {
    const values = positions.flatMap((one) => (one.group === group ? one.value : []));
    const long = share(sum(values.filter((value) => value > 0n)), rules.scan[group]);
    const short = share(-sum(values.filter((value) => value < 0n)), rules.scan[group]);
    return { long, short };
  });
  const [long, short] = [sum(charges.map((one) => one.long)), sum(charges.map((one) => one.short))];
  const paired = sum(charges.map((one) => least(one.long, one.short)));
  const pairedBetween = least(long, short) - paired;
  return (
    long + short - share(2n * paired, rules.offsetWithinGroups) - share(2n * pairedBetween, rules.offsetBetweenGroups)
  );
}

/** By the name of the account that is margined, which is the aggregate if there is one. */
function marginsOf(house: House, member: Member): [string, Margin][] {
  const active = [...member.accounts.values()].filter(({ positions }) => positions.size > 0);
  const nameOf = (account: Account): string => (member.aggregates.get(account.collateralAccount) ?? account).name;
  return [...new Set(active.map(nameOf))].map((name) => [
    name,
    marginOf(
      house,
      active.filter((one) => nameOf(one) === name),
    ),
  ]);
}

export function requiredOf(house: House, member: Member): Money {
  return sum(marginsOf(house, member).map(([, { total }]) => total));
}

export function limitOf({ prices }: House, { pledges }: Member): Money {
  return prices.afterHaircuts(...pledges.filter(({ purpose }) => purpose !== "fund"));
}

/** What it has posted to the fund, less its contribution. */
export function fundSurplusOf({ prices }: House, { pledges, contribution }: Member): Money {
  return prices.afterHaircuts(...pledges.filter(({ purpose }) => purpose === "fund")) - contribution;
}

/** Its margin and the part of its contribution that it has not posted, less its limit. */
export function shortfallOf(house: House, member: Member): Money {
  return requiredOf(house, member) - least(0n, fundSurplusOf(house, member)) - limitOf(house, member);
}

function statusOf(house: House, member: Member): Member["status"] {
  const [required, limit] = [requiredOf(house, member), limitOf(house, member)];
  if (required > limit) return "breach";
  return required > 0n && percent(house.settings.margin.warning).times(limit).compare(required) <= 0 ? "warning" : "ok";
}

/** Tells each of them if its status has changed. */
export function review(house: House, ...members: readonly Member[]): void {
  for (const member of members) if (statusOf(house, member) !== member.status) stateMargin(house, member, "change");
}

export function stateMargin(house: House, member: Member, cause: EventOf<"margin">["cause"]): void {
  const [pledges, omitted] = shorten(member.pledges);
  member.status = statusOf(house, member);
  house.expect({
    ...{ type: "margin", participant: member.code, cause, status: member.status, omitted },
    required: moneyText(requiredOf(house, member)),
    limit: moneyText(limitOf(house, member)),
    fund: moneyText(house.fund),
    contribution: moneyText(member.contribution),
    accounts: marginsOf(house, member).map(([account, margin]) => ({
      account,
      scan: moneyText(margin.scan),
      repoRate: moneyText(margin.repoRate),
      markToMarket: moneyText(margin.markToMarket),
      liquidity: moneyText(margin.liquidity),
      total: moneyText(margin.total),
    })),
    collateral: pledges.map((pledge) => ({
      ...pledge,
      amount: moneyText(pledge.amount),
      value: moneyText(house.prices.afterHaircuts(pledge)),
    })),
  });
}

/** Section 6.2 of KDPW_CCP's document on repos: the fund covers the worst day, and is shared by average risk. */
export function setFund(house: House): void {
  const { stress, fundDays } = house.settings.margin;
  const uncoveredRiskOf = (member: Member): Money =>
    sum(marginsOf(house, member).map(([, { scan, repoRate }]) => share(scan + repoRate, stress)));
  house.dailyRisks.push(house.members.map(uncoveredRiskOf));
  const days = house.dailyRisks.slice(-fundDays);
  const needs = days.flatMap((risks) => {
    const falling = risks.toSorted((one, other) => Number(other - one));
    return [sum(falling.slice(0, 1)), sum(falling.slice(1, 3))];
  });
  house.fund = greatest(0n, ...needs);
  const allRisk = sum(days.flat());
  for (const [index, member] of house.members.entries()) {
    const risk = sum(days.map((risks) => risks[index] ?? 0n));
    member.contribution = risk === 0n ? 0n : exact(house.fund).times(risk).over(allRisk).round();
  }
}
