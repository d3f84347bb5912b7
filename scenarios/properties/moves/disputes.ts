import type { EventOf } from "../../../venue/protocol/events.ts";
import { formatDay, instantAt, MINUTE_MS } from "../../../venue/reference/time.ts";
import type { Action } from "../../runner/in-memory-venue.ts";
import type { Choices } from "./choices.ts";
import { Parties, type Steps } from "./parties.ts";
import { type Move, operator, send, type Situation } from "./situation.ts";
import { atEnd } from "./time.ts";

const reason = "A mistake";

type Trade = EventOf<"trade">;

/** Annex O §6(2), in ticks. */
function toleranceOf(now: Situation, { security }: Parties): number {
  const { shortTolerance, toleranceSpreads } = now.settings.cancellation;
  const spread = now.ticksTo(security, "spreadTicks");
  const isShort = security.maturity - now.today <= 365;
  return isShort
    ? Math.round(shortTolerance / now.settings.cash.tick)
    : spread * (security.benchmark ? 1 : toleranceSpreads);
}

/** Annex O §5 and §6: a deal at the edge of the tolerance from the one before, and a demand to cancel it. */
export const dispute: Move = function* (choices, now) {
  const parties = new Parties(choices, now);
  const { lastTradeMinutes, demandMinutes, unilateralBy, bilateralBy } = now.settings.cancellation;
  const first = choices.oneIn(3) ? undefined : yield* parties.confirm(yield* parties.proposeCash(0));
  if (first !== undefined && choices.oneIn(6))
    yield operator({ type: "trade.cancel", trade: first.trade, kind: "error", reason });
  if (choices.oneIn(6)) yield* parties.confirm(yield* parties.proposeRepo(parties.repoBook(choices), true));
  if (choices.oneIn(3)) yield* atEnd(choices, now, now.time + lastTradeMinutes * MINUTE_MS);
  const ticks = choices.pick(1, -1) * (toleranceOf(now, parties) - choices.pick(0, 1));
  const made = yield* parties.confirm(yield* parties.proposeCash(ticks));
  if (made === undefined) return;
  const { trade } = made;
  const request = yield* parties.ask({ type: "cancel.request", trade, reason, ref: now.newRef() });
  if (request === undefined) return;
  if (choices.oneIn(6)) yield send(parties.maker, { type: "cancel.request", trade, reason });
  const until = Date.parse(request.until);
  if (choices.oneIn(4))
    yield* atEnd(
      choices,
      now,
      Math.min(until + demandMinutes * MINUTE_MS, instantAt(now.today, unilateralBy, now.settings.timeZone)),
    );
  else yield send(parties.maker, { type: "answer", request: request.request, accept: false });
  if (choices.oneIn(8)) yield send(parties.maker, { type: "cancel.demand", trade, reason });
  yield send(parties.taker, { type: "cancel.demand", trade, reason });
  if (now.recent("cancel.referred")[0]?.trade !== trade && !choices.oneIn(8)) return;

  if (choices.oneIn(4)) yield send(parties.taker, { type: "cancel.demand", trade, reason });
  if (choices.oneIn(10))
    yield* atEnd(
      choices,
      now,
      choices.pick(
        instantAt(now.today + 1, 0, now.settings.timeZone) - 1,
        instantAt(now.today, bilateralBy, now.settings.timeZone),
      ),
    );
  const prices = choices.pick([-2, 2], [-3, 1, 2], [0, -1]).map((away) => now.price(parties.security, away));
  yield operator({ type: "committee.prices", trade, prices: choices.oneIn(8) ? [...prices, -5] : prices });
  yield choices.oneIn(2)
    ? send(parties.taker, { type: "cancel.demand", trade, reason })
    : operator({ type: "committee.prices", trade, prices });
};

function* makeTrade(choices: Choices, parties: Parties): Steps<Trade | undefined> {
  if (choices.oneIn(5)) return yield* parties.confirm(yield* parties.proposeCash(0));
  return yield* parties.confirm(yield* parties.proposeRepo(parties.repoBook(choices), choices.oneIn(3)));
}

