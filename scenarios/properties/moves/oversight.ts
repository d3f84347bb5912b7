import type { Command } from "../../../venue/protocol/commands.ts";
import { formatPrice, formatSize } from "../../../venue/reference/decimal.ts";
import { groupOf } from "../../../venue/reference/groups.ts";
import { sizesIn } from "../../../venue/reference/settings.ts";
import { formatTimeOfDay, HOUR_MS, instantAt, MINUTE_MS, SECOND_MS } from "../../../venue/reference/time.ts";
import { away, change, opposite, pickSide, type Side } from "./cash.ts";
import { Parties } from "./parties.ts";
import { type Move, operator, send } from "./situation.ts";
import { atEnd, next } from "./time.ts";

/** Annex S 2(1)(c): an offer moves the price just enough or not, and its owner trades at the end of each period. */
export const provokeAlert: Move = function* (choices, now) {
  const parties = new Parties(choices, now);
  const { maker, security } = parties;
  const { moveTicks, restingSeconds, pulledSeconds } = now.settings.surveillance;
  const [instrument, side, ref, other] = [
    security.code,
    pickSide(choices),
    now.newRef(),
    now.makerBesides(choices, maker),
  ];
  const at = (of: Side, ticks: number): { price: string; size: string } => ({
    price: now.price(security, away(of, ticks)),
    size: parties.size("cash"),
  });
  yield operator({ type: "offers.pull", instrument, market: "cash" });
  yield send(other, { type: "quote", instrument, bid: at("buy", 15), ask: at("sell", 15) });
  const moved = 15 - moveTicks + choices.pick(0, 0, -1, 1);
  if (choices.oneIn(4)) {
    const [bid, ask] = [moved - choices.pick(0, 1), 15 - choices.pick(0, 1, moveTicks)];
    yield send(maker, {
      type: "quote",
      instrument,
      bid: at("buy", side === "buy" ? bid : ask),
      ask: at("sell", side === "buy" ? ask : bid),
    });
  } else yield send(maker, { type: "offer", ref, instrument, side, ...at(side, moved), size: parties.size("cash", 2) });
  if (choices.oneIn(2)) yield* atEnd(choices, now, now.time + restingSeconds * SECOND_MS);
  if (choices.oneIn(2)) {
    const amendment = {
      type: "offer.amend",
      offer: ref,
      ...at(side, choices.pick(moved + 1, moved - 1, -15)),
    } as const;
    yield send(
      maker,
      choices.pick<Command>({ type: "offer.cancel", offer: ref }, { type: "offer.suspend", offer: ref }, amendment),
    );
    if (choices.oneIn(2)) yield* atEnd(choices, now, now.time + pulledSeconds * SECOND_MS);
  } else if (choices.oneIn(4))
    yield send(other, { type: "order", instrument, side: opposite(side), ...at(side, moved) });
  else if (choices.oneIn(6)) yield operator({ type: "offers.pull", instrument, participant: maker });
  for (let count = choices.pick(1, 2); count > 0; count--) {
    const [seller, taken] = choices.pick([other, side], [maker, opposite(side)], [other, opposite(side)]);
    if (!choices.oneIn(4))
      yield send(seller, { type: "offer", ref: now.newRef(), instrument, side: taken, ...at(taken, 1) });
    yield send(seller === maker ? other : maker, {
      type: "order",
      instrument,
      side: opposite(taken),
      ...at(taken, 15),
    });
  }
};

/** §21d(2): commands come just within and just after a second of one another, under limits that change. */
export const throttle: Move = function* (choices, now) {
  const participant = now.someone(choices, "market-maker");
  const limit = (perSecond: number | null): Command => ({ type: "throttle.set", participant, perSecond });
  yield operator(limit(choices.pick(2, 1, 3)));
  for (let count = 0; count < 7; count++) {
    yield send(participant, { type: "state.report", position: 0, id: count });
    for (let changes = choices.pick(0, 0, 0, 1, 2); changes > 0; changes--)
      yield operator(limit(changes === 2 ? 1 : choices.pick(2, 1, 3)));
    yield* now.jump(now.time + choices.pick(0, 0, 1, SECOND_MS / 2, SECOND_MS / 2 - 1, SECOND_MS - 1));
  }
  yield operator(limit(now.settings.access.throttle));
};

/** §21a(4): the controls change while a quote is suspended, so that either side or both may not come back. */
export const resumeQuote: Move = function* (choices, now) {
  const parties = new Parties(choices, now);
  const { maker, security } = parties;
  const instrument = security.code;
  const side = (ticks: number): { price: string; size: string } => ({
    price: now.price(security, ticks),
    size: parties.size("cash", choices.pick(2, 4)),
  });
  yield send(maker, { type: "quote", instrument, bid: side(choices.pick(-25, -2)), ask: side(choices.pick(2, 12)) });
  yield send(maker, { type: "quote.suspend", instrument });
  yield operator({ type: "controls.set", instrument, collar: 0.1, largest: parties.size("cash", 3) });
  yield send(maker, { type: "quote.resume", instrument });
  const { collar } = now.settings.groups[groupOf(security, now.today, now.settings)];
  yield operator({
    type: "controls.set",
    instrument,
    collar: formatPrice(collar),
    largest: sizesIn(now.settings, security.currency).largest,
  });
};

