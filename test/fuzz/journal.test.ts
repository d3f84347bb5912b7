import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { resolveMarket, writeMarket } from "../../venue/reference/market.ts";
import { parseDay } from "../../venue/reference/time.ts";
import { writeReports } from "../../venue/report/reports.ts";
import { Gateway } from "../../venue/server/gateway.ts";
import { ChecksumChain } from "../../venue/server/journal/checksums.ts";
import { Journal } from "../../venue/server/journal/journal.ts";
import { Packer } from "../../venue/server/journal/packing.ts";
import { FORMAT } from "../../venue/server/journal/records.ts";
import { folderWith } from "../support/files.ts";
import { drive, startServices } from "../support/in-memory.ts";
import { DS1033, offer, order, repo } from "../support/market.ts";
import { isRefused, mutatedBytes, mutatedText, mutatedValue, runs } from "./mutations.ts";

const MARKET = {
  instruments: [DS1033],
  participants: [
    { code: "MM1", role: "market-maker", holdings: { DS1033: "10m" } },
    { code: "MT1", role: "market-taker", sftrReporting: true, custodian: { bic: "CUSTPLPW", account: "7" } },
  ],
};

/** The header and the records of a cash trade, a repo, a deposit and a fail. */
const records = [];

beforeAll(async () => {
  const date = parseDay("2026-02-10");
  const market = resolveMarket(MARKET, date);
  records.push({ format: FORMAT, version: 1, venue: "test", date: "2026-02-10", market: writeMarket(market) });
  const add = (record) => record && records.push(JSON.parse(JSON.stringify(record)));
  const { gateway, send, at } = drive(new Gateway({ venue: "test", date, market }, { journal: { add } }));
  await startServices(gateway.dial);
  at("10:00");
  send("MM1", offer("a", "sell", 100.1, "50m"));
  send("MT1", order("buy", 100.1, "10m"));
  send("MM1", repo("repo.offer", "sell", { ref: "r", end: "2026-02-13" }));
  send("MT1", repo("repo.order", "buy", { end: "2026-02-13" }));
  send("MM1", { type: "answer", request: 1, accept: true });
  send("MM1", { type: "collateral.post", asset: "PLN", amount: 100 });
  send("MM1", { type: "nothing" });
  at("2026-02-13 19:00");
});

function sealed(list) {
  const chain = new ChecksumChain(crc32);
  return list.map((record) => chain.seal(record)).join("");
}

/** The same in format version 2, with three records to a line. */
function packed([header, ...rest]) {
  const packer = new Packer();
  const times = [Date.parse("2026-02-10T00:00+01:00"), ...rest.map(({ at }) => Date.parse(at))];
  const items = rest.map((record, index) => packer.pack(record, times[index + 1] - times[index]));
  return [
    { ...header, version: 2 },
    ...items.flatMap((_, index) => (index % 3 === 0 ? [items.slice(index, index + 3)] : [])),
  ];
}

/** Reports on a journal, and recovers a venue from it. Returns whether the venue refused it. */
async function open(path, content) {
  writeFileSync(path("journal.jsonl"), content);
  await isRefused(() => writeReports(path(), path("report")));
  let journal;
  const wasRefused = await isRefused(() => {
    journal = new Journal(path(), expect.unreachable);
    new Gateway(journal.opening, { journal }).sequencer.recover(journal);
  });
  journal?.close(records.at(-1).at);
  if (wasRefused) expect(readFileSync(path("journal.jsonl")).equals(Buffer.from(content))).toBe(true);
  return wasRefused;
}

async function fuzz(contents, count) {
  const path = folderWith();
  const property = fc.asyncProperty(contents, async (content) => {
    await open(path, content());
  });
  await fc.assert(property, runs(count));
  expect(readdirSync(path(), { recursive: true }).filter((name) => name.endsWith(".part"))).toEqual([]);
}

/** One record of those chosen is changed, and the checksums are made right again. */
function resealed(isChosen, lines = records) {
  const changes = lines.flatMap((record, index) =>
    isChosen(record) ? mutatedValue(record).map((changed) => lazily(sealed(lines.with(index, changed)), changed)) : [],
  );
  return fc.noBias(fc.oneof(...changes));
}

/** Keeps a whole journal out of the report of a failure. */
const lazily = (content, shown = "damaged bytes") =>
  Object.assign(() => content, { [fc.toStringMethod]: () => JSON.stringify(shown) });

const VERSIONS = [
  [1, () => records],
  [2, () => packed(records)],
];

test.each(VERSIONS)("the unchanged journal of version %i opens", async (_, lines) =>
  expect(await open(folderWith(), sealed(lines()))).toBe(false),
);

test.each(VERSIONS)("a journal of version %i with damaged bytes opens, or is refused and left alone", (_, lines) =>
  fuzz(
    fc.oneof(mutatedText(sealed(lines())), mutatedBytes(sealed(lines()))).map((content) => lazily(content)),
    40,
  ),
);

test.each([
  ["header", (record) => "format" in record, 20],
  ["input", ({ type }) => type !== undefined && type !== "publish", 40],
  ["published event", ({ type }) => type === "publish", 80],
])("so does one with a changed %s and valid checksums", (_, isChosen, count) => fuzz(resealed(isChosen), count));

test("so does one with a changed line of packed records", () => fuzz(resealed(Array.isArray, packed(records)), 80));

test.each([-1, 0.5, "noon", 2e11])("a packed record that is %j after the last is refused by its line", (at) => {
  const path = folderWith({ "journal.jsonl": sealed([packed(records)[0], [{ type: "clock", at }]]) });
  expect(() => writeReports(path(), path("report"))).toThrow(/line 2, .*at: .* is (not a time|over 1200 days)/);
});

test.each([
  [{ type: "publish", events: [null] }, /line 2, .*events\[0\]: is not what a service publishes/],
  [{ type: "publish", events: [{ type: "trade" }] }, /line 2, .*events\[0\]: is not what a service publishes/],
  [{ type: "publish", events: [{ type: "buy-in" }] }, /line 2, .*events\[0\]\.\w+: is required/],
  [{ type: "clock", at: "9999-01-01T00:00:00Z" }, /line 2, .*over 1200 days after/],
  [{ type: "clock", at: "noon" }, /line 2, .*"noon" is not a time/],
])("the record %j is refused by its line", (record, message) => {
  const path = folderWith({ "journal.jsonl": sealed([records[0], { at: records[1].at, ...record }]) });
  expect(() => writeReports(path(), path("report"))).toThrow(message);
});
