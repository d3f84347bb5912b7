import type { Command } from "../../../../venue/protocol/commands.ts";
import { addMonths, formatDay, HOUR_MS } from "../../../../venue/reference/time.ts";
import type { Action } from "../../../runner/in-memory-venue.ts";
import type { Choices } from "../choices.ts";
import { type Move, operator, send, type Situation } from "../situation.ts";
import { next } from "../time.ts";

// Moves that clear swaps. Most are near a payment, so that a few days take them through their lives.

type Terms = Omit<Extract<Command, { type: "swap.submit" }>, "type" | "counterparty">;

const CURVES = [
  ["POLONIA", "WIBOR1M", "WIBOR3M", "WIBOR6M"],
  ["ESTR", "EURIBOR1M", "EURIBOR3M", "EURIBOR6M"],
] as const;

function termsOf(choices: Choices, now: Situation): Terms {
  const [overnight, oneMonth, threeMonths, sixMonths] = choices.oneIn(3) ? CURVES[1] : CURVES[0];
  const soon = now.today + choices.pick(3, 1, 0, 6);
  const from = (months: number): string => formatDay(addMonths(soon, months));
  const running = { start: from(choices.pick(-12, -3, -7)), end: from(choices.pick(0, 0, 12, 60)) };
  const steps = [
    { from: from(-1), notional: "7m", spread: 0.5 },
    { from: from(-2), notional: "8m" },
  ];
  const common = {
    side: choices.pick("pay", "receive"),
    notional: choices.pick<string | number>("10m", "300m", 1_234_567),
    rate: choices.pick(4, 0.5, 9.123456),
  };
  const fees = choices.oneIn(4)
    ? [{ date: formatDay(now.today + choices.pick(0, 1, -9)), amount: choices.pick(1000, -2500.5) }]
    : undefined;
  const terms = choices.pick<Omit<Terms, keyof typeof common>>(
    { product: "irs", index: threeMonths, ...running, spread: choices.pick(0, -0.25) },
    { product: "irs", index: oneMonth, ...running, steps },
    { product: "fra", index: threeMonths, start: from(0), end: from(3) },
    {
      product: "ois",
      index: overnight,
      start: formatDay(now.today - choices.pick(5, 0, 40)),
      end: from(0),
      spread: 0.1,
    },
    { product: "basis", index: oneMonth, otherIndex: sixMonths, ...running },
    { product: choices.pick("irs", "ois"), index: sixMonths, start: from(0), end: from(choices.pick(12, 700)) },
  );
  return { ...common, ...terms, ...(fees && { fees }) };
}

function* confirmSwap(choices: Choices, now: Situation): Generator<Action> {
  const one = now.someone(choices, "market-taker", "market-maker");
  const other = now.makerBesides(choices, one);
  const terms = termsOf(choices, now);
  const fees = terms.fees?.map(({ date, amount }) => ({ date, amount: -Number(amount) }));
  const mirror = {
    ...terms,
    side: terms.side === "pay" ? ("receive" as const) : ("pay" as const),
    ...(fees && { fees }),
    ...(choices.oneIn(10) && { rate: 1 }),
  };
  const member = now.market.participants.find(({ code }) => code === one)?.clearingMember;
  if (member !== undefined && choices.oneIn(2))
    yield send(member, {
      type: "swap.limit",
      client: one,
      limit: choices.pick("10k", null),
      binding: choices.oneIn(2),
    });
  yield send(one, {
    type: "swap.submit",
    counterparty: other,
    ...terms,
    ...(choices.oneIn(6) && { ownReporting: true }),
  });
  yield send(other, { type: "swap.submit", counterparty: one, ...mirror });
}

export const clearSwap: Move = function* (choices, now) {
  if (!choices.oneIn(5)) yield* now.jump(next(now, now.settings.swaps.open));
  for (let count = choices.pick(1, 4, 8); count > 0; count--) yield* confirmSwap(choices, now);
  for (let days = choices.pick(0, 1, 2, 4); days > 0; days--) {
    yield* changeSwaps(choices, now);
    yield* now.jump(next(now, now.settings.swaps.close) + choices.pick(0, 16 * HOUR_MS));
  }
};

export function* changeSwaps(choices: Choices, now: Situation): Generator<Action> {
  const status = choices.favouring(now.recent("swap.status").filter(({ swap }) => swap !== undefined));
  const curve = status?.index ?? "WIBOR3M";
  const [level, swap] = [choices.pick(4, 9, -0.5), status?.swap ?? 1];
  const member = status?.member ?? status?.participant ?? now.someone(choices, "market-maker");
  yield* choices.pick<Action[]>(
    [
      operator({
        type: "curve.set",
        curve,
        quotes: { "1M": level, "1Y": level + 0.5, "5Y": choices.pick(level + 1, 99) },
      }),
    ],
    [operator({ type: "rate.fix", curve, rate: level + 0.123, date: now.date(choices.pick(0, 1, -1)) })],
    [status?.participant, status?.counterparty]
      .slice(choices.pick(0, 1))
      .map((side) => send(side, { type: "swap.terminate", swap })),
    [send(member, { type: "swap.collateral", amount: choices.pick("1m", "-50k", "-1m") })],
    [send(choices.pick(member, undefined), { type: "swaps.query" })],
    [send(member, { type: "swap.limit", client: status?.participant ?? member, limit: "1m" })],
    [operator({ type: "holiday.add", date: now.date(choices.pick(1, 2)) })],
  );
}
