import { CLEARING_HOUSE } from "../../../../venue/reference/participant.ts";
import { formatDay } from "../../../../venue/reference/time.ts";
import { deliveriesOf, type Instruction, type Leg, legsOf } from "../legs.ts";
import { book, unsettledOf } from "./positions.ts";
import type { Cleared, House, Obligation } from "./state.ts";

/** The legs that have yet to settle, in their order. */
export function openLegsOf(cleared: Cleared): Leg[] {
  return legsOf(cleared.terms).filter((leg) => unsettledOf(cleared).some(({ terms }) => terms.leg === leg));
}

/** Novation makes two instructions of each delivery: one to the clearing house, and one from it. */
function obligationsOf(cleared: Cleared): Obligation[] {
  return [...cleared.legs].flatMap(([leg, { deliverer, receiver, takeovers }]) =>
    deliveriesOf(cleared.terms, leg).flatMap((terms): Obligation[] => {
      if (!cleared.isNovated) return [{ terms, side: undefined, isSettled: false }];
      const name = takeovers === 0 ? terms.instruction : `${terms.instruction}-t${takeovers}`;
      return [
        { side: deliverer, instruction: `${name}-in`, deliverer: deliverer.participant, receiver: CLEARING_HOUSE },
        { side: receiver, instruction: `${name}-out`, deliverer: CLEARING_HOUSE, receiver: receiver.participant },
      ].map(({ side, ...half }) => ({
        terms: { ...terms, ...half, account: side.account.name },
        side,
        isSettled: false,
      }));
    }),
  );
}

/** Brings instructions and positions into line with a trade. What no longer stands is withdrawn, or reversed if settled. */
export function reinstruct(house: House, cleared: Cleared): void {
  const standing = obligationsOf(cleared);
  for (const [instruction, { terms, side, isSettled }] of cleared.obligations) {
    if (standing.some((one) => one.terms.instruction === instruction)) continue;
    cleared.obligations.delete(instruction);
    if (isSettled) reverse(house, terms);
    else book(side?.account, terms, -1);
    if (isSettled || !cleared.isInstructed) continue;
    const { trade, deliverer, receiver } = terms;
    cleared.withdrawn.set(instruction, terms);
    house.expect({ type: "instruction.withdrawn", instruction, trade, deliverer, receiver });
  }
  for (const obligation of standing.filter(({ terms }) => !cleared.obligations.has(terms.instruction))) {
    cleared.obligations.set(obligation.terms.instruction, obligation);
    book(obligation.side?.account, obligation.terms, 1);
    if (cleared.isInstructed) house.expect(obligation.terms);
  }
}

export function dropLegs(house: House, cleared: Cleared, legs: readonly Leg[]): void {
  for (const leg of legs) cleared.legs.delete(leg);
  reinstruct(house, cleared);
}

export function markSettled(house: House, cleared: Cleared, instruction: string): void {
  const [obligation, withdrawn] = [cleared.obligations.get(instruction), cleared.withdrawn.get(instruction)];
  if (withdrawn !== undefined) reverse(house, withdrawn);
  cleared.withdrawn.delete(instruction);
  if (obligation?.isSettled !== false) return;
  obligation.isSettled = true;
  book(obligation.side?.account, obligation.terms, -1);
}

function reverse(house: House, terms: Instruction): void {
  const { instruction, deliverer, receiver } = terms;
  const names = { instruction: `${instruction}-reversal`, reverses: instruction };
  house.expect({ ...terms, ...names, deliverer: receiver, receiver: deliverer, settles: formatDay(house.today) });
}
