import type { EventOf, Untimed } from "../../venue/protocol/events.ts";
import { dayOfDate, moneyOf } from "../../venue/protocol/wire.ts";
import {
  couponDueOn,
  couponFor,
  firstPaymentOwedOn,
  nextPaymentDate,
  recordDateFor,
  redemptionOf,
} from "../../venue/reference/coupons.ts";
import { formatMoney, type Size } from "../../venue/reference/decimal.ts";
import { faceValueOf, type Instrument } from "../../venue/reference/instrument.ts";
import type { Participant } from "../../venue/reference/participant.ts";
import { type Day, formatDay } from "../../venue/reference/time.ts";
import type { ServiceContext } from "../sdk/service.ts";
import type { Balances } from "./balances.ts";
import { actionIdOf, type ActionTerms, type CorporateAction } from "./corporate-action.ts";
import { accountOf, partsOfAccount } from "./ledger.ts";
import type { Notices } from "./notices.ts";
import type { Queue } from "./queue.ts";

type Kind = "coupon" | "redemption";

interface Entitlement {
  readonly due: Day;
  readonly income: Untimed<EventOf<"income">>;
  readonly action: CorporateAction | undefined;
}

/** Coupons and redemptions: owed to the holders at the end of the record date, and paid when they fall due. */
export class Income {
  private readonly context: ServiceContext;
  private readonly balances: Balances;
  private readonly queue: Queue;
  private readonly notices: Notices;
  /** The day on which each payment that has been announced falls due. */
  private readonly announced = new Map<CorporateAction, Day>();
  private readonly nextDue = new Map<Instrument, Day>();
  /** Past their last record date, and still in the ledger. */
  private readonly maturing = new Set<Instrument>();
  private owed: Entitlement[] = [];

  constructor(context: ServiceContext, balances: Balances, queue: Queue, notices: Notices) {
    this.notices = notices;
    this.context = context;
    this.balances = balances;
    this.queue = queue;
    for (const instrument of context.instruments.all) this.admit(instrument);
  }

  admit(instrument: Instrument): void {
    this.nextDue.set(instrument, firstPaymentOwedOn(instrument, this.context.clock.today, this.context));
  }

  /** Announces the payments that are near, and brings the dates of the others up to date. */
  announce(): void {
    const { context } = this;
    const latestRecordDate = context.calendars.settlement.add(
      context.clock.today,
      context.settings.settlement.noticeDays,
    );
    for (const [instrument, due] of this.nextDue) {
      if (recordDateFor(instrument, due, context) > latestRecordDate) continue;
      if (!this.maturing.has(instrument)) this.actionFor(instrument, "coupon", due);
      if (due === instrument.maturity) this.actionFor(instrument, "redemption", due);
    }
    for (const [action, due] of this.announced) action.change(this.datesOf(action.terms.instrument, due, action));
  }

  /** Call at the end of each day. */
  record(): void {
    for (const [instrument, due] of this.nextDue) {
      const kinds: Kind[] = this.maturing.has(instrument) ? [] : ["coupon"];
      if (kinds.length > 0 && recordDateFor(instrument, due, this.context) > this.context.clock.today) continue;
      const isLast = due === instrument.maturity;
      if (isLast && !this.awaitsDelivery(instrument)) kinds.push("redemption");
      const actions = new Map<Kind, CorporateAction | undefined>();
      for (const kind of kinds) actions.set(kind, this.advise(instrument, kind, due));
      for (const holder of this.context.participants) this.entitle(holder, instrument, due, actions);
      if (kinds.includes("redemption")) this.retire(instrument);
      else if (isLast) this.maturing.add(instrument);
      else this.nextDue.set(instrument, nextPaymentDate(instrument, due));
    }
  }

  pay(): void {
    const { today } = this.context.clock;
    for (const { due, income, action } of this.owed) {
      if (due > today) continue;
      this.context.publish(income);
      action?.confirm(income.participant);
      this.balances.post(new Map([[accountOf(income.participant, income.currency), moneyOf(income.amount)]]));
    }
    this.owed = this.owed.filter(({ due }) => due > today);
    for (const [action, due] of this.announced) {
      if (!action.isRecorded || due > today) continue;
      this.notices.end(action);
      this.announced.delete(action);
    }
  }

