import { expect, test } from "vitest";
import { madeUpLei } from "../../../../venue/reference/identifiers.ts";
import { DS1033 } from "../../../support/market.ts";
import { repositoryOn, SWAP } from "../../../support/repository.ts";

const bulk = (
  name,
  body,
  lei = madeUpLei(0),
) => `<KDPWDocument Sndr="5001" Rcvr="R001" xmlns="urn:kdpw:xsd:${name}"><${name}>
  <GnlInf><TRRprtId><Id>${lei}</Id><Tp>LEIC</Tp></TRRprtId><SndrMsgRef>SMR1</SndrMsgRef><FuncOfMsg>NEWM</FuncOfMsg><ActnTp>V</ActnTp>
  <CreDtTm><DtTm>2014-07-11T00:00:00</DtTm></CreDtTm><EligDt>2014-07-09</EligDt><DtlLvl>S</DtlLvl></GnlInf>${body}</${name}></KDPWDocument>`;
const VALUATION = `<ValtnDtls><CtrPtyAndPrdctInf><CtrPtyInf/><PrdctInf><Txnm>E</Txnm><PrdctId1>CO</PrdctId1><PrdctId2>OT</PrdctId2>
  <Undrlyg>zboze</Undrlyg></PrdctInf></CtrPtyAndPrdctInf><ValtnInf><MtMVal>152.32</MtMVal><Ccy>PLN</Ccy>
  <ValtnDtTm>2014-07-09T00:00:00</ValtnDtTm><ValtnTp>O</ValtnTp></ValtnInf></ValtnDtls>`;
const COLLATERAL = "<CollDtls><APrtfId>123456</APrtfId><CollVal>56200.25</CollVal><CollCcy>PLN</CollCcy></CollDtls>";

test("KDPW_TR's bulk messages value a product and secure a portfolio, but its example's LEI fails the check", async () => {
  const { send, report, rows, last } = await repositoryOn("2014-07-11");
  const product = { assetClass: "CO", contractType: "OT", underlying: "zboze", quantity: 10 };
  report("N", {
    ...SWAP,
    ...product,
    executed: "2014-07-01 10:00",
    collateralisation: "FC",
    byPortfolio: true,
    portfolio: "123456",
  });
  const sendText = (text) => send("MM1", { type: "message.send", text });
  sendText(bulk("trar.ins.002.01", VALUATION));
  sendText(bulk("trar.ins.003.01", COLLATERAL));
  expect(last("report.status")).toMatchObject({ ref: "SMR1", status: "PACK", reached: 1 });
  expect(rows()).toMatchObject([
    { tradeValue: "1523.20", fields: { value: "152.32", collateral: "56200.25", collateralisation: "FC" } },
  ]);
  sendText(bulk("trar.ins.002.01", VALUATION, "259400BAAAAAAAAAAC16"));
  expect(last("report.status").errors).toMatchObject([{ code: "bad-lei", field: "counterparty" }]);
  sendText(bulk("trar.ins.003.01", `${COLLATERAL}<More/>`));
  expect(last("report.status")).toMatchObject({
    code: "bad-message",
    message: expect.stringContaining("trar.ins.003.01/More"),
  });
});

test("a member's own auth.052, the mirror of the clearing house's, is recorded and matched", async () => {
  const { at, send, of, last } = await repositoryOn("2026-02-10", { instruments: [DS1033] });
  const terms = { kind: "classic", instrument: "DS1033", rate: 4, size: "10m", start: "2026-02-11", end: "2026-02-18" };
  at("10:00:00.250");
  send("MM1", { type: "repo.offer", ref: "a", side: "sell", ...terms });
  send("MM2", { type: "repo.order", side: "buy", ...terms });
  send("MM1", { type: "answer", request: 1, accept: true });
  const theirs = of("message").find(({ format, text }) => format === "auth.052" && text.includes(madeUpLei(0))).text;
  const [house, own] = [madeUpLei(-1), madeUpLei(0)];
  const text = theirs.replace(/<CtrPty>[^]*<\/CtrPty>/, (parties) =>
    parties.replace(/\w{20}(?=<)/g, (lei) => (lei === own ? house : own)).replace("TAKE", "GIVE"),
  );
  send("MM1", { type: "message.send", text });
  expect(last("message")).toMatchObject({
    format: "auth.084",
    participant: "MM1",
    text: expect.stringContaining("<TtlNbOfTxsAccptd>1<"),
  });
  at("2026-02-12 18:00");
  expect(
    of("report.reconciled")
      .map(({ participant, status }) => `${participant} ${status}`)
      .sort(),
  ).toEqual(["CCP MACH", "CCP NPAR", "MM1 MACH"]);
  send("MM1", { type: "message.send", text: text.replace("<Rate>4.00<", "<Rate>four<") });
  expect(last("rejected").message).toContain("IntrstRate/Fxd/Rate");
});
