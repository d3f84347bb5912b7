import type { EventOf } from "../../../venue/protocol/events.ts";
import { formatSize } from "../../../venue/reference/decimal.ts";
import { fitsInBasket } from "../../../venue/reference/instrument.ts";
import { sizesIn } from "../../../venue/reference/settings.ts";
import { formatDay, instantAt, localDay, MINUTE_MS } from "../../../venue/reference/time.ts";
import { opposite, pickSide } from "./cash.ts";
import type { Choices } from "./choices.ts";
import { type Move, operator, send, type Situation } from "./situation.ts";
import { around } from "./time.ts";

const reason = "A mistake";

type RepoBook = Pick<EventOf<"repo.book">, "kind" | "start" | "end"> & {
  instrument?: string;
  basket?: string;
  size: string;
};

function repoTerms(choices: Choices, now: Situation): RepoBook {
  const [security, startsIn] = [now.security(choices), choices.pick(1, 0, 0, 2)];
  const [basket] = choices.oneIn(4) ? Object.keys(now.settings.generalCollateral.baskets) : [];
  const odd = choices.oneIn(10)
    ? choices.pick({ start: now.date(3) }, { end: now.date(startsIn) }, { end: formatDay(now.today + 366) })
    : {};
  return {
    kind: choices.pick("classic", "classic", "buy-sell-back"),
    ...(basket === undefined ? { instrument: security.code } : { basket }),
    size: now.size(choices, basket === undefined ? security : { currency: now.settings.conventions.currency }, "repo"),
    ...{ start: now.date(startsIn), end: now.date(startsIn + choices.pick(1, 1, 5, 35)), ...odd },
  };
}

function termsOf(
  now: Situation,
  { kind = "classic", instrument, start = "", end = "", size }: EventOf<"offer.status">,
): RepoBook {
  return {
    kind,
    ...(now.instrument(instrument) ? { instrument } : { basket: instrument }),
    size: formatSize(size),
    start,
    end,
  };
}

export const answer: Move = (choices, now) => {
  const request = choices.favouring(now.live.requests.toReversed());
  if (request === undefined)
    return choices.oneIn(8)
      ? [send(now.someone(choices, "market-maker"), { type: "answer", request: 1, accept: true })]
      : [];
  const verdict = choices.oneIn(4)
    ? { accept: false, reason: choices.pick("credit-limit", undefined) }
    : { accept: true };
  return [
    send(choices.oneIn(30) ? request.from : request.to, { type: "answer", request: request.request, ...verdict }),
  ];
};

function thenAnswered(move: Move): Move {
  return function* (choices, now) {
    yield* move(choices, now);
    if (!choices.oneIn(4)) yield* answer(choices, now);
    if (now.recent("trade")[0]?.basket !== undefined && !choices.oneIn(4)) yield* allocate(choices, now);
  };
}

export const repoOffer: Move = (choices, now) => {
  const terms = {
    ...repoTerms(choices, now),
    side: pickSide(choices),
    rate: choices.pick("4", "4", "4.1", "-0.5", "4.0005"),
  };
  const sender = now.someone(choices, "market-maker", "market-taker", "institutional");
  return [send(sender, { type: "repo.offer", ref: now.newRef(), ...terms, named: choices.oneIn(5) || undefined })];
};

export const repoOrder = thenAnswered(function* (choices, now) {
  const isRepo = ({ book }: { book: string }): boolean => book === "repo";
  if (!now.live.offers.some(isRepo)) yield* repoOffer(choices, now);
  const target = choices.favouring(now.live.offers.filter(isRepo).reverse());
  if (target === undefined) return;
  const terms = {
    ...termsOf(now, target),
    side: opposite(target.side),
    ...(choices.oneIn(3) && { size: formatSize(sizesIn(now.settings).repo) }),
  };
  const sender = now.someone(choices, "market-taker", "market-maker", "institutional");
  if (choices.oneIn(10)) yield send(sender, { type: "deal.best", ...terms });
  else
    yield send(sender, {
      type: "repo.order",
      ...terms,
      rate: choices.oneIn(6) ? "4.05" : (target.rate ?? 0),
      offerId: choices.oneIn(4) ? target.offerId : undefined,
    });
});

export const deal = thenAnswered((choices, now) => {
  const sender = now.someone(choices, "market-taker", "institutional", "market-maker", "public-investor");
  const [security, side, counterparty] = [now.security(choices), pickSide(choices), now.makerBesides(choices, sender)];
  const cash = { instrument: security.code, side, size: now.size(choices, security, "negotiated") };
  const form = choices.pick("cash", "repo", "cash", "best");
  if (form === "best") return [send(sender, { type: "deal.best", ...cash })];
  const terms =
    form === "cash"
      ? { ...cash, price: now.price(security, choices.pick(0, 200, -200)) }
      : { ...repoTerms(choices, now), side, rate: 4 };
  return [send(sender, { type: "deal", counterparty, ...terms })];
});

export const allocate: Move = function* (choices, now) {
  const basket = now.recent("trade").find((one) => one.basket !== undefined);
  const [first, second] = now.instruments.filter((one) => fitsInBasket(one, now.settings));
  if (basket === undefined || first === undefined) return;
  const { trade, size, buyer, seller } = basket;
  const { lot } = sizesIn(now.settings);
  const isSplit = second !== undefined && size > lot && !choices.oneIn(3);
  const securities = [
    { instrument: first.code, size: isSplit ? size - lot : size },
    ...(isSplit ? [{ instrument: second.code, size: lot }] : []),
  ];
  yield send(seller, { type: "repo.allocate", trade, securities });
  if (choices.oneIn(3))
    yield send(buyer, {
      type: "cancel.allocation",
      trade,
      reason,
      instruments: choices.oneIn(2) ? [first.code] : undefined,
    });
};

/** Annex O, with each step in time or at the very end of its window. */
export const cancel: Move = function* (choices, now) {
  const made = choices.favouring(now.recent("trade"));
  if (made === undefined) return;
  const { trade } = made;
  const rules = now.settings.cancellation;
  const [asker, other] = choices.oneIn(2) ? [made.seller, made.buyer] : [made.buyer, made.seller];
  const madeAt = Date.parse(made.time);
  const minutes =
    made.settles === made.time.slice(0, 10)
      ? choices.pick(rules.sameDayWindowMinutes, rules.sameDayDealWindowMinutes)
      : rules.windowMinutes;
  const deadline = Math.min(
    madeAt + minutes * MINUTE_MS,
    instantAt(localDay(madeAt, now.settings.timeZone), rules.bilateralBy, now.settings.timeZone),
  );
  if (choices.oneIn(3)) yield* around(choices, now, deadline);
  yield send(asker, {
    type: "cancel.request",
    trade: choices.oneIn(20) ? trade + 9 : trade,
    reason,
    paysBoth: choices.oneIn(5) || undefined,
  });
  const request = now.live.requests.find((one) => one.trade === trade)?.request;
  if (request === undefined) return;
  if (choices.oneIn(5)) yield* around(choices, now, deadline);
  const accept = !choices.oneIn(2);
  yield send(other, { type: "answer", request, accept });
  if (accept) return;
  if (choices.oneIn(3)) yield* around(choices, now, now.time + rules.demandMinutes * MINUTE_MS);
  yield send(asker, { type: "cancel.demand", trade, reason });
  const isReferred = now.recent("cancel.referred")[0]?.trade === trade;
  if (isReferred)
    yield operator({ type: "committee.prices", trade, prices: [made.price, choices.pick(made.price, "50")] });
};
