import {
  closeSync,
  existsSync,
  fdatasyncSync,
  fsyncSync,
  openSync,
  renameSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { crc32 } from "node:zlib";
import { describeFileError } from "../../formats/files/text.ts";
import type { VenueEvent } from "../../protocol/events.ts";
import { known } from "../../reference/guards.ts";
import { writeMarket } from "../../reference/market.ts";
import { CURRENT_REVISION } from "../../reference/revision.ts";
import { formatDay, formatInstant, type Instant, instantOf } from "../../reference/time.ts";
import { ChecksumChain } from "./checksums.ts";
import { lockFolder } from "./lock.ts";
import type { Opening } from "./parser.ts";
import { JournalReader } from "./reader.ts";
import { FORMAT, JOURNAL_FILE, type JournalRecord, VERSION } from "./records.ts";

const MAX_RECORDS_PER_LINE = 1000;

/** A folder's journal, open for one server to continue. */
export class Journal {
  readonly isNew: boolean;
  private readonly reader: JournalReader;
  private readonly lock: number;
  private readonly syncs: boolean;
  private file: number | undefined;
  /** The records of the next line, packed. */
  private line: unknown[] = [];
  private unwritten = "";
  private lastRecordAt: Instant = 0;
  private lastEventAt: Instant = 0;

  /** `opening` is asked for only if the folder has no journal yet. With `syncs`, each flush waits for the disk. */
  constructor(directory: string, opening: () => Opening, syncs = false) {
    this.syncs = syncs;
    const path = join(directory, JOURNAL_FILE);
    this.lock = lockFolder(directory);
    try {
      this.isNew = !existsSync(path);
      if (this.isNew) create(path, opening());
      if (syncs) for (const folder of [directory, dirname(resolve(directory))]) syncFolder(folder);
      this.reader = new JournalReader(directory);
    } catch (error) {
      closeSync(this.lock);
      throw error;
    }
  }

  get opening(): Opening {
    return this.reader.opening;
  }

  /** Replays what is there, and makes ready to append. Returns any warnings. */
  recover(apply: (record: JournalRecord) => void): readonly string[] {
    const { tornAt, endsInNewline, warnings } = this.reader.replay(apply);
    try {
      // By its path, because Windows cannot truncate a file through a descriptor that appends.
      if (tornAt !== undefined) truncateSync(this.reader.path, tornAt);
      this.file = openSync(this.reader.path, "a");
    } catch (error) {
      throw describeFileError(this.reader.path, error);
    }
    if (!endsInNewline) this.unwritten = "\n";
    this.lastRecordAt = this.reader.latest;
    return warnings;
  }

  /** Takes an input, or none if only time has passed, with the events that it caused. */
  add(record: JournalRecord | undefined, events: readonly VenueEvent[]): void {
    const { checkpoints } = this.reader;
    for (const event of events) checkpoints.add(event);
    if (this.file === undefined) return;
    if (record !== undefined) this.append(record);
    else this.lastEventAt = instantOf(known(events.at(-1)).time);
    if (checkpoints.isDue || this.reader.version < VERSION) this.checkpoint();
  }

  /** Hands all that was added to the operating system. Nothing may be answered before this returns. */
  flush(): void {
    if (this.file === undefined) return;
    if (this.lastEventAt > this.lastRecordAt)
      this.append({ type: "clock", at: formatInstant(this.lastEventAt, this.opening.market.settings.timeZone) });
    this.endLine();
    if (this.unwritten === "") return;
    try {
      writeFileSync(this.file, this.unwritten);
      if (this.syncs) fdatasyncSync(this.file);
    } catch (error) {
      // Part of it may be written. Writing more would bury a torn record in the middle of the file.
      this.release();
      throw describeFileError(this.reader.path, error);
    }
    this.unwritten = "";
  }

  close(at: string): void {
    if (this.file !== undefined) this.checkpoint(at);
    try {
      this.flush();
    } finally {
      this.release();
      closeSync(this.lock);
    }
  }

  /** A journal of version 1 takes one record and one checkpoint more in that format, and then goes on in ours. */
  private checkpoint(
    at = formatInstant(Math.max(this.lastEventAt, this.lastRecordAt), this.opening.market.settings.timeZone),
  ): void {
    const { reader } = this;
    const { events, digest, sha256 } = reader.checkpoints.take();
    this.append({ type: "checkpoint", at, events, digest, sha256 });
    reader.version = VERSION;
    reader.checkpoints.upgrade();
  }

  private append(record: JournalRecord): void {
    const { chain, packer, version } = this.reader;
    const at = instantOf(record.at);
    if (version === 1) this.unwritten += chain.seal(record);
    else if (this.line.push(packer.pack(record, at - this.lastRecordAt)) >= MAX_RECORDS_PER_LINE) this.endLine();
    this.lastRecordAt = at;
  }

  private endLine(): void {
    if (this.line.length === 0) return;
    this.unwritten += this.reader.chain.seal(this.line);
    this.line = [];
  }

  private release(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }
}

/** A new file's name is safe only once its folder is. Windows has no such call, and does not need it. */
function syncFolder(folder: string): void {
  if (process.platform === "win32") return;
  try {
    const file = openSync(folder, "r");
    fsyncSync(file);
    closeSync(file);
  } catch (error) {
    throw describeFileError(folder, error);
  }
}

/** By renaming, so that a journal never exists without its header. */
function create(path: string, { venue, date, market, revision = CURRENT_REVISION }: Opening): void {
  const header = {
    format: FORMAT,
    version: VERSION,
    revision,
    venue,
    date: formatDay(date),
    market: writeMarket(market),
  };
  try {
    writeFileSync(`${path}.new`, new ChecksumChain(crc32).seal(header), { flush: true });
    renameSync(`${path}.new`, path);
  } catch (error) {
    throw describeFileError(path, error);
  }
}
