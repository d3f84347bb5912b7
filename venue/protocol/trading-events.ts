import { z } from "zod";
import { label, repoKind, segment, side } from "./command-parts.ts";
import { OUTCOMES, PHASES } from "./lifecycles.ts";
import { REJECT_CODES, type RejectCode } from "./rejection.ts";
import { allocation, currency, date, decimal, event, money, name, nominal, serial, time } from "./wire.ts";

const answer = { participant: name, ref: label.optional(), id: label.optional() };
const market = z.enum(["cash", "mid", "repo"]);
const offerBook = z.enum(["cash", "institutional", "mid", "repo"]);
const orderId = serial.describe("Counts the participant's orders, offers, quotes and deals from 1");
const shortCodes = { decidedBy: name.optional(), executedBy: name.optional() };
const collateral = name.describe("For a general collateral repo, the basket");
const levels = z.array(z.strictObject({ price: decimal, size: nominal }));
const repoOffers = z.array(
  z.strictObject({ offerId: serial, rate: decimal, size: nominal, participant: name.optional() }),
);
const parties = { buyer: name.optional(), seller: name.optional() };

export const TRADING_EVENTS = [
  event("accepted", "A command was taken. Its effects follow.", {
    ...answer,
    orderId: orderId.optional(),
    ...shortCodes,
  }),
  event("rejected", "A command was refused, and changed nothing.", {
    ...answer,
    code: z.enum(Object.keys(REJECT_CODES) as [RejectCode]),
    rule: z.string().describe("The paragraph of the Rules, or `protocol`"),
    message: z.string(),
  }),
  event(
    "trade",
    "A trade. Each side sees only its own ref, order and short codes, and the market stream sees no side.",
    {
      trade: serial,
      book: z.enum([...offerBook.options, "negotiated"]),
      instrument: collateral,
      basket: name
        .optional()
        .describe("If present, the price is 100 and the amounts are provisional until `allocated`"),
      price: decimal.describe("For a repo, the opening leg's, as are `settles` and `amount`"),
      size: nominal,
      ...parties,
      settles: date,
      amount: money,
      currency,
      yield: decimal.optional(),
      cleanPrice: decimal.optional().describe("For a bond whose `price` is a yield"),
      provisional: z
        .literal(true)
        .optional()
        .describe("Tax is still to come off the amount. `earmarked` gives the final one"),
      aggressor: side.describe("The side that took the other's price"),
      buyerRef: label.optional(),
      buyerOrderId: serial.optional(),
      buyerDecidedBy: name.optional(),
      buyerExecutedBy: name.optional(),
      sellerRef: label.optional(),
      sellerOrderId: serial.optional(),
      sellerDecidedBy: name.optional(),
      sellerExecutedBy: name.optional(),
      clearedBy: z.enum(["ccp", "venue"]).optional(),
      reference: name
        .optional()
        .describe("For a repo that the clearing house clears: its reference in messages, and in its UTI"),
      kind: repoKind.optional(),
      rate: decimal.optional(),
      end: date.optional(),
      endAmount: money.optional(),
    },
  ),
  event("allocated", "The seller named the securities of a general collateral repo.", {
    trade: serial,
    buyer: name,
    seller: name,
    amount: money,
    endAmount: money,
    securities: allocation,
  }),
  event("expired", "What was left of an order, an offer or one side of a quote is gone.", {
    participant: name,
    ref: label.optional(),
    orderId,
    instrument: name,
    side,
    size: nominal,
    reason: z.enum(["unfilled", "self-match", "halt", "close", "below-minimum", "operator"]),
  }),
  event("offer.status", "Where one of the participant's offers, or one side of its quote, stands after a change.", {
    participant: name,
    ref: label.optional(),
    orderId,
    ...shortCodes,
    book: offerBook,
    instrument: collateral,
    side,
    status: z.enum(["active", "suspended", "filled", "cancelled", "expired"]),
    size: nominal.describe("What is left, hidden size included"),
    price: decimal.optional(),
    show: nominal.optional(),
    quote: z.literal(true).optional(),
    offerId: serial.optional().describe("A repo offer's number in `repo.book`"),
    kind: repoKind.optional(),
    rate: decimal.optional(),
    start: date.optional(),
    end: date.optional(),
  }),
  event("book", "The best levels of shown size, best first, after a command that changed them or traded there.", {
    instrument: name,
    segment,
    bids: levels,
    asks: levels,
  }),
  event("mid.book", "The mid-price offers that are published (Annex M II), earliest first. By default none are.", {
    instrument: name,
    bids: levels,
    asks: levels,
  }),
  event("repo.book", "The best offers of one repo book. `bids` buy the securities in the opening leg.", {
    kind: repoKind,
    instrument: collateral,
    start: date,
    end: date,
    bids: repoOffers,
    asks: repoOffers,
  }),
  event("repo.price", "A security's repo price (P1) was fixed at a new value. It starts at the previous close.", {
    instrument: name,
    price: decimal,
    source: z.enum(["outside", "mid", "close", "issue"]),
  }),
  event("phase", "A market entered a phase.", { market, phase: z.enum(PHASES) }),
  event("request", "Something waits for an `answer`. Its sender sees `to` only if it already knows who that is.", {
    request: serial,
    kind: z.enum(["odd-lot", "repo", "deal", "cancel"]),
    from: name,
    to: name.optional(),
    until: time,
    anonymous: z.literal(true).optional(),
    instrument: name.optional(),
    side: side.optional().describe("The sender's side"),
    price: decimal.optional(),
    size: nominal.optional(),
    ref: label.optional().describe("The sender's label, which only it sees"),
    offer: label.optional().describe("The `ref` of the offer concerned, which only its owner sees"),
    repoKind: repoKind.optional(),
    rate: decimal.optional(),
    start: date.optional(),
    end: date.optional(),
    trade: serial.optional(),
    reason: z.string().optional(),
  }),
  event("request.ended", "A request was settled. Only the operator sees `from` and `to`.", {
    request: serial,
    outcome: z.enum(OUTCOMES),
    from: name.optional(),
    to: name.optional(),
  }),
] as const;
