import { z } from "zod";
import { conventionSettings, timeZoneSettings } from "./convention-settings.ts";
import { feeSettings } from "./fee-settings.ts";
import { code } from "./identifiers.ts";
import { postTradeSettings } from "./post-trade-settings.ts";
import { integer, matching, size, timeOfDay } from "./schema.ts";
import {
  businessDays,
  byCurrency,
  days,
  fineTick,
  lot,
  messageRate,
  minutes,
  OURS,
  percent,
  seconds,
  section,
  setting,
  tick,
  ticks,
} from "./setting-kinds.ts";
import { swapSettings } from "./swap-settings.ts";
import { treasurySettings } from "./treasury-settings.ts";

/* eslint-disable @typescript-eslint/explicit-function-return-type -- a schema's type is its definition */
const sizes = (smallest: string, cash: string, mid: string, largest: string) =>
  section({
    lot: setting(lot, smallest, "Annex C III", "Every size is a multiple of this"),
    cash: setting(size, cash, "Annex C I.3", "Minimum in the cash book"),
    mid: setting(size, mid, "Annex C I.3", "Minimum in the mid-price book"),
    negotiated: setting(size, mid, "Annex C I.3", "Minimum of a negotiated cash deal in a liquid security"),
    repo: setting(size, smallest, "Annex C II", "Minimum in the repo book"),
    largest: setting(size, largest, OURS, "Largest cash or mid-price offer (§21b)"),
    largeInScale: setting(size, mid, OURS, "Mid-price offers of this size or more are not published (Annex M II)"),
  });

const group = (months: number | null, spreadTicks: number | null, collar: number, breaker: number) =>
  section({
    months: setting(integer(1, 2400).nullable(), months, "Annex A", "Longest time to maturity, included"),
    spreadTicks: setting(ticks.nullable(), spreadTicks, "Annex G §3", "Widest quote on a benchmark"),
    quotingSize: setting(size.nullable(), spreadTicks && "10m", "Annex G §3", "Size that earns duty time"),
    collar: setting(
      percent,
      collar,
      OURS,
      "Collar in percent, or in points for a security that is quoted as a rate (§21a)",
    ),
    breaker: setting(percent, breaker, OURS, "Circuit breaker threshold, likewise (§21c)"),
  });
/* eslint-enable @typescript-eslint/explicit-function-return-type */

