import { formatSize } from "../../../venue/reference/decimal.ts";
import type { Instrument } from "../../../venue/reference/instrument.ts";
import { sizesIn } from "../../../venue/reference/settings.ts";
import type { Choices } from "./choices.ts";
import { type Move, send, type Situation } from "./situation.ts";

export type Side = "buy" | "sell";

export const pickSide = (choices: Choices): Side => choices.pick("sell", "buy");
export const opposite = (side: Side): Side => (side === "buy" ? "sell" : "buy");
/** Ticks that make a side's price worse for whoever takes it. */
export const away = (side: Side, ticks: number): number => (side === "sell" ? ticks : -ticks);

function pickSegment(choices: Choices): "institutional" | undefined {
  return choices.oneIn(8) ? "institutional" : undefined;
}

/** Few prices, so that levels have queues. Now and then it crosses, or lies at a control's edge or between two ticks. */
function restingPrice(choices: Choices, now: Situation, instrument: Instrument, side: Side): string {
  if (!choices.oneIn(8)) return now.price(instrument, away(side, choices.pick(5, 5, 5, 6, 10, 0, -5)));
  const edge = now.ticksTo(instrument, choices.pick("breaker", "collar")) + choices.pick(1, 0, 0.5);
  return now.price(instrument, away(side, choices.pick(edge, edge, -edge)));
}

function pickShow(choices: Choices, now: Situation, { currency }: Instrument): string | undefined {
  const { cash, lot } = sizesIn(now.settings, currency);
  return choices.oneIn(3) ? formatSize(choices.pick(cash, cash, cash, 2 * cash, lot)) : undefined;
}

export const offer: Move = (choices, now) => {
  const [security, side] = [now.security(choices), pickSide(choices)];
  const terms = { price: restingPrice(choices, now, security, side), size: now.size(choices, security, "cash") };
  const maker = now.someone(choices, "market-maker");
  const ref =
    (choices.oneIn(30) ? now.live.offers.find((one) => one.participant === maker && !one.quote)?.ref : undefined) ??
    now.newRef();
  const more = { show: pickShow(choices, now, security), segment: pickSegment(choices) };
  return [send(maker, { type: "offer", ref, instrument: security.code, side, ...terms, ...more })];
};

/** Joins an offer's level, behind it. */
export const join: Move = (choices, now) => {
  const other = choices.favouring(now.live.offers.filter(({ book }) => book === "cash").reverse());
  const security = now.instrument(other?.instrument ?? "");
  if (other?.price === undefined || security === undefined) return offer(choices, now);
  const { instrument, side, price } = other;
  const terms = { ref: now.newRef(), instrument, side, price, size: now.size(choices, security, "cash") };
  return [send(now.makerBesides(choices, other.participant), { type: "offer", ...terms })];
};

export const quote: Move = (choices, now) => {
  const security = now.security(choices);
  const widest = now.ticksTo(security, "spreadTicks");
  const [bid, spread] = [
    choices.pick(-5, -5, -6, -10, 0, 6),
    choices.oneIn(8) ? choices.pick(widest, widest + 1, 0) : choices.pick(10, 11, 1),
  ];
  const side = (ticks: number): { price: string; size: string; show: string | undefined } => ({
    price: now.price(security, ticks),
    size: now.size(choices, security, "cash"),
    show: choices.oneIn(2) ? pickShow(choices, now, security) : undefined,
  });
  const terms = { instrument: security.code, bid: side(bid), ask: side(bid + spread), segment: pickSegment(choices) };
  return [send(now.someone(choices, "market-maker"), { type: "quote", ...terms })];
};

/** Mostly against something that rests. */
export const order: Move = (choices, now) => {
  const target = choices.favouring(
    now.live.offers.filter(({ book, status }) => status === "active" && /^(cash|inst)/.test(book)).reverse(),
  );
  const security = now.instrument(target?.instrument ?? "") ?? now.security(choices);
  const side = target === undefined ? pickSide(choices) : opposite(target.side);
  const segment = target?.book === "institutional" ? target.book : undefined;
  const limit = now.price(security, away(opposite(side), choices.pick(10, 0, now.ticksTo(security, "collar"))));
  const size = choices.oneIn(8) ? formatSize(now.settings.cash.oddLot) : now.size(choices, security, "cash");
  const sender = now.someone(choices, segment ? "institutional" : "market-taker", "market-maker");
  const price = choices.oneIn(3) ? limit : (target?.price ?? limit);
  return [
    send(sender, { type: "order", instrument: choices.oneIn(60) ? "NONE" : security.code, side, price, size, segment }),
  ];
};

