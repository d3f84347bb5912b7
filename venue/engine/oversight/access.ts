import Denque from "denque";
import { type Decoded, isEntry } from "../../protocol/commands.ts";
import { reject, type Rejection } from "../../protocol/rejection.ts";
import { formatClockTime, type Instant, SECOND_MS } from "../../reference/time.ts";
import type { Member } from "../state/member.ts";
import type { SharedState } from "../state/shared-state.ts";

/** Besides new entries, these would put an offer in the book. */
const REENTRIES = ["offer.amend", "offer.resume", "quote.resume"];

/** A member's limit, and the times of the commands that it had accepted in the last second. */
class Throttle {
  readonly perSecond: number;
  readonly times: Denque<Instant>;

  constructor(perSecond: number, times: Instant[]) {
    this.perSecond = perSecond;
    this.times = new Denque(times);
  }

  get freeAt(): Instant {
    return (this.times.peekAt(-this.perSecond) ?? -Infinity) + SECOND_MS;
  }

  count(now: Instant): void {
    const { times } = this;
    while ((times.peekFront() ?? now) <= now - SECOND_MS) times.shift();
    times.push(now);
  }
}

/** §21d and §36(8): the limits that the operator can put on a participant. */
export class Access {
  private readonly state: SharedState;
  private readonly throttles = new Map<Member, Throttle>();
  /** Undefined stands for everyone. */
  private readonly bars = new Map<Member | undefined, readonly string[]>();

  constructor(state: SharedState) {
    this.state = state;
    for (const member of state.members.traders) this.throttle(member, state.settings.access.throttle);
  }

  check(member: Member, command: Decoded): Rejection | undefined {
    if (member.isSuspended && (isEntry(command) || REENTRIES.includes(command.type))) {
      if (member.isExcluded) return reject("suspended", "§37(2)", "You are excluded, and can send no orders or offers");
      return reject(
        "suspended",
        "§36(8)",
        "You are suspended, and can send no orders or offers until the operator ends that",
      );
    }
    const throttle = this.throttles.get(member);
    if (throttle !== undefined && this.state.clock.now < throttle.freeAt) {
      const message = `Your limit is ${throttle.perSecond} commands in any second. Send again from ${formatClockTime(throttle.freeAt, this.state.clock.zone)}`;
      return reject("throttled", "§21d(2)", message);
    }
    if (this.bars.size === 0 || !this.barredFor(member).includes(command.type)) return undefined;
    return reject("not-permitted", "§21d(2)", `The operator has barred ${command.type} until further notice`);
  }

  /** Only accepted commands count, since a rejected one changes nothing. */
  countAccepted(member: Member): void {
    this.throttles.get(member)?.count(this.state.clock.now);
  }

  throttle(member: Member, perSecond: number | null): void {
    if (perSecond === null) return void this.throttles.delete(member);
    const times = this.throttles.get(member)?.times.toArray() ?? [];
    const kept = this.state.revision.keeps("loweredThrottleForgets") ? times.slice(-perSecond) : times;
    this.throttles.set(member, new Throttle(perSecond, kept));
  }

  bar(member: Member | undefined, commands: readonly string[]): void {
    this.bars.set(member, commands);
  }

  announce(member: Member, reason?: string): void {
    this.state.emit({
      type: "participant.status",
      time: this.state.clock.text,
      participant: member.code,
      role: member.role,
      suspended: member.isSuspended,
      excluded: member.isExcluded || undefined,
      barred: this.barredFor(member),
      perSecond: this.throttles.get(member)?.perSecond,
      reason,
    });
  }

  private barredFor(member: Member): string[] {
    if (member.role === "operator") return [];
    return [...new Set([...(this.bars.get(member) ?? []), ...(this.bars.get(undefined) ?? [])])];
  }
}