export const settingsSchema = section({
  conventions: conventionSettings,
  timeZone: timeZoneSettings,

  calendar: section({
    fixedHolidays: setting(
      z.array(matching(/^(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/, 'a month and day such as "12-24"')).max(100),
      ["01-01", "01-06", "05-01", "05-03", "08-15", "11-01", "11-11", "12-24", "12-25", "12-26", "12-31"],
      "Annex F(1)",
      "Holidays on the same date each year",
    ),
    easterHolidays: setting(
      z.array(integer(-80, 250)).max(20),
      [-2, 1, 60],
      "Annex F(1)",
      "Holidays, in days from Easter",
    ),
    holidays: setting(days, [], OURS, "Further days without trading"),
    settlementHolidays: setting(days.nullable(), null, OURS, "Further days without settlement, if not the same ones"),
  }),
  sizes: byCurrency(
    { PLN: sizes("2.5m", "5m", "30m", "500m"), EUR: sizes("0.5m", "0.5m", "6m", "100m") },
    sizes("2.5m", "5m", "30m", "500m").unwrap(),
  ),
  groups: section({
    short: group(12, null, 1, 0.5),
    A: group(30, 40, 2, 1),
    B: group(72, 60, 3, 1.5),
    C: group(132, 90, 5, 2.5),
    D: group(null, 120, 7, 3.5),
  }),
  cash: section({
    preMarket: setting(timeOfDay, "08:30", "Annex E II", "Start of the pre-market phase"),
    preliminary: setting(timeOfDay, "08:55", "Annex E II", "Start of the preliminary phase"),
    open: setting(timeOfDay, "09:00", "Annex E II", "The blackout, and the start of continuous trading"),
    close: setting(timeOfDay, "17:00", "Annex E II", "The close"),
    tick: setting(fineTick, 0.01, "Annex G §3", "Step of a price, or of a quoted yield or discount"),
    bookLevels: setting(integer(1, 100), 5, OURS, "Price levels published on each side"),
    admitWideQuotes: setting(z.boolean(), false, OURS, "Accept a quote that is too wide, without duty time (§21(5))"),
    oddLot: setting(
      size,
      "2.5m",
      "Annex C I.4",
      "The order, not in EUR, below the minimum that a market maker may accept",
    ),
    oddLotSeconds: setting(seconds, 30, OURS, "How long an odd lot waits for an answer"),
    haltSeconds: setting(seconds, 300, OURS, "How long the circuit breaker halts a security (§21c)"),
    dutySeconds: setting(seconds, 18_000, "Annex G §3", "Time for which each benchmark must be quoted each day"),
    haltsShortenDuty: setting(z.boolean(), true, OURS, "A security's halt or suspension excuses the duty in it"),
    bondLastTradingDays: setting(businessDays, 2, "§19(3)", "Business days from last trading to the last record date"),
    billLastTradingDays: setting(businessDays, 4, "§19(3)", "Business days from a bill's last trading to maturity"),
  }),
  institutional: section({
    minimum: setting(size, "2.5m", "Annex C I.3", "Minimum size. EUR securities are not traded here"),
  }),
  deals: section({
    confirmSeconds: setting(seconds, 120, "§27b(4)", "How long a negotiated deal waits for the other side"),
  }),
  mid: section({
    open: setting(timeOfDay, "09:30", "Annex E II", "The open"),
    close: setting(timeOfDay, "17:00", "Annex E II", "The close"),
    levels: setting(integer(1, 100), 1, OURS, "Price levels that each side of the cash book must have"),
    stableSeconds: setting(seconds, 1, OURS, "How long the best prices must have stood"),
    spreadTicks: setting(ticks.nullable(), null, OURS, "Widest spread for a valid mid, if not the group's"),
    shortSpreadTicks: setting(ticks, 40, OURS, "The same, for a group that has no spread of its own"),
    averagedLevels: setting(integer(1, 100), 1, OURS, "Levels on each side whose prices the mid averages"),
  }),
  repo: section({
    open: setting(timeOfDay, "08:30", "Annex E III", "The open"),
    sameDayCutOff: setting(timeOfDay, "14:15", "Annex E III", "A repo that opens on T+0 is concluded before this"),
    close: setting(timeOfDay, "16:45", "Annex E III", "The close"),
    tick: setting(tick, 0.001, OURS, "Step of a rate"),
    confirmSeconds: setting(seconds, 300, "Annex R §7(1)", "Silence that concludes a repo"),
    latestStartDays: setting(businessDays, 2, "Annex I §10(3)", "Business days to the latest opening leg"),
    longestDays: setting(integer(1, 3650), 365, "Annex I §10(3)", "Days to the latest closing leg"),
    priceMinutes: setting(integer(1, 1440), 60, "Annex R §9(3)", "How often the reference price is fixed"),
    yearDays: byCurrency(
      {
        PLN: setting(integer(360, 366), 365, "Annex R §9(2)", "Days in a year of repo interest"),
        EUR: setting(integer(360, 366), 360, "Annex R §9(2)", "Days in a year of repo interest"),
      },
      integer(360, 366),
    ),
  }),
  generalCollateral: section({
    baskets: setting(
      z.record(code, z.union([z.literal("all"), z.array(code).min(1).max(5000)])),
      { GC: "all" },
      OURS,
      "Each basket's securities, or `all` the fixing bonds in the market's currency (Annex R §5(1))",
    ),
    allocationMinutes: setting(minutes, 120, "Annex R §5(2)", "Time from the trade to allocate"),
    afterCloseMinutes: setting(minutes, 15, "Annex R §5(2)", "Time from the repo market's close to allocate"),
    mostSeries: setting(integer(1, 100), 4, "Annex R §5(3)", "With more series than this, the buyer may cancel"),
  }),
  cancellation: section({
    bilateralBy: setting(timeOfDay, "17:05", "Annex O §2(5)", "Last moment to ask and agree"),
    windowMinutes: setting(minutes, 30, "Annex O §2(5)", "Time from the trade to ask and agree"),
    sameDayWindowMinutes: setting(minutes, 15, "Annex O §2(5)", "The same, for a trade that settles on T+0"),
    sameDayDealWindowMinutes: setting(
      minutes,
      25,
      "Annex O §2(6)",
      "The same, for a negotiated repo that opens on T+0",
    ),
    unilateralBy: setting(timeOfDay, "17:10", "Annex O §5(5)", "Last moment to demand a cancellation"),
    demandMinutes: setting(minutes, 5, "Annex O §5(5)", "Time from a refusal to demand it"),
    lastTradeMinutes: setting(minutes, 15, "Annex O §6(1)", "How recent the trade that it is measured from must be"),
    shortTolerance: setting(percent, 0.4, "Annex O §6(2)", "Tolerance in the short group, in points"),
    toleranceSpreads: setting(
      integer(1, 100),
      2,
      "Annex O §6(2)",
      "Tolerance outside the benchmarks, in group spreads",
    ),
    disruptionBy: setting(timeOfDay, "18:30", "Annex O §9(4)", "Last moment to cancel for a disruption"),
    overrideDays: setting(integer(0, 31), 7, OURS, "For how many days after a trade the operator can override that"),
  }),
  access: section({
    throttle: setting(messageRate.nullable(), null, OURS, "Commands that a participant may send in any second (§21d)"),
  }),
  information: section({
    fixings: setting(z.array(timeOfDay).max(100), ["09:30", "16:30"], OURS, "When the fixing is set (§31b)"),
    fixingDealers: setting(integer(1, 1000), 2, OURS, "Primary dealers that must be quoting for it"),
    statisticsMinutes: setting(minutes, 120, "§31(2)", "The period of the running statistics"),
    publicDelayMinutes: setting(minutes, 15, "Annex M I(3)", "How old the public's market data is"),
    dailyList: setting(timeOfDay, "19:00", OURS, "When the daily list is published (§31a(2))"),
  }),
  surveillance: section({
    moveTicks: setting(ticks, 5, OURS, "How far an offer must move the best price to be watched (Annex S 2(1)(c))"),
    restingSeconds: setting(seconds, 60, OURS, "A trade on the other side within this time of the move is an alert"),
    pulledSeconds: setting(seconds, 2, OURS, "So is one within this time of pulling the offer"),
  }),
  fees: feeSettings,
  ...postTradeSettings,
  ...treasurySettings,
  swaps: swapSettings,
});

export type Settings = z.output<typeof settingsSchema>;
export type GroupName = keyof Settings["groups"];
/** The market's own currency, or EUR. */
export type Currency = string;

export function currenciesOf({ conventions }: Settings): Currency[] {
  return [...new Set([conventions.currency, "EUR"])];
}

/** A currency that a setting does not list has PLN's figures. */
export function forCurrency<Value>(table: Readonly<Record<string, Value> & { PLN: Value }>, currency: Currency): Value {
  return table[currency] ?? table.PLN;
}

/** By default, in the market's own currency. */
export function sizesIn(settings: Settings, currency = settings.conventions.currency): Settings["sizes"]["PLN"] {
  return forCurrency(settings.sizes, currency);
}
