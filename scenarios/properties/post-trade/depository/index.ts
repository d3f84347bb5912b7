import type { Decoded, Malformed } from "../../../../venue/protocol/commands.ts";
import type { EventOf, VenueEvent } from "../../../../venue/protocol/events.ts";
import { known } from "../../../../venue/reference/guards.ts";
import { DAY_MS, formatDay, formatInstant, type Instant } from "../../../../venue/reference/time.ts";
import type { RunContext } from "../../invariant.ts";
import { moneyOf } from "../../money/fraction.ts";
import type { Refusal } from "../expected.ts";
import { dayFrom } from "../institution.ts";
import { Actions } from "./actions.ts";
import { dueToday, runBatch } from "./batch.ts";
import { BuyIns } from "./buy-ins.ts";
import { decide } from "./commands.ts";
import { Income } from "./income.ts";
import { Increases } from "./increases.ts";
import { Depository, type Open } from "./state.ts";
import { Tax } from "./tax.ts";

/** A second statement of the depository, after the manual's page on settlement. */
export class DepositoryModel {
  readonly state: Depository;
  readonly #actions: Actions;
  readonly #income: Income;
  readonly #increases: Increases;
  readonly #tax: Tax;
  readonly #buyIns: BuyIns;
  /** The batch whose time has come, and which has yet to run. */
  #batch: { readonly time: Instant; readonly isLast: boolean; isOpened: boolean } | undefined;

  constructor(context: RunContext) {
    const state = (this.state = new Depository(context));
    const times = new Set(state.settings.settlement.batches);
    this.#actions = new Actions(state);
    this.#income = new Income(state, this.#actions);
    this.#increases = new Increases(state, this.#actions);
    this.#buyIns = new BuyIns(state);
    this.#tax = new Tax(state);
    state.at(state.now + 1, () => this.#announce());
    state.daily(0, () => this.#announce(), state.today + 1);
    state.daily(Math.min(...times), () => this.#income.pay());
    state.daily(Math.min(...times), () => this.#tax.collect());
    state.daily(Math.min(...times), () => this.#increases.carryOut());
    for (const time of times) state.daily(time, () => this.#beginBatch(time === Math.max(...times)));
    state.daily(DAY_MS - 1, () => this.#increases.endDay());
    state.daily(DAY_MS - 1, () => this.#tax.endDay());
    state.daily(DAY_MS - 1, () => this.#income.endDay());
  }

  hear(event: VenueEvent): void {
    const { state } = this;
    switch (event.type) {
      case "instruction":
        this.#takeIn(event);
        this.#actions.tellSides(event);
        this.#tax.takeIn(event);
        if (dayFrom(event.settles) <= state.today) this.#openBatch();
        return;
      case "instruction.withdrawn": {
        const open = state.open.get(event.instruction);
        return open && state.close(open, "withdrawn");
      }
      case "holiday":
        for (const open of state.open.values()) this.#moveOffHoliday(open);
        this.#increases.moveOffHolidays();
        return this.#announce();
      case "instrument.listed":
        this.#income.admit(state.security(event.instrument));
        this.#tax.admit(state.security(event.instrument));
        return this.#announce();
      case "transfer":
        return this.#transfer(event);
      case "facility.status":
        if (event.status === "unpaid")
          state.lent(event.participant, known(event.instrument)).balance -= BigInt(known(event.size)) * 100n;
        return;
      case "trade":
        return this.#tax.price(event);
      case "buy-in.result":
      case "transfer.ended":
        return this.#buyIns.hear(event);
      case "settlement.opened":
        if (Date.parse(event.due) === this.#batch?.time) this.#runBatch();
        return;
      default:
    }
  }

  decide(command: Decoded | Malformed, sender: EventOf<"forwarded">): Refusal | undefined {
    if (command.type === "buy-in.notify" || command.type === "buy-in.request")
      return this.#buyIns.decide(command, sender.from);
    const isAction =
      command.type === "action.announce" || command.type === "action.change" || command.type === "action.cancel";
    return isAction ? this.#increases.decide(command) : decide(this.state, command, sender, this.#tax);
  }

  #announce(): void {
    this.#income.announce();
    for (const action of this.#actions.open) this.#actions.tellHolders(action);
  }

  /** Only a custodian that is not simulated has to match, and never a reversal. */
  #takeIn(terms: EventOf<"instruction">): void {
    const { state } = this;
    if (state.open.has(terms.instruction)) return;
    const mustMatch = (side: string): boolean =>
      state.participants.some(({ code, custodian }) => code === side && custodian?.simulated === false);
    const unmatchedBy = terms.reverses === undefined ? [terms.deliverer, terms.receiver].filter(mustMatch) : [];
    const status = unmatchedBy.length > 0 ? "unmatched" : "pending";
    const open: Open = {
      terms,
      status,
      unmatchedBy,
      heldBy: [],
      deletedBy: [],
      daysOverdue: 0,
      gross: moneyOf(terms.amount),
    };
    state.open.set(terms.instruction, open);
    state.trades.set(terms.trade, [...(state.trades.get(terms.trade) ?? []), open]);
    state.announce(open);
    this.#moveOffHoliday(open);
  }

  #moveOffHoliday(open: Open): void {
    const { instruction, trade, deliverer, receiver } = open.terms;
    const settles = formatDay(this.state.settlementDayFrom(dayFrom(open.terms.settles)));
    if (settles === open.terms.settles) return;
    open.terms = { ...open.terms, settles };
    this.state.expect({ type: "instruction.moved", instruction, trade, settles, deliverer, receiver });
  }

  #transfer({ transfer, purpose, from, fromCollateral, to, toCollateral, asset, amount }: EventOf<"transfer">): void {
    const { state } = this;
    const [source, target] = [state.holding(from, asset, fromCollateral), state.holding(to, asset, toCollateral)];
    const done = source.balance >= moneyOf(amount);
    state.expect({ type: "transfer.ended", transfer, from, to, done });
    if (!done || source === target) return;
    state.post(source, -moneyOf(amount));
    state.post(target, moneyOf(amount));
    if (purpose === "facility" && to === "@central-bank") state.lent(from, asset).balance += moneyOf(amount);
    else if (purpose === "facility") state.lent(to, asset).balance -= moneyOf(amount);
    if (purpose === "issue") this.#tax.allot(to, asset, Number(moneyOf(amount) / 100n));
  }

  /** A batch takes in whatever arrives at its very instant. One with nothing due is not announced. */
  #beginBatch(isLast: boolean): void {
    const { state } = this;
    this.#runBatch();
    this.#buyIns.collect();
    const batch = (this.#batch = { time: state.now, isLast, isOpened: false });
    if (dueToday(state).length > 0) this.#openBatch();
    state.at(state.now + 1, () => this.#batch === batch && this.#runBatch());
  }

  #openBatch(): void {
    if (this.#batch === undefined || this.#batch.isOpened) return;
    this.#batch.isOpened = true;
    this.state.expect({
      type: "settlement.opened",
      due: formatInstant(this.#batch.time, this.state.settings.timeZone),
    });
  }

  #runBatch(): void {
    const batch = this.#batch;
    if (batch?.isOpened) this.#tax.around(() => runBatch(this.state, batch.time, batch.isLast));
    this.#batch = undefined;
  }
}
