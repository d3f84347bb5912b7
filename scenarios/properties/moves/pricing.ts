import type { Command } from "../../../venue/protocol/commands.ts";
import type { EventOf } from "../../../venue/protocol/events.ts";
import { formatSize } from "../../../venue/reference/decimal.ts";
import type { Instrument } from "../../../venue/reference/instrument.ts";
import { forCurrency, sizesIn } from "../../../venue/reference/settings.ts";
import {
  addMonths,
  type Day,
  dayOf,
  formatDay,
  monthEndOf,
  partsOf,
  weekdayOf,
} from "../../../venue/reference/time.ts";
import type { Action } from "../../runner/in-memory-venue.ts";
import { couponPeriodsAfter } from "../money/bonds.ts";
import { pickSide } from "./cash.ts";
import type { Choices } from "./choices.ts";
import { type Move, operator, send, type Situation } from "./situation.ts";

type Terms = Extract<Command, { type: "instrument.list" }>["terms"];
type Dates = Pick<Terms, "maturity" | "issueDate" | "firstCoupon" | "endOfMonth">;
type Deal = Generator<Action, EventOf<"trade"> | undefined>;

/** In these years the computus moves Easter a week earlier. */
const YEARS_OF_EARLY_EASTER = [2049, 2076, 2106, 2133];

/** Proposes a deal, has it accepted, and returns the trade if there is one. */
function* strike(choices: Choices, now: Situation, sender: string, terms: object): Deal {
  const [counterparty, before] = [now.makerBesides(choices, sender), now.recent("request")[0]];
  yield { as: sender, send: { type: "deal", counterparty, side: pickSide(choices), ...terms } };
  const [request] = now.recent("request");
  if (request === undefined || request === before) return undefined;
  const [last] = now.recent("trade");
  yield send(counterparty, { type: "answer", request: request.request, accept: true });
  return now.recent("trade").find((trade, index) => index === 0 && trade !== last);
}

export function cashDeal(choices: Choices, now: Situation, security: Instrument, ticks: number): Deal {
  const sender = now.someone(choices, "market-taker", "institutional", "market-maker");
  const size = formatSize(sizesIn(now.settings, security.currency)[security.liquid ? "negotiated" : "cash"]);
  return strike(choices, now, sender, { instrument: security.code, size, price: now.price(security, ticks) });
}

/** In a basket, without a security. Its term lies either side of the fee's tiers. */
export function repoDeal(choices: Choices, now: Situation, security: Instrument | undefined, startsIn = 1): Deal {
  const { sizes, generalCollateral } = now.settings;
  const { currency = now.settings.conventions.currency, code } = security ?? {};
  const kind = currency === "EUR" ? "buy-sell-back" : choices.pick("buy-sell-back", "classic");
  const roles = ["market-taker", "institutional", kind === "classic" ? "public-investor" : "market-maker"] as const;
  return strike(choices, now, now.someone(choices, ...roles), {
    ...(code === undefined ? { basket: Object.keys(generalCollateral.baskets)[0] } : { instrument: code }),
    ...{ kind, start: now.date(startsIn), end: now.date(startsIn + choices.pick(1, 2, 3, 4)) },
    size: formatSize(forCurrency(sizes, currency).repo + 2 * forCurrency(sizes, currency).lot),
    rate: choices.pick("4", "3.777", "-0.333"),
  });
}

/** The day after Easter Monday, which is the first Monday of spring that is a holiday. */
function afterEaster(year: number, now: Situation): Day {
  let day = dayOf(year, 3, 23);
  while (day < dayOf(year, 4, 26) && (weekdayOf(day) !== 1 || now.calendars.settlement.isBusinessDay(day))) day++;
  return day + 1;
}

