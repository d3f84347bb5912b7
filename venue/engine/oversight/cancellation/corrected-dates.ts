import type { Decoded } from "../../../protocol/commands.ts";
import { reject, type Rejection } from "../../../protocol/rejection.ts";
import { dayOfDate } from "../../../protocol/wire.ts";
import { known } from "../../../reference/guards.ts";
import { type Day, formatClockTime, formatDay } from "../../../reference/time.ts";
import { checkRecordDate, checkRepoDates, cutOffFor } from "../../repo/repo-rules.ts";
import { Listing } from "../../state/listing.ts";
import type { SharedState } from "../../state/shared-state.ts";
import type { Trade } from "../../state/trades.ts";

type Dates = Pick<Decoded<"trade.correct">, "settles" | "end">;

const CORRECTION = "Annex O §11";

/** A correction comes on the trade date, and can give only dates that the trade could have been made with. */
export function checkCorrectedDates(state: SharedState, trade: Trade, dates: Dates): Rejection | undefined {
  if (state.revision.keeps("correctionTakesAnyDates")) return checkWithinYear(state, trade, dates);
  const { subject, repo, terms } = trade;
  if ((dates.settles ?? dates.end) === undefined) return undefined;
  if (repo === undefined) return subject instanceof Listing ? checkCycle(subject, dates) : undefined;

  // A date that is left alone may have become a holiday, and then settles on the next day.
  const asItStands = (date: string): Day => state.calendars.settlement.following(dayOfDate(date));
  const { settles: start = asItStands(terms.settles), end = asItStands(known(terms.end)) } = dates;
  return (
    checkCanSettle(state, trade, start) ??
    checkRepoDates(state, subject, { kind: repo.kind, start, end }) ??
    (start === dayOfDate(terms.settles) ? undefined : checkCutOff(state, start)) ??
    checkRecordDates(state, trade, start, end)
  );
}

function checkCycle({ valuation }: Listing, { settles }: Dates): Rejection | undefined {
  if (settles === valuation.settles) return undefined;
  const message = `A cash trade of today settles on ${formatDay(valuation.settles)}, not on ${formatDay(known(settles))}`;
  return reject("bad-dates", "Annex I §10(2)", message);
}

function checkCutOff(state: SharedState, start: Day): Rejection | undefined {
  const cutOff = cutOffFor(state, start);
  if (start > state.clock.today || state.clock.now < cutOff) return undefined;
  return reject(
    "bad-dates",
    "Annex E III",
    `A repo could be made to open today only before ${formatClockTime(cutOff, state.clock.zone)}`,
  );
}

function checkCanSettle({ listings }: SharedState, { terms }: Trade, start: Day): Rejection | undefined {
  return (terms.securities ?? [terms])
    .map(({ instrument }) => known(listings.find(instrument)).checkCanSettle(start))
    .find(Boolean);
}

function checkRecordDates(state: SharedState, { terms }: Trade, start: Day, end: Day): Rejection | undefined {
  return (terms.securities ?? [terms])
    .map(({ instrument }) => checkRecordDate(state, known(state.listings.find(instrument)), { start, end }))
    .find(Boolean);
}

/** The check of revision 1. */
function checkWithinYear(state: SharedState, trade: Trade, dates: Dates): Rejection | undefined {
  const { terms, day } = trade;
  const refuse = (message: string): Rejection => reject("bad-dates", CORRECTION, message);
  const latest = day + state.settings.repo.longestDays;
  const bad = [dates.settles, dates.end].find(
    (date) => date !== undefined && (date < day || date > latest || !state.calendars.settlement.isBusinessDay(date)),
  );
  if (bad !== undefined)
    return refuse(`${formatDay(bad)} is not a settlement day from the trade date to ${formatDay(latest)}`);
  if (terms.end === undefined) return undefined;
  const { settles: start = dayOfDate(terms.settles), end = dayOfDate(terms.end) } = dates;
  return end <= start ? refuse("A repo must close after it opens") : checkRecordDates(state, trade, start, end);
}
