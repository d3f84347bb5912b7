import type { Decoded, Malformed } from "../../../../venue/protocol/commands.ts";
import type { EventOf } from "../../../../venue/protocol/events.ts";
import { moneyText } from "../../money/fraction.ts";
import { type Refusal, shorten } from "../expected.ts";
import { wrongFields } from "./matching.ts";
import { type Depository, type Open, statusOf } from "./state.ts";
import type { Tax } from "./tax.ts";

type Sender = EventOf<"forwarded">;

/** What participants and their custodians can ask of the depository. */
export function decide(state: Depository, command: Decoded | Malformed, sender: Sender, tax: Tax): Refusal | undefined {
  switch (command.type) {
    case "instruction.match":
      return match(state, command, sender);
    case "instruction.hold":
    case "instruction.release":
    case "instruction.delete":
      return change(state, command, sender);
    case "instructions.query":
      for (const participant of sender.participants) listInstructions(state, participant, command.trade);
      return undefined;
    case "holdings.query":
      for (const participant of sender.participants) listHoldings(state, participant, tax);
      return undefined;
    default:
      return {};
  }
}

/** The sides of an instruction that the sender speaks for. */
function sidesOf(open: Open | undefined, { participants }: Sender): string[] {
  return participants.filter((code) => [open?.terms.deliverer, open?.terms.receiver].includes(code));
}

function change(
  state: Depository,
  { type, instruction }: Decoded<`instruction.${"hold" | "release" | "delete"}`>,
  sender: Sender,
): Refusal | undefined {
  const open = state.open.get(instruction);
  const sides = sidesOf(open, sender);
  if (open === undefined || sides.length === 0) return { instruction, field: "instruction" };
  if (type === "instruction.delete") {
    if (open.terms.account !== undefined || open.terms.reverses !== undefined) return { instruction };
    open.deletedBy.push(...sides.filter((side) => !open.deletedBy.includes(side)));
    if (open.unmatchedBy.length > 0 || open.deletedBy.length === 2) {
      state.endTrade(open, "deleted");
      return undefined;
    }
  } else {
    if (type === "instruction.release" && !sides.some((side) => open.heldBy.includes(side))) return { instruction };
    setHold(open, sides, type === "instruction.hold");
  }
  state.announce(open);
  return undefined;
}

function setHold(open: Open, sides: readonly string[], isHeld: boolean): void {
  open.heldBy = open.heldBy.filter((side) => !sides.includes(side)).concat(isHeld ? sides : []);
}

/** Without a name it means the oldest instruction that agrees. A refusal is about the one that comes nearest. */
function match(
  state: Depository,
  { instruction, terms, hold }: Decoded<"instruction.match">,
  sender: Sender,
): Refusal | undefined {
  if (instruction !== undefined && sidesOf(state.open.get(instruction), sender).length === 0)
    return { instruction, field: "instruction" };
  let nearest: { open: Open; side: string; wrong: string[] } | undefined;
  for (const [name, open] of state.open) {
    if (name !== (instruction ?? name)) continue;
    for (const side of sidesOf(open, sender).filter((one) => open.unmatchedBy.includes(one))) {
      const wrong = terms === undefined ? [] : wrongFields(state, terms, open.terms, side, sender);
      if (wrong.length < (nearest?.wrong.length ?? Infinity)) nearest = { open, side, wrong };
    }
  }
  if (nearest === undefined) return { instruction };
  const { open, side, wrong } = nearest;
  if (wrong.length > 0) return { instruction: open.terms.instruction, field: wrong[0] };
  open.unmatchedBy = open.unmatchedBy.filter((other) => other !== side);
  if (open.unmatchedBy.length === 0) open.status = "pending";
  if (hold !== undefined) setHold(open, [side], hold);
  state.announce(open);
  return undefined;
}

function listInstructions(state: Depository, participant: string, only: number | undefined): void {
  const [instructions, omitted] = shorten(
    [...state.open.values()].flatMap((open) => {
      const { instruction, trade, leg, instrument, size, amount, currency, settles, deliverer, receiver } = open.terms;
      if (![deliverer, receiver].includes(participant) || trade !== (only ?? trade)) return [];
      return {
        instruction,
        trade,
        leg,
        instrument,
        size,
        amount,
        currency,
        settles,
        deliverer,
        receiver,
        ...statusOf(open),
      };
    }),
  );
  state.expect({ type: "instructions", participant, instructions, omitted });
}

function listHoldings(state: Depository, participant: string, tax: Tax): void {
  const own = [...state.ledger].filter((holding) => holding.participant === participant);
  const [balances, omitted] = shorten(
    own.map(({ asset, collateral, balance }) => ({ asset, collateral, balance: moneyText(balance) })),
  );
  state.expect({ type: "holdings", participant, balances, omitted, lots: tax.describeLots(participant) });
}
