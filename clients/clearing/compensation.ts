import type { Instruction, Leg } from "../../venue/protocol/instructions.ts";
import { dayOfDate, moneyOf } from "../../venue/protocol/wire.ts";
import { couponFor, paymentsRecorded, recordDateFor } from "../../venue/reference/coupons.ts";
import { divideHalfUp, larger, type Money, parsePrice, total, WHOLE } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import { forCurrency } from "../../venue/reference/settings.ts";
import type { Day } from "../../venue/reference/time.ts";
import type { ClearedTrade } from "./cleared-trade.ts";
import type { House } from "./house.ts";

// The amounts of section 3 of KDPW_CCP's description of repo clearing.

const YEAR_DAYS = 366;

export function amountOf(cleared: ClearedTrade, leg: Leg): Money {
  return total(cleared.linesOf(leg).map(({ amount }) => moneyOf(amount)));
}

/** What the late side owes when a leg ends today without settling. The source covers only a late deliverer. */
export function compensationFor(house: House, cleared: ClearedTrade, leg: Leg, isDelivererLate: boolean): Money {
  if (leg === "opening") return isDelivererLate ? larger(0n, interestWhileSuspended(house, cleared)) : 0n;
  const marketValue = total(cleared.linesOf(leg).map((line) => marketValueOf(house, cleared, line)));
  if (!isDelivererLate) return larger(0n, amountOf(cleared, leg) - marketValue);
  const purchaseAmount = leg === "closing" ? amountOf(cleared, "opening") : 0n;
  return larger(0n, larger(marketValue, purchaseAmount) - amountOf(cleared, leg));
}

/** 3.1: the closing date comes forward to the next business day, when this is paid. */
function interestWhileSuspended({ context }: House, cleared: ClearedTrade): Money {
  const { settles, end, rate, currency } = cleared.terms;
  const paidOn = context.calendars.settlement.add(context.clock.today, 1);
  if (paidOn >= dayOfDate(known(end))) return amountOf(cleared, "closing") - amountOf(cleared, "opening");
  const rateDays = BigInt(known(parsePrice(known(rate))) * (paidOn - dayOfDate(settles)));
  return divideHalfUp(
    amountOf(cleared, "opening") * rateDays,
    BigInt(WHOLE * forCurrency(context.settings.repo.yearDays, currency)),
  );
}

/** 3.2(i): at today's dirty price, with any coupon that the late side has gained a right to meanwhile. */
function marketValueOf(house: House, cleared: ClearedTrade, line: Instruction): Money {
  const { context, prices } = house;
  const { today } = context.clock;
  return (
    prices.value(known(context.instrument(line.instrument)), line.size, today) +
    couponsMissed(house, cleared, line, today)
  );
}

/** What a buy-in made today cost beyond the leg's amount. It too comes without a coupon whose record date has passed. */
export function excessCostOf(house: House, cleared: ClearedTrade, leg: Leg, cost: Money): Money {
  const { context } = house;
  const settles = context.calendars.settlement.add(context.clock.today, context.settings.settlement.cycleDays);
  const coupons = total(cleared.linesOf(leg).map((line) => couponsMissed(house, cleared, line, settles)));
  return larger(0n, cost + coupons - amountOf(cleared, leg));
}

/** The coupons that the receiver would have had, if it had got the securities when they were due and not on `day`. */
export function couponsMissed(house: House, cleared: ClearedTrade, line: Instruction, day: Day): Money {
  const { context, holidays } = house;
  const instrument = known(context.instrument(line.instrument));
  const payments = holidays.apply
    ? paymentsPricedIn(house, cleared, line, day)
    : paymentsRecorded(instrument, dayOfDate(line.settles), day, context);
  return total(payments.map((due) => couponFor(line.size, instrument, due, context.settings)));
}

/** Those that the leg was priced with, and whose holders were recorded before `day`. A holiday can bring that forward. */
function paymentsPricedIn({ context, holidays }: House, { agreed }: ClearedTrade, line: Instruction, day: Day): Day[] {
  const instrument = known(context.instrument(line.instrument));
  const pricedFor = dayOfDate(line.leg === "closing" ? known(agreed.end) : agreed.settles);
  const eve = context.calendars.settlement.add(day, -1);
  return paymentsRecorded(instrument, pricedFor, day + YEAR_DAYS, holidays.atTrade(agreed.trade)).filter(
    (due) => recordDateFor(instrument, due, holidays.atEndOf(eve)) <= eve,
  );
}
