import { formatSize } from "../../../venue/reference/decimal.ts";
import { sizesIn } from "../../../venue/reference/settings.ts";
import { MINUTE_MS } from "../../../venue/reference/time.ts";
import { type Move, operator, send } from "./situation.ts";
import { next } from "./time.ts";

/** Annex I §12: what is on offer at a buy-in is just enough or not, at the breaker's edge, or one of the two sides'. */
export const meetBuyIn: Move = function* (choices, now) {
  const [fail] = now.recent("fail");
  if (fail === undefined) return;
  const { buyInAt, extensionDays } = now.settings.fails;
  const before = Math.max(0, buyInAt - MINUTE_MS);
  const [earlier] = now.recent("buy-in");
  yield* now.jump(next(now, buyInAt, fail.stage === "extension" ? extensionDays : 0));
  for (let days = 0; days < 3; days++) {
    const [order] = now.recent("buy-in");
    if (order === undefined || order === earlier || now.recent("buy-in.result")[0]?.cost !== undefined) return;
    const { late, injured, securities } = order;
    const makers = now.market.participants.filter(({ role }) => role === "market-maker").map(({ code }) => code);
    const outsider = makers.find((code) => code !== late && code !== injured);
    if (outsider === undefined) return;
    yield* now.jump(next(now, before));
    for (const { instrument, size } of securities) {
      const security = now.instrument(instrument);
      if (security === undefined) continue;
      const [edge, { cash: least, lot }] = [now.ticksTo(security, "breaker"), sizesIn(now.settings, security.currency)];
      const offers = [
        [outsider, choices.pick(edge, edge + 1, -edge, -edge - 1, 1), size - choices.pick(0, 0, lot, least)],
        [choices.pick(outsider, late, injured), choices.pick(0, edge + 1), least],
      ] as const;
      for (const [seller, ticks, amount] of offers) {
        const terms = { instrument, price: now.price(security, ticks), size: formatSize(Math.max(least, amount)) };
        if (makers.includes(seller)) yield send(seller, { type: "offer", ref: now.newRef(), side: "sell", ...terms });
      }
    }
    const isHalted = choices.oneIn(8);
    if (isHalted) yield operator({ type: "trading.halt", market: "cash" });
    yield* now.jump(next(now, buyInAt));
    if (isHalted) yield operator({ type: "trading.resume", market: "cash" });
  }
};
