import type { Decoded } from "../../../../venue/protocol/commands.ts";
import type { EventOf } from "../../../../venue/protocol/events.ts";
import { known } from "../../../../venue/reference/guards.ts";
import { type Day, formatDay, formatInstant, MINUTE_MS } from "../../../../venue/reference/time.ts";
import { moneyOf, percent } from "../../money/fraction.ts";
import type { Refusal } from "../expected.ts";
import { dayFrom } from "../institution.ts";
import { deliveriesOf, type Leg } from "../legs.ts";
import { amountOfLeg, compensate, endAsBoughtIn, owe } from "./compensation.ts";
import { declareDefault } from "./defaults.ts";
import type { Fail, House } from "./state.ts";

// The stages of a late delivery: section 3 of KDPW_CCP's document on repos.

/** A fail is over once the late side's instruction has settled or been replaced. */
export function forgetEndedFails(house: House): void {
  for (const [trade, { cleared, obligation, buyIn }] of house.fails) {
    if (!obligation.isSettled && cleared.obligations.get(obligation.terms.instruction) === obligation) continue;
    if (buyIn !== undefined) buyIn.isVoid = true;
    house.fails.delete(trade);
  }
}

function findFail(house: House, trade: number): Fail | undefined {
  forgetEndedFails(house);
  return house.fails.get(trade);
}

/** The day's step, after the last batch. */
export function takeStep(
  house: House,
  { trade, leg, instruction, reason, knockOn, days }: EventOf<"settlement.overdue">,
): void {
  const rules = house.settings.fails;
  const cleared = house.trades.get(trade);
  const obligation = cleared?.obligations.get(instruction);
  if (cleared === undefined || obligation?.side === undefined || obligation.isSettled) return;
  const late = obligation.side.participant;
  if (reason === "cash" && !knockOn) return declareDefault(house, late, "settlement");

  const injured = known(cleared.legs.get(leg))[obligation.terms.deliverer === late ? "receiver" : "deliverer"]
    .participant;
  let fail = findFail(house, trade);
  if (fail === undefined) {
    const period = { from: house.today, length: rules.extensionDays - days, lastDay: rules.extensionDays };
    house.fails.set(trade, (fail = { cleared, obligation, late, injured, stage: "extension", period, until: "" }));
    announce(house, fail);
  } else Object.assign(fail, { obligation, late, injured });

  // The penalty is in basis points.
  const amount = percent(rules.penalty).over(100).times(amountOfLeg(cleared, leg)).round();
  if (reason !== "cash") owe(house, cleared, { purpose: "penalty", from: late, to: injured, amount });
  if (reason === "unmatched") return;

  const isStageOver = days >= fail.period.lastDay;
  const closesNext = leg === "opening" && closingDayOf(fail) <= house.settlement.shift(house.today, 1);
  if (!isDelivererLate(fail) && (isStageOver || (closesNext && reason === "held")))
    declareDefault(house, late, "settlement");
  else if (closesNext) end(house, fail);
  else if (isStageOver) enterNextStage(house, fail, days);
}

function enterNextStage(house: House, fail: Fail, days: number): void {
  const { buyInDays, deferralDays } = house.settings.fails;
  const length = {
    extension: isShortOpening(house, fail) ? 0 : buyInDays,
    "buy-in": fail.deferralAsked ? deferralDays : 0,
    deferral: 0,
  }[fail.stage];
  if (length === 0) return end(house, fail);
  fail.stage = fail.stage === "extension" ? "buy-in" : "deferral";
  fail.period = { from: house.today, length, lastDay: days + length };
  announce(house, fail);
}

export function orderBuyIns(house: House): void {
  forgetEndedFails(house);
  for (const [trade, fail] of house.fails) {
    if (fail.stage === "extension" || !isDelivererLate(fail)) continue;
    const [{ late, injured }, leg] = [fail, legOf(fail)];
    const securities = deliveriesOf(fail.cleared.terms, leg).map(({ instrument, size }) => ({ instrument, size }));
    fail.buyIn ??= house.expect({ type: "buy-in", trade, leg, late, injured, securities });
  }
}

export function takeBuyInResult(house: House, { trade, cost }: EventOf<"buy-in.result">): void {
  const fail = findFail(house, trade);
  if (fail?.buyIn === undefined) return;
  fail.buyIn = undefined;
  if (cost !== undefined) endAsBoughtIn(house, fail.cleared, legOf(fail), moneyOf(cost));
}

/** The depository has removed the leg, which goes straight to compensation. */
export function endRemoved(house: House, trade: number): void {
  const fail = findFail(house, trade);
  if (fail !== undefined) end(house, fail);
}

export function moveFailsOffHolidays(house: House): void {
  forgetEndedFails(house);
  for (const fail of house.fails.values()) if (fail.until !== lastDateOf(house, fail)) announce(house, fail);
}

export function decideFail(
  house: House,
  sender: string,
  { type, trade }: Decoded<`fail.${"defer" | "end" | "object"}`>,
): Refusal | undefined {
  const fail = findFail(house, trade);
  if (fail === undefined || sender !== (type === "fail.object" ? fail.late : fail.injured)) return { field: "trade" };
  if (type === "fail.defer") {
    if (!isDelivererLate(fail) || isShortOpening(house, fail) || fail.deferralAsked) return {};
    fail.deferralAsked = true;
  } else if (type === "fail.object") {
    if (fail.endsAt === undefined) return {};
    [fail.endsAt, fail.isObjectedTo] = [undefined, true];
  } else {
    const { clearing, fails } = house.settings;
    const isInHours = house.now >= house.todayAt(clearing.open) && house.now <= house.todayAt(clearing.close);
    if (!isShortOpening(house, fail) || fail.isObjectedTo || !isInHours || !house.settlement.isOpen(house.today))
      return {};
    fail.endsAt ??= house.now + fails.objectionMinutes * MINUTE_MS;
    house.at(fail.endsAt, () => !fail.isObjectedTo && findFail(house, trade) === fail && end(house, fail));
  }
  announce(house, fail, fail.until);
  return undefined;
}

function end(house: House, fail: Fail): void {
  compensate(house, fail.cleared, legOf(fail), isDelivererLate(fail));
}

function legOf({ obligation }: Fail): Leg {
  return obligation.terms.leg;
}

function isDelivererLate({ obligation, late }: Fail): boolean {
  return obligation.terms.deliverer === late;
}

function closingDayOf({ cleared }: Fail): Day {
  return dayFrom(known(cleared.terms.end));
}

function isShortOpening({ settlement, settings }: House, fail: Fail): boolean {
  const start = dayFrom(fail.cleared.terms.settles);
  return legOf(fail) === "opening" && closingDayOf(fail) <= settlement.shift(start, settings.fails.shortRepoDays);
}

/** A repo that has not opened ends no later than the day before it was due to close. */
function lastDateOf({ settlement, today }: House, fail: Fail): string {
  let last = settlement.shift(fail.period.from, fail.period.length);
  if (legOf(fail) === "opening") last = Math.min(last, settlement.shift(closingDayOf(fail), -1));
  return formatDay(Math.max(today, last));
}

function announce(house: House, fail: Fail, until = lastDateOf(house, fail)): void {
  const { cleared, late, injured, stage, deferralAsked } = fail;
  const endsAt = fail.endsAt === undefined ? undefined : formatInstant(fail.endsAt, house.settings.timeZone);
  fail.until = until;
  house.expect({
    type: "fail",
    trade: cleared.terms.trade,
    leg: legOf(fail),
    late,
    injured,
    stage,
    until,
    deferralAsked,
    endsAt,
  });
}
