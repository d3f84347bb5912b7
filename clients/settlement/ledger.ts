import { produce } from "immer";
import type { Money } from "../../venue/reference/decimal.ts";
import { AMPLE, CLEARING_HOUSE, type Participant } from "../../venue/reference/participant.ts";

/** One participant's holding of one security or currency. Codes have no spaces, so the key is unambiguous. */
export type Account = `${string} ${string}`;

export function accountOf(participant: string, asset: string): Account {
  return `${participant} ${asset}`;
}

export function partsOfAccount(account: Account): { participant: string; asset: string } {
  const [participant = "", asset = ""] = account.split(" ");
  return { participant, asset };
}

/** Cash and nominal alike, in hundredths. A ledger never changes: a batch makes the next one, whole or not at all. */
export class Ledger {
  private readonly balances: Readonly<Record<Account, Money>>;

  private constructor(balances: Readonly<Record<Account, Money>>) {
    this.balances = balances;
  }

  static open(participants: readonly Participant[]): Ledger {
    const listed = participants.flatMap(({ code, holdings = {} }) =>
      Object.entries(holdings).map(([asset, amount]) => [accountOf(code, asset), amount] as const),
    );
    return new Ledger(Object.fromEntries(listed));
  }

  /** The clearing house only passes things on, so it starts with nothing. */
  balanceOf(account: Account): Money {
    return this.balances[account] ?? (partsOfAccount(account).participant === CLEARING_HOUSE ? 0n : AMPLE);
  }

  after(changes: Iterable<readonly [Account, Money]>): Ledger {
    return new Ledger(
      produce(this.balances, (draft) => {
        for (const [account, change] of changes) draft[account] = (draft[account] ?? this.balanceOf(account)) + change;
      }),
    );
  }
}
