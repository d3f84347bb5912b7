import { cpSync, readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { afterEach, expect, test, vi } from "vitest";
import { Engine } from "../venue/engine/engine.ts";
import { Revision } from "../venue/reference/revision.ts";
import { applyRecord } from "../venue/server/journal/apply.ts";
import { ChecksumChain } from "../venue/server/journal/checksums.ts";
import { JournalReader } from "../venue/server/journal/reader.ts";
import { runCli, startCli } from "./support/cli.ts";
import { folderWith, jsonLines } from "./support/files.ts";
import { logIn } from "./support/venue.ts";

const JOURNAL = "test/fixtures/format-1/revision-1";
// A throttle was lowered and raised within a second, and a quote with a fault on each side was resumed.
const LIMITS_JOURNAL = "test/fixtures/format-1/limits";
// The venue instructed a trade in a bill for a day that had become a holiday.
const HOLIDAY_JOURNAL = "test/fixtures/format-1/holiday";
const SERVE = ["serve", "--port", "0", "--clock", "manual", "--no-bots", "--log-level", "silent"];

afterEach(() => vi.restoreAllMocks());

function replayed(folder) {
  const { status, stdout, stderr } = runCli(["replay", folder, "--events"]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return jsonLines(stdout);
}

test("a journal of revision 1 keeps the trades and settlements that today's rules would not give", () => {
  const events = replayed(JOURNAL);
  const of = (wanted) => events.filter(({ type }) => type === wanted);
  const trades = new Map(of("trade").map((event) => [event.trade, event]));
  // A market maker that had never quoted in the segment.
  expect(trades.get(2)).toMatchObject({ book: "institutional", buyer: "MM3" });
  // Concluded by silence, after offers.pull and after its closing date became a holiday.
  expect(trades.get(3)).toMatchObject({ book: "repo", time: "2026-02-10T10:05:00.000+01:00" });
  expect(trades.get(7)).toMatchObject({ book: "repo", end: "2026-02-20" });
  // Priced from trade 10, which had been cancelled.
  expect(trades.get(11)).toMatchObject({ price: "91.00", amount: "9100000.00" });
  expect(of("trade.cancelled").map(({ trade, kind }) => `${trade} ${kind}`)).toEqual([
    ...["6 unilateral", "8 unallocated", "10 error", "9 unallocated", "12 bilateral"],
  ]);
  const settled = new Set(of("settled").map(({ trade, leg, time }) => `${trade} ${leg} ${time.slice(5, 10)}`));
  expect([...settled].sort()).toEqual([
    // Trade 1 was corrected to T+3, and trade 4 to open on T+4.
    ...["1 cash 02-13", "11 closing 02-12", "11 opening 02-11", "2 cash 02-12", "3 closing 02-18", "3 opening 02-11"],
    ...[
      "4 closing 02-17",
      "4 opening 02-16",
      "5 closing 02-18",
      "5 opening 02-11",
      "7 closing 02-23",
      "7 opening 02-11",
    ],
  ]);
});

function differs() {
  return [JOURNAL, HOLIDAY_JOURNAL, LIMITS_JOURNAL].some((folder) => {
    const reader = new JournalReader(folder);
    const engine = new Engine(reader.opening, (event) => reader.checkpoints.add(event));
    return reader.replay((record) => applyRecord(engine, record)).differs;
  });
}

test("the journals of revision 1 need every old behaviour that the engine asks about", () => {
  const keeps = vi.spyOn(Revision.prototype, "keeps");
  expect(differs()).toBe(false);
  const asked = [...new Set(keeps.mock.calls.map(([behaviour]) => behaviour))];
  expect(asked.length).toBeGreaterThanOrEqual(14);
  const unneeded = asked.filter((dropped) => {
    keeps.mockImplementation((behaviour) => behaviour !== dropped);
    return !differs();
  });
  expect(unneeded).toEqual([]);
});

test("a venue that resumes it goes on under today's rules, and both stretches replay", async () => {
  const data = folderWith()();
  cpSync(JOURNAL, data, { recursive: true });
  const before = replayed(data);
  for (const round of [1, 2]) {
    const venue = await startCli([...SERVE, "--data", data]);
    const agent = await logIn(venue.url, "MM2");
    const order = { type: "order", segment: "institutional", instrument: "OK0128", side: "buy", price: 90, size: "5m" };
    await agent.send(order, { type: "fees.query" });
    expect(agent.of("rejected"), `round ${round}`).toMatchObject([{ rule: "Annex K(4)" }]);
    expect(agent.of("fee.statement")).toMatchObject([{ monthly: "37500.00" }]);
    expect(await venue.kill("SIGINT")).toBe(0);
    expect(venue.stderr).toBe("");
  }
  const after = replayed(data);
  expect(after.slice(0, before.length)).toEqual(before);
  const answers = ["rejected", "accepted", "fee.statement"];
  expect(after.slice(before.length).map(({ type }) => type)).toEqual(["rules.revised", ...answers, ...answers]);
  const records = jsonLines(runCli(["replay", data, "--records"]).stdout);
  expect(records.filter(({ type }) => type === "revision")).toMatchObject([{ revision: 2 }]);
});

test("a journal of a later revision is refused", () => {
  const header = { ...jsonLines(readFileSync(`${JOURNAL}/journal.jsonl`, "utf8"))[0], crc: undefined, revision: 99 };
  const data = folderWith({ "journal.jsonl": new ChecksumChain(crc32).seal(header) })();
  expect(runCli(["replay", data])).toMatchObject({ status: 2, stderr: expect.stringMatching(/revision: .*Upgrade/) });
});
