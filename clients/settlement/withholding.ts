import type { EventOf, Untimed } from "../../venue/protocol/events.ts";
import type { Instruction } from "../../venue/protocol/instructions.ts";
import { dayOfDate, MAX_LISTED, moneyOf } from "../../venue/protocol/wire.ts";
import { firstPaymentOwedOn, nextPaymentDate } from "../../venue/reference/coupons.ts";
import {
  divideHalfUp,
  formatMoney,
  larger,
  type Money,
  parsePrice,
  type Size,
  smaller,
} from "../../venue/reference/decimal.ts";
import { type Exact, NOTHING, scaled, sumOf } from "../../venue/reference/exact.ts";
import { known } from "../../venue/reference/guards.ts";
import { type Instrument, paysCoupons } from "../../venue/reference/instrument.ts";
import type { Participant } from "../../venue/reference/participant.ts";
import { type Day, formatDay } from "../../venue/reference/time.ts";
import { Valuation } from "../../venue/reference/valuation.ts";
import type { ServiceContext } from "../sdk/service.ts";
import type { Balances } from "./balances.ts";
import { accountOf } from "./ledger.ts";
import { type Queue, type Queued, sidesAmong } from "./queue.ts";
import { carriedIn, type Lot, sizeOf } from "./tax-lots.ts";
import { TaxPeriod } from "./tax-period.ts";

interface Taxes {
  readonly ownTax: Exact;
  readonly carriedTax: Exact;
  /** What comes off the amount, and so is carried by the buyer's lot. */
  readonly passed: Exact;
  readonly amount: Money;
  /** The day on which the interest passes to the buyer. A reversal has that of what it undoes. */
  readonly settled: Day;
}

/** A cash delivery of a bond that pays coupons. */
interface Sale {
  readonly seller: Queued;
  readonly buyer: Queued;
  earmark?: (Taxes & { readonly lots: Lot[]; readonly assumed: Exact }) | undefined;
  /** The figures that its sides last heard. */
  told?: string;
}

/** What is kept of a trade for as long as the venue can cancel it. */
interface TradeRecord {
  readonly day: Day;
  /** Its amount before that was rounded. */
  readonly cost?: Exact;
  settledWith?: Taxes;
}

/**
 * Tax on coupons, after the Philippine circular 02-2010: each holder is taxed for the days on which it had a bond. A repo
 * moves no lots, since none is open over a record date.
 */
export class Withholding {
  private readonly context: ServiceContext;
  private readonly balances: Balances;
  private readonly queue: Queue;
  private readonly periods = new Map<string, TaxPeriod>();
  /** By the seller's instruction, oldest first. */
  private readonly sales = new Map<Queued, Sale>();
  private readonly trades = new Map<number, TradeRecord>();
  /** The holders whose lots a batch has changed. */
  private moved: [TaxPeriod, holder: string][] = [];
  private owed: { readonly due: Day; readonly tax: Untimed<EventOf<"tax">> }[] = [];

  constructor(context: ServiceContext, balances: Balances, queue: Queue) {
    this.context = context;
    this.balances = balances;
    this.queue = queue;
    for (const instrument of context.instruments.all) this.admit(instrument);
    queue.onEnd((queued) => this.end(queued));
  }

  admit(instrument: Instrument, due = firstPaymentOwedOn(instrument, this.context.clock.today, this.context)): void {
    if (paysCoupons(instrument))
      this.periods.set(instrument.code, new TaxPeriod(this.context, this.balances, instrument, due));
  }

  /** Only the total is rounded, so the tax comes off a cost that the instruction does not give. */
  noteTrade({ trade, instrument, settles, price, size }: EventOf<"trade">): void {
    const valuation = new Valuation(known(this.context.instrument(instrument)), dayOfDate(settles), this.context);
    this.trades.set(trade, { day: this.context.clock.today, cost: valuation.cost(known(parsePrice(price)), size) });
  }

  /** An auction's allotment carries no tax. */
  noteIssue({ to, asset, amount }: EventOf<"transfer">): void {
    const period = this.periods.get(asset);
    period?.lotsOf(to).acquire(Number(moneyOf(amount) / 100n), this.context.clock.today);
    period?.coverShortfalls(to);
  }

