import { z } from "zod";
import { day, distantDay, fields, matching, money, signedMoney, size } from "../../reference/schema.ts";
import { rateIndex, swapRate } from "../../reference/swap-settings.ts";
import { command, participant, serial } from "../command-parts.ts";

const MAX_QUOTES = 60;
const MAX_STEPS = 600;

const notional = size.refine((value) => value <= 1e12, "must be at most 10^12");
const tenor = matching(/^(ON|O\/N|1D|[1-9]\d?[WMY])$/, "a tenor such as ON, 1W, 6M or 5Y");

export const swapProduct = z.enum(["fra", "irs", "basis", "ois"]);

/** What the two sides must agree on. */
export const swapTerms = fields({
  product: swapProduct,
  index: rateIndex,
  otherIndex: rateIndex.optional().describe("In a basis swap, the second leg's"),
  side: z
    .enum(["pay", "receive"])
    .describe("The fixed rate, or in a basis swap the leg of `index`. A FRA's buyer pays"),
  notional,
  rate: swapRate.optional().describe("The fixed rate in percent. In a basis swap, a spread on `index`, by default 0"),
  spread: swapRate.optional().describe("In percent, on the floating leg, or in a basis swap on `otherIndex`"),
  start: day,
  end: distantDay,
  steps: z
    .array(fields({ from: distantDay, notional: notional.optional(), spread: swapRate.optional() }))
    .max(MAX_STEPS)
    .optional()
    .describe("Changes for the periods that begin on or after `from`"),
  fees: z
    .array(fields({ date: distantDay, amount: signedMoney }))
    .max(100)
    .optional()
    .describe("Further payments. The sender pays a positive amount"),
});

export type SwapTerms = z.output<typeof swapTerms>;

export const SWAP_COMMANDS = [
  command(
    "swap.submit",
    "Sends one side of a swap for clearing. The other side confirms it by sending the mirror. Answered by `swap.status`.",
    {
      counterparty: participant,
      ...swapTerms.shape,
      ownReporting: z.boolean().optional().describe("The sender reports its side to the trade repository itself"),
    },
  ),
  command(
    "swap.terminate",
    "Asks to end a cleared swap at the day's value, which takes both sides. It withdraws one that is not yet cleared.",
    { swap: serial },
  ),
  command(
    "swap.collateral",
    "Adds to a deposit for swaps, or with a negative amount takes from it. Answered by `swap.margin`.",
    {
      amount: signedMoney.refine((amount) => amount !== 0n, "must not be 0").describe("In PLN"),
      client: participant.optional().describe("Whose account. By default, the member's own"),
    },
  ),
  command("swap.limit", "Limits the margin of a client's swaps. Answered by `swap.margin`.", {
    client: participant,
    limit: money.nullable().describe("In PLN. Null removes it"),
    binding: z.boolean().optional().describe("A swap beyond it is rejected. By default it only gives a warning"),
  }),
  command(
    "swaps.query",
    "Asks for open swaps, margin and curves. Answered by `swaps`, `swap.margin` and `swap.curves`.",
    {
      participant: participant.optional().describe("For the operator"),
      skip: serial.optional().describe("Leaves out so many swaps, to read on after a full answer"),
    },
  ),
  command("curve.set", "The operator replaces a curve's quotes. Answered by `swap.curves`.", {
    curve: rateIndex,
    quotes: z
      .record(tenor, swapRate)
      .refine(
        (quotes) => Object.keys(quotes).length > 0 && Object.keys(quotes).length <= MAX_QUOTES,
        `give 1 to ${MAX_QUOTES} quotes`,
      )
      .describe("In percent, by tenor"),
  }),
  command("rate.fix", "The operator gives a day's fixing of an index, unless a valuation has used it.", {
    curve: rateIndex,
    rate: swapRate.describe("In percent"),
    date: day.optional().describe("By default today"),
  }),
] as const;
