import type { MarketContext } from "../../../clients/bots/market-context.ts";
import type { VenueEvent } from "../../../venue/protocol/events.ts";
import { dayOfDate, moneyOf } from "../../../venue/protocol/wire.ts";
import { paymentFor, recordDateFor } from "../../../venue/reference/coupons.ts";
import { formatMoney, type Money, total } from "../../../venue/reference/decimal.ts";
import type { Participant } from "../../../venue/reference/participant.ts";
import { currenciesOf } from "../../../venue/reference/settings.ts";
import { type Day, formatDay, localDay } from "../../../venue/reference/time.ts";
import type { Profit } from "./profit.ts";

/** In one currency: the depository's view of the run, against the profit. No ledger has fees or funding, and the cash is before tax. */
export type Reconciliation = Readonly<
  Record<"currency" | "cash" | "securities" | "fees" | "funding" | "profit" | "unexplained", string>
>;

/** Follows the bot's balances at the depository, until all that it did has settled. */
export class LedgerCheck {
  private readonly context: MarketContext;
  private readonly bot: Participant;
  private readonly changes = new Map<string, Money>();
  /** What its open instructions bring in, before tax and after. */
  private readonly open = new Map<string, { sign: bigint; gross: Money; net: Money; currency: string }>();
  private readonly incomes: { readonly recordDate: string; readonly currency: string; readonly amount: Money }[] = [];
  private readonly firstSettles: string;
  private lastDue: Day = 0;

  constructor(context: MarketContext, bot: Participant) {
    this.context = context;
    this.bot = bot;
    this.firstSettles = this.settles;
  }

  /** Give it the bot's own events. */
  hear(event: VenueEvent): void {
    if (event.type === "trade") this.lastDue = Math.max(this.lastDue, dayOfDate(event.end ?? event.settles));
    else if (event.type === "instruction") {
      const amount = moneyOf(event.amount);
      this.open.set(event.instruction, {
        sign: event.deliverer === this.bot.code ? 1n : -1n,
        gross: amount,
        net: amount,
        currency: event.currency,
      });
    } else if (event.type === "earmarked")
      Object.assign(this.open.get(event.instruction) ?? {}, { net: moneyOf(event.amount) });
    else if (event.type === "settled" || event.type === "settlement.reversed") {
      const terms = this.open.get(event.instruction);
      if (terms !== undefined) this.change(terms.currency, terms.sign * (terms.gross - terms.net));
      this.open.delete(event.instruction);
    } else if (event.type === "tax" && event.bearer === "holder")
      this.change(event.currency, moneyOf(event.amount) - moneyOf(event.unpaid ?? "0"));
    else if (event.type === "instruction.status") {
      if (["withdrawn", "deleted", "removed"].includes(event.status)) this.open.delete(event.instruction);
    } else if (event.type === "income") this.incomes.push({ ...event, amount: moneyOf(event.amount) });
    else if (event.type === "balance" && !this.isRetirement(event.asset, event.balance))
      this.change(event.asset, moneyOf(event.change));
  }

  isSettled({ holdings }: Profit): boolean {
    const due = Math.max(this.lastDue, ...[...holdings.values()].map(({ paidOn }) => paidOn));
    return (
      this.open.size === 0 &&
      localDay(this.context.now, this.context.agenda.zone) > this.context.calendars.settlement.following(due)
    );
  }

  /** What the bot's opening stock earned is not the bot's, and nor is a coupon from outside the days that it traded for. */
  reconcile({ holdings, general }: Profit): Reconciliation[] {
    return currenciesOf(this.context.settings).flatMap((currency) => {
      const own = [...holdings.values()].filter(({ security }) => security.instrument.currency === currency);
      const parts = [
        ...own.map((holding) => holding.parts),
        ...(currency === this.context.settings.conventions.currency ? [general] : []),
      ];
      const outside = this.incomes.filter(
        (one) => one.currency === currency && (one.recordDate < this.firstSettles || one.recordDate >= this.settles),
      );
      const onStock = own.map(({ security: { code, instrument }, payments }) => {
        const stock = Number((this.bot.holdings?.[code] ?? 0n) / 100n);
        return total(payments.map((due) => paymentFor(stock, instrument, due, this.context.settings)));
      });
      const cash = (this.changes.get(currency) ?? 0n) - total(outside.map(({ amount }) => amount)) - total(onStock);
      const securities = total(
        own.map((one) => one.valueOf(Number((this.changes.get(one.security.code) ?? 0n) / 100n))),
      );
      const fees = total(parts.map((one) => one.fees));
      const profit = total(parts.flatMap((one) => Object.values(one)));
      const funding = total(parts.map((one) => one.funding));
      const amounts = {
        cash,
        securities,
        fees,
        funding,
        profit,
        unexplained: profit - cash - securities - fees - funding,
      };
      if (
        currency !== this.context.settings.conventions.currency &&
        Object.values(amounts).every((amount) => amount === 0n)
      )
        return [];
      const written = Object.entries(amounts).map(([key, amount]) => [key, formatMoney(amount)]);
      return { currency, ...Object.fromEntries(written) } as Reconciliation;
    });
  }

  /** The settlement date of a trade made on the day that the market last rolled to. */
  private get settles(): string {
    return formatDay(this.context.securities[0]?.valuation.settles ?? 0);
  }

  private change(asset: string, by: Money): void {
    this.changes.set(asset, (this.changes.get(asset) ?? 0n) + by);
  }

  private isRetirement(asset: string, balance: string): boolean {
    const instrument = this.context.security(asset)?.instrument;
    if (instrument === undefined || moneyOf(balance) > 0n) return false;
    return (
      localDay(this.context.now + 1, this.context.agenda.zone) >
      recordDateFor(instrument, instrument.maturity, this.context)
    );
  }
}
