import { InputError, quote } from "../../reference/input-error.ts";

/** The fields of one sequence share the object. */
export interface Sequence {
  readonly name: string;
}

/** A field of an ISO 15022 message, such as `:98A::SETT//20260210`. */
export interface SwiftField {
  readonly tag: string;
  readonly qualifier: string | undefined;
  /** Without the qualifier. Its lines are joined by line feeds. */
  readonly value: string;
  /** The innermost sequence that it is in, such as `TRADDET`. */
  readonly sequence: Sequence | undefined;
  readonly line: number;
}

export interface SwiftMessage {
  /** These three are absent if it is only the text block's fields. The BICs have 8 characters. */
  readonly type?: string;
  readonly sender?: string;
  readonly receiver?: string;
  readonly fields: readonly SwiftField[];
}

const HEADER =
  /^\{1:F01([A-Z0-9]{8})[A-Z0-9]{4}\d{10}\}\s*\{2:I(\d{3})([A-Z0-9]{8})[A-Z0-9]{4}[A-Z0-9]{0,5}\}\s*(?:\{3:(?:\{[^{}]*\})*\}\s*)?\{4:/;
const TRAILER = /-\}\s*(?:\{[5S]:(?:\{[^{}]*\})*\}\s*){0,2}$/;

export function isSwift(text: string): boolean {
  return /^\s*(\{1:|:16R:)/.test(text);
}

/** Reads an input message, with or without its header, and with any line endings. @throws InputError */
export function readSwift(text: string): SwiftMessage {
  const whole = text.trim();
  const linesIn = (part: string): string[] => part.split(/\r\n|\r|\n/);
  const header = HEADER.exec(whole);
  if (header === null && whole.startsWith("{"))
    throw new InputError("expected a header such as {1:F01BANKSGSGAXXX0000000000}{2:I543MASGSGSMXXXXN}{4:");
  if (header !== null && !TRAILER.test(whole)) throw new InputError("the text block must end with -}");
  const [opening = "", sender, type, receiver] = header ?? [];
  const firstLine = linesIn(text.slice(0, text.length - text.trimStart().length) + opening).length;
  return {
    type,
    sender,
    receiver,
    fields: fieldsOf(linesIn(whole.slice(opening.length).replace(TRAILER, "")), firstLine),
  };
}

function fieldsOf(lines: readonly string[], firstLine: number): SwiftField[] {
  const fields: SwiftField[] = [];
  const open: Sequence[] = [];
  let isInField = false;
  for (const [index, text] of lines.map((one) => one.trim()).entries()) {
    if (text === "") continue;
    const line = firstLine + index;
    // The facility's own examples have a colon too many here and there, and a slash too few.
    const [, tag, qualifier, value = ""] = /^:(\d\d[A-Z]?)::?(?:(?<=::)([A-Z0-9]{4})\/\/?)?(.*)$/.exec(text) ?? [];
    const last = fields.at(-1);
    if (tag === undefined) {
      if (!isInField || last === undefined || text.startsWith(":"))
        throw new InputError(`line ${line}: expected a field such as :23G:NEWM, not ${quote(text)}`);
      fields[fields.length - 1] = { ...last, value: `${last.value}\n${text}` };
      continue;
    }
    isInField = tag !== "16R" && tag !== "16S";
    if (isInField) fields.push({ tag, qualifier, value, sequence: open.at(-1), line });
    else if (tag === "16R") open.push({ name: value });
    else if (open.pop()?.name !== value)
      throw new InputError(`line ${line}: :16S: ends ${quote(value)}, which is not the sequence that is open`);
  }
  if (open.length > 0) throw new InputError(`the sequence ${quote(open.at(-1)?.name)} has no :16S:`);
  return fields;
}
