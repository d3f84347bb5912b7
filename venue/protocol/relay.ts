import { z } from "zod";
import { command, label, repoKind } from "./command-parts.ts";
import { date, decimal, event, leg, money, name, serial } from "./wire.ts";

// What the venue itself takes and sends as it relays between participants and services.

const MAX_MESSAGE_LENGTH = 20_000;

const FIRST_FORMATS = ["MT541", "MT543", "sese.ins", "sese.023", "sese.024", "sese.025", "auth.052"] as const;

export const BACK_OFFICE_FORMATS = [
  ...(["MT545", "MT547", "MT548", "seev.031", "seev.035", "seev.036", "seev.039"] as const),
  ...(["auth.080", "auth.084", "trar.rcn"] as const),
];

export const messageSend = command(
  "message.send",
  "Sends `colr.ins` to the clearing house, `sese.023` to the depository, `auth.052` or `trar.ins` to the trade repository, or an MT543 to the central bank.",
  {
    text: z
      .string()
      .max(MAX_MESSAGE_LENGTH, `must be at most ${MAX_MESSAGE_LENGTH} characters`)
      .describe("The XML, or the SWIFT message"),
  },
);

/** Any service may publish this. */
export const refusedEvent = event("refused", "A service turned down a forwarded command, which changed nothing.", {
  participant: name,
  ref: label.optional(),
  by: name,
  command: name,
  instruction: name.optional(),
  field: name.optional().describe("The field at fault, if there is one"),
  message: z.string(),
});

export const RELAY_EVENTS = [
  event("forwarded", "For a service: a command that it is to decide.", {
    from: name,
    to: name,
    participants: z.array(name).describe("Those whom the sender speaks for"),
    command: z.record(z.string(), z.unknown()),
    close: decimal.optional().describe("For a service that asks for it: the previous close of the command's security"),
    trades: z
      .array(
        z.strictObject({
          trade: serial,
          instrument: name,
          date,
          reference: name,
          price: decimal,
          kind: repoKind.optional(),
        }),
      )
      .optional()
      .describe("For a match: what the instructions that it may mean do not say about their trades"),
  }),
  event("buy-in.result", "The venue bought all that was owed, or nothing.", {
    trade: serial,
    leg,
    late: name,
    injured: name,
    cost: money.optional().describe("The amount of the trades just made, if there were any"),
    byNotice: z.literal(true).optional().describe("It answers `buy-in.ordered`, not the clearing house's `buy-in`"),
  }),
  event("message", "A SWIFT or XML message.", {
    format: z.enum([...FIRST_FORMATS, ...BACK_OFFICE_FORMATS]),
    participant: name,
    custodian: name.optional().describe("It gets the message too"),
    trade: serial.optional().describe("Absent unless it is about the settlement or the report of one trade"),
    text: z.string(),
  }),
] as const;
