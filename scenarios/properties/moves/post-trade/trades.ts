import type { Command } from "../../../../venue/protocol/commands.ts";
import { formatPrice, formatSize } from "../../../../venue/reference/decimal.ts";
import { fitsInBasket } from "../../../../venue/reference/instrument.ts";
import { sizesIn } from "../../../../venue/reference/settings.ts";
import { addMonths, formatDay, MINUTE_MS } from "../../../../venue/reference/time.ts";
import type { Action } from "../../../runner/in-memory-venue.ts";
import { priceOf } from "../../money/fraction.ts";
import type { Choices } from "../choices.ts";
import { type Move, operator, send, type Situation } from "../situation.ts";
import { next } from "../time.ts";

// Moves that make a trade outright, and the operator's that change what one is worth or when it settles.

const reason = "A test";

/** Waits for the market to open, and picks a market maker and another participant, whom a default does not stop. */
export function* meet(choices: Choices, now: Situation, market: "cash" | "repo"): Generator<Action, [string, string]> {
  if (now.view.phase(market) !== "open") yield* now.jump(next(now, now.settings.mid.open + 5 * MINUTE_MS));
  const maker = now.makerBesides(choices, "");
  const others = now.market.participants.filter(({ code, role }) => code !== maker && role.startsWith("market"));
  const taker = choices.among(others)?.code ?? maker;
  if (now.recent("default").length > 0)
    for (const participant of [maker, taker]) yield operator({ type: "participant.resume", participant });
  return [maker, taker];
}

export function* agree(now: Situation): Generator<Action> {
  const request = now.live.requests.at(-1);
  if (request !== undefined) yield send(request.to, { type: "answer", request: request.request, accept: true });
}

/** One to three trades in one security, so that they net, or form a chain of deliveries. */
export function* cashTrades(choices: Choices, now: Situation, security = now.security(choices)): Generator<Action> {
  const sizes = sizesIn(now.settings, security.currency);
  for (let count = choices.pick(1, 2, 3); count > 0; count--) {
    const [maker, taker] = yield* meet(choices, now, "cash");
    const [side, opposite] = choices.pick(["sell", "buy"], ["buy", "sell"]);
    const terms = { instrument: security.code, price: now.price(security, choices.pick(0, 7, -9)) };
    if (choices.oneIn(6)) {
      yield send(taker, { type: "deal", counterparty: maker, ...terms, side, size: formatSize(sizes.negotiated) });
      yield* agree(now);
      continue;
    }
    const size = formatSize(choices.pick(2, 1, 2, 4) * sizes.cash);
    yield send(maker, { type: "offer", ref: now.newRef(), ...terms, side, size });
    yield send(taker, { type: "order", ...terms, side: opposite, size });
  }
}

export function* repoTrade(
  choices: Choices,
  now: Situation,
  days: number = choices.pick(1, 2, 4, 5, 3, 8),
): Generator<Action> {
  const [maker, taker] = yield* meet(choices, now, "repo");
  const [security, startsIn] = [now.security(choices), choices.pick(0, 1, 0, 2)];
  const [basket] = choices.oneIn(6) ? Object.keys(now.settings.generalCollateral.baskets) : [];
  const sizes = sizesIn(now.settings, basket === undefined ? security.currency : undefined);
  const isDeal = choices.oneIn(5);
  const size = isDeal
    ? Math.max(sizes.negotiated, sizes.repo)
    : (basket === undefined ? choices.pick(2, 1) : 2) * sizes.repo;
  const [side, opposite] = choices.pick(["sell", "buy"], ["buy", "sell"]);
  const collateral = choices.oneIn(3)
    ? security
    : (now.instruments.findLast((one) => fitsInBasket(one, now.settings)) ?? security);
  const terms = {
    kind: choices.oneIn(8) ? "buy-sell-back" : "classic",
    ...(basket === undefined ? { instrument: collateral.code } : { basket }),
    ...{ size: formatSize(size), rate: choices.pick(4, 4, 25, -0.5) },
    ...{ start: now.date(startsIn), end: now.date(startsIn + days) },
  } as const;
  if (isDeal) yield send(taker, { type: "deal", counterparty: maker, ...terms, side });
  else {
    yield send(maker, { type: "repo.offer", ref: now.newRef(), ...terms, side });
    yield send(taker, { type: "repo.order", ...terms, side: opposite });
  }
  yield* agree(now);
  const [made] = now.recent("trade");
  if (basket === undefined || made?.basket === undefined) return;
  const series = now.instruments.filter((one) => fitsInBasket(one, now.settings)).slice(-choices.pick(2, 1));
  const securities = series.map(({ code }) => ({ instrument: code, size: formatSize(size / series.length) }));
  if (securities.length > 0) yield send(made.seller, { type: "repo.allocate", trade: made.trade, securities });
}

/** Mostly a security that has just traded, by as much as margin covers or more. */
export const movePrice: Move = (choices, now) => {
  const security = now.instrument(choices.favouring(now.recent("trade"))?.instrument ?? "") ?? now.security(choices);
  const price = Math.round((priceOf(now.price(security, 0)) * choices.pick(101, 99, 106, 94)) / 10_000) * 100;
  return [operator({ type: "controls.set", instrument: security.code, referencePrice: formatPrice(price) })];
};

export const changeValues: Move = (choices, now) => {
  const indexed = now.instruments.find(({ kind }) => kind === "indexed");
  return [
    operator(
      choices.pick(
        { type: "eur.rate", rate: choices.pick(4.6, 3.9) },
        { type: "controls.set", instrument: now.security(choices).code, haltSeconds: 60 },
        { type: "holiday.add", date: now.date(choices.pick(1, 2, 3, 4)), settlement: choices.pick(true, true, false) },
        { type: "holiday.add", date: formatDay(now.today + choices.pick(1, 2, 5, 6)) },
        {
          type: "instrument.ratio",
          instrument: indexed?.code ?? "NONE",
          date: now.date(choices.pick(1, 3)),
          ratio: 1.1,
        },
        { type: "instrument.list", terms: listing(choices, now) },
      ),
    ),
  ];
};

/** A bond whose coupon is due within days. */
function listing(choices: Choices, now: Situation): Extract<Command, { type: "instrument.list" }>["terms"] {
  const maturity = formatDay(addMonths(now.today + choices.pick(8, 2), 36));
  return { code: "LISTED", isin: "PL00TESTL000", kind: "fixed", coupon: 6, maturity, issuePrice: 100 };
}

/** The operator cancels a trade, even days later, or corrects one of today's. */
export function* undo(choices: Choices, now: Situation, trade: number): Generator<Action> {
  const made = now.recent("trade").find((one) => one.trade === trade);
  if (made?.time.startsWith(formatDay(now.today)) && !choices.oneIn(3)) {
    const change =
      made.end === undefined ? { amount: "5m" } : choices.pick({ end: now.date(4) }, { settles: now.date(1) });
    yield operator({ type: "trade.correct", trade, reason, ...change });
    return;
  }
  yield operator({ type: "disruption.set", active: true });
  yield operator({ type: "trade.cancel", trade, kind: "disruption", reason, override: true });
  yield operator({ type: "disruption.set", active: false });
}

export const undoTrade: Move = (choices, now) =>
  undo(choices, now, choices.favouring(now.recent(choices.pick("trade", "settled")))?.trade ?? 1);
