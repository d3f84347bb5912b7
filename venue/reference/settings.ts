import { z } from "zod";
import type { Problem } from "./input-error.ts";
import { day, decimal, fields, integer, matching, size, timeOfDay } from "./schema.ts";
import { formatTimeOfDay, type TimeOfDay } from "./time.ts";

/** The source of a number that the Rules leave open or unpublished. */
const OURS = "ours";

function setting<Schema extends z.ZodType>(
  schema: Schema,
  standard: z.input<Schema>,
  source: string,
  description: string,
): z.ZodPrefault<Schema> {
  return schema.prefault(standard as never).meta({ description, source });
}

function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodPrefault<z.ZodObject<Shape, z.core.$strict>> {
  return fields(shape).prefault({} as never);
}

const seconds = integer(0, 86_400);
const minutes = integer(0, 1440);
const ticks = integer(1, 100_000);
const businessDays = integer(0, 30);
const percent = decimal(0.0001, 100);
const tick = decimal(0.001, 1).refine((value) => value % 10 === 0, "must be a multiple of 0.001");
const lot = size.refine((value) => value % 10_000 === 0, "must be a multiple of 10000, the face value of a bill");
const days = z.array(day).max(10_000);

/* eslint-disable @typescript-eslint/explicit-function-return-type -- a schema's type is its definition */
const sizes = (smallest: string, cash: string, mid: string, largest: string) =>
  section({
    lot: setting(lot, smallest, "Annex C III", "Every size is a multiple of this"),
    cash: setting(size, cash, "Annex C I.3", "Minimum in the cash book"),
    mid: setting(size, mid, "Annex C I.3", "Minimum in the mid-price book"),
    repo: setting(size, smallest, "Annex C II", "Minimum in the repo book"),
    largest: setting(size, largest, OURS, "Largest cash or mid-price offer (§21b)"),
    largeInScale: setting(size, mid, OURS, "Mid-price offers of this size or more are not published (Annex M II)"),
  });

const group = (months: number | null, spreadTicks: number | null, collar: number, breaker: number) =>
  section({
    months: setting(integer(1, 2400).nullable(), months, "Annex A", "Longest time to maturity, included"),
    spreadTicks: setting(ticks.nullable(), spreadTicks, "Annex G §3", "Widest quote on a benchmark"),
    quotingSize: setting(size.nullable(), spreadTicks && "10m", "Annex G §3", "Size that earns duty time"),
    collar: setting(percent, collar, OURS, "Collar in percent, or points of yield for a bill (§21a)"),
    breaker: setting(percent, breaker, OURS, "Circuit breaker threshold, likewise (§21c)"),
  });
/* eslint-enable @typescript-eslint/explicit-function-return-type */

