import { z } from "zod";
import type { EventOf } from "../../protocol/events.ts";
import { repoUti } from "../../protocol/instructions.ts";
import { readReport, type reportSchema } from "../../protocol/services/report-fields.ts";
import { dayOfDate, moneyOf } from "../../protocol/wire.ts";
import { divideHalfUp, formatScaled } from "../../reference/decimal.ts";
import { known } from "../../reference/guards.ts";
import { CLEARING_HOUSE_LEI, VENUE_MIC } from "../../reference/identifiers.ts";
import { CLEARING_HOUSE } from "../../reference/participant.ts";
import { type Day, formatDay } from "../../reference/time.ts";
import type { Directory } from "../messages/directory.ts";
import { type Numbered, tradeReference } from "../messages/references.ts";
import { writeIsoDocument, type XmlContent } from "../xml/writer.ts";

type Report = EventOf<"repo.reported">;

/** What went to the repository. A report from before there was one has only the loan, the parties and the collateral. */
type Filed = z.output<typeof reportSchema>;

/** ISO 10962: debt with a state guarantee, by its kind of interest. The other attributes are not known here. */
const CFI_CODES = { fixed: "DBFTFX", indexed: "DBVTFX", floating: "DBVTFX", zero: "DBZTFX", bill: "DYZTXX" };

/** One side's report of a repo under EU Regulation 2015/2365, as ISO 20022's auth.052. */
export function writeSftrReport(report: Report, trade: Numbered, directory: Directory): string {
  const { action, time } = report;
  const filed = report.report && readReport(report.report);
  const CtrPtySpcfcData = counterparties(report, filed && directory);
  const UnqTradIdr = filed?.uti ?? firstIdentifier(report, trade);
  const today = time.slice(0, 10);
  const whole = (date: string): XmlContent => {
    const EvtDt = formatDay((filed && eligibleOn(filed)) ?? dayOfDate(date));
    const Scty = collateral(trade, directory, filed !== undefined);
    return {
      CtrPtySpcfcData,
      LnData: { RpTrad: { UnqTradIdr, EvtDt, ...loan(report, filed, trade, directory) } },
      CollData: { RpTrad: { AsstTp: { Scty }, NetXpsrCollstnInd: filed && false } },
      LvlTp: "TCTN",
    };
  };
  const ended = filed?.termination === undefined ? today : formatDay(filed.termination);
  const reports = {
    new: () => ({ New: whole(formatDay(trade.day)) }),
    corrected: () => ({ Crrctn: whole(formatDay(trade.day)) }),
    modified: () => ({ Mod: whole(today) }),
    cancelled: () => ({ Err: { CtrPtySpcfcData, LnData: { UnqTradIdr } } }),
    terminated: () => ({ EarlyTermntn: { CtrPtySpcfcData, LnData: { UnqTradIdr, EvtDt: ended, TermntnDt: ended } } }),
  } satisfies Record<Report["action"], () => XmlContent>;
  return writeIsoDocument("auth.052.001.02", { SctiesFincgRptgTxRpt: { TradData: { Rpt: reports[action]() } } });
}

function firstIdentifier({ novated, side, lei }: Report, trade: Numbered): string {
  const isMemberBuyer = (side === "buy") !== (lei === CLEARING_HOUSE_LEI);
  return repoUti(tradeReference(trade, 0), novated ? (isMemberBuyer ? "buy" : "sell") : undefined);
}

function eligibleOn({ date, executed }: Filed): Day | undefined {
  return date ?? (executed === undefined ? undefined : dayOfDate(executed.slice(0, 10)));
}

