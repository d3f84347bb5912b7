import type { Decoded } from "../../venue/protocol/commands.ts";
import { SWAPS } from "../../venue/protocol/services/swaps.ts";
import { formatMoney, larger, magnitude, type Money, smaller, total } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import { quote } from "../../venue/reference/input-error.ts";
import type { Refusal } from "../sdk/service.ts";
import { type Account, type Call, heldIn } from "./accounts.ts";
import type { SwapBook } from "./book.ts";
import type { Dues } from "./close.ts";
import { CURRENCIES, type Currency } from "./conventions.ts";
import { declareDefault } from "./defaults.ts";

/** What a member pays in one currency, for itself and its clients. */
interface Payment {
  readonly currency: Currency;
  readonly amount: Money;
  /** The amount without margin and contributions, in PLN. */
  readonly debt: Money;
  readonly calls: readonly (readonly [Call, change: Money])[];
}

/** Pays what the statements have made due, and moves deposits. The service pays whether or not it has been paid. */
export class Payments {
  private readonly book: SwapBook;
  private readonly owed = { PLN: new Map<Account, Dues>(), EUR: new Map<Account, Dues>() };

  constructor(book: SwapBook) {
    this.book = book;
  }

  add(currency: Currency, dues: Map<Account, Dues>): void {
    this.owed[currency] = dues;
  }

  pay(currencies: readonly Currency[]): void {
    for (const member of this.book.members) this.settle(member, this.paymentsOf(member, currencies), []);
    for (const currency of currencies) this.owed[currency] = new Map();
  }

  moveDeposit(member: Account, { amount, client = member.code, ref }: Decoded<"swap.collateral">): Refusal | undefined {
    const { book } = this;
    const account = member.accounts.find(({ code }) => code === client);
    if (account === undefined) return { field: "client", message: `${quote(client)} does not clear through you` };
    const { deposit } = account;
    if (deposit === undefined)
      return { message: `The deposit of ${client} is ample. Give it a swapCollateral in the market file` };
    if (!book.markets.PLN.conventions.calendar.isBusinessDay(book.context.clock.today))
      return { message: "Collateral moves only on the depository's business days" };
    if (deposit + amount < 0n)
      return { field: "amount", message: `The deposit of ${client} is only ${formatMoney(deposit)}` };
    // A withdrawal counts at once and a payment only once it is made, so that neither can be spent twice.
    account.deposit = deposit + smaller(0n, amount);
    const { required, limit } = book.standingOf(member);
    const excess = required + this.reservedBy(member) - limit;
    if (amount < 0n && excess > 0n) {
      account.deposit = deposit;
      return {
        field: "amount",
        message: `The margin and unpaid statements would then be ${formatMoney(excess)} over the collateral`,
      };
    }
    this.move(member, "PLN", amount, (isDone) => {
      if (isDone === amount > 0n) account.deposit = known(account.deposit) + magnitude(amount);
      if (isDone) return book.stateMargin(member, "query");
      const message = `The depository could not move PLN ${formatMoney(magnitude(amount))}`;
      book.context.publish({
        type: "refused",
        participant: member.code,
        ref,
        by: SWAPS,
        command: "swap.collateral",
        field: "amount",
        message,
      });
    });
    return undefined;
  }

  /** Those that it pays come first. */
  private paymentsOf(member: Account, currencies: readonly Currency[]): Payment[] {
    const payments = currencies.flatMap((currency) => {
      const own = [...this.owed[currency]].filter(([account]) => account.member === member);
      if (own.length === 0) return [];
      const amount = total(own.flatMap(([, dues]) => Object.values(dues)));
      const calls = own.flatMap(([{ margin, contribution }, dues]): Payment["calls"] => [
        [margin, dues.margin],
        [contribution, dues.fund],
      ]);
      const debt = this.book.risk.inPln(amount - total(calls.map(([, change]) => change)), currency);
      return { currency, amount, debt, calls };
    });
    return payments.sort((a, b) => Number(b.amount > 0n) - Number(a.amount > 0n));
  }

  /** One after another, so that what is due to a member is set off against a payment that it has failed. */
  private settle(member: Account, [payment, ...rest]: readonly Payment[], unmade: readonly Payment[]): void {
    if (payment === undefined) {
      if (unmade.length > 0) declareDefault(this.book, member, total(unmade.map(({ debt }) => debt)));
      return;
    }
    const onEnd = (isDone: boolean): void => {
      for (const [call, change] of payment.calls) {
        if (isDone) call.paid += change;
        else call.asked -= change;
      }
      this.settle(member, rest, isDone ? unmade : [...unmade, payment]);
    };
    if (unmade.length > 0 && payment.amount <= 0n) onEnd(false);
    else this.move(member, payment.currency, payment.amount, onEnd);
  }

  /** The collateral that stands behind unpaid statements, or is about to be returned. */
  private reservedBy(member: Account): Money {
    const debts = this.paymentsOf(member, CURRENCIES).map(({ debt }) => larger(0n, debt));
    return total([...debts, ...member.accounts.map(({ margin }) => margin.paid - heldIn(margin))]);
  }

  /** The member pays a positive amount. */
  private move({ code }: Account, asset: Currency, amount: Money, onEnd: (isDone: boolean) => void): void {
    const [from, to] = amount > 0n ? [code, SWAPS] : [SWAPS, code];
    if (amount === 0n) onEnd(true);
    else this.book.transfers.order({ purpose: "swaps", from, to, asset, amount: magnitude(amount) }, onEnd);
  }
}
