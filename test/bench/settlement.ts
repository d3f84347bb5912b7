import assert from "node:assert/strict";
import { inMemoryVenue, startServices } from "../support/in-memory.ts";
import { DS1033, offer, order } from "../support/market.ts";

const SECURITIES = Array.from({ length: 10 }, (_, index) => ({
  ...DS1033,
  code: `B${index}`,
  isin: `PL00TEST000${index}`,
}));
const MAKERS = ["MM1", "MM2", "MM3", "MM4", "MM5", "MM6"];
const TAKERS = ["MT1", "MT2", "MT3", "MT4"];

/** Milliseconds to make so many trades in a day, and to clear, margin, instruct and settle them, with messages on. */
export async function timeSettlement(trades) {
  const venue = inMemoryVenue({ instruments: SECURITIES });
  const { watchers } = venue.gateway.sequencer;
  let settled = 0;
  watchers.clear();
  watchers.add({ event: ({ type }) => type === "settled" && settled++ });
  await startServices(venue.gateway.dial);
  globalThis.gc?.();
  const start = performance.now();
  venue.at("10:00");
  for (let index = 0; index < trades; index++) {
    const more = { instrument: SECURITIES[index % 10].code };
    const [makes, takes] = index % 7 < 3 ? ["buy", "sell"] : ["sell", "buy"];
    venue.send(MAKERS[index % 6], offer("a", makes, 100, "5m", more));
    venue.send(TAKERS[index % 4], order(takes, 100, "5m", more));
  }
  venue.at("2026-02-12 10:30");
  const elapsedMs = performance.now() - start;
  assert.equal(settled, 2 * trades);
  return elapsedMs;
}
