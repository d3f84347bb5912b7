import { z } from "zod";
import { day, matching, money } from "../../reference/schema.ts";
import { anyOf, command, instrument, reason } from "../command-parts.ts";
import { currency, date, event, money as written, name, netNominal } from "../wire.ts";

const action = z.string().min(1).max(64).describe("Its id, as in `action.announced`");
const nominalValue = money.refine((value) => value > 0n, "must be above 0");

const increase = {
  recordDate: day,
  paymentDate: day.optional().describe("By default, the business day after the record date"),
  oldValue: nominalValue.optional().describe("Of one security. By default its face value"),
  newValue: nominalValue,
  url: matching(/^\S{1,256}$/u, "an address of up to 256 characters, without spaces")
    .optional()
    .describe("The issuer's page"),
};

/** Only the operator sends these. */
export const ACTION_COMMANDS = [
  command("action.announce", "Announces a rise in a security's nominal value. It gives messages, and moves nothing.", {
    instrument,
    ...increase,
  }),
  command("action.change", "Changes a rise in nominal value, until the end of its record date.", {
    action,
    ...z.object(increase).partial().shape,
  }).refine(...anyOf(...Object.keys(increase))),
  command("action.cancel", "Cancels a rise in nominal value, until it takes effect.", {
    action,
    cause: z.enum(["withdrawn", "error"]).optional().describe("By default the issuer has withdrawn it"),
    reason: reason.optional(),
  }),
] as const;

const messageId = z.string().regex(/^\d{16}$/);

const notice = {
  participant: name,
  action: name.describe(
    "The last 6 characters of the ISIN, the ISO code of its kind, and its first payment date as YYMMDD",
  ),
  messageId: messageId.describe("It rises with each message"),
  kind: z.enum(["coupon", "redemption", "increase"]),
  instrument: name,
  currency,
  recordDate: date,
  paymentDate: date,
  oldValue: written.optional().describe("In a rise in nominal value"),
  newValue: written.optional(),
};

const entitlement = {
  ...notice,
  notification: messageId.describe("The last `action.announced`"),
  size: netNominal.describe("What was held at the end of the record date"),
  amount: written.optional().describe("The cash, unless it is a rise in nominal value"),
};

export const ACTION_EVENTS = [
  event("action.announced", "A coupon, a redemption or a rise in nominal value is coming, or has changed.", {
    ...notice,
    announced: date.describe("When the depository set it up"),
    replaces: messageId.optional().describe("The notification that this one changes"),
    url: z.string().optional(),
  }),
  event("action.entitled", "The record date has ended, and this is what a holder will get.", entitlement),
  event("action.confirmed", "The action has been carried out for a holder.", {
    ...entitlement,
    advice: messageId.describe("Its `action.entitled`"),
  }),
  event("action.cancelled", "The action will not take place.", {
    ...notice,
    cause: z.enum(["withdrawn", "error"]),
    reason: z.string().optional(),
  }),
] as const;

export type ActionKind = z.output<typeof notice.kind>;

/** ISO 20022's codes. */
export const ACTION_CODES: Readonly<Record<ActionKind, string>> = {
  coupon: "INTR",
  redemption: "REDM",
  increase: "INCR",
};
