import { z } from "zod";
import { bic } from "../../reference/identifiers.ts";
import { day, matching, money as amount, size } from "../../reference/schema.ts";
import { command, instrument, label } from "../command-parts.ts";
import { currency, date, decimal, event, money, name, nominal } from "../wire.ts";
import { transferEvent } from "./clearing-events.ts";
import { defineService } from "./service.ts";

/** It is also the name of its account at the depository. */
export const CENTRAL_BANK = "@central-bank";

export const swiftReference = matching(
  /^(?!\/|.*\/\/|.*\/$)[A-Za-z0-9/\-?:().,'+ ]{1,16}$/,
  "a reference of up to 16 of SWIFT's characters, with no slash at an end or beside another",
);

const word = z.string().max(35);
const heading = {
  reference: swiftReference.optional().describe("`SEME`, which the sender uses once a day. By default one is made up"),
  settles: day.optional().describe("It must be today"),
  sender: bic.optional().describe("It must be the participant's own BIC"),
};

/** The central bank's overnight lending against securities, after the standing facility of Singapore's. */
export const facility = defineService({
  name: "facility",
  title: "the central bank's standing facility",
  code: CENTRAL_BANK,
  role: "central-bank",
  commands: [
    command(
      "facility.request",
      "Borrows overnight against a security, as an MT543 does. Answered by `facility.status`.",
      {
        instrument,
        size,
        ...heading,
        tradeDate: day.optional().describe("It must be today"),
        end: day.optional().describe("It must be the next business day"),
        amount: amount.optional().describe("The sender's figure for the first leg. The central bank's prevails"),
        endAmount: amount.optional().describe("The same for the second leg"),
        currency: word.optional(),
        function: z.enum(["NEWM", "PREA"]).optional().describe("A preadvice is rejected"),
        narrative: z
          .string()
          .max(350)
          .optional()
          .describe("If it is given and is not `SFREPO`, the request only waits and lapses"),
        transactionType: word.optional().describe("It must be `REPU`"),
        account: word.optional().describe("It must be `TRD`, as must the next"),
        agentAccount: word.optional(),
        agent: bic.optional().describe("It must be `facility.agent`"),
        place: bic.optional().describe("It must be `facility.place`, as must the next"),
        receiver: bic.optional(),
      },
    ),
    command("facility.cancel", "Cancels a request that is queued. Answered by `facility.status`.", {
      previous: swiftReference.describe("The request's reference"),
      ...heading,
    }),
  ],
  events: [
    event("facility.status", "Where a request to the standing facility stands.", {
      participant: name,
      ref: label.optional(),
      reference: name,
      status: z
        .enum(["rejected", "accepted", "queued", "cancelled", "opened", "repaid", "unpaid"])
        .describe("`unpaid` means that the borrower lacked the cash, and the central bank keeps the securities"),
      code: name.optional().describe("The published return code, such as `SONL000065`"),
      message: z
        .string()
        .optional()
        .describe("Why it was rejected, queued or cancelled, or which of its amounts differ"),
      instrument: name.optional().describe("This and the rest are absent if it has not passed the checks"),
      size: nominal.optional(),
      price: decimal.optional().describe("Per 100, with accrued interest and after the haircut"),
      rate: decimal.optional(),
      settles: date.optional(),
      amount: money.optional(),
      end: date.optional(),
      endAmount: money.optional(),
      currency: currency.optional(),
    }),
    transferEvent,
  ],
  follows: [{ type: "holiday" }, { type: "settlement.batch" }, { type: "transfer.ended", done: true }],
  wantsCloses: true,
  sendersOf: () => ["participant"],
  audienceOf: (published) => (published.type === "transfer" ? [published.from, published.to] : [published.participant]),
});
