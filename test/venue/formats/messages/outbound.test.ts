import { parseXml } from "@rgrove/parse-xml";
import { SwiftParser } from "swift-parser";
import { beforeAll, expect, test } from "vitest";
import { readXml } from "../../../../venue/formats/xml/reader.ts";
import { awkwardDay } from "../../../support/awkward-day.ts";

let messages;
beforeAll(async () => {
  messages = (await awkwardDay()).events.filter(({ type }) => type === "message");
});

const swift = () => messages.filter(({ format }) => format.startsWith("MT"));
const isInstruction = ({ format }) => format === "MT541" || format === "MT543";
const first = (format, trade, participant) =>
  messages.find((one) => one.format === format && one.trade === trade && one.participant === participant);
const field = (text, start) =>
  text
    .split("\r\n")
    .find((line) => line.startsWith(start))
    ?.slice(start.length);

test("an MT541 is laid out as in PR05/06", () => {
  // 10 February is day 41. 10,000 bonds at 1,001.00 with 18.08 accrued.
  expect(first("MT541", 1, "MT1").text.split("\r\n")).toEqual([
    "{1:F01TBSPPLP0AXXX0000000000}{2:I541CUSTPLPWXXXXN}{4:",
    ...[":16R:GENL", ":20C::SEME//000001PLN0726041", ":23G:NEWM", ":16S:GENL"],
    ...[":16R:TRADDET", ":94B::TRAD//EXCH/CETO", ":98A::SETT//20260212", ":98A::TRAD//20260210"],
    ...[":35B:ISIN PL0000115291", "DS1033", ":16S:TRADDET"],
    ...[":16R:FIAC", ":36B::SETT//FAMT/10000000,", ":97A::SAFE//Lodz + .Zolc. .7.", ":16S:FIAC"],
    ...[":16R:SETDET", ":22F::SETR//TRAD"],
    ...[":16R:SETPRTY", ":95P::DEAG//MAKRPLPW", ":16S:SETPRTY"],
    ...[":16R:SETPRTY", ":95P::SELL//MAKRPLPW", ":16S:SETPRTY"],
    ...[":16R:SETPRTY", ":95P::PSET//KDPWPLPW", ":16S:SETPRTY"],
    ...[":16R:AMT", ":19A::SETT//PLN10190800,", ":16S:AMT", ":16S:SETDET", "-}"],
  ]);
  expect(first("MT543", 1, "MM1").text).toMatch(/:95P::REAG\/\/CUSTPLPW\r\n[^]*:95P::BUYR\/\/TAKRPLPW123\r\n/);
  expect(first("MT541", 3, "MT1").text).toContain(":95P::PSET//NBPLPLPW\r\n");
});

test("references count each day's trades, and link a closing leg and a cancellation to what went before", () => {
  const links = (trade) =>
    swift()
      .filter((one) => one.trade === trade && one.participant === "MT1" && isInstruction(one))
      .map(({ format, text }) => [
        format,
        field(text, ":23G:"),
        field(text, ":20C::SEME//"),
        field(text, ":20C::PREV//"),
      ]);
  expect(links(2)).toEqual([
    ["MT541", "NEWM", "000002PCT0726041", undefined],
    ["MT543", "NEWM", "000002PCT1526041", "000002PCT0726041"],
    ["MT541", "CANC", "000002PCT0726541", "000002PCT0726041"],
    ["MT543", "CANC", "000002PCT1526541", "000002PCT1526041"],
    ["MT541", "NEWM", "900001PCT0726041", undefined],
    ["MT543", "NEWM", "900001PCT1526041", "900001PCT0726041"],
  ]);
  expect(links(4)).toEqual([
    ["MT541", "NEWM", "000001PLN0726043", undefined],
    ["MT541", "CANC", "000001PLN0726543", "000001PLN0726043"],
  ]);
});

test("an outside parser reads every SWIFT message, whose blocks pair up and whose characters are SWIFT's", async () => {
  expect(swift().filter(isInstruction)).toHaveLength(20);
  for (const { text, format } of swift()) {
    const parsed = await new Promise((resolve, reject) =>
      new SwiftParser().parse(text, (error, result) => (error ? reject(error) : resolve(result))),
    );
    expect(parsed.block2.msgType).toBe(format.slice(2));
    const open = [];
    for (const { type, option, fieldValue } of parsed.block4.fields) {
      if (type === "16" && option === "R") open.push(fieldValue);
      else if (type === "16") expect(open.pop()).toBe(fieldValue);
      else expect(open).not.toEqual([]);
    }
    expect(open).toEqual([]);
    for (const line of text.split("\r\n").slice(1, -1)) expect(line).toMatch(/^[A-Za-z0-9/\-?:().,'+ ]{1,47}$/);
  }
});

test("names stay text in XML", () => {
  for (const { format, text } of messages) if (!format.startsWith("MT")) expect(parseXml(text).root).not.toBeNull();
  const account = (participant) =>
    readXml(first("sese.023", 1, participant).text).get("SctiesSttlmTxInstr/QtyAndAcctDtls/SfkpgAcct");
  expect(account("MM1").get("Nm").text).toBe(`Żółć & Gęś <"Łódź"> ]]> \uFFFD\u{1F3E6} S.A. ${"ą".repeat(38)}`);
  expect(account("MT1").get("Id").text).toBe("Łódź & <Żółć> {7}");
});

test("sese.ins goes to KDPW with the trade's reference, in bonds and not in nominal", () => {
  const root = readXml(first("sese.ins", 2, "MT1").text);
  const text = (path) => root.get(`sese.ins.001.01/${path}`).text;
  expect([root.name, root.attribute("Sndr"), root.attribute("Rcvr")]).toEqual(["KDPWDocument", "5002", "0001"]);
  expect(text("GnlInf/SndrMsgRef")).toBe("00000200R0026041");
  expect(text("TradDtls/ReqdSttlmQty/Unit")).toBe("10000");
  expect(text("SttlmDtls/RcvgSdDtls/RcvgAgtDtls/BIC")).toBe("CUSTPLPW");
  expect(first("sese.ins", 3, "MT1")).toBeUndefined();
});

test("a fail tells the seller that it lacks the securities, and the buyer that the seller does", () => {
  const reasons = messages
    .filter(({ format, text }) => format === "sese.024" && text.includes("<Flng>"))
    .map(({ participant, text }) => [
      participant,
      readXml(text).get("SctiesSttlmTxStsAdvc/SttlmSts/Flng/Rsn/Cd/Cd").text,
    ]);
  expect(reasons).toEqual([
    ["MT1", "CLAC"],
    ["MM1", "LACK"],
  ]);
});

test("both sides of a novated repo report it under one identifier", () => {
  const reports = messages
    .filter(({ format, text }) => format === "auth.052" && text.includes("<New>"))
    .map(({ participant, text }) => {
      const report = readXml(text).get("SctiesFincgRptgTxRpt/TradData/Rpt/New");
      const identifier = report.get("LnData/RpTrad/UnqTradIdr").text;
      return [participant, report.get("CtrPtySpcfcData/CtrPty/RptgCtrPty/Sd").text, identifier.slice(20)];
    });
  expect(reports).toEqual([
    ["CCP", "GIVE", "00000200R0026041B"],
    ["MT1", "TAKE", "00000200R0026041B"],
    ["CCP", "TAKE", "00000200R0026041S"],
  ]);
});