/** A maturity at an edge: of a record date, the simple yield's year, a group, a month or Easter. */
function pickMaturity(choices: Choices, now: Situation, isBill: boolean): Day {
  const { today, settings, calendars } = now;
  const settles = calendars.settlement.add(today, settings.settlement.cycleDays);
  const coupon = (): Day =>
    addMonths(calendars.settlement.add(settles, choices.pick(1, 2, 3, 0, 4)), choices.pick(12, 24, 0, 48));
  const year = (): Day => settles + choices.pick(366, 365, 200);
  const group = (): Day =>
    addMonths(today, settings.groups[choices.pick("short", "A", "B", "C")].months ?? 12) + choices.pick(0, 1);
  const monthEnd = (): Day =>
    monthEndOf(dayOf(partsOf(today).year + 2, choices.pick(2, 6, 8, 11), 1)) - choices.pick(0, 0, 0, 1);
  const easter = (): Day => afterEaster(choices.among([...YEARS_OF_EARLY_EASTER, 2038, 2057, 2095, 2190]) ?? 0, now);
  return (
    isBill ? choices.pick(year, coupon) : choices.pick(coupon, coupon, monthEnd, monthEnd, year, group, easter)
  )();
}

/** A first period that is short, or long if the coupon dates are plain enough to name one. */
function pickDates(choices: Choices, now: Situation, kind: Terms["kind"]): Dates {
  const maturity = pickMaturity(choices, now, kind === "bill");
  const dates = { maturity: formatDay(maturity), endOfMonth: choices.pick(undefined, false, true) };
  if (!choices.oneIn(2)) return dates;
  const issueDate = choices.pick(formatDay(now.today - 40), formatDay(now.today - 400), now.date(2), now.date(3));
  const years = partsOf(maturity).year - partsOf(now.today).year - 1;
  const isLong = kind !== "bill" && kind !== "zero" && years >= 0 && choices.oneIn(2);
  return { ...dates, issueDate, firstCoupon: isLong ? formatDay(addMonths(maturity, -12 * years)) : undefined };
}

function pickTerms(choices: Choices, now: Situation): Terms {
  const serial = String(now.instruments.length % 1000).padStart(3, "0");
  const kind = choices.pick("fixed", "fixed", "fixed", "indexed", "indexed", "floating", "floating", "zero", "bill");
  const coupons = { coupon: 5.37, couponsPerYear: choices.pick(undefined, 2, 4, 12, 1) };
  const [today, settles, later] = [formatDay(now.today), now.date(2), now.date(3)];
  const byKind = {
    fixed: {
      ...coupons,
      currency: choices.pick(now.settings.conventions.currency, now.settings.conventions.currency, "EUR"),
    },
    indexed: {
      ...coupons,
      indexRatio: choices.pick(undefined, 0.98765),
      indexRatios: choices.pick(undefined, { [later]: 1.3, [settles]: 1.23456, [today]: 1.2 }, { [later]: 0.91 }),
    },
    floating: { ...coupons, index: choices.pick(undefined, "polstr") },
    zero: {},
    bill: { referencePrice: choices.pick(3.87, -0.25), issuePrice: undefined },
  };
  return {
    ...{ code: `BOND${serial}`, isin: `PL00TESTB${serial}`, kind, fixing: choices.oneIn(3) },
    ...{ referencePrice: 98.76, issuePrice: choices.pick(undefined, 97) },
    ...byKind[kind],
    ...pickDates(choices, now, kind),
  };
}

/** A new rate for this period or the next, or a new ratio from the settlement date. */
function publication(choices: Choices, now: Situation, security: Instrument): Command {
  const instrument = security.code;
  if (security.kind === "indexed") return { type: "instrument.ratio", instrument, date: now.date(2), ratio: 1.11111 };
  const date = couponPeriodsAfter(now.today, security)[0]?.[choices.pick("start", "end")] ?? now.today;
  return { type: "instrument.rate", instrument, date: formatDay(date), rate: 6.13 };
}

/** Lists a security whose terms lie at the edges of the bond maths, asks about it and deals in it. */
export const priceNewSecurity: Move = function* (choices, now) {
  const terms = pickTerms(choices, now);
  yield operator({ type: "instrument.list", terms });
  const security = now.instrument(terms.code);
  if (security === undefined) return;
  yield send(now.someone(choices), { type: "instrument.query", instrument: choices.oneIn(4) ? undefined : terms.code });
  yield* cashDeal(choices, now, security, choices.pick(0, 37, -113));
  if ((security.kind === "floating" || security.kind === "indexed") && choices.oneIn(2)) {
    yield operator(publication(choices, now, security));
    yield* cashDeal(choices, now, security, 1);
  } else if (security.kind !== "indexed" && choices.oneIn(3))
    yield* repoDeal(choices, now, security, choices.pick(2, 0));
};
