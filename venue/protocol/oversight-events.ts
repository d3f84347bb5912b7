import { z } from "zod";
import { allocation, currency, date, decimal, event, money, name, nominal, serial, time } from "./wire.ts";

const parties = { buyer: name.optional(), seller: name.optional() };
const stoppedMarket = z.enum(["cash", "repo"]).describe("`cash` includes the mid-price and institutional books");
const hour = z.string().meta({ title: "time of day" });
const dutyTimes = {
  participant: name,
  instrument: name,
  quotedSeconds: z.number(),
  requiredSeconds: z.number(),
  met: z.boolean(),
};
const controls = { referencePrice: decimal, collar: decimal, breaker: decimal, largest: nominal, haltSeconds: serial };

export const CANCELLATION_EVENTS = [
  event(
    "trade.cancelled",
    "A trade was cancelled. The first three kinds are published, without the sides and the reason.",
    {
      trade: serial,
      kind: z.enum(["bilateral", "unilateral", "disruption", "error", "unallocated", "over-allocated"]),
      instrument: name,
      isin: name.optional().describe("A basket has none"),
      price: decimal,
      tradeTime: time,
      ...parties,
      reason: z.string().optional(),
    },
  ),
  event("trade.corrected", "A trade goes to clearing on these terms instead. Only its sides are told.", {
    trade: serial,
    kind: z.enum(["error", "over-allocated"]),
    buyer: name,
    seller: name,
    reason: z.string(),
    size: nominal,
    settles: date,
    amount: money,
    end: date.optional(),
    endAmount: money.optional(),
    securities: allocation.optional(),
  }),
  event("cancel.referred", "A demand has no trade or fixing to be measured from, and waits for `committee.prices`.", {
    trade: serial,
    buyer: name,
    seller: name,
  }),
  event("cancel.dismissed", "The committee's price put a referred trade within the tolerance, so it stands.", {
    trade: serial,
    buyer: name,
    seller: name,
    message: z.string(),
  }),
] as const;

export const CONTROL_EVENTS = [
  event("halted", "Trading in a security or a basket stopped.", {
    instrument: name,
    until: time.optional().describe("Absent if it lasts until the operator ends it"),
    market: stoppedMarket,
    cause: z.enum(["breaker", "operator", "suspension"]),
  }),
  event("resumed", "Trading in it started again.", { instrument: name, market: stoppedMarket }),
  event("controls", "The operator recalibrated a security's controls.", {
    instrument: name,
    ...controls,
    repriced: z.literal(true).optional().describe("The operator gave the reference price"),
  }),
  event("hours", "The operator changed today's hours, or cancelled the rest of the day.", {
    cancelled: z.boolean(),
    cash: z.strictObject({ preMarket: hour, preliminary: hour, open: hour, close: hour }),
    mid: z.strictObject({ open: hour, close: hour }),
    repo: z.strictObject({ open: hour, sameDayCutOff: hour, close: hour }),
  }),
  event("clock.speed", "For the operator: it set the clock's speed.", { speed: z.number() }),
  event("holiday", "The operator added a day without trading.", {
    date,
    settlement: z.boolean().describe("Nothing settles on it"),
  }),
  event("disruption", "A material market disruption began or ended.", {
    active: z.boolean(),
    reason: z.string().optional(),
  }),
  event("exceptional", "Exceptional circumstances began or ended, for the market or for one market maker.", {
    active: z.boolean(),
    participant: name.optional(),
    reason: z.string(),
  }),
  event("publication", "The operator delayed, suspended or resumed the public's market data (Annex M I(4)).", {
    status: z.enum(["normal", "delayed", "suspended"]),
    reason: z.string().optional(),
    extraMinutes: serial.optional(),
    expectedUntil: time.optional(),
  }),
  event("waiver", "A waiver of the duty began or ended.", {
    participant: name,
    instrument: name.optional(),
    active: z.boolean(),
  }),
  event("participant.status", "What the participant may do has changed.", {
    participant: name,
    role: z.string(),
    suspended: z.boolean(),
    excluded: z.literal(true).optional().describe("The suspension is for good"),
    barred: z.array(z.string()),
    perSecond: serial.optional(),
    reason: z.string().optional(),
  }),
  event("duty", "At the close: a market maker's quoting time in one benchmark (Annex G §3).", dutyTimes),
  event("duty.status", "Where a market maker stands now. The requirement assumes no more excused time than is known.", {
    ...dutyTimes,
    standing: z.enum(["quoting", "absent", "excused", "closed"]),
    canComply: z.boolean(),
    quoteBy: time.optional().describe("The latest time from which quoting until the close meets the duty"),
  }),
  event("alert", "For the operator: a participant moved the price with an offer, and traded the other side.", {
    participant: name,
    instrument: name,
    kind: z.enum(["resting", "pulled"]).describe("Where that offer was at the time of the trade"),
    rule: z.string(),
    trade: serial,
    orderId: serial.describe("The offer's"),
    movedAt: time,
    from: decimal,
    to: decimal,
  }),
] as const;

