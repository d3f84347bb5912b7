import { formatSize } from "../../../venue/reference/decimal.ts";
import { hasFixing } from "../../../venue/reference/instrument.ts";
import { sizesIn } from "../../../venue/reference/settings.ts";
import { instantAt, MINUTE_MS } from "../../../venue/reference/time.ts";
import { repoDeal } from "./pricing.ts";
import { type Move, operator, send } from "./situation.ts";
import { around, next } from "./time.ts";

/** §31b: market makers quote, one of them or the security may then stop, and the next fixing comes. */
export const quoteForFixing: Move = function* (choices, now) {
  const [fixingAt] = now.settings.information.fixings.map((time) => next(now, time)).sort((one, other) => one - other);
  if (fixingAt === undefined) return;
  yield* now.jump(fixingAt - MINUTE_MS);
  const security =
    (choices.oneIn(2) ? choices.among(now.instruments.filter(hasFixing)) : undefined) ?? now.security(choices);
  const instrument = security.code;
  const size = formatSize(sizesIn(now.settings, security.currency).cash);
  const makers = now.market.participants.filter(({ role }) => role === "market-maker").slice(0, choices.pick(2, 3));
  for (const { code } of makers) {
    const [bid, ask] = [choices.pick(-5, -6, -8), choices.pick(5, 6, 9)].map((ticks) => now.price(security, ticks));
    yield send(code, { type: "quote", instrument, bid: { price: bid ?? 0, size }, ask: { price: ask ?? 0, size } });
  }
  if (choices.oneIn(4)) {
    const side = choices.pick("buy", "sell");
    const price = now.price(security, side === "buy" ? 9 : -8);
    yield send(now.someone(choices, "market-taker"), { type: "order", instrument, side, price, size });
  }
  if (choices.oneIn(8))
    yield operator({ type: "trading.halt", instrument, until: new Date(fixingAt + choices.pick(1, 0)).toISOString() });
  yield* now.jump(fixingAt);
};

/** Annex R §9(3): an outside price comes on the hour or just beside it, and a repo is made after the next fixing of P1. */
export const feedRepoPrice: Move = function* (choices, now) {
  const security = now.security(choices);
  const intervalMs = now.settings.repo.priceMinutes * MINUTE_MS;
  const midnight = instantAt(now.today, 0, now.settings.timeZone);
  const fixingAt = midnight + Math.ceil((now.time - midnight) / intervalMs) * intervalMs;
  yield* around(choices, now, fixingAt);
  yield operator({ type: "repo.price", instrument: security.code, price: now.price(security, 7.37) });
  yield* now.jump(fixingAt + intervalMs);
  yield* repoDeal(choices, now, security);
};

/** §31(2): asks about a security that has traded, at times just as the trade leaves the period. */
export const askForFigures: Move = function* (choices, now) {
  const made = choices.favouring(now.recent("trade").filter(({ basket }) => basket === undefined));
  if (made === undefined) return;
  const leavesAt = Date.parse(made.time) + now.settings.information.statisticsMinutes * MINUTE_MS;
  if (choices.oneIn(4)) yield* around(choices, now, leavesAt);
  yield send(now.someone(choices), { type: "statistics.query", instrument: made.instrument });
  if (choices.oneIn(2)) yield send(now.someone(choices), { type: "instrument.query" });
};
