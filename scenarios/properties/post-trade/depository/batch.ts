import type { EventOf } from "../../../../venue/protocol/events.ts";
import type { Money } from "../../../../venue/reference/decimal.ts";
import { known } from "../../../../venue/reference/guards.ts";
import { CLEARING_HOUSE } from "../../../../venue/reference/participant.ts";
import { formatDay, formatInstant, type Instant } from "../../../../venue/reference/time.ts";
import { isClosedOn } from "../../model/calendar.ts";
import { moneyOf, moneyText, sum } from "../../money/fraction.ts";
import { dayFrom } from "../institution.ts";
import type { Instruction } from "../legs.ts";
import { type Changes, changesOf, Cover } from "./cover.ts";
import type { Depository, Open } from "./state.ts";

type Cause = Pick<EventOf<"settlement.overdue">, "participant" | "reason" | "instruction" | "knockOn">;

/** The instructions of one trade that are due. They settle together or not at all. */
interface Due {
  readonly instructions: readonly Open[];
  readonly changes: Changes;
}

/** A repo's closing leg waits for everything else of its trade. */
export function dueToday(state: Depository): Open[][] {
  const today = formatDay(state.today);
  const isClosing = ({ terms }: Open): boolean => terms.leg === "closing" && terms.reverses === undefined;
  return [...state.trades.values()]
    .map((all) => all.filter((one) => one.terms.settles <= today && (!isClosing(one) || all.every(isClosing))))
    .filter(
      ([first]) =>
        first !== undefined &&
        !(first.daysOverdue > 0 && isClosedOn(state.today, state.security(first.terms.instrument), state)),
    );
}

export function runBatch(state: Depository, time: Instant, isLast: boolean): void {
  const due = dueToday(state).map((instructions): Due => ({ instructions, changes: changesOf(state, instructions) }));
  const late = new Map(due.flatMap((one) => blockOf(one).map((cause) => [one, cause] as const)));
  const ready = due.filter((one) => !late.has(one));
  const [cover, ifAllSettled] = [new Cover(ready), new Cover(due)];
  const takenOut = cover.takeOutUncovered();

  const settled = ready.flatMap((one) => (takenOut.has(one) ? [] : one.instructions));
  const nets = net(state, settled, time);
  for (const open of settled) confirm(state, open, nets.get(open.terms));

  const failed = ready.filter((one) => takenOut.has(one));
  for (const one of failed) late.set(one, fail(state, one, cover, ifAllSettled));
  for (const [holding, change] of cover.changes) state.post(holding, change);

  const counts = { settled: settled.length, failed: failed.flatMap(({ instructions }) => instructions).length };
  state.expect({ type: "settlement.batch", due: formatInstant(time, state.settings.timeZone), ...counts });
  if (isLast) for (const [{ instructions }, cause] of late) reportOverdue(state, instructions, cause);
}

/** Why a leg stays out of the batch, if it does. Being unmatched comes before being held. */
function blockOf({ instructions }: Due): Cause[] {
  const causes = (reason: "unmatched" | "held"): Cause[] =>
    instructions.flatMap((open) =>
      open[`${reason}By`].map((participant) => ({ participant, reason, instruction: open.terms.instruction })),
    );
  return [...causes("unmatched"), ...causes("held")].slice(0, 1);
}

function confirm(state: Depository, open: Open, net: string | undefined): void {
  const { instruction, trade, leg, deliverer, receiver, reverses } = open.terms;
  state.close(open, "settled");
  for (const participant of [deliverer, receiver].filter((side) => side !== CLEARING_HOUSE)) {
    const side = { trade, participant, leg, instruction };
    state.expect(reverses === undefined ? { type: "settled", ...side, net } : { type: "settlement.reversed", ...side });
  }
}

