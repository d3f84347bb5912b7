import type { EventOf } from "../../../venue/protocol/events.ts";
import { moneyOf } from "../../../venue/protocol/wire.ts";
import { formatMoney, type Money } from "../../../venue/reference/decimal.ts";
import { CLEARING_HOUSE } from "../../../venue/reference/participant.ts";
import { currenciesOf } from "../../../venue/reference/settings.ts";
import type { Invariant } from "../invariant.ts";

/**
 * Each balance moves by just what was confirmed, paid or transferred, and never goes below zero. So every asset is
 * conserved but for the issuer's payments and tax, and the clearing house stays flat.
 */
export const ledgersBalance: Invariant = {
  name: "ledgers-balance",
  watch({ market }) {
    const instructions = new Map<string, EventOf<"instruction">>();
    const transfers = new Map<number, EventOf<"transfer">>();
    const balances = new Map<string, Money>();
    const unposted = new Map<string, Money>();
    const post = (account: string, change: Money): void => {
      const left = (unposted.get(account) ?? 0n) + change;
      if (left === 0n) unposted.delete(account);
      else unposted.set(account, left);
    };
    const move = (from: string, to: string, amount: Money): void => {
      post(from, -amount);
      post(to, amount);
    };
    return ({ events }) => {
      for (const event of events) {
        if (event.type === "instruction") instructions.set(event.instruction, event);
        else if (event.type === "transfer") transfers.set(event.transfer, event);
        else if (event.type === "income") post(accountOf(event.participant, event.currency), moneyOf(event.amount));
        else if (event.type === "earmarked") {
          const terms = instructions.get(event.instruction);
          if (terms !== undefined) instructions.set(event.instruction, { ...terms, amount: event.amount });
        } else if (event.type === "tax" && event.bearer === "holder")
          post(accountOf(event.participant, event.currency), moneyOf(event.unpaid ?? "0") - moneyOf(event.amount));
        else if (event.type === "settled" || event.type === "settlement.reversed") {
          const terms = instructions.get(event.instruction);
          if (terms === undefined) continue;
          const { deliverer, receiver, instrument, size, currency, amount } = terms;
          instructions.delete(event.instruction);
          move(accountOf(deliverer, instrument), accountOf(receiver, instrument), BigInt(size) * 100n);
          move(accountOf(receiver, currency), accountOf(deliverer, currency), moneyOf(amount));
        } else if (event.type === "transfer.ended") {
          const terms = transfers.get(event.transfer);
          transfers.delete(event.transfer);
          if (terms === undefined || !event.done) continue;
          move(
            accountOf(terms.from, terms.asset, terms.fromCollateral),
            accountOf(terms.to, terms.asset, terms.toCollateral),
            moneyOf(terms.amount),
          );
        } else if (event.type === "balance") {
          const account = accountOf(event.participant, event.asset, event.collateral);
          const [change, balance] = [moneyOf(event.change), moneyOf(event.balance)];
          if (balance < 0n || event.participant === CLEARING_HOUSE) return `${account} is ${event.balance}`;
          if (balance !== (balances.get(account) ?? balance - change) + change)
            return `${account} jumped to ${event.balance}`;
          balances.set(account, balance);
          const isRedemption =
            balance === 0n && !unposted.has(account) && !currenciesOf(market.settings).includes(event.asset);
          if (!isRedemption) post(account, -change);
        }
      }
      for (const [account, amount] of unposted)
        return `${account} is out by ${formatMoney(amount)} from what was confirmed`;
      return undefined;
    };
  },
};

function accountOf(participant: string, asset: string, isCollateral = false): string {
  return `${participant}'s ${isCollateral ? "pledged " : ""}${asset}`;
}
