import { z } from "zod";
import { CLEARING_HOUSE } from "../../reference/participant.ts";
import { rateIndex } from "../../reference/swap-settings.ts";
import { label } from "../command-parts.ts";
import { currency, date, decimal, event, money, name, nominal, omitted, serial } from "../wire.ts";
import { transferEvent } from "./clearing-events.ts";
import { writtenReport } from "./report-fields.ts";
import { defineService } from "./service.ts";
import { SWAP_COMMANDS, swapProduct } from "./swap-commands.ts";

/** It is also the name of the account in which the depository keeps the service's cash. */
export const SWAPS = "@swaps";

const account = {
  participant: name,
  member: name.optional().describe("Its clearing member, if that is another. It hears this too"),
};

const swap = {
  counterparty: name.describe("Who has the other side"),
  product: swapProduct,
  index: rateIndex,
  otherIndex: rateIndex.optional(),
  side: z.enum(["pay", "receive"]),
  notional: nominal,
  rate: decimal.optional(),
  spread: decimal.optional(),
  start: date,
  end: date,
  currency,
  status: z.enum(["submitted", "confirmed", "queued", "cleared", "rejected", "matured", "terminated", "transferred"]),
  uti: name.optional().describe("Under which this side is reported, once it is cleared"),
  terminatedBy: name.optional().describe("The side that has asked to end it, or `both`"),
};

/** KDPW_CCP's clearing of OTC interest rate derivatives. */
export const swaps = defineService({
  name: "swaps",
  title: "the clearing of swaps",
  code: SWAPS,
  role: "swap-clearing",
  commands: SWAP_COMMANDS,
  events: [
    event("swap.status", "Where one side of a swap stands.", {
      swap: serial.optional().describe("Absent if it was rejected as it was sent"),
      ...account,
      ref: label.optional(),
      ...swap,
      reason: z.enum(["not-eligible", "too-long", "over-limit", "no-curve", "unconfirmed", "withdrawn"]).optional(),
      message: z.string().optional().describe("Why it was rejected, or a warning that it is beyond a client's limit"),
    }),
    event("swap.valuation", "A swap's value to one side, at the day's close. It is 0 on the swap's last day.", {
      swap: serial,
      ...account,
      currency,
      value: money,
      coupons: money.describe("What falls due to this side today, as are the next two. A payment is negative"),
      fees: money,
      termination: money.describe("The value at which the swap has ended early"),
    }),
    event("swap.statement", "An account's cash for the day in one currency. A positive amount is paid by the member.", {
      ...account,
      currency,
      variationMargin: money,
      interest: money.describe("On the variation margin so far"),
      coupons: money,
      fees: money,
      adjustments: money.describe("Terminations, and the price of taking over a defaulter's swaps"),
      margin: money.describe("Initial margin that is called, or returned"),
      fund: money.describe("The change in the member's contribution"),
      due: money.describe("The sum of these"),
      payOn: date,
      overnightRate: decimal,
    }),
    event("swap.margin", "A member's margin and collateral for swaps, in PLN.", {
      participant: name,
      cause: z.enum(["end-of-day", "query"]),
      required: money,
      limit: money.describe("Its own collateral, and its clients' up to what they require"),
      available: money,
      fund: money.describe("Its contribution"),
      accounts: z.array(
        z.strictObject({
          account: name,
          initialMargin: money,
          liquidity: money,
          required: money.describe("During the day it includes the loss on today's swaps, less their gain"),
          collateral: money,
          limit: money.optional(),
          binding: z.literal(true).optional(),
        }),
      ),
    }),
    event("swaps", "A participant's open swaps, and its clients'.", {
      participant: name,
      swaps: z.array(
        z.strictObject({ swap: serial, account: name, ...swap, value: money.optional().describe("On today's curves") }),
      ),
      omitted,
    }),
    event("swap.curves", "A currency's curves.", {
      participant: name,
      currency,
      curves: z.array(
        z.strictObject({
          curve: name.describe("An index, or `discount`"),
          invented: z.boolean().describe("Its quotes were made up from the bonds' yields"),
          fixing: decimal.optional().describe("Today's"),
          points: z.array(z.strictObject({ tenor: name, quote: decimal, date, discount: z.number() })),
        }),
      ),
      stale: date.optional().describe("Today's quotes give no curves, so these are from this date"),
    }),
    event("swap.fixing", "For the operator: a valuation has used this fixing, so it is final.", {
      curve: rateIndex,
      date,
      rate: decimal,
    }),
    event("swap.default", "A member has defaulted on its swaps, or has failed a further payment. Amounts are in PLN.", {
      participant: name,
      defaulter: name,
      taker: name.optional().describe("Who has taken its swaps over"),
      loss: money.describe("What it left unpaid, and the taker's price. The next four cover it, in this order"),
      fromCollateral: money,
      fromOwnContribution: money,
      fromFund: money,
      uncovered: money,
    }),
    event("swap.reported", "The clearing house reported one side of a swap to the trade repository.", {
      participant: name,
      swap: serial,
      report: writtenReport.describe("As in `report.submit`"),
    }),
    transferEvent,
  ],
  follows: [
    { type: "fixing" },
    { type: "controls", repriced: true },
    { type: "eur.rate" },
    { type: "holiday" },
    { type: "default" },
  ],
  sendersOf(type) {
    if (type === "curve.set" || type === "rate.fix") return ["operator"];
    if (type === "swap.collateral" || type === "swap.limit") return ["clearing-member"];
    return type === "swaps.query" ? ["participant", "operator"] : ["participant"];
  },
  audienceOf(published) {
    if (published.type === "transfer") return [published.from, published.to];
    if (published.type === "swap.fixing" || published.participant === CLEARING_HOUSE) return [];
    return [published.participant, "member" in published ? published.member : undefined];
  },
});
