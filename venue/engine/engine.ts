import { type Decoded, isEntry, isOperatorCommand, isPostTradeCommand, type Malformed } from "../protocol/commands.ts";
import type { Untimed, VenueEvent } from "../protocol/events.ts";
import type { Instruments } from "../protocol/instruments.ts";
import type { Role } from "../protocol/logins.ts";
import { PROTOCOL, reject } from "../protocol/rejection.ts";
import { Clock } from "../reference/clock.ts";
import type { Money, Size } from "../reference/decimal.ts";
import { known } from "../reference/guards.ts";
import { InputError } from "../reference/input-error.ts";
import { faceValueOf, type Instrument } from "../reference/instrument.ts";
import type { Start } from "../reference/market.ts";
import type { Settings } from "../reference/settings.ts";
import { type Day, type Instant, instantAt } from "../reference/time.ts";
import { dispatch, dispatchEntry } from "./dispatch.ts";
import { dispatchOperator } from "./operator/dispatch.ts";
import { checkRole } from "./oversight/roles.ts";
import { quotingSent } from "./oversight/sent-prices.ts";
import { Parts } from "./parts.ts";
import { react } from "./post-trade/reactions.ts";
import { forward } from "./post-trade/relay.ts";
import type { Context, Decision } from "./state/context.ts";
import type { Member, Ticket } from "./state/member.ts";

/**
 * The venue as a function of its inputs. It reads no clock, draws no random number and does no I/O, so the same calls
 * give the same events. Its clock starts at midnight of `date`.
 */
export class Engine {
  readonly settings: Settings;
  private readonly clock: Clock;

  private readonly parts: Parts;
  private readonly emit: Context["emit"];
  /** For each member, its open connections whose end suspends its offers. */
  private readonly guards = new Map<Member, number>();
  private logins = 0;

  constructor(start: Start, emit: Context["emit"]) {
    const { timeZone } = (this.settings = start.market.settings);
    this.clock = new Clock(instantAt(start.date, 0, timeZone), timeZone);
    this.emit = emit;
    this.parts = new Parts(start, this.clock, emit);
    this.parts.timetable.startDay();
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

  /** Where `clock.advance` asked the clock to go. The driver takes it there, so that services can act on the way. */
  get jumpTarget(): Instant {
    return this.clock.jumpTarget;
  }

  /** If the day's work is over or yet to begin, when it next begins. */
  get endOfNight(): Instant | undefined {
    return this.parts.timetable.endOfNight;
  }

  get revision(): number {
    return this.parts.state.revision.number;
  }

  /** With what the operator has listed and published. */
  get instruments(): Pick<Instruments, "all" | "get"> {
    return this.parts.state.listings.instruments;
  }

  /** Those that could be traded at some time today. */
  get admittedToday(): readonly Instrument[] {
    return this.parts.state.listings.admittedToday;
  }

  hasStoppedTrading(instrument: string): boolean {
    return this.parts.state.listings.find(instrument)?.hasStoppedTrading === true;
  }

  /** The accrued interest in a trade's amount. Undefined for a basket. */
  accruedOn(instrument: string, settles: Day, size: Size): Money | undefined {
    const listing = this.parts.state.listings.find(instrument);
    if (listing === undefined) return undefined;
    const { accrued } = listing.valuation.settles === settles ? listing.valuation : listing.valuationOn(settles);
    return accrued * BigInt(size / faceValueOf(listing.instrument));
  }

  /** It changes nothing, since only a command's effect does. */
  wouldReject(participant: string, command: Decoded | Malformed): boolean {
    const member = this.member(participant);
    return (
      typeof this.decisionOn(member, command, isEntry(command) ? member.ticketFor(command) : undefined) !== "function"
    );
  }

  roleOf(participant: string): Role | undefined {
    return this.parts.state.members.find(participant)?.role;
  }

  /** Reads a time that the clock may move to. Returns why if it may not. */
  readTarget(text: string): Instant | string {
    return this.clock.readAhead(text);
  }

  advanceTo(time: Instant): void {
    this.clock.advanceTo(time);
  }

  /** Emits exactly one `accepted` or `rejected`, then the command's effects. `sent` is the command before it was decoded. */
  execute(participant: string, command: Decoded | Malformed, sent?: unknown): void {
    const member = this.member(participant);
    const { time } = this;
    const { ref, id } = command;
    const ticket = isEntry(command) ? member.ticketFor(command) : undefined;
    const decision = this.decisionOn(member, command, ticket);
    if (typeof decision !== "function") {
      const rejection = this.parts.state.revision.keeps("rejectionQuotesParsedPrice")
        ? decision
        : quotingSent(decision, sent);
      return this.emit({ type: "rejected", time, participant, ref, id, ...rejection });
    }
    if (ticket !== undefined) member.issue(ticket);
    this.parts.access.countAccepted(member);
    const { orderId, decidedBy, executedBy } = ticket ?? {};
    this.emit({ type: "accepted", time, participant, ref, id, orderId, decidedBy, executedBy });
    decision();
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
    this.parts.markets.suspendOffersOf(member);
    this.fireDue();
  }

  /** Ends every connection at once. */
  restart(): void {
    for (const [member, open] of this.guards) if (open > 0) this.parts.markets.suspendOffersOf(member);
    this.guards.clear();
    this.fireDue();
  }

  /** Goes on under a later revision of the rules. */
  revise(revision: number): void {
    this.parts.state.revision.number = revision;
    this.emit({ type: "rules.revised", time: this.time, revision });
  }

  /** Takes a service's events into the one order of events. */
  publish(events: readonly Untimed[]): void {
    for (const untimed of events) {
      const event = { type: untimed.type, time: this.time, ...(untimed as object) } as VenueEvent;
      this.emit(event);
      react(this.parts, event);
    }
    this.fireDue();
  }

  private decisionOn(member: Member, command: Decoded | Malformed, ticket: Ticket | undefined): Decision {
    if (command.type === "malformed") return reject("bad-message", PROTOCOL, command.message);
    const { parts } = this;
    const refusal = parts.access.check(member, command) ?? checkRole(member, command);
    if (refusal !== undefined) return refusal;
    if (isEntry(command)) return dispatchEntry(parts, known(ticket), command);
    if (isPostTradeCommand(command)) return forward(parts, member, command);
    return isOperatorCommand(command) ? dispatchOperator(parts, member, command) : dispatch(parts, member, command);
  }

  /** No timer is ever left due, so a replay cannot fire one at another point than the live run did. */
  private fireDue(): void {
    this.clock.advanceTo(this.clock.now);
  }

  private member(code: string): Member {
    const { members } = this.parts.state;
    const member = members.find(code);
    if (member === undefined) throw new InputError(members.describeUnknown(code));
    return member;
  }
}
