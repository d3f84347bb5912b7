import type { Command } from "../../../../venue/protocol/commands.ts";
import { dayOfDate } from "../../../../venue/protocol/wire.ts";
import { formatPrice, formatSize } from "../../../../venue/reference/decimal.ts";
import type { Instrument } from "../../../../venue/reference/instrument.ts";
import type { Participant } from "../../../../venue/reference/participant.ts";
import { sizesIn } from "../../../../venue/reference/settings.ts";
import {
  addMonths,
  formatDay,
  HOUR_MS,
  type Instant,
  instantAt,
  MINUTE_MS,
  type TimeOfDay,
} from "../../../../venue/reference/time.ts";
import type { Action } from "../../../runner/in-memory-venue.ts";
import type { Choices } from "../choices.ts";
import { type Move, operator, send, type Situation } from "../situation.ts";
import { around, next } from "../time.ts";
import { passDays } from "./days.ts";
import { moveCollateral } from "./members.ts";
import { cashTrades, meet } from "./trades.ts";

// Moves for what other markets have: auctions, the standing facility, tax lots and buy-ins by notice.

type Announcement = Extract<Command, { type: "issue.announce" }>;

function announcement(choices: Choices, now: Situation): Announcement {
  const serial = String(now.instruments.length + choices.pick(0, 0, 0, -1)).padStart(3, "0");
  const kind = choices.pick("fixed", "fixed", "bill", "zero");
  const maturity = formatDay(
    addMonths(now.today + choices.pick(9, 40, 0), kind === "bill" ? 6 : choices.pick(24, 120, 0)),
  );
  const terms = {
    code: `SOLD${serial}`,
    isin: `PL00TESTA${serial}`,
    kind,
    maturity,
    ...(kind === "fixed" && choices.oneIn(4) && { coupon: 3 }),
  };
  return {
    ...{ type: "issue.announce", size: choices.pick("100m", "10m", "70k") },
    ...(choices.oneIn(4) ? { instrument: now.security(choices).code } : { terms }),
    ...(choices.oneIn(3) && { settles: now.date(choices.pick(0, 3, -1)) }),
  };
}

export const holdAuction: Move = function* (choices, now) {
  const { bidBy, yieldTick } = now.settings.auctions;
  const [earlier] = now.recent("issue.status");
  yield* now.jump(next(now, Math.max(0, bidBy - HOUR_MS)));
  yield operator(announcement(choices, now));
  const [announced] = now.recent("issue.status");
  if (announced === undefined || announced === earlier) return;
  const { issue, offered, unit, closes, instrument } = announced;
  for (let count = choices.pick(6, 14, 2, 30); count > 0; count--) {
    const participant = now.someone(choices, "market-maker", "market-taker");
    const isCompetitive = !choices.oneIn(3);
    const share = isCompetitive ? choices.pick(0.13, 0.2, 0.37, 0.07) : choices.pick(0.01, 0.02, 0.17);
    const size = unit * Math.ceil((share * offered) / unit) + choices.pick(0, 0, 0, 0, unit, 1);
    const rate = 40_000 + choices.pick(0, 0, 13, 27, -20, -430) * yieldTick + Number(choices.oneIn(20));
    yield send(participant, { type: "issue.bid", issue, size, ...(isCompetitive && { yield: formatPrice(rate) }) });
    if (choices.oneIn(8)) yield send(participant, { type: "issue.withdraw", issue, bid: choices.pick(1, 2) });
  }
  if (choices.oneIn(6)) yield operator({ type: "issue.cancel", issue });
  yield* around(choices, now, Date.parse(closes));
  yield send(now.someone(choices, "market-maker"), { type: "issue.bid", issue, size: unit, yield: 3.5 });
  yield* passDays(choices, now);
  yield* cashTrades(choices, now, now.instrument(instrument));
};

export const borrowOvernight: Move = function* (choices, now) {
  const { open, close, minimum, increment } = now.settings.facility;
  yield* around(
    choices,
    now,
    next(now, choices.pick(open + MINUTE_MS, open + MINUTE_MS, open + MINUTE_MS, open, close)),
  );
  const participant = now.someone(choices, "market-maker", "market-taker");
  for (let count = choices.pick(2, 1, 4); count > 0; count--) {
    const mistake = choices.pick<object>(
      { settles: now.date(1) },
      { tradeDate: now.date(-1) },
      { end: formatDay(now.today + choices.pick(2, 3, 4)) },
      { size: minimum + choices.pick(-increment, 1000, 1) },
      choices.pick({ account: "RES" }, { agent: "BANKSGSG" }, { sender: "BANKSGSG" }, { place: "BANKSGSG" }),
      choices.pick({ narrative: "" }, { function: "PREA" }, { instrument: "NONE" }, { reference: "R1" }, { amount: 1 }),
    );
    const terms = {
      instrument: now.security(choices).code,
      size: minimum + choices.pick(0, 3) * increment,
      reference: `R${count}`,
    };
    yield send(participant, { type: "facility.request", ...terms, ...(choices.oneIn(3) && mistake) });
  }
  if (choices.oneIn(3)) yield send(participant, { type: "facility.cancel", previous: `R${choices.pick(1, 2)}` });
  if (choices.oneIn(4)) yield* moveCollateral(choices, now);
};

