import type { EventOf } from "../../protocol/events.ts";
import { formatDay } from "../../reference/time.ts";
import { CANCELLED_BY, SHORTAGES } from "../iso20022/status.ts";
import type { Side } from "../messages/directory.ts";
import { amountField, block, dateField, securityField, swiftMessage } from "./fields.ts";
import { accountField, partyBlocks, transactionTypeField } from "./mt541-mt543.ts";

// The place of settlement's confirmations (MT545, MT547) and status advices (MT548) to a custodian.

export interface References {
  readonly own: string;
  /** That of the MT541 or MT543, if there was one. */
  readonly related: string | undefined;
}

/** Such as `["SETT//PENF", "PENF//LACK"]`. */
export type SwiftStatus = readonly [status: string, reason?: string];

export function writeSwiftConfirmation(side: Side, references: References, settledOn: string): string {
  const { trade, instruction, instrument, receives, own, placeBic } = side;
  const { size, settles, currency, amount } = instruction;
  return swiftMessage(
    receives ? 545 : 547,
    placeBic,
    own.agent,
    block("GENL", `:20C::SEME//${references.own}`, ":23G:NEWM", link(side, references)),
    block(
      "TRADDET",
      dateField("SETT", settles),
      dateField("TRAD", formatDay(trade.day)),
      dateField("ESET", settledOn),
      securityField(instrument),
    ),
    block("FIAC", `:36B::ESTT//FAMT/${size},`, accountField(side)),
    block(
      "SETDET",
      transactionTypeField(side),
      ...partyBlocks(side),
      block("AMT", amountField("ESTT", currency, amount)),
    ),
  );
}

export function writeSwiftStatus(side: Side, references: References, statuses: readonly SwiftStatus[]): string {
  const { trade, instruction, instrument, receives, own, placeBic } = side;
  const { size, settles, currency, amount } = instruction;
  return swiftMessage(
    548,
    placeBic,
    own.agent,
    block(
      "GENL",
      `:20C::SEME//${references.own}`,
      ":23G:INST",
      link(side, references),
      ...statuses.map(([status, reason]) =>
        block("STAT", `:25D::${status}`, ...(reason === undefined ? [] : [block("REAS", `:24B::${reason}`)])),
      ),
    ),
    block(
      "SETTRAN",
      securityField(instrument),
      `:36B::SETT//FAMT/${size},`,
      amountField("SETT", currency, amount),
      accountField(side),
      transactionTypeField(side),
      `:22H::REDE//${receives ? "RECE" : "DELI"}`,
      ":22H::PAYM//APMT",
      dateField("SETT", settles),
      dateField("TRAD", formatDay(trade.day)),
      ...partyBlocks(side),
    ),
  );
}

/** The same reasons as in a `sese.024`. */
export function statusesOf(
  { status, unmatchedBy = [], heldBy = [], deletedBy = [] }: EventOf<"instruction.status">,
  participant: string,
): SwiftStatus[] {
  if (status === "withdrawn" || status === "deleted" || status === "removed")
    return [["IPRC//CAND", `CAND//${CANCELLED_BY[status]}`]];
  const statuses: SwiftStatus[] = [
    [deletedBy.length > 0 ? "IPRC//CPRC" : "IPRC//PACK"],
    unmatchedBy.length > 0 ? ["MTCH//NMAT", "NMAT//CMIS"] : ["MTCH//MACH"],
  ];
  return heldBy.length === 0
    ? statuses
    : [...statuses, ["SETT//PEND", `PEND//${heldBy.includes(participant) ? "PREA" : "PRCY"}`]];
}

export function failureStatus(reason: keyof typeof SHORTAGES, isOwnFault: boolean): SwiftStatus {
  return ["SETT//PENF", `PENF//${SHORTAGES[reason][isOwnFault ? 0 : 1]}`];
}

function link({ receives }: Side, { related = "NONREF" }: References): string {
  return block("LINK", `:13A::LINK//${receives ? 541 : 543}`, `:20C::RELA//${related}`);
}
