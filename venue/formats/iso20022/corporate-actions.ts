import type { EventOf } from "../../protocol/events.ts";
import { PLACE_BICS } from "../../protocol/instructions.ts";
import { ACTION_CODES } from "../../protocol/services/corporate-actions.ts";
import type { Instrument } from "../../reference/instrument.ts";
import type { Party } from "../messages/directory.ts";
import { clip, writeIsoDocument, type XmlContent } from "../xml/writer.ts";
import { security } from "./settlement.ts";

// A corporate action's notification (seev.031), advice (035), confirmation (036) and cancellation (039), after KDPW's note on INCR.

type Notice = EventOf<`action.${"announced" | "entitled" | "confirmed" | "cancelled"}`>;

const COMPLETE = { EvtCmpltnsSts: "COMP", EvtConfSts: "CONF" };
const ALL_ACCOUNTS = { ForAllAccts: { IdCd: "GENR" } };

export function writeNotification(event: EventOf<"action.announced">, instrument: Instrument): string {
  const { messageId, replaces, announced, recordDate, paymentDate, url } = event;
  const values = nominalValues(event);
  return writeIsoDocument("seev.031.001.16", {
    CorpActnNtfctn: {
      NtfctnGnlInf: {
        NtfctnId: messageId,
        NtfctnTp: replaces === undefined ? "NEWM" : "REPL",
        PrcgSts: { Cd: COMPLETE },
      },
      PrvsNtfctnId: replaces && { Id: replaces },
      CorpActnGnlInf: generalInformation(event, instrument),
      AcctDtls: ALL_ACCOUNTS,
      CorpActnDtls: {
        DtDtls: {
          AnncmntDt: { Dt: { Dt: announced } },
          FctvDt: { Dt: paymentDate },
          RcrdDt: { Dt: recordDate },
          PmtDt: { Dt: paymentDate },
        },
        AddtlInf: url && { URLAdr: { Lang: "pl", URLAdr: url } },
      },
      CorpActnOptnDtls: option(event, instrument),
      AddtlInf: values && { AddtlTxt: { Lang: "pl", AddtlInf: values } },
    },
  });
}

export function writeAdvice(event: EventOf<"action.entitled">, instrument: Instrument, holder: Party): string {
  const values = nominalValues(event);
  return writeIsoDocument("seev.035.001.17", {
    CorpActnMvmntPrlimryAdvc: {
      MvmntPrlimryAdvcGnlInf: { MvmntPrlimryAdvcId: event.messageId, Tp: "NEWM", Fctn: "CAPA" },
      NtfctnId: { Id: event.notification },
      CorpActnGnlInf: generalInformation(event, instrument),
      AcctDtls: {
        AcctsListAndBalDtls: { ...safekeeping(holder, instrument), Bal: { SttlmPosBal: balance(event.size) } },
      },
      CorpActnDtls: { DtDtls: { RcrdDt: { Dt: event.recordDate } } },
      CorpActnMvmntDtls: option(event, instrument, event),
      AddtlInf: values && { AddtlTxt: { AddtlInf: values } },
    },
  });
}

export function writeMovementConfirmation(
  event: EventOf<"action.confirmed">,
  instrument: Instrument,
  holder: Party,
): string {
  const { messageId, notification, advice, action, kind, size, amount, currency, recordDate, paymentDate } = event;
  const values = nominalValues(event);
  const cash = { "@Ccy": currency, "#text": amount };
  const posted = { PstngDt: { Dt: paymentDate } };
  return writeIsoDocument("seev.036.001.17", {
    CorpActnMvmntConf: {
      MvmntConfId: messageId,
      NtfctnId: { Id: notification },
      MvmntPrlimryAdvcId: { Id: advice },
      CorpActnGnlInf: { CorpActnEvtId: action, EvtTp: { Cd: ACTION_CODES[kind] }, FinInstrmId: security(instrument) },
      AcctDtls: { ...safekeeping(holder, instrument), Bal: { ConfdBal: balance(size) } },
      CorpActnDtls: { DtDtls: { RcrdDt: { Dt: recordDate } } },
      CorpActnConfDtls: {
        OptnNb: { Nb: "001" },
        OptnTp: optionType(event),
        SctiesMvmntDtls:
          kind === "redemption"
            ? {
                FinInstrmId: security(instrument),
                CdtDbtInd: "DBIT",
                PstngQty: { Qty: { FaceAmt: size } },
                DtDtls: posted,
              }
            : undefined,
        CshMvmntDtls: amount && { CdtDbtInd: "CRDT", AmtDtls: { PstngAmt: cash }, DtDtls: posted },
      },
      AddtlInf: values && { AddtlTxt: values },
    },
  });
}