function* sell(
  choices: Choices,
  now: Situation,
  security: Instrument,
  [seller, buyer]: (string | undefined)[],
): Generator<Action> {
  yield* meet(choices, now, "cash");
  const size = formatSize(choices.pick(2, 2, 1, 3) * sizesIn(now.settings, security.currency).cash);
  const terms = { instrument: security.code, price: now.price(security, choices.pick(0, 7, -9)), size };
  yield send(seller, { type: "offer", ref: now.newRef(), side: "sell", ...terms });
  yield send(buyer, { type: "order", side: "buy", ...terms });
}

function makersIn({ market }: Situation): Participant[] {
  return market.participants.filter(({ role }) => role === "market-maker");
}

/** One buys on different days and sells in between, so that it has lots of several dates. */
export const passBondsOn: Move = function* (choices, now) {
  const security = now.security(choices);
  const hasNone = ({ holdings }: Participant): number => Number(holdings?.[security.code] === 0n);
  const [supplier, trader, client] = makersIn(now)
    .sort((a, b) => hasNone(a) - hasNone(b))
    .map(({ code }) => code);
  for (const isPurchase of choices.pick([true, true, false], [false, true, true], [true, false, true, false])) {
    yield* sell(choices, now, security, isPurchase ? [supplier, trader] : [trader, client]);
    yield* passDays(choices, now, choices.pick(2, 3, 0, 1));
  }
  yield operator({ type: "holdings.query" });
};

/** The sellers of a chain hold their deliveries, and its buyers give notice. */
export const buyInByNotice: Move = function* (choices, now) {
  const { buyIn, clearing, settlement } = now.settings;
  const security = now.security(choices);
  const [makers, first, before] = [makersIn(now), choices.pick(0, 1, 2), now.recent("trade")[0]?.trade ?? 0];
  // The last buyer is mostly no market maker, which leaves one outside the chain to sell to the agent.
  const sellers = [0, 1, 2]
    .slice(0, choices.pick(2, 1, 2, 3))
    .map((step) => makers[(first + step) % makers.length]?.code);
  const parties = [...sellers, now.someone(choices, choices.pick("market-taker", "market-taker", "market-maker"))];
  for (const index of sellers.keys()) yield* sell(choices, now, security, parties.slice(index));
  const trades = now.recent("trade").filter(({ trade }) => trade > before);
  const [last] = trades;
  if (last === undefined) return;
  yield* now.jump(Math.max(now.time + clearing.holdMinutes * MINUTE_MS, next(now, clearing.lastRun)));
  for (const { trade, seller, clearedBy } of trades)
    if (!choices.oneIn(6))
      yield send(seller, { type: "instruction.hold", instruction: `${trade}-cash${clearedBy === "ccp" ? "-in" : ""}` });
  const day = now.calendars.settlement.add(dayOfDate(last.settles), buyIn.afterDays + choices.pick(0, 0, 0, -1));
  const at = (time: TimeOfDay): Instant => instantAt(day, time, now.settings.timeZone);
  yield* now.jump(
    at(choices.pick(buyIn.noticeBy - 1, buyIn.noticeBy, buyIn.requestBy - 1, Math.max(...settlement.batches))),
  );
  for (const { trade, buyer } of trades.slice(0, choices.pick(1, 3)))
    for (const type of choices.pick<("notify" | "request")[]>(
      ["notify", "request"],
      ["request"],
      ["request", "request"],
    ))
      yield send(buyer, { type: `buy-in.${type}`, trade });
  yield* now.jump(next(now, Math.max(0, buyIn.at - MINUTE_MS)));
  const outsider = makers.find(({ code }) => !parties.includes(code)) ?? makers[0];
  const offer = {
    instrument: security.code,
    price: now.price(security, choices.pick(12, -30)),
    size: formatSize(last.size),
  };
  if (!choices.oneIn(5)) yield send(outsider?.code, { type: "offer", ref: now.newRef(), side: "sell", ...offer });
  yield* passDays(choices, now, 2);
};
