import { isObject } from "../../reference/guards.ts";
import { InputError, messageOf, quote } from "../../reference/input-error.ts";
import { resolveMarket, type Start } from "../../reference/market.ts";
import { decode } from "../../reference/schema.ts";
import { DAY_MS, formatInstant, type Instant, instantAt } from "../../reference/time.ts";
import { ChecksumChain, type Crc32 } from "./checksums.ts";
import { type Line, linesOf } from "./lines.ts";
import { Packer } from "./packing.ts";
import { decodeRecord, FORMAT, headerSchema, type JournalRecord, VERSION } from "./records.ts";

/** Above the longest jump of the clock. Replaying a far longer gap would all but never end. */
const MAX_GAP_DAYS = 1200;

/** What a venue starts from. */
export interface Opening extends Start {
  /** Names the run, so that a client can tell a resumed venue from a new one. */
  readonly venue: string;
}

/** Makes sense of a journal's bytes, once. It does no I/O, so a browser can use it too. */
export class JournalParser {
  readonly path: string;
  readonly opening: Opening;
  readonly chain: ChecksumChain;
  readonly packer = new Packer();
  /** Of the format, where it has read to. A journal of version 1 that was resumed goes on in the current one. */
  version = VERSION;
  /** The time of the latest record so far. */
  latest: Instant;
  /** The last whole one so far. */
  protected last: Line;
  private readonly lines: Generator<Line, void>;

  constructor(path: string, chunks: Iterable<Uint8Array>, crc32: Crc32) {
    this.path = path;
    this.chain = new ChecksumChain(crc32);
    this.lines = linesOf(chunks);
    this.last = this.lines.next().value ?? { text: "", number: 1, offset: 0, hasNewline: false };
    this.opening = this.guard(this.last, () => this.readHeader(this.last.text));
    this.latest = instantAt(this.opening.date, 0, this.opening.market.settings.timeZone);
  }

  /** Hands over each record. Returns the last line if it was cut short. */
  read(take: (record: JournalRecord, line: Line) => void): Line | undefined {
    for (const line of this.lines) {
      if (line.text === "" && line.hasNewline) continue;
      if (!this.guard(line, () => this.readLine(line, take))) return line;
      this.last = line;
    }
    return undefined;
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
    const { version, venue, date, market, revision } = decode(headerSchema, raw);
    this.version = version;
    // A header that is silent on the month-end roll was written by a release that had none.
    return { venue, date, market: resolveMarket(market, date, { endOfMonth: false }), revision };
  }

  /** Returns false if it was cut short. */
  private readLine(line: Line, take: (record: JournalRecord, line: Line) => void): boolean {
    const { text, hasNewline } = line;
    if (!this.chain.accepts(text)) {
      if (!hasNewline && !this.chain.startsWithRecord(text)) return false;
      throw new InputError("the record is damaged, or the one before it is missing: its checksum does not match");
    }
    const raw = parseOrUndefined(text);
    if (Array.isArray(raw)) {
      this.version = VERSION;
      // The last item is the checksum.
      raw.pop();
      for (const packed of raw) take(this.unpack(packed), line);
    } else {
      const record = decodeRecord(raw);
      this.moveTo(Date.parse(record.at), record.at);
      take(record, line);
    }
    return true;
  }

  private unpack(packed: unknown): JournalRecord {
    const raw = this.packer.unpack(packed);
    if (isObject(raw)) {
      const { at: step } = raw;
      if (step !== 0)
        this.moveTo(typeof step === "number" && Number.isInteger(step) && step > 0 ? this.latest + step : NaN, step);
      raw.at = formatInstant(this.latest, this.opening.market.settings.timeZone);
    }
    return decodeRecord(raw);
  }

  private moveTo(instant: Instant, written: unknown): void {
    if (Number.isNaN(instant)) throw new InputError(`at: ${quote(written)} is not a time`);
    if (instant - this.latest > MAX_GAP_DAYS * DAY_MS)
      throw new InputError(`at: ${quote(written)} is over ${MAX_GAP_DAYS} days after the record before`);
    this.latest = Math.max(this.latest, instant);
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

  protected placeOf({ number, offset }: Line): string {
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
