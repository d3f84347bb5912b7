import { z } from "zod";
import { label } from "../command-parts.ts";
import { currency, date, event, leg, money, name, netNominal, nominal, omitted, serial, time } from "../wire.ts";
import { collateralPurpose, ownership } from "./clearing-commands.ts";
import { writtenReport } from "./report-fields.ts";

const sides = { deliverer: name, receiver: name };
const blame = { late: name, injured: name };
const positions = z
  .array(z.strictObject({ account: name, instrument: name, settles: date, size: netNominal, amount: money, currency }))
  .describe("Net, per account, security and date. What is to be received is positive");

export const instructionTerms = {
  instruction: name,
  trade: serial,
  leg,
  instrument: name,
  size: nominal,
  amount: money,
  currency,
  settles: date,
  ...sides,
};

/** Any service that moves money publishes this. */
export const transferEvent = event(
  "transfer",
  "The depository is told to move cash or securities at once, free of payment.",
  {
    transfer: serial,
    purpose: z.enum([
      "collateral",
      "penalty",
      "compensation",
      "buy-in",
      "auction",
      "loss",
      "swaps",
      "close-out",
      "commission",
      "issue",
      "facility",
    ]),
    from: name,
    fromCollateral: z.literal(true).optional(),
    to: name,
    toCollateral: z.literal(true).optional(),
    asset: name,
    amount: money,
    trade: serial.optional(),
  },
);

export const CLEARING_EVENTS = [
  event("cleared", "The clearing house, or the venue, has taken a trade on.", {
    trade: serial,
    novated: z.boolean().describe("The clearing house now stands between the two sides"),
    buyer: name,
    seller: name,
  }),
  event("instruction", "The depository is told to deliver securities against payment.", {
    ...instructionTerms,
    place: z.enum(["KDPW", "NBP"]).describe("Bills settle in the central bank's register"),
    account: name.optional().describe("For a novated trade, the clearing account"),
    reverses: name.optional().describe("The settled instruction that this one undoes"),
  }),
  event("instruction.withdrawn", "The clearing house has taken an instruction back.", {
    instruction: name,
    trade: serial,
    ...sides,
  }),
  event("repo.reported", "The clearing house reported one side of a repo under SFTR, its own or a member's.", {
    participant: name,
    trade: serial,
    action: z
      .enum(["new", "corrected", "modified", "cancelled", "terminated"])
      .describe("`modified` means that a holiday moved a date"),
    side: z.enum(["buy", "sell"]).describe("The reporting side's, in the opening leg"),
    lei: name,
    otherLei: name,
    novated: z.boolean(),
    report: writtenReport.optional().describe("What goes to the trade repository, as in `report.submit`"),
  }),
  event("account", "One of a member's accounts, after a change.", {
    participant: name,
    ref: label.optional(),
    account: name,
    kind: z.enum(["clearing", "aggregate"]),
    status: z.enum(["open", "closing", "closed"]),
    ownership,
    collateralAccount: name.describe("Accounts with the same ownership and client number share one"),
    aggregate: name.optional().describe("The aggregate account that it is margined under"),
    nextAggregate: name.optional().describe("The one that it will be under after the end of the day"),
    usedBy: z.array(name).describe("Whose new trades go to it"),
    reporting: z.boolean(),
  }),
  event("positions", "The novated trades that have yet to settle.", { participant: name, positions, omitted }),
  event("margin", "A member's margin and collateral, in the market's currency.", {
    participant: name,
    cause: z.enum(["change", "end-of-day", "query"]).describe("`change` is a change of `status` during the day"),
    status: z.enum(["ok", "warning", "breach"]),
    required: money,
    limit: money.describe("The deposit and margin that it has posted, after haircuts"),
    fund: money.describe("The guarantee fund's size"),
    contribution: money.describe("The member's share of it"),
    accounts: z.array(
      z.strictObject({
        account: name,
        scan: money,
        repoRate: money,
        markToMarket: money,
        liquidity: money,
        total: money,
      }),
    ),
    collateral: z.array(
      z.strictObject({ collateralAccount: name, purpose: collateralPurpose, asset: name, amount: money, value: money }),
    ),
    omitted,
  }),
  event("margin.call", "A member must post this much more collateral, in the market's currency.", {
    participant: name,
    status: z.enum(["made", "moved", "met", "missed"]).describe("`moved` means that a holiday changed `due`"),
    amount: money,
    due: time,
  }),
  event("collateral.status", "Where an instruction to post or release collateral stands.", {
    participant: name,
    ref: label.optional().describe("Absent if spare cash is returned unasked"),
    status: z.enum(["PEND", "PENF", "SETL", "CAND"]).describe("Accepted, being executed, done, or refused"),
    action: z.enum(["post", "release"]),
    purpose: collateralPurpose,
    asset: name,
    amount: money,
    reason: z.string().optional(),
  }),
  transferEvent,
  event("fail", "A guaranteed delivery is late, and has entered a stage, had a request, or had its last day moved.", {
    trade: serial,
    leg,
    ...blame,
    stage: z.enum(["extension", "buy-in", "deferral"]),
    until: date.describe("The stage's last day"),
    deferralAsked: z.literal(true).optional(),
    endsAt: time.optional().describe("The repo ends then, unless the late side objects"),
  }),
  event("buy-in", "The clearing house asks the venue to buy what is owed to the injured side.", {
    trade: serial,
    leg,
    ...blame,
    securities: z.array(z.strictObject({ instrument: name, size: nominal })),
  }),
  event("default", "A participant is insolvent. The venue suspends it, and those who clear through it.", {
    participant: name,
    cause: z.enum(["settlement", "margin-call", "payment"]),
  }),
  event("auction", "A member is invited to bid for a defaulter's portfolio.", {
    participant: name,
    defaulter: name,
    until: time,
    reserve: money.describe("The most that the clearing house pays its taker, in the market's currency"),
    positions,
    omitted,
  }),
  event("auction.ended", "A defaulter's portfolio has a new owner, if any member was left to take it.", {
    defaulter: name,
    winner: name.optional(),
    price: money.describe("What the winner is paid, in the market's currency. If negative, it pays"),
    bids: serial,
  }),
  event("trade.transferred", "What is left of a defaulter's side of a trade is now another's.", {
    trade: serial,
    from: name,
    to: name,
  }),
  event("loss", "A part of a default's cost fell on a participant, in the market's currency.", {
    participant: name,
    defaulter: name,
    layer: z.enum(["margin", "own-contribution", "fund", "uncovered"]),
    amount: money,
  }),
] as const;

/** The clearing house and the depository both publish this. */
export const legEndedEvent = event(
  "leg.ended",
  "A leg will not settle. Unless it was bought in, the trade ends with it.",
  {
    trade: serial,
    leg,
    ...sides,
    outcome: z.enum(["bought-in", "compensated", "removed", "deleted"]),
    payer: name.optional(),
    amount: money.optional().describe("What the payer owes the other side on the next business day"),
    byNotice: z.literal(true).optional().describe("It was bought in at the buyer's request, not by the clearing house"),
  },
);
