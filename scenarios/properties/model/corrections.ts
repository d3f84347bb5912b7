import type { Decoded } from "../../../venue/protocol/commands.ts";
import { formatMoney } from "../../../venue/reference/decimal.ts";
import { known } from "../../../venue/reference/guards.ts";
import { type Day, formatDay, instantAt, localDay, parseDay } from "../../../venue/reference/time.ts";
import { unsettleableFault } from "./controls.ts";
import { cashSettlementOf } from "./offers.ts";
import { datesFault, recordDateFault } from "./repo-terms.ts";
import { cutOffOf } from "./requests.ts";
import type { State } from "./state.ts";
import { cancel, correct, endOfTradeDate, findTrade, lateFault } from "./trades.ts";
import type { Fault, Ruling, Security, Trade } from "./types.ts";

const CORRECTION = "Annex O §11";
const INSTRUCTED = "Annex I §5(3)";

/** Annex O §9 and §10. A disruption's deadline falls on the disruption's own last day. */
export function ruleOnTradeCancel(state: State, command: Decoded<"trade.cancel">): Ruling {
  const { kind, reason, override } = command;
  const rule = kind === "error" ? "Annex O §10" : "Annex O §9";
  const trade = findTrade(state, command.trade, rule);
  if (typeof trade === "string") return trade;
  let deadline = endOfTradeDate(trade, state.settings.timeZone);
  if (kind === "disruption") {
    const disruptedUntil = state.isDisrupted ? state.now : state.disruptedUntil;
    if (disruptedUntil < instantAt(trade.day, 0, state.settings.timeZone)) return `not-permitted under ${rule}`;
    const lastDay = state.isFirstRevision ? trade.day : localDay(disruptedUntil, state.settings.timeZone);
    deadline = override
      ? Infinity
      : instantAt(lastDay, state.settings.cancellation.disruptionBy, state.settings.timeZone);
  }
  return lateFault(state, trade, deadline, rule, INSTRUCTED) ?? (() => cancel(state, trade, kind, reason));
}

/** In a basket repo only the dates can be corrected, and only after the allocation. */
export function ruleOnCorrection(state: State, command: Decoded<"trade.correct">): Ruling {
  const { reason, amount, endAmount, settles, end } = command;
  const trade = findTrade(state, command.trade, CORRECTION);
  if (typeof trade === "string") return trade;
  const { event, terms } = trade;
  if (event.kind === undefined && (endAmount ?? end) !== undefined) return `not-permitted under ${CORRECTION}`;
  if (event.basket !== undefined && (terms.securities === undefined || (amount ?? endAmount) !== undefined))
    return `not-permitted under ${CORRECTION}`;
  return (
    lateFault(state, trade, endOfTradeDate(trade, state.settings.timeZone), CORRECTION, INSTRUCTED) ??
    (state.isFirstRevision ? anyDatesFault : correctedDatesFault)(state, trade, command) ??
    (() => {
      if (amount !== undefined) terms.amount = formatMoney(amount);
      if (endAmount !== undefined) terms.endAmount = formatMoney(endAmount);
      if (settles !== undefined) terms.settles = formatDay(settles);
      if (end !== undefined) terms.end = formatDay(end);
      correct(state, trade, "error", reason);
    })
  );
}

function dayOf(date: string | undefined): Day {
  return known(parseDay(known(date)));
}

function securitiesOf(state: State, { event, terms }: Trade): Security[] {
  return (terms.securities ?? [event]).map(({ instrument }) => known(state.securityNamed.get(instrument)));
}

/** The new dates must be ones that the trade could have been made with. */
function correctedDatesFault(state: State, trade: Trade, dates: Decoded<"trade.correct">): Fault {
  const [{ kind }, { terms, listing }] = [trade.event, trade];
  if ((dates.settles ?? dates.end) === undefined) return undefined;
  if (kind === undefined)
    return dates.settles === cashSettlementOf(state) ? undefined : "bad-dates under Annex I §10(2)";

  // A date that is left alone may have become a holiday, and then settles on the next day.
  const start = dates.settles ?? state.settlement.following(dayOf(terms.settles));
  const repo = { kind, start, end: dates.end ?? state.settlement.following(dayOf(terms.end)) };
  const movesToToday = start === state.today && start !== dayOf(terms.settles);
  const securities = securitiesOf(state, trade);
  return [
    ...securities.map((security) => unsettleableFault(state, security, start)),
    datesFault(state, listing, repo),
    movesToToday && state.now >= cutOffOf(state, repo) ? ("bad-dates under Annex E III" as const) : undefined,
    ...securities.map((security) => recordDateFault(state, security, repo)),
  ].find(Boolean);
}

/** Revision 1 took any settlement day within the longest term. */
function anyDatesFault(state: State, trade: Trade, dates: Decoded<"trade.correct">): Fault {
  const { terms, day } = trade;
  const isBad = (date: Day | undefined): boolean =>
    date !== undefined &&
    (date < day || date > day + state.settings.repo.longestDays || !state.settlement.isOpen(date));
  if (isBad(dates.settles) || isBad(dates.end)) return `bad-dates under ${CORRECTION}`;
  if (terms.end === undefined) return undefined;
  const { settles: start = dayOf(terms.settles), end = dayOf(terms.end) } = dates;
  if (end <= start) return `bad-dates under ${CORRECTION}`;
  return securitiesOf(state, trade)
    .map((security) => recordDateFault(state, security, { start, end }))
    .find(Boolean);
}
