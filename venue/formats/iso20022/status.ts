import type { EventOf } from "../../protocol/events.ts";
import { clip, writeIsoDocument, type XmlContent } from "../xml/writer.ts";

// ISO 20022's status advice (sese.024).

const NO_REASON = { NoSpcfdRsn: "NORE" };
export const CANCELLED_BY = { withdrawn: "CANT", deleted: "CANI", removed: "CANS" };
export const SHORTAGES = { securities: ["LACK", "CLAC"], cash: ["MONY", "CMON"] } as const;
const FAULTY_FIELDS: Readonly<Record<string, string>> = {
  instruction: "REFE",
  account: "SAFE",
  instrument: "DSEC",
  size: "DQUA",
  settles: "DDAT",
  amount: "DMON",
  currency: "NCRR",
  cash: "DMON",
  cashDate: "DDAT",
  tradeDate: "DTRD",
  tradeReference: "REFE",
  transactionType: "SETR",
  placeOfTrade: "PLCE",
  price: "DDEA",
  maturity: "DSEC",
  owner: "SAFE",
  depository: "DEPT",
  agent: "ICAG",
  client: "IEXE",
};

export function writeStatus(event: EventOf<"instruction.status">, participant: string): string {
  const { instruction, status, unmatchedBy = [], heldBy = [], deletedBy = [] } = event;
  if (status === "withdrawn" || status === "deleted" || status === "removed") {
    return advise(instruction, { PrcgSts: { Canc: because(CANCELLED_BY[status]) } });
  }
  const hold = heldBy.includes(participant) ? "PREA" : "PRCY";
  return advise(instruction, {
    PrcgSts: deletedBy.length > 0 ? { CxlReqd: {} } : { AckdAccptd: NO_REASON },
    MtchgSts: unmatchedBy.length > 0 ? { Umtchd: because("CMIS") } : { Mtchd: {} },
    SttlmSts: heldBy.length > 0 ? { Pdg: because(hold) } : undefined,
  });
}

export function writeFailure(instruction: string, reason: keyof typeof SHORTAGES, isOwnFault: boolean): string {
  return advise(instruction, { SttlmSts: { Flng: because(SHORTAGES[reason][isOwnFault ? 0 : 1]) } });
}

export function writeRefusal({ ref, instruction, field = "", message }: EventOf<"refused">): string {
  const name = field.replace(/^\w+\.|Lei$/g, "");
  const code = Object.hasOwn(FAULTY_FIELDS, name) ? FAULTY_FIELDS[name] : undefined;
  return advise(String(ref ?? instruction ?? "NONREF"), { PrcgSts: { Rjctd: because(code ?? "OTHR", message) } });
}

function because(code: string, words = ""): XmlContent {
  return { Rsn: { Cd: { Cd: code }, AddtlRsnInf: clip(words, 210) || undefined } };
}

function advise(id: string, statuses: XmlContent): string {
  return writeIsoDocument("sese.024.001.07", {
    SctiesSttlmTxStsAdvc: { TxId: { AcctOwnrTxId: clip(id, 35) }, ...statuses },
  });
}
