import { z } from "zod";
import { certifyEvent } from "../../protocol/certification.ts";
import { label } from "../../protocol/command-parts.ts";
import { SERVICE_EVENTS, type Untimed } from "../../protocol/events.ts";
import { untimedParsers } from "../../protocol/services/routing.ts";
import { isObject } from "../../reference/guards.ts";
import { InvalidValue } from "../../reference/input-error.ts";
import { CURRENT_REVISION } from "../../reference/revision.ts";
import { day, decode, decoder, problemsWith } from "../../reference/schema.ts";

export const JOURNAL_FILE = "journal.jsonl";
export const FORMAT = "tbsp-sim journal";
export const VERSION = 2;

const revision = z
  .int()
  .min(1)
  .max(CURRENT_REVISION, `is later than ${CURRENT_REVISION}, the last that this release has. Upgrade tbsp-sim`);

export const headerSchema = z.object({
  format: z.literal(FORMAT),
  version: z.int(),
  revision: revision.default(1),
  venue: z.string(),
  date: day,
  market: z.unknown(),
});

/** The parser checks it, against the time before. */
const at = z.string();
const participant = z.string();
const keepOffers = z.boolean();

/** A FIX message's fields by their names, with a list for each repeating group. */
interface FixFields {
  readonly [name: string]: string | readonly FixFields[] | undefined;
}

const fixFields: z.ZodType<FixFields> = z.record(z.string(), z.union([z.string(), z.array(z.lazy(() => fixFields))]));

const recordSchema = z.discriminatedUnion("type", [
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
  z.object({ type: z.literal("revision"), at, revision }),
  z.object({ type: z.literal("publish"), at, events: z.array(z.custom<Untimed>()) }),
  z.object({
    type: z.literal("fix"),
    at,
    session: z.string(),
    nextIn: z.int().min(1),
    nextOut: z.int().min(1),
    reset: z.literal(true).optional(),
    request: z.object({ type: z.string(), fields: fixFields, isRepeat: z.literal(true).optional() }).optional(),
  }),
  z.object({ type: z.literal("clock"), at }),
  z.object({
    type: z.literal("checkpoint"),
    at,
    events: z.int(),
    digest: z.int().optional(),
    sha256: z.string().optional(),
  }),
]);

/** One input to the engine, or a checkpoint of what came out. Events themselves are not stored: they follow. */
export type JournalRecord = z.output<typeof recordSchema>;

const decoders = new Map<unknown, (raw: unknown) => JournalRecord>(
  recordSchema.options.map((option) => [option.shape.type.value, decoder(option)]),
);
const eventParsers = untimedParsers([...SERVICE_EVENTS, certifyEvent]);

/** @throws InvalidValue if it is not a record. Published events are kept as written, since the checkpoints hash them. */
export function decodeRecord(raw: unknown): JournalRecord {
  const record = decoders.get(isObject(raw) ? raw.type : undefined)?.(raw) ?? decode(recordSchema, raw);
  if (record.type === "publish") record.events.forEach(checkPublished);
  return record;
}

function checkPublished(event: unknown, index: number): void {
  const parser = isObject(event) && !("time" in event) ? eventParsers.get(event.type) : undefined;
  if (parser?.safeParse(event).success) return;
  const problems = parser ? problemsWith(parser, event) : [{ path: [], message: "is not what a service publishes" }];
  throw new InvalidValue(problems.map(({ path, message }) => ({ path: ["events", index, ...path], message })));
}
