import { formatSize } from "../../../venue/reference/decimal.ts";
import { sizesIn } from "../../../venue/reference/settings.ts";
import { formatInstant, SECOND_MS } from "../../../venue/reference/time.ts";
import { opposite, pickSide } from "./cash.ts";
import { oddPrice } from "./mistakes.ts";
import { Parties } from "./parties.ts";
import { type Move, operator, send } from "./situation.ts";
import { atEnd } from "./time.ts";

/** §25(5): mid-price offers meet just as the mid becomes valid, at the widest spread, or beyond the breaker. */
export const meetAtMid: Move = function* (choices, now) {
  const parties = new Parties(choices, now);
  const { maker, security } = parties;
  const [instrument, side, other] = [security.code, pickSide(choices), now.makerBesides(choices, maker)];
  const isBeyond = choices.oneIn(3);
  const middle = isBeyond ? now.ticksTo(security, "breaker") + 2 : 0;
  const half = isBeyond ? 2 : choices.pick(2, now.ticksTo(security, "spreadTicks") / 2);
  const [bid, ask] = [Math.ceil(middle - half), Math.ceil(middle + half) + choices.pick(0, 0, 1)];
  yield operator({ type: "offers.pull", instrument, market: "cash" });
  for (let level = 0; level < Math.min(3, now.settings.mid.levels); level++) {
    for (const [of, ticks] of [["buy", bid - level] as const, ["sell", ask + level] as const]) {
      const terms = { instrument, side: of, price: now.price(security, ticks), size: parties.size("cash") };
      yield send(other, { type: "offer", ref: now.newRef(), ...terms });
    }
  }
  const stableAt = now.time + now.settings.mid.stableSeconds * SECOND_MS;
  const { mid, lot } = sizesIn(now.settings, security.currency);
  const terms = (of: typeof side): { instrument: string; side: typeof side; price: string; size: string } => {
    const [price, size] = [now.price(security, middle + (of === "buy" ? 1 : 0)), choices.pick(1, 2, 3) * mid];
    return { instrument, side: of, price, size: formatSize(size + choices.pick(0, 0, lot)) };
  };
  const [ref, second] = [now.newRef(), now.newRef()];
  yield send(maker, { type: "mid.offer", ref, ...terms(side) });
  yield send(maker, { type: "mid.offer", ref: second, ...terms(side) });
  if (choices.oneIn(3)) yield send(maker, { type: "offer.amend", offer: ref, size: terms(side).size });
  if (choices.oneIn(2)) yield* atEnd(choices, now, stableAt - 1);
  const taking = { ref: now.newRef(), ...terms(opposite(side)) };
  yield send(other, { type: choices.pick("mid.offer", "mid.offer", "mid.order"), ...taking });
  if (choices.oneIn(4))
    yield operator({
      type: "trading.halt",
      instrument,
      until: formatInstant(now.time + 3 * SECOND_MS, now.settings.timeZone),
    });
  const change = choices.pick(
    { price: oddPrice(choices) },
    { size: mid - lot },
    { show: mid },
    { price: terms(side).price },
  );
  yield send(maker, { type: "offer.amend", offer: second, ...change });
  if (choices.oneIn(3)) yield send(maker, { type: "offer.resume", offer: second });
  yield* now.jump(now.time + 5 * SECOND_MS);
  if (isBeyond) yield operator({ type: "trading.resume", instrument });
};