  /** A novated trade is earmarked when the second of its instructions arrives. */
  take({ trade, reverses, instrument }: Instruction): void {
    const isAlike = ({ terms }: Queued): boolean => (terms.reverses === undefined) === (reverses === undefined);
    const sale = sidesAmong(this.queue.ofTrade(trade).filter(isAlike));
    if (sale === undefined || this.sales.has(sale.seller) || !this.periods.has(instrument)) return;
    this.sales.set(sale.seller, sale);
    this.earmark(sale);
  }

  beforeBatch(): void {
    for (const sale of this.sales.values()) this.earmark(sale);
  }

  /** A2.3: a sale that has failed frees its lots until the next batch. */
  afterBatch(): void {
    for (const sale of this.sales.values()) if (this.settlesOf(sale) <= this.context.clock.today) this.release(sale);
    for (const [period, holder] of this.moved) period.coverShortfalls(holder);
    this.moved = [];
  }

  /** Call at the end of each day, before a maturing bond leaves the ledger. */
  record(): void {
    const { clock, settings } = this.context;
    for (const period of [...this.periods.values()].filter(({ recordDate }) => recordDate <= clock.today)) {
      const { instrument, end } = period;
      const sales = [...this.sales.values()].filter(({ seller }) => seller.terms.instrument === instrument.code);
      for (const sale of sales) this.release(sale);
      for (const holder of this.context.participants) this.assess(period, holder);
      if (end === instrument.maturity) this.periods.delete(instrument.code);
      else this.admit(instrument, nextPaymentDate(instrument, end));
      for (const sale of sales) this.earmark(sale);
    }
    for (const [trade, { day }] of this.trades)
      if (day < clock.today - settings.cancellation.overrideDays && this.queue.ofTrade(trade).length === 0)
        this.trades.delete(trade);
  }

  /** Call after the coupons have been paid. */
  collect(): void {
    const { today } = this.context.clock;
    for (const { tax } of this.owed.filter(({ due }) => due <= today)) {
      const account = accountOf(tax.participant, tax.currency);
      const owed = tax.bearer === "holder" ? moneyOf(tax.amount) : 0n;
      const paid = smaller(owed, this.balances.ledger.balanceOf(account));
      this.context.publish({ ...tax, unpaid: paid < owed ? formatMoney(owed - paid) : undefined });
      this.balances.post(new Map([[account, -paid]]));
    }
    this.owed = this.owed.filter(({ due }) => due > today);
  }

  lotsOf(holder: string): EventOf<"holdings">["lots"] {
    const describe = (
      instrument: string,
      lots: readonly Lot[],
      earmarkedFor?: number,
    ): NonNullable<EventOf<"holdings">["lots"]> =>
      lots.map((lot) => {
        return {
          instrument,
          size: lot.size,
          since: formatDay(lot.since),
          carriedTax: rounded(carriedIn([lot])),
          earmarkedFor,
        };
      });
    return [
      ...[...this.sales.values()].flatMap(({ seller: { terms }, earmark }) =>
        terms.deliverer === holder ? describe(terms.instrument, earmark?.lots ?? [], terms.trade) : [],
      ),
      ...[...this.periods].flatMap(([instrument, period]) => describe(instrument, period.lotsOf(holder).free)),
    ].slice(0, MAX_LISTED);
  }

  /** One that settles after the next record date waits for the lots of the period after. */
  private earmark(sale: Sale): void {
    const { terms, grossAmount } = sale.seller;
    const [period, settles] = [this.periods.get(terms.instrument), this.settlesOf(sale)];
    if (period === undefined || sale.earmark !== undefined) return;
    if (settles > Math.max(period.recordDate, this.context.clock.today)) return;
    const { cost, settledWith } = this.trades.get(terms.trade) ?? {};
    if (terms.reverses !== undefined && settledWith !== undefined) {
      sale.earmark = { ...settledWith, lots: [], assumed: settledWith.passed };
      return this.tell(sale, sale.earmark, 0);
    }
    const isWithheld = this.context.settings.tax.bearer === "holder";
    const lots = period.lotsOf(terms.deliverer).earmark(terms.size);
    const uncovered = terms.size - sizeOf(lots);
    // A6.2.1.2: what the seller lacks is taken to have been held since the last coupon, at the top rate.
    const assumed = isWithheld ? period.taxOn(uncovered, period.start, settles) : NOTHING;
    const [ownTax, carriedTax] = [sumOf([period.ownTax(terms.deliverer, lots, settles), assumed]), carriedIn(lots)];
    const passed = isWithheld ? sumOf([ownTax, carriedTax]) : NOTHING;
    const gross = cost !== undefined && divideHalfUp(...cost) === grossAmount ? cost : ([grossAmount, 1n] as const);
    const amount = larger(0n, divideHalfUp(...sumOf([gross, scaled(passed, -1)])));
    sale.earmark = { lots, assumed, ownTax, carriedTax, passed, amount, settled: settles };
    this.tell(sale, sale.earmark, uncovered);
  }

