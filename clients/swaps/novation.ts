import { z } from "zod";
import type { Decoded } from "../../venue/protocol/commands.ts";
import { type SwapTerms, swapTerms } from "../../venue/protocol/services/swap-commands.ts";
import { formatMoney, type Money } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import { quote, suggest } from "../../venue/reference/input-error.ts";
import { RATE_INDEXES } from "../../venue/reference/swap-settings.ts";
import type { Day } from "../../venue/reference/time.ts";
import type { Refusal } from "../sdk/service.ts";
import type { Account } from "./accounts.ts";
import type { SwapBook } from "./book.ts";
import { contractOf, mirrorOf, normalised } from "./contract.ts";
import type { Currency, SwapConventions } from "./conventions.ts";
import { checkEligible, type Fault } from "./eligibility.ts";
import { reportSwap } from "./reports.ts";
import { describeTerms, Swap } from "./swap.ts";

const MAX_OPEN_SWAPS = 20_000;

/** Matches the two sides of a swap, and clears it if it is eligible and within the limits. */
export class Novation {
  private readonly book: SwapBook;
  /** The swaps that one side has sent, by what the other side must send. */
  private readonly unconfirmed = new Map<string, Swap[]>();
  private count = 0;

  constructor(book: SwapBook) {
    this.book = book;
  }

  submit(sender: Account, command: Decoded<"swap.submit">): Refusal | undefined {
    const { book } = this;
    const { ref, counterparty, ownReporting = false } = command;
    const terms = normalised(command);
    const other = book.accounts.get(counterparty);
    const { conventions } = book.markets[RATE_INDEXES[terms.index].currency];
    const fault =
      this.checkMarket() ??
      this.checkParties(sender, counterparty) ??
      checkEligible(terms, conventions, this.novationDay(conventions));
    if (fault !== undefined || other === undefined) {
      const { reason, field, message } = known(fault);
      book.context.publish({
        type: "swap.status",
        ...sender.names,
        ref,
        ...describeTerms(terms, counterparty),
        status: "rejected",
        reason,
        message,
      });
      return { field, message };
    }
    const waiting = this.unconfirmed.get(keyOf(sender, other, terms))?.find(({ status }) => status === "submitted");
    if (waiting === undefined && book.swaps.size >= MAX_OPEN_SWAPS)
      return { message: `At most ${MAX_OPEN_SWAPS} swaps may be open at once` };
    book.markets[conventions.currency].noteQuotes();
    const swap = waiting ?? this.open(sender, other, terms, conventions);
    Object.assign(swap.holderFor(terms.side), { ref, reportsItself: ownReporting });
    book.setStatus(swap, waiting === undefined ? "submitted" : "confirmed");
    if (waiting === undefined) return undefined;
    if (this.isOpenFor(conventions)) this.novate(swap);
    else book.setStatus(swap, "queued");
    return undefined;
  }

  terminate(sender: Account, number: number): Refusal | undefined {
    const swap = this.book.swaps.get(number);
    const own = swap?.holders.filter(({ account }) => account === sender) ?? [];
    if (swap === undefined || own.length === 0) return { field: "swap", message: `You have no open swap ${number}` };
    for (const holder of own) holder.wantsToEnd = true;
    if (swap.status === "cleared") this.book.setStatus(swap, "cleared");
    else this.reject(swap, { reason: "withdrawn", message: `${sender.code} has withdrawn it` });
    return undefined;
  }

  /** Call as the session opens. */
  clearQueue(): void {
    for (const swap of this.book.swaps.values())
      if (swap.status === "queued" && this.isOpenFor(this.book.markets[swap.currency].conventions)) this.novate(swap);
  }

  /** Call as a currency's session closes. */
  dropUnconfirmed(currency: Currency): void {
    for (const [key, swaps] of this.unconfirmed) {
      if (swaps[0]?.currency !== currency) continue;
      this.unconfirmed.delete(key);
      for (const swap of swaps)
        if (swap.status === "submitted")
          this.reject(swap, {
            reason: "unconfirmed",
            message: "The other side did not send the same terms by the close",
          });
    }
  }

