import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { InputError, messageOf } from "../reference/input-error.ts";

export const MAX_FILE_BYTES = 16 * 2 ** 20;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission denied",
  EISDIR: "it is a folder, not a file",
  ENOTDIR: "part of the path is a file, not a folder",
  EEXIST: "it is a file, not a folder",
  ENOSPC: "the disk is full",
  EROFS: "the file system is read-only",
};

export function describeFileError(path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  return new InputError(`${path}: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error)}`);
}

/** Reads text as editors and spreadsheets save it: UTF-8, UTF-16 or Windows-1250, with any line ending. */
export function readText(path: string): string {
  try {
    const { size } = statSync(path);
    if (size > MAX_FILE_BYTES)
      throw new InputError(`${path}: it has ${size} bytes, and the limit is ${MAX_FILE_BYTES}`);
    const bytes = readFileSync(path);
    const text = new TextDecoder(encodingOf(bytes, path)).decode(bytes).replace(/\r\n?/g, "\n");
    if (text.includes("\0")) throw new InputError(`${path}: it is not a text file. Save a spreadsheet as CSV`);
    return text;
  } catch (error) {
    throw describeFileError(path, error);
  }
}

function encodingOf(bytes: Buffer, path: string): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  if (isUtf8(bytes)) return "utf-8";
  const lines = bytes.toString().split("\n");
  // Polish text in Windows-1250 never decodes as these, so they mark a UTF-8 file with a stray byte.
  if (!lines.some((line) => /[\u00c0-\u017f\ufeff]/.test(line))) return "windows-1250";
  const line = lines.findIndex((text) => text.includes("\ufffd")) + 1;
  throw new InputError(`${path}:${line}: this line is not UTF-8, and others are. Save the file again as UTF-8`);
}