export function writeCancellation(
  { action, kind, cause, reason }: EventOf<"action.cancelled">,
  instrument: Instrument,
): string {
  return writeIsoDocument("seev.039.001.13", {
    CorpActnCxlAdvc: {
      CxlAdvcGnlInf: {
        CxlRsnCd: cause === "error" ? "PROC" : "WITH",
        CxlRsn: reason && clip(reason, 140),
        PrcgSts: COMPLETE,
      },
      CorpActnGnlInf: {
        CorpActnEvtId: action,
        EvtTp: { Cd: ACTION_CODES[kind] },
        MndtryVlntryEvtTp: { Cd: "MAND" },
        FinInstrmId: security(instrument),
      },
      AcctsDtls: ALL_ACCOUNTS,
    },
  });
}

function generalInformation({ action, kind }: Notice, instrument: Instrument): XmlContent {
  return {
    CorpActnEvtId: action,
    EvtPrcgTp: { Cd: kind === "coupon" ? "DISN" : "REOR" },
    EvtTp: { Cd: ACTION_CODES[kind] },
    MndtryVlntryEvtTp: { Cd: "MAND" },
    UndrlygScty: { FinInstrmId: security(instrument) },
  };
}

/** The one option. An advice adds the holder's figures to it. */
function option(
  event: Notice,
  instrument: Instrument,
  { size, amount }: { size?: number; amount?: string | undefined } = {},
): XmlContent {
  const DtDtls = { PmtDt: { Dt: event.paymentDate } };
  const securities = {
    SctyDtls: { FinInstrmId: security(instrument) },
    CdtDbtInd: "DBIT",
    EntitldQty: size && { Qty: { FaceAmt: size } },
    DtDtls,
  };
  const cash = {
    CdtDbtInd: "CRDT",
    AmtDtls: amount && { GrssAmt: { "@Ccy": event.currency, "#text": amount } },
    DtDtls,
  };
  return {
    OptnNb: "001",
    OptnTp: optionType(event),
    DfltPrcgOrStgInstr: { DfltOptnInd: true },
    SctiesMvmntDtls: event.kind === "redemption" ? securities : undefined,
    CshMvmntDtls: event.kind === "increase" ? undefined : cash,
  };
}

function optionType({ kind }: Notice): XmlContent {
  return { Cd: kind === "increase" ? "OTHR" : "CASH" };
}

function safekeeping({ account, kdpwCode }: Party, { kind }: Instrument): XmlContent {
  return {
    SfkpgAcct: account,
    AcctOwnr: { PrtryId: { Id: kdpwCode, Issr: "KDPW" } },
    SfkpgPlc: { TpAndId: { SfkpgPlcTp: "NCSD", Id: PLACE_BICS[kind === "bill" ? "NBP" : "KDPW"] } },
  };
}

function balance(size: number): XmlContent {
  return { Bal: { ShrtLngPos: "LONG", QtyChc: { Qty: { FaceAmt: size } } } };
}

/** `NmnlValOd` is KDPW's spelling. */
function nominalValues({ currency, oldValue, newValue = "" }: Notice): string[] | undefined {
  return oldValue === undefined
    ? undefined
    : [`NmnlValOd//${currency}//${oldValue}`, `NmnlValNew//${currency}//${newValue}`];
}
