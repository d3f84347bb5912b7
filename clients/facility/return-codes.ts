/** §5 of the Monetary Authority of Singapore's procedures for its standing facility. */
const RETURN_CODES = {
  off: 27,
  sender: 61,
  settlementDate: 65,
  early: 70,
  late: 71,
  unknownSecurity: 74,
  ineligible: 78,
  maturesSoon: 79,
  denomination: 81,
  custodyCode: 83,
  endsOnHoliday: 86,
  endsAfterMaturity: 87,
  agent: 104,
  repoValue: 112,
  settlementValue: 113,
  duplicate: 124,
  minimum: 162,
  increment: 163,
  tenor: 164,
  noHaircut: 165,
  tradeDate: 166,
  noSecurities: 1001,
  behindAnother: 1002,
};

/** It has no code if the published list has none for it. */
export interface Reason {
  readonly code?: string;
  readonly message: string;
}

export function reasonOf(kind: keyof typeof RETURN_CODES, message: string): Reason {
  return { code: `SONL${String(RETURN_CODES[kind]).padStart(6, "0")}`, message };
}
