import { isObject } from "../../reference/guards.ts";
import { InputError, quote } from "../../reference/input-error.ts";
import type { JsonSchema } from "./json-schema.ts";
import { namesChoice, simplify } from "./polish.ts";

/** What a column holds. */
export interface CellKind {
  readonly schema: JsonSchema;
  /** In a column such as `holdings.PLN`, the part after the dot. */
  readonly key?: string | undefined;
  /** Whether the field could have this value. */
  allows(value: string): boolean;
}

/** Longer than any number or date, so the patterns below never run on a long text. */
const MAX_SPELLING = 100;
const YES = ["true", "yes", "y", "1", "tak", "t", "prawda"];
const NO = ["false", "no", "n", "0", "nie", "fałsz", "falsz"];
const UNITS = new Map([
  ["PLN", /\s*(zł|zl|pln)$/i],
  ["EUR", /\s*(€|eur)$/i],
]);
const MONTHS = [
  ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"],
  ["sty", "lut", "mar", "kwi", "maj", "cze", "lip", "sie", "wrz", "paz", "lis", "gru"],
].flat();
const ROMAN_MONTHS = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"];
const MULTIPLES: Readonly<Record<string, string>> = { tys: "k", mln: "m", mld: "bn" };
const EXPONENT = /^-?\d([.,]\d+)?e[+-]?\d\d?$/i;

/** What people put in a cell to say that it does not apply. */
export function isPlaceholder(cell: unknown): boolean {
  return typeof cell === "string" && /^([\p{Pd}−]{1,3}|n\/[ad]|n\.?d\.?|b\.d\.|brak|nie dotyczy)$/iu.test(cell);
}

/**
 * Turns a spreadsheet's spelling into the clean one. What is simply wrong is left for the schema to refuse.
 * @returns undefined if the cell only says that it has no value.
 * @throws InputError if the cell could mean two things, or the spreadsheet has lost what it meant.
 */
export function readCell(written: string, kind: CellKind): unknown {
  const { type, title, items, enum: choices } = kind.schema;
  // An export keeps leading zeros by writing ="007".
  const cell = (/^="([^"]*)"$/.exec(written)?.[1] ?? written).replace(/\p{Cf}/gu, "").trim();
  if (cell === "") return undefined;
  if (isPlaceholder(cell) && !kind.allows(cell)) {
    // An accountant's dash is zero, and a balance that is left out is ample.
    if (title === "money") throw unclear(cell, "is ambiguous: zero, or not given? Write 0, or leave the cell empty");
    return undefined;
  }
  if (type === "array") return readList(cell, { ...kind, schema: isObject(items) ? items : {} });
  if (cell.length > MAX_SPELLING) return cell;
  const word = cell.toLowerCase();
  if (type === "boolean") return YES.includes(word) || (NO.includes(word) ? false : cell);
  if (choices !== undefined) return choices.find((choice) => namesChoice(cell, String(choice))) ?? cell;
  const plain = cell.replace(/[\p{Pd}−]/gu, "-");
  switch (title) {
    case "decimal":
      return signed(plain.replace(/\s*%$/, ""), (figure, sign) => readDecimal(figure, sign, kind));
    case "size":
    case "money":
      return signed(withoutUnit(plain, kind.key?.toUpperCase()), readAmount);
    case "currency":
      return [...UNITS.keys()].find((code) => namesChoice(cell, code)) ?? cell.toUpperCase();
    case "date":
      return readDate(plain);
    case "time":
      return readTime(plain);
    default:
      if (/^\d[.,]\d+E\+\d\d$/.test(cell)) throw unclear(cell, "has lost digits. Format the column as text");
      return cell;
  }
}

function unclear(cell: string, why: string): InputError {
  return new InputError(`${quote(cell)} ${why}`);
}

function readList(cell: string, kind: CellKind): unknown[] {
  // A space parts two items, unless it is inside a date such as 25 lipca 2030.
  const items = cell.match(/\d\d?\s\p{L}{1,12}\.?\s\d{4}(\s?r\.)?|[^\s,;|]+/gu) ?? [];
  const isFiller = (item: string): boolean => kind.schema.enum !== undefined && /^(rynek|segment|i)$/i.test(item);
  return items.filter((item) => !isFiller(item)).map((item) => readCell(item, kind) ?? item);
}

/** In a column such as `holdings.PLN`, an amount may repeat the currency. */
function withoutUnit(cell: string, currency = ""): string {
  if (!/^[A-Z]{3}$/.test(currency)) return cell;
  return cell.replace(UNITS.get(currency) ?? new RegExp(`\\s*${currency}$`, "i"), "");
}

/** A negative number is spelt as a positive one is. */
function signed(cell: string, read: (figure: string, sign: string) => string | number): string | number {
  if (!/^-\d/.test(cell)) return read(cell, "");
  const value = read(cell.slice(1), "-");
  return typeof value === "number" ? -value : `-${value}`;
}

