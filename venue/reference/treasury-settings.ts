import { z } from "zod";
import { bic } from "./identifiers.ts";
import { decimal, integer, money, size, timeOfDay } from "./schema.ts";
import { fineTick, OURS, section, setting, share } from "./setting-kinds.ts";

const [PRACTICE, FACILITY, CIRCULAR] = ["SGS practice", "MAS facility", "PH circular"];

export const taxRate = decimal(0, 99);

/** What some markets have and TBSP has not: auctions, tax on coupons, buy-ins by notice and a standing facility. */
export const treasurySettings = {
  auctions: section({
    bidBy: setting(timeOfDay, "12:00", `${PRACTICE} §5.1`, "When bidding closes, unless the announcement says"),
    unit: setting(size, 1000, `${PRACTICE} §5.1`, "Bids and allotments are multiples of this, and of the face value"),
    yieldTick: setting(fineTick, 0.01, `${PRACTICE} §3.1.1`, "Step of a bid's yield"),
    couponStep: setting(fineTick, 0.125, `${PRACTICE} §5.3`, "A coupon is the cut-off yield rounded down to this"),
    nonCompetitive: section({
      total: setting(share, 40, `${PRACTICE} §5.2`, "Percent of the offer that such bids get at most"),
      primaryDealer: setting(share, 1, `${PRACTICE} §5.1`, "Percent of the offer that a primary dealer may ask for"),
      bill: setting(size, "1m", `${PRACTICE} §5.1`, "What anyone else may ask for, of a bill"),
      bond: setting(size, "2m", `${PRACTICE} §5.1`, "And of a bond"),
    }),
    caps: section({
      primaryDealer: setting(share, 30, `${PRACTICE} §5.2`, "Percent of the offer that a primary dealer gets at most"),
      other: setting(share, 15, `${PRACTICE} §5.2`, "The same, for anyone else"),
    }),
    settleAt: setting(timeOfDay, "09:00", OURS, "When allotments are first paid for"),
    latePenalty: setting(money, 0, OURS, "What a bidder pays for each day of delay"),
  }),
  tax: section({
    bearer: setting(z.enum(["none", "holder", "state"]), "none", OURS, "Who bears the tax on coupons"),
    rate: setting(
      taxRate,
      20,
      `${CIRCULAR} A6`,
      "The top rate in percent, and that of a participant without a `taxRate`",
    ),
  }),
  buyIn: section({
    byNotice: setting(z.boolean(), false, OURS, "A buyer may have a late cash trade bought in"),
    afterDays: setting(
      integer(1, 30),
      2,
      `${PRACTICE} §4.1.5`,
      "Business days from the settlement date to the first buy-in",
    ),
    noticeBy: setting(timeOfDay, "09:15", `${PRACTICE} §4.1.2`, "A notice is given before this"),
    requestBy: setting(timeOfDay, "10:00", `${PRACTICE} §4.3.1`, "The agent is asked before this"),
    at: setting(timeOfDay, "10:15", `${PRACTICE} §4.3.3`, "When the agent buys"),
    commission: setting(share, 0.1, `${PRACTICE} §4.6`, "The agent's, in points of a bond's price or of a bill's rate"),
    brokerage: setting(share, 0, OURS, "In percent of the nominal"),
  }),
  facility: section({
    enabled: setting(z.boolean(), false, OURS, "The central bank lends overnight against securities"),
    open: setting(timeOfDay, "17:00", `${FACILITY} §1.1`, "The window opens"),
    close: setting(timeOfDay, "18:45", `${FACILITY} §1.1`, "It closes"),
    endOfDay: setting(timeOfDay, "19:00", OURS, "What is still queued is cancelled"),
    repayAt: setting(timeOfDay, "12:00", `${FACILITY} §3.6`, "When the second leg settles"),
    rate: setting(decimal(-10, 100), 4, OURS, "The borrowing rate, in percent a year"),
    minimum: setting(size, "10m", `${FACILITY} §1.4`, "The least nominal"),
    increment: setting(size, "1m", OURS, "Step of the nominal above that"),
    minimumRepoValue: setting(money, "1m", OURS, "The least first leg that the central bank takes"),
    minimumSettlementValue: setting(money, 1, OURS, "The least that its payment system settles"),
    haircut: section({
      short: haircutSetting(),
      A: haircutSetting(),
      B: haircutSetting(),
      C: haircutSetting(),
      D: haircutSetting(),
    }),
    agent: setting(bic, "MASGSGSG", `${FACILITY} §4`, "The central bank's BIC"),
    place: setting(bic, "MASGSGSM", `${FACILITY} §4`, "The BIC of its settlement system"),
  }),
};

function haircutSetting(): z.ZodPrefault<z.ZodNullable<typeof share>> {
  return setting(share.nullable(), 2, OURS, "Percent taken off a security's price, or null if the group has none");
}
