import type { Leg } from "../../venue/protocol/instructions.ts";
import { formatMoney, type Money } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/schema.ts";
import type { Day } from "../../venue/reference/time.ts";
import { compensationFor } from "./compensation.ts";
import type { House } from "./house.ts";
import { reportRepo } from "./sftr.ts";
import type { TradeFile } from "./trade-file.ts";
import type { Transfer } from "./transfers.ts";

/** Ends the legs that will not settle, and has what is owed for them paid on the next business day. */
export class Endings {
  private readonly house: House;
  private readonly onUnpaid: (payment: Transfer) => void;
  private owed: { readonly since: Day; readonly payment: Transfer }[] = [];

  constructor(house: House, onUnpaid: (payment: Transfer) => void) {
    const { office } = house;
    this.house = house;
    this.onUnpaid = onUnpaid;
    office.everyDay(office.settings.fails.paymentsAt, () => {
      const { today } = office.clock;
      for (const { since, payment } of this.owed) if (since < today) this.pay(payment);
      this.owed = this.owed.filter(({ since }) => since >= today);
    });
  }

  pay(payment: Transfer): void {
    this.house.transfers.order(payment, (done) => done || this.onUnpaid(payment));
  }

  owe({ terms }: TradeFile, from: string, to: string, amount: Money, purpose: Transfer["purpose"]): void {
    if (amount === 0n || from === to) return;
    const payment = { purpose, from, to, asset: terms.currency, amount, trade: terms.trade };
    this.owed.push({ since: this.house.office.clock.today, payment });
  }

  /** The injured side pays for the buy-in, so it already has the difference if that was cheaper. */
  buyIn(file: TradeFile, leg: Leg, excessCost: Money): void {
    this.end(file, leg, "bought-in", true, excessCost);
    file.drop([leg]);
  }

  compensate(file: TradeFile, leg: Leg, isDelivererLate: boolean): void {
    this.end(file, leg, "compensated", isDelivererLate, compensationFor(this.house, file, leg, isDelivererLate));
    file.drop(file.openLegs.map(([open]) => open));
    reportRepo(this.house.office, file, "terminated");
  }

  private end(
    file: TradeFile,
    leg: Leg,
    outcome: "bought-in" | "compensated",
    isDelivererLate: boolean,
    amount: Money,
  ): void {
    const sides = known(new Map(file.openLegs).get(leg));
    const [deliverer, receiver] = [sides.deliverer.participant, sides.receiver.participant];
    const [payer, payee] = isDelivererLate ? [deliverer, receiver] : [receiver, deliverer];
    const ending = { trade: file.terms.trade, leg, deliverer, receiver, outcome, payer, amount: formatMoney(amount) };
    this.house.office.publish({ type: "leg.ended", ...ending });
    this.owe(file, payer, payee, amount, outcome === "bought-in" ? "buy-in" : "compensation");
  }
}
