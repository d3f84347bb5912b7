import type { Decoded } from "../../../venue/protocol/commands.ts";
import { SECOND_MS } from "../../../venue/reference/time.ts";
import { isEntry, membersNamed } from "./roles.ts";
import type { State } from "./state.ts";
import type { Fault, Member, Ruling } from "./types.ts";

/** §36(8) stops only what would put an order or an offer in a book. */
const REENTRIES = ["offer.amend", "offer.resume", "quote.resume"];

/** §21d(2) and §36(8): the limits that the operator has put on a sender. */
export function accessFault(state: State, sender: Member, command: Decoded): Fault {
  const { isSuspended, isExcluded, throttle, role } = sender;
  if (isSuspended && (isEntry(command) || REENTRIES.includes(command.type)))
    return isExcluded ? "suspended under §37(2)" : "suspended under §36(8)";
  if (throttle !== undefined && throttle.times.filter((at) => state.now - at < SECOND_MS).length >= throttle.perSecond)
    return "throttled under §21d(2)";
  const isBarred = sender.barred.includes(command.type) || state.barredForAll.includes(command.type);
  return isBarred && role !== "operator" ? "not-permitted under §21d(2)" : undefined;
}

export function countAccepted({ now }: State, { throttle }: Member): void {
  if (throttle !== undefined) throttle.times = [...throttle.times.filter((at) => now - at < SECOND_MS), now];
}

export function ruleOnLimit(state: State, command: Decoded<"commands.bar" | "throttle.set">): Ruling {
  const members = membersNamed(state, command.participant);
  if (typeof members === "string") return members;
  return () => {
    for (const member of members) {
      if (command.type === "throttle.set") {
        const { perSecond } = command;
        const times = member.throttle?.times ?? [];
        member.throttle =
          perSecond === null
            ? undefined
            : { perSecond, times: state.isFirstRevision ? times.slice(-perSecond) : times };
      } else if (command.participant === undefined) state.barredForAll = command.commands;
      else member.barred = command.commands;
      announceStatus(state, member);
    }
  };
}

export function announceStatus(state: State, member: Member, reason?: string): void {
  state.expect({
    type: "participant.status",
    participant: member.code,
    role: member.role,
    suspended: member.isSuspended,
    excluded: member.isExcluded || undefined,
    barred: [...new Set([...member.barred, ...state.barredForAll])],
    perSecond: member.throttle?.perSecond,
    reason,
  });
}
