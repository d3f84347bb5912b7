import type { Decoded } from "../../../../venue/protocol/commands.ts";
import type { Money } from "../../../../venue/reference/decimal.ts";
import { known } from "../../../../venue/reference/guards.ts";
import type { Instrument } from "../../../../venue/reference/instrument.ts";
import { type Day, formatDay } from "../../../../venue/reference/time.ts";
import { faceOf, recordDateFor } from "../../money/bonds.ts";
import { moneyOf, moneyText } from "../../money/fraction.ts";
import type { Refusal } from "../expected.ts";
import { dayFrom } from "../institution.ts";
import { type Action, actionId, type Actions } from "./actions.ts";
import type { Depository } from "./state.ts";

type Terms = Pick<Decoded<"action.announce">, "recordDate" | "newValue"> & { paymentDate: Day; oldValue: Money };

/** Rises in nominal value. */
export class Increases {
  readonly #state: Depository;
  readonly #actions: Actions;
  readonly #ids = new Set<string>();

  constructor(state: Depository, actions: Actions) {
    this.#state = state;
    this.#actions = actions;
  }

  decide(command: Decoded<`action.${"announce" | "change" | "cancel"}`>): Refusal | undefined {
    if (command.type === "action.announce") return this.#announce(command);
    const action = this.#open().find(({ heading }) => heading.action === command.action);
    if (action === undefined || (command.type === "action.change" && action.isRecorded)) return { field: "action" };
    if (command.type === "action.change") return this.#change(action, command);
    this.#actions.cancel(action, command);
    return undefined;
  }

  #change(action: Action, command: Decoded<"action.change">): Refusal | undefined {
    const { heading } = action;
    const { recordDate = dayFrom(heading.recordDate) } = command;
    const keepsDates = formatDay(recordDate) === heading.recordDate;
    const terms = {
      recordDate,
      paymentDate:
        command.paymentDate ??
        (keepsDates ? dayFrom(heading.paymentDate) : this.#state.settlement.shift(recordDate, 1)),
      oldValue: command.oldValue ?? moneyOf(known(heading.oldValue)),
      newValue: command.newValue ?? moneyOf(known(heading.newValue)),
    };
    const fault = this.#faultIn(this.#state.security(heading.instrument), terms);
    if (fault === undefined) this.#actions.change(action, written(terms), command.url);
    return fault;
  }

  moveOffHolidays(): void {
    const { settlement } = this.#state;
    for (const action of this.#open()) {
      const recordDate = action.isRecorded
        ? dayFrom(action.heading.recordDate)
        : settlement.following(dayFrom(action.heading.recordDate));
      const paymentDate = Math.max(
        settlement.following(dayFrom(action.heading.paymentDate)),
        settlement.shift(recordDate, 1),
      );
      this.#actions.change(action, { recordDate: formatDay(recordDate), paymentDate: formatDay(paymentDate) });
    }
  }

  endDay(): void {
    const state = this.#state;
    for (const action of this.#open().filter(({ heading }) => heading.recordDate === formatDay(state.today))) {
      action.isRecorded = true;
      for (const { code } of state.participants) {
        const size = state.earning(code, action.heading.instrument);
        if (size > 0) this.#actions.advise(action, code, size);
      }
    }
  }

  carryOut(): void {
    for (const action of this.#open().filter(({ heading }) => heading.paymentDate === formatDay(this.#state.today))) {
      for (const code of action.advices.keys()) this.#actions.confirm(action, code);
      this.#actions.open.delete(action);
    }
  }

  #announce(command: Decoded<"action.announce">): Refusal | undefined {
    const security = this.#state.findSecurity(command.instrument);
    if (security === undefined) return { field: "instrument" };
    const {
      recordDate,
      paymentDate = this.#state.settlement.shift(recordDate, 1),
      oldValue = BigInt(100 * faceOf(security)),
      newValue,
    } = command;
    const terms = { recordDate, paymentDate, oldValue, newValue };
    const action = actionId(security, "increase", paymentDate);
    const fault = this.#faultIn(security, terms) ?? (this.#ids.has(action) ? { field: "paymentDate" } : undefined);
    if (fault !== undefined) return fault;
    this.#ids.add(action);
    this.#actions.begin(
      { action, kind: "increase", instrument: security.code, currency: security.currency, ...written(terms) },
      undefined,
      command.url,
    );
    return undefined;
  }

  #faultIn(security: Instrument, { recordDate, paymentDate, oldValue, newValue }: Terms): Refusal | undefined {
    const state = this.#state;
    const isInLife = state.today <= recordDate && recordDate < recordDateFor(security.maturity, security, state);
    if (!isInLife || !state.settlement.isOpen(recordDate)) return { field: "recordDate" };
    if (paymentDate <= recordDate || !state.settlement.isOpen(paymentDate)) return { field: "paymentDate" };
    return newValue > oldValue ? undefined : { field: "newValue" };
  }

  #open(): Action[] {
    return [...this.#actions.open].filter(({ due }) => due === undefined);
  }
}

function written({ recordDate, paymentDate, oldValue, newValue }: Terms): Record<keyof Terms, string> {
  return {
    recordDate: formatDay(recordDate),
    paymentDate: formatDay(paymentDate),
    oldValue: moneyText(oldValue),
    newValue: moneyText(newValue),
  };
}
