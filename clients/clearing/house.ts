import type { ServiceContext } from "../sdk/service.ts";
import type { Transfers } from "../sdk/transfers.ts";
import type { Fund } from "./fund.ts";
import type { Holidays } from "./holidays.ts";
import type { Members } from "./members.ts";
import type { Prices } from "./prices.ts";

/** The state that the parts of the clearing house share. */
export interface House {
  readonly context: ServiceContext;
  readonly members: Members;
  readonly prices: Prices;
  readonly holidays: Holidays;
  readonly fund: Fund;
  readonly transfers: Transfers;
}