function readDecimal(cell: string, sign: string, kind: CellKind): string | number {
  // As thousands, 5,125 is no coupon and 107,250 is no price, so those have one meaning.
  if (/^[1-9]\d{0,2},\d{3}$/.test(cell) && kind.allows(sign + cell.replace(",", "")))
    throw thousandsOrFraction(sign + cell);
  return readNumber(cell);
}

function readAmount(cell: string, sign: string): string | number {
  const [, figure = cell, multiple] = /^(.*?)\s?(tys|mln|mld)\.?$/i.exec(cell) ?? [];
  if (ambiguityOf(figure) !== undefined) throw thousandsOrFraction(sign + figure);
  if (multiple !== undefined) return `${readNumber(figure)}${MULTIPLES[multiple.toLowerCase()] ?? ""}`;
  const [, digits, suffix = ""] = /^(\d+,\d\d?)(\s?(?:k|m|bn))$/i.exec(cell) ?? [];
  return digits === undefined ? readNumber(cell) : digits.replace(",", ".") + suffix;
}

/** Why an amount cannot be read, if it could be thousands or a fraction. */
export function ambiguityOf(amount: string): string | undefined {
  return /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(amount) ? thousandsOrFraction(amount).message : undefined;
}

/** A point or a comma before three digits marks thousands in one country and a fraction in the next. */
function thousandsOrFraction(cell: string): InputError {
  const fraction = Number(cell.replace(",", "."));
  return unclear(cell, `is ambiguous: thousands, or a fraction? Write ${cell.replace(/[.,]/, "")} or ${fraction}`);
}

function readNumber(cell: string): string | number {
  if (EXPONENT.test(cell)) return Number(cell.replace(",", "."));
  if (/^\d{1,3}((,\d{3}){2,}(\.\d+)?|,\d{3}\.\d+)$/.test(cell)) return cell.replaceAll(",", "");
  if (/^\d{1,3}((\.\d{3}){2,}(,\d+)?|\.\d{3},\d+)$/.test(cell)) return cell.replaceAll(".", "").replace(",", ".");
  if (/^[+-]?(\d+|\d{1,3}([\s'’]\d{3})+)([.,]\d+)?$/.test(cell)) return cell.replace(/[\s'’]/g, "").replace(",", ".");
  return cell;
}

function readTime(cell: string): string {
  const [, date, clock] = /^(?:(.*?\d{2}(?:\s?r\.)?|.*?[./-]\d)(?:T|,?\s+))?(\d\d?:\d\d.*)$/.exec(cell) ?? [];
  if (clock === undefined) return readDate(cell);
  const time = clock.replace(",", ".").replace(/^(0?[1-9]|1[0-2])(:[\d:.]+)\s?([ap])m$/i, (_, hour, rest, half) => {
    return `${(Number(hour) % 12) + (/p/i.test(String(half)) ? 12 : 0)}${String(rest)}`;
  });
  return date === undefined ? time : `${readDate(date)} ${time}`;
}

export function readDate(cell: string): string {
  const text = cell.replace(/(T|\s+)0?0:00(:00([.,]0+)?)?$/, "").replace(/\s?r(\.|oku)?$/, "");
  const iso = (year = "", month = "", day = ""): string => `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  const yearFirst = /^(\d{4})[./-](\d\d?)[./-](\d\d?)$/.exec(text);
  if (yearFirst) return iso(yearFirst[1], yearFirst[2], yearFirst[3]);
  const [, dayOfMonth, name = "", namedYear] = /^(\d\d?)[\s.-]([\p{L}\p{M}]+)\.?[\s.-](\d{4})$/u.exec(text) ?? [];
  const month = Math.max(MONTHS.indexOf(simplify(name).slice(0, 3)), ROMAN_MONTHS.indexOf(name.toLowerCase()));
  if (month >= 0) return iso(namedYear, String((month % 12) + 1), dayOfMonth);
  if (/^\d\d?[./-](\d\d?|\p{L}{3})[./-]\d\d$/u.test(text))
    throw unclear(cell, "is ambiguous: which part is the year? Write it with four digits");
  if (/^\d{5}([.,]\d+)?$/.test(text)) throw unclear(cell, "is a spreadsheet's day number. Format the column as a date");
  const [, first, separator, second, year] = /^(\d\d?)([./-])(\d\d?)\2(\d{4})$/.exec(text) ?? [];
  if (year === undefined) return cell;
  if (separator === "." || Number(first) > 12 || Number(first) === Number(second)) return iso(year, second, first);
  if (Number(second) > 12) return iso(year, first, second);
  throw unclear(
    cell,
    `is ambiguous: day or month first? Write ${iso(year, second, first)} or ${iso(year, first, second)}`,
  );
}
