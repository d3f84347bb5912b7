import type { Command } from "../../../venue/protocol/commands.ts";
import { formatClockTime, formatDay, formatTimeOfDay, HOUR_MS, MINUTE_MS } from "../../../venue/reference/time.ts";
import { offer, order, quote } from "./cash.ts";
import type { Choices } from "./choices.ts";
import { type Move, operator, send, type Situation } from "./situation.ts";
import { next, pause, wait } from "./time.ts";

const reason = "A test";

/** Each with what ends it. */
function restrictions(choices: Choices, now: Situation): (readonly [Command, Command])[] {
  const [instrument, participant] = [now.security(choices).code, now.someone(choices, "market-maker")];
  const scope = { instrument: choices.pick(instrument, undefined), market: choices.pick(undefined, "cash", "repo") };
  const whom = choices.pick(undefined, participant);
  const until = choices.oneIn(3) ? formatClockTime(now.time + 2 * MINUTE_MS, now.settings.timeZone) : undefined;
  const both = (make: (active: boolean) => Command): [Command, Command] => [make(true), make(false)];
  return [
    [
      { type: "trading.halt", ...scope, until },
      { type: "trading.resume", ...scope },
    ],
    both((on) => ({ type: on ? "instrument.suspend" : "instrument.resume", instrument })),
    both((on) => ({ type: on ? "participant.suspend" : "participant.resume", participant })),
    both((on) => ({ type: "throttle.set", participant: whom, perSecond: on ? 1 : null })),
    both((on) => ({ type: "commands.bar", participant: whom, commands: on ? ["order", "quote"] : [] })),
    both((active) => ({ type: "disruption.set", active })),
    both((active) => ({ type: "waiver.set", participant, instrument: scope.instrument, active })),
    both((active) => ({ type: "exceptional.set", participant: whom, active, reason })),
  ];
}

/** Stops something, has participants run into that, and mostly ends it again. */
export const restrict: Move = function* (choices, now) {
  const [begin, end] = choices.among(restrictions(choices, now)) ?? [];
  if (begin === undefined || end === undefined) return;
  yield operator(begin);
  for (let count = 0; count < 3; count++) yield* choices.pick(quote, order, offer, pause, wait)(choices, now);
  if (!choices.oneIn(20)) yield operator(end);
};

export const adjust: Move = (choices, now) => {
  const security = now.security(choices);
  const instrument = security.code;
  const controls = choices.pick(
    { collar: 0.1 },
    { breaker: 0.03 },
    { largest: "20m" },
    { haltSeconds: 1 },
    { referencePrice: now.price(security, 150) },
  );
  const commands: Command[] = [
    { type: "controls.set", instrument, ...controls },
    {
      type: "offers.pull",
      participant: choices.pick(undefined, now.someone(choices, "market-maker")),
      instrument: choices.pick(instrument, undefined),
    },
    { type: "repo.price", instrument, price: now.price(security, 7) },
    { type: "clock.speed", speed: 0 },
    { type: "eur.rate", rate: choices.pick(4.3, 4.1) },
    { type: "clock.advance", to: new Date(now.time + MINUTE_MS).toISOString() },
    { type: "holiday.add", date: formatDay(now.today + choices.pick(2, 1, 0)) },
    choices.oneIn(3)
      ? { type: "participant.demote", participant: now.someone(choices, "market-maker") }
      : { type: "fees.query" },
  ];
  return [
    send(choices.oneIn(30) ? now.someone(choices) : undefined, choices.among(commands) ?? { type: "fees.query" }),
  ];
};

export const changeHours: Move = function* (choices, now) {
  const { cash, repo } = now.settings;
  const shifted = (time: number): string =>
    formatTimeOfDay(Math.max(0, Math.min(23 * HOUR_MS, time + choices.pick(1, -1, -5) * HOUR_MS)));
  const what = choices.pick("hours", "hours", "delay", "cancel");
  if (what === "cancel") yield operator({ type: "day.cancel" });
  else if (what === "hours")
    yield operator({ type: "hours.set", cash: { close: shifted(cash.close) }, repo: { close: shifted(repo.close) } });
  else {
    yield* now.jump(next(now, cash.preMarket));
    yield operator({ type: "open.delay", until: shifted(cash.open) });
  }
};

export const amendTrade: Move = function* (choices, now) {
  const trade = choices.favouring(now.recent("trade"))?.trade ?? 1;
  const what = choices.pick("error", "correct", "disruption");
  if (what === "error") yield operator({ type: "trade.cancel", trade, kind: what, reason });
  else if (what === "correct")
    yield operator({
      type: "trade.correct",
      trade,
      reason,
      ...choices.pick({ amount: "5m" }, { settles: now.date(0) }, { settles: now.date(2) }, { end: now.date(3) }),
    });
  else {
    yield operator({ type: "disruption.set", active: true });
    yield operator({ type: "trade.cancel", trade, kind: what, reason, override: true });
    yield operator({ type: "disruption.set", active: false });
  }
};

export const ask: Move = (choices, now) => {
  const { code: instrument } = now.security(choices);
  const others = now.market.participants.slice(0, choices.pick(1, 2, 0)).map(({ code }) => code);
  const command = choices.pick<Command>(
    { type: "duty.query" },
    { type: "instrument.query", instrument },
    { type: "statistics.query", instrument },
    { type: "participants.query" },
    { type: "fees.query" },
    { type: "state.report", position: 0 },
    { type: "exclusions.set", participants: others },
  );
  if (choices.oneIn(6))
    return [{ as: now.someone(choices), send: choices.pick<unknown>({ type: "order" }, { type: "odrer" }, "order") }];
  return [send(now.someone(choices, "market-maker", "institutional"), command)];
};

export const connection: Move = function* (choices, now) {
  const participant = now.someone(choices, "market-maker");
  yield choices.pick({ disconnect: participant }, { connect: participant }, { restart: true as const });
};
