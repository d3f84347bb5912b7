import type { EventOf } from "../../protocol/events.ts";
import { formatInstant, type Instant, SECOND_MS } from "../../reference/time.ts";
import type { Quote } from "../cash/quote.ts";
import type { Listing } from "../state/listing.ts";
import type { Member } from "../state/member.ts";
import type { SharedState } from "../state/shared-state.ts";
import type { DutyExemptions } from "./duty-exemptions.ts";

type Standing = EventOf<"duty.status">["standing"];
type Tally = Pick<EventOf<"duty">, "participant" | "instrument" | "quotedSeconds" | "requiredSeconds" | "met">;

/** How one market maker has spent the day in one benchmark. */
class QuotingTime {
  readonly member: Member;
  readonly listing: Listing;
  standing: Standing = "closed";
  private since: Instant = 0;
  private readonly totalsMs: Record<Standing, number> = { quoting: 0, excused: 0, absent: 0, closed: 0 };

  constructor(member: Member, listing: Listing) {
    this.member = member;
    this.listing = listing;
  }

  enter(standing: Standing, now: Instant): void {
    this.totalsMs[this.standing] += now - this.since;
    this.standing = standing;
    this.since = now;
  }

  totalMs(standing: Standing, now: Instant): number {
    return this.totalsMs[standing] + (standing === this.standing ? now - this.since : 0);
  }
}

/** §14, Annex G §3: each market maker quotes each benchmark for five hours of the open phase. */
export class Duty {
  private readonly state: SharedState;
  private readonly exemptions: DutyExemptions;
  private readonly quoteOf: (listing: Listing, member: Member) => Quote | undefined;
  private quotingTimes = new Map<Member, Map<Listing, QuotingTime>>();

  constructor(
    state: SharedState,
    exemptions: DutyExemptions,
    quoteOf: (listing: Listing, member: Member) => Quote | undefined,
  ) {
    this.state = state;
    this.exemptions = exemptions;
    this.quoteOf = quoteOf;
  }

  startDay(isTradingDay: boolean): void {
    const { listings, members } = this.state;
    const makers = members.traders.filter(
      ({ role, isExcluded }) => isTradingDay && role === "market-maker" && !isExcluded,
    );
    const benchmarks = listings.all.filter(carriesDuty);
    this.quotingTimes = new Map(
      makers.map((maker) => [maker, new Map(benchmarks.map((one) => [one, new QuotingTime(maker, one)]))]),
    );
  }

  /** Call when anything that a market maker's standing depends on may have changed. */
  review(listing: Listing, member: Member): void {
    const quotingTime = this.quotingTimes.get(member)?.get(listing);
    if (quotingTime === undefined) return;
    const standing = this.standingOf(quotingTime);
    if (standing !== quotingTime.standing) quotingTime.enter(standing, this.state.clock.now);
  }

  reviewListing(listing: Listing): void {
    for (const member of this.quotingTimes.keys()) this.review(listing, member);
  }

  reviewAll(): void {
    for (const listing of this.state.listings.all) this.reviewListing(listing);
  }

  /** At the close. */
  report(): void {
    this.reviewAll();
    for (const quotingTimes of this.quotingTimes.values()) {
      for (const quotingTime of quotingTimes.values())
        this.state.emit({ type: "duty", time: this.state.clock.text, ...this.tally(quotingTime, 0) });
    }
  }

  /** Says where a market maker stands, and from when it must quote without a break in order to comply. */
  tell(member: Member, listings: readonly Listing[]): void {
    const { clock, emit, hours } = this.state;
    for (const quotingTime of listings.flatMap((listing) => this.quotingTimes.get(member)?.get(listing) ?? [])) {
      const leftMs = this.dutyLeftMs(quotingTime);
      const tally = this.tally(quotingTime, leftMs);
      const shortMs = Math.round((tally.requiredSeconds - tally.quotedSeconds) * SECOND_MS);
      const canComply = shortMs <= leftMs;
      const quoteBy =
        canComply && !tally.met ? formatInstant(clock.todayAt(hours.cash.close) - shortMs, clock.zone) : undefined;
      emit({ type: "duty.status", time: clock.text, ...tally, standing: quotingTime.standing, canComply, quoteBy });
    }
  }

  /** Excused time, and time cut from the day, shrink the requirement in proportion. A longer day does not raise it. */
  private tally(quotingTime: QuotingTime, leftMs: number): Tally {
    const { clock, settings, hours } = this.state;
    const { open, close, dutySeconds } = settings.cash;
    const quotedMs = quotingTime.totalMs("quoting", clock.now);
    const absentMs = quotingTime.totalMs("absent", clock.now);
    const dayMs = hours.isCancelled
      ? quotedMs + absentMs + quotingTime.totalMs("excused", clock.now)
      : hours.cash.close - hours.cash.open;
    const addedMs = Math.max(0, dayMs - (close - open));
    const boundMs = Math.max(0, quotedMs + absentMs + leftMs - addedMs);
    const requiredMs = Math.ceil((dutySeconds * SECOND_MS * boundMs) / (close - open));
    return {
      participant: quotingTime.member.code,
      instrument: quotingTime.listing.code,
      quotedSeconds: quotedMs / SECOND_MS,
      requiredSeconds: requiredMs / SECOND_MS,
      met: quotedMs >= requiredMs,
    };
  }

  /** An excuse with no known end is taken to end now, which is the case to plan for. */
  private dutyLeftMs({ member, listing }: QuotingTime): number {
    const { clock, hours, settings } = this.state;
    if (hours.isCancelled || this.exemptions.coverRestOfDay(member, listing)) return 0;
    const excusedUntil = settings.cash.haltsShortenDuty ? listing.cashStatus.endsAt : undefined;
    const from = Math.max(clock.now, clock.todayAt(hours.cash.open), excusedUntil ?? 0);
    return Math.max(0, clock.todayAt(hours.cash.close) - from);
  }

  private standingOf({ member, listing }: QuotingTime): Standing {
    if (this.state.phases.cash !== "open") return "closed";
    if (this.exemptions.coverNow(member, listing)) return "excused";
    const quote = this.quoteOf(listing, member);
    return quote !== undefined && earnsTime(quote, listing) ? "quoting" : "absent";
  }
}

function carriesDuty({ instrument, group, isAdmitted }: Listing): boolean {
  return instrument.benchmark && group.quotingSize !== null && isAdmitted;
}

/** Active, within the widest spread, and showing the quoting size on both sides. */
function earnsTime({ bid, ask }: Quote, { group }: Listing): boolean {
  if (!bid.isResting || !ask.isResting) return false;
  return (
    Math.min(bid.shown, ask.shown) >= (group.quotingSize ?? 0) &&
    ask.price - bid.price <= (group.spreadTicks ?? Infinity)
  );
}
