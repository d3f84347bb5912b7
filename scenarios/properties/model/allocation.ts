import type { Decoded } from "../../../venue/protocol/commands.ts";
import { formatMoney, parseMoney, type Size } from "../../../venue/reference/decimal.ts";
import { known } from "../../../venue/reference/guards.ts";
import { instantAt, parseDay } from "../../../venue/reference/time.ts";
import { firstFault, sizeFault } from "./controls.ts";
import { stoppedFault } from "./halts.ts";
import { collateralFault, isInBasket } from "./repo-terms.ts";
import type { State } from "./state.ts";
import { cancel, correct, findTrade, lateFault, scheduleClearing, sidesOf } from "./trades.ts";
import type { Fault, Member, Ruling, Security, Trade } from "./types.ts";

/** Annex R §5(2): the seller names securities that add up to the trade's size. */
export function ruleOnAllocation(state: State, sender: Member, command: Decoded<"repo.allocate">): Ruling {
  const trade = findTrade(state, command.trade, "Annex R §5(2)", sender);
  if (typeof trade === "string") return trade;
  if (trade.allocateBy === undefined || sender.code !== trade.event.seller) return "not-permitted under Annex R §5(2)";

  const sizes = new Map<string, Size>();
  const faults: Fault[] = [];
  let excess = -trade.event.size;
  for (const { instrument, size } of command.securities) {
    const security = state.securityNamed.get(instrument);
    if (security === undefined) return "unknown-instrument under §18(1)";
    faults.push(securityFault(state, trade, security) ?? sizeFault(state, security, "repo", size));
    sizes.set(security.code, (sizes.get(security.code) ?? 0) + size);
    excess += size;
  }
  if (excess !== 0) faults.push(`${excess < 0 ? "below-minimum" : "above-maximum"} under Annex R §5(2)`);
  return (
    firstFault(...faults) ??
    (() => {
      const securities = [...sizes].map(([instrument, size]) => ({ instrument, size }));
      state.expect({ type: "allocated", ...sidesOf(trade), securities });
      trade.allocateBy = undefined;
      scheduleClearing(state, trade);
    })
  );
}

/** An allocation is no order, so a suspension stops it and a halt does not. */
function securityFault(state: State, { listing, event }: Trade, security: Security): Fault {
  if (!isInBasket(state, listing, security)) return "not-eligible under Annex R §5(1)";
  const [start, end] = [known(parseDay(event.settles)), known(parseDay(known(event.end)))];
  return (
    (security.isSuspended || state.isFirstRevision ? stoppedFault(security, "repo") : undefined) ??
    collateralFault(state, security, { kind: known(event.kind), start, end })
  );
}

/** Annex R §5(3): the buyer may drop some or all of the series, if there are too many. */
export function ruleOnExcess(state: State, sender: Member, command: Decoded<"cancel.allocation">): Ruling {
  const { generalCollateral, cancellation } = state.settings;
  const trade = findTrade(state, command.trade, "Annex R §5(3)", sender);
  if (typeof trade === "string") return trade;
  const { securities: all = [] } = trade.terms;
  if (sender.code !== trade.event.buyer || all.length <= generalCollateral.mostSeries)
    return "not-permitted under Annex R §5(3)";
  const codes = all.map(({ instrument }) => instrument);
  const dropped = command.instruments?.map((name) => state.securityNamed.get(name)?.code ?? name) ?? codes;
  if (dropped.some((code) => !codes.includes(code))) return "unknown-instrument under Annex R §5(3)";

  const securities = all.filter(({ instrument }) => !dropped.includes(instrument));
  const total = (leg: "amount" | "endAmount"): string =>
    formatMoney(securities.reduce((sum, line) => sum + known(parseMoney(line[leg])), 0n));
  return (
    lateFault(
      state,
      trade,
      instantAt(trade.day, cancellation.unilateralBy, state.settings.timeZone),
      "Annex O §5(5)",
      "Annex O §5(6)",
    ) ??
    (() => {
      if (securities.length === 0) return cancel(state, trade, "over-allocated", command.reason);
      const size = securities.reduce((sum, line) => sum + line.size, 0);
      trade.terms = { ...trade.terms, size, amount: total("amount"), endAmount: total("endAmount"), securities };
      correct(state, trade, "over-allocated", command.reason);
    })
  );
}
