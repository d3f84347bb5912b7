import { z } from "zod";
import { couponRate, instrumentSchema } from "../../reference/instrument.ts";
import { day, decimal as between, fields, size, timeOfDay } from "../../reference/schema.ts";
import { command, instrument, label, reason, serial as serialNumber } from "../command-parts.ts";
import { currency, date, decimal, event, money, name, netNominal, nominal, serial, time } from "../wire.ts";
import { transferEvent } from "./clearing-events.ts";
import { defineService } from "./service.ts";

/** It is also the name of the issuer's account at the depository. */
export const ISSUER = "@issuer";

const { code, isin, maturity, couponsPerYear, firstCoupon, benchmark, liquid } = instrumentSchema.shape;
const issue = serialNumber.describe("As in `issue.status`");

/** The issuer's uniform-price auctions, after §5 of Singapore's market practice. */
export const auctions = defineService({
  name: "auctions",
  title: "the issuer's auctions",
  code: ISSUER,
  role: "issuer",
  commands: [
    command("issue.announce", "Announces an auction of a new security, or of more of a listed one.", {
      size: size.describe("The nominal on offer"),
      instrument: instrument.optional().describe("The listed security to reopen"),
      terms: fields({
        code,
        isin,
        kind: z.enum(["fixed", "zero", "bill"]),
        maturity,
        coupon: couponRate.optional().describe("By default it follows from the cut-off yield"),
        couponsPerYear,
        firstCoupon,
        benchmark,
        liquid,
      })
        .optional()
        .describe("The new security, as in a market file"),
      date: day.optional().describe("Of the auction. By default today"),
      bidBy: timeOfDay.optional().describe("By default `auctions.bidBy`"),
      settles: day.optional().describe("The issue date. By default that of a cash trade on the day of the auction"),
    }).refine(
      (given) => (given.instrument === undefined) !== (given.terms === undefined),
      "give either instrument or terms",
    ),
    command("issue.cancel", "Calls an auction off before it closes.", { issue, reason: reason.optional() }),
    command("issue.bid", "Bids in an auction. Answered by `bid.status`.", {
      issue,
      size,
      yield: between(-10, 100)
        .optional()
        .describe("For a bill, the rate at which it is quoted. A non-competitive bid has none"),
    }),
    command("issue.withdraw", "Takes a bid back before the auction closes.", { issue, bid: serialNumber }),
  ],
  events: [
    event(
      "issue.status",
      "An auction is announced, or has ended. A new security is listed as soon as it is allotted.",
      {
        issue: serial,
        status: z.enum(["announced", "allotted", "cancelled"]),
        instrument: name,
        kind: name,
        maturity: date,
        offered: nominal,
        unit: nominal.describe("Each bid is a multiple of this"),
        closes: time,
        settles: date,
        currency,
        reason: z.string().optional().describe("Why it was cancelled"),
        bid: netNominal.optional().describe("The sum of all bids"),
        allotted: nominal.optional(),
        nonCompetitive: nominal.optional().describe("The part of that which went to non-competitive bids"),
        yield: decimal.optional().describe("The cut-off, which every allotment gets"),
        price: decimal.optional().describe("At the cut-off, as the security is quoted"),
        coupon: decimal.optional(),
        terms: z.record(z.string(), z.unknown()).optional().describe("What a new security is listed with"),
      },
    ),
    event("bid.status", "Where one of a participant's bids in an auction stands.", {
      participant: name,
      ref: label.optional(),
      issue: serial,
      bid: serial.describe("Counts the participant's bids in the auction from 1"),
      status: z
        .enum(["open", "withdrawn", "unsuccessful", "allotted", "late", "settled", "lapsed"])
        .describe("`late` means that it lacks the cash, and `lapsed` that the issuer has given up"),
      instrument: name,
      size: nominal,
      yield: decimal.optional(),
      allotted: nominal.optional(),
      amount: money.optional(),
      penalty: money.optional().describe("Paid on top of the amount, for the delay"),
      currency,
    }),
    transferEvent,
  ],
  publicEvents: ["issue.status"],
  follows: [{ type: "holiday" }, { type: "participant.status" }],
  sendersOf: (type) => (type === "issue.announce" || type === "issue.cancel" ? ["operator"] : ["participant"]),
  audienceOf(published) {
    if (published.type === "transfer") return [published.from, published.to];
    return published.type === "bid.status" ? [published.participant] : [];
  },
});
