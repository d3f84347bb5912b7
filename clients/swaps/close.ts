import { divideHalfUp, formatMoney, larger, type Money, percentOf, total } from "../../venue/reference/decimal.ts";
import { OPERATOR } from "../../venue/reference/participant.ts";
import { formatDay } from "../../venue/reference/time.ts";
import type { Account, Call } from "./accounts.ts";
import type { SwapBook } from "./book.ts";
import { type Currency, formatRate, moneyFrom, RATE_SCALE } from "./conventions.ts";
import { couponsSince, feesSince, presentValue } from "./pricing.ts";
import { reportSwap } from "./reports.ts";
import type { Swap } from "./swap.ts";

// "Mechanizm rozliczeń instrumentów pochodnych stopy procentowej (OTC)", §3.

const PARTS = ["variationMargin", "interest", "coupons", "fees", "adjustments", "margin", "fund"] as const;

/** What an account pays, as its statement gives it. */
export type Dues = Record<(typeof PARTS)[number], Money>;

/** Values a currency's swaps, and in PLN sets the margin. Returns each account's dues. */
export function closeDay(book: SwapBook, currency: Currency): Map<Account, Dues> {
  const { context, markets } = book;
  const dues = new Map<Account, Dues>();
  const duesOf = (account: Account): Dues => {
    const own = dues.get(account) ?? (Object.fromEntries(PARTS.map((part) => [part, 0n])) as Dues);
    dues.set(account, own);
    return own;
  };
  for (const swap of book.cleared) if (swap.currency === currency) mark(book, swap, duesOf);
  if (currency === "PLN") for (const member of book.members) callMargin(book, member, duesOf);
  if (dues.size === 0) return dues;
  const { closingRates: rates, conventions } = markets[currency];
  const about = {
    currency,
    payOn: formatDay(conventions.calendar.add(rates.today, 1)),
    overnightRate: formatRate(rates.fixing(conventions.overnight, rates.today)),
  };
  for (const [account, own] of dues) {
    const parts = Object.fromEntries(PARTS.map((part) => [part, formatMoney(own[part])])) as Record<keyof Dues, string>;
    context.publish({
      type: "swap.statement",
      ...account.names,
      ...parts,
      due: formatMoney(total(Object.values(own))),
      ...about,
    });
  }
  markets[currency].publishCurves(OPERATOR);
  return dues;
}

/** Each amount is worked out once and turned for the other side, so that the members' amounts sum to zero. */
function mark(book: SwapBook, swap: Swap, duesOf: (account: Account) => Dues): void {
  const { contract, currency, holders } = swap;
  const rates = book.markets[currency].closingRates;
  const { today, conventions } = rates;
  const before = swap.marked ?? { value: 0n, day: today - 1 };
  const hasMatured = contract.lastDay <= today;
  const isTerminated = !hasMatured && holders.every(({ wantsToEnd }) => wantsToEnd);
  const worth = moneyFrom(presentValue(contract, rates));
  const [value, termination] = isTerminated ? [0n, worth] : [worth, 0n];
  const coupons = couponsSince(contract, before.day, rates);
  const fees = feesSince(contract, before.day, today);
  const nights = conventions.calendar.add(today, 1) - today;
  const interest = divideHalfUp(
    before.value * BigInt(rates.fixing(conventions.overnight, today) * nights),
    BigInt(RATE_SCALE * conventions.floating.yearDays),
  );
  swap.marked = { value, day: today };
  for (const holder of holders) {
    const [own, sign] = [duesOf(holder.account), BigInt(holder.sign)];
    own.variationMargin -= sign * (value - before.value);
    own.interest += sign * interest;
    own.coupons -= sign * coupons;
    own.fees -= sign * fees;
    own.adjustments -= sign * termination;
    const written = (amount: Money): string => formatMoney(sign * amount);
    const amounts = {
      value: written(value),
      coupons: written(coupons),
      fees: written(fees),
      termination: written(termination),
    };
    book.context.publish({ type: "swap.valuation", swap: swap.number, ...holder.account.names, currency, ...amounts });
    reportSwap(book, swap, holder, isTerminated ? "C" : "V");
  }
  if (hasMatured || isTerminated) book.setStatus(swap, hasMatured ? "matured" : "terminated");
}

/** What a deposit does not cover is called, and comes back when it is no longer required. */
function callMargin(book: SwapBook, member: Account, duesOf: (account: Account) => Dues): void {
  const standing = book.standingOf(member);
  const ask = (account: Account, part: "margin" | "fund", call: Call, amount: Money): void => {
    if (amount !== call.asked) duesOf(account)[part] += amount - call.asked;
    call.asked = amount;
  };
  // A defaulter is asked for no more, and gets back what is left once it has no swaps.
  const isFrozen = member.hasDefaulted && standing.required > 0n;
  for (const [account, { required }] of standing.margins)
    if (account.deposit !== undefined && !isFrozen)
      ask(account, "margin", account.margin, larger(0n, required - account.deposit));
  const contribution = percentOf(standing.required, book.context.settings.swaps.fund);
  if (member.deposit === undefined) member.contribution.asked = member.contribution.paid = contribution;
  else if (!isFrozen) ask(member, "fund", member.contribution, contribution);
  if (member.takeoverPrice > 0n) duesOf(member).adjustments -= member.takeoverPrice;
  member.takeoverPrice = 0n;
  if (standing.required > 0n || member.accounts.some(({ margin }) => margin.paid > 0n))
    book.stateMargin(member, "end-of-day", standing);
}
