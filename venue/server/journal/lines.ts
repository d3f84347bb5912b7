import { InputError } from "../../reference/input-error.ts";

const NEWLINE = 0x0a;
const MAX_LINE_BYTES = 2 ** 28;

export interface Line {
  readonly text: string;
  readonly number: number;
  /** Of its first byte. */
  readonly offset: number;
  readonly hasNewline: boolean;
}

/** A byte order mark and CRLF, as an editor may add, are passed over. */
export function* linesOf(chunks: Iterable<Uint8Array>): Generator<Line, void> {
  const decoder = new TextDecoder();
  let [number, offset, length] = [0, 0, 0];
  /** Of a line that began in an earlier chunk. */
  let parts: Uint8Array[] = [];
  const endLine = (last: Uint8Array, hasNewline: boolean): Line => {
    const text = decoder.decode(parts.length === 0 ? last : joined([...parts, last], length));
    const line = { text: text.endsWith("\r") ? text.slice(0, -1) : text, number: ++number, offset, hasNewline };
    [offset, length, parts] = [offset + length + 1, 0, []];
    return line;
  };
  for (const chunk of chunks) {
    for (let from = 0; from < chunk.length;) {
      const end = chunk.indexOf(NEWLINE, from);
      const part = chunk.subarray(from, end < 0 ? chunk.length : end);
      length += part.length;
      if (length > MAX_LINE_BYTES)
        throw new InputError(`line ${number + 1} is over ${MAX_LINE_BYTES / 2 ** 20} MiB long`);
      from += part.length + 1;
      // A copy, since the chunk's memory may be used again.
      if (end < 0) parts.push(new Uint8Array(part));
      else yield endLine(part, true);
    }
  }
  if (length > 0) yield endLine(new Uint8Array(), false);
}

function joined(parts: readonly Uint8Array[], length: number): Uint8Array {
  const whole = new Uint8Array(length);
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
