import { z } from "zod";
import { code, lei } from "../../reference/identifiers.ts";
import { day, money, signedMoney } from "../../reference/schema.ts";
import { command, participant, serial } from "../command-parts.ts";

export const collateralPurpose = z.enum(["deposit", "margin", "fund"]);
export const ownership = z.enum(["own", "client"]);

const account = code.describe("The account's name");
const forOperator = { participant: participant.optional().describe("For the operator") };
const movement = {
  asset: z.string().max(64).describe("A currency, or a security's code or ISIN"),
  amount: money.refine((amount) => amount > 0n, "must be above 0").describe("Cash, or nominal"),
  purpose: collateralPurpose.optional().describe("By default `margin`"),
  account: account.optional().describe("By default, the one that the member's own trades go to"),
  date: day.optional().describe("By default today, or else the next business day"),
};

/** What only a clearing member may send. */
export const MEMBER_COMMANDS = [
  command("account.open", "Opens a clearing or an aggregate account.", {
    account,
    kind: z.enum(["clearing", "aggregate"]).optional().describe("By default `clearing`"),
    ownership: ownership.optional().describe("By default `own`"),
    client: code.optional().describe("The client number (NKK). By default, the member's code"),
    lei: lei.optional().describe("A client's LEI"),
    reporting: z.boolean().optional().describe("The clearing house reports its repos under SFTR"),
  }),
  command("account.use", "Sends new trades to a clearing account.", {
    account,
    client: participant.optional().describe("Whose trades. By default, the member's own"),
  }),
  command("account.aggregate", "Puts an account under an aggregate account, after the end of the day.", {
    account,
    under: code.nullable().describe("Null takes it out"),
  }),
  command("account.close", "Closes an account, after the end of the day.", { account }),
  command("collateral.post", "Posts collateral. Answered by `collateral.status`.", movement),
  command("collateral.release", "Takes collateral back. Answered by `collateral.status`.", movement),
  command("auction.bid", "Bids for a defaulter's portfolio, in place of any earlier bid.", {
    defaulter: participant,
    price: signedMoney.describe("What the bidder wants to be paid, in the market's currency. The lowest wins"),
  }),
  command("margin.query", "Asks for a member's margin and collateral. Answered by `margin`.", forOperator),
] as const;

export const CLEARING_COMMANDS = [
  ...MEMBER_COMMANDS,
  command("positions.query", "Asks for open positions. Answered by `positions`.", forOperator),
  command("fail.defer", "The injured side asks that a buy-in that fails be tried for longer.", { trade: serial }),
  command("fail.end", "The injured side asks to end a short repo whose opening leg is late.", { trade: serial }),
  command("fail.object", "The late side objects to that.", { trade: serial }),
] as const;
