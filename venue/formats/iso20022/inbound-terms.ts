import type { Decoded } from "../../protocol/commands.ts";
import { isoCode, tradeReference } from "../../protocol/services/settlement-commands.ts";
import { account, bic, lei } from "../../reference/identifiers.ts";
import { day, matching, price } from "../../reference/schema.ts";
import { type Day, localDay, type TimeZone } from "../../reference/time.ts";
import type { XmlNode } from "../xml/reader.ts";
import { read, readIfGiven, readNumber } from "../xml/values.ts";

type Terms = NonNullable<Decoded<"instruction.match">["terms"]>;

const dateTime = matching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?$/, "a date and time").refine(
  (text) => day.safeParse(text.slice(0, 10)).success && !Number.isNaN(Date.parse(text)),
  "is not a real time",
);

/** The terms that a `sese.023` may leave out. */
export function readFurtherTerms(body: XmlNode, zone: TimeZone): Partial<Terms> {
  body.skip("FinInstrmId/Desc", "QtyAndAcctDtls/SfkpgAcct/Nm");
  const place = body.find("TradDtls/PlcOfTrad/MktTpAndId");
  place?.find("Tp/Cd")?.choose({ EXCH: true, SECM: true });
  const dealPrice = body.find("TradDtls/DealPric");
  dealPrice?.get("Tp/Yldd").choose({ false: true, 0: true });
  const owner = body.find("QtyAndAcctDtls/AcctOwnr");
  return {
    cash: body.find("SttlmAmt/CdtDbtInd")?.choose({ DBIT: "pay", CRDT: "receive" } as const),
    cashDate: readDate(body.find("SttlmAmt/ValDt"), zone),
    tradeDate: readDate(body.find("TradDtls/TradDt/Dt"), zone),
    tradeReference: readIfGiven(body.find("TradDtls/TradId"), tradeReference),
    transactionType: readIfGiven(body.find("SttlmParams/SctiesTxTp/Cd"), isoCode),
    placeOfTrade: readIfGiven(place?.find("Id/MktIdrCd"), isoCode),
    price: dealPrice && readNumber(dealPrice.get("Val/Rate"), price),
    maturity: readIfGiven(body.find("FinInstrmAttrbts/MtrtyDt"), day),
    owner: readIfGiven(owner?.get("Id/AnyBIC"), bic),
    ownerLei: readIfGiven(owner?.find("LEI"), lei),
    delivering: readChain(body.find("DlvrgSttlmPties")),
    receiving: readChain(body.find("RcvgSttlmPties")),
  };
}

/** A time without a zone is the venue's. */
function readDate(choice: XmlNode | undefined, zone: TimeZone): Day | undefined {
  if (choice === undefined) return undefined;
  const timed = choice.children[0]?.name === "DtTm";
  if (!timed) return read(choice.get("Dt"), day);
  const text = read(choice.get("DtTm"), dateTime);
  return /T.*[Z+-]/.test(text) ? localDay(Date.parse(text), zone) : day.parse(text.slice(0, 10));
}

function readChain(chain: XmlNode | undefined): Terms["delivering"] {
  if (chain === undefined) return undefined;
  const [depository, agent, client] = ["Dpstry", "Pty1", "Pty2"].map((name) => chain.find(name));
  for (const party of [depository, agent, client]) party?.skip("PrcgDt", "PrcgId", "AddtlInf/PtyCtctDtls");
  const last = client ?? agent;
  last?.skip("SfkpgAcct/Nm");
  return {
    depository: readIfGiven(depository?.get("Id/AnyBIC"), bic),
    agent: readIfGiven(agent?.get("Id/AnyBIC"), bic),
    agentLei: readIfGiven(agent?.find("LEI"), lei),
    client: readIfGiven(client?.get("Id/AnyBIC"), bic),
    clientLei: readIfGiven(client?.find("LEI"), lei),
    account: readIfGiven(last?.find("SfkpgAcct/Id"), account),
  };
}
