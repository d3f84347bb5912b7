import { createCalendars } from "../calendar.ts";
import { type Conventions, couponPeriodOn, lastTradingDayOf } from "../coupons.ts";
import { type Price, PRICE_SCALE, WHOLE } from "../decimal.ts";
import { known } from "../guards.ts";
import { isinCheckDigit } from "../identifiers.ts";
import { decodeInstrument, type Instrument } from "../instrument.ts";
import { day, decode } from "../schema.ts";
import { type Settings, settingsSchema } from "../settings.ts";
import { addMonths, type Day, formatDay } from "../time.ts";
import { pulledToPar, Valuation } from "../valuation.ts";
import { BONDS, FIXINGS } from "./bonds.ts";
import { FIRST_INVENTED_DAY, INFLATION, inventedBonds, inventedNames } from "./invented.ts";

const LATEST_FIXING = decode(day, "2026-02-09");
const CENT = PRICE_SCALE / 100;
const EUR_BELOW_PLN = 1 * PRICE_SCALE;

const BILL = { days: 183, longerDays: 364, yield: 3.1, isinBody: "PL00BILL001" };

interface Close {
  readonly instrument: Instrument;
  readonly price: Price;
}

type Line = (x: number) => number;

/** The real and the invented securities that trade on `date`, with their closes of the trading day before. */
export function builtInInstruments(date: Day, settings: Settings): Instrument[] {
  const conventions = { settings, calendars: createCalendars(settings) };
  const published = publishedConventions();
  const closeDay = published.calendars.trading.add(date, -1);
  const stillTrades = (instrument: Instrument): boolean => date <= lastTradingDayOf(instrument, conventions);
  const bonds = latestCloses()
    .filter(({ instrument }) => stillTrades(instrument))
    .map(({ instrument, price, isPublished }) => {
      const referencePrice = roll({ instrument, price }, closeDay);
      const estimated = new Set(instrument.estimated);
      if (!isPublished || closeDay !== LATEST_FIXING) estimated.add("referencePrice");
      if (hasUnpublishedRate(instrument, date)) estimated.add("rates");
      return { ...instrument, referencePrice, ...(estimated.size > 0 && { estimated: [...estimated] }) };
    });
  const invented = inventedBonds(date)
    .filter(stillTrades)
    .map((instrument) => ({ ...instrument, referencePrice: inventedClose(instrument, closeDay) }));
  return [...bonds, ...invented, ...exampleBills(date, conventions)];
}

/** Invented. One is always half a year from maturity, and beside the invented bonds there is one of 52 weeks. */
function exampleBills(date: Day, { calendars }: Conventions): Instrument[] {
  const bill = (maturity: Day, names: { code: string; isin: string }): Instrument =>
    decodeInstrument({
      ...names,
      kind: "bill",
      maturity: formatDay(maturity),
      referencePrice: BILL.yield,
      estimated: ["code", "isin", "maturity", "referencePrice"],
    });
  const maturity = calendars.settlement.following(date + BILL.days);
  const text = formatDay(maturity);
  const code = `TB${text.slice(5, 7)}${text.slice(2, 4)}`;
  const example = bill(maturity, { code, isin: BILL.isinBody + isinCheckDigit(BILL.isinBody) });
  if (date < FIRST_INVENTED_DAY) return [example];
  const later = calendars.settlement.following(date + BILL.longerDays);
  return [example, bill(later, inventedNames("TB", later))];
}

function hasUnpublishedRate(instrument: Instrument, date: Day): boolean {
  const start = couponPeriodOn(instrument, date)?.start;
  return instrument.rates !== undefined && start !== undefined && !(formatDay(start) in instrument.rates);
}

let conventionsOfFixings: (Conventions & { calendars: ReturnType<typeof createCalendars> }) | undefined;

/** Published prices follow the real calendar and settlement cycle, whatever a market file sets. */
function publishedConventions(): NonNullable<typeof conventionsOfFixings> {
  const settings = conventionsOfFixings?.settings ?? decode(settingsSchema, {});
  return (conventionsOfFixings ??= { settings, calendars: createCalendars(settings) });
}

function valuationOn(instrument: Instrument, tradeDate: Day): Valuation {
  const conventions = publishedConventions();
  const settles = conventions.calendars.settlement.add(tradeDate, conventions.settings.settlement.cycleDays);
  return new Valuation(instrument, settles, conventions);
}

