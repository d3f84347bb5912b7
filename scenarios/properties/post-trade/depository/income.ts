import type { EventOf, Untimed } from "../../../../venue/protocol/events.ts";
import type { Money, Size } from "../../../../venue/reference/decimal.ts";
import { known } from "../../../../venue/reference/guards.ts";
import type { Instrument } from "../../../../venue/reference/instrument.ts";
import { type Day, formatDay } from "../../../../venue/reference/time.ts";
import { couponOf, faceOf, paymentDatesAfter, recordDateFor, redemptionPerBond } from "../../money/bonds.ts";
import { moneyOf, moneyText } from "../../money/fraction.ts";
import { dayFrom } from "../institution.ts";
import { type Action, actionId, type Actions } from "./actions.ts";
import type { Depository } from "./state.ts";

type Payment = Untimed<EventOf<"income">>;

/** Coupons and redemptions are owed once, to the holders at the end of the record date, and paid when they fall due. */
export class Income {
  readonly #state: Depository;
  /** By security, the payment dates whose holders have yet to be recorded. */
  readonly #unrecorded = new Map<string, Day[]>();
  #owed: { readonly due: Day; readonly payment: Payment; readonly action: Action }[] = [];
  readonly #actions: Actions;

  constructor(state: Depository, actions: Actions) {
    this.#actions = actions;
    this.#state = state;
    for (const security of state.securities.values()) this.admit(security);
  }

  /** A coupon whose record date has passed belongs to holders from before the security was in the ledger. */
  admit(security: Instrument): void {
    const state = this.#state;
    const dates = paymentDatesAfter(state.today, security);
    const [first] = dates;
    const isPast = first !== undefined && recordDateFor(first, security, state) < state.today;
    const owed = isPast ? dates.slice(1) : dates;
    this.#unrecorded.set(security.code, owed.length > 0 ? owed : [security.maturity]);
  }

  /** Each payment is announced so many business days before its record date, and again if a date moves. */
  announce(): void {
    const state = this.#state;
    for (const [code, dates] of this.#unrecorded) {
      const security = state.security(code);
      const [due = security.maturity] = dates;
      if (
        state.settlement.shift(state.today, state.settings.settlement.noticeDays) < recordDateFor(due, security, state)
      )
        continue;
      if (dates.length > 0) this.#actionFor(security, "coupon", due);
      if (due === security.maturity) this.#actionFor(security, "redemption", due);
    }
    for (const action of this.#actions.open) if (action.due !== undefined) this.#update(action, action.due);
  }

  endDay(): void {
    const state = this.#state;
    for (const [code, dates] of this.#unrecorded) {
      const [security, due] = [state.security(code), dates[0]];
      const recorded = this.#owed.length;
      if (due !== undefined && recordDateFor(due, security, state) <= state.today) {
        const coupon = this.#actionFor(security, "coupon", due);

        if (coupon !== undefined) this.#record(coupon, due, (size) => couponOf(size, due, security, state.settings));
        dates.shift();
      }
      if (dates.length > 0 || this.#awaitsDelivery(security)) continue;
      this.#record(
        known(this.#actionFor(security, "redemption", security.maturity)),
        security.maturity,
        (size) => redemptionPerBond(security) * BigInt(size / faceOf(security)),
      );
      // A holder's last coupon and its redemption are paid together.
      const order = state.participants.map((one) => one.code);
      this.#owed.push(
        ...this.#owed
          .splice(recorded)
          .sort((a, b) => order.indexOf(a.payment.participant) - order.indexOf(b.payment.participant)),
      );
      for (const holding of state.ledger) if (holding.asset === code) state.post(holding, -holding.balance);
      state.redeemed.add(code);
      this.#unrecorded.delete(code);
    }
  }

  pay(): void {
    const state = this.#state;
    for (const { payment, action } of this.#owed.filter(({ due }) => due <= state.today)) {
      state.expect(payment);
      this.#actions.confirm(action, payment.participant);
      state.post(state.holding(payment.participant, payment.currency), moneyOf(payment.amount));
    }
    this.#owed = this.#owed.filter(({ due }) => due > state.today);
    for (const action of this.#actions.open)
      if (action.isRecorded && (action.due ?? Infinity) <= state.today) this.#actions.open.delete(action);
  }

  /** A maturing security stays in the ledger for a delivery that falls due by the day on which it is redeemed. */
  #awaitsDelivery({ code, maturity }: Instrument): boolean {
    const state = this.#state;
    const dates = [...state.open.values()].flatMap(({ terms }) =>
      terms.instrument === code ? dayFrom(terms.settles) : [],
    );
    return dates.some((day) => day > state.today && day <= state.settlementDayFrom(maturity));
  }

  /** A coupon of nothing is no action. */
  #actionFor(security: Instrument, kind: Payment["kind"], due: Day): Action | undefined {
    const heading = {
      action: actionId(security, kind, due),
      kind,
      instrument: security.code,
      currency: security.currency,
    };
    const action = [...this.#actions.open].find(
      (one) => one.heading.action === heading.action && one.heading.instrument === security.code,
    );
    if (action !== undefined) this.#update(action, due);
    if (
      action !== undefined ||
      (kind === "coupon" && couponOf(faceOf(security), due, security, this.#state.settings) === 0n)
    )
      return action;
    return this.#actions.begin({ ...heading, ...this.#datesOf(security, due) }, due);
  }

  #update(action: Action, due: Day): void {
    const { instrument, recordDate } = action.heading;
    this.#actions.change(
      action,
      this.#datesOf(this.#state.security(instrument), due, action.isRecorded ? dayFrom(recordDate) : undefined),
    );
  }

  #datesOf(security: Instrument, due: Day, recorded?: Day): { recordDate: string; paymentDate: string } {
    const state = this.#state;
    const recordDate =
      recorded ??
      Math.max(...[state.today, recordDateFor(due, security, state)].map((day) => state.settlementDayFrom(day)));
    return {
      recordDate: formatDay(recordDate),
      paymentDate: formatDay(Math.max(state.settlementDayFrom(due), state.settlement.shift(recordDate, 1))),
    };
  }

  #record(action: Action, due: Day, amountFor: (size: Size) => Money): void {
    const state = this.#state;
    const { instrument, currency } = action.heading;
    const kind = action.heading.kind === "coupon" ? "coupon" : "redemption";
    action.isRecorded = true;
    for (const { code: participant } of state.participants) {
      const size = state.earning(participant, instrument);
      if (amountFor(size) === 0n) continue;
      const amount = moneyText(amountFor(size));
      const recordDate = formatDay(state.today);
      this.#owed.push({
        due,
        action,
        payment: { type: "income", participant, kind, instrument, recordDate, size, amount, currency },
      });
      this.#actions.advise(action, participant, size, amount);
    }
  }
}
