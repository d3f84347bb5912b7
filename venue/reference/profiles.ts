import { z } from "zod";
import { isObject } from "./guards.ts";
import { InvalidValue } from "./input-error.ts";
import type { settingsSchema } from "./settings.ts";

type WrittenSettings = NonNullable<z.input<typeof settingsSchema>>;

/** A market's conventions, as the settings in which it differs from TBSP. */
interface Profile {
  readonly currency: string;
  /** In that currency. */
  readonly sizes: NonNullable<WrittenSettings["sizes"]>["PLN"];
  readonly settings: WrittenSettings;
}

/** The sizes and the holidays are ours. */
const PHILIPPINES = {
  currency: "USD",
  sizes: { lot: "10k", cash: "10k", mid: "1m", negotiated: "1m", repo: "10k", largest: "100m", largeInScale: "1m" },
  settings: {
    conventions: { couponsPerYear: 2, dayCount: "30E/360", yield: "periodic", rounding: "total" },
    timeZone: { offset: "+08:00", summerTime: "none" },
    calendar: {
      fixedHolidays: [
        "01-01",
        "04-09",
        "05-01",
        "06-12",
        "08-21",
        "11-01",
        "11-30",
        "12-08",
        "12-25",
        "12-30",
        "12-31",
      ],
      easterHolidays: [-3, -2],
    },
    institutional: { minimum: "10k" },
    auctions: { nonCompetitive: { bill: "100k", bond: "200k" } },
  },
} as const satisfies Profile;

const PROFILES = {
  // The Rules and Market Practices of the Singapore Government Securities Market, March 2011.
  sgs: {
    currency: "SGD",
    sizes: { lot: "5m", cash: "5m", repo: "25m" },
    settings: {
      conventions: {
        couponsPerYear: 2,
        yield: "periodic",
        bills: "discount",
        billYearDays: 365,
        billFaceValue: 1000,
        exInterest: "negative",
        rounding: "total",
      },
      timeZone: { offset: "+08:00", summerTime: "none" },
      calendar: { fixedHolidays: ["01-01", "05-01", "08-09", "12-25"], easterHolidays: [-2] },
      cash: { close: "16:30", bondLastTradingDays: 1, billLastTradingDays: 5 },
      institutional: { minimum: "5m" },
      mid: { close: "16:30" },
      repo: { close: "16:30" },
      information: { fixings: ["09:30", "16:00"] },
      // A bond is ex-interest for value from three business days before its coupon.
      settlement: { cycleDays: 1, recordDays: 4, wiborRecordDays: 4, batches: ["10:30", "13:00", "16:00"] },
      auctions: { latePenalty: 1000 },
      buyIn: { byNotice: true },
      facility: { enabled: true },
    },
  },
  // The Bureau of the Treasury's circular 02-2010, on retail bonds in dollars.
  "ph-2010": {
    ...PHILIPPINES,
    settings: {
      ...PHILIPPINES.settings,
      conventions: { ...PHILIPPINES.settings.conventions, bonds: "yield" },
      // A tick is a hundredth of a basis point, and the controls are in points of yield.
      cash: { tick: 0.0001, bondLastTradingDays: 1, billLastTradingDays: 5 },
      groups: {
        A: { spreadTicks: 2000, quotingSize: "100k", collar: 1, breaker: 0.5 },
        B: { spreadTicks: 2000, quotingSize: "100k", collar: 1, breaker: 0.5 },
        C: { spreadTicks: 2000, quotingSize: "100k", collar: 1, breaker: 0.5 },
        D: { spreadTicks: 2000, quotingSize: "100k", collar: 1, breaker: 0.5 },
      },
      mid: { shortSpreadTicks: 4000 },
      surveillance: { moveTicks: 200 },
      settlement: { cycleDays: 1, recordDays: 4, wiborRecordDays: 4, closedDays: 4 },
      tax: { bearer: "holder" },
    },
  },
  // Its guidelines of 2021 for onshore bonds in foreign currencies.
  "ph-2021": {
    ...PHILIPPINES,
    settings: {
      ...PHILIPPINES.settings,
      // The tick is a tenth of TBSP's, so what is counted in ticks is ten times as many.
      cash: { tick: 0.001, bondLastTradingDays: 1, billLastTradingDays: 2 },
      groups: {
        A: { spreadTicks: 400, quotingSize: "100k" },
        B: { spreadTicks: 600, quotingSize: "100k" },
        C: { spreadTicks: 900, quotingSize: "100k" },
        D: { spreadTicks: 1200, quotingSize: "100k" },
      },
      mid: { shortSpreadTicks: 400 },
      surveillance: { moveTicks: 50 },
      settlement: { cycleDays: 1, recordDays: 1, wiborRecordDays: 1 },
      tax: { bearer: "state" },
    },
  },
} as const satisfies Record<string, Profile>;

export const profileName = z.enum(["tbsp", "sgs", "ph-2010", "ph-2021"]);
export type ProfileName = z.output<typeof profileName>;

/** A definition with its profile's settings under its own. What is faulty is left for the schema to refuse. */
export function withProfile(definition: unknown, asked?: ProfileName): unknown {
  if (!isObject(definition)) return definition;
  const name = profileName.safeParse(definition.profile).data ?? asked ?? "tbsp";
  if (name !== (asked ?? name))
    throw new InvalidValue([{ path: ["profile"], message: `is ${name}, but --profile is ${asked}` }]);

  if (name === "tbsp") return definition;
  const { currency, sizes, settings } = PROFILES[name];
  const given = definition.settings ?? {};
  const chosen = isObject(given) && isObject(given.conventions) ? given.conventions.currency : undefined;
  const own = { conventions: { currency }, sizes: { [typeof chosen === "string" ? chosen : currency]: sizes } };
  return { ...definition, settings: overlay(overlay(own, settings), given) };
}

/** A list replaces a list whole. */
function overlay(under: unknown, over: unknown): unknown {
  if (!isObject(under) || !isObject(over)) return over ?? (over === null && !isObject(under) ? null : under);
  return { ...over, ...Object.fromEntries(Object.keys(under).map((key) => [key, overlay(under[key], over[key])])) };
}
