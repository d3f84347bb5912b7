import { z } from "zod";
import { command, serial as serialNumber } from "../command-parts.ts";
import { currency, date, event, leg, money, name, nominal, serial } from "../wire.ts";
const lateTrade = { trade: serial, late: name, injured: name };
const own = { trade: serialNumber.describe("A late cash trade in which the sender is the buyer") };

export const BUY_IN_COMMANDS = [
  command("buy-in.notify", "Gives the seller notice of a buy-in, which passes along the chain of late trades.", own),
  command(
    "buy-in.request",
    "Asks the agent to buy the securities in. It gives notice too, if there has been none.",
    own,
  ),
] as const;

/** The depository publishes these in a market whose buy-ins are by notice. */
export const BUY_IN_EVENTS = [
  event("buy-in.notice", "A late trade is to be bought in, or is in the chain of one that is.", {
    ...lateTrade,
    kind: z
      .enum(["notice", "pass-on", "intention"])
      .describe("`pass-on` goes up the chain to a seller's seller, and `intention` down it to a buyer's buyer"),
    requested: z.boolean().describe("The agent has been asked to buy"),
    date: date.describe("Of the buy-in"),
    instrument: name,
    size: nominal,
    settles: date,
    amount: money,
    currency,
  }),
  event("buy-in.ordered", "For the operator: the agent asks the venue to buy what is owed to the buyer.", {
    ...lateTrade,
    leg,
    securities: z.array(z.strictObject({ instrument: name, size: nominal })),
    passedOver: z.array(name).describe("The sellers of the chain, whose offers do not count"),
  }),
  event(
    "buy-in.executed",
    "The agent's advice, for each trade that the buy-in closes out. `leg.ended` gives the difference.",
    {
      ...lateTrade,
      instrument: name,
      size: nominal,
      settles: date.describe("Of the agent's purchase"),
      amount: money.describe("This trade's share of the cost, with accrued interest and the charges"),
      charges: money.describe("The commission and the brokerage in that"),
      currency,
    },
  ),
] as const;
