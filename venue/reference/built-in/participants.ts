import type { Participant } from "../participant.ts";

function several(count: number, prefix: string, name: string, role: Participant["role"]): Participant[] {
  return Array.from({ length: count }, (_, index) => ({
    code: `${prefix}${index + 1}`,
    role,
    name: `${name} ${index + 1}`,
  }));
}

/** All invented. */
export const BUILT_IN_PARTICIPANTS: Participant[] = [
  ...several(6, "MM", "Market maker", "market-maker"),
  ...several(4, "MT", "Market taker", "market-taker"),
  ...several(2, "INV", "Institutional investor", "institutional"),
  { code: "MOF", role: "public-investor", name: "Public investor" },
];
