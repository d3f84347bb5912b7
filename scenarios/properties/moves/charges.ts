import type { EventOf } from "../../../venue/protocol/events.ts";
import { fitsInBasket } from "../../../venue/reference/instrument.ts";
import { sizesIn } from "../../../venue/reference/settings.ts";
import { instantAt, monthEndOf } from "../../../venue/reference/time.ts";
import type { Action } from "../../runner/in-memory-venue.ts";
import { order } from "./cash.ts";
import type { Choices } from "./choices.ts";
import { cashDeal, repoDeal } from "./pricing.ts";
import { type Move, operator, send, type Situation } from "./situation.ts";
import { around, next } from "./time.ts";

const reason = "A mistake";
/** A longer jump costs more than it finds. */
const MOST_DAYS_TO_MONTH_END = 10;

function askForFees(choices: Choices, { buyer, seller }: EventOf<"trade">): Action {
  const participant = choices.pick(buyer, seller, undefined);
  return choices.oneIn(2) ? send(participant, { type: "fees.query" }) : operator({ type: "fees.query", participant });
}

function* cancelByAgreementOrDemand(choices: Choices, now: Situation, made: EventOf<"trade">): Iterable<Action> {
  const [asker, other] = choices.oneIn(2) ? [made.seller, made.buyer] : [made.buyer, made.seller];
  const grounds = { trade: made.trade, reason: choices.pick(reason, "wrong-repo-price") };
  yield send(asker, { type: "cancel.request", ...grounds, paysBoth: choices.oneIn(2) || undefined });
  const request = now.live.requests.find(({ trade }) => trade === made.trade)?.request;
  if (request === undefined) return;
  const accept = !choices.oneIn(2);
  yield send(other, { type: "answer", request, accept });
  if (accept) return;
  yield send(asker, { type: "cancel.demand", ...grounds });
  if (now.recent("cancel.referred")[0]?.trade === made.trade)
    yield operator({ type: "committee.prices", trade: made.trade, prices: ["50", "51"] });
}

/** Annex P III. The first deal is far enough off for a demand to cancel the second to succeed. */
export const payToCancel: Move = function* (choices, now) {
  const security = now.security(choices);
  const first = yield* cashDeal(choices, now, security, 250);
  const second = yield* choices.oneIn(4) ? cashDeal(choices, now, security, 0) : repoDeal(choices, now, security);
  for (const made of [second, first]) if (made !== undefined) yield* cancelByAgreementOrDemand(choices, now, made);
  if (second !== undefined) yield askForFees(choices, second);
};

/** A change to a cash trade moves the tier of those after it. */
export const moveTier: Move = function* (choices, now) {
  const made = choices.favouring(now.recent("trade").filter(({ kind }) => kind === undefined));
  if (made === undefined) return;
  const { trade } = made;
  yield operator(
    choices.pick(
      { type: "trade.correct", trade, reason, amount: "1234567.89" },
      { type: "trade.cancel", trade, kind: "error", reason },
    ),
  );
  yield* order(choices, now);
  yield askForFees(choices, made);
};

function* allocateInParts(
  choices: Choices,
  now: Situation,
  { trade, size, buyer, seller }: EventOf<"trade">,
): Iterable<Action> {
  const fitting = now.instruments.filter((one) => fitsInBasket(one, now.settings));
  const [first, other] = [fitting[0], choices.among(fitting.toReversed())];
  if (first === undefined || other === undefined) return;
  const { lot } = sizesIn(now.settings);
  const securities = [
    { instrument: first.code, size: size - 2 * lot },
    { instrument: other.isin, size: lot },
    { instrument: first.code, size: lot },
  ];
  yield send(seller, { type: "repo.allocate", trade, securities });
  if (!choices.oneIn(4)) yield send(buyer, { type: "cancel.allocation", trade, reason, instruments: [other.isin] });
}

/** A repo, at times just in time for a same-day run (Annex I §5), whose dates or amounts then change. */
export const changeRepo: Move = function* (choices, now) {
  const run = now.settings.clearing.sameDayRuns.find(
    ({ madeBy }) => instantAt(now.today, madeBy, now.settings.timeZone) > now.time,
  );
  if (run !== undefined && choices.oneIn(3)) yield* around(choices, now, next(now, run.madeBy));
  const made = yield* repoDeal(choices, now, choices.oneIn(2) ? undefined : now.security(choices), choices.pick(0, 1));
  if (made === undefined) return;
  if (made.basket !== undefined) yield* allocateInParts(choices, now, made);
  const changes = [
    { end: now.date(6) },
    { settles: now.date(0) },
    { settles: now.date(1), end: now.date(2) },
    { endAmount: "7654321.09" },
  ];
  if (choices.oneIn(5)) yield operator({ type: "holiday.add", date: made.end ?? made.settles });
  else if (!choices.oneIn(4))
    yield operator({ type: "trade.correct", trade: made.trade, reason, ...choices.among(changes) });
  yield askForFees(choices, made);
};

/** A trade of a month that has been stated no longer counts toward any tier. */
function* cancelInNextMonth(now: Situation): Iterable<Action> {
  const made = now.recent("trade").find(({ kind, clearedBy }) => kind === undefined && clearedBy === "ccp");
  if (made === undefined) return;
  yield operator({ type: "disruption.set", active: true });
  yield operator({ type: "trade.cancel", trade: made.trade, kind: "disruption", reason, override: true });
  yield operator({ type: "disruption.set", active: false });
}

/** Annex P I.A.1: a new role or an exclusion counts from the next month. */
export const toMonthEnd: Move = function* (choices, now) {
  const first = monthEndOf(now.today) + 1;
  if (first - now.today > MOST_DAYS_TO_MONTH_END) return;
  if (choices.oneIn(4)) {
    const participant = now.someone(choices, "market-taker");
    yield operator(
      choices.pick({ type: "participant.promote", participant }, { type: "participant.exclude", participant, reason }),
    );
  }
  yield* around(choices, now, instantAt(first, 0, now.settings.timeZone));
  if (choices.oneIn(2)) yield* cancelInNextMonth(now);
  yield operator({ type: "fees.query" });
};
