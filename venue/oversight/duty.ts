import type { Quote } from "../cash/quote.ts";
import type { Floor } from "../core/floor.ts";
import type { Listing } from "../core/listing.ts";
import type { Member } from "../core/member.ts";
import { type Instant, SECOND_MS } from "../reference/time.ts";

type Standing = "quoting" | "excused" | "absent" | "closed";

/** How one market maker has spent the day in one benchmark. */
class Timesheet {
  standing: Standing = "closed";
  private since: Instant = 0;
  private readonly totalsMs: Record<Standing, number> = { quoting: 0, excused: 0, absent: 0, closed: 0 };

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
  private readonly floor: Floor;
  private readonly quoteOf: (listing: Listing, member: Member) => Quote | undefined;
  private sheets = new Map<Listing, Map<Member, Timesheet>>();

  constructor(floor: Floor, quoteOf: (listing: Listing, member: Member) => Quote | undefined) {
    this.floor = floor;
    this.quoteOf = quoteOf;
  }

  /** Starts the count, at the open. */
  open(): void {
    const { listings, members } = this.floor;
    const makers = [...members.values()].filter(({ role }) => role === "market-maker");
    const benchmarks = listings.all.filter(carriesDuty);
    this.sheets = new Map(
      benchmarks.map((listing) => [listing, new Map(makers.map((maker) => [maker, new Timesheet()]))]),
    );
    for (const listing of benchmarks) this.reviewListing(listing);
  }

  /** Call when anything that a market maker's standing depends on may have changed. */
  review(listing: Listing, member: Member): void {
    const sheet = this.sheets.get(listing)?.get(member);
    if (sheet === undefined) return;
    const standing = this.standingOf(listing, member);
    if (standing !== sheet.standing) sheet.enter(standing, this.floor.clock.now);
  }

  reviewListing(listing: Listing): void {
    for (const member of this.sheets.get(listing)?.keys() ?? []) this.review(listing, member);
  }

  /** Reports the day. Excused time shrinks the requirement in proportion. */
  close(): void {
    const { members, clock, emit, settings } = this.floor;
    const { open, close, dutySeconds } = settings.cash;
    for (const member of members.values()) {
      for (const [listing, sheets] of this.sheets) {
        const sheet = sheets.get(member);
        if (sheet === undefined) continue;
        const quotedMs = sheet.totalMs("quoting", clock.now);
        const boundMs = quotedMs + sheet.totalMs("absent", clock.now);
        const requiredMs = Math.ceil((dutySeconds * SECOND_MS * boundMs) / (close - open));
        emit({
          type: "duty",
          time: clock.text,
          participant: member.code,
          instrument: listing.code,
          quotedSeconds: quotedMs / SECOND_MS,
          requiredSeconds: requiredMs / SECOND_MS,
          met: quotedMs >= requiredMs,
        });
      }
    }
    this.sheets.clear();
  }

  private standingOf(listing: Listing, member: Member): Standing {
    if (listing.status !== "trading") return "excused";
    const quote = this.quoteOf(listing, member);
    return quote !== undefined && earnsTime(quote, listing) ? "quoting" : "absent";
  }
}

function carriesDuty({ instrument, group, hasStoppedTrading }: Listing): boolean {
  return instrument.benchmark && group.quotingSize !== null && !hasStoppedTrading;
}

/** Active, within the widest spread, and showing the quoting size on both sides. */
function earnsTime({ bid, ask }: Quote, { group }: Listing): boolean {
  if (!bid.isResting || !ask.isResting) return false;
  return (
    Math.min(bid.shown, ask.shown) >= (group.quotingSize ?? 0) &&
    ask.price - bid.price <= (group.spreadTicks ?? Infinity)
  );
}
