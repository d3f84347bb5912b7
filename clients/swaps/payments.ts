import type { Decoded } from "../../venue/protocol/commands.ts";
import { SWAPS } from "../../venue/protocol/services/swaps.ts";
import { formatMoney, larger, magnitude, type Money, smaller, total } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import { quote } from "../../venue/reference/input-error.ts";
import type { Currency } from "../../venue/reference/settings.ts";
import type { Refusal } from "../sdk/service.ts";
import type { Account } from "./accounts.ts";
import type { SwapBook } from "./book.ts";
import type { Dues } from "./close.ts";
import { declareDefault } from "./defaults.ts";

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

  /** A member makes one payment in a currency, for itself and its clients. */
  pay(currency: Currency): void {
    const owed = [...this.owed[currency]];
    this.owed[currency] = new Map();
    for (const member of new Set(owed.map(([account]) => account.member))) {
      const own = owed.filter(([account]) => account.member === member);
      const amount = total(own.flatMap(([, dues]) => Object.values(dues)));
      this.move(member, currency, amount, (isDone) => {
        for (const [{ margin, contribution }, dues] of own) {
          for (const [call, change] of [
            [margin, dues.margin],
            [contribution, dues.fund],
          ] as const) {
            if (isDone) call.paid = larger(0n, call.paid + change);
            else call.asked -= change;
          }
        }
        const calls = total(own.map(([, { margin, fund }]) => margin + fund));
        if (!isDone) declareDefault(this.book, member, this.book.risk.inPln(amount - calls, currency));
      });
    }
  }

  moveDeposit(member: Account, { amount, client = member.code, ref }: Decoded<"swap.collateral">): Refusal | undefined {
    const { book } = this;
    const account = member.accounts.find(({ code }) => code === client);
    if (account === undefined) return { field: "client", message: `${quote(client)} does not clear through you` };
    const { deposit } = account;
    if (deposit === undefined)
      return { message: `The deposit of ${client} is ample. Give it a swapCollateral in the market file` };
    if (deposit + amount < 0n)
      return { field: "amount", message: `The deposit of ${client} is only ${formatMoney(deposit)}` };
    // A withdrawal counts at once and a payment only once it is made, so that neither can be spent twice.
    account.deposit = deposit + smaller(0n, amount);
    const { required, limit } = book.standingOf(member);
    if (amount < 0n && required > limit) {
      account.deposit = deposit;
      return {
        field: "amount",
        message: `The margin would then be ${formatMoney(required - limit)} over the collateral`,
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

  /** The member pays a positive amount. */
  private move({ code }: Account, asset: Currency, amount: Money, onEnd: (isDone: boolean) => void): void {
    const [from, to] = amount > 0n ? [code, SWAPS] : [SWAPS, code];
    if (amount === 0n) onEnd(true);
    else this.book.transfers.order({ purpose: "swaps", from, to, asset, amount: magnitude(amount) }, onEnd);
  }
}