export const change: Move = (choices, now) => {
  const target = choices.favouring(now.live.offers.toReversed());
  const security = now.instrument(target?.instrument ?? "");
  if (target === undefined || choices.oneIn(40))
    return [send(now.someone(choices, "market-maker"), { type: "offer.cancel", offer: "none" })];
  const { participant, instrument, side, book, status, ref: offer = "" } = target;
  const toggle = (status === "suspended") !== choices.oneIn(10) ? "resume" : "suspend";
  if (target.quote)
    return [
      send(participant, {
        type: `quote.${toggle}`,
        instrument,
        segment: book === "cash" ? undefined : "institutional",
      }),
    ];
  const what = choices.pick("larger", "smaller", "price", "show", toggle, toggle, "cancel");
  if (what === "cancel" || what === "resume" || what === "suspend")
    return [send(participant, { type: `offer.${what}`, offer })];
  if (security === undefined || book === "repo") return [send(participant, { type: "offer.cancel", offer })];
  const { lot } = sizesIn(now.settings, security.currency);
  const changes = {
    larger: () => ({ size: formatSize(target.size + lot) }),
    smaller: () => ({ size: formatSize(Math.max(lot, target.size - lot)) }),
    price: () => ({ price: restingPrice(choices, now, security, side) }),
    show: () => ({ show: pickShow(choices, now, security) ?? null }),
  };
  return [send(participant, { type: "offer.amend", offer, ...changes[what]() })];
};

export const mid: Move = function* (choices, now) {
  const resting = now.live.offers.findLast(({ book }) => book === "mid");
  const security = (choices.oneIn(3) ? undefined : now.instrument(resting?.instrument ?? "")) ?? now.security(choices);
  const side = resting === undefined || choices.oneIn(4) ? pickSide(choices) : opposite(resting.side);
  const price = now.price(security, away(side, choices.pick(-10, -10, 0, 1)));
  const terms = { instrument: security.code, side, price, size: now.size(choices, security, "mid") };
  const sender = now.makerBesides(choices, choices.oneIn(6) ? "" : (resting?.participant ?? ""));
  yield send(
    sender,
    choices.oneIn(3) ? { type: "mid.order", ...terms } : { type: "mid.offer", ref: now.newRef(), ...terms },
  );
};

/** A price has more places than the venue keeps, by floating-point error or by intent. */
export const tooManyPlaces: Move = (choices, now) => {
  const security = now.security(choices);
  const text = `${now.price(security, 5)}${choices.pick("0000000001", "1234567", "9999999999", "00001")}`;
  const size = formatSize(sizesIn(now.settings, security.currency).cash);
  const ask = { price: choices.oneIn(2) ? Number(text) : text, size };
  const [instrument, bid] = [security.code, { price: now.price(security, -5), size }];
  return [
    send(
      now.someone(choices, "market-maker"),
      choices.oneIn(2) ? { type: "quote", instrument, bid, ask } : { type: "order", instrument, side: "buy", ...ask },
    ),
  ];
};

/** Annex S 2(1)(c): moves the price with an offer, and trades the other side. */
export const spoof: Move = function* (choices, now) {
  const [security, maker] = [now.security(choices), now.someone(choices, "market-maker")];
  const instrument = security.code;
  const size = formatSize(sizesIn(now.settings, security.currency).cash);
  const at = (ticks: number): { price: string; size: string } => ({ price: now.price(security, ticks), size });
  const other = now.makerBesides(choices, maker);
  yield send(other, { type: "quote", instrument, bid: at(-10), ask: at(10) });
  yield send(maker, { type: "offer", ref: now.newRef(), instrument, side: "sell", ...at(-3) });
  yield send(other, { type: "offer", ref: now.newRef(), instrument, side: "sell", ...at(-4) });
  yield send(maker, { type: "order", instrument, side: "buy", ...at(-4) });
};
