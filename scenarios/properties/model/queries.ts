import type { Decoded } from "../../../venue/protocol/commands.ts";
import type { EventOf } from "../../../venue/protocol/events.ts";
import { known } from "../../../venue/reference/guards.ts";
import { formatDay } from "../../../venue/reference/time.ts";
import { isClosedOn, lastTradingDayOf } from "./calendar.ts";
import { endedFault, untradableFault } from "./controls.ts";
import { tellDuty } from "./duty.ts";
import { cashSettlementOf } from "./offers.ts";
import { isInBasket } from "./repo-terms.ts";
import { spokenFor } from "./roles.ts";
import { describeControls, securitiesIn } from "./securities.ts";
import type { State } from "./state.ts";
import type { Member, Ruling, Security } from "./types.ts";

type Query = Decoded<`${"duty" | "instrument" | "participants" | "statistics" | "fees"}.query` | "state.report">;

export function ruleOnQuery(state: State, sender: Member, command: Query): Ruling {
  const members = spokenFor(state, sender, "participant" in command ? command.participant : undefined);
  if (typeof members === "string") return members;
  const securities = securitiesIn(state, "instrument" in command ? command : {});
  if (typeof securities === "string") return securities;
  const participant = sender.code;
  return () => {
    switch (command.type) {
      case "duty.query":
        for (const duty of state.duties)
          if (members.includes(duty.member) && securities.includes(duty.security)) tellDuty(state, duty);
        return;
      case "instrument.query":
        for (const security of securities) tellTerms(state, participant, security);
        return;
      case "participants.query":
        return tellParticipants(state, participant);
      case "statistics.query":
        return state.expect({ type: "statistics", participant, instrument: securities[0]?.code });
      default:
    }
  };
}

function statusOf(state: State, security: Security): EventOf<"instrument">["status"] {
  if (endedFault(state, security) !== undefined) return "ended";
  if (untradableFault(state, security) !== undefined)
    return isClosedOn(cashSettlementOf(state), security.instrument, state) &&
      (security.instrument.issueDate ?? 0) <= cashSettlementOf(state)
      ? "closed-period"
      : "unissued";
  return security.isSuspended ? "suspended" : security.halts.cash === undefined ? "trading" : "halted";
}

/** §18(3), §31(4) and §32. */
function tellTerms(state: State, participant: string, security: Security): void {
  const { instrument, group, delistedOn = Infinity } = security;
  const { code, isin, benchmark, fixing = benchmark } = instrument;
  const baskets = [...state.basketNamed.values()].filter((basket) => isInBasket(state, basket, security));
  state.expect({
    type: "instrument",
    ...{ participant, instrument: code, isin, group, benchmark, fixing },
    baskets: baskets.map((basket) => basket.code),
    status: statusOf(state, security),
    lastTradingDay: formatDay(Math.min(delistedOn, lastTradingDayOf(instrument, state.settings, state.settlement))),
    settles: formatDay(cashSettlementOf(state)),
    spreadTicks: benchmark ? (state.settings.groups[group].spreadTicks ?? undefined) : undefined,
    ...describeControls(state, security),
  });
}

/** §31(4)(b). */
function tellParticipants(state: State, participant: string): void {
  const participants = [...state.members.values()]
    .filter(({ isExcluded }) => !isExcluded)
    .map(({ code, role, terms: { name, bic, lei, kdpwCode, custodian, clearingMember } }) => ({
      ...{ code, name, role, bic: known(bic), lei: known(lei), kdpwCode: known(kdpwCode) },
      usesSettlementAgent: custodian !== undefined || clearingMember !== undefined,
    }));
  state.expect({ type: "participants", participant, participants });
}
