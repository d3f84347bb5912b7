import type { Verdict } from "../../core/context.ts";
import type { Member } from "../../core/member.ts";
import type { Trade } from "../../core/trades.ts";
import type { Exchange } from "../../exchange.ts";
import type { Decoded } from "../../protocol/commands.ts";
import { reject, type Rejection } from "../../protocol/rejection.ts";
import { formatMoney } from "../../reference/decimal.ts";
import { known } from "../../reference/schema.ts";
import { formatDay, type Instant, instantAt, parseDay } from "../../reference/time.ts";

const CORRECTION = "Annex O §11";

function endOfTradeDate({ day }: Trade): Instant {
  return instantAt(day + 1, 0) - 1;
}

/** Annex O §9 and §10. */
export function cancelTrade(
  { register, excuses, floor }: Exchange,
  operator: Member,
  command: Decoded<"trade.cancel">,
): Verdict {
  const { kind, reason, override } = command;
  const rule = kind === "error" ? "Annex O §10" : "Annex O §9";
  return register.with(operator, command.trade, rule, (trade) => {
    if (kind === "disruption" && !excuses.isDisrupted && excuses.disruptedUntil < instantAt(trade.day, 0)) {
      return reject(
        "not-permitted",
        rule,
        "There has been no disruption since the trade's day began. Declare one first",
      );
    }
    const disruptionBy = override ? Infinity : instantAt(trade.day, floor.settings.cancellation.disruptionBy);
    const deadline = kind === "error" ? endOfTradeDate(trade) : disruptionBy;
    return register.checkInTime(trade, deadline, rule, "Annex I §5(3)") ?? (() => register.cancel(trade, kind, reason));
  });
}

export function correctTrade(exchange: Exchange, operator: Member, command: Decoded<"trade.correct">): Verdict {
  const { register } = exchange;
  const { reason, amount, endAmount, settles, end } = command;
  return register.with(operator, command.trade, CORRECTION, (trade) => {
    if (trade.repo === undefined && (endAmount ?? end) !== undefined) {
      return reject("not-permitted", CORRECTION, `Trade ${trade.number} is not a repo, so it has no end or endAmount`);
    }
    if (trade.terms.basket !== undefined && (trade.completeAt === undefined || (amount ?? endAmount) !== undefined)) {
      return reject(
        "not-permitted",
        CORRECTION,
        "A basket's amounts follow from its allocation. Only its dates can be corrected, after that",
      );
    }
    return (
      register.checkInTime(trade, endOfTradeDate(trade), CORRECTION, "Annex I §5(3)") ??
      checkDates(exchange, trade, command) ??
      (() =>
        register.correct(trade, "error", reason, {
          amount: amount === undefined ? undefined : formatMoney(amount),
          endAmount: endAmount === undefined ? undefined : formatMoney(endAmount),
          settles: settles === undefined ? undefined : formatDay(settles),
          end: end === undefined ? undefined : formatDay(end),
        }))
    );
  });
}

function checkDates(
  { floor }: Exchange,
  { terms, day }: Trade,
  { settles, end }: Decoded<"trade.correct">,
): Rejection | undefined {
  const bad = [settles, end].find(
    (date) => date !== undefined && (date < day || !floor.calendars.settlement.isBusinessDay(date)),
  );
  if (bad !== undefined)
    return reject("bad-dates", CORRECTION, `${formatDay(bad)} is not a settlement day from the trade date on`);
  const closes = end ?? parseDay(terms.end ?? "") ?? Infinity;
  return closes > (settles ?? known(parseDay(terms.settles)))
    ? undefined
    : reject("bad-dates", CORRECTION, "A repo must close after it opens");
}
