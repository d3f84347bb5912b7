import type { Money } from "../../../venue/reference/decimal.ts";
import type { Settings } from "../../../venue/reference/settings.ts";
import { exact, type Fraction } from "./fraction.ts";

type Tariff = Settings["fees"];

/** One side of a trade, as far as its fee depends on it. */
export interface Side {
  /** The role that it had when the month began. */
  readonly role: string;
  readonly isIssuerAgent: boolean;
  /** It took the other side's price. */
  readonly isTaker: boolean;
  readonly isDeal: boolean;
  readonly facesInvestor: boolean;
  /** In EUR, which is not the market's own currency. */
  readonly isForeign: boolean;
  readonly value: Money;
  readonly repo: { readonly days: number; readonly isBasket: boolean } | undefined;
}

/** The tariff's rates are in ten-thousandths. */
function perMillion(value: Money, rate: number): Fraction {
  return exact(value).times(rate).over(10_000).over(1_000_000);
}

/** Annex P I.A.2(2): what a trade adds to the month's cash trading, which sets a market maker's tier. */
export function volumeOf({ repo, isForeign, isDeal, facesInvestor, value }: Side): Money {
  return repo !== undefined || isForeign || (isDeal && facesInvestor) ? 0n : value;
}

/** Annex Q. */
export function commissionOf(side: Side, tariff: Tariff): Money {
  const earns = side.repo === undefined && side.isDeal && side.facesInvestor && !side.isIssuerAgent;
  return earns ? perMillion(side.value, tariff.commission).round() : 0n;
}

/** Annex P I and II, in the trade's currency. `volume` is the month's cash trading before this trade. */
export function feeOf(side: Side, volume: Money, tariff: Tariff): Money {
  const { role, isTaker, isDeal, value, repo } = side;
  const at = (rate: number): Money => perMillion(value, rate).round();
  if (role === "public-investor" || side.isIssuerAgent) return 0n;
  if (repo !== undefined) {
    const tier = tariff.repoTiers.find(({ upToDays }) => upToDays === null || upToDays >= repo.days);
    const basisPoints = exact(repo.isBasket ? tariff.generalCollateral : (tier?.rate ?? 0)).over(10_000);
    return basisPoints.over(10_000).times(value).times(repo.days).over(365).round();
  }
  if (role === "institutional") return at(isDeal ? tariff.institutionalDeal : tariff.institutionalSegment);
  if (isDeal && side.facesInvestor) return 0n;
  if (side.isForeign) return at(isTaker ? tariff.eurOtherPrice : tariff.eurOwnPrice);
  if (role === "market-taker") return at(tariff.taker);
  return isTaker
    ? tieredFeeOn(volume + value, tariff)
        .minus(tieredFeeOn(volume, tariff))
        .round()
    : 0n;
}

/** What a market maker would pay on a month's first `volume`, had it taken another's price every time. */
function tieredFeeOn(volume: Money, { makerTiers }: Tariff): Fraction {
  let [fee, charged] = [exact(0), 0n];
  for (const { upTo, rate } of makerTiers) {
    const reached = upTo === null || BigInt(upTo) * 100n > volume ? volume : BigInt(upTo) * 100n;
    if (reached > charged) [fee, charged] = [fee.plus(perMillion(reached - charged, rate)), reached];
  }
  return fee;
}
