import { z } from "zod";
import { fields, integer, money, size } from "./schema.ts";
import { basisPoints, exchangeRate, OURS, perMillion, section, setting } from "./setting-kinds.ts";

export const feeSettings = section({
  monthly: section({
    maker: setting(money, 37_500, "Annex P I.A.1", "A market maker's, in the market's currency"),
    taker: setting(money, 18_750, "Annex P I.A.1", "A market taker's"),
  }),
  makerTiers: setting(
    z
      .array(fields({ upTo: size.nullable(), rate: perMillion }))
      .min(1)
      .max(100),
    [
      { upTo: "3bn", rate: 25 },
      { upTo: "5bn", rate: 15 },
      { upTo: null, rate: 5 },
    ],
    "Annex P I.A.2",
    "What a market maker pays per million when it takes another's price, by its month's cash trading",
  ),
  taker: setting(perMillion, 30, "Annex P I.A.2", "A market taker's, per million"),
  eurOwnPrice: setting(perMillion, 10, "Annex P I.A.3", "Either's in a EUR security, at its own price"),
  eurOtherPrice: setting(perMillion, 15, "Annex P I.A.3", "The same, at another's price"),
  institutionalDeal: setting(perMillion, 80, "Annex P I.B", "An institutional investor's, on a negotiated cash deal"),
  institutionalSegment: setting(perMillion, 30, "Annex P I.B", "The same, in its segment"),
  commission: setting(perMillion, 40, "Annex Q", "What the market maker earns on such a deal"),
  repoTiers: setting(
    z
      .array(fields({ upToDays: integer(1, 3650).nullable(), rate: basisPoints }))
      .min(1)
      .max(100),
    [
      { upToDays: 1, rate: 3.5 },
      { upToDays: 4, rate: 3 },
      { upToDays: null, rate: 2.5 },
    ],
    "Annex P II",
    "Each side's on a repo, in basis points a year, by its term",
  ),
  generalCollateral: setting(basisPoints, 1.5, "Annex P II", "The same, on a basket"),
  bilateralCancellation: setting(money, 500, "Annex P III", "Each side's, in the market's currency"),
  unilateralCancellation: setting(
    money,
    1000,
    "Annex P III",
    "The requester's, or the seller's if it allocated too many series",
  ),
  cancellationAllowance: setting(money, 2000, "Annex P I.A.1", "Cancellation fees that a monthly fee covers"),
  eurRate: setting(exchangeRate, 4.22, OURS, "A euro's price, until the operator gives the central bank's rate"),
});
