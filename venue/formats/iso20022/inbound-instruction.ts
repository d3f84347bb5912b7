import { label } from "../../protocol/command-parts.ts";
import type { Decoded } from "../../protocol/commands.ts";
import { account, isin } from "../../reference/identifiers.ts";
import { day, matching, money, size } from "../../reference/schema.ts";
import type { TimeZone } from "../../reference/time.ts";
import { ISO_NAMESPACE } from "../xml/namespaces.ts";
import type { XmlNode } from "../xml/reader.ts";
import { read, readNumber } from "../xml/values.ts";
import { readFurtherTerms } from "./inbound-terms.ts";

const currencyCode = matching(/^[A-Z]{3}$/, "a currency's code");

/** The command that a `sese.023` amounts to. */
export function readSettlementInstruction(
  root: XmlNode,
  isWhole: boolean,
  zone: TimeZone,
): Decoded<"instruction.match"> {
  if (root.namespace?.startsWith(`${ISO_NAMESPACE}sese.023.001.`) !== true) {
    throw root.fault(`expected the namespace ${ISO_NAMESPACE}sese.023.001.06`);
  }
  const body = root.get("SctiesSttlmTxInstr");
  const kind = body.get("SttlmTpAndAddtlParams");
  kind.get("Pmt").choose({ APMT: true });
  const amount = body.get("SttlmAmt/Amt");
  const currency = amount.attribute("Ccy") ?? "";
  if (!currencyCode.safeParse(currency).success) throw amount.fault("expected a Ccy such as PLN");
  const common = kind.find("CmonId");
  const command = {
    type: "instruction.match" as const,
    ref: read(body.get("TxId"), label),
    instruction: common && String(read(common, label)),
    terms: {
      movement: kind.get("SctiesMvmntTp").choose({ DELI: "deliver", RECE: "receive" } as const),
      account: read(body.get("QtyAndAcctDtls/SfkpgAcct/Id"), account),
      instrument: read(body.get("FinInstrmId/ISIN"), isin),
      size: readNumber(body.get("QtyAndAcctDtls/SttlmQty/Qty/FaceAmt"), size),
      settles: read(body.get("TradDtls/SttlmDt/Dt/Dt"), day),
      amount: readNumber(amount, money),
      currency,
    },
  };
  if (!isWhole) return command;
  const terms = { ...command.terms, ...readFurtherTerms(body, zone) };
  const hold = readProcessing(body);
  root.refuseUnread();
  return { ...command, terms, hold };
}

/** Whether to hold it. The depository settles whole instructions, in an order of its own. */
function readProcessing(body: XmlNode): boolean | undefined {
  body.find("SttlmParams/PrtlSttlmInd")?.choose({ NPAR: true });
  for (const link of body.all("Lnkgs")) {
    link.find("PrcgPos/Cd")?.choose({ INFO: true });
    if (link.find("PrcgPos/Cd") === undefined) throw link.fault("is supported only with the PrcgPos INFO");
    link.skip("MsgNb", "Ref", "RefOwnr");
  }
  const hold = body.find("SttlmParams/HldInd");
  for (const reason of hold?.all("Rsn") ?? []) {
    reason.get("Cd/Cd").choose({ PTYH: true });
    reason.skip("AddtlInf");
  }
  return hold?.get("Ind").choose({ true: true, 1: true, false: false, 0: false });
}
