import { label } from "../../protocol/command-parts.ts";
import type { Decoded } from "../../protocol/commands.ts";
import type { EventOf } from "../../protocol/events.ts";
import { type Report, reportSchema } from "../../protocol/services/report-fields.ts";
import { lei } from "../../reference/identifiers.ts";
import type { Participant } from "../../reference/participant.ts";
import { day } from "../../reference/schema.ts";
import { utc } from "../iso20022/sftr.ts";
import { KDPW_NAMESPACE, KDPW_TR_CODE } from "../xml/namespaces.ts";
import type { XmlNode } from "../xml/reader.ts";
import { insist, read, readIfGiven, readNumber } from "../xml/values.ts";
import { writeXml, type XmlContent } from "../xml/writer.ts";

// KDPW_TR's own XML, as far as its documents print it. We do not have its schemas.

const FIELDS = reportSchema.shape;
const RECONCILIATION = "trar.rcn.001.03";

export function writeReconciliation(event: EventOf<"report.reconciled">, receiver: string | undefined): string {
  const { time, uti, counterparty, otherCounterparty, status, reasons, differences, date, paired } = event;
  const reasonOf = (code: string): XmlContent => {
    const difference = differences.find(({ reason }) => reason === code);
    return {
      RsnCd: code,
      RsnTxt: difference && `Inconsistency in field ${difference.field}`,
      CtrPtyVal: difference?.own,
      OthrCtrPtyVal: difference?.other,
    };
  };
  const general = {
    SndrMsgRef: "00000000",
    RepTmStmp: utc(time),
    ParDt: paired ?? "0001-01-01",
    CompDt: paired && time.slice(0, 10),
    EligDt: date,
    Lnk: { UnqTradIdr: uti, RptgCtrPtyId: counterparty, OthrCtrPtyId: otherCounterparty },
  };
  return writeXml({
    KDPWDocument: {
      ...{ "@Sndr": KDPW_TR_CODE, "@Rcvr": receiver, "@xmlns": KDPW_NAMESPACE + RECONCILIATION },
      [RECONCILIATION]: { GnlInf: general, Sts: { StsCd: status, Rsn: reasons.map(reasonOf) } },
    },
  });
}

/** The command that a bulk valuation (`trar.ins.002.01`) or a portfolio's collateral (`trar.ins.003.01`) amounts to. */
export function readBulkReport(
  root: XmlNode,
  { kdpwCode = "none" }: Pick<Participant, "kdpwCode">,
): Decoded<"report.submit"> {
  const body = root.find("trar.ins.002.01") ?? root.find("trar.ins.003.01");
  if (body === undefined)
    throw root.fault("expected trar.ins.002.01 or trar.ins.003.01. Send other reports with report.submit");
  insist(root, "namespace", root.namespace, KDPW_NAMESPACE + body.name);
  insist(root, "Rcvr", root.attribute("Rcvr"), KDPW_TR_CODE);
  insist(root, "Sndr", root.attribute("Sndr"), kdpwCode);
  const general = body.get("GnlInf");
  general.get("ActnTp").choose({ V: true });
  general.find("FuncOfMsg")?.choose({ NEWM: true });
  // The published examples spell some tags in more than one way.
  general.skip("TRRprtId/Tp", "CreDtTm", "CreDtM", "CreDtIm", "DtlLvl", "DtLvl");
  const command = {
    type: "report.submit",
    ref: read(general.get("SndrMsgRef"), label),
    action: "V",
    counterparty: read(general.get("TRRprtId/Id"), lei),
    date: read(general.get("EligDt"), day),
    ...(body.name === "trar.ins.002.01" ? readValuation(body.get("ValtnDtls")) : readPortfolio(body.get("CollDtls"))),
  } as const;
  root.refuseUnread();
  return command;
}

function readValuation(details: XmlNode): Partial<Report> {
  const [product, valuation] = [details.get("CtrPtyAndPrdctInf/PrdctInf"), details.get("ValtnInf")];
  const [first, second] = [product.get("PrdctId1"), product.get("PrdctId2")];
  details.find("CtrPtyAndPrdctInf/CtrPtyInf");
  return {
    ...(product.get("Txnm").choose({ E: true, I: false })
      ? { assetClass: read(first, FIELDS.assetClass), contractType: read(second, FIELDS.contractType) }
      : { productId: read(first, FIELDS.productId), classification: read(second, FIELDS.classification) }),
    underlying: readIfGiven(product.find("Undrlyg"), FIELDS.underlying),
    value: read(valuation.get("MtMVal"), FIELDS.value),
    valueCurrency: read(valuation.get("Ccy"), FIELDS.valueCurrency),
    valued: read(valuation.find("ValtnDtM") ?? valuation.get("ValtnDtTm"), FIELDS.valued),
    valuationType: read(valuation.get("ValtnTp"), FIELDS.valuationType),
  };
}

function readPortfolio(details: XmlNode): Partial<Report> {
  return {
    byPortfolio: true,
    portfolio: read(details.find("APrtfId") ?? details.get("APrtflId"), FIELDS.portfolio),
    collateral: readNumber(details.get("CollVal"), FIELDS.collateral),
    collateralCurrency: read(details.get("CollCcy"), FIELDS.collateralCurrency),
  };
}
