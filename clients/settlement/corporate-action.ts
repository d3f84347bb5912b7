import type { EventOf, Untimed } from "../../venue/protocol/events.ts";
import { ACTION_CODES, type ActionKind } from "../../venue/protocol/services/corporate-actions.ts";
import { formatMoney, type Money, type Size } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import type { Instrument } from "../../venue/reference/instrument.ts";
import { type Day, formatDay } from "../../venue/reference/time.ts";
import type { ServiceContext } from "../sdk/service.ts";

type Notice = Untimed<EventOf<"action.announced">>;
type Advice = Untimed<EventOf<"action.entitled">>;

/** What a corporate action's messages say of it. */
export interface ActionTerms {
  readonly kind: ActionKind;
  readonly instrument: Instrument;
  readonly recordDate: Day;
  readonly paymentDate: Day;
  readonly oldValue?: Money;
  readonly newValue?: Money;
  readonly url?: string | undefined;
}

export function actionIdOf({ isin }: Instrument, kind: ActionKind, due: Day): string {
  return isin.slice(-6) + ACTION_CODES[kind] + formatDay(due).slice(2).replaceAll("-", "");
}

/** One corporate action, and what each participant has been told of it. It follows KDPW's note on `INCR`, §2.2. */
export class CorporateAction {
  readonly id: string;
  terms: ActionTerms;
  /** Its record date has ended. */
  isRecorded = false;
  private readonly context: ServiceContext;
  private readonly nextMessageId: () => string;
  private readonly announced: string;
  /** The id of each participant's last notification. */
  private readonly notified = new Map<string, string>();
  private readonly advices = new Map<string, Pick<Advice, "messageId" | "size" | "amount">>();

  constructor(context: ServiceContext, id: string, terms: ActionTerms, nextMessageId: () => string) {
    this.context = context;
    this.id = id;
    this.terms = terms;
    this.nextMessageId = nextMessageId;
    this.announced = formatDay(context.clock.today);
  }

  /** Does nothing if the participant already knows. */
  notify(participant: string): void {
    if (!this.notified.has(participant)) this.sendNotification(participant);
  }

  /** Tells all who know of the action, if anything differs. */
  change(changes: Partial<ActionTerms>): void {
    if (Object.entries(changes).every(([key, value]) => this.terms[key as keyof ActionTerms] === value)) return;
    this.terms = { ...this.terms, ...changes };
    for (const participant of this.notified.keys()) this.sendNotification(participant);
  }

  advise(participant: string, size: Size, amount?: string): void {
    this.notify(participant);
    const heading = this.headingFor(participant);
    this.advices.set(participant, { messageId: heading.messageId, size, amount });
    const notification = known(this.notified.get(participant));
    this.context.publish({ type: "action.entitled", ...heading, notification, size, amount });
  }

  get entitled(): string[] {
    return [...this.advices.keys()];
  }

  confirm(participant: string): void {
    const { messageId: advice, size, amount } = known(this.advices.get(participant));
    const notification = known(this.notified.get(participant));
    this.context.publish({
      type: "action.confirmed",
      ...this.headingFor(participant),
      notification,
      size,
      amount,
      advice,
    });
  }

  cancel(cause: EventOf<"action.cancelled">["cause"], reason: string | undefined): void {
    for (const participant of this.notified.keys())
      this.context.publish({ type: "action.cancelled", ...this.headingFor(participant), cause, reason });
  }

  private sendNotification(participant: string): void {
    const [heading, replaces] = [this.headingFor(participant), this.notified.get(participant)];
    this.notified.set(participant, heading.messageId);
    this.context.publish({
      type: "action.announced",
      ...heading,
      announced: this.announced,
      replaces,
      url: this.terms.url,
    });
  }

  private headingFor(participant: string): Omit<Notice, "type" | "announced"> {
    const { kind, instrument, recordDate, paymentDate, oldValue, newValue } = this.terms;
    return {
      participant,
      action: this.id,
      messageId: this.nextMessageId(),
      kind,
      instrument: instrument.code,
      currency: instrument.currency,
      recordDate: formatDay(recordDate),
      paymentDate: formatDay(paymentDate),
      oldValue: oldValue === undefined ? undefined : formatMoney(oldValue),
      newValue: newValue === undefined ? undefined : formatMoney(newValue),
    };
  }
}
