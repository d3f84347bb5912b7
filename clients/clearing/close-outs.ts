import type { EventOf } from "../../venue/protocol/events.ts";
import type { Leg } from "../../venue/protocol/instructions.ts";
import { dayOfDate } from "../../venue/protocol/wire.ts";
import { cashSettlementDate, recordDateFor } from "../../venue/reference/coupons.ts";
import { formatMoney, type Money, total } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import { CLEARING_HOUSE } from "../../venue/reference/participant.ts";
import type { Day } from "../../venue/reference/time.ts";
import type { Transfer } from "../sdk/transfers.ts";
import type { ClearedTrade } from "./cleared-trade.ts";
import { compensationFor, couponsMissed, excessCostOf } from "./compensation.ts";
import type { House } from "./house.ts";

/** Ends the legs that will not settle, and has what is owed for them paid on the next business day. */
export class CloseOuts {
  private readonly house: House;
  private readonly onUnpaid: (payment: Transfer) => void;
  private owed: { readonly since: Day; readonly payment: Transfer }[] = [];

  constructor(house: House, onUnpaid: (payment: Transfer) => void) {
    const { context } = house;
    this.house = house;
    this.onUnpaid = onUnpaid;
    context.everyDay(context.settings.fails.paymentsAt, () => {
      const { today } = context.clock;
      this.pay(this.owed.flatMap(({ since, payment }) => (since < today ? payment : [])));
      this.owed = this.owed.filter(({ since }) => since >= today);
    });
  }

  /** One payment may wait on another, so those that fail are tried again for as long as any goes through. */
  pay(payments: readonly Transfer[]): void {
    const unpaid: Transfer[] = [];
    for (const [index, payment] of payments.entries()) {
      this.house.transfers.order(payment, (done) => {
        if (!done) unpaid.push(payment);
        if (index < payments.length - 1) return;
        if (unpaid.length < payments.length) this.pay(unpaid);
        else unpaid.forEach(this.onUnpaid);
      });
    }
  }

  /** Call as an instruction settles. The price was for the coupon too, so a deliverer that got it passes it on. */
  claimCoupons(cleared: ClearedTrade, id: string): void {
    const { context, holidays } = this.house;
    const line = cleared.unsettled.find(({ instruction }) => instruction.instruction === id)?.instruction;
    if (line?.receiver !== CLEARING_HOUSE) return;
    if (!holidays.apply && dayOfDate(line.settles) >= context.clock.today) return;
    const { receiver } = known(new Map(cleared.openLegs).get(line.leg));
    this.owe(
      cleared,
      line.deliverer,
      receiver.participant,
      couponsMissed(this.house, cleared, line, context.clock.today),
      "compensation",
    );
  }

  /** Call as a trade is bought in by notice. The purchase comes without a coupon whose record date has passed. */
  claimCouponsBoughtIn(cleared: ClearedTrade, { deliverer, receiver }: EventOf<"leg.ended">): void {
    const { context } = this.house;
    const settles = cashSettlementDate(context.clock.today, context);
    const coupons = total(cleared.linesOf("cash").map((line) => couponsMissed(this.house, cleared, line, settles)));
    this.owe(cleared, deliverer, receiver, coupons, "compensation");
  }

  /** Call before a cancelled trade is reversed. The buyer gets its whole price back, so it gives up the coupons in it. */
  returnCoupons(cleared: ClearedTrade): void {
    const { clock, calendars, settings } = this.house.context;
    const { settledCash } = cleared;
    if (settledCash === undefined) return;
    const isAfterBatches = clock.now > clock.todayAt(Math.max(...settings.settlement.batches));
    const reversedOn = calendars.settlement.following(clock.today + Number(isAfterBatches));
    // A security that has been redeemed cannot go back, so the trade stands as it settled.
    const security = known(this.house.context.instrument(settledCash.instrument));
    if (recordDateFor(security, security.maturity, this.house.context) < reversedOn) return;
    const coupons = couponsMissed(this.house, cleared, settledCash, reversedOn);
    this.owe(cleared, cleared.buyer.participant, cleared.seller.participant, coupons, "compensation");
  }

  owe({ terms }: ClearedTrade, from: string, to: string, amount: Money, purpose: Transfer["purpose"]): void {
    if (amount === 0n || from === to) return;
    const payment = { purpose, from, to, asset: terms.currency, amount, trade: terms.trade };
    this.owed.push({ since: this.house.context.clock.today, payment });
  }

  /** The injured side pays for the buy-in, so it already has the difference if that was cheaper. */
  buyIn(cleared: ClearedTrade, leg: Leg, cost: Money): void {
    this.end(cleared, leg, "bought-in", true, excessCostOf(this.house, cleared, leg, cost));
    cleared.drop([leg]);
  }

  compensate(cleared: ClearedTrade, leg: Leg, isDelivererLate: boolean): void {
    this.end(cleared, leg, "compensated", isDelivererLate, compensationFor(this.house, cleared, leg, isDelivererLate));
    cleared.drop(cleared.openLegs.map(([open]) => open));
    cleared.reports?.report("terminated");
  }

  private end(
    cleared: ClearedTrade,
    leg: Leg,
    outcome: "bought-in" | "compensated",
    isDelivererLate: boolean,
    amount: Money,
  ): void {
    const sides = known(new Map(cleared.openLegs).get(leg));
    const [deliverer, receiver] = [sides.deliverer.participant, sides.receiver.participant];
    const [payer, payee] = isDelivererLate ? [deliverer, receiver] : [receiver, deliverer];
    const ending = {
      trade: cleared.terms.trade,
      leg,
      deliverer,
      receiver,
      outcome,
      payer,
      amount: formatMoney(amount),
    };
    this.house.context.publish({ type: "leg.ended", ...ending });
    this.owe(cleared, payer, payee, amount, outcome === "bought-in" ? "buy-in" : "compensation");
  }
}
