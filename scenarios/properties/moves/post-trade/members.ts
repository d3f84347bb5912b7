import type { Command } from "../../../../venue/protocol/commands.ts";
import { formatDay } from "../../../../venue/reference/time.ts";
import type { Action } from "../../../runner/in-memory-venue.ts";
import { moneyOf, moneyText, percent } from "../../money/fraction.ts";
import type { Choices } from "../choices.ts";
import { type Move, operator, send, type Situation } from "../situation.ts";
import { around, next } from "../time.ts";

// What a clearing member sends about its accounts and its collateral.

/** Half of the time the first, so that moves meet. */
function someMember(choices: Choices, now: Situation): string | undefined {
  return choices.favouring(now.market.participants.filter(({ clearingMember }) => clearingMember === undefined))?.code;
}

export const manageAccounts: Move = function* (choices, now) {
  const member = someMember(choices, now) ?? "";
  const client = now.market.participants.findLast(({ clearingMember }) => clearingMember === member)?.code;
  const ownership = choices.pick("own", "own", "client");
  const [account, aggregate] = [choices.pick("A1", "A1", "A2"), choices.pick("ALL", "ALL", "ALL2")];
  const number = choices.pick("2", "2", undefined, "ALL");
  const opening = {
    type: "account.open",
    account,
    ownership,
    client: number,
    reporting: choices.pick(undefined, true),
  } as const;
  const openAggregate = {
    type: "account.open",
    account: aggregate,
    kind: "aggregate",
    ownership: choices.pick(ownership, undefined),
  } as const;
  const any = choices.pick(account, aggregate, member, client ?? "NONE");
  const post = (into: string): Command => ({
    ...{ type: "collateral.post", account: into, amount: "10k" },
    asset: choices.pick(
      "EUR",
      now.security(choices).code,
      now.security(choices).code,
      now.settings.conventions.currency,
    ),
    date: choices.pick(undefined, undefined, now.date(1)),
  });
  const commands = choices.pick<Command[]>(
    [opening, { type: "account.use", account, client: ownership === "own" ? undefined : client }],
    [
      opening,
      openAggregate,
      { type: "account.aggregate", account, under: aggregate },
      { type: "account.aggregate", account: member, under: aggregate },
    ],
    [
      opening,
      openAggregate,
      { type: "account.aggregate", account, under: aggregate },
      { type: "account.close", account: choices.pick(account, aggregate) },
    ],
    [opening, post(account), { type: "account.close", account }, post(account)],
    [openAggregate, post(aggregate), { type: "account.close", account: aggregate }, post(aggregate)],
    [
      openAggregate,
      { type: "account.use", account: choices.pick(aggregate, member), client: now.someone(choices) },
      ...[any, aggregate, null].map(
        (under) => ({ type: "account.aggregate", account: choices.pick(member, any), under }) as const,
      ),
    ],
    [
      { type: "account.use", account: any, client: choices.pick(undefined, client, now.someone(choices)) },
      { type: "account.aggregate", account: any, under: choices.pick(null, aggregate, account) },
      { type: "account.close", account: choices.pick(any, member) },
    ],
  );
  for (const command of commands) yield send(member, { ...command, ref: now.newRef() });
};

