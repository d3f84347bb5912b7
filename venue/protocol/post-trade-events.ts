import { z } from "zod";
import { currency, date, event, money, name, nominal, serial, time } from "./wire.ts";

const leg = z.enum(["cash", "opening", "closing"]);
const sides = { deliverer: name, receiver: name };

export const CLEARING_EVENTS = [
  event("cleared", "The clearing house, or the venue, has taken a trade on.", {
    trade: serial,
    novated: z.boolean().describe("The clearing house now stands between the two sides"),
    buyer: name,
    seller: name,
  }),
  event("instruction", "The depository is told to deliver securities against payment.", {
    instruction: name,
    trades: z.array(serial).min(1),
    leg,
    instrument: name,
    size: nominal,
    amount: money,
    currency,
    settles: date,
    ...sides,
    reverses: name.optional().describe("The settled instruction that this one undoes"),
  }),
  event("instruction.withdrawn", "An instruction will not settle, because its trade was cancelled or corrected.", {
    instruction: name,
    trades: z.array(serial).min(1),
    ...sides,
  }),
] as const;

export const SETTLEMENT_EVENTS = [
  event("settled", "One side of one leg of a trade has settled.", {
    trade: serial,
    participant: name,
    leg,
    instruction: name,
  }),
  event(
    "settlement.reversed",
    "What had settled for one side is undone, because the trade was cancelled or corrected.",
    {
      trade: serial,
      participant: name,
      leg,
      instruction: name,
    },
  ),
  event("instruction.moved", "Its settlement date became a holiday, so it settles on this one.", {
    instruction: name,
    settles: date,
    ...sides,
  }),
  event("settlement.failed", "A batch took an instruction out, to try it again in the next.", {
    trade: serial,
    participant: name.describe("The side that is short"),
    reason: z.enum(["securities", "cash"]),
    leg,
    instruction: name,
  }),
  event("balance", "A batch changed a participant's balance in a security or a currency.", {
    participant: name,
    asset: name,
    change: money,
    balance: money,
  }),
  event("settlement.batch", "A batch has run.", {
    due: time.refine((text) => !Number.isNaN(Date.parse(text))),
    settled: serial.describe("How many instructions settled"),
    failed: serial.describe("How many were taken out"),
  }),
] as const;
