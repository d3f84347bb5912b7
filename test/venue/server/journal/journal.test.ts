import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { describe, expect, test } from "vitest";
import { ChecksumChain } from "../../../../venue/server/journal/checksums.ts";
import { runCli } from "../../../support/cli.ts";
import { folderWith, jsonLines } from "../../../support/files.ts";
import { advance, DS1033, offer, order } from "../../../support/market.ts";
import { logIn, startVenue } from "../../../support/venue.ts";

/** A journal with one settled trade, and the events that the operator saw as it was written. */
async function recordDay() {
  const path = folderWith();
  const venue = await startVenue({ data: path() });
  const operator = await logIn(venue.url, "OPS", { after: 0 });
  await (
    await logIn(venue.url, "MM1", { keepOffers: true })
  ).send(offer("ą", "sell", 100.1, "10m"), "{", { type: "order", token: "hunter2" });
  await (await logIn(venue.url, "MT1")).send(order("buy", 100.1, "5m"));
  await operator.send(advance("2026-02-12 11:00"));
  await venue.stop();
  const lines = operator.own().map((event) => `${JSON.stringify({ ...event, seq: undefined })}\n`);
  return { data: path(), file: path("journal.jsonl"), live: lines.join("") };
}

/** Rewrites lines with valid checksums, as another release might have written them. */
function rewrite(file, change) {
  const chain = new ChecksumChain(crc32);
  const unsealed = (line) => (Array.isArray(line) ? line.slice(0, -1) : { ...line, crc: undefined });
  const lines = jsonLines(readFileSync(file, "utf8")).map((line) => change(unsealed(line)));
  writeFileSync(file, lines.map((line) => chain.seal(line)).join(""));
}

test("replay gives the live events byte for byte, and the journal holds no token", async () => {
  const { data, file, live } = await recordDay();
  expect(live).toContain('"type":"settled"');
  expect(runCli(["replay", data, "--events"])).toMatchObject({ status: 0, stdout: live, stderr: "" });
  expect(runCli(["replay", data]).stdout).toContain("Trades: 1. Every checkpoint matches");
  expect(readFileSync(file, "utf8")).not.toMatch(/sandbox|hunter2/);
});

test("a resumed venue keeps its own market, and says that it ignores another", async () => {
  const { data } = await recordDay();
  const { url, warnings } = await startVenue({ data, market: { instruments: [{ ...DS1033, code: "OTHER" }] } });
  expect(warnings).toEqual([expect.stringContaining("is ignored, because the journal holds the market")]);
  expect((await logIn(url, "MM1", { reference: true })).frames[0]).toMatchObject({
    time: "2026-02-12T11:00:00.000+01:00",
    reference: { instruments: [{ code: "DS1033" }] },
  });
});

test("a torn last record is dropped with a warning, and the journal goes on", async () => {
  const { data, file, live } = await recordDay();
  appendFileSync(file, '[[5,0,"DS10');
  const torn = readFileSync(file);
  expect(runCli(["replay", data, "--events"])).toMatchObject({
    status: 0,
    stdout: live,
    stderr: expect.stringContaining("cut short"),
  });
  expect(readFileSync(file)).toEqual(torn);
  const venue = await startVenue({ data });
  expect(venue.warnings).toEqual([expect.stringMatching(/line \d+, byte \d+: the last record was cut short/)]);
  await venue.stop();
  expect(runCli(["replay", data])).toMatchObject({ status: 0, stderr: "" });
});

