import { FORMER_MIC, VENUE_BIC } from "../../reference/identifiers.ts";
import { formatDay } from "../../reference/time.ts";
import type { Side } from "../messages/directory.ts";
import { senderReference } from "../messages/references.ts";
import { amountField, block, dateField, securityField, swiftMessage, swiftText } from "./fields.ts";

/**
 * MT541 for the side that receives and MT543 for the side that delivers, laid out as in BondSpot's PR05/06.
 * `opened` has the number under which the opening leg was last advised.
 */
export function writeSwift(side: Side, cancels: boolean, opened = side.trade): string {
  const { trade, instruction, instrument, receives, own } = side;
  const { leg, size, settles, currency, amount } = instruction;
  const opening = leg === "closing" ? senderReference(opened, "opening", !receives) : undefined;
  const previous = cancels ? senderReference(trade, leg, receives) : opening;
  return swiftMessage(
    receives ? 541 : 543,
    VENUE_BIC,
    own.agent,
    block(
      "GENL",
      `:20C::SEME//${senderReference(trade, leg, receives, cancels)}`,
      `:23G:${cancels ? "CANC" : "NEWM"}`,
      ...(previous === undefined ? [] : [block("LINK", `:20C::PREV//${previous}`)]),
    ),
    block(
      "TRADDET",
      `:94B::TRAD//EXCH/${FORMER_MIC}`,
      dateField("SETT", settles),
      dateField("TRAD", formatDay(trade.day)),
      securityField(instrument),
    ),
    block("FIAC", `:36B::SETT//FAMT/${size},`, accountField(side)),
    block(
      "SETDET",
      transactionTypeField(side),
      ...partyBlocks(side),
      block("AMT", amountField("SETT", currency, amount)),
    ),
  );
}

export function accountField({ own }: Side): string {
  return `:97A::SAFE//${swiftText(own.account)}`;
}

export function transactionTypeField({ instruction }: Side): string {
  return `:22F::SETR//${instruction.leg === "cash" ? "TRAD" : "REPU"}`;
}

export function partyBlocks({ receives, deliverer, receiver, placeBic }: Side): string[] {
  const other = receives ? deliverer : receiver;
  return [
    block("SETPRTY", `:95P::${receives ? "DEAG" : "REAG"}//${other.agent}`),
    block("SETPRTY", `:95P::${receives ? "SELL" : "BUYR"}//${other.bic}`),
    block("SETPRTY", `:95P::PSET//${placeBic}`),
  ];
}
