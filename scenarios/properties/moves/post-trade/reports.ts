import type { Command } from "../../../../venue/protocol/commands.ts";
import { formatDay, HOUR_MS } from "../../../../venue/reference/time.ts";
import type { Action } from "../../../runner/in-memory-venue.ts";
import type { Choices } from "../choices.ts";
import { type Move, send, type Situation } from "../situation.ts";
import { next } from "../time.ts";

// Moves that report to the trade repository.

type Fields = Record<string, unknown>;

const UTIS = ["U1", "U2", "U-3", "U4", "U5", "U6"] as const;
const BAD_LEI = "259400BAAAAAAAAAAC16";

/** So many calendar days ago, and its times of day. */
function ago(now: Situation, days: number, time = ""): string {
  return `${formatDay(now.today - days)} ${time}`.trim();
}

function swap(now: Situation, side: string, days: number): Fields {
  return {
    ...{
      side,
      contractType: "SW",
      assetClass: "IR",
      underlyingType: "X",
      underlying: "WIBOR",
      currency: "PLN",
      notional: "1000.40",
    },
    ...{
      executed: ago(now, days, "00:00"),
      maturity: ago(now, -4),
      multiplier: 100,
      price: 2,
      classification: "SRCCSP",
    },
    ...{ fixedRate1: 4, fixedDayCount: "Actual/365", fixedFrequency: "1Y" },
  };
}

/** Each is at the edge of a tolerance or of a check, on one side of it or the other. */
function variation(choices: Choices, now: Situation, days: number): Fields {
  const cleared = { cleared: true, ccp: "CCP", clearedAt: ago(now, days, "00:00") };
  return choices.pick<Fields>(
    {},
    ...["1000.99", "1001", "-1000.40"].map((notional) => ({ notional })),
    ...[99, 98.99, 101.01, 101.02, 0].map((multiplier) => ({ multiplier })),
    ...[-1.98, 1.979, 0.495, 0.49].map((price) => ({ price })),
    ...["SRXXXX", "SECCSP"].map((classification) => ({ classification })),
    ...["01:00", "01:00:01"].flatMap((time) => [
      { executed: ago(now, days, time) },
      { executed: ago(now, days, time), venue: "XWAR" },
    ]),
    ...[-1, 1].flatMap((more) => [
      { executed: ago(now, days + more, "00:00") },
      { venue: "XWAR", effective: ago(now, days + more) },
    ]),
    ...[0, 1, -9].map((left) => ({ maturity: ago(now, left) })),
    ...["E", "Y"].map((confirmation) => ({ confirmation, confirmed: ago(now, days, "00:00") })),
    ...[1, 2, -1].map((before) => ({ reported: ago(now, before, "00:00") })),
    ...[
      { fixedRate1: undefined, fixedRate2: 4 },
      { fixedRate2: 3 },
      { fixedRate1: undefined },
      { fixedDayCount: undefined },
    ],
    ...[{ floatingRate1: "WIBOR" }, { floatingRate2: "WIBOR", floatingFrequency: "6M", resetFrequency: "6M" }],
    ...[
      cleared,
      { ...cleared, ccp: BAD_LEI },
      { ...cleared, clearedAt: ago(now, days + 1, "10:00") },
      { ...cleared, clearedAt: ago(now, -1, "10:00") },
      { cleared: true },
      { effective: ago(now, -5) },
    ],
    ...[
      { underlyingType: "B", underlying: "A-B" },
      { underlyingType: "I", underlying: "PL0123456789" },
      { productId: "P" },
    ],
    ...[
      { productIdType: "I", productId: "PL0000115291" },
      { side: "B" },
      { quantity: 3 },
      { quantity: 0 },
      { compression: true },
    ],
    ...[
      { otherCountry: "US" },
      { otherCountry: "NO" },
      { level: "P", date: ago(now, days) },
      { level: "P" },
      { regime: "SFTR" },
    ],
    ...[
      { contractType: "REPO", assetClass: undefined },
      { assetClass: undefined },
      { currency: "EUR" },
      { termination: ago(now, 0) },
    ],
    ...[{ uti: "U1." }, { otherCounterparty: "CLIENT7" }, { otherCounterparty: "a b" }, { otherCounterparty: BAD_LEI }],
    ...[valuation(choices, now, days), collateral(choices, now)],
  );
}

function valuation(choices: Choices, now: Situation, days: number): Fields {
  const valued = ago(now, days, choices.pick("00:00", "00:01"));
  return {
    value: choices.pick(152.32, -7, 9),
    valueCurrency: "PLN",
    valued,
    valuationType: choices.oneIn(12) ? undefined : "M",
  };
}

function collateral(choices: Choices, now: Situation): Fields {
  const portfolio = choices.pick(
    { byPortfolio: true, portfolio: "P1" },
    {},
    { byPortfolio: false },
    { portfolio: "P1" },
  );
  return {
    date: ago(now, choices.pick(0, 1, 3)),
    collateralisation: "FC",
    collateral: choices.pick(10, 20),
    collateralCurrency: "PLN",
    ...portfolio,
  };
}

