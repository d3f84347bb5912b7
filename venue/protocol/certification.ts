import { z } from "zod";
import { day, fields, integer, money, price } from "../reference/schema.ts";
import { command } from "./command-parts.ts";
import { PHASES } from "./lifecycles.ts";
import { event, name, serial } from "./wire.ts";

const nominal = integer(0, 1e15);
const levels = z.array(fields({ price, size: nominal })).max(100);

const TOPICS = {
  benchmarks: z.array(name).max(5000).describe("The codes of all benchmarks, in any order"),
  phase: z.enum(PHASES).describe("The phase of the cash market"),
  halted: z.boolean().describe("Whether cash trading in the security is stopped"),
  book: fields({ bids: levels, asks: levels }).describe("The security's cash book, best first"),
  position: integer(-1e15, 1e15).describe(
    "The nominal of the security bought today less that sold, in cash trades that are not cancelled",
  ),
  offers: z
    .array(fields({ side: z.enum(["buy", "sell"]), size: nominal, status: z.enum(["active", "suspended"]) }))
    .max(1000)
    .describe("Your live offers and sides of quotes in the security, in any order. `size` includes hidden size"),
  rejection: name.describe("The code of the latest rejection"),
  settlement: z
    .enum(["pending", "held", "failing", "settled"])
    .describe("How the settlement of your latest trade stands"),
  coupon: fields({
    status: z.enum(["announced", "advised", "paid"]),
    paymentDate: day,
    amount: money.optional(),
  }).describe("The security's latest coupon. It has an `amount` once it is advised"),
  reportErrors: z
    .array(name)
    .max(100)
    .describe(
      "The fields at fault in your latest report to the trade repository, in any order. None if it was recorded",
    ),
  breaks: z
    .array(name)
    .max(100)
    .describe("The fields that differed at the latest reconciliation of one of your reports, in any order"),
};

export type Topic = keyof typeof TOPICS;
export const topic = z.enum(Object.keys(TOPICS) as [Topic]);

export const stateReport = command(
  "state.report",
  "Says what your system believes, when `certify` asks. It changes nothing. The security is the one that `want.instrument` names. " +
    "`settlement` is `settled` once that event has come. Until then it follows the trade's last `instruction.status`: `held` if anyone holds the instruction, `failing` if that is its status, and otherwise `pending`.",
  {
    ask: integer(0, 1e15).optional().describe("From the `certify` event that it answers"),
    ...z.object(TOPICS).partial().shape,
  },
);

const anyCommand = z.record(z.string(), z.unknown());

export const want = fields({
  send: anyCommand
    .optional()
    .describe("Send this, with a `ref` of your own. One about an offer is about the one you have"),
  times: integer(1, 1000).optional().describe("Until so many have been accepted"),
  try: anyCommand.optional().describe("A trader enters this. Send it only if the venue can take it now"),
  report: z.array(topic).min(1).optional().describe("Then send `state.report` with these"),
  algorithm: z.enum(["start", "stop"]).optional().describe("Your algorithm, in `instrument`"),
  instrument: name.optional().describe("The security that the case is about"),
});

export const verdict = z.enum(["passed", "failed", "timed-out", "not-run"]);

/** Only `tbsp-sim certify` publishes this. */
export const certifyEvent = event("certify", "In a certification: what a case wants, or how it ended.", {
  participant: name,
  case: name.optional(),
  status: z.enum(["begun", "asks", "passed", "failed", "timed-out", "not-run", "finished"]),
  ask: serial.optional().describe("Numbers what is asked. It is the same if that is asked again after a login"),
  text: z.string(),
  want: want.optional(),
  cases: z
    .array(z.strictObject({ name, title: z.string(), verdict }))
    .optional()
    .describe("With `begun`: the profile's, as they stand"),
});
