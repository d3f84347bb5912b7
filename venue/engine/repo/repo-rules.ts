import { firstOf, reject, type Rejection } from "../../protocol/rejection.ts";
import { couponPeriodOn, nextRecordDate, recordDateFor } from "../../reference/coupons.ts";
import type { Size } from "../../reference/decimal.ts";
import { isWiborFloater } from "../../reference/instrument.ts";
import { type Day, formatDay, formatTimeOfDay, type Instant } from "../../reference/time.ts";
import { checkTick } from "../oversight/prices.ts";
import { checkSize } from "../oversight/sizes.ts";
import type { Context } from "../state/context.ts";
import { Listing } from "../state/listing.ts";
import type { Basket, Subject } from "../state/listings.ts";
import type { SharedState } from "../state/shared-state.ts";
import { type BookTerms, clearerOf, type RepoKind, type RepoTerms } from "../state/trades.ts";

/** Everything that a repo's terms must satisfy, in the order of the reject codes. A basket's securities come later. */
export function checkRepo(
  state: SharedState,
  subject: Subject,
  terms: RepoTerms & { size: Size },
): Rejection | undefined {
  return (
    checkRepoHours(state, terms.start) ??
    subject.repoStatus.check() ??
    checkRepoEligible(state, subject, terms) ??
    checkSize(terms.size, subject, "repo") ??
    checkTick(terms.rate, state.settings.repo.tick, "§26")
  );
}

/** Whether a repo of this kind and these dates can be made today. */
export function checkRepoEligible(context: Context, subject: Subject, terms: BookTerms): Rejection | undefined {
  return firstOf(
    subject instanceof Listing ? checkCollateral(context, subject, terms) : checkNotEmpty(subject, terms),
    checkRepoDates(context, subject, terms),
  );
}

/** Whether a security can be in a repo of this kind and these dates. */
export function checkCollateral(context: Context, listing: Listing, terms: BookTerms): Rejection | undefined {
  return (
    listing.checkStillTrades(terms.start) ??
    checkEligible(listing, terms.kind) ??
    checkNotExCoupon(context, listing, terms.kind) ??
    checkRecordDate(context, listing, terms)
  );
}

function checkNotEmpty({ code, listings }: Basket, { start }: BookTerms): Rejection | undefined {
  if (listings.some((listing) => listing.checkStillTrades(start) === undefined)) return undefined;
  return reject("not-eligible", "Annex R §5(1)", `The basket ${code} holds no fixing security that still trades`);
}

/** Annex E III: the moment before which a repo must be concluded. */
export function cutOffFor({ clock, hours }: Context, start: Day): Instant {
  const { sameDayCutOff, close } = hours.repo;
  return clock.todayAt(start === clock.today ? Math.min(sameDayCutOff, close) : close);
}

export function checkRepoHours(state: SharedState, start: Day): Rejection | undefined {
  const closed = state.phases.checkOpen("repo");
  if (closed !== undefined || state.clock.now < cutOffFor(state, start)) return closed;
  const cutOff = formatTimeOfDay(state.hours.repo.sameDayCutOff);
  return reject(
    "too-late",
    "Annex E III",
    `A repo that opens today must be concluded before ${cutOff}. Start it later`,
  );
}

/** Annex R §3(1). */
function checkEligible(listing: Listing, kind: RepoKind): Rejection | undefined {
  const { instrument, code } = listing;
  const refuse = (message: string): Rejection => reject("not-eligible", "Annex R §3(1)", message);
  if (instrument.kind === "indexed") return refuse(`${code} is an indexed bond, and those are not traded in repo`);
  if (kind === "buy-sell-back" && instrument.kind === "floating" && !isWiborFloater(instrument)) {
    return refuse(`${code} floats on an overnight rate, so it cannot be in a buy/sell-back. Use a classic repo`);
  }
  if (kind === "classic" && listing.isForeign) {
    return refuse(`KDPW_CCP does not clear a classic repo in EUR. Use a buy/sell-back for ${code}`);
  }
  return undefined;
}

/** KDPW_CCP takes no classic repo concluded from a record date to the end of that coupon period. */
function checkNotExCoupon(context: Context, listing: Listing, kind: RepoKind): Rejection | undefined {
  const { today } = context.clock;
  const period = clearerOf(listing, kind) === "ccp" ? couponPeriodOn(listing.instrument, today) : undefined;
  if (period === undefined || today < recordDateFor(listing.instrument, period.end, context)) return undefined;
  const message = `KDPW_CCP takes no classic repo in ${listing.code} from its record date until its coupon on ${formatDay(period.end)}`;
  return reject("not-eligible", "Annex R §4", message);
}

/** Annex I §10(3). KDPW_CCP counts the longest term from the trade date, and the venue from the opening leg. */
export function checkRepoDates(
  context: Context,
  subject: Subject,
  { kind, start, end }: BookTerms,
): Rejection | undefined {
  const { clock, calendars, settings } = context;
  const refuse = (message: string): Rejection => reject("bad-dates", "Annex I §10(3)", message);
  const latestStart = calendars.settlement.add(clock.today, settings.repo.latestStartDays);
  const latestEnd = (clearerOf(subject, kind) === "ccp" ? clock.today : start) + settings.repo.longestDays;
  if (start < clock.today || start > latestStart) {
    return refuse(`The opening leg settles from today to ${formatDay(latestStart)}, not on ${formatDay(start)}`);
  }
  if (end <= start || end > latestEnd) {
    return refuse(
      `The closing leg settles after ${formatDay(start)} and by ${formatDay(latestEnd)}, not on ${formatDay(end)}`,
    );
  }
  const holiday = [start, end].find((day) => !calendars.settlement.isBusinessDay(day));
  if (holiday === undefined) return undefined;
  return refuse(
    `${formatDay(holiday)} is not a settlement day. The next is ${formatDay(calendars.settlement.following(holiday))}`,
  );
}

/** Annex R §4: no repo opens on or before a record date and closes after it. */
export function checkRecordDate(
  context: Context,
  listing: Listing,
  { start, end }: Pick<RepoTerms, "start" | "end">,
): Rejection | undefined {
  const recordDate = nextRecordDate(listing.instrument, start, context);
  if (end <= recordDate) return undefined;
  const message = `${listing.code} has a record date on ${formatDay(recordDate)}. Close the repo by then, or open it after`;
  return reject("spans-record-date", "Annex R §4", message);
}