  private open(sender: Account, other: Account, terms: SwapTerms, conventions: SwapConventions): Swap {
    const [payersTerms, accounts] =
      terms.side === "pay"
        ? [terms, [sender, other] as const]
        : [normalised(mirrorOf(terms)), [other, sender] as const];
    const swap = new Swap(
      ++this.count,
      payersTerms,
      contractOf(payersTerms, conventions),
      accounts,
      this.book.context.clock.text,
    );
    const key = keyOf(other, sender, normalised(mirrorOf(terms)));
    if (this.unconfirmed.get(key)?.push(swap) === undefined) this.unconfirmed.set(key, [swap]);
    this.book.swaps.set(swap.number, swap);
    return swap;
  }

  private novate(swap: Swap): void {
    const { book } = this;
    const { clock } = book.context;
    const { conventions, fault: noCurve } = book.markets[swap.currency];
    const [payer, receiver] = swap.holders;
    const fault =
      this.checkParties(payer.account, receiver.account.code) ?? checkEligible(swap.terms, conventions, clock.today);
    if (fault !== undefined) return this.reject(swap, fault);
    if (noCurve !== undefined) return this.reject(swap, { reason: "no-curve", message: noCurve });
    // A holiday may have been added while it waited.
    swap.contract = contractOf(swap.terms, conventions);
    const excesses = new Map(swap.holders.map((holder) => [holder, this.excessOf(holder.account, swap)]));
    if ([...excesses.values()].some((excess) => excess?.isBinding)) {
      return book.setStatus(swap, "rejected", (holder) => {
        const excess = excesses.get(holder);
        return {
          reason: "over-limit",
          message: excess?.isBinding ? excess.message : "It would put the other side over a limit",
        };
      });
    }
    for (const holder of swap.holders) holder.since = clock.text;
    book.setStatus(swap, "cleared", (holder) => ({ message: excesses.get(holder)?.message }));
    for (const holder of swap.holders) reportSwap(book, swap, holder, "N");
  }

  /** Appendix 7. That a swap which lowers the margin always passes is our decision. */
  private excessOf(account: Account, swap: Swap): { isBinding: boolean; message: string } | undefined {
    const { member, limit } = account;
    if (member.deposit === undefined && limit === undefined) return undefined;
    const [before, after] = [this.book.standingOf(member), this.book.standingOf(member, swap)];
    if (after.required > after.limit && after.required - after.limit > before.required - before.limit)
      return {
        isBinding: true,
        message: `The margin of ${member.code} would be ${formatMoney(after.required - after.limit)} over its collateral`,
      };
    const [was, required] = [before, after].map(({ margins }) => known(margins.get(account)).required) as [
      Money,
      Money,
    ];
    if (limit === undefined || required <= limit.amount || required <= was) return undefined;
    return {
      isBinding: limit.isBinding,
      message: `The margin of ${account.code}, ${formatMoney(required)}, is over its limit of ${formatMoney(limit.amount)}`,
    };
  }

  private checkMarket(): Fault | undefined {
    if (this.book.context.settings.conventions.currency === "PLN") return undefined;
    return {
      reason: "not-eligible",
      field: "index",
      message: "Swaps are margined in PLN, which this market does not have",
    };
  }

  private checkParties(own: Account, counterparty: string): Fault | undefined {
    const other = this.book.accounts.get(counterparty);
    const fault = (message: string): Fault => ({ reason: "not-eligible", field: "counterparty", message });
    if (other === undefined)
      return fault(
        `${quote(counterparty)} is not a participant; ${suggest(counterparty, [...this.book.accounts.keys()])}`,
      );
    if (other === own) return fault("A swap needs two parties");
    const defaulter = [own, other].find(({ hasDefaulted, member }) => hasDefaulted || member.hasDefaulted);
    return defaulter && fault(`${defaulter.code} cannot clear swaps after a default`);
  }

  private reject(swap: Swap, { reason, message }: Fault): void {
    this.book.setStatus(swap, "rejected", () => ({ reason, message }));
  }

  private isOpenFor(conventions: SwapConventions): boolean {
    const { clock, settings } = this.book.context;
    return this.novationDay(conventions) === clock.today && clock.now >= clock.todayAt(settings.swaps.open);
  }

  private novationDay({ calendar }: SwapConventions): Day {
    const { clock, settings } = this.book.context;
    return calendar.following(clock.today + Number(clock.now >= clock.todayAt(settings.swaps.close)));
  }
}

function keyOf(sender: Account, counterparty: Account, terms: SwapTerms): string {
  return JSON.stringify([sender.code, counterparty.code, z.encode(swapTerms, terms)]);
}
