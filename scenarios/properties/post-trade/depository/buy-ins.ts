import type { Decoded } from "../../../../venue/protocol/commands.ts";
import type { EventOf, Untimed } from "../../../../venue/protocol/events.ts";
import type { Money } from "../../../../venue/reference/decimal.ts";
import { known } from "../../../../venue/reference/guards.ts";
import { CLEARING_HOUSE } from "../../../../venue/reference/participant.ts";
import { type Day, formatDay } from "../../../../venue/reference/time.ts";
import { cashSettlementDay } from "../../money/bonds.ts";
import { exact, moneyOf, moneyText, percent } from "../../money/fraction.ts";
import type { Expected, Refusal } from "../expected.ts";
import type { Depository, Open } from "./state.ts";

/** A cash trade that its seller has failed to deliver. */
interface Late {
  readonly open: Open;
  readonly parties: { readonly trade: number; readonly late: string; readonly injured: string };
}

type Payment = Omit<Untimed<EventOf<"transfer">>, "transfer">;

/** The depository's transfers are numbered on from this. */
const FIRST_TRANSFER = 2e9;

/** Buy-ins by notice, after the manual's page on them. */
export class BuyIns {
  readonly #state: Depository;
  #requests: Open[] = [];
  readonly #orders = new Map<number, { readonly chain: Late[]; readonly order: Expected }>();
  #debts: { readonly from: Day; readonly payment: Payment; transfer?: number | undefined; isLast?: boolean }[] = [];
  readonly #bought: { readonly injured: string; readonly instrument: string; readonly settles: Day }[] = [];
  #transfers = FIRST_TRANSFER;

