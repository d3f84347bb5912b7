import type { EventOf } from "../../../../venue/protocol/events.ts";
import { formatSize } from "../../../../venue/reference/decimal.ts";
import { sizesIn } from "../../../../venue/reference/settings.ts";
import { formatDay, HOUR_MS, instantAt, MINUTE_MS } from "../../../../venue/reference/time.ts";
import type { Action } from "../../../runner/in-memory-venue.ts";
import { paymentDatesAfter } from "../../money/bonds.ts";
import { dayFrom } from "../../post-trade/institution.ts";
import { type Move, operator, send, type Situation } from "../situation.ts";
import { around, next } from "../time.ts";
import { asParty, passDays } from "./days.ts";
import { matchInstructions } from "./instructions.ts";
import { agree, cashTrades, meet, movePrice, repoTrade, undo } from "./trades.ts";

// Moves that make a trade and follow it to an end that chance would seldom reach.

const MOST_DAYS_FOLLOWED = 7;

/** Waits until the clearing house has instructed the latest trade, and returns its instructions. */
function* awaitInstructions(now: Situation): Generator<Action, EventOf<"instruction">[]> {
  const { open, close, holdMinutes } = now.settings.clearing;
  const isInHours =
    now.time >= instantAt(now.today, open, now.settings.timeZone) &&
    now.time <= instantAt(now.today, close, now.settings.timeZone);
  yield* now.jump((isInHours ? now.time : next(now, open)) + holdMinutes * MINUTE_MS);
  return now.recent("instruction").filter(({ trade }) => trade === now.recent("trade")[0]?.trade);
}

/** One side holds a leg, which then goes through the stages of a fail unless it is released. */
export const holdUntilLate: Move = function* (choices, now) {
  yield* choices.oneIn(4) ? cashTrades(choices, now) : repoTrade(choices, now, choices.pick(4, 5, 1, 3, 8));
  const target = choices.favouring((yield* awaitInstructions(now)).reverse());
  const side = now.market.participants.find(({ code }) => code === target?.deliverer || code === target?.receiver);
  if (target === undefined || side === undefined) return;
  const { instruction, trade } = target;
  yield send(side.code, { type: "instruction.hold", instruction });
  yield* matchInstructions(choices, now);
  if (choices.oneIn(2)) yield* movePrice(choices, now);
  if (dayFrom(target.settles) - now.today > 2 * MOST_DAYS_FOLLOWED) return;
  yield* now.jump(instantAt(dayFrom(target.settles), now.settings.clearing.open, now.settings.timeZone));
  const releaseAfter = choices.pick(Infinity, Infinity, 1, 2);
  for (let day = 0; day < MOST_DAYS_FOLLOWED; day++) {
    if (day === releaseAfter) yield send(side.code, { type: "instruction.release", instruction });
    yield* passDays(choices, now, 1);
    if (!now.recent("settlement.overdue").some((one) => one.trade === trade && one.date === now.date(-1))) return;
  }
};

/** A short repo does not open, and the injured side asks to end it, at times on an edge of the clearing house's hours. */
export const endRepoEarly: Move = function* (choices, now) {
  const { clearing, settlement, fails } = now.settings;
  yield* repoTrade(choices, now, choices.pick(3, 4, 2, 5));
  const target = choices.among((yield* awaitInstructions(now)).filter(({ leg }) => leg === "opening"));
  const side = now.market.participants.find(({ code }) => code === target?.deliverer || code === target?.receiver);
  if (target === undefined || side === undefined) return;
  const { instruction, trade } = target;
  yield send(side.code, { type: "instruction.hold", instruction });
  yield* now.jump(instantAt(dayFrom(target.settles), Math.max(...settlement.batches), now.settings.timeZone));
  const fail = now.recent("fail").find((one) => one.trade === trade);
  if (fail === undefined) return;
  if (choices.oneIn(2)) yield* around(choices, now, next(now, choices.pick(clearing.close, clearing.open)));
  for (const what of choices.pick(
    ["end", "object", "end"],
    ["end", "end"],
    ["end", "object", "object"],
    ["defer", "end"],
  ))
    yield* asParty(now, what === "object" ? fail.late : fail.injured, { type: `fail.${what}`, trade });
  if (choices.oneIn(5)) yield* undo(choices, now, trade);
  yield* now.jump(now.time + fails.objectionMinutes * MINUTE_MS + 1);
};

