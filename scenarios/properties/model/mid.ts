import type { Price } from "../../../venue/reference/decimal.ts";
import { type Instant, SECOND_MS } from "../../../venue/reference/time.ts";
import { admits, levelsOf, queueOf } from "./cash.ts";
import { minimumOf, testBreaker } from "./controls.ts";
import { byTurn, expire, rest, trade } from "./offers.ts";
import { isStopped, type State } from "./state.ts";
import { watchBook } from "./surveillance.ts";
import type { Offer, Order, Security } from "./types.ts";

/** After a command: the reference price moves, and the wait starts again if either best price has changed. */
export function watchBestPrices(state: State, security: Security): void {
  const [[bestBid], [bestAsk]] = [queueOf(security, "cash", "buy"), queueOf(security, "cash", "sell")];
  const [bid, ask] = [bestBid?.price, bestAsk?.price];
  security.reference = security.lastPrice;
  watchBook(state, security, bestBid, bestAsk);
  if (bid !== security.best.bid || ask !== security.best.ask) security.best = { bid, ask, since: state.now };
}

export function stableFrom({ settings }: State, { best }: Security): Instant {
  return best.since + settings.mid.stableSeconds * SECOND_MS;
}

/** §25(5): the mid, if the book is open and the mid is valid. */
function midOf(state: State, security: Security): Price | undefined {
  const { mid, groups, cash } = state.settings;
  const { bid, ask } = security.best;
  if (state.phases.mid !== "open" || state.phases.cash !== "open" || isStopped(security, "cash")) return undefined;
  if (bid === undefined || ask === undefined || state.now < stableFrom(state, security)) return undefined;

  const spread = security.direction * (ask - bid);
  const widest = mid.spreadTicks ?? groups[security.group].spreadTicks ?? mid.shortSpreadTicks;
  if (spread <= 0 || spread > widest * cash.tick) return undefined;

  const sides = [levelsOf(security, "cash", "buy"), levelsOf(security, "cash", "sell")];
  const depth = Math.min(...sides.map(({ length }) => length));
  if (depth < Math.max(mid.levels, mid.averagedLevels)) return undefined;
  const levels = sides.flatMap((side) => side.slice(0, mid.averagedLevels));
  const mean = levels.reduce((sum, { price }) => sum + price, 0) / levels.length;
  return Math.sign(mean) * Math.round(Math.abs(mean)) + 0;
}

/** The active offers whose limit admits the mid, earliest first. */
function willing(security: Security, mid: Price): Offer[] {
  return security.offers
    .filter((offer) => offer.book === "mid" && offer.isActive && admits(security, offer, mid))
    .sort(byTurn);
}

/** The sender's own are skipped, and no fill is below the minimum. */
function take(state: State, security: Security, order: Order, mid: Price): void {
  const minimum = minimumOf(state, security, "mid");
  for (const offer of willing(security, mid)) {
    if (order.size < minimum || isStopped(security, "cash")) return;
    if (offer.side === order.side || offer.owner === order.owner) continue;
    trade(state, order, offer, mid, Math.min(order.size, offer.size));
    if (offer.size < minimum) expire(state, offer, "below-minimum");
    testBreaker(state, security, mid);
  }
}

function takeIfValid(state: State, security: Security, order: Order): void {
  const mid = midOf(state, security);
  if (mid !== undefined && admits(security, order, mid)) take(state, security, order, mid);
}

export function sendMidOrder(state: State, security: Security, order: Order): void {
  takeIfValid(state, security, order);
  expire(state, order, isStopped(security, "cash") ? "halt" : "unfilled");
}

export function enterMid(state: State, security: Security, offer: Offer): void {
  offer.isActive = false;
  takeIfValid(state, security, offer);
  if (offer.size < minimumOf(state, security, "mid")) expire(state, offer, "below-minimum");
  else if (isStopped(security, "cash")) expire(state, offer, "halt");
  else rest(state, offer);
}

/** Resting offers trade as soon as the mid allows, as they would have on arrival: each in turn with those before it. */
export function matchResting(state: State, security: Security): void {
  const mid = security.offers.some(({ book }) => book === "mid") ? midOf(state, security) : undefined;
  if (mid === undefined) return;
  const offers = willing(security, mid);
  for (const offer of offers) offer.isActive = false;
  for (const offer of offers) {
    take(state, security, offer, mid);
    if (offer.size < minimumOf(state, security, "mid")) expire(state, offer, "below-minimum");
    else offer.isActive = true;
  }
}
