import { type Money, smaller } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import { AMPLE, type Participant } from "../../venue/reference/participant.ts";

/** Cash that a member pays in as it is called, and gets back when it is no longer required. */
export interface Call {
  /** What the last statement asked for. */
  asked: Money;
  paid: Money;
}

/** What has been paid in, and is not about to be returned. */
export function heldIn({ asked, paid }: Call): Money {
  return smaller(asked, paid);
}

/** A participant's account for swaps. A member's own account also stands for the member. */
export class Account {
  readonly code: string;
  /** The own account of its clearing member. */
  member: Account = this;
  /** A member's own account, and its clients'. */
  readonly accounts: Account[] = [];
  /** Undefined if it is ample, and then no margin or contribution is called. */
  deposit: Money | undefined;
  readonly margin: Call = { asked: 0n, paid: 0n };
  readonly contribution: Call = { asked: 0n, paid: 0n };
  limit: { readonly amount: Money; readonly isBinding: boolean } | undefined;
  /** What it gets with its next statement in PLN, for taking over a defaulter's swaps. */
  takeoverPrice = 0n;
  hasDefaulted = false;

  constructor({ code, swapCollateral }: Participant) {
    this.code = code;
    this.deposit = swapCollateral;
  }

  get collateral(): Money {
    return (this.deposit ?? AMPLE) + this.margin.paid;
  }

  /** As events name it. */
  get names(): { participant: string; member: string | undefined } {
    return { participant: this.code, member: this.member === this ? undefined : this.member.code };
  }
}

/** By the participants' codes. */
export function openAccounts(participants: readonly Participant[]): Map<string, Account> {
  const accounts = new Map(participants.map((participant) => [participant.code, new Account(participant)]));
  for (const { code, clearingMember = code } of participants) {
    const account = known(accounts.get(code));
    account.member = known(accounts.get(clearingMember));
    account.member.accounts.push(account);
  }
  return accounts;
}
