import { z } from "zod";
import { label, repoKind, side } from "./commands.ts";
import { OUTCOMES, PHASES } from "./lifecycles.ts";
import { REJECT_CODES, type RejectCode } from "./rejection.ts";
import { currency, date, decimal, event, money, name, nominal, serial, time } from "./wire.ts";

const answer = { participant: name, ref: label.optional(), id: label.optional() };
const market = z.enum(["cash", "mid", "repo"]);
const tradeBook = z.enum(["cash", "mid", "repo"]);
const levels = z.array(z.strictObject({ price: decimal, size: nominal }));
const repoOffers = z.array(
  z.strictObject({ offerId: serial, rate: decimal, size: nominal, participant: name.optional() }),
);
const parties = { buyer: name.optional(), seller: name.optional() };

export const TRADING_EVENTS = [
  event("accepted", "A command was taken. Its effects follow.", answer),
  event("rejected", "A command was refused, and changed nothing.", {
    ...answer,
    code: z.enum(Object.keys(REJECT_CODES) as [RejectCode]),
    rule: z.string().describe("The paragraph of the Rules, or `protocol`"),
    message: z.string(),
  }),
  event("trade", "A trade. The market stream leaves out the sides, their refs and `clearedBy`.", {
    trade: serial,
    book: tradeBook,
    instrument: name,
    price: decimal.describe("For a repo, the opening leg's, as are `settles` and `amount`"),
    size: nominal,
    ...parties,
    settles: date,
    amount: money,
    currency,
    yield: decimal.optional(),
    aggressor: side.describe("The side that took the other's price"),
    buyerRef: label.optional().describe("Only the buyer sees it"),
    sellerRef: label.optional().describe("Only the seller sees it"),
    clearedBy: z.enum(["ccp", "venue"]).optional(),
    kind: repoKind.optional(),
    rate: decimal.optional(),
    end: date.optional(),
    endAmount: money.optional(),
  }),
  event("expired", "What was left of an order, an offer or one side of a quote is gone.", {
    participant: name,
    ref: label.optional(),
    instrument: name,
    side,
    size: nominal,
    reason: z.enum(["unfilled", "self-match", "halt", "close", "below-minimum"]),
  }),
  event("offer.status", "Where one of the participant's offers, or one side of its quote, stands after a change.", {
    participant: name,
    ref: label.optional(),
    book: tradeBook,
    instrument: name,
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
    instrument: name,
    start: date,
    end: date,
    bids: repoOffers,
    asks: repoOffers,
  }),
  event("repo.price", "A security's repo price (P1) was fixed at a new value. It starts at the previous close.", {
    instrument: name,
    price: decimal,
    source: z.enum(["outside", "mid", "close"]),
  }),
  event("phase", "A market entered a phase.", { market, phase: z.enum(PHASES) }),
  event("halted", "Trading in a security stopped.", { instrument: name, until: time }),
  event("resumed", "Trading in a security started again.", { instrument: name }),
  event("request", "Something waits for an `answer`. Its sender sees `to` only if it already knows who that is.", {
    request: serial,
    kind: z.enum(["odd-lot", "repo", "cancel"]),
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
  event("trade.cancelled", "A trade was cancelled. The market stream leaves out the sides and the reason.", {
    trade: serial,
    kind: z.enum(["bilateral"]),
    instrument: name,
    isin: name,
    price: decimal,
    tradeTime: time,
    ...parties,
    reason: z.string().optional(),
  }),
  event("duty", "At the close: a market maker's quoting time in one benchmark (Annex G §3).", {
    participant: name,
    instrument: name,
    quotedSeconds: z.number(),
    requiredSeconds: z.number(),
    met: z.boolean(),
  }),
] as const;