/** Without the directory it has only what was reported before there was a repository. */
function counterparties(
  { time, side, lei, otherLei, participant, novated }: Report,
  directory: Directory | undefined,
): XmlContent {
  const [isClearingHouse, own] = [participant === CLEARING_HOUSE, { LEI: lei }];
  const member = isClearingHouse ? undefined : directory?.parties.get(participant);
  return {
    RptgDtTm: utc(time),
    RptSubmitgNtty: { LEI: CLEARING_HOUSE_LEI },
    CtrPty: {
      RptgCtrPty: {
        Id: own,
        Ntr: directory && { FI: { Clssfctn: isClearingHouse ? "CCPS" : "CDTI" } },
        Sd: side === "sell" ? "GIVE" : "TAKE",
      },
      OthrCtrPty: { Id: { Lgl: { LEI: otherLei } }, CtryCd: directory && "PL" },
      NttyRspnsblForRpt: directory && own,
      OthrPtyData: directory && {
        ClrMmb: member && novated ? { LEI: member.lei } : undefined,
        SttlmPties:
          member?.custodian === undefined && (member?.lei ?? lei) === lei
            ? { CntrlSctiesDpstryPtcpt: own }
            : { IndrctPtcpt: own },
      },
    },
  };
}

function loan({ novated }: Report, filed: Filed | undefined, trade: Numbered, { settings }: Directory): XmlContent {
  const { terms } = trade;
  const { currency } = terms;
  const cleared = {
    CCP: { LEI: CLEARING_HOUSE_LEI },
    ClrDtTm: filed?.clearedAt && utc(filed.clearedAt),
    RptTrckgNb: terms.reference,
  };
  return {
    ExctnDtTm: utc(filed?.executed ?? terms.time),
    ClrSts: novated ? { Clrd: cleared } : { NonClrd: "NORE" },
    TradgVn: filed?.venue ?? VENUE_MIC,
    MstrAgrmt: filed && { Tp: { Tp: "OTHR" }, OthrMstrAgrmtDtls: novated ? "CCPClearingConditions" : "TBSP Rules" },
    ValDt: terms.settles,
    GnlColl: terms.basket === undefined ? "SPEC" : "GENE",
    DlvryByVal: filed && false,
    CollDlvryMtd: filed && "TTCA",
    Term: {
      Fxd: {
        MtrtyDt: filed?.maturity === undefined ? terms.end : formatDay(filed.maturity),
        TermntnOptn: filed && "NOAP",
      },
    },
    IntrstRate: {
      Fxd: { Rate: terms.rate, DayCntBsis: { Cd: settings.repo.yearDays[currency] === 360 ? "A004" : "A005" } },
    },
    PrncplAmt: {
      ValDtAmt: { "@Ccy": currency, "#text": terms.amount },
      MtrtyDtAmt: { "@Ccy": currency, "#text": terms.endAmount },
    },
  };
}

/** A repo here has no haircut, so the collateral is worth the opening amount. Its price includes accrued interest. */
function collateral({ terms }: Numbered, { instruments }: Directory, isWhole: boolean): XmlContent[] {
  return (terms.securities ?? [terms]).map(({ instrument, size, amount }) => {
    const { isin, maturity, kind } = known(instruments.get(instrument));
    const QtyOrNmnlVal = { NmnlVal: { Amt: { "@Ccy": terms.currency, "#text": size } } };
    if (!isWhole) return { Id: isin, QtyOrNmnlVal, Mtrty: formatDay(maturity) };
    return {
      Id: isin,
      ClssfctnTp: CFI_CODES[kind],
      QtyOrNmnlVal,
      UnitPric: { Pctg: formatScaled(divideHalfUp(moneyOf(amount) * 10n ** 5n, BigInt(size)), 5) },
      MktVal: { Amt: { "@Ccy": terms.currency, "#text": amount } },
      Qlty: "INVG",
      Mtrty: formatDay(maturity),
      Issr: { JursdctnCtry: isin.slice(0, 2) },
      Tp: { Cd: "GOVS" },
      HrcutOrMrgn: 0,
      AvlblForCollReuse: true,
    };
  });
}

export function utc(time: string): string {
  return `${new Date(time).toISOString().slice(0, 19)}Z`;
}
