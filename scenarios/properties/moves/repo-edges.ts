import type { Command } from "../../../venue/protocol/commands.ts";
import { formatSize } from "../../../venue/reference/decimal.ts";
import { fitsInBasket } from "../../../venue/reference/instrument.ts";
import { sizesIn } from "../../../venue/reference/settings.ts";
import { formatClockTime, formatDay, instantAt, MINUTE_MS, SECOND_MS } from "../../../venue/reference/time.ts";
import { opposite, pickSide } from "./cash.ts";
import { Parties } from "./parties.ts";
import { answer } from "./requests.ts";
import { type Move, operator, send } from "./situation.ts";
import { atEnd } from "./time.ts";

const reason = "A mistake";

/** Annex R §5: a basket is allocated well or badly, near its deadline, or after the operator has acted. */
export const allocateBasket: Move = function* (choices, now) {
  const fitting = now.instruments.filter((one) => fitsInBasket(one, now.settings));
  const parties = new Parties(choices, now, fitting[0]);
  const { generalCollateral: rules, repo, cancellation } = now.settings;
  const made = yield* parties.confirm(yield* parties.proposeRepo(parties.repoBook(choices, true), choices.oneIn(2)));
  if (made?.basket === undefined) return;
  const [{ trade, size, buyer, seller }, { code: instrument }] = [made, parties.security];
  const afterClose = rules.afterCloseMinutes * MINUTE_MS;
  const usual = Math.min(
    now.time + rules.allocationMinutes * MINUTE_MS,
    instantAt(now.today, repo.close, now.settings.timeZone) + afterClose,
  );
  const [begin, end] = choices.pick<Command[]>(
    ...([[], [], [], [{ type: "trade.correct", trade, reason, end: now.date(4) }]] satisfies [
      Command[],
      ...Command[][],
    ]),
    [
      { type: "trading.halt", instrument },
      { type: "trading.resume", instrument },
    ],
    [
      { type: "instrument.suspend", instrument },
      { type: "instrument.resume", instrument },
    ],
    [{ type: "hours.set", repo: { close: formatClockTime(now.time + SECOND_MS, now.settings.timeZone) } }],
    [choices.oneIn(2) ? { type: "day.cancel" } : { type: "trade.cancel", trade, kind: "error", reason }],
  );
  if (begin !== undefined) yield operator(begin);
  if (begin?.type === "hours.set") yield* atEnd(choices, now, now.time + SECOND_MS + afterClose);
  else if (begin?.type === "day.cancel") yield* atEnd(choices, now, now.time + afterClose);
  else if (choices.oneIn(5)) yield* atEnd(choices, now, usual);

  const [least, other] = [sizesIn(now.settings).repo, fitting[1]?.code ?? instrument];
  const lines = (second: string, rest = least): { instrument: string; size: number }[] => [
    { instrument, size: size - least },
    { instrument: second, size: rest },
  ];
  if (choices.oneIn(2)) {
    const wrong = choices.pick(
      lines(other, 2 * least),
      lines(other, least / 2),
      lines(choices.among(now.instruments)?.code ?? ""),
      lines("NONE"),
      lines(other).slice(1),
    );
    yield send(choices.oneIn(5) ? buyer : seller, { type: "repo.allocate", trade, securities: wrong });
  }
  const allocation = {
    type: "repo.allocate",
    trade,
    securities: lines(choices.oneIn(5) ? instrument : other),
  } as const;
  yield send(seller, allocation);
  if (end !== undefined) yield operator(end);
  const then = choices.pick("drop", "drop", "correct", "again", "drop");
  if (then === "again") yield send(seller, allocation);
  if (then === "correct")
    yield operator({
      type: "trade.correct",
      trade,
      reason,
      ...choices.pick({ end: now.date(4) }, { amount: "5m" }, { end: now.date(40) }),
    });
  if (choices.oneIn(6))
    yield* atEnd(choices, now, instantAt(now.today, cancellation.unilateralBy, now.settings.timeZone));
  const instruments = choices.pick<string[] | undefined>(
    [instrument],
    undefined,
    undefined,
    [parties.security.isin],
    [instrument, other],
    ["NONE"],
  );
  yield send(choices.oneIn(8) ? seller : buyer, { type: "cancel.allocation", trade, reason, instruments });
};

/** Annex R §7 and §8: one repo book gets several offers and orders, which are answered in any order or not at all. */
export const repoQueue: Move = function* (choices, now) {
  const parties = new Parties(choices, now);
  const [book, side] = [parties.repoBook(choices), pickSide(choices)];
  const refs = [now.newRef(), now.newRef(), now.newRef()] as const;
  for (const ref of refs) {
    const terms = { ...book, ref, side, rate: choices.pick(4, 4.1, 3.9), size: parties.size("repo", 3) };
    const sender = ref === refs[0] ? parties.maker : now.someone(choices, "market-maker", "market-taker");
    yield send(sender, { type: "repo.offer", ...terms, named: choices.oneIn(3) });
  }
  const terms = { ...book, side: opposite(side) };
  for (let count = 0; count < 3; count++) {
    const size = parties.size("repo", choices.pick(2, 1, 3, 4));
    if (choices.oneIn(5)) yield send(parties.taker, { type: "deal.best", ...terms, size });
    else yield send(parties.taker, { type: "repo.order", ...terms, size, rate: choices.pick(4, 3.9, 4.1) });
  }
  const change = choices.pick("offer.suspend", "offer.cancel", "offer.resume", "offer.amend");
  yield send(
    parties.maker,
    change === "offer.amend" ? { type: change, offer: refs[0], price: 4 } : { type: change, offer: refs[0] },
  );
  for (let count = choices.pick(2, 0, 4); count > 0; count--) yield* answer(choices, now);
  if (choices.oneIn(2)) yield* atEnd(choices, now, now.time + now.settings.repo.confirmSeconds * SECOND_MS - 1);
  if (change === "offer.suspend") yield send(parties.maker, { type: "offer.resume", offer: refs[0] });
};

/** Annex I §10(3) and Annex R §3 and §4: repos in any security, with dates on either side of each limit. */
export const repoDates: Move = function* (choices, now) {
  const { longestDays, latestStartDays } = now.settings.repo;
  for (let count = 0; count < 4; count++) {
    const { code: instrument, currency } = choices.among(now.instruments) ?? now.security(choices);
    const startsIn = choices.pick(1, 0, latestStartDays, latestStartDays + 1, -1);
    const start = startsIn < 0 ? now.today - 1 : now.calendars.settlement.add(now.today, startsIn);
    const longest = choices.pick(now.today, start) + longestDays + choices.pick(0, 1);
    const end = choices.oneIn(3) ? longest : start + choices.pick(1, 2, 3, 4, 5, 6, 7, 0);
    const basket = choices.oneIn(3) ? choices.among(Object.keys(now.settings.generalCollateral.baskets)) : undefined;
    yield send(now.someone(choices, "market-maker", "institutional"), {
      type: "repo.offer",
      ...{ ref: now.newRef(), kind: choices.pick("classic", "buy-sell-back"), side: "sell", rate: 4 },
      ...(basket === undefined ? { instrument } : { basket }),
      size: formatSize(sizesIn(now.settings, basket === undefined ? currency : undefined).repo),
      ...{ start: formatDay(start), end: formatDay(end) },
    });
  }
};