  private tell(sale: Sale, taxes: Taxes, uncovered: Size): void {
    const figures = {
      ownTax: rounded(taxes.ownTax),
      carriedTax: rounded(taxes.carriedTax),
      amount: formatMoney(taxes.amount),
    };
    const told = [...Object.values(figures), uncovered].join();
    if (told === sale.told) return;
    sale.told = told;
    for (const [queued, side] of [
      [sale.seller, "deliverer"],
      [sale.buyer, "receiver"],
    ] as const) {
      const { trade, instruction, currency, [side]: participant } = queued.terms;
      queued.terms = { ...queued.terms, amount: figures.amount };
      const lacking = side === "deliverer" && uncovered > 0 ? uncovered : undefined;
      this.context.publish({
        type: "earmarked",
        participant,
        trade,
        instruction,
        ...figures,
        uncovered: lacking,
        currency,
      });
    }
  }

  private release(sale: Sale): void {
    const { instrument, deliverer } = sale.seller.terms;
    const period = this.periods.get(instrument);
    period?.lotsOf(deliverer).release(sale.earmark?.lots ?? []);
    sale.earmark = undefined;
    if (period !== undefined) this.moved.push([period, deliverer]);
  }

  private end(queued: Queued): void {
    const sale = this.sales.get(queued);
    if (sale === undefined) return;
    this.sales.delete(queued);
    const { trade, instrument, size, deliverer } = queued.terms;
    const [period, { earmark }] = [this.periods.get(instrument), sale];
    if (queued.status !== "settled" || period === undefined || earmark === undefined) return this.release(sale);
    const { lots, assumed, passed, settled } = earmark;
    const [own, { receiver }] = [period.lotsOf(deliverer), sale.buyer.terms];
    const uncovered = size - sizeOf(lots);
    if (uncovered > 0) own.shortfalls.push({ size: uncovered, settled, assumed: scaled(assumed, 1, uncovered) });
    own.adjust(period.ownTax(deliverer, lots, settled), carriedIn(lots), assumed, scaled(passed, -1));
    period.lotsOf(receiver).acquire(size, Math.max(period.start, settled), scaled(passed, 1, size));
    this.moved.push([period, deliverer], [period, receiver]);
    this.trades.set(trade, { day: this.context.clock.today, ...this.trades.get(trade), settledWith: earmark });
  }

  private assess(period: TaxPeriod, holder: Participant): void {
    const { clock, settings } = this.context;
    const { code: instrument, currency } = period.instrument;
    const { ownTax, carriedTax, adjustment } = period.assess(
      holder.code,
      this.balances.earningHolding(holder, period.instrument),
    );
    const amount = divideHalfUp(...sumOf([ownTax, carriedTax, adjustment]));
    if (amount === 0n) return;
    const tax = {
      ...({ type: "tax", participant: holder.code, instrument, recordDate: formatDay(clock.today) } as const),
      bearer: settings.tax.bearer === "state" ? "state" : "holder",
      ...{ ownTax: rounded(ownTax), carriedTax: rounded(carriedTax), adjustment: rounded(adjustment) },
      ...{ amount: formatMoney(amount), currency },
    } as const;
    this.owed.push({ due: period.end, tax });
  }

  private settlesOf({ seller }: Sale): Day {
    return dayOfDate(seller.terms.settles);
  }
}

function rounded(amount: Exact): string {
  return formatMoney(divideHalfUp(...amount));
}
