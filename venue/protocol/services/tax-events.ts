import { z } from "zod";
import { currency, date, event, MAX_LISTED, money, name, nominal, serial } from "../wire.ts";
const taxes = {
  ownTax: money.describe("On the interest for the days on which the holder had the bonds"),
  carriedTax: money.describe("On the interest of earlier holders, which came off what it paid them"),
};

export const taxLots = z
  .array(
    z.strictObject({
      instrument: name,
      size: nominal,
      since: date,
      carriedTax: money,
      earmarkedFor: serial.optional().describe("The trade that is to deliver it"),
    }),
  )
  .optional()
  .describe(`Where coupons are taxed: its first ${MAX_LISTED} tax lots`);

/** The depository publishes these in a market that taxes coupons. */
export const TAX_EVENTS = [
  event(
    "earmarked",
    "The seller's oldest lots are set aside for a cash trade. Each side hears the amount that will settle.",
    {
      participant: name,
      trade: serial,
      instruction: name,
      ...taxes,
      uncovered: nominal.optional().describe("For the seller: the nominal for which it has no lots"),
      amount: money.describe("Less both taxes, unless the state bears them"),
      currency,
    },
  ),
  event("tax", "The tax on a holder's interest for one coupon period, on the day of the coupon.", {
    participant: name,
    instrument: name,
    recordDate: date,
    bearer: z.enum(["holder", "state"]),
    ...taxes,
    adjustment: money.describe("The tax on the lots that it has sold, less what came off their amounts"),
    amount: money.describe("The sum of these, rounded once. If the holder bears it, it is taken from its cash"),
    unpaid: money.optional().describe("The part for which it had no cash"),
    currency,
  }),
] as const;
