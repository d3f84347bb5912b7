import type { Decoded } from "../../../venue/protocol/commands.ts";
import { membersNamed, roleFault, TRADERS } from "./roles.ts";
import type { State } from "./state.ts";
import type { Fault, Member, Refusal, Ruling } from "./types.ts";

const FOR_CLEARING_MEMBERS = /^(account|collateral|auction|margin)\.|^swap\.(collateral|limit)/;
const FOR_THE_DEPOSITORY = /^(instructions?|holdings)\./;

function serviceFor(type: string): string {
  if (/^(swaps?|curve|rate)\./.test(type)) return "@swaps";
  if (/^reports?\./.test(type)) return "@repository";
  if (type.startsWith("issue.")) return "@issuer";
  if (type.startsWith("facility.")) return "@central-bank";
  return FOR_THE_DEPOSITORY.test(type) || /^(action|buy-in)\./.test(type) ? "CSD" : "CCP";
}

/** The venue passes on a command for a service, which alone knows whether it can be done. */
export function ruleOnRelay(state: State, sender: Member, command: Decoded): Ruling {
  const { type } = command;
  if (type === "message.send") return roleFault(sender, [...TRADERS, "custodian"]) ?? ruleOnMessage(state, sender);
  return (
    senderFault(sender, type) ??
    forward(state, sender, type, "participant" in command ? command.participant : undefined)
  );
}

function senderFault(sender: Member, type: string): Fault {
  if (type === "instruction.match") return roleFault(sender, ["custodian"]);
  if (/^(action|curve|rate)\.|^issue\.(announce|cancel)/.test(type)) return roleFault(sender, ["operator"]);
  if (FOR_CLEARING_MEMBERS.test(type) && sender.terms.clearingMember !== undefined)
    return "not-permitted under Annex I §3";
  const others = [FOR_THE_DEPOSITORY.test(type) ? ["custodian"] : [], type.endsWith(".query") ? ["operator"] : []];
  return roleFault(sender, [...TRADERS, ...others.flat()]);
}

/** A participant speaks for itself, a custodian for its clients, and the operator for anyone. */
function clientsOf(state: State, sender: Member, named: string | undefined): Member[] | Refusal {
  if (sender.role === "operator") return membersNamed(state, named);
  const clients = [...state.members.values()].filter(
    (one) => (one === sender || one.terms.custodian?.bic === sender.code) && one.code === (named ?? one.code),
  );
  return clients.length === 0 ? "not-permitted under §10" : clients;
}

function forward(state: State, sender: Member, type: string, named: string | undefined): Ruling {
  const clients = clientsOf(state, sender, named);
  if (typeof clients === "string") return clients;
  const [to, participants] = [serviceFor(type), clients.map(({ code }) => code)];
  return () => state.expect({ type: "forwarded", from: sender.code, to, participants, command: { type } });
}

/** The model reads no XML, so it takes the venue's word for whether a message is valid, and for what it asks. */
function ruleOnMessage(state: State, sender: Member): Ruling {
  const [answer, forwarded] = state.heard;
  if (answer?.type === "rejected") return `${answer.code} under ${answer.rule}`;
  const type = forwarded?.type === "forwarded" ? String(forwarded.command.type) : "";
  return senderFault(sender, type) ?? forward(state, sender, type, undefined);
}
