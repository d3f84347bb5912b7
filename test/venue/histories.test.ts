import fc from "fast-check";
import { expect, test } from "vitest";
import { clearingClient } from "../../clients/clearing/clearing-house.ts";
import { settlementClient } from "../../clients/settlement/depository.ts";
import { Gateway } from "../../venue/gateway/gateway.ts";
import { Journal } from "../../venue/journal/journal.ts";
import { decodeCommand } from "../../venue/protocol/commands.ts";
import { EVENTS } from "../../venue/protocol/events.ts";
import { resolveMarket } from "../../venue/reference/market.ts";
import { instantAt, parseDay, parseTimeOfDay } from "../../venue/reference/time.ts";
import { writeReports } from "../../venue/report/reports.ts";
import { folderWith } from "../support/files.ts";
import { histories, MARKET } from "../support/histories.ts";

const date = parseDay("2026-02-10");
const opening = { venue: "test", date, market: resolveMarket(MARKET, date) };
const schemas = new Map(EVENTS.map((schema) => [schema.shape.type.value, schema]));

async function play(start, steps, directory) {
  const journal = new Journal(directory, () => opening);
  const { sequencer, dial } = new Gateway(opening, { journal });
  const events = [];
  sequencer.recover(journal);
  sequencer.watchers.add({ event: (event) => events.push(event) });
  await Promise.all([clearingClient({ dial }).connect(), settlementClient({ dial }).connect()]);
  const jump = (time) => sequencer.enqueue(() => sequencer.jumpTo(time));
  jump(instantAt(date, parseTimeOfDay(start)));
  for (const { waitMs, as, send } of steps) {
    if (waitMs) jump(sequencer.engine.now + waitMs);
    const senders = waitMs ? [] : as === "*" ? MARKET.participants.map(({ code }) => code) : [as];
    for (const sender of senders) sequencer.enqueue(() => sequencer.execute(sender, decodeCommand(send), send));
  }
  jump(sequencer.engine.now + 8 * 86_400_000);
  journal.close(sequencer.engine.time);
  return events;
}

test("any history leaves nothing open, moves only what its standing trades say, and replays the same", async () => {
  const path = folderWith();
  let run = 0;
  await fc.assert(
    fc.asyncProperty(fc.constantFrom("08:54", "09:30", "09:30", "14:10", "16:40"), histories, async (start, steps) => {
      const events = await play(start, steps, path(`${++run}`));
      const of = (...types) => events.filter(({ type }) => types.includes(type));
      expect(events.filter((event) => !schemas.get(event.type).safeParse(event).success)).toEqual([]);
      expect(
        of("rejected").filter(({ code, message }) => code === "bad-message" && /unknown key|required/.test(message)),
      ).toEqual([]);
      expect(of("request.ended").length).toBe(of("request").length);
      const lastStatus = new Map(
        of("offer.status").map((one) => [
          `${one.participant} ${one.quote ? [one.book, one.instrument, one.side] : one.ref}`,
          one.status,
        ]),
      );
      expect([...lastStatus.values()].filter((status) => status === "active" || status === "suspended")).toEqual([]);

      // Repos have closed by now, so unless a delivery failed, only cash trades that stand have moved securities.
      const cancelled = new Set(of("trade.cancelled").map(({ trade }) => trade));
      const owed = new Map();
      const add = (participant, asset, size) =>
        owed.set(`${participant} ${asset}`, (owed.get(`${participant} ${asset}`) ?? 0) + size);
      for (const { trade, rate, buyer, seller, instrument, size } of of("trade")) {
        if (rate !== undefined || cancelled.has(trade)) continue;
        add(buyer, instrument, size);
        add(seller, instrument, -size);
      }
      for (const { participant, asset, change } of of("balance")) if (asset !== "PLN") add(participant, asset, -change);
      if (of("settlement.failed").length === 0) expect([...owed].filter(([, size]) => size !== 0)).toEqual([]);

      expect(writeReports(path(`${run}`), path("out")).replay).toMatchObject({ differs: false, warnings: [] });
    }),
    { numRuns: 100 },
  );
});
