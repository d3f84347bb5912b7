import { produce } from "immer";
import type { Money } from "../../venue/reference/decimal.ts";
import { AMPLE, CLEARING_HOUSE, openingDepositOf, type Participant } from "../../venue/reference/participant.ts";
import type { Currency } from "../../venue/reference/settings.ts";

/** One participant's free or pledged holding of one security or currency. Codes have no spaces. */
export type Account = `${string} ${string}`;

export function accountOf(participant: string, asset: string, isCollateral = false): Account {
  return `${participant} ${asset}${isCollateral ? " collateral" : ""}`;
}

export function partsOfAccount(account: Account): { participant: string; collateral: true | undefined; asset: string } {
  const [participant = "", asset = "", pledge] = account.split(" ");
  return { participant, collateral: pledge === undefined ? undefined : true, asset };
}

/** Cash and nominal alike, in hundredths. A ledger never changes: a batch makes the next one, whole or not at all. */
export class Ledger {
  private readonly balances: Readonly<Record<Account, Money>>;
  private readonly redeemed: readonly string[];

  private constructor(balances: Readonly<Record<Account, Money>>, redeemed: readonly string[]) {
    this.balances = balances;
    this.redeemed = redeemed;
  }

  static open(participants: readonly Participant[], currency: Currency = "PLN"): Ledger {
    const accounts = (code: string, assets: Record<string, Money>, isCollateral: boolean): [Account, Money][] =>
      Object.entries(assets).map(([asset, amount]) => [accountOf(code, asset, isCollateral), amount]);
    const listed = participants.flatMap((participant) => [
      ...accounts(participant.code, participant.holdings ?? {}, false),
      ...accounts(participant.code, openingDepositOf(participant, currency), true),
    ]);
    return new Ledger(Object.fromEntries(listed), []);
  }

  /** Those that the market file lists, or that have moved. */
  get accounts(): Account[] {
    return Object.keys(this.balances) as Account[];
  }

  /** Any other is ample, apart from the clearing house's: it only passes things on, so it starts with nothing. */
  balanceOf(account: Account): Money {
    const balance = this.balances[account];
    if (balance !== undefined) return balance;
    const { participant, collateral, asset } = partsOfAccount(account);
    return collateral || participant === CLEARING_HOUSE || this.redeemed.includes(asset) ? 0n : AMPLE;
  }

  after(changes: Iterable<readonly [Account, Money]>): Ledger {
    const balances = produce(this.balances, (draft) => {
      for (const [account, change] of changes) draft[account] = (draft[account] ?? this.balanceOf(account)) + change;
    });
    return new Ledger(balances, this.redeemed);
  }

  /** Nobody has an ample holding of it any more. */
  afterRedeeming(security: string): Ledger {
    return new Ledger(this.balances, [...this.redeemed, security]);
  }
}