export const settingsSchema = section({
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
  sizes: section({ PLN: sizes("2.5m", "5m", "30m", "500m"), EUR: sizes("0.5m", "0.5m", "6m", "100m") }),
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
    tick: setting(tick, 0.01, "Annex G §3", "Step of a price, or of a bill's yield"),
    bookLevels: setting(integer(1, 100), 5, OURS, "Price levels published on each side"),
    admitWideQuotes: setting(z.boolean(), false, OURS, "Accept a quote that is too wide, without duty time (§21(5))"),
    oddLot: setting(size, "2.5m", "Annex C I.4", "The PLN order below the minimum that a market maker may accept"),
    oddLotSeconds: setting(seconds, 30, OURS, "How long an odd lot waits for an answer"),
    haltSeconds: setting(seconds, 300, OURS, "How long the circuit breaker halts a security (§21c)"),
    dutySeconds: setting(seconds, 18_000, "Annex G §3", "Time for which each benchmark must be quoted each day"),
    bondLastTradingDays: setting(businessDays, 2, "§19(3)", "Business days from last trading to the last record date"),
    billLastTradingDays: setting(businessDays, 4, "§19(3)", "Business days from a bill's last trading to maturity"),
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
    yearDays: section({
      PLN: setting(integer(360, 366), 365, "Annex R §9(2)", "Days in a year of repo interest"),
      EUR: setting(integer(360, 366), 360, "Annex R §9(2)", "Days in a year of repo interest"),
    }),
  }),
  cancellation: section({
    bilateralBy: setting(timeOfDay, "17:05", "Annex O §2(5)", "Last moment to ask and agree"),
    windowMinutes: setting(minutes, 30, "Annex O §2(5)", "Time from the trade to ask and agree"),
    sameDayWindowMinutes: setting(minutes, 15, "Annex O §2(5)", "The same, for a trade that settles on T+0"),
  }),
  clearing: section({
    open: setting(timeOfDay, "09:00", "KDPW_CCP", "The clearing house accepts trades from this time"),
    holdMinutes: setting(minutes, 30, "KDPW_CCP", "It holds each trade this long before it instructs the depository"),
    sameDayRuns: setting(
      z.array(fields({ madeBy: timeOfDay, at: timeOfDay })).max(100),
      [
        { madeBy: "09:30", at: "10:00" },
        { madeBy: "12:00", at: "12:30" },
        { madeBy: "14:30", at: "15:00" },
      ],
      "Annex I §5",
      "When the venue instructs the T+0 trades that it clears itself",
    ),
    lastRun: setting(timeOfDay, "17:30", "Annex I §5", "When it instructs the rest"),
  }),
  settlement: section({
    cycleDays: setting(businessDays, 2, "Annex I §10(2)", "Business days from a cash trade to its settlement"),
    batches: setting(
      z.array(timeOfDay).min(1).max(100),
      ["10:30", "13:00", "15:30"],
      "KDPW",
      "The depository's batches",
    ),
    recordDays: setting(businessDays, 2, "Ministry of Finance", "Business days from a record date to its payment"),
    wiborRecordDays: setting(businessDays, 3, "Ministry of Finance", "The same, for a WIBOR floater"),
  }),
});

export type Settings = z.output<typeof settingsSchema>;
export type GroupName = keyof Settings["groups"];
export type Currency = keyof Settings["sizes"];

type NamedTime = readonly [name: string, time: TimeOfDay];

/** Settings that are each valid but contradict one another. */
export function contradictionsIn({ cash, mid, repo, groups, sizes, clearing, cancellation }: Settings): Problem[] {
  const problems: Problem[] = [];
  const need = (holds: boolean, name: string, message: string): void => {
    if (!holds) problems.push({ path: ["settings", ...name.split(".")], message });
  };
  const inOrder = (...times: NamedTime[]): void => {
    times.reduce(([earlierName, earlier], [name, time]) => {
      need(time >= earlier, name, `must not be before ${earlierName}, which is ${formatTimeOfDay(earlier)}`);
      return [name, time];
    });
  };

  inOrder(["cash.preMarket", cash.preMarket], ["cash.preliminary", cash.preliminary], ["cash.open", cash.open]);
  need(cash.close > cash.open, "cash.close", "must be after cash.open");
  inOrder(["mid.open", mid.open], ["mid.close", mid.close]);
  inOrder(["repo.open", repo.open], ["repo.close", repo.close]);
  inOrder(["cash.close", cash.close], ["clearing.lastRun", clearing.lastRun]);
  inOrder(["mid.close", mid.close], ["clearing.lastRun", clearing.lastRun]);
  inOrder(["repo.close", repo.close], ["clearing.lastRun", clearing.lastRun]);
  for (const run of clearing.sameDayRuns) inOrder(["madeBy", run.madeBy], ["clearing.sameDayRuns", run.at]);
  need(
    clearing.holdMinutes >= cancellation.sameDayWindowMinutes,
    "clearing.holdMinutes",
    "must be at least cancellation.sameDayWindowMinutes, or a trade could settle while it can be cancelled",
  );
  need(groups.D.months === null, "groups.D.months", "must be null: group D takes all that are left");
  for (const [currency, { lot: step, cash: minimum, largest }] of Object.entries(sizes)) {
    need(largest >= Math.max(step, minimum), `sizes.${currency}.largest`, "must be at least the lot and the minimum");
  }
  return problems;
}
