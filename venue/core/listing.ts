import { securityStatus, type SecurityStatus } from "../protocol/lifecycles.ts";
import { reject, type Rejection } from "../protocol/rejection.ts";
import { lastTradingDayOf } from "../reference/coupons.ts";
import { formatPrice, type Price } from "../reference/decimal.ts";
import { groupOf } from "../reference/groups.ts";
import { quote } from "../reference/input-error.ts";
import { type Instrument, startingPriceOf } from "../reference/instrument.ts";
import { suggest } from "../reference/schema.ts";
import type { Currency, GroupName, Settings } from "../reference/settings.ts";
import { type Day, formatDay, type Instant } from "../reference/time.ts";
import { Valuation } from "../reference/valuation.ts";
import type { Context } from "./context.ts";

const MAX_REMEMBERED_PRICES = 4096;

/** An instrument as it trades today. */
export class Listing {
  readonly instrument: Instrument;
  readonly code: string;
  readonly isBill: boolean;
  readonly sizes: Settings["sizes"][Currency];
  status: SecurityStatus = securityStatus.initial;
  haltedUntil: Instant = 0;
  /** §21a: the last cash book trade, else the previous close. */
  referencePrice: Price;
  previousClose: Price;
  groupName: GroupName = "short";
  group: Settings["groups"][GroupName];

  private readonly context: Context;
  /** Negative for a bill, whose price is a yield, so that in every book a higher bid is a better one. */
  private readonly signedTick: Price;
  private readonly priceTexts = new Map<number, string>();
  private lastTradingDay: Day = 0;
  private today: Day = 0;
  private todaysValuation: Valuation | undefined;

  constructor(instrument: Instrument, context: Context) {
    const { settings } = context;
    this.instrument = instrument;
    this.context = context;
    this.code = instrument.code;
    this.isBill = instrument.kind === "bill";
    this.sizes = settings.sizes[instrument.currency];
    this.group = settings.groups.short;
    this.signedTick = this.isBill ? -settings.cash.tick : settings.cash.tick;
    this.previousClose = this.referencePrice = startingPriceOf(instrument);
  }

  startDay(today: Day): void {
    const { settings } = this.context;
    this.today = today;
    this.lastTradingDay = lastTradingDayOf(this.instrument, this.context);
    this.previousClose = this.referencePrice;
    this.groupName = groupOf(this.instrument, today, settings);
    this.group = settings.groups[this.groupName];
    this.todaysValuation = undefined;
  }

  get hasStoppedTrading(): boolean {
    return this.today > this.lastTradingDay;
  }

  /** §19(3). */
  checkStillTrades(): Rejection | undefined {
    if (!this.hasStoppedTrading) return undefined;
    const message = `${this.code} last traded on ${formatDay(this.lastTradingDay)}, ahead of its redemption`;
    return reject("not-eligible", "§19(3)", message);
  }

  /** Annex I §10(2): for a cash trade made today. */
  get valuation(): Valuation {
    const { calendars, settings } = this.context;
    const { settlement } = calendars;
    return (this.todaysValuation ??= this.valuationOn(
      settlement.following(settlement.add(this.today, settings.settlement.cycleDays)),
    ));
  }

  valuationOn(settles: Day): Valuation {
    return new Valuation(this.instrument, settles, this.context);
  }

  toTicks(price: Price): number {
    // Adding zero turns -0 into 0.
    return price / this.signedTick + 0;
  }

  toPrice(ticks: number): Price {
    return ticks * this.signedTick + 0;
  }

  formatTicks(ticks: number): string {
    let text = this.priceTexts.get(ticks);
    if (text === undefined) {
      if (this.priceTexts.size >= MAX_REMEMBERED_PRICES) this.priceTexts.clear();
      this.priceTexts.set(ticks, (text = formatPrice(this.toPrice(ticks))));
    }
    return text;
  }
}

export class Listings {
  readonly all: readonly Listing[];
  private readonly byName = new Map<string, Listing>();

  constructor(instruments: readonly Instrument[], context: Context) {
    this.all = instruments.map((instrument) => new Listing(instrument, context));
    for (const listing of this.all) this.byName.set(listing.code, listing).set(listing.instrument.isin, listing);
  }

  /** By code or ISIN. */
  find(name: string): Listing | undefined {
    return this.byName.get(name);
  }

  /** §18(1): only admitted securities trade. */
  rejectUnknown(name: string): Rejection {
    const codes = this.all.map(({ code }) => code);
    return reject("unknown-instrument", "§18(1)", `${quote(name)} is not listed; ${suggest(name, codes)}`);
  }
}

/** One of something for each listing. */
export class PerListing<Value> {
  private readonly values: ReadonlyMap<Listing, Value>;

  constructor(listings: Listings, create: (listing: Listing) => Value) {
    this.values = new Map(listings.all.map((listing) => [listing, create(listing)]));
  }

  get all(): Iterable<Value> {
    return this.values.values();
  }

  of(listing: Listing): Value {
    const value = this.values.get(listing);
    if (value === undefined) throw new Error(`${listing.code} is not listed at this venue`);
    return value;
  }
}
