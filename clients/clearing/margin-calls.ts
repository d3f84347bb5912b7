import type { EventOf } from "../../venue/protocol/events.ts";
import { formatMoney, type Money, smaller } from "../../venue/reference/decimal.ts";
import { type Day, formatInstant, type Instant, instantAt, localDay, MINUTE_MS } from "../../venue/reference/time.ts";
import type { Publication } from "../sdk/publications.ts";
import type { ServiceContext } from "../sdk/service.ts";
import type { Member } from "./members.ts";

interface Call {
  readonly amount: Money;
  due: Instant;
  left: Money;
}

/** End-of-day margin calls (section 6.1 of KDPW_CCP's description of repo clearing). */
export class MarginCalls {
  private readonly context: ServiceContext;
  private readonly onMissed: (member: Member) => void;
  private readonly open = new Map<Member, Call>();
  /** How many of each member's postings the depository has yet to answer. */
  private readonly postings = new Map<Member, number>();

  constructor(context: ServiceContext, onMissed: (member: Member) => void) {
    this.context = context;
    this.onMissed = onMissed;
  }

  isOpenFor(member: Member): boolean {
    return this.open.has(member);
  }

  make(member: Member, amount: Money): void {
    const call = { amount, due: this.nextDeadline(), left: amount };
    this.open.set(member, call);
    this.await(member, call, this.announce(member, call, "made"));
  }

  beginPosting(member: Member): void {
    this.postings.set(member, (this.postings.get(member) ?? 0) + 1);
  }

  endPosting(member: Member, value: Money): void {
    this.postings.set(member, (this.postings.get(member) ?? 1) - 1);
    const call = this.open.get(member);
    if (call !== undefined) this.lower(member, call, call.left - value);
  }

  /** A member need not post for a trade, or a price, that no longer stands. */
  limitTo(shortfallOf: (member: Member) => Money): void {
    for (const [member, call] of this.open) this.lower(member, call, smaller(call.left, shortfallOf(member)));
  }

  moveOffHolidays(): void {
    if (this.context.revision.keeps("holidayMovesOnlyInstructions")) return;
    for (const [member, call] of this.open) {
      if (this.isWorkingDay(localDay(call.due, this.context.clock.zone))) continue;
      call.due = this.nextDeadline();
      this.announce(member, call, "moved");
    }
  }

  private lower(member: Member, call: Call, left: Money): void {
    call.left = left;
    if (left > 0n) return;
    this.open.delete(member);
    this.announce(member, call, "met");
  }

  private isWorkingDay(day: Day): boolean {
    const { trading, settlement } = this.context.calendars;
    return trading.isBusinessDay(day) && settlement.isBusinessDay(day);
  }

  /** A member is not in default because the clearing house or the depository was away: it is called again tonight. */
  private await(member: Member, call: Call, notice: Publication): void {
    const { clock } = this.context;
    clock.at(call.due, () => {
      if (this.open.get(member) !== call) return;
      if (call.due > clock.now) return this.await(member, call, notice);
      if (!this.isWorkingDay(clock.today)) {
        call.due = this.nextDeadline();
        return this.await(member, call, notice);
      }
      this.open.delete(member);
      if (notice.isWaiting) return notice.retract();
      if (this.postings.get(member)) return;
      this.announce(member, call, "missed");
      this.onMissed(member);
    });
  }

  private nextDeadline(): Instant {
    const { clock, calendars, settings } = this.context;
    const opening = Math.min(settings.cash.preMarket, settings.mid.open, settings.repo.open);
    const day = calendars.settlement.following(calendars.trading.add(clock.today, 1));
    return instantAt(day, Math.max(0, opening - settings.margin.callMinutes * MINUTE_MS), clock.zone);
  }

  private announce({ code }: Member, { amount, due }: Call, status: EventOf<"margin.call">["status"]): Publication {
    const terms = { amount: formatMoney(amount), due: formatInstant(due, this.context.clock.zone) };
    return this.context.publish({ type: "margin.call", participant: code, status, ...terms });
  }
}
