import type { EventOf } from "../../../../venue/protocol/events.ts";
import type { Money } from "../../../../venue/reference/decimal.ts";
import { known } from "../../../../venue/reference/guards.ts";
import { CLEARING_HOUSE } from "../../../../venue/reference/participant.ts";
import { forCurrency } from "../../../../venue/reference/settings.ts";
import type { Day } from "../../../../venue/reference/time.ts";
import { Calendar } from "../../model/calendar.ts";
import { cashSettlementDay, type Conventions, couponOf, paymentDatesAfter, recordDateFor } from "../../money/bonds.ts";
import { moneyOf, moneyText, percent, priceOf, sum } from "../../money/fraction.ts";
import { greatest } from "../amounts.ts";
import { dayFrom } from "../institution.ts";
import { deliveriesOf, type Instruction, type Leg } from "../legs.ts";
import { dropLegs, openLegsOf } from "./obligations.ts";
import { reportRepo } from "./sftr.ts";
import type { Cleared, House, Payment } from "./state.ts";

// What one side owes the other when a leg is late or ends unsettled: section 3 of KDPW_CCP's document on repos.

export function amountOfLeg({ terms }: Cleared, leg: Leg): Money {
  return sum(deliveriesOf(terms, leg).map(({ amount }) => moneyOf(amount)));
}

/** It is paid on the next business day. */
export function owe(house: House, { terms }: Cleared, debt: Pick<Payment, "purpose" | "from" | "to" | "amount">): void {
  if (debt.amount === 0n || debt.from === debt.to) return;
  house.debts.push({ since: house.today, payment: { ...debt, asset: terms.currency, trade: terms.trade } });
}

/** The trade ends with the leg. */
export function compensate(house: House, cleared: Cleared, leg: Leg, isDelivererLate: boolean): void {
  const amount = isDelivererLate ? owedByDeliverer(house, cleared, leg) : owedByReceiver(house, cleared, leg);
  endLeg(house, cleared, leg, { outcome: "compensated", isDelivererLate, amount });
  dropLegs(house, cleared, openLegsOf(cleared));
  reportRepo(house, cleared, "terminated");
}

/** The late side pays what the buy-in and any missed coupon cost beyond the leg's amount. A closing leg still stands. */
export function endAsBoughtIn(house: House, cleared: Cleared, leg: Leg, cost: Money): void {
  const settles = house.settlement.shift(house.today, house.settings.settlement.cycleDays);
  const coupons = sum(deliveriesOf(cleared.terms, leg).map((line) => couponsMissed(house, cleared, line, settles)));
  const amount = cost + coupons - amountOfLeg(cleared, leg);
  endLeg(house, cleared, leg, { outcome: "bought-in", isDelivererLate: true, amount });
  dropLegs(house, cleared, [leg]);
}

function endLeg(
  house: House,
  cleared: Cleared,
  leg: Leg,
  ending: { outcome: "bought-in" | "compensated"; isDelivererLate: boolean; amount: Money },
): void {
  const { outcome, isDelivererLate } = ending;
  const sides = known(cleared.legs.get(leg));
  const [deliverer, receiver] = [sides.deliverer.participant, sides.receiver.participant];
  const [from, to] = isDelivererLate ? [deliverer, receiver] : [receiver, deliverer];
  const [{ trade }, amount] = [cleared.terms, greatest(0n, ending.amount)];
  house.expect({ type: "leg.ended", trade, leg, deliverer, receiver, outcome, payer: from, amount: moneyText(amount) });
  owe(house, cleared, { purpose: outcome === "compensated" ? "compensation" : "buy-in", from, to, amount });
}

function owedByDeliverer(house: House, cleared: Cleared, leg: Leg): Money {
  if (leg === "cash") return marketValueOf(house, cleared, leg) - amountOfLeg(cleared, leg);
  const [opening, closing] = [amountOfLeg(cleared, "opening"), amountOfLeg(cleared, "closing")];
  if (leg === "closing") return greatest(marketValueOf(house, cleared, leg), opening) - closing;
  const { settles, end, rate, currency } = cleared.terms;
  const paidOn = house.settlement.shift(house.today, 1);
  if (paidOn >= dayFrom(known(end))) return closing - opening;
  const yearsInterest = percent(priceOf(known(rate))).times(opening);
  return yearsInterest
    .times(paidOn - dayFrom(settles))
    .over(forCurrency(house.settings.repo.yearDays, currency))
    .round();
}

