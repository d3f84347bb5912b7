import type { Label } from "../../venue/protocol/command-parts.ts";
import type { EventOf, Untimed } from "../../venue/protocol/events.ts";
import type { SwapTerms } from "../../venue/protocol/services/swap-commands.ts";
import type { Money } from "../../venue/reference/decimal.ts";
import { CLEARING_HOUSE_LEI } from "../../venue/reference/identifiers.ts";
import { RATE_INDEXES } from "../../venue/reference/swap-settings.ts";
import { type Day, formatDay } from "../../venue/reference/time.ts";
import type { Account } from "./accounts.ts";
import type { Contract } from "./contract.ts";
import { type Currency, formatRate } from "./conventions.ts";
import type { Position } from "./risk.ts";

export type Status = EventOf<"swap.status">["status"];

/** One side of a swap. */
export interface Holder {
  account: Account;
  readonly sign: 1 | -1;
  ref: Label | undefined;
  reportsItself: boolean;
  wantsToEnd: boolean;
  /** When its present holder got it. Undefined until it is cleared. */
  since: string | undefined;
  takeovers: number;
}

/** A swap, from its first submission to its end. */
export class Swap {
  readonly number: number;
  /** As the side that pays the fixed rate would send them. */
  readonly terms: SwapTerms;
  readonly currency: Currency;
  /** The side that pays the fixed rate, and the other. */
  readonly holders: readonly [Holder, Holder];
  readonly submitted: string;
  contract: Contract;
  status: Status = "submitted";
  /** Its value to the first side at the last close, and that day. Undefined until it has been valued. */
  marked: { readonly value: Money; readonly day: Day } | undefined;

  constructor(
    number: number,
    terms: SwapTerms,
    contract: Contract,
    [payer, receiver]: readonly [Account, Account],
    submitted: string,
  ) {
    const fresh = { ref: undefined, reportsItself: false, wantsToEnd: false, since: undefined, takeovers: 0 };
    this.number = number;
    this.terms = terms;
    this.currency = RATE_INDEXES[terms.index].currency;
    this.contract = contract;
    this.holders = [
      { account: payer, sign: 1, ...fresh },
      { account: receiver, sign: -1, ...fresh },
    ];
    this.submitted = submitted;
  }

  holderFor(side: SwapTerms["side"]): Holder {
    return this.holders[side === "pay" ? 0 : 1];
  }

  otherThan(holder: Holder): Holder {
    return this.holders[holder.sign === 1 ? 1 : 0];
  }

  positionOf({ sign }: Holder): Position {
    return { contract: this.contract, currency: this.currency, sign, isNew: this.marked === undefined };
  }

  /** Novation makes two swaps of one, and a takeover makes another. */
  utiOf({ sign, takeovers }: Holder): string {
    return `${CLEARING_HOUSE_LEI}SWAP${this.number}${sign === 1 ? "P" : "R"}${takeovers || ""}`;
  }

  /** What events say of one side. */
  describe(holder: Holder): Omit<EventOf<"swaps">["swaps"][number], "account"> {
    const ending = this.holders.filter(({ wantsToEnd }) => wantsToEnd);
    return {
      swap: this.number,
      ...describeTerms(
        { ...this.terms, side: holder.sign === 1 ? "pay" : "receive" },
        this.otherThan(holder).account.code,
      ),
      status: this.status,
      uti: holder.since && this.utiOf(holder),
      terminatedBy: ending.length === 2 ? "both" : ending[0]?.account.code,
    };
  }

  statusFor(holder: Holder): Untimed<EventOf<"swap.status">> {
    return { type: "swap.status", ...holder.account.names, ref: holder.ref, ...this.describe(holder) };
  }
}

export function describeTerms(
  terms: SwapTerms,
  counterparty: string,
): Omit<EventOf<"swaps">["swaps"][number], "swap" | "account" | "status"> {
  const { product, index, otherIndex, side, notional, start, end } = terms;
  const [rate, spread] = [terms.rate, terms.spread].map((given) =>
    given === undefined ? undefined : formatRate(given),
  );
  return {
    counterparty,
    product,
    index,
    otherIndex,
    side,
    notional,
    rate,
    spread,
    start: formatDay(start),
    end: formatDay(end),
    currency: RATE_INDEXES[index].currency,
  };
}
