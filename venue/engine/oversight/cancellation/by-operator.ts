import type { Decoded } from "../../../protocol/commands.ts";
import { reject } from "../../../protocol/rejection.ts";
import { formatMoney } from "../../../reference/decimal.ts";
import { formatDay, instantAt, localDay } from "../../../reference/time.ts";
import type { Uses } from "../../parts.ts";
import type { Decision } from "../../state/context.ts";
import type { Member } from "../../state/member.ts";
import { endOfTradeDate } from "./cancellable-trades.ts";
import { checkCorrectedDates } from "./corrected-dates.ts";

const CORRECTION = "Annex O §11";

/** Annex O §9 and §10. A disruption's deadline falls on its own last day, which may be later than the trade's. */
export function cancelTrade(
  { cancellable, exemptions, state }: Uses<"cancellable" | "exemptions">,
  operator: Member,
  command: Decoded<"trade.cancel">,
): Decision {
  const { kind, reason, override } = command;
  const rule = kind === "error" ? "Annex O §10" : "Annex O §9";
  return cancellable.with(operator, command.trade, rule, (trade) => {
    if (
      kind === "disruption" &&
      !exemptions.isDisrupted &&
      exemptions.disruptedUntil < instantAt(trade.day, 0, state.clock.zone)
    ) {
      return reject(
        "not-permitted",
        rule,
        "There has been no disruption since the trade's day began. Declare one first",
      );
    }
    const disruptedOn = exemptions.isDisrupted
      ? state.clock.today
      : localDay(Math.max(exemptions.disruptedUntil, trade.at), state.clock.zone);
    const lastDay = state.revision.keeps("disruptionDeadlineOnTradeDate") ? trade.day : disruptedOn;
    const disruptionBy = override
      ? Infinity
      : instantAt(lastDay, state.settings.cancellation.disruptionBy, state.clock.zone);
    const deadline = kind === "error" ? endOfTradeDate(trade, state.clock.zone) : disruptionBy;
    return (
      cancellable.checkInTime(trade, deadline, rule, "Annex I §5(3)") ?? (() => cancellable.cancel(trade, kind, reason))
    );
  });
}

export function correctTrade(
  parts: Uses<"cancellable">,
  operator: Member,
  command: Decoded<"trade.correct">,
): Decision {
  const { cancellable } = parts;
  const { reason, amount, endAmount, settles, end } = command;
  return cancellable.with(operator, command.trade, CORRECTION, (trade) => {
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
      cancellable.checkInTime(trade, endOfTradeDate(trade, parts.state.clock.zone), CORRECTION, "Annex I §5(3)") ??
      checkCorrectedDates(parts.state, trade, command) ??
      (() =>
        cancellable.correct(trade, "error", reason, {
          amount: amount === undefined ? undefined : formatMoney(amount),
          endAmount: endAmount === undefined ? undefined : formatMoney(endAmount),
          settles: settles === undefined ? undefined : formatDay(settles),
          end: end === undefined ? undefined : formatDay(end),
        }))
    );
  });
}