/** Tells each side that is short, and returns the one that is to blame. */
function fail(state: Depository, due: Due, cover: Cover<Due>, ifAllSettled: Cover<Due>): Cause {
  const causes: Cause[] = [];
  for (const open of due.instructions) {
    const { instruction, trade, leg, deliverer, receiver, instrument, currency } = open.terms;
    for (const [participant, asset, reason] of [
      [deliverer, instrument, "securities"],
      [receiver, currency, "cash"],
    ] as const) {
      const holding = state.holding(participant, asset);
      if (cover.balanceOf(holding) + (due.changes.get(holding) ?? 0n) >= 0n) continue;
      state.expect({ type: "settlement.failed", trade, participant, reason, leg, instruction });
      causes.push({ participant, reason, instruction, knockOn: ifAllSettled.balanceOf(holding) >= 0n || undefined });
    }
    if (open.status === "failing") continue;
    open.status = "failing";
    state.announce(open);
  }
  // A side that would be short in any case comes before one that was let down, and then the seller before the buyer.
  const suspects = causes.some(({ knockOn }) => !knockOn) ? causes.filter(({ knockOn }) => !knockOn) : causes;
  return known(suspects.find(({ reason }) => reason === "securities") ?? suspects[0]);
}

/** Novated cash trades net by account, security and date. Returns the name of the net that each is part of. */
function net(state: Depository, settled: readonly Open[], time: Instant): Map<Instruction, string> {
  const sideOf = ({ deliverer, receiver }: Instruction): string => (receiver === CLEARING_HOUSE ? deliverer : receiver);
  const groups = new Map<string, Instruction[]>();
  for (const { terms } of settled) {
    if (terms.account === undefined || terms.leg !== "cash" || terms.reverses !== undefined) continue;
    const key = [sideOf(terms), terms.account, terms.instrument, terms.settles].join(" ");
    groups.set(key, [...(groups.get(key) ?? []), terms]);
  }
  const names = new Map<Instruction, string>();
  for (const [index, group] of [...groups.values()].filter(({ length }) => length > 1).entries()) {
    const first = known(group[0]);
    const { account = "", instrument, settles, currency } = first;
    const participant = sideOf(first);
    const name = `net-${formatInstant(time, state.settings.timeZone).slice(0, 16).replace(/[-T:]/g, "")}-${index + 1}`;
    const boughtLessSold = (figureOf: (terms: Instruction) => Money): Money =>
      sum(group.map((terms) => (terms.receiver === participant ? figureOf(terms) : -figureOf(terms))));
    state.expect({
      type: "settlement.netted",
      ...{ net: name, participant, account, instrument, settles, currency, trades: group.length },
      size: Number(boughtLessSold(({ size }) => BigInt(size))),
      amount: moneyText(-boughtLessSold(({ amount }) => moneyOf(amount))),
    });
    for (const terms of group) names.set(terms, name);
  }
  return names;
}

/** PR03/06 3(6): what has waited long enough is removed. The clearing house deals with a guaranteed leg that is matched. */
function reportOverdue(state: Depository, instructions: readonly Open[], cause: Cause): void {
  const first = known(instructions[0]);
  const { trade, leg } = first.terms;
  const days = first.daysOverdue;
  for (const open of instructions) Object.assign(open, { daysOverdue: open.daysOverdue + 1, late: cause.participant });
  state.expect({ type: "settlement.overdue", trade, leg, ...cause, date: formatDay(state.today), days });

  const isUnmatched = cause.reason === "unmatched";
  if (!isUnmatched && instructions.some(({ terms }) => terms.account !== undefined && !terms.reverses)) return;
  const { matchingDays, removalDays } = state.settings.settlement;
  const closing = state.trades.get(trade)?.find(({ terms }) => terms.leg === "closing" && !terms.reverses);
  const closesNext = closing !== undefined && dayFrom(closing.terms.settles) <= state.settlement.shift(state.today, 1);
  if (days >= (isUnmatched ? matchingDays : removalDays) || (leg === "opening" && closesNext))
    state.endTrade(first, "removed");
}
