import { readMessage } from "../../formats/messages/inbound.ts";
import { encodeCommand, type PostTradeCommand } from "../../protocol/commands.ts";
import { reject, type Rejection } from "../../protocol/rejection.ts";
import { serviceThatTakes } from "../../protocol/services/routing.ts";
import { formatPrice } from "../../reference/decimal.ts";
import { known } from "../../reference/guards.ts";
import { quote } from "../../reference/input-error.ts";
import { checkRole } from "../oversight/roles.ts";
import type { Uses } from "../parts.ts";
import type { Decision } from "../state/context.ts";
import type { Member } from "../state/member.ts";
import type { SharedState } from "../state/shared-state.ts";

/** Passes a command on to its service, which alone knows whether it can be done. */
export function forward(parts: Uses<"unmatched" | "closes">, sender: Member, command: PostTradeCommand): Decision {
  const { state } = parts;
  if (command.type === "message.send") {
    const meant = readMessage(command.text, sender.profile, state.revision, state.settings);

    return "code" in meant ? meant : (checkRole(sender, meant) ?? forward(parts, sender, meant));
  }
  const participants = spokenFor(state, sender, "participant" in command ? command.participant : undefined);
  if (!Array.isArray(participants)) return participants;
  const { code: to, wantsCloses } = known(serviceThatTakes(command.type));
  const listing = wantsCloses && "instrument" in command ? state.listings.find(command.instrument ?? "") : undefined;
  const { clock, emit } = state;
  const trades = command.type === "instruction.match" ? parts.unmatched.detailsFor(command, participants) : undefined;
  return () =>
    emit({
      type: "forwarded",
      time: clock.text,
      from: sender.code,
      to,
      participants,
      command: encodeCommand(command),
      ...(trades && { trades }),
      ...(listing && { close: formatPrice(parts.closes.of(listing).price) }),
    });
}

/** A participant speaks for itself, a custodian for its clients, and the operator for anyone. */
function spokenFor({ members }: SharedState, sender: Member, named: string | undefined): string[] | Rejection {
  if (sender.role === "operator") return members.withSome(named, (chosen) => chosen.map(({ code }) => code));
  const codes = members.traders
    .filter((member) => member === sender || member.profile.custodian?.bic === sender.code)
    .map(({ code }) => code);
  if (named === undefined) return codes;
  return codes.includes(named)
    ? [named]
    : reject("not-permitted", "§10", `You cannot speak for ${quote(named)}. Leave participant out`);
}
