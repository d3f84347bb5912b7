import { z } from "zod";
import { lei } from "./identifiers.ts";
import { decimal, fields, integer, money, timeOfDay } from "./schema.ts";
import { basisPoints, businessDays, minutes, OURS, section, setting, share } from "./setting-kinds.ts";

const CCP = "KDPW_CCP";
const longerDays = integer(0, 365);

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- a schema's type is its definition
const byGroup = (what: string, short: number, A: number, B: number, C: number, D: number) =>
  section({
    short: setting(share, short, OURS, what),
    A: setting(share, A, OURS, what),
    B: setting(share, B, OURS, what),
    C: setting(share, C, OURS, what),
    D: setting(share, D, OURS, what),
  });

export const postTradeSettings = {
  clearing: section({
    open: setting(timeOfDay, "09:00", CCP, "The clearing house accepts trades from this time"),
    close: setting(timeOfDay, "17:30", CCP, "A later trade waits for the next business day"),
    holdMinutes: setting(minutes, 30, CCP, "It holds each trade this long before it instructs the depository"),
    endOfDay: setting(timeOfDay, "18:00", CCP, "When it changes accounts, sets the fund and makes margin calls"),
    sameDayRuns: setting(
      z.array(fields({ madeBy: timeOfDay, at: timeOfDay })).max(100),
      [
        { madeBy: "09:30", at: "10:00" },
        { madeBy: "12:00", at: "12:30" },
        { madeBy: "14:30", at: "15:00" },
      ],
      "Annex I §5",
      "When the venue instructs the T+0 trades that it clears itself",
    ),
    lastRun: setting(timeOfDay, "17:30", "Annex I §5", "When it instructs the rest"),
  }),
  margin: section({
    scan: byGroup("The price move that margin covers, in percent", 0.5, 1, 2, 3.5, 6),
    offsetWithinGroups: setting(share, 80, OURS, "Percent of the scan waived on opposite positions in one group"),
    offsetBetweenGroups: setting(share, 40, OURS, "The same, on what is left in different groups"),
    repoRate: setting(share, 1, OURS, "The move in the repo rate that margin covers, in points"),
    liquidity: setting(share, 0.1, OURS, "Percent of each net position"),
    concentration: setting(share, 0.5, OURS, "A further percent of the part of it above `concentrationFrom`"),
    concentrationFrom: setting(money, "500m", OURS, "In the market's currency"),
    warning: setting(share, 90, CCP, "A member is warned when it uses this percent of its limit"),
    callMinutes: setting(minutes, 15, CCP, "A call is due this long before the next day's trading"),
    stress: setting(decimal(0, 1000), 100, OURS, "Percent by which stress widens the price and repo rate moves"),
    fundDays: setting(integer(1, 365), 60, OURS, "Business days that the guarantee fund looks back over"),
  }),
  collateral: section({
    haircut: byGroup("Percent taken off a security's value", 1, 2, 4, 6, 10),
    eurHaircut: setting(share, 5, OURS, "Percent taken off anything in EUR"),
    eurPostBy: setting(timeOfDay, "12:00", CCP, "Last moment to post EUR cash"),
    eurReleaseBy: setting(timeOfDay, "14:00", CCP, "Last moment to release it"),
  }),
  fails: section({
    extensionDays: setting(businessDays, 7, CCP, "Business days that a late side has to deliver"),
    buyInDays: setting(businessDays, 7, CCP, "Business days on which a buy-in is then tried"),
    deferralDays: setting(businessDays, 7, CCP, "Further days, if the injured side asks"),
    shortRepoDays: setting(longerDays, 30, CCP, "A repo of up to so many business days has no buy-in of its opening"),
    buyInAt: setting(timeOfDay, "11:00", OURS, "When a buy-in is tried"),
    penalty: setting(basisPoints, 0.1, OURS, "Basis points of the amount that the late side pays each business day"),
    objectionMinutes: setting(minutes, 60, OURS, "How long the late side has to object to ending a repo early"),
    paymentsAt: setting(timeOfDay, "09:00", OURS, "When penalties and compensation are paid, on the next business day"),
    auctionMinutes: setting(minutes, 60, OURS, "How long a defaulter's portfolio is open to bids"),
  }),
  settlement: section({
    cycleDays: setting(
      businessDays,
      2,
      "Annex I §10(2)",
      "Business days from a cash trade to its settlement. If you raise it, raise cash.bondLastTradingDays and billLastTradingDays too, or the last trades settle too late",
    ),
    batches: setting(
      z.array(timeOfDay).min(1).max(100),
      ["10:30", "13:00", "15:30"],
      "KDPW",
      "The depository's batches",
    ),
    matchingDays: setting(businessDays, 5, "BondSpot", "Business days that an unmatched instruction waits"),
    removalDays: setting(longerDays, 20, OURS, "Business days that any other waits, unless it is guaranteed"),
    recordDays: setting(businessDays, 2, "Ministry of Finance", "Business days from a record date to its payment"),
    wiborRecordDays: setting(businessDays, 3, "Ministry of Finance", "The same, for a WIBOR floater"),
    closedDays: setting(
      businessDays,
      0,
      OURS,
      "Business days without transfers, up to and including a bond's payment date",
    ),
    noticeDays: setting(businessDays, 10, OURS, "Business days from the notice of a payment to its record date"),
    messages: setting(z.boolean(), true, OURS, "Send SWIFT and XML messages"),
  }),
  repository: section({
    reconcileAt: setting(timeOfDay, "18:00", OURS, "When the trade repository reconciles, on each TARGET business day"),
    unregisteredLeis: setting(
      z.array(lei).max(1000),
      [],
      OURS,
      "LEIs that it takes to be missing from the global register",
    ),
  }),
};
