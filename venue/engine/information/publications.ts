import type { Decoded } from "../../protocol/commands.ts";
import type { EventOf } from "../../protocol/events.ts";
import { PROTOCOL, reject } from "../../protocol/rejection.ts";
import { formatMoney, formatPrice } from "../../reference/decimal.ts";
import { known } from "../../reference/guards.ts";
import { hasFixing } from "../../reference/instrument.ts";
import { formatDay, formatInstant, MINUTE_MS } from "../../reference/time.ts";
import type { Decision } from "../state/context.ts";
import type { Listing } from "../state/listing.ts";
import type { Member } from "../state/member.ts";
import type { SharedState } from "../state/shared-state.ts";
import type { Close } from "./closes.ts";
import { dailyListOf, rangeOf } from "./statistics.ts";

const LAST_TRADES = 5;

/** §31(2). */
export function tellStatistics({ clock, emit, settings, trades }: SharedState, member: Member, listing: Listing): void {
  const today = [...trades.since(clock.todayAt(0))].filter(
    ({ subject, repo }) => subject === listing && repo === undefined,
  );
  const from = clock.now - settings.information.statisticsMinutes * MINUTE_MS;
  emit({
    type: "statistics",
    time: clock.text,
    participant: member.code,
    instrument: listing.code,
    ...rangeOf(today.filter(({ at }) => at >= from).map(({ terms }) => terms)),
    last: today.slice(0, LAST_TRADES).map(({ terms: { time, price, size } }) => ({ time, price, size })),
  });
}

/** §31a(2). */
export function publishDailyList({ clock, emit, trades, listings, revision }: SharedState): void {
  const today = [...trades.since(clock.todayAt(0))].map(({ terms }) => terms);
  const list = dailyListOf(clock.today, today, revision.keeps("shortDailyList") ? [] : listings.admittedToday);
  emit({ type: "daily.list", time: clock.text, date: formatDay(clock.today), ...list });
}

/** §18(3), §31(4) and §32. */
export function tellTerms(
  { clock, emit, listings }: SharedState,
  member: Member,
  listing: Listing,
  close: Close,
): void {
  const { instrument, valuation, cashStatus } = listing;
  emit({
    type: "instrument",
    time: clock.text,
    participant: member.code,
    instrument: listing.code,
    isin: instrument.isin,
    group: listing.groupName,
    benchmark: instrument.benchmark,
    fixing: hasFixing(instrument),
    baskets: listings.baskets.filter((basket) => basket.listings.includes(listing)).map(({ code }) => code),
    status: listing.hasStoppedTrading
      ? "ended"
      : listing.awaitsIssue
        ? "unissued"
        : !listing.isAdmitted
          ? "closed-period"
          : cashStatus.isSuspended
            ? "suspended"
            : cashStatus.isTrading
              ? "trading"
              : "halted",
    lastTradingDay: formatDay(listing.lastTradingDay),
    settles: formatDay(valuation.settles),
    accrued: formatMoney(valuation.accrued),
    spreadTicks: (instrument.benchmark ? listing.group.spreadTicks : null) ?? undefined,
    previousClose: formatPrice(close.price),
    ...describeControls(listing),
  });
}

/** §31(4)(b). It says who clears or settles through an agent, but not which agent or on which account. */
export function tellParticipants({ clock, emit, members }: SharedState, member: Member): void {
  const participants = members.traders
    .filter(({ isExcluded }) => !isExcluded)
    .map(({ code, role, profile: { name, bic, lei, kdpwCode, custodian, clearingMember } }) => ({
      ...{ code, name, role, bic: known(bic), lei: known(lei), kdpwCode: known(kdpwCode) },
      usesSettlementAgent: (custodian ?? clearingMember) !== undefined,
    }));
  emit({ type: "participants", time: clock.text, participant: member.code, participants });
}

/** Annex M I(4). The participants' own information (§31(2)) goes on, so the engine only has to announce it. */
export function setPublication({ clock, emit }: SharedState, command: Decoded<"publication.set">): Decision {
  const { status, reason, extraMinutes } = command;
  const until = command.expectedUntil === undefined ? undefined : clock.readAhead(command.expectedUntil);
  if (typeof until === "string") return reject("bad-message", PROTOCOL, `expectedUntil: ${until}`);
  const expectedUntil = until === undefined ? undefined : formatInstant(until, clock.zone);
  return () => emit({ type: "publication", time: clock.text, status, reason, extraMinutes, expectedUntil });
}

export function describeControls({
  controls,
  referencePrice,
}: Listing): Omit<EventOf<"controls">, "type" | "time" | "instrument"> {
  const { collar, breaker, largest, haltSeconds } = controls;
  return {
    referencePrice: formatPrice(referencePrice),
    collar: formatPrice(collar),
    breaker: formatPrice(breaker),
    largest,
    haltSeconds,
  };
}
