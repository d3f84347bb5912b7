import type { EventOf } from "../../protocol/events.ts";
import { transactionTypeOf } from "../../protocol/instructions.ts";
import { VENUE_MIC } from "../../reference/identifiers.ts";
import type { Instrument } from "../../reference/instrument.ts";
import { formatDay } from "../../reference/time.ts";
import type { Party, Side } from "../messages/directory.ts";
import { tradeReferenceOf } from "../messages/references.ts";
import { clip, writeIsoDocument, type XmlContent } from "../xml/writer.ts";

// ISO 20022's settlement instruction (sese.023) and confirmation (sese.025).

const INSTRUCTION = "sese.023.001.06";
const CONFIRMATION = "sese.025.001.06";

const NET_NAMESPACE = "urn:tbsp-sim:net";

export function writeInstruction(side: Side): string {
  const { instruction, instrument, receives, own } = side;
  const id = clip(instruction.instruction, 35);
  return writeIsoDocument(INSTRUCTION, {
    SctiesSttlmTxInstr: {
      TxId: id,
      SttlmTpAndAddtlParams: { ...movement(receives), CmonId: id },
      TradDtls: tradeDetails(side),
      FinInstrmId: security(instrument),
      QtyAndAcctDtls: { SttlmQty: { Qty: { FaceAmt: instruction.size } }, ...accountDetails(own) },
      ...parametersAndParties(side),
      SttlmAmt: cash(instruction.amount, instruction.currency, receives),
    },
  });
}

export function writeConfirmation(side: Side, settledOn: string): string {
  const { instruction, instrument, receives, own } = side;
  const id = clip(instruction.instruction, 35);
  return writeIsoDocument(CONFIRMATION, {
    SctiesSttlmTxConf: {
      TxIdDtls: { AcctOwnrTxId: id, ...movement(receives), CmonId: id },
      TradDtls: { ...tradeDetails(side), FctvSttlmDt: date(settledOn) },
      FinInstrmId: security(instrument),
      QtyAndAcctDtls: { SttldQty: { Qty: { FaceAmt: instruction.size } }, ...accountDetails(own) },
      ...parametersAndParties(side),
      SttldAmt: cash(instruction.amount, instruction.currency, receives),
    },
  });
}

/**
 * Securities and cash may go the same way here, and either may be zero. The schema allows only one `Lnkgs`, so the
 * instructions that were netted are listed as supplementary data.
 */
export function writeNetConfirmation(
  net: EventOf<"settlement.netted">,
  own: Party,
  instrument: Instrument,
  netted: readonly Side[],
): string {
  const pays = net.amount.startsWith("-");
  return writeIsoDocument(CONFIRMATION, {
    SctiesSttlmTxConf: {
      TxIdDtls: {
        AcctOwnrTxId: clip(net.net, 35),
        ...movement(net.size === 0 ? pays : net.size > 0),
        PoolId: clip(net.net, 35),
      },
      TradDtls: {
        TradId: [...new Set(netted.map(({ trade, instruction }) => tradeReferenceOf(trade, instruction)))],
        SttlmDt: date(net.settles),
        FctvSttlmDt: date(net.time.slice(0, 10)),
      },
      FinInstrmId: security(instrument),
      QtyAndAcctDtls: { SttldQty: { Qty: { FaceAmt: Math.abs(net.size) } }, ...accountDetails(own) },
      SttlmParams: { SctiesTxTp: { Cd: "NETT" } },
      SttldAmt: cash(net.amount.replace("-", ""), net.currency, pays),
      SplmtryData: {
        Envlp: {
          NetdInstrs: {
            "@xmlns": NET_NAMESPACE,
            SctiesSttlmTxId: netted.map(({ instruction }) => instruction.instruction),
          },
        },
      },
    },
  });
}

function movement(receives: boolean): XmlContent {
  return { SctiesMvmntTp: receives ? "RECE" : "DELI", Pmt: "APMT" };
}

function date(day: string): XmlContent {
  return { Dt: { Dt: day } };
}

function tradeDetails({ trade, instruction }: Side): XmlContent {
  return {
    TradId: tradeReferenceOf(trade, instruction),
    PlcOfTrad: { MktTpAndId: { Id: { MktIdrCd: VENUE_MIC }, Tp: { Cd: "EXCH" } } },
    TradDt: date(formatDay(trade.day)),
    SttlmDt: date(instruction.settles),
  };
}

export function security({ isin, code }: Instrument): XmlContent {
  return { ISIN: isin, Desc: code };
}

function accountDetails({ bic, account, name = "" }: Party): XmlContent {
  return { AcctOwnr: byBic(bic), SfkpgAcct: { Id: account, Nm: clip(name.trim(), 70) || undefined } };
}

function byBic(bic: string): XmlContent {
  return { Id: { AnyBIC: bic } };
}

function parametersAndParties({ trade, instruction, receives, deliverer, receiver, placeBic }: Side): XmlContent {
  const parties = ({ agent, bic }: Party): XmlContent => ({
    Dpstry: byBic(placeBic),
    Pty1: byBic(agent),
    Pty2: agent === bic ? undefined : byBic(bic),
  });
  return {
    SttlmParams: { SctiesTxTp: { Cd: transactionTypeOf(trade.terms.kind, instruction.leg, receives) } },
    DlvrgSttlmPties: parties(deliverer),
    RcvgSttlmPties: parties(receiver),
  };
}

function cash(amount: string, currency: string, pays: boolean): XmlContent {
  return { Amt: { "@Ccy": currency, "#text": amount }, CdtDbtInd: pays ? "DBIT" : "CRDT" };
}
