import { type Market, resolveMarket } from "../../venue/reference/market.ts";
import { dayOfTime } from "../../venue/reference/time.ts";
import type { Client } from "./client.ts";

/** A connected client's reference data, with prices, sizes and dates as integers. */
export function marketOf(client: Client): Market {
  return resolveMarket(client.reference, dayOfTime(client.time));
}
