import { Instruments } from "../../protocol/instruments.ts";
import { reject, type Rejection } from "../../protocol/rejection.ts";
import { known } from "../../reference/guards.ts";
import { quote, suggest } from "../../reference/input-error.ts";
import { fitsInBasket, type Instrument } from "../../reference/instrument.ts";
import { type Currency, type GroupName, type Settings, sizesIn } from "../../reference/settings.ts";
import type { Context } from "./context.ts";
import { Listing } from "./listing.ts";
import { TradingStatus } from "./trading-status.ts";

/** Annex R §5(1): the securities from which the seller in a general collateral repo may choose. */
export class Basket {
  readonly code: string;
  readonly listings: Listing[];
  readonly isForeign = false;
  readonly currency: Currency;
  readonly isBill = false;
  readonly sizes: Settings["sizes"]["PLN"];
  readonly repoStatus: TradingStatus;

  constructor(code: string, listings: Listing[], settings: Settings) {
    this.code = code;
    this.listings = listings;
    this.currency = settings.conventions.currency;
    this.sizes = sizesIn(settings);
    this.repoStatus = new TradingStatus(code, "repo", settings.timeZone);
  }
}

/** What a trade is in. */
export type Subject = Listing | Basket;

/** Some securities, as the operator names them. With nothing given it is all of them. */
export interface Scope {
  readonly instrument?: string;
  readonly kind?: Instrument["kind"];
  readonly group?: GroupName;
}

export class Listings {
  readonly instruments: Instruments;
  readonly baskets: readonly Basket[];
  private readonly context: Context;
  private readonly listings: Listing[] = [];
  private readonly byName = new Map<string, Listing>();
  private readonly listeners: ((listing: Listing) => void)[] = [];

  constructor(instruments: readonly Instrument[], context: Context) {
    const { settings } = context;
    this.context = context;
    this.instruments = new Instruments(instruments);
    for (const instrument of this.instruments.all) this.create(instrument);
    this.baskets = Object.entries(settings.generalCollateral.baskets).map(([code, names]) => {
      const listings =
        names === "all"
          ? this.all.filter(({ instrument }) => fitsInBasket(instrument, settings))
          : names.map((name) => known(this.find(name)));
      return new Basket(code, listings, settings);
    });
  }

  get all(): readonly Listing[] {
    return this.listings;
  }

  /** The securities that could be traded at some time today. */
  get admittedToday(): Instrument[] {
    return this.listings.filter(({ admittedToday }) => admittedToday).map(({ instrument }) => instrument);
  }

  /** Calls the listener for each listing that there is, and for each later one. */
  onEach(listener: (listing: Listing) => void): void {
    for (const listing of this.listings) listener(listing);
    this.listeners.push(listener);
  }

  /** §18(1a). It joins the baskets that hold every fixing bond. */
  add(instrument: Instrument): void {
    const listing = this.create(instrument);
    listing.refresh();
    const { baskets } = this.context.settings.generalCollateral;
    for (const { code, listings } of this.baskets)
      if (baskets[code] === "all" && fitsInBasket(instrument, this.context.settings)) listings.push(listing);
    for (const listener of this.listeners) listener(listing);
  }

  /** By code or ISIN. */
  find(name: string): Listing | undefined {
    return this.byName.get(name);
  }

  /** Goes on with the security that a command names, if it is listed (§18(1)). */
  with<Result>(name: string, then: (listing: Listing) => Result): Result | Rejection {
    const listing = this.find(name);
    if (listing !== undefined) return then(listing);
    return reject(
      "unknown-instrument",
      "§18(1)",
      `${quote(name)} is not listed; ${suggest(
        name,
        this.all.map(({ code }) => code),
      )}`,
    );
  }

  withSubject<Result>(
    { instrument = "", basket }: { instrument?: string; basket?: string },
    then: (subject: Subject) => Result,
  ): Result | Rejection {
    if (basket === undefined) return this.with(instrument, then);
    const found = this.baskets.find(({ code }) => code === basket);
    if (found !== undefined) return then(found);
    return reject(
      "unknown-instrument",
      "Annex R §5(1)",
      `${quote(basket)} is not a basket; ${suggest(
        basket,
        this.baskets.map(({ code }) => code),
      )}`,
    );
  }

  withSome<Result>(
    { instrument, kind, group }: Scope,
    then: (listings: readonly Listing[]) => Result,
  ): Result | Rejection {
    const narrow = (listings: readonly Listing[]): Result =>
      then(
        listings.filter(
          (one) => (kind ?? one.instrument.kind) === one.instrument.kind && (group ?? one.groupName) === one.groupName,
        ),
      );
    return instrument === undefined ? narrow(this.all) : this.with(instrument, (listing) => narrow([listing]));
  }

  private create(instrument: Instrument): Listing {
    const listing = new Listing(instrument, this.context);
    this.listings.push(listing);
    this.byName.set(listing.code, listing).set(instrument.isin, listing);
    return listing;
  }
}

export function isEverything({ instrument, kind, group }: Scope): boolean {
  return (instrument ?? kind ?? group) === undefined;
}

/** One of something for each listing. */
export class PerListing<Value> {
  readonly all: Value[] = [];
  private readonly values = new Map<Listing, Value>();

  constructor(listings: Listings, create: (listing: Listing) => Value) {
    listings.onEach((listing) => {
      const value = create(listing);
      this.values.set(listing, value);
      this.all.push(value);
    });
  }

  of(listing: Listing): Value {
    return known(this.values.get(listing));
  }
}
