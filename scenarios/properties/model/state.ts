import type { VenueEvent } from "../../../venue/protocol/events.ts";
import type { Phase } from "../../../venue/protocol/lifecycles.ts";
import { known } from "../../../venue/reference/guards.ts";
import type { Hours } from "../../../venue/reference/hours.ts";
import type { Instrument } from "../../../venue/reference/instrument.ts";
import type { Market } from "../../../venue/reference/market.ts";
import type { Participant } from "../../../venue/reference/participant.ts";
import type { Settings } from "../../../venue/reference/settings.ts";
import { type Day, formatInstant, type Instant, instantAt, type TimeOfDay } from "../../../venue/reference/time.ts";
import { Calendar, paymentsAfter } from "./calendar.ts";
import type { Fact, Prediction } from "./facts.ts";
import { isRate } from "./quoting.ts";
import type { Duty, Listing, MarketName, Member, Offer, Request, Security, Stoppable, Trade } from "./types.ts";

export class State {
  readonly settings: Settings;
  /** A journal of revision 1 is held to the rules that wrote it. */
  isFirstRevision: boolean;
  readonly trading: Calendar;
  readonly settlement: Calendar;
  /** The participants of the market. */
  readonly members = new Map<string, Member>();
  readonly securities: Security[] = [];
  readonly listings: Listing[] = [];
  /** By code and by ISIN. */
  readonly securityNamed = new Map<string, Security>();
  readonly basketNamed = new Map<string, Listing>();

  today: Day;
  now: Instant;
  midnight: Instant;
  hours: Hours;
  isDayCancelled = false;
  /** The changes of phase that are still to come today, by names such as `cash.open`. */
  timetable = new Map<string, { readonly at: Instant; readonly change: () => void }>();
  readonly passed = new Set<string>();
  readonly phases: Record<MarketName, Phase> = { cash: "closed", mid: "closed", repo: "closed" };

  turns = 0;
  lastOfferId = 0;
  requests: Request[] = [];
  lastRequest = 0;
  readonly trades = new Map<number, Trade>();
  madeToday = { day: 0, trades: 0 };
  /** The trades that wait to be allocated, or to be instructed by the venue. */
  readonly pending = new Set<Trade>();
  /** When each halt of a whole market ends. */
  readonly marketHalts = new Map<Stoppable, Instant>();
  barredForAll: readonly string[] = [];

  duties: Duty[] = [];
  isDisrupted = false;
  disruptedUntil: Instant = -Infinity;
  isExceptional = false;
  /** Each a participant's code with a security's. */
  readonly waivers = new Set<string>();

  /** What this entry should bring, and what it has brought. */
  facts: Fact[] = [];
  heard: readonly VenueEvent[] = [];
  /** The securities whose offers or standing have changed, and are yet to be looked at again. */
  readonly touched = new Set<Security>();
  /** The offers whose owners are yet to be told of a change. */
  readonly changed = new Set<Offer>();
  /** What was last published of each book, and the books that are due an update even if that stands. */
  readonly published = new Map<string, string>();
  readonly unpublished = new Set<string>();

  constructor({ instruments, participants, settings }: Market, date: Day, revision: number | undefined) {
    const { calendar } = (this.settings = settings);
    this.isFirstRevision = revision === 1;
    this.trading = new Calendar(calendar, calendar.holidays);
    this.settlement = new Calendar(calendar, calendar.settlementHolidays ?? calendar.holidays);
    this.today = date - 1;
    this.now = this.midnight = instantAt(date, 0, settings.timeZone);
    this.hours = settings;

    for (const terms of participants)
      this.members.set(terms.code, memberOf(terms.code, terms.role, terms, settings.access.throttle));
    for (const instrument of instruments) this.list(instrument, date);
    for (const code of Object.keys(settings.generalCollateral.baskets)) this.basketNamed.set(code, listingOf(code));
    this.listings.push(...this.basketNamed.values());
  }

  list(instrument: Instrument, date: Day): Security {
    const security = securityOf(instrument, date);
    this.securities.push(security);
    this.listings.push(security);
    this.securityNamed.set(instrument.code, security).set(instrument.isin, security);
    return security;
  }

  /** The venue must give this event now. */
  expect(prediction: Prediction): void {
    const fact = prediction as Fact;
    fact.time = formatInstant(this.now, this.settings.timeZone);
    this.facts.push(fact);
  }

  todayAt(time: TimeOfDay): Instant {
    return instantAt(this.today, time, this.settings.timeZone);
  }
}

export function isSecurity(listing: Listing): listing is Security {
  return listing.instrument !== undefined;
}

export function isStopped({ halts, isSuspended }: Listing, market: Stoppable): boolean {
  return isSuspended || halts[market] !== undefined;
}

export function memberOf(
  code: string,
  role: string,
  terms: Partial<Participant> = {},
  perSecond: number | null = null,
): Member {
  return {
    code,
    terms,
    role,
    excludes: terms.excludes ?? [],
    isSuspended: false,
    isExcluded: false,
    hasQuoted: false,
    barred: [],
    throttle: perSecond === null ? undefined : { perSecond, times: [] },
    connections: 0,
    isExceptional: false,
    lastOrderId: 0,
  };
}

function listingOf(code: string): Listing {
  return { code, instrument: undefined, offers: [], halts: { cash: undefined, repo: undefined }, isSuspended: false };
}

function securityOf(instrument: Instrument, date: Day): Security {
  const price = known(instrument.referencePrice ?? instrument.issuePrice);
  return {
    ...listingOf(instrument.code),
    instrument,
    direction: isRate(instrument) ? -1 : 1,
    payments: paymentsAfter(date, instrument),
    group: "D",
    delistedOn: undefined,
    reference: price,
    lastPrice: price,
    lastFixing: undefined,
    controls: {},
    best: { bid: undefined, ask: undefined, since: 0 },
    priceMoves: [],
  };
}