test.each([
  ["without its last newline", (text) => text.trimEnd()],
  ["with CRLF and a byte order mark", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
])("a journal saved %s opens whole", async (_, change) => {
  const { data, file, live } = await recordDay();
  writeFileSync(file, change(readFileSync(file, "utf8")));
  const venue = await startVenue({ data });
  await venue.stop();
  expect(venue.warnings).toEqual([]);
  expect(runCli(["replay", data, "--events"])).toMatchObject({ status: 0, stdout: live });
});

describe("other damage is refused by position, and the file is left alone", () => {
  const onLine = (index, change) => (lines) => lines.with(index, change(lines.at(index)));
  const changeDigit = (line) => line.replace(/\d/, (digit) => (Number(digit) + 1) % 10);
  test.each([
    ["a changed header", onLine(0, (line) => line.replace("100.00", "101.00")), () => 1],
    ["a changed record", onLine(4, changeDigit), () => 5],
    ["a lost record", (lines) => lines.toSpliced(3, 1), () => 4],
    ["a repeated record", (lines) => lines.toSpliced(3, 0, lines[3]), () => 5],
    ["a changed last record", onLine(-1, changeDigit), (count) => count],
    ["a changed last newline", onLine(-1, (line) => line.replace("\n", "x")), (count) => count],
    ["an emptied file", () => [], () => 1],
  ])("%s", async (_, damage, lineOf) => {
    const { data, file } = await recordDay();
    const lines = readFileSync(file, "utf8").split(/(?<=\n)/);
    const damaged = damage(lines);
    writeFileSync(file, damaged.join(""));
    const line = lineOf(lines.length);
    const place = `line ${line}, byte ${Buffer.byteLength(damaged.slice(0, line - 1).join(""))}:`;
    await expect(startVenue({ data })).rejects.toThrow(place);
    expect(runCli(["replay", data])).toMatchObject({ status: 2, stderr: expect.stringContaining(place) });
    expect(readFileSync(file, "utf8")).toBe(damaged.join(""));
  });
});

test("a journal of a later format is refused", async () => {
  const { data, file } = await recordDay();
  rewrite(file, (record) => (record.version ? { ...record, version: 3 } : record));
  expect(runCli(["replay", data])).toMatchObject({ status: 2, stderr: expect.stringContaining("format version 3") });
});

test("a journal whose events this release gives differently still opens, and says where", async () => {
  const { data, file } = await recordDay();
  // Another coupon stands in for a corrected rule: the same inputs now give another amount.
  rewrite(file, (record) =>
    record.market ? JSON.parse(JSON.stringify(record).replace('"coupon":"6.00"', '"coupon":"5.00"')) : record,
  );
  const where = /other events than were recorded, first in lines 2 to \d+ \(events 1 to \d+/;
  expect(runCli(["replay", data])).toMatchObject({ status: 1, stderr: expect.stringMatching(where) });
  expect((await startVenue({ data })).warnings).toContainEqual(expect.stringMatching(where));
});

test("a trade is covered by a checkpoint before it is answered", async () => {
  const path = folderWith();
  const venue = await startVenue({ data: path("live") });
  await (await logIn(venue.url, "MM1")).send(offer("a", "sell", 100.1, "10m"));
  await (await logIn(venue.url, "MT1")).send(order("buy", 100.1, "5m"));
  // The venue is still running, so this is what a kill would leave.
  const copy = folderWith({ "journal.jsonl": readFileSync(path("live/journal.jsonl"), "utf8") });
  expect(runCli(["replay", copy()])).toMatchObject({ status: 0, stdout: expect.stringContaining("Trades: 1.") });
  rewrite(copy("journal.jsonl"), (line) =>
    JSON.parse(JSON.stringify(line).replace('"coupon":"6.00"', '"coupon":"6.01"')),
  );
  expect(runCli(["replay", copy()]).status).toBe(1);
});

test("replay --records gives each input as it was sent", async () => {
  const { data } = await recordDay();
  const records = jsonLines(runCli(["replay", data, "--records"]).stdout);
  expect(
    records.filter(({ type }) => type === "command").map(({ participant, command }) => [participant, command]),
  ).toEqual([
    ["MM1", offer("ą", "sell", 100.1, "10m")],
    ["MT1", order("buy", 100.1, "5m")],
    ["OPS", advance("2026-02-12 11:00")],
  ]);
  expect(records.at(-1)).toMatchObject({ type: "checkpoint", at: "2026-02-12T11:00:00.000+01:00" });
});

test("two servers cannot share a journal", async () => {
  const data = folderWith()();
  await startVenue({ data });
  const second = runCli(["serve", "--port", "0", "--data", data]);
  expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining("another server is using this journal") });
});
