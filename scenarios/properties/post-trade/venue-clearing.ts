import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import { known } from "../../../venue/reference/guards.ts";
import type { Entry, RunContext, Watcher } from "../invariant.ts";
import { moneyOf, moneyText, sum } from "../money/fraction.ts";
import { Institution } from "./institution.ts";
import { deliveriesOf, isClearedByVenue, legsOf, onBusinessDays, type Terms, withChange } from "./legs.ts";
import { TradeDetails } from "./trade-details.ts";

interface Waiting {
  terms: Terms;
  /** How many times it has been put down for a run. Only the last counts. */
  runs: number;
}

/** Annex I §4, §5 and §12: the trades that the venue clears itself, and the buy-ins that it makes. */
export function watchVenueClearing(context: RunContext): Watcher {
  const venue = new Institution("the venue", context);
  const waiting = new Map<number, Waiting>();
  const details = new TradeDetails(venue);
  const isSameDay = ({ time, settles }: Terms): boolean => time.startsWith(settles);

  const instruct = ({ terms }: Waiting): void => {
    const { trade, buyer, seller, instrument } = terms;
    const place = venue.securities.get(instrument)?.kind === "bill" ? "NBP" : "KDPW";
    waiting.delete(trade);
    venue.expect({ type: "cleared", trade, novated: false, buyer: known(buyer), seller: known(seller) });
    for (const leg of legsOf(terms))
      for (const delivery of deliveriesOf(onBusinessDays(venue, terms), leg, place)) venue.expect(delivery);
  };

  const putDown = (one: Waiting): void => {
    const { terms } = one;
    if (terms.basket !== undefined && terms.securities === undefined) return;
    const { sameDayRuns, lastRun } = venue.settings.clearing;
    const runs = sameDayRuns.filter(({ madeBy }) => isSameDay(terms) && venue.now <= venue.todayAt(madeBy));
    const run = ++one.runs;
    venue.at(venue.todayAt(Math.min(lastRun, ...runs.map(({ at }) => at))), () => {
      if (one.runs === run && waiting.has(terms.trade)) instruct(one);
    });
  };

  const hear = (event: VenueEvent): string | undefined => {
    venue.followMarket(event);
    if (event.type === "trade") {
      const clearer = isClearedByVenue(venue, event) ? "venue" : "ccp";
      if (event.clearedBy !== clearer)
        return `The rules have trade ${event.trade} cleared by the ${clearer}, but the venue gave ${event.clearedBy}.`;
      if (clearer === "venue") putDown(known(waiting.set(event.trade, { terms: event, runs: 0 }).get(event.trade)));
    } else if (event.type === "trade.cancelled") waiting.delete(event.trade);
    else if (event.type === "allocated" || event.type === "trade.corrected") {
      const one = waiting.get(event.trade);
      if (one === undefined) return undefined;
      const before = one.terms;
      one.terms = withChange(before, event);
      if (event.type === "allocated" || isSameDay(before) !== isSameDay(one.terms)) putDown(one);
    }
    return undefined;
  };

  return (entry) => {
    venue.advanceTo(entry.now);
    for (const [index, event] of entry.events.entries()) {
      const isOwn = (event.type === "cleared" || event.type === "instruction") && entry.input?.type !== "publish";
      if (isOwn) venue.advanceTo(entry.now);
      const fault = isOwn
        ? venue.expectations.tickOff(event)
        : event.type === "buy-in"
          ? checkBuyIn(event, entry.events.slice(index))
          : (hear(event) ?? details.hear(event));
      if (fault !== undefined) return fault;
    }
    return venue.expectations.findMissing(entry.now, venue.settings.timeZone);
  };
}

/** Annex I §12: all that is owed or nothing, for the injured side, and from neither of the two sides. */
function checkBuyIn(
  { trade, leg, late, injured, securities }: EventOf<"buy-in">,
  after: Entry["events"],
): string | undefined {
  const end = after.findIndex(({ type }) => type === "buy-in.result");
  const result = after[end];
  if (result?.type !== "buy-in.result" || result.trade !== trade || result.leg !== leg)
    return `The buy-in for trade ${trade} must have a result, but the venue gave none.`;
  const purchases = after.slice(0, end).filter((event) => event.type === "trade");
  const stray = purchases.find(({ buyer, seller }) => buyer !== injured || seller === injured || seller === late);
  if (stray !== undefined) return `A buy-in is for ${injured} from a third party, but trade ${stray.trade} is not.`;
  for (const { instrument, size } of purchases.length > 0 ? securities : []) {
    const bought = purchases.reduce((total, one) => total + (one.instrument === instrument ? one.size : 0), 0);
    if (bought !== size) return `A buy-in buys ${size} of ${instrument} or nothing, but the venue bought ${bought}.`;
  }
  const cost = purchases.length > 0 ? moneyText(sum(purchases.map(({ amount }) => moneyOf(amount)))) : undefined;
  if (result.cost === cost) return undefined;
  return `The buy-in for trade ${trade} cost ${cost ?? "nothing"}, but the venue gave ${result.cost ?? "no cost"}.`;
}