const range = {
  low: decimal.optional(),
  high: decimal.optional(),
  average: decimal.optional(),
  turnover: nominal,
  trades: serial,
};

/** A basket has none. */
const characteristics = {
  isin: name.optional(),
  kind: z.string().optional(),
  currency: currency.optional(),
  coupon: decimal.optional(),
  maturity: date.optional(),
};

export const INFORMATION_EVENTS = [
  event("instrument", "A security's terms today (§18(3), §31(4), §32).", {
    participant: name,
    instrument: name,
    isin: name,
    group: z.string(),
    benchmark: z.boolean(),
    fixing: z.boolean(),
    baskets: z.array(name),
    status: z.enum(["trading", "halted", "suspended", "ended", "unissued", "closed-period"]),
    lastTradingDay: date,
    settles: date,
    accrued: money.describe("Per bond, for that settlement date"),
    spreadTicks: serial.optional(),
    previousClose: decimal,
    ...controls,
  }),
  event("instrument.listed", "The operator listed a security.", {
    instrument: name,
    isin: name,
    terms: z.record(z.string(), z.unknown()).describe("As an instrument of a market file"),
  }),
  event("instrument.delisted", "The operator ended trading in a security for good.", {
    instrument: name,
    isin: name,
    reason: z.string().optional(),
  }),
  event("instrument.rate", "A floater's rate for the coupon period that begins on `date`.", {
    instrument: name,
    date,
    rate: decimal,
  }),
  event("instrument.ratio", "An indexed bond's ratio for settlement on `date` and later.", {
    instrument: name,
    date,
    ratio: decimal,
  }),
  event("participants", "The participants that have not been excluded, with their codes (§31(4)).", {
    participant: name,
    participants: z.array(
      z.strictObject({
        code: name,
        name: z.string().optional(),
        role: z.string(),
        bic: name,
        lei: name,
        kdpwCode: name,
        usesSettlementAgent: z.boolean().describe("It has a custodian, or clears through another"),
      }),
    ),
  }),
  event("fixing", "A security's fixing (§31b).", {
    instrument: name,
    bid: decimal,
    ask: decimal,
    price: decimal,
    yield: decimal.optional(),
    dealers: serial,
  }),
  event("statistics", "A security's cash trading in the last two hours (§31(2)). `average` is weighted by size.", {
    participant: name,
    instrument: name,
    ...range,
    last: z
      .array(z.strictObject({ time, price: decimal, size: nominal }))
      .describe("Today's last five trades, latest first"),
  }),
  event(
    "daily.list",
    "The day's trading in every listed security (Annex M III). Repos that traded are listed by term, with rates.",
    {
      date,
      cash: z.array(z.strictObject({ instrument: name, ...characteristics, ...range })),
      repo: z.array(z.strictObject({ instrument: name, ...characteristics, days: serial, ...range })),
    },
  ),
] as const;

const charge = { participant: name, trade: serial, amount: money };

export const FEE_EVENTS = [
  event("eur.rate", "The operator gave the central bank's rate, in the market's currency for a euro.", {
    rate: decimal,
  }),
  event("fee", "One side's fee, right after the trade or a basket's allocation, unless it is zero (Annex P).", {
    ...charge,
    currency,
  }),
  event("commission", "What a market maker earns on a cash deal with an institutional investor (Annex Q).", {
    ...charge,
    currency,
  }),
  event("fee.cancellation", "A fee for a cancellation, in the market's currency.", {
    ...charge,
    covered: money.describe("The part that the monthly fee covers"),
  }),
  event(
    "fee.statement",
    "A month's fees in the market's currency, without cancelled trades. It comes at the month's end, and on request.",
    {
      participant: name,
      month: z.string(),
      final: z.boolean(),
      monthly: money,
      cash: money,
      repo: money,
      cancellations: money,
      commission: money,
      total: money.describe("The four fees, less the commission"),
      eurRate: decimal,
    },
  ),
] as const;

/** Only a venue that resumes an older journal has this. */
export const revisedEvent = event(
  "rules.revised",
  "For the operator and the services: the venue goes on under this revision of the rules.",
  { revision: serial },
);
