import { z } from "zod";
import { formatMoney, MAX_SIZE, type Money, parseMoney, parseSize } from "./decimal.ts";
import { account, bic, code, lei } from "./identifiers.ts";
import { fields, numeric } from "./schema.ts";

export const OPERATOR = "OPS";
export const CLEARING_HOUSE = "CCP";
export const DEPOSITORY = "CSD";

/** Those who log in without being in the market file. */
export const STAFF = {
  [OPERATOR]: "operator",
  [CLEARING_HOUSE]: "clearing-house",
  [DEPOSITORY]: "depository",
} as const;

export const TRADING_ROLES = ["market-maker", "market-taker", "institutional", "public-investor"] as const;
export type Role = (typeof TRADING_ROLES)[number] | (typeof STAFF)[keyof typeof STAFF];

/** What a participant starts with of whatever its holdings do not list. */
export const AMPLE: Money = BigInt(MAX_SIZE) * 100n;

function parseHolding(input: string | number): Money | undefined {
  const whole = parseSize(input);
  const amount = whole === undefined ? parseMoney(input) : BigInt(whole) * 100n;
  return amount !== undefined && amount >= 0n && amount <= AMPLE ? amount : undefined;
}

const holding = numeric("size", "an amount from 0 to 10^15, such as 0, 10m or 1500.50", parseHolding, formatMoney);

export const participantSchema = fields({
  code: code.describe("The name that it logs in and trades under"),
  role: z.enum(TRADING_ROLES).describe("What it may do (§10)"),
  name: z.string().max(140).optional(),
  bic: bic.optional().describe("Made up if left out"),
  lei: lei.optional().describe("Made up if left out"),
  custodian: fields({ bic, account }).optional().describe("By default it settles for itself"),
  holdings: z
    .record(z.string(), holding)
    .optional()
    .describe("Opening nominal by instrument, and cash under `PLN` or `EUR`. What is not listed starts at 10^15"),
});

export type Participant = z.output<typeof participantSchema>;
