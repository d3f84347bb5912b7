import { expect, test } from "vitest";
import { runScenario } from "../../../../scenarios/runner/run.ts";
import { loadScenario } from "../../../../scenarios/runner/scenario.ts";
import { readMessage } from "../../../../venue/formats/messages/inbound.ts";
import { readSwift } from "../../../../venue/formats/swift/reader.ts";
import { Revision } from "../../../../venue/reference/revision.ts";
import { dayOf } from "../../../../venue/reference/time.ts";

const MT543 = loadScenario("scenarios/rulebook/sgs-facility-mt543.yaml").steps[1].send.text;
const read = (text, revision?) => readMessage(text, {}, revision);
const TERMS = {
  ...{ type: "facility.request", reference: "SFREPO03", instrument: "SG7CC1000004", size: 10e6, narrative: "SFREPO" },
  ...{ settles: dayOf(2017, 10, 9), end: dayOf(2017, 10, 10), amount: 977_930_000n, endAmount: 977_989_748n },
  ...{ account: "TRD", agentAccount: "TRD", agent: "MASGSGSG", place: "MASGSGSM", transactionType: "REPU" },
};

test.each([
  ["as it is", MT543],
  ["with CRLF and a byte order mark", `\uFEFF${MT543.replaceAll("\n", "\r\n")}`],
  ["indented, with blank lines", MT543.replaceAll("\n", " \n\n  ")],
  ["without its header", MT543.replace(/^.*\n/, "").replace("-}", "")],
  ["with blocks 3 and 5", MT543.replace("{4:", "{3:{108:REF}}{4:").replace("-}", "-}{5:{CHK:123456789ABC}}")],
  [
    "with a further party's account",
    MT543.replace(":16R:AMT", ":16R:SETPRTY\n:95P::SELL//BANKSGSG\n:97A::SAFE//1\n:16S:SETPRTY\n:16R:AMT"),
  ],
  ["with the security's name", MT543.replace("SG7CC1000004", "SG7CC1000004\nMAS BILL")],
  [
    "with the source's misprints",
    MT543.replace(":35B:", ":35B::").replaceAll(":FIAC", "::FIAC").replace("SETT//2017", "SETT/2017"),
  ],
  [
    "with its parties after SETDET, as the source lists them",
    MT543.replace(":16S:SETDET\n", "").replace("REPU\n", "REPU\n:16S:SETDET\n"),
  ],
])("an MT543 reads the same %s", (_, text) => {
  expect(read(text)).toMatchObject(TERMS);
});

test.each([
  ["20171010", "20171310", /line 17: :98A::TERM must be a date/],
  ["SGD9779300,", "SGD9779300.00", /line 30: :19A::SETT must be an amount/],
  ["SGD9779300,", "USD9779300,", /SETT is in USD, but :19A::TRTE is in SGD/],
  ["FAMT/10000000,", "UNIT/10000,", /line 13: :36B::SETT must be a nominal/],
  [":95P::PSET//MASGSGSM\n", "", /:95P::PSET is missing/],
  [":23G:NEWM", ":23G:NEWM\n:23G:CANC", /line 5: :23G is there twice/],
  [":16S:FIAC\n", ":16S:REPO\n", /line 15: :16S: ends "REPO"/],
  ["SFREPO03", "A/REFERENCE/TOO/LONG", /line 3: :20C::SEME must be a reference/],
  ["I543", "I541", /expected an MT543, not an MT541/],
  ["-}", "", /must end with -}/],
])("%j written as %j is refused", (right, wrong, message) => {
  expect(read(MT543.replace(right, wrong))).toMatchObject({
    code: "bad-message",
    message: expect.stringMatching(message),
  });
});

test("a cancellation names the request, and a message without the identifier needs no second leg", () => {
  const cancellation = MT543.replace("NEWM", "CANC\n:16R:LINK\n:20C::PREV//FIRST\n:16S:LINK");
  expect(read(cancellation)).toMatchObject({ type: "facility.cancel", reference: "SFREPO03", previous: "FIRST" });
  expect(read(MT543.replace(/:70E.*\n/, "").replace(/:16R:REPO[^]*:16S:REPO/, ""))).toMatchObject({ narrative: "" });
});

test("in a journal of the first release an MT543 stays rejected", () => {
  expect(read(MT543, new Revision(1))).toMatchObject({ code: "bad-message" });
});

test("the answers keep to SWIFT's characters and line lengths, whatever the sender wrote", async () => {
  const texts = [];
  for (const name of ["codes", "queue", "bill", "mt543"]) {
    const scenario = loadScenario(`scenarios/rulebook/sgs-facility-${name}.yaml`);
    const send = {
      type: "facility.request",
      instrument: "ż\r\n-}\r\n:23G:CANC {x}".repeat(3).slice(0, 64),
      size: "10m",
    };
    const steps = name === "mt543" ? [...scenario.steps, { at: "17:00", as: "BANK", send }] : scenario.steps;
    const onEvent = ({ type, format, trade, text }) =>
      type === "message" && /^MT/.test(format) && !trade && texts.push(text);
    expect(await runScenario({ ...scenario, steps }, { onEvent })).toBeUndefined();
  }
  expect(texts.at(-1)).toContain("SONL000074");
  for (const text of texts) {
    const { fields } = readSwift(text);
    expect(fields.filter(({ tag }) => tag === "23G")).toHaveLength(1);
    expect(
      fields.flatMap(({ value }) => value.split("\n")).filter((line) => !/^[\w/\-?:().,'+ ]{1,35}$/.test(line)),
    ).toEqual([]);
  }
});
