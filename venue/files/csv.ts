import { CsvError, parse } from "csv-parse/sync";
import { z } from "zod";
import { InputError, quote } from "../reference/input-error.ts";
import { isObject, suggest } from "../reference/schema.ts";
import type { Source } from "./source.ts";
import { readText } from "./text.ts";

type JsonSchema = z.core.JSONSchema.JSONSchema;

interface Column {
  /** A field, or a field and a key within it, as in `custodian.bic`. */
  readonly path: readonly [string, string?];
  readonly schema: JsonSchema;
}

interface Row {
  readonly record: string[];
  readonly info: { readonly lines: number };
}

const DELIMITERS = [",", ";", "\t", "|"];
const NUMERIC = ["decimal", "size", "money"];
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const YES = ["true", "yes", "y", "1", "tak", "prawda"];
const NO = ["false", "no", "n", "0", "nie", "fałsz"];

/** Reads a table as a list of objects, a column for each of the schema's fields. An empty cell leaves its field out. */
export function readCsv(file: string, rowSchema: z.ZodType): Source {
  const [header, ...rows] = readRows(file);
  if (header === undefined) throw new InputError(`${file}: it is empty. The first row names the columns`);
  if (rows.length === 0) throw new InputError(`${file}: it has no rows under its header`);
  const fields = z.toJSONSchema(rowSchema, { io: "input" }).properties ?? {};
  const at = ({ info }: Row): string => `${file}:${info.lines}`;

  const columns = header.record.map((name) => (name === "" ? undefined : columnFor(name, fields, at(header))));
  const names = columns.flatMap((column) => column?.path.join(".") ?? []);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated !== undefined) throw new InputError(`${at(header)}: there are two columns for ${quote(repeated)}`);

  const value = rows.map((row) => {
    if (row.record.length <= columns.findLastIndex(Boolean)) {
      throw new InputError(`${at(row)}: it has ${row.record.length} cells, and the header has ${columns.length}`);
    }
    const object: Record<string, unknown> = {};
    row.record.forEach((cell, index) => {
      if (cell === "") return;
      const column = columns[index];
      if (column === undefined)
        throw new InputError(`${at(row)}: cell ${index + 1}, ${quote(cell)}, is under no column`);
      const [field, key] = column.path;
      const read = readCell(cell, column.schema);
      object[field] = key === undefined ? read : { ...(isObject(object[field]) ? object[field] : {}), [key]: read };
    });
    return object;
  });
  return { file, value, locate: ([index]) => at(rows[Number(index)] ?? header) };
}

function readRows(file: string): Row[] {
  const text = readText(file);
  // Excel can name its separator on a line of its own.
  const declared = /^"?sep=(.)"?\n/i.exec(text)?.[1];
  const header = /\S.*/.exec(text)?.[0] ?? "";
  const delimiter = declared ?? DELIMITERS.reduce((a, b) => (header.split(b).length > header.split(a).length ? b : a));
  try {
    const options = { delimiter, info: true, trim: true, relax_column_count: true, from_line: declared ? 2 : 1 };
    const rows = parse(text, { ...options, relax_quotes: true, skip_empty_lines: true }) as unknown as Row[];
    return rows
      .map((row) => ({ ...row, record: row.record.map((cell) => cell.trim()) }))
      .filter(({ record }) => record.some(Boolean));
  } catch (error) {
    throw error instanceof CsvError ? new InputError(`${file}:${String(error.lines)}: ${error.message}`) : error;
  }
}

function columnFor(name: string, fields: Record<string, unknown>, place: string): Column {
  const find = (wanted: string, among: Record<string, unknown>): [string, JsonSchema] => {
    const simplify = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, "");
    const found = Object.entries(among).find(([field]) => simplify(field) === simplify(wanted));
    if (found !== undefined) return found as [string, JsonSchema];
    throw new InputError(`${place}: unknown column ${quote(name)}; ${suggest(wanted, Object.keys(among))}`);
  };
  const [, outer = name, inner] = /^([^.]+)\.(.+)$/.exec(name) ?? [];
  const [field, schema] = find(outer, fields);
  if (inner === undefined) return { path: [field], schema };
  if (isObject(schema.additionalProperties)) return { path: [field, inner], schema: schema.additionalProperties };
  const [key, innerSchema] = find(inner, schema.properties ?? {});
  return { path: [field, key], schema: innerSchema };
}

/** Turns a spreadsheet's spelling into the clean one. What could mean two things is left for the schema to refuse. */
function readCell(cell: string, { type, title, enum: choices }: JsonSchema): unknown {
  const word = cell.toLowerCase();
  if (type === "boolean") return YES.includes(word) || (NO.includes(word) ? false : cell);
  if (type === "array") return cell.split(/\s+/);
  if (choices !== undefined) return choices.find((choice) => String(choice).toLowerCase() === word) ?? cell;
  if (NUMERIC.includes(title ?? "") && /^-?\d([.,]\d+)?e[+-]?\d\d?$/.test(word)) return Number(word.replace(",", "."));
  switch (title) {
    case "decimal":
      return cell
        .replace("−", "-")
        .replace(/\s*%$/, "")
        .replace(/^(-?\d+),(\d+)$/, "$1.$2");
    case "size":
    case "money":
      return readAmount(cell);
    case "date":
      return readDate(cell);
    case "time":
      return cell.replace(/^\S*\d[./-]\d[^\sT]*(?=[\sT]|$)/, (date) => (date.includes(":") ? date : readDate(date)));
    default:
      return cell;
  }
}

function readAmount(cell: string): string {
  if (/^\d{1,3}((,\d{3}){2,}(\.\d+)?|,\d{3}\.\d+)$/.test(cell)) return cell.replaceAll(",", "");
  const plain = /^\d{1,3}((\.\d{3}){2,}|(\s\d{3})+|\.\d{3}(?=,))([,.]\d\d?)?$/.test(cell)
    ? cell.replace(/[.\s](?=\d{3})/g, "")
    : cell;
  // One separator before three digits marks thousands in one country and a fraction in the next.
  return /^\d{1,3}\.\d{3}$/.test(plain)
    ? `${plain} (thousands, or a fraction?)`
    : plain.replace(/^(\d+),(\d\d?)(?!\d)/, "$1.$2");
}

function readDate(cell: string): string {
  const text = cell.replace(/[T ]0?0:00(:00)?$/, "");
  const iso = (year = "", month = "", day = ""): string => `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  const yearFirst = /^(\d{4})[./-](\d\d?)[./-](\d\d?)$/.exec(text);
  if (yearFirst) return iso(yearFirst[1], yearFirst[2], yearFirst[3]);
  const [, dayOfMonth, name = "", namedYear] = /^(\d\d?)[ -]([a-z]{3})[a-z]*[ -](\d{4})$/i.exec(text) ?? [];
  const month = MONTHS.indexOf(name.toLowerCase()) + 1;
  if (month > 0) return iso(namedYear, String(month), dayOfMonth);
  const [, first, separator, second, year] = /^(\d\d?)([./-])(\d\d?)\2(\d{4})$/.exec(text) ?? [];
  if (year === undefined) return cell;
  if (separator === "." || Number(first) > 12 || Number(first) === Number(second)) return iso(year, second, first);
  return Number(second) > 12 ? iso(year, first, second) : `${cell} (day or month first?)`;
}
