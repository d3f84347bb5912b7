import { known } from "../reference/schema.ts";
import type { EventOf, Untimed } from "./events.ts";

type Instruction = Untimed<EventOf<"instruction">>;

/** A trade as it goes to clearing: as it was made, with any allocation and corrections since. */
export type ClearingTerms = EventOf<"trade"> & {
  readonly securities?: EventOf<"allocated">["securities"] | undefined;
  /** How many times it has been corrected. */
  readonly revision?: number;
};

export function amended(terms: ClearingTerms, change: EventOf<"allocated" | "trade.corrected">): ClearingTerms {
  const { amount, endAmount, securities } = change;
  if (change.type === "allocated") return { ...terms, amount, endAmount, securities };
  const { size, settles, end } = change;
  return { ...terms, size, settles, amount, end, endAmount, securities, revision: (terms.revision ?? 0) + 1 };
}

export function awaitsAllocation({ basket, securities }: ClearingTerms): boolean {
  return basket !== undefined && securities === undefined;
}

/**
 * What the depository must do to settle a trade: one delivery for each leg and security or, if a central counterparty
 * stands in the middle, one to it and one from it.
 */
export function instructionsFor(terms: ClearingTerms, centralCounterparty?: string): Instruction[] {
  const { trade, currency, end, securities, revision } = terms;
  const [buyer, seller] = [known(terms.buyer), known(terms.seller)];

  const forLeg = (leg: Instruction["leg"], settles: string, from: string, to: string): Instruction[] =>
    (securities ?? [terms]).flatMap((line, index) => {
      const { instrument, size } = line;
      const amount = leg === "closing" ? known(line.endAmount) : line.amount;
      const name = `${trade}${securities ? `.${index + 1}` : ""}${revision ? `r${revision}` : ""}-${leg}`;
      const delivery = (suffix: string, deliverer: string, receiver: string): Instruction => ({
        type: "instruction",
        ...{
          instruction: name + suffix,
          trades: [trade],
          leg,
          instrument,
          size,
          amount,
          currency,
          settles,
          deliverer,
          receiver,
        },
      });
      if (centralCounterparty === undefined) return [delivery("", from, to)];
      return [delivery("-in", from, centralCounterparty), delivery("-out", centralCounterparty, to)];
    });

  if (end === undefined) return forLeg("cash", terms.settles, seller, buyer);
  return [...forLeg("opening", terms.settles, seller, buyer), ...forLeg("closing", end, buyer, seller)];
}
