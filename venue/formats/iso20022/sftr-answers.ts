import type { EventOf } from "../../protocol/events.ts";
import type { ReportTerms } from "../../protocol/services/report-fields.ts";
import { isin, lei } from "../../reference/identifiers.ts";
import { clip, writeIsoDocument, type XmlContent } from "../xml/writer.ts";
import { utc } from "./sftr.ts";

// The trade repository's answers about a repo: its status advice (auth.084) and its reconciliation advice (auth.080).

type Reconciled = EventOf<"report.reconciled">;

export function writeReportStatus({
  ref,
  uti,
  counterparty = "",
  otherCounterparty,
  status,
  errors = [],
}: EventOf<"report.status">): string {
  const [accepted, rejected] = status === "PACK" ? [1, 0] : [0, 1];
  const rejection = {
    TxId: { Tx: { TechRcrdId: ref, ...transactionId(uti, counterparty, otherCounterparty ?? "NONE") } },
    Sts: "RJCT",
    DtldVldtnRule: errors.map(({ code, field, message }) => ({ Id: code, Desc: clip(`${field}: ${message}`, 350) })),
  };
  return writeIsoDocument("auth.084.001.02", {
    SctiesFincgRptgTxStsAdvc: {
      TxRptStsAndRsn: {
        Rpt: {
          // The message itself was read, whatever came of its transaction.
          RptSttstcs: { TtlNbOfRpts: 1, TtlNbOfRptsAccptd: 1, TtlNbOfRptsRjctd: 0 },
          TxSttstcs: {
            DtldSttstcs: {
              TtlNbOfTxs: 1,
              TtlNbOfTxsAccptd: accepted,
              TtlNbOfTxsRjctd: rejected,
              TxsRjctnsRsn: rejected ? rejection : undefined,
            },
          },
        },
      },
    },
  });
}

export function writeRepoReconciliation(event: Reconciled): string {
  const { uti, counterparty, otherCounterparty, status, differences } = event;
  const isOnlyCollateral = differences.every(({ field }) => /^(underlying|quantity)/.test(field));
  const standing = {
    MACH: "RECO",
    NPAR: "UNPR",
    ERCD: undefined,
    ERR1: isOnlyCollateral ? "LNRC" : "PARD",
    ERR2: "PARD",
  }[status];
  const unmatched = {
    NotMtchd: {
      CtrPty1: organisation(counterparty),
      CtrPty2: organisation(otherCounterparty),
      MtchgCrit: criteria(event),
    },
  };
  return writeIsoDocument("auth.080.001.02", {
    SctiesFincgRptgRcncltnStsAdvc: {
      RcncltnData: {
        Rpt: {
          PairgRcncltnSts: standing && { DtldNbOfRpts: 1, DtldSts: standing },
          RcncltnRpt: {
            TxId: transactionId(uti, counterparty, otherCounterparty),
            Modfd: false,
            RcncltnSts:
              status === "ERCD"
                ? { NoRcncltnReqrd: "NORE" }
                : { RptgData: status === "MACH" ? { Mtchd: "NORE" } : unmatched },
          },
        },
      },
    },
  });
}

/** In the schema's order. A difference that has no element there is only in the event. */
function criteria({ differences, currency = "", otherCurrency = "" }: Reconciled): XmlContent {
  type Write = (value: string, ownCurrency: string) => XmlContent | string | undefined;
  const pair = (name: keyof ReportTerms, write: Write = (value) => value): XmlContent | undefined => {
    const { own, other } = differences.find(({ field }) => field === name) ?? {};
    return (own ?? other) === undefined
      ? undefined
      : { Val1: own && write(own, currency), Val2: other && write(other, otherCurrency) };
  };
  const unsigned: Write = (value, Ccy) =>
    /^\d{1,13}(\.\d{1,5})?$/.test(value) ? { "@Ccy": Ccy, "#text": value } : undefined;
  const security = {
    Id: pair("underlying", (value) => isin.safeParse(value).data),
    NmnlVal: pair("quantity", (value, Ccy) => unsigned(value, Ccy) && { Amt: unsigned(value, Ccy) }),
  };
  return {
    CtrPtyMtchgCrit: ifAny({ CtrPtySd: pair("side", (value) => (value === "B" ? "TAKE" : "GIVE")) }),
    LnMtchgCrit: ifAny({
      TermntnDt: pair("termination"),
      CtrctTp: pair("contractType", (value) => (value === "REPO" || value === "SBSC" ? value : undefined)),
      ClrSts: pair("cleared", (value) => (value === "true" ? { Clrd: "NORE" } : { NonClrd: "NORE" })),
      ClrDtTm: pair("clearedAt", utc),
      CCP: pair("ccp", organisation),
      TradgVn: pair("venue"),
      ExctnDtTm: pair("executed", utc),
      ValDt: pair("effective"),
      MtrtyDt: pair("maturity"),
      FxdIntrstRate: pair("fixedRate1"),
      PrncplAmtValDtAmt: pair("notional", unsigned),
      LvlTp: pair("level", (value) => (value === "P" ? "PSTN" : "TCTN")),
    }),
    CollMtchgCrit: ifAny(security) && { AsstTp: { Scty: security } },
  };
}

function ifAny(content: XmlContent): XmlContent | undefined {
  return Object.values(content).some((part) => part !== undefined) ? content : undefined;
}

function transactionId(uti: string | undefined, counterparty: string, otherCounterparty: string): XmlContent {
  return {
    RptgCtrPty: organisation(counterparty),
    OthrCtrPty: { Lgl: organisation(otherCounterparty) },
    UnqTradIdr: uti && clip(uti, 52),
  };
}

function organisation(id: string): XmlContent {
  return lei.safeParse(id).success ? { LEI: id } : { Othr: { Id: { Id: id } } };
}