/** A trade that settles on a record date or next to it. Then a holiday moves one of the two, or the trade is cancelled. */
export const tradeAtRecordDate: Move = function* (choices, now) {
  const { settlement } = now.calendars;
  const { recordDays, cycleDays, batches } = now.settings.settlement;
  const maturing = now.instruments.filter(({ kind, maturity }) => kind !== "bill" && maturity - now.today < 20);
  const security = choices.among([...now.instruments.slice(0, 1), ...maturing]);
  const due = security && paymentDatesAfter(now.today, security)[0];
  if (security === undefined || due === undefined || due - now.today > 20) return;
  const settles = settlement.add(due, choices.pick(0, 0, -1) - recordDays);
  yield* now.jump(
    instantAt(settlement.add(settles, -cycleDays), now.settings.mid.open + HOUR_MS, now.settings.timeZone),
  );
  yield* cashTrades(choices, now, security);
  const holiday = choices.pick(settlement.add(settles, 1), settles, undefined, settlement.add(settles, 1));
  if (choices.oneIn(3)) yield* now.jump(instantAt(settles, 0, now.settings.timeZone));
  if (holiday !== undefined) yield operator({ type: "holiday.add", date: formatDay(holiday) });
  if (choices.oneIn(2)) yield* cashTrades(choices, now, security);
  yield* around(choices, now, instantAt(settles, Math.max(...batches), now.settings.timeZone));
  if (choices.oneIn(2)) yield* undo(choices, now, now.recent("trade")[0]?.trade ?? 1);
  const reversal = now.recent("instruction").find(({ reverses }) => reverses !== undefined);
  const side = now.market.participants.find(({ code }) => code === reversal?.deliverer || code === reversal?.receiver);
  if (reversal !== undefined && side !== undefined)
    yield send(side.code, { type: `instruction.${choices.pick("delete", "hold")}`, instruction: reversal.instruction });
  yield* passDays(choices, now, 2);
};

/** The operator cancels an overnight repo when one of its legs has settled, or both. */
export const cancelSettledRepo: Move = function* (choices, now) {
  yield* repoTrade(choices, now, 1);
  const [made] = now.recent("trade");
  if (made?.end === undefined || dayFrom(made.end) - now.today > MOST_DAYS_FOLLOWED) return;
  const time = Math.min(...now.settings.settlement.batches);
  yield* now.jump(instantAt(dayFrom(choices.pick(made.end, made.end, made.settles)), time, now.settings.timeZone));
  yield* undo(choices, now, made.trade);
  yield* now.jump(next(now, time));
};

/** A negotiated deal is not guaranteed, so its sides may delete it. */
export const deleteDeal: Move = function* (choices, now) {
  const [maker, taker] = yield* meet(choices, now, "cash");
  const security = now.security(choices);
  const terms = { instrument: security.code, price: now.price(security, 0), side: "buy" } as const;
  yield send(taker, {
    type: "deal",
    counterparty: maker,
    ...terms,
    size: formatSize(sizesIn(now.settings, security.currency).negotiated),
  });
  yield* agree(now);
  const [target] = yield* awaitInstructions(now);
  if (target === undefined) return;
  for (const side of choices.pick([maker, taker], [taker, taker, maker], [maker]))
    yield send(side, { type: "instruction.delete", instruction: target.instruction });
  if (choices.oneIn(2)) yield* undo(choices, now, target.trade);
};