export const moveCollateral: Move = function* (choices, now) {
  const member = someMember(choices, now);
  const unissued = now.instruments.filter(({ issueDate = now.today }) => issueDate > now.today);
  const security = choices.among([...now.instruments, ...unissued, ...unissued]);
  const asset = choices.pick(
    now.settings.conventions.currency,
    now.settings.conventions.currency,
    "EUR",
    security?.code ?? now.settings.conventions.currency,
    security?.isin ?? now.settings.conventions.currency,
    "EUR",
    "USD",
  );
  const { eurPostBy, eurReleaseBy } = now.settings.collateral;
  if (asset === "EUR" && choices.oneIn(2))
    yield* around(choices, now, next(now, choices.pick(eurPostBy, eurReleaseBy)));
  const days = choices.pick(1, 2, 31, 32, -1, 3, 1, 4);
  const terms = {
    ...{
      asset,
      amount: choices.pick("100k", "1m", "100k", "100500"),
      ref: choices.pick(undefined, "same", now.newRef()),
    },
    purpose: choices.pick(undefined, "fund", "deposit", "fund"),
    date: choices.oneIn(2) ? formatDay(now.today + days) : undefined,
  };
  yield send(member, { type: "collateral.post", ...terms });
  if (choices.oneIn(2))
    yield send(member, { type: "collateral.release", ...terms, ref: choices.pick(undefined, "same") });
  if (terms.date !== undefined && choices.oneIn(3)) yield operator({ type: "holiday.add", date: terms.date });
  if (choices.oneIn(3)) yield send(member, { type: "margin.query" });
};

/** Leaves a member's limit on the edge of a warning or of a breach, or tries to release just what is spare. */
export const toEdgeOfLimit: Move = function* (choices, now) {
  const member = someMember(choices, now);
  yield send(member, { type: "margin.query" });
  const [statement] = now.recent("margin");
  if (statement === undefined) return;
  const [required, limit] = [moneyOf(statement.required), moneyOf(statement.limit)];
  const { warning } = now.settings.margin;
  const warned = warning === 0 ? required : percent(1_000_000).over(percent(warning)).times(required).floor();
  const change =
    choices.pick(required, warned, required + moneyOf(statement.contribution)) + choices.pick(0n, 1n, -1n) - limit;
  if (change === 0n) return;
  const purpose =
    choices.among(statement.collateral.filter(({ asset }) => asset === now.settings.conventions.currency))?.purpose ??
    "deposit";
  const type = change > 0n ? "collateral.post" : "collateral.release";
  yield send(member, {
    type,
    asset: now.settings.conventions.currency,
    purpose,
    amount: moneyText(change > 0n ? change : -change),
  });
  if (!choices.oneIn(4)) return;
  // A new day changes what things are worth, but the status waits for the next comparison.
  yield* now.jump(next(now, 0));
  yield operator({ type: "controls.set", instrument: now.security(choices).code, haltSeconds: 60 });
};

/** Meets the latest calls, to the grosz or in parts, or falls just short. */
export function* answerCalls(choices: Choices, now: Situation): Generator<Action> {
  const calls = now.recent("margin.call").filter(({ status, due }) => status === "made" && Date.parse(due) > now.time);
  for (const { participant, amount, due } of calls) {
    if (!now.market.participants.some(({ code }) => code === participant)) continue;
    const called = moneyOf(amount);
    const parts = choices.pick([called], [called - 1n, 1n], [called * 3n], [called - 1n], [], [called]);
    for (const part of parts.filter((one) => one > 0n)) {
      const purpose = choices.pick(undefined, "fund", "deposit");
      yield send(participant, {
        type: "collateral.post",
        asset: now.settings.conventions.currency,
        amount: moneyText(part),
        purpose,
      });
    }
    if (choices.oneIn(10))
      yield operator({ type: "holiday.add", date: due.slice(0, 10), settlement: !choices.oneIn(3) });
  }
}

/** A new rate counts from the end of the day or, if it comes later, from the start of the next. */
export const changeEurRate: Move = function* (choices, now) {
  const member = someMember(choices, now);
  yield send(member, { type: "collateral.post", asset: "EUR", amount: "10k", date: now.date(1) });
  yield* around(choices, now, next(now, now.settings.clearing.endOfDay));
  yield operator({ type: "eur.rate", rate: choices.pick(4.45, 4.05) });
  yield send(member, { type: "margin.query" });
  yield* now.jump(next(now, 0));
  yield send(member, { type: "margin.query" });
};

export const queryAll: Move = (choices) => [
  operator({ type: `${choices.pick("positions", "margin", "holdings", "instructions", "positions", "margin")}.query` }),
];
