import { label } from "../../protocol/command-parts.ts";
import type { Decoded } from "../../protocol/commands.ts";
import { collateralFields, FIGURE_ONE, reportSchema, type ReportTerms } from "../../protocol/services/report-fields.ts";
import { total } from "../../reference/decimal.ts";
import { isin, lei } from "../../reference/identifiers.ts";
import { day, distantDay, money } from "../../reference/schema.ts";
import { ISO_NAMESPACE } from "../xml/namespaces.ts";
import type { XmlNode } from "../xml/reader.ts";
import { read, readIfGiven, readNumber } from "../xml/values.ts";

const ACTIONS = { New: "N", Mod: "M", Crrctn: "R", Err: "E", EarlyTermntn: "C" } as const;
const FIELDS = reportSchema.shape;

/** The command that an `auth.052` amounts to. A report has many elements that the repository does not hold, and those are passed over. */
export function readSftrReport(root: XmlNode): Decoded<"report.submit"> {
  if (root.namespace !== `${ISO_NAMESPACE}auth.052.001.02`)
    throw root.fault(`expected the namespace ${ISO_NAMESPACE}auth.052.001.02`);
  const [report, another] = root.get("SctiesFincgRptgTxRpt/TradData").all("Rpt");
  const [body] = report?.children ?? [];
  if (report === undefined || body === undefined || another !== undefined)
    throw root.fault("expected exactly one Rpt. Send each report in a message of its own");
  if (!Object.hasOwn(ACTIONS, body.name))
    throw body.fault(`is not supported. Send one of ${Object.keys(ACTIONS).join(", ")}`);
  const action = ACTIONS[body.name as keyof typeof ACTIONS];
  const parties = body.get("CtrPtySpcfcData/CtrPty");
  const data = body.get("LnData");
  const loan = action === "E" || action === "C" ? data : (data.find("BuySellBck") ?? data.get("RpTrad"));
  const key = {
    type: "report.submit",
    ref: readIfGiven(body.find("TechRcrdId"), label),
    action,
    regime: "SFTR",
    uti: read(loan.get("UnqTradIdr"), FIELDS.uti),
    counterparty: read(parties.get("RptgCtrPty/Id/LEI"), lei),
    otherCounterparty: read(parties.get("OthrCtrPty/Id/Lgl/LEI"), lei),
    reported: read(body.get("CtrPtySpcfcData/RptgDtTm"), FIELDS.reported),
    termination: action === "E" ? undefined : readIfGiven(loan.find("TermntnDt"), distantDay),
  } as const;
  if (loan === data) return key;
  return {
    ...key,
    date: readIfGiven(loan.find("EvtDt"), day),
    level: body.find("LvlTp")?.choose({ TCTN: "T", PSTN: "P" } as const),
    side: parties.find("RptgCtrPty/Sd")?.choose({ TAKE: "B", GIVE: "S" } as const),
    otherCountry: readIfGiven(parties.find("OthrCtrPty/CtryCd"), FIELDS.otherCountry),
    ...readLoan(loan),
    ...readCollateral(body.find(`CollData/${loan.name}/AsstTp`)?.all("Scty") ?? []),
  };
}

function readLoan(loan: XmlNode): ReportTerms {
  const [principal, cleared] = [loan.find("PrncplAmt/ValDtAmt"), loan.find("ClrSts/Clrd")];
  const currency = principal && FIELDS.currency.safeParse(principal.attribute("Ccy") ?? "").data;
  if (principal !== undefined && currency === undefined) throw principal.fault("needs a Ccy of three capitals");
  return {
    contractType: loan.name === "RpTrad" ? "REPO" : "SBSC",
    currency,
    notional: principal && readNumber(principal, money),
    venue: readIfGiven(loan.find("TradgVn"), FIELDS.venue),
    executed: readIfGiven(loan.find("ExctnDtTm"), FIELDS.executed),
    effective: readIfGiven(loan.find("ValDt"), distantDay),
    maturity: readIfGiven(loan.find("Term/Fxd/MtrtyDt") ?? loan.find("MtrtyDt"), distantDay),
    cleared: cleared !== undefined,
    clearedAt: readIfGiven(cleared?.find("ClrDtTm"), FIELDS.clearedAt),
    ccp: readIfGiven(cleared?.find("CCP/LEI"), lei),
    fixedRate1: readIfGiven(loan.find("IntrstRate/Fxd/Rate"), FIELDS.fixedRate1),
  };
}

function readCollateral(securities: readonly XmlNode[]): ReportTerms {
  if (securities.length === 0) return {};
  const nominal = total(securities.map((security) => readNumber(security.get("QtyOrNmnlVal/NmnlVal/Amt"), money)));
  return {
    ...collateralFields(securities.map((security) => read(security.get("Id"), isin))),
    quantity: (nominal * FIGURE_ONE) / 100n,
  };
}
