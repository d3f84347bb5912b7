import type { Instrument } from "../../../venue/reference/instrument.ts";

/** Whether a security's price is a yield or a discount. */
export function isRate(instrument: Pick<Instrument, "kind" | "quotedBy"> | undefined): boolean {
  return instrument?.kind === "bill" || instrument?.quotedBy === "yield";
}
