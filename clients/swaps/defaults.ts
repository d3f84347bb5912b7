import type { EventOf } from "../../venue/protocol/events.ts";
import { divideHalfUp, formatMoney, larger, type Money, smaller, total } from "../../venue/reference/decimal.ts";
import { AMPLE } from "../../venue/reference/participant.ts";
import { type Account, type Call, heldIn } from "./accounts.ts";
import type { SwapBook } from "./book.ts";
import { reportSwap } from "./reports.ts";
import type { Holder, Swap } from "./swap.ts";

// KDPW_CCP's documents name auctions, porting and a fund, but do not define them. These steps are ours.

/** Passes a member's swaps on, and covers what it has left unpaid. It may be called again for a further payment. */
export function declareDefault(book: SwapBook, defaulter: Account, unpaid: Money): void {
  const isNews = !defaulter.hasDefaulted;
  defaulter.hasDefaulted = true;
  const sides = book.sidesOf(defaulter).filter(([{ status }]) => status === "cleared");
  if (unpaid === 0n && (!isNews || sides.length === 0)) return;
  const taker = sides.length > 0 ? strongestOf(book) : undefined;
  const { required, initialMargin } = book.risk.marginOf(sides.map(([swap, holder]) => swap.positionOf(holder)));
  // The rest of the requirement is the cost of closing, and the loss on swaps that no close has valued.
  const price = taker === undefined ? 0n : larger(0n, required - initialMargin);
  for (const [swap, holder] of sides) {
    // One member cannot hold both sides, so such a swap ends at the next close.
    if (
      taker === undefined ||
      swap.otherThan(holder).account === taker ||
      swap.otherThan(holder).account.member === defaulter
    )
      for (const side of swap.holders) side.wantsToEnd = true;
    if (taker !== undefined) transfer(book, swap, holder, taker);
  }
  if (taker !== undefined) taker.takeoverPrice += price;
  const cover = coverLoss(book, defaulter, unpaid + price);
  for (const { code } of book.members)
    book.context.publish({
      type: "swap.default",
      participant: code,
      defaulter: defaulter.code,
      taker: taker?.code,
      ...cover,
    });
}

/** The taker pays only the changes in value from the last close on. */
function transfer(book: SwapBook, swap: Swap, holder: Holder, taker: Account): void {
  book.context.publish({ ...swap.statusFor(holder), status: "transferred" });
  reportSwap(book, swap, holder, "C");
  Object.assign(holder, {
    account: taker,
    ref: undefined,
    reportsItself: false,
    since: book.context.clock.text,
    takeovers: holder.takeovers + 1,
  });
  holder.wantsToEnd &&= swap.otherThan(holder).wantsToEnd;
  book.context.publish(swap.statusFor(holder));
  reportSwap(book, swap, holder, "N");
}

/** The member with the most collateral to spare. */
function strongestOf(book: SwapBook): Account | undefined {
  const mayTake = (code: string): boolean =>
    book.context.participants.some((one) => one.code === code && one.role !== "public-investor");
  const spare = book.members
    .filter(({ code, hasDefaulted }) => !hasDefaulted && mayTake(code))
    .map((member) => {
      const { limit, required } = book.standingOf(member);
      return [member, limit - required] as const;
    });
  return spare.sort(([, a], [, b]) => Number(b - a))[0]?.[0];
}

type Cover = Pick<
  EventOf<"swap.default">,
  "loss" | "fromCollateral" | "fromOwnContribution" | "fromFund" | "uncovered"
>;

/** Its collateral, its contribution, and then the others' in proportion. What is owed to a defaulter goes to its deposit. */
function coverLoss({ members }: SwapBook, defaulter: Account, loss: Money): Cover {
  let left = larger(0n, loss);
  const take = (most: Money): Money => {
    const taken = smaller(left, most);
    left -= taken;
    return taken;
  };
  const takeFrom = (call: Call, most = heldIn(call)): Money => {
    const taken = take(most);
    [call.paid, call.asked] = [call.paid - taken, call.asked - taken];
    return taken;
  };
  if (loss < 0n && defaulter.deposit !== undefined) defaulter.deposit -= loss;
  const fromCollateral = total(
    defaulter.accounts.map((account) => {
      // A client's deposit is not the member's to lose, but the margin that was called for it is.
      const fromDeposit = account === defaulter ? take(account.deposit ?? AMPLE) : 0n;
      if (account.deposit !== undefined) account.deposit -= fromDeposit;
      return fromDeposit + takeFrom(account.margin);
    }),
  );
  const fromOwnContribution = takeFrom(defaulter.contribution);
  const others = members.filter(({ hasDefaulted, contribution }) => !hasDefaulted && heldIn(contribution) > 0n);
  let pool = total(others.map(({ contribution }) => heldIn(contribution)));
  const fromFund = total(
    others.map(({ contribution }) => {
      const share = divideHalfUp(smaller(left, pool) * heldIn(contribution), pool);
      pool -= heldIn(contribution);
      return takeFrom(contribution, share);
    }),
  );
  const amounts = { loss: larger(0n, loss), fromCollateral, fromOwnContribution, fromFund, uncovered: left };
  return Object.fromEntries(Object.entries(amounts).map(([key, amount]) => [key, formatMoney(amount)])) as Cover;
}
