import type { Decoded } from "../../venue/protocol/commands.ts";
import type { EventOf } from "../../venue/protocol/events.ts";
import { CENTRAL_BANK } from "../../venue/protocol/services/facility.ts";
import { moneyOf } from "../../venue/protocol/wire.ts";
import { cashSettlementDate } from "../../venue/reference/coupons.ts";
import { divideHalfUp, formatMoney, magnitude, type Money, type Size, WHOLE } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import type { Instrument } from "../../venue/reference/instrument.ts";
import { type Day, formatDay, formatTimeOfDay, type TimeOfDay } from "../../venue/reference/time.ts";
import type { Publication } from "../sdk/publications.ts";
import type { Refusal, ServiceContext } from "../sdk/service.ts";
import { type Transfer, Transfers } from "../sdk/transfers.ts";
import { chainFrom, type LateTrade, lateTradeOf, lateTradesIn } from "./late-trades.ts";
import { type Account, accountOf } from "./ledger.ts";
import type { Queue, Queued } from "./queue.ts";

/** A payment that is owed from a date on. */
interface Debt {
  readonly from: Day;
  readonly payment: Transfer;
  isOrdered: boolean;
}

/** §4 of Singapore's market practice: a buyer gives notice, and the central bank, which keeps the register, buys for it. */
export class BuyIns {
  private readonly context: ServiceContext;
  private readonly queue: Queue;
  private readonly transfers: Transfers;
  /** By the seller's instruction, in the order in which they came. */
  private readonly requests = new Set<Queued>();
  private readonly orders = new Map<number, { readonly chain: LateTrade[]; readonly publication: Publication }>();
  /** The last purchase for each buyer and security, by the day on which it settles. */
  private readonly purchases = new Map<Account, Day>();
  private readonly debts = new Set<Debt>();

  constructor(context: ServiceContext, queue: Queue) {
    this.context = context;
    this.queue = queue;
    this.transfers = new Transfers(context, "settlement");
    if (!context.settings.buyIn.byNotice) return;
    context.everyDay(context.settings.buyIn.at, () => this.order());
    queue.onEnd((queued) => {
      if (!this.requests.delete(queued)) return;
      this.orders.get(queued.terms.trade)?.publication.retract();
      this.orders.delete(queued.terms.trade);
    });
  }

  decide({ type, trade }: Decoded<"buy-in.notify" | "buy-in.request">, sender: string): Refusal | undefined {
    const { byNotice, afterDays, noticeBy, requestBy } = this.context.settings.buyIn;
    if (!byNotice) return { message: "This market has no buy-in by notice. The setting buyIn.byNotice turns it on" };
    const first = lateTradeOf(this.queue, trade);
    if (first?.injured !== sender)
      return { field: "trade", message: `Trade ${trade} is not a cash purchase of yours whose seller is late` };
    const isRequest = type === "buy-in.request";
    const { overdueDays } = first.queued;
    if (overdueDays < afterDays) {
      const left = afterDays - overdueDays;
      return {
        message: `${first.late} has the last batch of ${left} more business ${left === 1 ? "day" : "days"} to deliver`,
      };
    }
    if (this.requests.has(first.queued))
      return { message: `The agent has already been asked to buy trade ${trade} in` };
    const deadline = isRequest ? requestBy : noticeBy;
    const day = this.buyInDay(deadline);
    if (day === undefined)
      return {
        message: `It is too late for today. Send ${type} after the last batch, or before ${formatTimeOfDay(deadline)}`,
      };
    if (isRequest) this.requests.add(first.queued);
    const up = chainFrom(this.eligible, first, "up");
    const [, ...down] = chainFrom(lateTradesIn(this.queue), first, "down", new Set(up.map((link) => link.trade)));
    for (const link of [...up, ...down]) {
      const { instrument, size, settles, amount, currency } = link.queued.terms;
      const kind = link === first ? "notice" : up.includes(link) ? "pass-on" : "intention";
      const notice = { kind, requested: isRequest, date: formatDay(day) } as const;
      this.context.publish({
        type: "buy-in.notice",
        ...partiesTo(link),
        ...notice,
        instrument,
        size,
        settles,
        amount,
        currency,
      });
    }
    return undefined;
  }

  hear(event: EventOf<"buy-in.result" | "transfer.ended">): void {
    if (event.type === "transfer.ended") return this.transfers.end(event);
    const chain = this.orders.get(event.trade)?.chain;
    this.orders.delete(event.trade);
    if (chain !== undefined && event.cost !== undefined) this.closeOut(chain, moneyOf(event.cost));
  }

  /** Call at each batch. What stays unpaid is given up when an instruction would be. */
  collect(): void {
    const { clock, calendars, settings } = this.context;
    for (const debt of this.debts) {
      if (debt.isOrdered || debt.from > clock.today) continue;
      debt.isOrdered = true;
      const isLastTry = clock.today > calendars.settlement.add(debt.from, settings.settlement.removalDays);
      this.transfers.order(debt.payment, (done) =>
        done || isLastTry ? this.debts.delete(debt) : (debt.isOrdered = false),
      );
    }
  }

  /** The late trades whose sellers have had their time. */
  private get eligible(): LateTrade[] {
    return lateTradesIn(this.queue).filter(({ queued }) => queued.overdueDays >= this.context.settings.buyIn.afterDays);
  }