function submit(sender: string, fields: Fields): Action {
  return send(sender, JSON.parse(JSON.stringify({ type: "report.submit", ...fields })) as Command);
}

/** Two sides report a swap, follow it up, and wait to hear how the reports compare. */
export const reportSwap: Move = function* (choices, now) {
  const one = now.someone(choices, "market-maker");
  const other = now.makerBesides(choices, one);
  const [uti, days] = [choices.pick(...UTIS), choices.pick(3, 0, 1)];
  const executedOn = now.today - days;
  const sides = [
    [one, other, "B"],
    [other, one, "S"],
  ] as const;
  const shared = choices.oneIn(3) ? variation(choices, now, days) : {};
  for (const [sender, otherCounterparty, side] of sides.slice(0, choices.oneIn(5) ? 1 : 2)) {
    const own = choices.oneIn(2) ? variation(choices, now, days) : {};
    const component = choices.oneIn(12) ? { action: "P", termination: ago(now, choices.pick(0, 4)) } : { action: "N" };
    const key = { uti, counterparty: sender, otherCounterparty };
    yield submit(choices.oneIn(8) ? one : sender, {
      ...component,
      ...key,
      ...swap(now, side, days),
      ...shared,
      ...own,
    });
    if (choices.oneIn(5)) yield* now.jump(next(now, 19 * HOUR_MS));
  }
  for (let count = choices.pick(0, 2, 4, 7); count > 0; count--) {
    const [sender, otherCounterparty, side] = choices.favouring(sides) ?? sides[0];
    yield* followUp(choices, now, sender, { uti, otherCounterparty }, side, now.today - executedOn);
    if (choices.oneIn(6)) yield* now.jump(next(now, 19 * HOUR_MS));
  }
  if (!choices.oneIn(3)) yield* now.jump(next(now, 19 * HOUR_MS, choices.pick(0, 2)));
  yield send(one, { type: "reports.query", from: ago(now, 9) });
  yield* queryReports(choices, now);
};

/** Many pairs that differ in one field each, so that one reconciliation tries many tolerances. */
export const reportPairs: Move = function* (choices, now) {
  const one = now.someone(choices, "market-maker");
  const other = now.makerBesides(choices, one);
  for (let pair = choices.pick(1, 30, 30); pair > 0; pair--) {
    const key = { action: "N", uti: `PAIR${now.today}-${pair}` };
    yield submit(one, { ...key, otherCounterparty: other, ...swap(now, "B", 6) });
    yield submit(other, { ...key, otherCounterparty: one, ...swap(now, "S", 6), ...variation(choices, now, 6) });
  }
  yield* now.jump(next(now, 19 * HOUR_MS, 2));
};

function* followUp(
  choices: Choices,
  now: Situation,
  sender: string,
  key: Fields,
  side: string,
  age: number,
): Generator<Action> {
  const back = choices.pick(0, age, 1, age + 1, -1);
  const terms = { ...key, date: ago(now, back), ...swap(now, side, age), ...variation(choices, now, age) };
  const product = { assetClass: "IR", contractType: choices.pick("SW", "SW", "FR", undefined), underlying: "WIBOR" };
  const ending = { ...key, termination: ago(now, back) };
  const reports = choices.pick<Fields[]>(
    [{ action: "M", ...terms }],
    [{ action: "R", ...terms }],
    [{ action: "R", ...terms, date: ago(now, age + 1), executed: ago(now, age + 1, "00:00") }],
    [
      { action: "V", ...key, ...valuation(choices, now, back) },
      { action: "V", ...product, ...valuation(choices, now, back) },
    ],
    [
      { action: "V", ...product, ...valuation(choices, now, back) },
      { action: "V", ...key, ...valuation(choices, now, back) },
    ],
    [
      { action: "V", ...key, ...collateral(choices, now) },
      { action: "V", ...collateral(choices, now), collateralisation: undefined },
    ],
    [{ action: choices.pick("C", "Z"), ...ending }],
    [
      { action: choices.pick("C", "Z"), ...ending },
      { action: "R", ...terms, termination: choices.pick(undefined, ago(now, 0), ago(now, age)) },
    ],
    [{ action: choices.pick("E", "C", "V"), ...key }],
  );
  for (const report of reports) yield submit(sender, report);
}

export const queryReports: Move = (choices, now) => {
  const filter = choices.pick<Fields>(
    {},
    ...["active", "inactive", "deleted"].map((status) => ({ status })),
    ...[
      { date: ago(now, 2) },
      { from: ago(now, 2), to: ago(now, 1) },
      { uti: "U1" },
      { venue: "XXXX" },
      { party: "CCP" },
      { skip: 1 },
    ],
  );
  return [
    send(choices.oneIn(4) ? undefined : now.someone(choices, "market-maker"), { type: "reports.query", ...filter }),
  ];
};