function owedByReceiver(house: House, cleared: Cleared, leg: Leg): Money {
  return leg === "opening" ? 0n : amountOfLeg(cleared, leg) - marketValueOf(house, cleared, leg);
}

/** With interest accrued to today, and any coupon that the receiver has missed. */
function marketValueOf(house: House, cleared: Cleared, leg: Leg): Money {
  const { prices, today } = house;
  return sum(
    deliveriesOf(cleared.terms, leg).map(
      (line) => prices.value(line.instrument, line.size, today) + couponsMissed(house, cleared, line, today),
    ),
  );
}

/** Call as an instruction settles. A deliverer that got a coupon that was in the price passes it on. */
export function claimCoupons(house: House, cleared: Cleared, instruction: string): void {
  const obligation = cleared.obligations.get(instruction);
  if (obligation?.terms.receiver !== CLEARING_HOUSE || obligation.isSettled) return;
  const { terms } = obligation;
  const to = known(cleared.legs.get(terms.leg)).receiver.participant;
  const amount = couponsMissed(house, cleared, terms, house.today);
  owe(house, cleared, { purpose: "compensation", from: terms.deliverer, to, amount });
}

/** Call before a cancelled trade is reversed. The buyer gets its whole price back, so it gives up the coupons in it. */
export function returnCoupons(house: House, cleared: Cleared): void {
  const delivered = [...cleared.obligations.values()].find(
    ({ terms, isSettled }) => isSettled && terms.leg === "cash" && terms.deliverer === CLEARING_HOUSE,
  );
  if (delivered === undefined) return;
  const isBatchToCome = house.settings.settlement.batches.some((time) => house.now <= house.todayAt(time));
  const reversedOn = house.settlementDayFrom(isBatchToCome ? house.today : house.today + 1);
  const security = house.security(delivered.terms.instrument);
  if (reversedOn > recordDateFor(security.maturity, security, house)) return;
  const amount = couponsMissed(house, cleared, delivered.terms, reversedOn);
  owe(house, cleared, {
    purpose: "compensation",
    from: cleared.buyer.participant,
    to: cleared.seller.participant,
    amount,
  });
}

/** A buy-in by notice comes without the coupons that the buyer has missed. */
export function claimCouponsBoughtIn(
  house: House,
  cleared: Cleared,
  { deliverer, receiver }: EventOf<"leg.ended">,
): void {
  const amount = couponsMissed(
    house,
    cleared,
    known(deliveriesOf(cleared.terms, "cash")[0]),
    cashSettlementDay(house.today, house),
  );
  owe(house, cleared, { purpose: "compensation", from: deliverer, to: receiver, amount });
}

/** The coupons that a delivery was priced with, and whose holders were recorded before `day`. */
function couponsMissed(house: House, { agreed }: Cleared, line: Instruction, day: Day): Money {
  const security = house.security(line.instrument);
  const pricedFor = dayFrom(known(line.leg === "closing" ? agreed.end : agreed.settles));
  if (day <= pricedFor && house.holidays.length === 0) return 0n;
  // An added holiday can bring a record date forward, but not to a day that had ended when it was added.
  const eve = house.holidays.length === 0 ? day - 1 : house.settlement.shift(day, -1);
  const whenPriced = conventionsWith(house, ({ afterTrade }) => afterTrade < agreed.trade);
  const onEve = conventionsWith(house, ({ addedOn }) => addedOn <= eve);
  const dates = paymentDatesAfter(pricedFor, security).filter(
    (due) => recordDateFor(due, security, onEve) <= eve && recordDateFor(due, security, whenPriced) >= pricedFor,
  );
  return sum(dates.map((due) => couponOf(line.size, due, security, house.settings)));
}

/** The settlement calendar with only some of the added holidays. */
function conventionsWith(house: House, counts: (holiday: House["holidays"][number]) => boolean): Conventions {
  if (house.holidays.every(counts)) return house;
  const { settings } = house;
  const { holidays, settlementHolidays } = settings.calendar;
  const added = house.holidays.filter(counts).map(({ date }) => date);
  return { settings, settlement: new Calendar(settings.calendar, [...(settlementHolidays ?? holidays), ...added]) };
}