/** §21d(2) and §36(8): a participant that is barred or suspended goes on changing its offers. */
export const bar: Move = function* (choices, now) {
  const parties = new Parties(choices, now);
  const [{ maker: participant }, offer] = [parties, now.newRef()];
  yield parties.offer(8, offer);
  const commands = ["offer.amend", "offer.suspend", "offer.resume", "offer.cancel"] as const;
  const isSuspended = choices.oneIn(3);
  if (isSuspended)
    yield operator({ type: choices.oneIn(8) ? "participant.exclude" : "participant.suspend", participant });
  for (const whom of [participant, undefined])
    yield operator({ type: "commands.bar", participant: whom, commands: [choices.pick(...commands), "duty.query"] });
  for (const type of commands)
    yield send(participant, type === "offer.amend" ? { type, offer, show: null } : { type, offer });
  yield operator({ type: "duty.query" });
  for (const whom of [participant, undefined])
    yield operator({ type: "commands.bar", participant: whom, commands: [] });
  if (isSuspended) yield operator({ type: "participant.resume", participant });
};

/** Annex K: a list keeps two offers in the segment apart, and then changes. */
export const exclude: Move = function* (choices, now) {
  const parties = new Parties(choices, now);
  const { maker, security } = parties;
  const [instrument, other] = [security.code, now.makerBesides(choices, maker)];
  const size = formatSize(choices.pick(2, 1, 3) * now.settings.institutional.minimum);
  const terms = (side: Side, ticks: number): { instrument: string; side: Side; price: string; size: string } => {
    return { instrument, side, price: now.price(security, ticks), size };
  };
  const segment = "institutional";
  const [lister, listed] = choices.pick([maker, other], [other, maker]);
  if (!choices.oneIn(4))
    yield send(lister, { type: "exclusions.set", participants: [listed, choices.pick(listed, lister)] });
  yield send(maker, { type: "offer", ref: now.newRef(), ...terms("sell", 0), segment });
  if (choices.oneIn(2)) yield send(other, { type: "order", ...terms("buy", 0), segment });
  yield send(other, { type: "offer", ref: now.newRef(), ...terms("buy", choices.pick(0, 1, -1)), segment });
  const isHalted = choices.oneIn(4);
  if (isHalted) yield operator({ type: "trading.halt", instrument });
  yield send(lister, { type: "exclusions.set", participants: choices.pick([], [], [listed], ["NONE"]) });
  if (isHalted) yield operator({ type: "trading.resume", instrument });
};

/** Annex G §3: a market maker quotes, perhaps for just as long as it must, and asks where it stands. */
export const keepDuty: Move = function* (choices, now) {
  const parties = new Parties(choices, now, now.security(choices));
  const { maker, security } = parties;
  const [instrument, size] = [security.code, parties.size("cash", 2)];
  const widest = now.ticksTo(security, "spreadTicks");
  const spread = choices.pick(20, widest, now.settings.cash.admitWideQuotes ? widest + 1 : widest);
  const [bid, ask] = [-10, spread - 10].map((ticks) => now.price(security, ticks)) as [string, string];
  yield send(maker, { type: "duty.query", instrument });
  const { quoteBy } = now.recent("duty.status")[0] ?? {};
  if (quoteBy !== undefined && choices.oneIn(3)) yield* atEnd(choices, now, Date.parse(quoteBy));
  if (choices.oneIn(2)) yield send(maker, { type: "duty.query" });
  yield send(maker, { type: "quote", instrument, bid: { price: bid, size }, ask: { price: ask, size } });
  yield* now.jump(now.time + 10 * MINUTE_MS);
  const isExceptional = choices.oneIn(3);
  if (isExceptional) yield send(maker, { type: "exceptional.set", active: true, reason: "A test" });
  else if (choices.oneIn(2)) yield* change(choices, now);
  if (choices.oneIn(4)) yield* now.jump(instantAt(now.today, now.settings.cash.close, now.settings.timeZone));
  yield operator({ type: "duty.query", participant: choices.pick(maker, undefined) });
  if (isExceptional) yield send(maker, { type: "exceptional.set", active: false, reason: "A test" });
};

/** §17(2) and (3): early in a day, any of its times moves, to now, to another's time, or by an hour. */
export const moveHours: Move = function* (choices, now) {
  const { cash, mid, repo } = now.settings;
  const from = Math.max(
    0,
    choices.pick(cash.preMarket - MINUTE_MS, cash.preMarket, cash.preliminary, cash.open, mid.open),
  );
  yield* now.jump(next(now, from));
  const parties = new Parties(choices, now);
  yield parties.offer(-2);
  yield send(parties.taker, {
    type: "offer",
    ref: now.newRef(),
    instrument: parties.security.code,
    side: "buy",
    price: now.price(parties.security, 2),
    size: parties.size("cash"),
  });
  yield* parties.proposeCash(0);
  for (let count = 0; count < 3; count++) {
    const times = [
      from,
      from - 1,
      cash.preMarket,
      cash.preliminary,
      cash.open,
      mid.open,
      from + HOUR_MS,
      repo.close,
      cash.close,
      cash.close + HOUR_MS,
    ];
    const time = formatTimeOfDay(Math.max(0, Math.min(23 * HOUR_MS, choices.among(times) ?? from)));
    const delay = { type: "open.delay", until: time } as const;
    const hours = choices.pick(
      { cash: { [choices.pick("preMarket", "preliminary", "open", "close")]: time } },
      { mid: { [choices.pick("open", "close")]: time } },
      { repo: { [choices.pick("open", "sameDayCutOff", "close")]: time } },
    );
    const set = { type: "hours.set", ...hours } as const;
    const participant = parties.maker;
    yield operator(choices.oneIn(15) ? { type: "day.cancel" } : choices.pick<Command>(set, set, delay));
    if (count > 0 || !choices.oneIn(3)) continue;
    yield operator({ type: "participant.demote", participant });
    if (choices.oneIn(2)) yield* now.jump(now.time + MINUTE_MS);
    yield operator({ type: "participant.promote", participant });
  }
  yield operator({ type: "duty.query", participant: parties.maker });
};
