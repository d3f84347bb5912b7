import { existsSync } from "node:fs";
import { join } from "node:path";
import { describeFileError } from "../files/text.ts";
import { InputError, messageOf } from "../reference/input-error.ts";
import { type Market, resolveMarket } from "../reference/market.ts";
import { decode, isObject } from "../reference/schema.ts";
import type { Day } from "../reference/time.ts";
import { EventHash } from "./checkpoints.ts";
import { ChecksumChain, type Line, readLines } from "./lines.ts";
import { FORMAT, headerSchema, JOURNAL_FILE, type JournalRecord, recordSchema, VERSION } from "./records.ts";

/** What a venue starts from. */
export interface Opening {
  /** Names the run, so that a client can tell a resumed venue from a new one. */
  readonly venue: string;
  readonly date: Day;
  readonly market: Market;
}

export interface ReplayResult {
  readonly records: number;
  /** Where a last record that was cut short begins. */
  readonly tornAt: number | undefined;
  readonly endsInNewline: boolean;
  /** Whether this release gives other events than the one that wrote the journal. */
  readonly differs: boolean;
  readonly warnings: readonly string[];
}

/** Reads a journal once, and never changes it. */
export class JournalReader {
  readonly path: string;
  readonly opening: Opening;
  readonly chain = new ChecksumChain();
  /** Add each event that the replay causes. */
  readonly hash = new EventHash();
  private readonly lines: Generator<Line, void>;
  private last: Line;

  constructor(directory: string) {
    this.path = join(directory, JOURNAL_FILE);
    if (!existsSync(this.path))
      throw new InputError(`${directory}: has no ${JOURNAL_FILE}. Give a folder of serve --data`);
    this.lines = readLines(this.path);
    try {
      this.last = this.lines.next().value ?? { text: "", number: 1, offset: 0, hasNewline: false };
    } catch (error) {
      throw describeFileError(this.path, error);
    }
    this.opening = this.guard(this.last, () => this.readHeader(this.last.text));
  }

  /** Hands each record to `apply`, and checks the events against the checkpoints. */
  replay(apply: (record: JournalRecord) => void): ReplayResult {
    const differences: string[] = [];
    let from = { line: 2, events: 0 };
    let torn: Line | undefined;
    let records = 0;
    for (const line of this.lines) {
      if (line.text === "" && line.hasNewline) continue;
      const record = this.guard(line, () => this.readRecord(line));
      if (record === undefined) {
        torn = line;
        break;
      }
      this.guard(line, () => apply(record));
      this.last = line;
      records++;
      if (record.type !== "checkpoint") continue;
      if (this.hash.checkpoint().sha256 !== record.sha256) {
        differences.push(
          `lines ${from.line} to ${line.number} (events ${from.events + 1} to ${record.events}, up to ${record.at})`,
        );
      }
      from = { line: line.number + 1, events: record.events };
    }

    const warnings = [];
    if (torn)
      warnings.push(`${this.placeOf(torn)}: the last record was cut short, and is dropped. It was never answered`);
    if (differences[0] !== undefined) {
      const extent = `Stretches that differ: ${differences.length}`;
      warnings.push(
        `${this.path}: this release gives other events than were recorded, first in ${differences[0]}. ${extent}`,
      );
    }
    return {
      records,
      tornAt: torn?.offset,
      endsInNewline: this.last.hasNewline,
      differs: differences.length > 0,
      warnings,
    };
  }

  private readHeader(text: string): Opening {
    if (!text.includes(FORMAT)) throw new InputError("this is not the start of a tbsp-sim journal");
    const isIntact = this.chain.accepts(text);
    const raw = parseOrUndefined(text);
    if (isObject(raw) && typeof raw.version === "number" && raw.version > VERSION) {
      throw new InputError(
        `it has format version ${raw.version}, and this release reads up to ${VERSION}. Upgrade tbsp-sim`,
      );
    }
    if (!isIntact) throw new InputError("the header is damaged");
    const { venue, date, market } = decode(headerSchema, raw);
    return { venue, date, market: resolveMarket(market, date) };
  }

  private readRecord({ text, hasNewline }: Line): JournalRecord | undefined {
    if (this.chain.accepts(text)) return decode(recordSchema, parseOrUndefined(text));
    if (!hasNewline && !this.chain.startsWithRecord(text)) return undefined;
    throw new InputError("the record is damaged, or the one before it is missing: its checksum does not match");
  }

  private guard<Result>(line: Line, read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      this.lines.return();
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${this.placeOf(line)}: ${messageOf(error)}. The file is left as it is`);
    }
  }

  private placeOf({ number, offset }: Line): string {
    return `${this.path}: line ${number}, byte ${offset}`;
  }
}

function parseOrUndefined(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
