import { CLEARING_HOUSE, DEPOSITORY } from "../reference/participant.ts";
import type { VenueEvent } from "./events.ts";

export type Audience = readonly (string | undefined)[];
/** By their clients' codes. */
export type Custodians = ReadonlyMap<string, string>;

export const NOBODY: Audience = [];

/** Whose streams carry an event of clearing or settlement. A service always hears its own, to know that they are out. */
export function postTradeAudienceOf(event: VenueEvent, custodians: Custodians): Audience {
  const withCustodians = (...sides: string[]): Audience => [...sides, ...sides.map((side) => custodians.get(side))];
  switch (event.type) {
    case "forwarded":
      return [event.to];
    case "refused":
      return [event.participant, event.by];
    case "message":
      return [event.participant, event.custodian];
    case "account":
    case "positions":
    case "margin":
    case "margin.call":
    case "collateral.status":
    case "default":
    case "auction":
    case "loss":
    case "repo.reported":
      return distinct([event.participant, CLEARING_HOUSE]);
    case "fail":
    case "buy-in":
    case "buy-in.result":
      return distinct([event.late, event.injured, CLEARING_HOUSE]);
    case "auction.ended":
      return [event.defaulter, event.winner, CLEARING_HOUSE];
    case "trade.transferred":
      return [event.from, event.to, CLEARING_HOUSE];
    case "transfer":
    case "transfer.ended":
      return distinct([event.from, event.to, CLEARING_HOUSE, DEPOSITORY]);
    case "instruction":
    case "instruction.withdrawn":
    case "instruction.moved":
    case "instruction.status":
    case "leg.ended":
      return distinct([...withCustodians(event.deliverer, event.receiver), CLEARING_HOUSE, DEPOSITORY]);
    case "settled":
    case "settlement.overdue":
      return [...withCustodians(event.participant), CLEARING_HOUSE, DEPOSITORY];
    case "balance":
      return [...withCustodians(event.participant), DEPOSITORY, event.collateral && CLEARING_HOUSE];
    case "settlement.netted":
    case "settlement.reversed":
    case "settlement.failed":
    case "income":
    case "instructions":
    case "holdings":
      return [...withCustodians(event.participant), DEPOSITORY];
    case "settlement.opened":
      return [DEPOSITORY];
    case "settlement.batch":
      return [CLEARING_HOUSE, DEPOSITORY];
    default:
      return NOBODY;
  }
}

function distinct(audience: Audience): Audience {
  return audience.filter((one, index) => audience.indexOf(one) === index);
}
