import type { EventOf, Untimed } from "../../../../venue/protocol/events.ts";
import type { Money } from "../../../../venue/reference/decimal.ts";
import { known } from "../../../../venue/reference/guards.ts";
import type { Day, Instant } from "../../../../venue/reference/time.ts";
import type { RunContext } from "../../invariant.ts";
import { moneyText } from "../../money/fraction.ts";
import type { Expected } from "../expected.ts";
import { Institution } from "../institution.ts";
import type { Instruction, Leg, Terms } from "../legs.ts";
import { type Account, Member } from "./members.ts";
import { Prices } from "./prices.ts";

/** One side of a trade. */
export interface Side {
  readonly participant: string;
  readonly account: Account;
}

export interface Obligation {
  terms: Instruction;
  /** Only in a novated trade. */
  readonly side: Side | undefined;
  isSettled: boolean;
}

/** A trade that the clearing house has accepted. */
export interface Cleared {
  /** With the dates for which it was priced. */
  agreed: Terms;
  /** With the dates as holidays have left them. */
  terms: Terms;
  readonly isNovated: boolean;
  readonly buyer: Side;
  readonly seller: Side;
  /** Who has each side of a repo as it was last reported, since when, and after how many takeovers. */
  readonly reported: Record<
    "buy" | "sell",
    { readonly side: Side; readonly since: Instant; readonly takeovers: number }
  >;
  modifiedOn?: string;
  /** The legs that have settled or are still to. */
  readonly legs: Map<Leg, { readonly deliverer: Side; readonly receiver: Side; readonly takeovers: number }>;
  readonly obligations: Map<string, Obligation>;
  /** The depository may have settled one of these before it heard that it was withdrawn. */
  readonly withdrawn: Map<string, Instruction>;
  isInstructed: boolean;
}

/** A guaranteed leg that is late. */
export interface Fail {
  readonly cleared: Cleared;
  /** The late side's. */
  obligation: Obligation;
  late: string;
  injured: string;
  stage: EventOf<"fail">["stage"];
  /** The stage began on this date, and lasts for so many business days, until this day of the fail. */
  period: { readonly from: Day; readonly length: number; readonly lastDay: number };
  until: string;
  deferralAsked?: true;
  endsAt?: Instant | undefined;
  isObjectedTo?: true;
  buyIn?: Expected | undefined;
}

export interface Payment extends Omit<Untimed<EventOf<"transfer">>, "type" | "transfer" | "amount"> {
  readonly amount: Money;
}

/** All that the clearing house keeps. */
export class House extends Institution {
  readonly members: readonly Member[];
  /** The account that each participant's new trades go to. */
  readonly inUse = new Map<string, Account>();
  readonly prices: Prices;
  readonly unaccepted = new Map<number, Terms>();
  readonly trades = new Map<number, Cleared>();
  readonly fails = new Map<number, Fail>();
  /** The days without settlement that the operator has added, with the day on which it did and the last trade before. */
  readonly holidays: { readonly date: Day; readonly addedOn: Day; readonly afterTrade: number }[] = [];
  /** Each member's uncovered risk at the end of each day, in the order of `members`. */
  readonly dailyRisks: Money[][] = [];
  /** The member and `ref` of each collateral instruction that was accepted today. */
  readonly refsToday = new Set<string>();
  /** What is to be paid on the next business day. */
  debts: { readonly since: Day; readonly payment: Payment }[] = [];
  fund: Money = 0n;
  #transfers = 0;
  readonly #unanswered = new Map<number, (isDone: boolean) => void>();

  constructor(context: RunContext) {
    super("the clearing house", context);
    this.prices = new Prices(this);
    this.members = this.participants.flatMap(({ code, lei, clearingMember }) =>
      clearingMember === undefined ? new Member(code, known(lei)) : [],
    );
    for (const participant of this.participants) {
      const { code, lei, clearingMember = code, sftrReporting: reporting = false } = participant;
      const member = known(this.members.find((one) => one.code === clearingMember));
      const ownership = clearingMember === code ? "own" : "client";
      const account = member.open({ name: code, client: code, kind: "clearing", ownership, lei, reporting });
      this.inUse.set(code, account);
      for (const [asset, amount] of Object.entries(this.openingDepositOf(participant)))
        member.changePledge({ collateralAccount: account.collateralAccount, purpose: "deposit", asset }, amount);
    }
  }

  sideFor(participant: string): Side {
    return { participant, account: known(this.inUse.get(participant)) };
  }

  /** The member that a participant is, or clears through. */
  memberOf(participant: string): Member {
    return this.sideFor(participant).account.member;
  }

  /** `then` is called when the depository has answered. */
  transfer(payment: Payment, then?: (isDone: boolean) => void): void {
    this.expect({ type: "transfer", transfer: ++this.#transfers, ...payment, amount: moneyText(payment.amount) });
    if (then !== undefined) this.#unanswered.set(this.#transfers, then);
  }

  endTransfer({ transfer, done }: EventOf<"transfer.ended">): void {
    this.#unanswered.get(transfer)?.(done);
    this.#unanswered.delete(transfer);
  }
}
