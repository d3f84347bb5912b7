import type { Role } from "../../../protocol/logins.ts";
import { divideHalfUp, type Money, PRICE_SCALE } from "../../../reference/decimal.ts";
import type { Settings } from "../../../reference/settings.ts";
import type { Member } from "../../state/member.ts";
import type { Trade } from "../../state/trades.ts";

type Tariff = Settings["fees"];

const MILLION = 1_000_000n * BigInt(PRICE_SCALE);
const BASIS_POINT_YEAR = 10_000n * BigInt(PRICE_SCALE) * 365n;

/** One side of a trade, with the role that it pays by this month. */
export interface Payer {
  readonly member: Member;
  readonly role: Role;
}

/** Each in the trade's currency. */
export interface Charge {
  readonly fee: Money;
  readonly commission: Money;
}

/** Annex P I.A.2(2): whether a trade's value counts toward a market maker's tiers. */
export function countsTowardTiers(trade: Trade, payer: Payer): boolean {
  return trade.repo === undefined && !trade.subject.isForeign && !isDealWithInvestor(trade, payer);
}

/** Annexes P and Q. `volume` is the payer's cash trading of the month before this trade. */
export function chargeFor(tariff: Tariff, trade: Trade, payer: Payer, volume: Money): Charge {
  const perMillion = (rate: number): Money => divideHalfUp(trade.amount * BigInt(rate), MILLION);
  const { member, role } = payer;
  const isTaker = trade.taker === member;
  const only = (fee: Money): Charge => ({ fee, commission: 0n });

  if (member.profile.issuerAgent || role === "public-investor") return only(0n);
  if (trade.repo !== undefined) return only(repoFee(tariff, trade, trade.repo.end - trade.repo.start));
  if (role === "institutional")
    return only(perMillion(trade.book === "negotiated" ? tariff.institutionalDeal : tariff.institutionalSegment));
  if (isDealWithInvestor(trade, payer)) return { fee: 0n, commission: perMillion(tariff.commission) };
  if (trade.subject.isForeign) return only(perMillion(isTaker ? tariff.eurOtherPrice : tariff.eurOwnPrice));
  if (role === "market-taker") return only(perMillion(tariff.taker));
  return only(isTaker ? tieredFee(tariff, volume, trade.amount) : 0n);
}

function isDealWithInvestor({ book, buyer, seller }: Trade, { member }: Payer): boolean {
  return book === "negotiated" && (member === buyer ? seller : buyer).role === "institutional";
}

/** A trade that crosses a tier is split across it, and only the sum is rounded. */
function tieredFee({ makerTiers }: Tariff, volume: Money, amount: Money): Money {
  let [from, exact] = [volume, 0n];
  for (const { upTo, rate } of makerTiers) {
    const bound = upTo === null ? volume + amount : BigInt(upTo) * 100n;
    const to = bound < volume + amount ? bound : volume + amount;
    if (to <= from) continue;
    exact += (to - from) * BigInt(rate);
    from = to;
  }
  return divideHalfUp(exact, MILLION);
}

function repoFee({ repoTiers, generalCollateral }: Tariff, { amount, terms }: Trade, days: number): Money {
  const rate =
    terms.basket === undefined
      ? repoTiers.find(({ upToDays }) => days <= (upToDays ?? Infinity))?.rate
      : generalCollateral;
  return divideHalfUp(amount * BigInt(days) * BigInt(rate ?? 0), BASIS_POINT_YEAR);
}
