import { formatPrice } from "../../../venue/reference/decimal.ts";
import { formatInstant, SECOND_MS } from "../../../venue/reference/time.ts";
import type { State } from "./state.ts";
import type { Offer, Order, PriceMove, Security } from "./types.ts";

/**
 * Annex S 2(1)(c): an offer moves the price if it improves its side's best price by enough, less what the other side
 * has improved. Call with the main book's best offers, while `best` still has the prices before.
 */
export function watchBook(state: State, security: Security, bid: Offer | undefined, ask: Offer | undefined): void {
  const { best, direction } = security;
  forgetOldMoves(state, security);
  if (state.phases.cash === "pre-market") return;
  const bidGain = bid && best.bid !== undefined ? Math.max(0, direction * (bid.price - best.bid)) : 0;
  const askGain = ask && best.ask !== undefined ? Math.max(0, direction * (best.ask - ask.price)) : 0;
  const [offer, from] = bidGain > askGain ? [bid, best.bid] : [ask, best.ask];
  const { surveillance, cash } = state.settings;
  if (offer === undefined || from === undefined || Math.abs(bidGain - askGain) < surveillance.moveTicks * cash.tick)
    return;
  const { orderId } = offer.ticket;
  security.priceMoves.push({ offer, orderId, from, to: offer.price, at: state.now, pulledAt: undefined });
}

/** An offer that has traded was meant. To have a side of a quote taken says nothing. */
export function watchTrade(state: State, security: Security, taker: Order, maker: Order | Offer): void {
  security.priceMoves = security.priceMoves.filter(({ offer }) => offer !== maker);
  forgetOldMoves(state, security);
  for (const { owner, side } of "isQuote" in maker && maker.isQuote ? [taker] : [taker, maker]) {
    const move = security.priceMoves.findLast(({ offer }) => offer.owner === owner && offer.side !== side);
    if (move !== undefined) alert(state, security, move);
  }
}

/** Both periods include their last instant. */
function forgetOldMoves({ now, settings }: State, security: Security): void {
  if (security.priceMoves.length === 0) return;
  const { restingSeconds, pulledSeconds } = settings.surveillance;
  security.priceMoves = security.priceMoves.filter((move) => {
    const { offer, to, at } = move;
    const isWorse = security.direction * (offer.side === "buy" ? to - offer.price : offer.price - to) > 0;
    if (!offer.isActive || isWorse) move.pulledAt ??= now;
    if (offer.ended === "filled" || offer.ended === "expired") return false;
    const restedUntil = move.pulledAt ?? now;
    return restedUntil - at <= restingSeconds * SECOND_MS && now - restedUntil <= pulledSeconds * SECOND_MS;
  });
}

function alert(state: State, security: Security, { offer, orderId, from, to, at, pulledAt }: PriceMove): void {
  security.priceMoves = security.priceMoves.filter((move) => move.offer !== offer);
  state.expect({
    type: "alert",
    participant: offer.owner.code,
    instrument: security.code,
    kind: pulledAt === undefined ? "resting" : "pulled",
    rule: pulledAt === undefined ? "Annex S 2(1)(c)(i)" : "Annex S 2(1)(c)(ii)",
    orderId,
    movedAt: formatInstant(at, state.settings.timeZone),
    from: formatPrice(from),
    to: formatPrice(to),
  });
}