  constructor(state: Depository) {
    this.#state = state;
    state.daily(state.settings.buyIn.at, () => this.#order());
    state.onClose.push((open) => {
      if (!this.#requests.includes(open)) return;
      this.#requests = this.#requests.filter((other) => other !== open);
      Object.assign(this.#orders.get(open.terms.trade)?.order ?? {}, { isVoid: true });
      this.#orders.delete(open.terms.trade);
    });
  }

  decide({ type, trade }: Decoded<"buy-in.notify" | "buy-in.request">, sender: string): Refusal | undefined {
    const state = this.#state;
    const { buyIn, settlement } = state.settings;
    const [all, requested] = [this.#late(), type === "buy-in.request"];
    const first = all.find(({ parties }) => parties.trade === trade && parties.injured === sender);
    if (!buyIn.byNotice) return {};
    if (first === undefined) return { field: "trade" };
    const isInTime =
      state.settlement.isOpen(state.today) && state.now < state.todayAt(requested ? buyIn.requestBy : buyIn.noticeBy);
    const isAfterHours =
      !state.settlement.isOpen(state.today) || state.now >= state.todayAt(Math.max(...settlement.batches));
    if (first.open.daysOverdue < buyIn.afterDays || this.#requests.includes(first.open) || !(isInTime || isAfterHours))
      return {};
    if (requested) this.#requests.push(first.open);
    const date = formatDay(isInTime ? state.today : state.settlement.shift(state.today, 1));
    const [sellers, buyers] = [
      upFrom(
        first,
        all.filter(({ open }) => open.daysOverdue >= buyIn.afterDays),
      ),
      [first],
    ];
    for (const { parties } of buyers) {
      const next = all.filter((one) => one.parties.late === parties.injured && isSameSecurity(one, first));
      buyers.push(...next.filter((one) => !buyers.includes(one) && !sellers.includes(one)));
    }
    for (const one of new Set([...sellers, ...buyers])) {
      const { instrument, size, settles, amount, currency } = one.open.terms;
      const kind = one === first ? "notice" : sellers.includes(one) ? "pass-on" : "intention";
      state.expect({
        type: "buy-in.notice",
        ...one.parties,
        kind,
        requested,
        date,
        instrument,
        size,
        settles,
        amount,
        currency,
      });
    }
    return undefined;
  }

  hear(event: EventOf<"buy-in.result" | "transfer.ended">): void {
    if (event.type === "transfer.ended") {
      const debt = this.#debts.find(({ transfer }) => transfer === event.transfer);
      if (debt !== undefined) debt.transfer = undefined;
      if (event.done || debt?.isLast) this.#debts = this.#debts.filter((other) => other !== debt);
    } else if (event.byNotice) {
      const chain = this.#orders.get(event.trade)?.chain;
      this.#orders.delete(event.trade);
      if (chain !== undefined && event.cost !== undefined) this.#closeOut(chain, moneyOf(event.cost));
    }
  }

  collect(): void {
    const state = this.#state;
    for (const debt of this.#debts.filter(({ from, transfer }) => from <= state.today && transfer === undefined)) {
      debt.isLast = state.today > state.settlement.shift(debt.from, state.settings.settlement.removalDays);
      state.expect({ ...debt.payment, transfer: (debt.transfer = ++this.#transfers) });
    }
  }

  /** Oldest instruction first. */
  #late(): Late[] {
    const state = this.#state;
    return [...new Set([...state.open.values()].map(({ terms }) => terms.trade))].flatMap((trade) => {
      const all = known(state.trades.get(trade));
      const open = all.find(({ terms, late }) => terms.leg === "cash" && terms.deliverer === late);

      const injured = all.map(({ terms }) => terms.receiver).find((receiver) => receiver !== CLEARING_HOUSE);
      if (open === undefined || injured === undefined || all.some(({ terms }) => terms.reverses)) return [];
      return { open, parties: { trade, late: open.terms.deliverer, injured } };
    });
  }

  #order(): void {
    if (this.#requests.length === 0) return;
    const all = this.#late().filter(({ open }) => open.daysOverdue >= this.#state.settings.buyIn.afterDays);
    const requested = this.#requests.flatMap((open) => all.filter((one) => one.open === open));
    requested.sort((one, other) => upFrom(other, all).length - upFrom(one, all).length);
    for (const first of requested) {
      const taken = [...this.#orders.values()].flatMap(({ chain }) => chain.map(({ open }) => open));
      if (taken.includes(first.open)) continue;
      const { instrument, size } = first.open.terms;
      const chain = upFrom(
        first,
        all.filter(({ open }) => !taken.includes(open)),
      );
      const passedOver = [...new Set(chain.map(({ parties }) => parties.late))];
      const supplied = [
        ...this.#bought.filter((one) => one.instrument === instrument && one.settles >= this.#state.today),
        ...requested
          .filter((one) => isSameSecurity(one, first) && one.open.terms.size > size)
          .map(({ parties }) => parties),
      ];
      if (supplied.some(({ injured }) => passedOver.includes(injured))) continue;
      const order = this.#state.expect({
        type: "buy-in.ordered",
        ...first.parties,
        leg: "cash",
        securities: [{ instrument, size }],
        passedOver,
      });
      this.#orders.set(first.parties.trade, { order, chain });
    }
  }

  #closeOut(chain: readonly Late[], cost: Money): void {
    const state = this.#state;
    const { buyIn, conventions } = state.settings;
    const {
      open: { terms: bought },
      parties: caller,
    } = known(chain[0]);
    const { instrument, currency } = bought;
    const [security, settles] = [state.security(instrument), cashSettlementDay(state.today, state)];
    const years =
      security.kind === "bill" ? exact(Math.max(0, security.maturity - settles)).over(conventions.billYearDays) : 1;
    const charges = percent(buyIn.commission)
      .times(years)
      .plus(percent(buyIn.brokerage))
      .times(bought.size)
      .times(100)
      .round();
    this.#bought.push({ injured: caller.injured, instrument, settles });
    const payments: Payment[] = [];
    for (const { open, parties } of chain.filter((one) => state.open.get(one.open.terms.instruction) === one.open)) {
      const [{ trade, late, injured }, { size }] = [parties, open.terms];
      const [amount = 0n, share = 0n] = [cost + charges, charges].map((whole) =>
        exact(whole).times(size).over(bought.size).round(),
      );
      const difference = amount - open.gross;
      const [from, to, owed] =
        difference < 0n ? [injured, late, moneyText(-difference)] : [late, injured, moneyText(difference)];
      state.expect({
        type: "buy-in.executed",
        ...parties,
        instrument,
        size,
        settles: formatDay(settles),
        amount: moneyText(amount),
        charges: moneyText(share),
        currency,
      });
      state.expect({
        type: "leg.ended",
        trade,
        leg: "cash",
        deliverer: late,
        receiver: injured,
        outcome: "bought-in",
        payer: from,
        amount: owed,
        byNotice: true,
      });
      for (const one of state.trades.get(trade) ?? []) state.close(one, "removed");
      payments.unshift({ type: "transfer", purpose: "close-out", from, to, asset: currency, amount: owed, trade });
    }
    payments.push({
      type: "transfer",
      purpose: "commission",
      from: caller.injured,
      to: "@central-bank",
      asset: currency,
      amount: moneyText(charges),
      trade: caller.trade,
    });
    for (const payment of payments)
      if (payment.amount !== "0.00") this.#debts.push({ from: state.settlement.shift(state.today, 1), payment });
  }
}

function isSameSecurity(one: Late, other: Late): boolean {
  return one.open.terms.instrument === other.open.terms.instrument;
}

/** A trade, and those that its seller waits for as far as they fit into it, and so on. */
function upFrom(first: Late, all: readonly Late[]): Late[] {
  const chain = [first];
  for (const { open, parties } of chain) {
    let room = open.terms.size;
    for (const one of all) {
      if (
        one.parties.injured !== parties.late ||
        !isSameSecurity(one, first) ||
        chain.includes(one) ||
        one.open.terms.size > room
      )
        continue;
      room -= one.open.terms.size;
      chain.push(one);
    }
  }
  return chain;
}