function toCent(price: number): Price {
  return Math.round(price / CENT) * CENT;
}

/** Moves a close to another day at constant yield. A floater keeps its price for a time, and then pulls to par. */
function roll({ instrument, price }: Close, to: Day): Price {
  if (to === LATEST_FIXING) return price;
  const valuation = valuationOn(instrument, to);
  if (valuation.settles >= instrument.maturity) return WHOLE;
  if (instrument.kind === "floating") {
    const from = Math.min(FIRST_INVENTED_DAY, addMonths(instrument.maturity, -6));
    return toCent(pulledToPar(instrument, price, from, to));
  }
  return toCent(valuation.priceAt(known(valuationOn(instrument, LATEST_FIXING).yieldAt(price))));
}

/** Read from the curve of the latest fixing. A floater is read from it at issue, and pulls to par from there. */
function inventedClose(instrument: Instrument, closeDay: Day): Price {
  if (valuationOn(instrument, closeDay).settles >= instrument.maturity) return WHOLE;
  if (instrument.kind !== "floating") return estimate(instrument, closeDay);
  const issueDate = known(instrument.issueDate);
  return toCent(pulledToPar(instrument, estimate(instrument, issueDate), issueDate, closeDay));
}

/** The least-squares line through some points. */
function fitLine(points: readonly (readonly [x: number, y: number])[]): Line {
  const mean = (term: (x: number, y: number) => number): number =>
    points.reduce((sum, [x, y]) => sum + term(x, y), 0) / points.length;
  const [meanX, meanY] = [mean((x) => x), mean((_, y) => y)];
  const slope = mean((x, y) => (x - meanX) * (y - meanY)) / mean((x) => (x - meanX) ** 2);
  return (x) => meanY + slope * (x - meanX);
}

type Curve = (instrument: Instrument, closeDay: Day) => Price;

let closes: readonly (Close & { readonly isPublished: boolean })[] | undefined;
let curve: Curve | undefined;

function latestCloses(): NonNullable<typeof closes> {
  return (closes ??= realBonds().map((bond) =>
    bond.isPublished ? bond : { ...bond, price: estimate(bond.instrument, LATEST_FIXING) },
  ));
}

/** Those without a fixing are at par. */
function realBonds(): NonNullable<typeof closes> {
  const fixings = Object.assign({}, ...Object.values(FIXINGS)) as Record<string, number | undefined>;
  return BONDS.map((terms) => {
    const fixing = fixings[terms.code];
    const instrument = decodeInstrument({ ...terms, referencePrice: fixing ?? 100 });
    return { instrument, price: known(instrument.referencePrice), isPublished: fixing !== undefined };
  });
}

function estimate(instrument: Instrument, closeDay: Day): Price {
  curve ??= curveThrough(realBonds().filter(({ isPublished }) => isPublished));
  return curve(instrument, closeDay);
}

/**
 * Extends the published closes to the other bonds. Yields of two years and more are fitted to the log of the term, and
 * floaters' prices to the term itself.
 */
function curveThrough(published: readonly Close[]): Curve {
  const years = ({ maturity }: Instrument, from = LATEST_FIXING): number => (maturity - from) / 365;
  const floaters = published.filter(({ instrument }) => instrument.kind === "floating");
  const fixed = published.filter(({ instrument }) => instrument.kind !== "floating" && years(instrument) >= 2);
  const floaterPrice = fitLine(floaters.map(({ instrument, price }) => [years(instrument), price]));
  const plnYield = fitLine(
    fixed.map(({ instrument, price }) => [
      Math.log(years(instrument)),
      known(valuationOn(instrument, LATEST_FIXING).yieldAt(price)),
    ]),
  );
  return (instrument, closeDay) => {
    const term = years(instrument, closeDay);
    if (instrument.kind === "floating") return toCent(floaterPrice(term));
    const discount = instrument.currency === "EUR" ? EUR_BELOW_PLN : instrument.kind === "indexed" ? INFLATION : 0;
    // Below a year the curve is flat, since the logarithm falls without end.
    return toCent(valuationOn(instrument, closeDay).priceAt(plnYield(Math.log(Math.max(1, term))) - discount));
  };
}
