import { z } from "zod";
import type { Decoded } from "../../protocol/commands.ts";
import type { EventOf } from "../../protocol/events.ts";
import { PROTOCOL, reject, type Rejection } from "../../protocol/rejection.ts";
import { couponPeriodOn, lastTradingDayOf, recordDateFor } from "../../reference/coupons.ts";
import { known } from "../../reference/guards.ts";
import { describeProblem, quote } from "../../reference/input-error.ts";
import {
  couponRate,
  indexRatio,
  type Instrument,
  instrumentSchema,
  withConventions,
} from "../../reference/instrument.ts";
import { MAX_INSTRUMENTS, problemsOfNewInstrument } from "../../reference/market.ts";
import { formatDay } from "../../reference/time.ts";
import { typingMistakesIn } from "../../reference/typing-mistakes.ts";
import type { Uses } from "../parts.ts";
import type { Decision } from "../state/context.ts";
import type { Listing } from "../state/listing.ts";
import type { SharedState } from "../state/shared-state.ts";

/** Bounds what every snapshot of the reference data has to carry. */
const MAX_PUBLISHED_VALUES = 20_000;

/** §18(1a). It trades at once, unless the whole market is halted. */
export function list(parts: Uses<"timetable">, command: Decoded<"instrument.list">): Decision {
  const { state, timetable } = parts;
  const terms = withConventions(command.terms, state.settings);

  const { listings, clock } = state;
  const { code, isin } = terms;
  return (
    checkIsNew(state, terms) ??
    (() => {
      const event: EventOf<"instrument.listed"> = {
        ...{ type: "instrument.listed", time: clock.text, instrument: code, isin },
        terms: z.encode(instrumentSchema, terms),
      };
      listings.add(known(listings.instruments.apply(event)));
      state.emit(event);
      state.halts.admit(known(listings.find(code)));
      timetable.reviewDuties();
    })
  );
}

/** A new security is listed once its auction has set its coupon and its price. */
export function listAuctioned(parts: Uses<"timetable">, event: EventOf<"issue.status">): void {
  const terms = event.status === "allotted" ? instrumentSchema.safeParse(event.terms).data : undefined;
  const decision = terms && list(parts, { type: "instrument.list", terms });
  if (typeof decision === "function") decision();
}

/** §19(5) to (7). Its trades still settle, and its holders are still paid. */
export function delist(parts: Uses<"markets" | "duty">, command: Decoded<"instrument.delist">): Decision {
  const { listings, clock, emit } = parts.state;
  return listings.with(
    command.instrument,
    (listing) =>
      listing.checkNotEnded() ??
      (() => {
        const { code, isin } = listing.instrument;
        listing.delist();
        emit({ type: "instrument.delisted", time: clock.text, instrument: code, isin, reason: command.reason });
        endIneligible(parts);
      }),
  );
}

/** Ends the requests, the offers and the quoting duties whose terms can no longer be traded. */
export function endIneligible({ state, markets, duty }: Uses<"markets" | "duty">): void {
  state.requests.lapse(({ checkEligible }) => checkEligible?.() !== undefined);
  markets.forOffersOf(state.members.traders, (market, offers) => {
    if (market.checkEligible() !== undefined) market.expire(offers, "operator");
  });
  duty.reviewAll();
}

/** Annex D §2 and §3: a period's rate can be set, or set again, until its record date is over. */
export function publishRate(state: SharedState, command: Decoded<"instrument.rate">): Decision {
  const { date } = command;
  const rule = "Annex D §3";
  return state.listings.with(command.instrument, (listing) => {
    const { instrument, code } = listing;
    if (instrument.kind !== "floating")
      return reject("not-eligible", rule, `${code} is not a floater, so its rate is set`);
    const period = couponPeriodOn(instrument, date);
    if (period?.start !== date) {
      const remedy = period
        ? `That period begins on ${formatDay(period.start)}`
        : `It matures on ${formatDay(instrument.maturity)}`;
      return reject("bad-dates", rule, `No coupon period of ${code} begins on ${formatDay(date)}. ${remedy}`);
    }
    const recordDate = recordDateFor(instrument, period.end, state);
    if (recordDate < state.clock.today)
      return reject("too-late", rule, `That period's coupon was fixed on its record date, ${formatDay(recordDate)}`);
    const rate = String(z.encode(couponRate, command.rate));
    return publish(state, listing, {
      type: "instrument.rate",
      time: state.clock.text,
      instrument: code,
      date: formatDay(date),
      rate,
    });
  });
}

export function publishRatio(state: SharedState, command: Decoded<"instrument.ratio">): Decision {
  const [date, rule] = [formatDay(command.date), "Annex D §3"];
  return state.listings.with(command.instrument, (listing) => {
    const { instrument, code } = listing;
    if (command.date < state.clock.today) return reject("too-late", rule, `${date} is over, so its ratio stands`);
    if (instrument.kind !== "indexed") return reject("not-eligible", rule, `${code} is not an indexed bond`);
    if (command.date > instrument.maturity)
      return reject("bad-dates", rule, `${code} matures on ${formatDay(instrument.maturity)}, before ${date}`);
    const ratio = String(z.encode(indexRatio, command.ratio));
    return publish(state, listing, { type: "instrument.ratio", time: state.clock.text, instrument: code, date, ratio });
  });
}

/** Trades that have been made keep their amounts, unless the operator corrects them (Annex D §5(2)). */
function publish(
  state: SharedState,
  listing: Listing,
  event: EventOf<"instrument.rate" | "instrument.ratio">,
): Decision {
  const { rates, indexRatios } = listing.instrument;
  if (Object.keys(rates ?? indexRatios ?? {}).length >= MAX_PUBLISHED_VALUES)
    return reject("not-permitted", PROTOCOL, `${listing.code} has ${MAX_PUBLISHED_VALUES} dated values, the limit`);
  return () => {
    state.listings.instruments.apply(event);
    listing.refresh();
    state.emit(event);
  };
}

/** A security must pass what it would have to in a market file. */
function checkIsNew(state: SharedState, terms: Instrument): Rejection | undefined {
  const { listings, clock } = state;
  const [problem] = [
    ...problemsOfNewInstrument(terms, clock.today, state.settings),
    ...typingMistakesIn({ instruments: [terms], participants: [] }, clock.today),
  ];
  if (problem !== undefined)
    return reject("bad-message", PROTOCOL, describeProblem({ ...problem, path: ["terms", ...problem.path.slice(2)] }));
  if (listings.all.length >= MAX_INSTRUMENTS)
    return reject("not-permitted", PROTOCOL, `The market has ${MAX_INSTRUMENTS} securities, the limit`);
  const isTaken = (name: string): boolean =>
    listings.find(name) !== undefined || listings.baskets.some(({ code }) => code === name);
  const taken = [terms.code, terms.isin].find(isTaken);
  if (taken !== undefined)
    return reject("not-permitted", "§18(1)", `${quote(taken)} already names a security or a basket`);
  const lastDay = lastTradingDayOf(terms, state);
  if (lastDay >= clock.today) return undefined;
  return reject(
    "not-eligible",
    "§19(3)",
    `${terms.code} could trade only until ${formatDay(lastDay)}, ahead of its redemption`,
  );
}
