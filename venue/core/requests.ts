import type { Decoded } from "../protocol/commands.ts";
import type { EventOf } from "../protocol/events.ts";
import { requestLife, type RequestOutcome, type RequestStep } from "../protocol/lifecycles.ts";
import { reject } from "../protocol/rejection.ts";
import { formatInstant, type Instant } from "../reference/time.ts";
import type { Timer } from "./clock.ts";
import type { Context, Verdict } from "./context.ts";
import type { Member } from "./member.ts";

type Details = Omit<EventOf<"request">, "type" | "time" | "request" | "from" | "to" | "until">;

export interface RequestTerms {
  readonly from: Member;
  readonly to: Member;
  readonly until: Instant;
  /** Whether an answer at `until` itself is still in time. */
  readonly includesLastInstant?: boolean;
  readonly details: Details;
  /** Its effect must end the request. */
  readonly answer: (request: Request, answer: Decoded<"answer">) => Verdict;
  /** Called when time runs out. It must end the request. */
  readonly onSilence: (request: Request) => void;
}

export interface Request {
  readonly number: number;
  readonly isWaiting: boolean;
  end(step: RequestStep): void;
}

/** Whatever waits for a counterparty's `answer`. */
export class Requests {
  private readonly context: Context;
  private readonly waiting = new Map<number, { request: Request; terms: RequestTerms }>();
  private count = 0;

  constructor(context: Context) {
    this.context = context;
  }

  open(terms: RequestTerms): Request {
    const { clock, emit } = this.context;
    const number = ++this.count;
    const [from, to] = [terms.from.code, terms.to.code];
    let state = requestLife.initial;
    const request: Request = {
      number,
      get isWaiting() {
        return state === "waiting";
      },
      end: (step) => {
        state = requestLife.next(state, step);
        timer.cancel();
        this.waiting.delete(number);
        emit({ type: "request.ended", time: clock.text, request: number, outcome: state as RequestOutcome, from, to });
      },
    };
    const timer: Timer = clock.at(terms.until + (terms.includesLastInstant ? 1 : 0), () => terms.onSilence(request));
    this.waiting.set(number, { request, terms });
    const { kind, ...details } = terms.details;
    emit({
      type: "request",
      time: clock.text,
      request: number,
      kind,
      from,
      to,
      until: formatInstant(terms.until),
      ...details,
    });
    return request;
  }

  answer(member: Member, answer: Decoded<"answer">): Verdict {
    const waiting = this.waiting.get(answer.request);
    if (waiting?.terms.to === member) return waiting.terms.answer(waiting.request, answer);
    const message = `Request ${answer.request} is not waiting for you: it has ended, or is addressed to someone else`;
    return reject("unknown-request", "§21e(1)", message);
  }
}
