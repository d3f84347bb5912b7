import type { EventOf } from "../../../../venue/protocol/events.ts";
import { known } from "../../../../venue/reference/guards.ts";
import { instantAt, MINUTE_MS } from "../../../../venue/reference/time.ts";
import { isClearedByVenue, legsOf, onBusinessDays, withChange } from "../legs.ts";
import { review } from "./margin.ts";
import { dropLegs, reinstruct } from "./obligations.ts";
import { book, unsettledOf } from "./positions.ts";
import { reportRepo } from "./sftr.ts";
import type { Cleared, House } from "./state.ts";

/** A basket waits until it is allocated. */
export function receive(house: House, trade: EventOf<"trade">): void {
  if (isClearedByVenue(house, trade)) return;
  house.unaccepted.set(trade.trade, trade);
  if (trade.basket === undefined) acceptInHours(house, trade.trade);
}

function acceptInHours(house: House, trade: number): void {
  const { open, close } = house.settings.clearing;
  const isInTime = house.trading.isOpen(house.today) && house.now <= house.todayAt(close);
  const opening = instantAt(
    isInTime ? house.today : house.trading.shift(house.today, 1),
    open,
    house.settings.timeZone,
  );
  if (house.now < opening) house.at(opening, () => acceptInHours(house, trade));
  else accept(house, trade);
}

/** Annex I §3(5): all but a negotiated deal is novated. The instructions wait while the venue may cancel the trade. */
function accept(house: House, trade: number): void {
  const agreed = house.unaccepted.get(trade);
  if (agreed === undefined) return;
  const [buyer, seller] = [house.sideFor(known(agreed.buyer)), house.sideFor(known(agreed.seller))];
  const cleared: Cleared = {
    ...{ agreed, terms: onBusinessDays(house, agreed), buyer, seller, isNovated: agreed.book !== "negotiated" },
    ...{ legs: new Map(), obligations: new Map(), withdrawn: new Map(), isInstructed: false },
    reported: {
      buy: { side: buyer, since: house.now, takeovers: 0 },
      sell: { side: seller, since: house.now, takeovers: 0 },
    },
  };
  for (const leg of legsOf(agreed)) {
    const [deliverer, receiver] = leg === "closing" ? [buyer, seller] : [seller, buyer];
    cleared.legs.set(leg, { deliverer, receiver, takeovers: 0 });
  }
  house.unaccepted.delete(trade);
  house.trades.set(trade, cleared);
  house.expect({
    type: "cleared",
    trade,
    novated: cleared.isNovated,
    buyer: buyer.participant,
    seller: seller.participant,
  });
  house.at(house.now + house.settings.clearing.holdMinutes * MINUTE_MS, () => {
    cleared.isInstructed = true;
    for (const { terms } of cleared.obligations.values()) house.expect(terms);
  });
  reinstruct(house, cleared);
  reportAndReview(house, cleared, "new");
}

export function amend(house: House, change: EventOf<"allocated" | "trade.corrected">): void {
  const [waiting, cleared] = [house.unaccepted.get(change.trade), house.trades.get(change.trade)];
  if (waiting !== undefined) {
    house.unaccepted.set(change.trade, withChange(waiting, change));
    if (change.type === "allocated") acceptInHours(house, change.trade);
  } else if (cleared !== undefined) {
    cleared.agreed = withChange(cleared.agreed, change);
    cleared.terms = onBusinessDays(house, cleared.agreed);
    reinstruct(house, cleared);
    reportAndReview(house, cleared, "corrected");
  }
}

export function cancel(house: House, trade: number): void {
  const cleared = house.trades.get(trade);
  house.unaccepted.delete(trade);
  if (cleared === undefined) return;
  dropLegs(house, cleared, legsOf(cleared.terms));
  reportAndReview(house, cleared, "cancelled");
}

/** The depository moves the instructions that it already has, so none is sent again. */
export function moveTradesOffHolidays(house: House): void {
  for (const cleared of house.trades.values()) {
    cleared.terms = onBusinessDays(house, cleared.terms);
    const { settles, end = settles } = cleared.terms;
    const dateOf = (leg: string): string => (leg === "closing" ? end : settles);
    const moved = unsettledOf(cleared).filter(({ terms }) => terms.settles !== dateOf(terms.leg));
    for (const obligation of moved) {
      book(obligation.side?.account, obligation.terms, -1);
      obligation.terms = { ...obligation.terms, settles: dateOf(obligation.terms.leg) };
      book(obligation.side?.account, obligation.terms, 1);
    }
    if (moved.length > 0) reportRepo(house, cleared, "modified");
  }
}

function reportAndReview(house: House, cleared: Cleared, action: "new" | "corrected" | "cancelled"): void {
  reportRepo(house, cleared, action);
  if (cleared.isNovated) review(house, cleared.buyer.account.member, cleared.seller.account.member);
}
