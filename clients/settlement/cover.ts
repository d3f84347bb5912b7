import type { Money } from "../../venue/reference/decimal.ts";
import type { Account, Ledger } from "./ledger.ts";

/** Movements that happen together or not at all. */
export interface Transfer {
  readonly movements: ReadonlyMap<Account, Money>;
}

export interface Cover<T> {
  /** The net effect of the transfers that settle. */
  readonly changes: ReadonlyMap<Account, Money>;
  /** Those taken out, each with the accounts that it would overdraw. */
  readonly takenOut: ReadonlyMap<T, readonly Account[]>;
}

/**
 * Checks cover on a batch as a whole, so that a chain or a circle of deliveries settles. While an account is overdrawn,
 * the latest transfer that draws on it is taken out. Then those that fit after all go back in, earliest first.
 */
export function findCover<T extends Transfer>(transfers: readonly T[], ledger: Ledger): Cover<T> {
  const changes = new Map<Account, Money>();
  const drawers = new Map<Account, T[]>();
  const out = new Set<T>();
  const balanceOf = (account: Account): Money => ledger.balanceOf(account) + (changes.get(account) ?? 0n);
  const post = ({ movements }: T, sign: 1n | -1n): void => {
    for (const [account, amount] of movements) changes.set(account, (changes.get(account) ?? 0n) + sign * amount);
  };
  const overdrawnBy = ({ movements }: T): Account[] =>
    [...movements].filter(([account, amount]) => balanceOf(account) + amount < 0n).map(([account]) => account);

  for (const transfer of transfers) {
    post(transfer, 1n);
    for (const [account, amount] of transfer.movements) {
      if (amount < 0n && drawers.get(account)?.push(transfer) === undefined) drawers.set(account, [transfer]);
    }
  }

  const suspects = [...drawers.keys()];
  for (const account of suspects) {
    while (balanceOf(account) < 0n) {
      const latest = drawers.get(account)?.pop();
      if (latest === undefined) throw new Error(`${account} was overdrawn before the batch`);
      if (out.has(latest)) continue;
      out.add(latest);
      post(latest, -1n);
      suspects.push(...latest.movements.keys());
    }
  }

  for (let before = Infinity; out.size < before;) {
    before = out.size;
    for (const transfer of transfers) {
      if (out.has(transfer) && overdrawnBy(transfer).length === 0 && out.delete(transfer)) post(transfer, 1n);
    }
  }
  return { changes, takenOut: new Map([...out].map((transfer) => [transfer, overdrawnBy(transfer)])) };
}
