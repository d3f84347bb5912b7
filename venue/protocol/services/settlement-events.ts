import { z } from "zod";
import { INSTRUCTION_STATUSES } from "../lifecycles.ts";
import { currency, date, event, leg, money, name, netNominal, omitted, serial, time } from "../wire.ts";
import { instructionTerms } from "./clearing-events.ts";
import { taxLots } from "./tax-events.ts";

const sides = { deliverer: name, receiver: name };
const oneSide = { trade: serial, participant: name, leg, instruction: name };
const due = time.refine((text) => !Number.isNaN(Date.parse(text)));
const standing = {
  status: z.enum(INSTRUCTION_STATUSES),
  unmatchedBy: z.array(name).optional().describe("The sides whose custodians have yet to match it"),
  heldBy: z.array(name).optional(),
  deletedBy: z.array(name).optional().describe("The sides that have asked to delete it"),
};

export const SETTLEMENT_EVENTS = [
  event(
    "instruction.status",
    "The depository took an instruction in, or a side, a time limit or its first failure changed it.",
    {
      instruction: name,
      trade: serial,
      ...sides,
      ...standing,
    },
  ),
  event("instruction.moved", "Its settlement date became a holiday, so it settles on this one.", {
    instruction: name,
    trade: serial,
    settles: date,
    ...sides,
  }),
  event("instructions", "A participant's open instructions, oldest first.", {
    participant: name,
    instructions: z.array(z.strictObject({ ...instructionTerms, ...standing })),
    omitted,
  }),
  event("settlement.opened", "A batch begins. What came before this event is in it.", { due }),
  event("settled", "One side of one leg of a trade has settled.", {
    ...oneSide,
    net: name.optional().describe("The net settlement that it was part of"),
  }),
  event("settlement.netted", "Two or more novated cash trades of one account, security and date settled as one.", {
    net: name,
    participant: name,
    account: name,
    instrument: name,
    settles: date,
    size: netNominal.describe("What is received is positive, here and in `amount`"),
    amount: money,
    currency,
    trades: serial.describe("How many"),
  }),
  event(
    "settlement.reversed",
    "What had settled for one side is undone, because the trade was cancelled or corrected.",
    oneSide,
  ),
  event("settlement.failed", "A batch took an instruction out, to try it again in the next.", {
    ...oneSide,
    participant: name.describe("The side that is short"),
    reason: z.enum(["securities", "cash"]),
  }),
  event("settlement.batch", "A batch has run.", {
    due,
    settled: serial.describe("How many instructions settled"),
    failed: serial.describe("How many were taken out"),
  }),
  event("settlement.overdue", "The day's last batch has run, and a leg that was due has not settled.", {
    ...oneSide,
    participant: name.describe("The side that is late"),
    reason: z.enum(["securities", "cash", "held", "unmatched"]),
    knockOn: z.literal(true).optional().describe("It would not be short if all that was due to it had settled"),
    date,
    days: serial.describe("Business days since it was first overdue"),
  }),
  event("transfer.ended", "A transfer was made or, for want of cover, was not.", {
    transfer: serial,
    from: name,
    to: name,
    done: z.boolean(),
  }),
  event("income", "The issuer paid for what a participant held at the end of the record date.", {
    participant: name,
    kind: z.enum(["coupon", "redemption"]),
    instrument: name,
    recordDate: date,
    size: netNominal,
    amount: money,
    currency,
  }),
  event("balance", "A participant's balance in a security or a currency has changed.", {
    participant: name,
    collateral: z.literal(true).optional().describe("It is the balance that is pledged to the clearing house"),
    asset: name,
    change: money,
    balance: money,
  }),
  event("holdings", "A participant's balances, apart from those that are ample and have never moved.", {
    participant: name,
    balances: z.array(z.strictObject({ asset: name, collateral: z.literal(true).optional(), balance: money })),
    omitted,
    lots: taxLots,
  }),
] as const;
