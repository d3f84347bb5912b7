import { closeSync, existsSync, openSync, readSync, statSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { Progress } from "../../formats/files/progress.ts";
import { describeFileError } from "../../formats/files/text.ts";
import { InputError } from "../../reference/input-error.ts";
import { Checkpoints } from "./checkpoints.ts";
import type { Line } from "./lines.ts";
import { JournalParser } from "./parser.ts";
import { JOURNAL_FILE, type JournalRecord } from "./records.ts";

const CHUNK_BYTES = 1 << 20;
/** A shorter journal is read before anyone would wonder. */
const PROGRESS_FROM_MB = 2;

export interface ReplayResult {
  readonly records: number;
  /** Where a last record that was cut short begins. */
  readonly tornAt: number | undefined;
  readonly endsInNewline: boolean;
  /** Whether this release gives other events than the one that wrote the journal. */
  readonly differs: boolean;
  readonly warnings: readonly string[];
}

/** Reads a folder's journal once, and never changes it. */
export class JournalReader extends JournalParser {
  /** Add each event that the replay causes. */
  readonly checkpoints = new Checkpoints(this.version);

  constructor(directory: string) {
    const path = join(directory, JOURNAL_FILE);
    if (!existsSync(path)) throw new InputError(`${directory}: has no ${JOURNAL_FILE}. Give a folder of serve --data`);
    super(path, chunksOf(path), crc32);
  }

  /** Hands each record to `apply`, and checks the events against the checkpoints. */
  replay(apply: (record: JournalRecord) => void): ReplayResult {
    const differences: string[] = [];
    let from = { line: 2, events: 0 };
    let records = 0;
    const megabytes = statSync(this.path).size / 1e6;
    const progress = megabytes < PROGRESS_FROM_MB ? undefined : new Progress(megabytes, "MB of the journal");
    const take = (record: JournalRecord, line: Line): void => {
      if (this.version > 1) this.checkpoints.upgrade();
      apply(record);
      records++;
      if (record.type !== "checkpoint") return;
      progress?.moveTo(line.offset / 1e6);
      const { digest, sha256 } = this.checkpoints.take();
      if (digest !== record.digest || sha256 !== record.sha256) {
        differences.push(
          `lines ${from.line} to ${line.number} (events ${from.events + 1} to ${record.events}, up to ${record.at})`,
        );
      }
      // A line of version 2 may go on after its checkpoint.
      from = { line: line.number + Number(this.version === 1), events: record.events };
    };
    let torn: Line | undefined;
    try {
      torn = this.read(take);
      progress?.moveTo(megabytes);
    } finally {
      progress?.end();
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
}

function* chunksOf(path: string): Generator<Uint8Array> {
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let length = readSync(file, chunk); length > 0; length = readSync(file, chunk))
      yield chunk.subarray(0, length);
  } catch (error) {
    throw describeFileError(path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
