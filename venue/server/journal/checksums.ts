const SEALS = /,"crc":"[0-9a-f]{8}"\}|,"[0-9a-f]{8}"\]/g;

/** Of text as UTF-8, continued from an earlier value. Node has its own, and a browser does not. */
export type Crc32 = (text: string, earlier: number) => number;

/**
 * Each line is a JSON object or list that ends with a CRC-32 of the rest, continued from the line before. So a changed,
 * lost, repeated or moved line all show at the first place where the file is wrong.
 */
export class ChecksumChain {
  private readonly crc32: Crc32;
  private crc = 0;

  constructor(crc32: Crc32) {
    this.crc32 = crc32;
  }

  seal(record: object): string {
    const body = JSON.stringify(record).slice(0, -1);
    this.crc = this.crc32(body, this.crc);
    return `${body}${sealOf(body, this.crc)}\n`;
  }

  /** Moves past the line if it is the one that must come next. */
  accepts(line: string): boolean {
    const crc = this.follow(line);
    if (crc !== undefined) this.crc = crc;
    return crc !== undefined;
  }

  /** Whether a whole record stands before other bytes, which a write cut short cannot cause. */
  startsWithRecord(text: string): boolean {
    return [...text.matchAll(SEALS)].some(
      ({ index, 0: seal }) => this.follow(text.slice(0, index + seal.length)) !== undefined,
    );
  }

  private follow(line: string): number | undefined {
    const crc = this.crc32(line.slice(0, -sealOf(line, 0).length), this.crc);
    return line.endsWith(sealOf(line, crc)) ? crc : undefined;
  }
}

/** What closes a line that starts so. By halves, since V8 is slow to write a number above 2^31 in hexadecimal. */
function sealOf(line: string, crc: number): string {
  const half = (bits: number): string => bits.toString(16).padStart(4, "0");
  const hex = half(crc >>> 16) + half(crc & 0xffff);
  return line.startsWith("[") ? `,"${hex}"]` : `,"crc":"${hex}"}`;
}
