import type { Decoded } from "../../venue/protocol/commands.ts";
import { recordDateFor } from "../../venue/reference/coupons.ts";
import { formatMoney } from "../../venue/reference/decimal.ts";
import { quote, suggest } from "../../venue/reference/input-error.ts";
import { faceValueOf } from "../../venue/reference/instrument.ts";
import { type Day, formatDay } from "../../venue/reference/time.ts";
import type { Refusal, ServiceContext } from "../sdk/service.ts";
import type { Balances } from "./balances.ts";
import { actionIdOf, type ActionTerms, CorporateAction } from "./corporate-action.ts";
import type { Notices } from "./notices.ts";

const MAX_OPEN = 1000;

/** Rises in nominal value, which the operator runs. They give messages only, since a security's face value is fixed. */
export class Increases {
  private readonly context: ServiceContext;
  private readonly balances: Balances;
  private readonly notices: Notices;
  private readonly usedIds = new Set<string>();

  constructor(context: ServiceContext, balances: Balances, notices: Notices) {
    this.context = context;
    this.balances = balances;
    this.notices = notices;
  }

  announce({
    instrument: name,
    recordDate,
    paymentDate,
    oldValue,
    newValue,
    url,
  }: Decoded<"action.announce">): Refusal | undefined {
    const instrument = this.context.instrument(name);
    if (instrument === undefined)
      return { field: "instrument", message: `${quote(name)} is not a security of this market` };
    if (this.open.length >= MAX_OPEN) return { message: `At most ${MAX_OPEN} rises may be open at once` };
    const terms = {
      kind: "increase",
      instrument,
      recordDate,
      paymentDate: paymentDate ?? this.dayAfter(recordDate),
      oldValue: oldValue ?? BigInt(faceValueOf(instrument) * 100),
      newValue,
      url,
    } as const;
    const id = actionIdOf(instrument, "increase", terms.paymentDate);
    const refusal = this.check(terms);
    if (refusal !== undefined) return refusal;
    if (this.usedIds.has(id))
      return { field: "paymentDate", message: `There has already been an action ${id}. Give another date` };
    this.usedIds.add(id);
    this.notices.announce(id, terms);
    return undefined;
  }

  change(command: Decoded<"action.change">): Refusal | undefined {
    const action = this.find(command.action);
    if (!(action instanceof CorporateAction)) return action;
    if (action.isRecorded)
      return { field: "action", message: `The record date of ${action.id} has ended. It can only be cancelled` };
    const { terms } = action;
    const {
      recordDate = terms.recordDate,
      oldValue = terms.oldValue,
      newValue = terms.newValue,
      url = terms.url,
    } = command;
    const paymentDate =
      command.paymentDate ?? (recordDate === terms.recordDate ? terms.paymentDate : this.dayAfter(recordDate));
    const changes = { recordDate, paymentDate, oldValue, newValue, url };
    const refusal = this.check({ ...terms, ...changes });
    if (refusal === undefined) action.change(changes);
    return refusal;
  }

  cancel({ action: id, cause = "withdrawn", reason }: Decoded<"action.cancel">): Refusal | undefined {
    const action = this.find(id);
    if (!(action instanceof CorporateAction)) return action;
    action.cancel(cause, reason);
    this.notices.end(action);
    return undefined;
  }

  moveOffHolidays(): void {
    const calendar = this.context.calendars.settlement;
    for (const action of this.open) {
      const recordDate = action.isRecorded ? action.terms.recordDate : calendar.following(action.terms.recordDate);
      action.change({
        recordDate,
        paymentDate: calendar.following(Math.max(action.terms.paymentDate, recordDate + 1)),
      });
    }
  }

  /** Call at the end of each day. */
  record(): void {
    for (const action of this.open) {
      if (action.isRecorded || action.terms.recordDate > this.context.clock.today) continue;
      action.isRecorded = true;
      for (const holder of this.context.participants) {
        const size = this.balances.earningHolding(holder, action.terms.instrument);
        if (size > 0) action.advise(holder.code, size);
      }
    }
  }

  carryOut(): void {
    for (const action of this.open) {
      if (action.terms.paymentDate > this.context.clock.today) continue;
      for (const participant of action.entitled) action.confirm(participant);
      this.notices.end(action);
    }
  }

  private get open(): CorporateAction[] {
    return this.notices.all.filter(({ terms }) => terms.kind === "increase");
  }

  private dayAfter(day: Day): Day {
    return this.context.calendars.settlement.add(day, 1);
  }

  private find(id: string): CorporateAction | Refusal {
    const action = this.notices.all.find((one) => one.id === id);
    if (action?.terms.kind === "increase") return action;
    if (action !== undefined)
      return { field: "action", message: `${id} is a ${action.terms.kind}, which the security's terms fix` };
    const ids = this.open.map((one) => one.id);
    return {
      field: "action",
      message: `${quote(id)} is not an open action${ids.length > 0 ? `; ${suggest(id, ids)}` : ""}`,
    };
  }

  private check({
    instrument,
    recordDate,
    paymentDate,
    oldValue = 0n,
    newValue = 0n,
  }: ActionTerms): Refusal | undefined {
    const { clock, calendars } = this.context;
    const lastRecordDate = recordDateFor(instrument, instrument.maturity, this.context);
    const [record, payment] = [formatDay(recordDate), formatDay(paymentDate)];
    const faults = [
      [recordDate < clock.today, "recordDate", `${record} is in the past`],
      [!calendars.settlement.isBusinessDay(recordDate), "recordDate", `${record} is not a settlement day`],
      [
        recordDate >= lastRecordDate,
        "recordDate",
        `${record} is not before ${formatDay(lastRecordDate)}, the record date of the redemption`,
      ],
      [paymentDate <= recordDate, "paymentDate", `${payment} is not after the record date, ${record}`],
      [
        paymentDate > instrument.maturity,
        "paymentDate",
        `${payment} is after the maturity, ${formatDay(instrument.maturity)}`,
      ],
      [!calendars.settlement.isBusinessDay(paymentDate), "paymentDate", `${payment} is not a settlement day`],
      [newValue <= oldValue, "newValue", `${formatMoney(newValue)} is not above ${formatMoney(oldValue)}`],
    ] as const;
    const fault = faults.find(([isThere]) => isThere);
    return fault && { field: fault[1], message: fault[2] };
  }
}
