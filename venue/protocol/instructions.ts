import { known } from "../reference/schema.ts";
import type { EventOf, Untimed } from "./events.ts";

type Instruction = Untimed<EventOf<"instruction">>;

/**
 * What the depository must do to settle a trade: one delivery for each leg or, if a central counterparty stands in the
 * middle, one to it and one from it.
 */
export function instructionsFor(trade: EventOf<"trade">, centralCounterparty?: string): Instruction[] {
  const { instrument, size, currency, end, endAmount } = trade;
  const [buyer, seller] = [known(trade.buyer), known(trade.seller)];

  const forLeg = (
    leg: Instruction["leg"],
    settles: string,
    amount: string,
    from: string,
    to: string,
  ): Instruction[] => {
    const delivery = (suffix: string, deliverer: string, receiver: string): Instruction => ({
      type: "instruction",
      instruction: `${trade.trade}-${leg}${suffix}`,
      ...{ trades: [trade.trade], leg, instrument, size, amount, currency, settles, deliverer, receiver },
    });
    if (centralCounterparty === undefined) return [delivery("", from, to)];
    return [delivery("-in", from, centralCounterparty), delivery("-out", centralCounterparty, to)];
  };

  if (end === undefined || endAmount === undefined) return forLeg("cash", trade.settles, trade.amount, seller, buyer);
  return [
    ...forLeg("opening", trade.settles, trade.amount, seller, buyer),
    ...forLeg("closing", end, endAmount, buyer, seller),
  ];
}