  /** It is announced if it has not been, and has today's dates. A coupon of nothing has no action. */
  private actionFor(instrument: Instrument, kind: Kind, due: Day): CorporateAction | undefined {
    if (this.context.revision.keeps("noBackOffice")) return undefined;
    const id = actionIdOf(instrument, kind, due);
    const dates = this.datesOf(instrument, due);
    let action = this.notices.find(instrument, id);
    if (action === undefined && (kind === "redemption" || couponDueOn(instrument, due) > 0n))
      this.announced.set((action = this.notices.announce(id, { kind, instrument, ...dates })), due);
    action?.change(dates);
    return action;
  }

  /** A record date is never a day that has ended, and the payment is never made on it. */
  private datesOf(
    instrument: Instrument,
    due: Day,
    action?: CorporateAction,
  ): Pick<ActionTerms, "recordDate" | "paymentDate"> {
    const { clock, calendars } = this.context;
    const recordDate = action?.isRecorded
      ? action.terms.recordDate
      : calendars.settlement.following(Math.max(clock.today, recordDateFor(instrument, due, this.context)));
    return { recordDate, paymentDate: calendars.settlement.following(Math.max(due, recordDate + 1)) };
  }

  /** A holiday can put the record date before a trade's settlement, and its seller must still be able to deliver. */
  private awaitsDelivery({ code, maturity }: Instrument): boolean {
    const { clock, calendars, revision } = this.context;
    if (revision.keeps("redemptionIgnoresDeliveries")) return false;
    const paidOn = calendars.settlement.following(maturity);
    return this.queue.all.some(({ terms }) => {
      const settles = dayOfDate(terms.settles);
      return terms.instrument === code && settles > clock.today && settles <= paidOn;
    });
  }

  private advise(instrument: Instrument, kind: Kind, due: Day): CorporateAction | undefined {
    const action = this.actionFor(instrument, kind, due);
    if (action === undefined) return undefined;
    action.isRecorded = true;
    for (const holder of this.context.participants) {
      const payment = this.paymentTo(holder, instrument, kind, due);
      if (payment !== undefined) action.advise(holder.code, payment.size, payment.amount);
    }
    return action;
  }

  private entitle(
    holder: Participant,
    instrument: Instrument,
    due: Day,
    actions: ReadonlyMap<Kind, CorporateAction | undefined>,
  ): void {
    // Today, even if a holiday that was added at short notice points to a day that had already ended.
    const recordDate = formatDay(this.context.clock.today);
    for (const [kind, action] of actions) {
      const payment = this.paymentTo(holder, instrument, kind, due);
      if (payment === undefined) continue;
      const about = {
        type: "income",
        participant: holder.code,
        kind,
        instrument: instrument.code,
        recordDate,
      } as const;
      this.owed.push({ due, income: { ...about, ...payment, currency: instrument.currency }, action });
    }
  }

  private paymentTo(
    holder: Participant,
    instrument: Instrument,
    kind: Kind,
    due: Day,
  ): { size: Size; amount: string } | undefined {
    const size = this.balances.earningHolding(holder, instrument);
    const amount =
      kind === "coupon"
        ? couponFor(size, instrument, due, this.context.settings)
        : BigInt(size / faceValueOf(instrument)) * redemptionOf(instrument);
    return amount === 0n ? undefined : { size, amount: formatMoney(amount) };
  }

  /** The securities leave the ledger at once, so that none can change hands after its holder is known. */
  private retire(instrument: Instrument): void {
    const { balances } = this;
    const accounts = balances.ledger.accounts.filter((account) => partsOfAccount(account).asset === instrument.code);
    balances.post(new Map(accounts.map((account) => [account, -balances.ledger.balanceOf(account)])));
    balances.ledger = balances.ledger.afterRedeeming(instrument.code);
    this.nextDue.delete(instrument);
    this.maturing.delete(instrument);
  }
}