/** Annex O §11: a trade gets other dates, perhaps while a request to cancel it waits, and its windows follow them. */
export const correctDates: Move = function* (choices, now) {
  const parties = new Parties(choices, now);
  const { cancellation, repo, clearing } = now.settings;
  const made = yield* makeTrade(choices, parties);
  if (made === undefined) return;
  const [{ trade }, madeAt] = [made, now.time];
  const cancel = { type: "cancel.request", trade, reason } as const;
  const request = choices.oneIn(2) ? yield* parties.ask(cancel) : undefined;
  if (choices.oneIn(8)) {
    const run = choices.among(clearing.sameDayRuns.flatMap(({ madeBy, at }) => [madeBy, at - 1])) ?? clearing.lastRun;
    yield* atEnd(choices, now, instantAt(now.today, choices.pick(repo.sameDayCutOff - 1, run), now.settings.timeZone));
  }
  const today = { settles: now.date(0) };
  const changes = choices.pick<{ settles?: string; end?: string; endAmount?: string }>(
    ...[today, today, today, { settles: now.date(1), end: now.date(3) }, { settles: now.date(2) }],
    ...[{ end: now.date(choices.pick(4, 0, 40)) }, { settles: now.date(3), end: now.date(4) }, { endAmount: "6m" }],
    { settles: formatDay(now.today - 1) },
  );
  yield operator({ type: "trade.correct", trade, reason, ...changes });
  if (choices.oneIn(4)) yield operator({ type: "holiday.add", date: made.end ?? made.settles });
  if (choices.oneIn(3))
    yield operator({ type: "trade.correct", trade, reason, ...choices.pick<object>({ end: now.date(5) }, today) });
  const minutes = choices.pick(cancellation.sameDayWindowMinutes, cancellation.sameDayDealWindowMinutes);
  yield* atEnd(choices, now, madeAt + minutes * MINUTE_MS);
  const waiting = request ?? (yield* parties.ask(cancel));
  if (waiting !== undefined)
    yield send(waiting.to, { type: "answer", request: waiting.request, accept: !choices.oneIn(4) });
};

/** Annex O §9 and §10: the operator cancels at the edge of a deadline, which may be days after the trade. */
export const cancelLate: Move = function* (choices, now) {
  const parties = new Parties(choices, now);
  const { disruptionBy, overrideDays } = now.settings.cancellation;
  const when = choices.pick("today", "tomorrow", "tomorrow", "tomorrow", "error", "none", "run", "forgotten");
  const made = yield* when === "run" ? makeTrade(choices, parties) : parties.confirm(yield* parties.proposeCash(0));
  if (made === undefined) return;
  const [{ trade }, day] = [made, now.today];
  if (choices.oneIn(3)) yield* parties.ask({ type: "cancel.request", trade, reason });
  const disrupt = (active: boolean): Action => operator({ type: "disruption.set", active, reason });
  if (when === "tomorrow") yield* now.jump(instantAt(day + 1, 0, now.settings.timeZone));
  if (when !== "none" && when !== "error") yield disrupt(true);
  if (choices.oneIn(2)) yield disrupt(false);
  const deadlines = {
    today: instantAt(day, disruptionBy, now.settings.timeZone),
    tomorrow: instantAt(day + 1, disruptionBy, now.settings.timeZone),
    error: instantAt(day + 1, 0, now.settings.timeZone) - 1,
    none: now.time,
    run: instantAt(day, now.settings.clearing.lastRun, now.settings.timeZone) - 1,
    forgotten: instantAt(day + overrideDays + 1, 0, now.settings.timeZone) - 1,
  };
  yield* atEnd(choices, now, deadlines[when]);
  const override = when === "forgotten" || choices.oneIn(5) || undefined;
  yield operator({ type: "trade.cancel", trade, kind: when === "error" ? when : "disruption", reason, override });
  yield disrupt(false);
};
