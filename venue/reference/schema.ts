import { z } from "zod";
import {
  formatMoney,
  formatPrice,
  formatScaled,
  MAX_MONEY,
  type Money,
  parseMoney,
  parsePrice,
  parseScaled,
  parseSize,
  type Price,
  type Size,
} from "./decimal.ts";
import { InvalidValue, type Problem, quote, suggest } from "./input-error.ts";
import {
  type Day,
  dayOf,
  FIRST_YEAR,
  formatDay,
  formatTimeOfDay,
  LAST_MATURITY_YEAR,
  LAST_YEAR,
  parseDay,
  parseTimeOfDay,
} from "./time.ts";

export type Scalar<Value, Written> = z.ZodCodec<z.ZodType<Written, Written>, z.ZodCustom<Value, Value>>;

/** An object that refuses unknown keys, and says which key was probably meant. */
export function fields<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? `unknown key; ${suggest(issue.keys[0] ?? "", Object.keys(shape))}`
        : undefined,
  });
}

function expected(what: string, input: unknown): string {
  return input === undefined ? "is required" : `expected ${what}, not ${quote(input)}`;
}

function scalar<Value, Written>(
  title: string,
  what: string,
  written: (error: z.core.$ZodErrorMap) => z.ZodType<Written, Written>,
  read: (input: Written) => Value | undefined,
  write: (value: Value) => Written,
): Scalar<Value, Written> {
  const input = written((issue) => expected(what, issue.input)).meta({ title });
  return z.codec(input, z.custom<Value>(), {
    decode: (value, { issues }) => {
      const decoded = read(value);
      if (decoded !== undefined) return decoded;
      issues.push({ code: "custom", input: value, message: expected(what, value) });
      return z.NEVER;
    },
    encode: write,
  });
}

/** A value written as a number or as text. */
export function numeric<Value>(
  title: string,
  what: string,
  read: (input: string | number) => Value | undefined,
  write: (value: Value) => string | number,
): Scalar<Value, string | number> {
  return scalar(title, what, (error) => z.union([z.string(), z.number()], { error }), read, write);
}

function textual<Value>(
  title: string,
  what: string,
  read: (input: string) => Value | undefined,
  write: (value: Value) => string,
): Scalar<Value, string> {
  return scalar(title, what, (error) => z.string({ error }), read, write);
}

/** A decimal between two bounds, held as a whole number of units of 10^-places. */
export function decimal(lowest: number, highest: number, places = 4): Scalar<number, string | number> {
  const read = (input: string | number): number | undefined => {
    const scaled = Number(parseScaled(input, places));
    return scaled / 10 ** places >= lowest && scaled / 10 ** places <= highest ? scaled : undefined;
  };
  const what = `a decimal from ${lowest} to ${highest}, with a point and up to ${places} places`;
  return numeric("decimal", what, read, (value) => formatScaled(value, places, 2));
}

export function integer(lowest: number, highest: number): z.ZodInt {
  const error: z.core.$ZodErrorMap = (issue) => expected(`a whole number from ${lowest} to ${highest}`, issue.input);
  return z.int({ error }).min(lowest, { error }).max(highest, { error });
}

export function matching(pattern: RegExp, what: string): z.ZodString {
  const error: z.core.$ZodErrorMap = (issue) => expected(what, issue.input);
  return z.string({ error }).regex(pattern, { error });
}

function readMoney(input: string | number): Money | undefined {
  const whole = parseSize(input);
  const amount = whole === undefined ? parseMoney(input) : BigInt(whole) * 100n;
  return amount !== undefined && amount >= 0n && amount <= MAX_MONEY ? amount : undefined;
}

export const price = numeric<Price>("decimal", 'a decimal below a million, such as "100.10"', parsePrice, formatPrice);
export const size = numeric<Size>(
  "size",
  "a whole nominal amount from 1 to 10^15, such as 10000000 or 10m",
  (input) => parseSize(input) || undefined,
  (value) => value,
);
export const money = numeric<Money>("money", "an amount from 0 to 10^15, with up to 2 places", readMoney, formatMoney);
export const signedMoney = numeric<Money>(
  "money",
  "an amount from -10^15 to 10^15, with up to 2 places",
  (input) => {
    const amount = readMoney(String(input).replace(/^-(?=[\d.])/, ""));
    return amount !== undefined && String(input).startsWith("-") ? -amount : amount;
  },
  formatMoney,
);

function dateUpTo(lastYear: number): Scalar<Day, string> {
  const read = (text: string): Day | undefined => {
    const date = parseDay(text);
    return date !== undefined && date <= dayOf(lastYear, 12, 31) ? date : undefined;
  };
  return textual("date", `a date from ${FIRST_YEAR} to ${lastYear}, as 2026-02-10`, read, formatDay);
}

export const day = dateUpTo(LAST_YEAR);
export const distantDay = dateUpTo(LAST_MATURITY_YEAR);
export const timeOfDay = textual("time of day", 'a time of day such as "09:30"', parseTimeOfDay, formatTimeOfDay);

const TYPE_NAMES: Readonly<Record<string, string>> = {
  array: "a list",
  boolean: "true or false",
  object: "an object",
  record: "an object",
  string: "text",
};

const plainWords: z.core.$ZodErrorMap = (issue) => {
  if (issue.code === "invalid_type") return expected(TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`, issue.input);
  if (issue.code === "invalid_value") return expected(`one of ${issue.values.map(String).join(", ")}`, issue.input);
  if (issue.code === "invalid_key") return issue.issues[0]?.message;
  return undefined;
};

/** What is wrong with a value that a schema refused, unknown keys first since they often explain the rest. */
export function problemsWith(schema: z.ZodType, input: unknown): Problem[] {
  const issues = schema.safeParse(input, { error: plainWords }).error?.issues ?? [];
  const isUnknownKey = (issue: z.core.$ZodIssue): number => Number(issue.code === "unrecognized_keys");
  return issues
    .toSorted((a, b) => isUnknownKey(b) - isUnknownKey(a))
    .map((issue) => ({
      path: issue.code === "unrecognized_keys" ? [...issue.path, ...issue.keys.slice(0, 1)] : issue.path,
      message: issue.message,
    }));
}

/** Parses a value, or throws an {@link InvalidValue}. */
export function decode<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  throw new InvalidValue(problemsWith(schema, input));
}

/** The same for a schema that is used often. It is compiled when it is first needed. */
export function decoder<Schema extends z.ZodType>(schema: Schema): (input: unknown) => z.output<Schema> {
  let compiled: Schema | undefined;
  return (input) => (compiled ??= z.compile(schema)).safeParse(input).data ?? decode(schema, input);
}
