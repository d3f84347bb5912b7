import { closeSync, openSync, readSync } from "node:fs";
import { crc32 } from "node:zlib";

const CHUNK_BYTES = 1 << 20;
const NEWLINE = 0x0a;
const SEAL = /,"crc":"([0-9a-f]{8})"\}/g;
const SEAL_LENGTH = ',"crc":"00000000"}'.length;

/**
 * Each line is a JSON object whose last field is a CRC-32 of the rest, continued from the line before. So a changed,
 * lost, repeated or moved line all show at the first place where the file is wrong.
 */
export class ChecksumChain {
  private crc = 0;

  seal(record: object): string {
    const body = JSON.stringify(record).slice(0, -1);
    this.crc = crc32(body, this.crc);
    return `${body}${sealOf(this.crc)}\n`;
  }

  /** Moves past the line if it is the one that must come next. */
  accepts(line: string): boolean {
    const crc = this.follow(line);
    if (crc !== undefined) this.crc = crc;
    return crc !== undefined;
  }

  /** Whether a whole record stands before other bytes, which a write cut short cannot cause. */
  startsWithRecord(text: string): boolean {
    return [...text.matchAll(SEAL)].some(({ index }) => this.follow(text.slice(0, index + SEAL_LENGTH)) !== undefined);
  }

  private follow(line: string): number | undefined {
    const crc = crc32(line.slice(0, -SEAL_LENGTH), this.crc);
    return line.endsWith(sealOf(crc)) ? crc : undefined;
  }
}

function sealOf(crc: number): string {
  return `,"crc":"${crc.toString(16).padStart(8, "0")}"}`;
}

export interface Line {
  readonly text: string;
  readonly number: number;
  /** Of its first byte. */
  readonly offset: number;
  readonly hasNewline: boolean;
}

/** Reads a file of any length a chunk at a time. A byte order mark and CRLF, as an editor may add, are passed over. */
export function* readLines(path: string): Generator<Line, void> {
  const file = openSync(path, "r");
  try {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    let rest = Buffer.alloc(0);
    let [number, offset] = [0, 0];
    const lineOf = (bytes: Buffer, hasNewline: boolean): Line => {
      const line = { text: bytes.toString().replace(/^\uFEFF|\r$/g, ""), number: ++number, offset, hasNewline };
      offset += bytes.length + 1;
      return line;
    };
    for (let length = readSync(file, chunk); length > 0; length = readSync(file, chunk)) {
      rest = Buffer.concat([rest, chunk.subarray(0, length)]);
      for (let end = rest.indexOf(NEWLINE); end >= 0; end = rest.indexOf(NEWLINE)) {
        yield lineOf(rest.subarray(0, end), true);
        rest = rest.subarray(end + 1);
      }
    }
    if (rest.length > 0) yield lineOf(rest, false);
  } finally {
    closeSync(file);
  }
}
