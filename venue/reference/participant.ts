import { z } from "zod";
import { MAX_MONEY, type Money } from "./decimal.ts";
import { account, bic, code, kdpwCode, lei, shortCode } from "./identifiers.ts";
import { day, fields, money } from "./schema.ts";
import type { Currency } from "./settings.ts";
import { taxRate } from "./treasury-settings.ts";

export const OPERATOR = "OPS";
export const CLEARING_HOUSE = "CCP";
export const DEPOSITORY = "CSD";

/** No participant may have one of these codes. */
export const RESERVED_CODES = [OPERATOR, CLEARING_HOUSE, DEPOSITORY];

export const TRADING_ROLES = ["market-maker", "market-taker", "institutional", "public-investor"] as const;
export const SEGMENTS = ["cash", "institutional", "repo"] as const;

/** What a participant starts with of whatever its holdings do not list. */
export const AMPLE: Money = MAX_MONEY;

export const participantSchema = fields({
  code: code.describe("The name that it logs in and trades under"),
  role: z.enum(TRADING_ROLES).describe("What it may do (§10)"),
  name: z.string().max(140).optional(),
  bic: bic.optional().describe("Made up if left out"),
  lei: lei.optional().describe("Made up if left out"),
  shortCode: shortCode.optional().describe("Recorded on an order that gives none (§21e). By default its `code`"),
  admittedTo: z
    .array(z.enum(SEGMENTS))
    .max(3)
    .optional()
    .describe("Where an institutional investor may trade. By default, in all"),
  excludes: z.array(code).max(1000).optional().describe("Those it will not trade with in the institutional segment"),
  primaryDealer: z.boolean().optional().describe("A market maker's quotes count in the fixing. By default they do"),
  issuerAgent: z
    .boolean()
    .optional()
    .describe("It acts as the issuer's agent, so it has no duty and pays no fees on trades"),
  homeHolidays: z.array(day).max(10_000).optional().describe("Days on which it has no duty (Annex F(4))"),
  kdpwCode: kdpwCode.optional().describe("Names it in KDPW's own XML. By default 5001 for the first, and so on"),
  clearingMember: code.optional().describe("The participant that it clears through. By default it clears for itself"),
  sftrReporting: z.boolean().optional().describe("The clearing house reports the repos of its first account"),
  repositoryRole: z
    .enum(["general", "ordinary", "individual", "indirect"])
    .optional()
    .describe(
      "It reports to the trade repository for anyone, for either side of its own trades, for itself (the default), or not at all",
    ),
  collateral: z
    .record(z.string(), money)
    .optional()
    .describe("A clearing member's opening deposit, written like `holdings`. By default 10^15 in cash"),
  swapCollateral: money
    .optional()
    .describe("Its opening deposit for swaps, in PLN. By default it is ample, and no margin is called"),
  taxRate: taxRate.optional().describe("On its coupons, in percent, where the market has a tax. By default `tax.rate`"),
  usesFacility: z.boolean().optional().describe("It may borrow from the central bank. By default it may"),
  custodian: fields({
    bic: bic.describe("The custodian logs in under this"),
    account,
    simulated: z.boolean().optional().describe("By default true: each instruction is matched at once"),
  })
    .optional()
    .describe("By default it settles for itself"),
  holdings: z
    .record(z.string(), money)
    .optional()
    .describe("Opening nominal by instrument, and cash by currency. What is not listed starts at 10^15"),
});

export type Participant = z.output<typeof participantSchema>;

/** What a participant has pledged to the clearing house at the start, by asset. */
export function openingDepositOf(
  { clearingMember, collateral }: Participant,
  currency: Currency,
): Record<string, Money> {
  return clearingMember === undefined ? (collateral ?? { [currency]: AMPLE }) : {};
}

/** The BIC of each participant's custodian, if it has one. */
export function custodiansOf(participants: readonly Participant[]): Map<string, string> {
  return new Map(participants.flatMap(({ code, custodian }) => (custodian ? [[code, custodian.bic]] : [])));
}
