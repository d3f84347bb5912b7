import { Clock } from "./core/clock.ts";
import type { Context, Verdict } from "./core/context.ts";
import type { Member } from "./core/member.ts";
import { dispatch } from "./dispatch.ts";
import { Exchange } from "./exchange.ts";
import { checkRole } from "./oversight/roles.ts";
import type { Decoded, Malformed } from "./protocol/commands.ts";
import type { Untimed, VenueEvent } from "./protocol/events.ts";
import { PROTOCOL, reject } from "./protocol/rejection.ts";
import { InputError, quote } from "./reference/input-error.ts";
import type { Market } from "./reference/market.ts";
import type { Role } from "./reference/participant.ts";
import { suggest } from "./reference/schema.ts";
import { type Day, DAY_MS, type Instant, instantAt, parseInstant } from "./reference/time.ts";
import { startDay } from "./timetable.ts";

export const MAX_JUMP_DAYS = 1100;

/**
 * The venue as a function of its inputs. It reads no clock, draws no random number and does no I/O, so the same calls
 * give the same events. Its clock starts at midnight of `date`.
 */
export class Engine {
  /** Where `clock.advance` asked the clock to go. The driver takes it there, so that services can act on the way. */
  jumpTarget: Instant;
  private readonly clock: Clock;
  private readonly exchange: Exchange;
  private readonly emit: Context["emit"];
  /** For each member, its open connections whose end suspends its offers. */
  private readonly guards = new Map<Member, number>();
  private logins = 0;

  constructor(market: Market, date: Day, emit: Context["emit"]) {
    this.clock = new Clock(instantAt(date, 0));
    this.jumpTarget = this.clock.now;
    this.emit = emit;
    this.exchange = new Exchange(market, this.clock, emit);
    startDay(this.exchange);
  }

  get now(): Instant {
    return this.clock.now;
  }

  get time(): string {
    return this.clock.text;
  }

  get nextDue(): Instant {
    return this.clock.nextDue;
  }

  roleOf(participant: string): Role | undefined {
    return this.exchange.floor.members.get(participant)?.role;
  }

  /** Reads a time that the clock may move to. Returns why if it may not. */
  readTarget(text: string): Instant | string {
    const target = parseInstant(text, this.clock.today);
    if (typeof target === "string") return `${quote(text)} ${target}`;
    if (target < this.now) return `${quote(text)} is in the past: it is ${this.time}, and the clock only moves forward`;
    return target - this.now > MAX_JUMP_DAYS * DAY_MS
      ? `${quote(text)} is over ${MAX_JUMP_DAYS} days ahead. Move there in steps`
      : target;
  }

  advanceTo(time: Instant): void {
    this.clock.advanceTo(time);
  }

  /** Emits exactly one `accepted` or `rejected`, then the command's effects. */
  execute(participant: string, command: Decoded | Malformed): void {
    const { time } = this;
    const { ref, id } = command;
    const verdict = this.judge(this.member(participant), command);
    if (typeof verdict !== "function") return this.emit({ type: "rejected", time, participant, ref, id, ...verdict });
    this.emit({ type: "accepted", time, participant, ref, id });
    verdict();
    this.fireDue();
  }

  /** Returns the connection's number, which is never used twice. */
  login(participant: string, keepOffers: boolean): number {
    const member = this.member(participant);
    if (!keepOffers) this.guards.set(member, (this.guards.get(member) ?? 0) + 1);
    return ++this.logins;
  }

  logout(participant: string, keepOffers: boolean): void {
    if (keepOffers) return;
    const member = this.member(participant);
    this.guards.set(member, (this.guards.get(member) ?? 1) - 1);
    this.exchange.suspendOffersOf(member);
    this.fireDue();
  }

  /** Ends every connection at once. */
  restart(): void {
    for (const [member, open] of this.guards) if (open > 0) this.exchange.suspendOffersOf(member);
    this.guards.clear();
    this.fireDue();
  }

  /** Takes the clearing house's or the depository's events into the one order of events. */
  publish(events: readonly Untimed[]): void {
    for (const { type, ...rest } of events) this.emit({ type, time: this.time, ...rest } as VenueEvent);
  }

  private judge(member: Member, command: Decoded | Malformed): Verdict {
    if (command.type === "malformed") return reject("bad-message", PROTOCOL, command.message);
    return (
      checkRole(member.role, command.type) ??
      (command.type === "clock.advance" ? this.jump(command.to) : dispatch(this.exchange, member, command))
    );
  }

  private jump(to: string): Verdict {
    const target = this.readTarget(to);
    return typeof target === "string"
      ? reject("bad-message", PROTOCOL, `to: ${target}`)
      : () => (this.jumpTarget = target);
  }

  /** No timer is ever left due, so a replay cannot fire one at another point than the live run did. */
  private fireDue(): void {
    this.clock.advanceTo(this.clock.now);
  }

  private member(code: string): Member {
    const { members } = this.exchange.floor;
    const member = members.get(code);
    if (member === undefined)
      throw new InputError(`${quote(code)} is not a participant; ${suggest(code, [...members.keys()])}`);
    return member;
  }
}
