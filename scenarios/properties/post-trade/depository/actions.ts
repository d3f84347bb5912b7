import type { Decoded } from "../../../../venue/protocol/commands.ts";
import type { EventOf, Untimed } from "../../../../venue/protocol/events.ts";
import { known } from "../../../../venue/reference/guards.ts";
import type { Instrument } from "../../../../venue/reference/instrument.ts";
import { CLEARING_HOUSE } from "../../../../venue/reference/participant.ts";
import { type Day, formatDay } from "../../../../venue/reference/time.ts";
import { isSame } from "../expected.ts";
import type { Instruction } from "../legs.ts";
import type { Depository } from "./state.ts";

type Kind = EventOf<"action.announced">["kind"];
type Heading = Omit<Untimed<EventOf<"action.announced">>, "type" | "participant" | "messageId" | "announced" | "url">;

/** A corporate action that has yet to end. */
export interface Action {
  heading: Heading;
  url: string | undefined;
  readonly announced: string;
  /** For a coupon or a redemption, the day on which the security's terms put it. */
  readonly due: Day | undefined;
  isRecorded: boolean;
  readonly notifications: Map<string, string>;
  readonly advices: Map<
    string,
    { readonly advice: string; readonly size: number; readonly amount: string | undefined }
  >;
}

const CODES = { coupon: "INTR", redemption: "REDM", increase: "INCR" };

export function actionId({ isin }: Instrument, kind: Kind, day: Day): string {
  return `${isin.slice(6)}${CODES[kind]}${formatDay(day).replace(/^..|-/g, "")}`;
}

/** The messages of corporate actions, after the manual's guide to them. */
export class Actions {
  readonly open = new Set<Action>();
  readonly #state: Depository;
  #messages = 0;

  constructor(state: Depository) {
    this.#state = state;
  }

  begin(heading: Heading, due?: Day, url?: string): Action {
    const action = {
      heading,
      url,
      due,
      announced: formatDay(this.#state.today),
      isRecorded: false,
      notifications: new Map(),
      advices: new Map(),
    };
    this.open.add(action);
    this.tellHolders(action);
    return action;
  }

  tellHolders(action: Action): void {
    const state = this.#state;
    const { instrument } = action.heading;
    const isWaiting = (code: string): boolean =>
      [...state.open.values()].some(
        ({ terms }) => terms.instrument === instrument && [terms.deliverer, terms.receiver].includes(code),
      );
    for (const { code } of state.participants)
      if (!action.notifications.has(code) && (state.earning(code, instrument) > 0 || isWaiting(code)))
        this.#notify(action, code);
  }

  tellSides({ instrument, deliverer, receiver }: Instruction): void {
    for (const action of this.open) {
      for (const code of [deliverer, receiver])
        if (action.heading.instrument === instrument && code !== CLEARING_HOUSE && !action.notifications.has(code))
          this.#notify(action, code);
    }
  }

  /** Only a real change is told. */
  change(action: Action, changes: Partial<Heading>, url = action.url): void {
    const heading = { ...action.heading, ...changes };
    if (isSame(heading, action.heading) && url === action.url) return;
    Object.assign(action, { heading, url });
    for (const code of action.notifications.keys()) this.#notify(action, code);
  }

  advise(action: Action, participant: string, size: number, amount?: string): void {
    if (!action.notifications.has(participant)) this.#notify(action, participant);
    const about = this.#next(action, participant);
    action.advices.set(participant, { advice: about.messageId, size, amount });
    this.#state.expect({
      type: "action.entitled",
      ...about,
      notification: known(action.notifications.get(participant)),
      size,
      amount,
    });
  }

  /** It repeats its advice, and is due on the date that was last announced. */
  confirm(action: Action, participant: string): void {
    const cited = {
      notification: known(action.notifications.get(participant)),
      ...known(action.advices.get(participant)),
    };
    this.#state.expect({
      type: "action.confirmed",
      ...this.#next(action, participant),
      ...cited,
      paymentDate: formatDay(this.#state.today),
    });
  }

  cancel(action: Action, { cause = "withdrawn", reason }: Decoded<"action.cancel">): void {
    for (const code of action.notifications.keys())
      this.#state.expect({ type: "action.cancelled", ...this.#next(action, code), cause, reason });
    this.open.delete(action);
  }

  #notify(action: Action, participant: string): void {
    const { announced, url, notifications } = action;
    const about = this.#next(action, participant);
    this.#state.expect({
      type: "action.announced",
      ...about,
      announced,
      url,
      replaces: notifications.get(participant),
    });
    notifications.set(participant, about.messageId);
  }

  #next({ heading }: Action, participant: string): Heading & { participant: string; messageId: string } {
    return { ...heading, participant, messageId: String(1e15 + ++this.#messages).replace("1", "0") };
  }
}
