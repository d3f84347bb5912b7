import fc from "fast-check";
import type { MarketDefinition } from "../../../venue/reference/market.ts";
import { addMonths, formatDay } from "../../../venue/reference/time.ts";
import { dayFrom } from "./institution.ts";

/** Shrinks to `undefined`. */
function maybe<const Value>(...values: Value[]): fc.Arbitrary<Value | undefined> {
  return fc.constantFrom<Value | undefined>(undefined, ...values);
}

const NO_BONDS = { COUPON: 0, PEER: 0, SOON: 0, EURO: 0, BILL: 0 };

const means = fc.record({
  holdings: maybe<object>(
    NO_BONDS,
    NO_BONDS,
    { COUPON: "10m", PEER: "5m", SOON: "10m" },
    { ...NO_BONDS, PLN: 0, EUR: 0 },
    { ...NO_BONDS, PLN: 0 },
    { COUPON: "10m", SOON: 0, PLN: "12m" },
    { PLN: "30m", EUR: "100k" },
  ),
  collateral: maybe<object>(
    { PLN: "150k" },
    { PLN: "600k" },
    { PLN: "3m" },
    { COUPON: "200k", EUR: "30k", PLN: "20k" },
    { SOON: "500k", EURO: "50k" },
    {},
  ),
});

const custodian = { bic: "CUSTPLPW", account: "1", simulated: false };

/** Waits of a day or two, so that a short history gets to their ends. */
const settings = fc.record({
  fails: fc.record({
    extensionDays: fc.constantFrom(1, 2, 2, 0, 3),
    buyInDays: fc.constantFrom(2, 1, 2, 0),
    deferralDays: fc.constantFrom(1, 2, 0),
    shortRepoDays: fc.constantFrom(4, 30),
    penalty: maybe(20, 20, 0),
    paymentsAt: maybe("16:00"),
  }),
  settlement: fc.record({
    matchingDays: fc.constantFrom(1, 2, 0),
    removalDays: fc.constantFrom(2, 1, 4),
    batches: maybe(["15:30"], ["15:30", "10:30"]),
    messages: fc.constant(false),
  }),
  margin: maybe<object>({ concentrationFrom: "12m", fundDays: 2 }, { stress: 300, fundDays: 3 }, { stress: 20 }),
  clearing: maybe<object>({ holdMinutes: 90 }, { open: "10:30", close: "15:30" }),
  calendar: maybe<object | undefined>(undefined, { settlementHolidays: [] }),
  cancellation: maybe({ overrideDays: 3 }),
});

/**
 * Markets for the histories that keep to clearing and settlement. Most participants are short of something, and coupons
 * and redemptions fall due within days of the first date, which is given later.
 */
export const postTradeMarkets: fc.Arbitrary<(date: string) => MarketDefinition> = fc
  .record({
    means: fc.tuple(means, means, means, means, means),
    // Missed calls end most fails early, by a default.
    hasAmpleCollateral: fc.boolean(),
    clients: fc.constantFrom<string[]>([], ["MT1"], ["MT1", "MT2"], ["MT1", "MT2", "MM3"]),
    withCustodians: fc.constantFrom<string[]>([], [], ["MT1"], ["MT1", "MM3"]),
    couponDays: fc.constantFrom(8, 6, 10, 2),
    maturityDays: fc.constantFrom(10, 14, 17),
    maturing: fc.constantFrom<object>({}, { kind: "indexed", indexRatio: 1.08 }, { kind: "indexed", indexRatio: 0.95 }),
    settings,
  })
  .map(
    ({ means, hasAmpleCollateral, clients, withCustodians, couponDays, maturityDays, maturing, settings }) =>
      (date) => {
        const after = (days: number, months = 0): string => formatDay(addMonths(dayFrom(date) + days, months));
        const instruments = [
          { code: "COUPON", maturity: after(couponDays, 60), benchmark: true },
          { code: "SOON", maturity: after(maturityDays), ...maturing },
          { code: "PEER", maturity: after(0, 66), fixing: true },
          { code: "EURO", maturity: after(9, 24), currency: "EUR" },
          { code: "BILL", maturity: after(12), kind: "bill", coupon: undefined, referencePrice: 4 },
          { code: "LONGEST", maturity: after(0, 120), fixing: true },
          { code: "NEW", maturity: after(0, 130), kind: "floating", issueDate: after(3) },
        ].map((terms, index) => ({
          isin: `PL00TESTP00${index}`,
          kind: "fixed",
          coupon: 5,
          referencePrice: 100,
          ...terms,
        }));
        const traders = ["MM1", "MM2", "MM3", "MT1", "MT2"].map((code, index) => ({
          ...{ code, role: code.startsWith("MM") ? "market-maker" : "market-taker", ...means[index] },
          clearingMember: clients.includes(code) ? "MM1" : undefined,
          ...((hasAmpleCollateral || clients.includes(code)) && { collateral: undefined }),
          custodian: withCustodians.includes(code) ? { ...custodian, account: String(index) } : undefined,
          sftrReporting: index % 2 === 1 || undefined,
          repositoryRole: ["ordinary", undefined, "general", "indirect"][index],
          swapCollateral: [undefined, "500k", "300k", "50k"][index],
        }));
        const participants = [...traders, { code: "MOF", role: "public-investor" }];
        // As a file would have it, without the keys that are undefined.
        return JSON.parse(JSON.stringify({ instruments, participants, settings })) as MarketDefinition;
      },
  );

/** The same markets with tax, buy-ins by notice and a standing facility, and some with bonds that are quoted by yield. */
export const treasuryMarkets: typeof postTradeMarkets = fc
  .record({
    marketOn: postTradeMarkets,
    bearer: fc.constantFrom("holder", "holder", "state", "none"),
    closedDays: fc.constantFrom(0, 4, 1),
    rounding: fc.constantFrom("total", "total", "per-bond"),
    isByYield: fc.boolean(),
    auctions: maybe<object>({ latePenalty: 1000, nonCompetitive: { total: 3 } }, { unit: 2500, caps: { other: 100 } }),
    buyIn: maybe<object>({ afterDays: 1, brokerage: 0.003 }),
    facility: maybe<object>({ minimum: "5m", haircut: { D: null, B: 7.5 } }, { minimumRepoValue: "11m", rate: -0.5 }),
  })
  .map(({ marketOn, bearer, closedDays, rounding, isByYield, auctions = {}, buyIn, facility }) => (date) => {
    const { instruments = [], participants = [], settings: given } = marketOn(date);
    return {
      instruments: instruments.map((one) =>
        isByYield && one.code === "COUPON" ? { ...one, quotedBy: "yield", referencePrice: 4.8 } : one,
      ),
      participants: participants.map((one, index) => ({ ...one, taxRate: [20, 10, 0, 25.5][index % 4] })),
      settings: {
        ...given,
        conventions: { rounding },
        fails: { ...given?.fails, extensionDays: 4 },
        settlement: { ...given?.settlement, closedDays, removalDays: 4 },
        tax: { bearer },
        auctions,
        buyIn: { byNotice: true, ...buyIn },
        facility: { enabled: true, ...facility },
      },
    };
  });