  /** Undefined from the deadline to the last batch, in which the seller may yet deliver. */
  private buyInDay(deadline: TimeOfDay): Day | undefined {
    const { clock, calendars, settings } = this.context;
    if (calendars.settlement.isBusinessDay(clock.today)) {
      if (clock.now < clock.todayAt(deadline)) return clock.today;
      if (clock.now < clock.todayAt(Math.max(...settings.settlement.batches))) return undefined;
    }
    return calendars.settlement.add(clock.today, 1);
  }

  /** §4.4.4: one execution satisfies a chain, so the longest chains go first. A request stands until it is met. */
  private order(): void {
    if (this.requests.size === 0) return;
    const taken = new Set([...this.orders.values()].flatMap(({ chain }) => chain.map(({ trade }) => trade)));
    const { eligible } = this;
    const requested = [...this.requests].flatMap((queued) => eligible.filter((one) => one.queued === queued));
    const lengths = new Map(requested.map((first) => [first, chainFrom(eligible, first, "up").length]));
    requested.sort((one, other) => known(lengths.get(other)) - known(lengths.get(one)));
    for (const first of requested) {
      const chain = chainFrom(eligible, first, "up", taken);
      if (taken.has(first.trade) || chain.some(({ late }) => this.isBeingSupplied(late, first, requested))) continue;
      for (const { trade } of chain) taken.add(trade);
      const { instrument, size } = first.queued.terms;
      const order = {
        ...partiesTo(first),
        leg: "cash" as const,
        securities: [{ instrument, size }],
        passedOver: [...new Set(chain.map(({ late }) => late))],
      };
      this.orders.set(first.trade, { chain, publication: this.context.publish({ type: "buy-in.ordered", ...order }) });
    }
  }

  /** Whether a seller's own buy-in is yet to settle, or has been requested for more than `first` could close out. */
  private isBeingSupplied(seller: string, first: LateTrade, requested: readonly LateTrade[]): boolean {
    const { instrument, size } = first.queued.terms;
    return (
      (this.purchases.get(accountOf(seller, instrument)) ?? -Infinity) >= this.context.clock.today ||
      requested.some(
        ({ injured, queued: { terms } }) => injured === seller && terms.instrument === instrument && terms.size > size,
      )
    );
  }

  /** §4.3.4 and §4.5: each trade of the chain ends, and its sides settle the difference from the all-in price. */
  private closeOut(chain: readonly LateTrade[], cost: Money): void {
    const { context, queue } = this;
    const first = known(chain[0]);
    const { currency, size: bought } = first.queued.terms;
    const instrument = known(context.instrument(first.queued.terms.instrument));
    const settles = cashSettlementDate(context.clock.today, context);
    const charges = this.chargesOn(instrument, bought, settles);
    this.purchases.set(accountOf(first.injured, instrument.code), settles);
    const payments: Transfer[] = [
      {
        purpose: "commission",
        from: first.injured,
        to: CENTRAL_BANK,
        asset: currency,
        amount: charges,
        trade: first.trade,
      },
    ];
    for (const link of chain.filter(({ queued }) => queue.find(queued.terms.instruction) === queued)) {
      const { trade, late, injured, queued } = link;
      const { size } = queued.terms;
      const shareOf = (whole: Money): Money => divideHalfUp(whole * BigInt(size), BigInt(bought));
      const difference = shareOf(cost + charges) - queued.grossAmount;
      const [from, to] = difference < 0n ? [injured, late] : [late, injured];
      context.publish({
        type: "buy-in.executed",
        ...partiesTo(link),
        instrument: instrument.code,
        size,
        settles: formatDay(settles),
        amount: formatMoney(shareOf(cost + charges)),
        charges: formatMoney(shareOf(charges)),
        currency,
      });
      // Before the instructions go, or the clearing house would take that for a fail of its own to compensate.
      context.publish({
        type: "leg.ended",
        trade,
        leg: "cash",
        deliverer: late,
        receiver: injured,
        outcome: "bought-in",
        payer: from,
        amount: formatMoney(magnitude(difference)),
        byNotice: true,
      });
      for (const open of queue.ofTrade(trade)) queue.step(open, "remove");
      payments.unshift({ purpose: "close-out", from, to, asset: currency, amount: magnitude(difference), trade });
    }
    const from = context.calendars.settlement.add(context.clock.today, 1);
    for (const payment of payments) if (payment.amount > 0n) this.debts.add({ from, payment, isOrdered: false });
  }

  /** §4.6: on a bill the commission is a rate, for the days that it has left. */
  private chargesOn({ kind, maturity }: Instrument, size: Size, settles: Day): Money {
    const { buyIn, conventions } = this.context.settings;
    const [days, yearDays] = kind === "bill" ? [Math.max(0, maturity - settles), conventions.billYearDays] : [1, 1];
    const rate = BigInt(buyIn.commission * days + buyIn.brokerage * yearDays);
    return divideHalfUp(BigInt(size) * 100n * rate, BigInt(WHOLE * yearDays));
  }
}

function partiesTo({ trade, late, injured }: LateTrade): Omit<LateTrade, "queued"> {
  return { trade, late, injured };
}
