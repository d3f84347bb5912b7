import type { Decoded } from "../../protocol/commands.ts";
import type { EventOf } from "../../protocol/events.ts";
import { requestLife, type RequestOutcome, type RequestStep } from "../../protocol/lifecycles.ts";
import { reject, type Rejection } from "../../protocol/rejection.ts";
import type { Timer } from "../../reference/clock.ts";
import { formatInstant, type Instant } from "../../reference/time.ts";
import type { Context, Decision } from "./context.ts";
import type { Member } from "./member.ts";
import type { TradingStatus } from "./trading-status.ts";

type Details = Omit<EventOf<"request">, "type" | "time" | "request" | "from" | "to" | "until">;

export interface RequestTerms {
  readonly from: Member;
  readonly to: Member;
  readonly until: Instant;
  /** The close or cut-off as it stands, at which the timetable will end it sooner. */
  readonly cutOff?: Instant;
  /** Whether an answer at `until` itself is still in time. */
  readonly includesLastInstant?: boolean;
  /** The market and security that it would trade in, if it would. */
  readonly tradingStatus?: TradingStatus;
  readonly details: Details;
  /** Whether its security and dates can still be traded, which a new holiday or a delisting can change. */
  readonly checkEligible?: () => Rejection | undefined;
  readonly checkAnswer?: (answer: Decoded<"answer">) => Rejection | undefined;
  /** What it comes to when time runs out. By default it lapses. */
  readonly silence?: () => RequestStep;
  /** Called once, after `request.ended`. */
  readonly onEnd: (step: RequestStep, answer?: Decoded<"answer">) => unknown;
}

export interface Request {
  readonly number: number;
  readonly isWaiting: boolean;
}

interface Waiting {
  readonly number: number;
  readonly terms: RequestTerms;
  readonly timer: Timer;
  isWaiting: boolean;
}

/** Whatever waits for a counterparty's `answer`. */
export class Requests {
  private readonly context: Context;
  private readonly waiting = new Map<number, Waiting>();
  private count = 0;

  constructor(context: Context) {
    this.context = context;
  }

  open(terms: RequestTerms): Request {
    const { clock, emit } = this.context;
    const number = ++this.count;
    const timer = clock.at(terms.until + (terms.includesLastInstant ? 1 : 0), () =>
      this.end(request, terms.silence?.() ?? "lapse"),
    );
    const request: Waiting = { number, terms, timer, isWaiting: true };
    this.waiting.set(number, request);
    const { kind, ...details } = terms.details;
    const sides = { from: terms.from.code, to: terms.to.code };
    emit({
      type: "request",
      time: clock.text,
      request: number,
      kind,
      ...sides,
      until: formatInstant(Math.min(terms.until, terms.cutOff ?? Infinity), clock.zone),
      ...details,
    });
    return request;
  }

  answer(member: Member, answer: Decoded<"answer">): Decision {
    const request = this.waiting.get(answer.request);
    if (request?.terms.to !== member) {
      const message = `Request ${answer.request} is not waiting for you: it has ended, or is addressed to someone else`;
      return reject("unknown-request", "§21e(1)", message);
    }
    return (
      request.terms.checkAnswer?.(answer) ?? (() => this.end(request, answer.accept ? "accept" : "refuse", answer))
    );
  }

  /** Ends early those that can no longer lead anywhere. */
  lapse(isMoot: (terms: RequestTerms) => boolean): void {
    for (const request of this.waiting.values()) if (isMoot(request.terms)) this.end(request, "lapse");
  }

  private end(request: Waiting, step: RequestStep, answer?: Decoded<"answer">): void {
    const { number, terms, timer } = request;
    const outcome = requestLife.next(requestLife.initial, step) as RequestOutcome;
    timer.cancel();
    request.isWaiting = false;
    this.waiting.delete(number);
    const { clock, emit } = this.context;
    emit({
      type: "request.ended",
      time: clock.text,
      request: number,
      outcome,
      from: terms.from.code,
      to: terms.to.code,
    });
    terms.onEnd(step, answer);
  }
}
