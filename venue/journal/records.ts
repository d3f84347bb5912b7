import { z } from "zod";
import type { Engine } from "../engine.ts";
import { label } from "../protocol/command-parts.ts";
import { decodeCommand } from "../protocol/commands.ts";
import type { Untimed } from "../protocol/events.ts";
import { day } from "../reference/schema.ts";

export const JOURNAL_FILE = "journal.jsonl";
export const FORMAT = "tbsp-sim journal";
export const VERSION = 1;

export const headerSchema = z.object({
  format: z.literal(FORMAT),
  version: z.int(),
  venue: z.string(),
  date: day,
  market: z.unknown(),
});

const at = z.string().refine((text) => !Number.isNaN(Date.parse(text)), "is not a time");
const participant = z.string();
const keepOffers = z.boolean();

export const recordSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("command"), at, participant, command: z.unknown() }),
  z.object({
    type: z.literal("malformed"),
    at,
    participant,
    message: z.string(),
    id: label.optional(),
    ref: label.optional(),
  }),
  z.object({ type: z.literal("login"), at, participant, keepOffers }),
  z.object({ type: z.literal("logout"), at, participant, keepOffers }),
  z.object({ type: z.literal("restart"), at }),
  z.object({ type: z.literal("publish"), at, events: z.array(z.custom<Untimed>()) }),
  z.object({ type: z.literal("clock"), at }),
  z.object({ type: z.literal("checkpoint"), at, events: z.int(), sha256: z.string() }),
]);

/** One input to the engine, or a checkpoint of what came out. Events themselves are not stored: they follow. */
export type JournalRecord = z.output<typeof recordSchema>;

export function applyRecord(engine: Engine, record: JournalRecord): void {
  engine.advanceTo(Date.parse(record.at));
  switch (record.type) {
    case "command":
      return engine.execute(record.participant, decodeCommand(record.command));
    case "malformed":
      return engine.execute(record.participant, record);
    case "login":
      engine.login(record.participant, record.keepOffers);
      return;
    case "logout":
      return engine.logout(record.participant, record.keepOffers);
    case "restart":
      return engine.restart();
    case "publish":
      return engine.publish(record.events);
    case "clock":
    case "checkpoint":
  }
}
