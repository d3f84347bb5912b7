import { z } from "zod";
import type { Money } from "../reference/decimal.ts";
import { type Day, DAY_MS, parseDay } from "../reference/time.ts";

// The kinds of value that the venue sends. Unlike a command's, each has one spelling.

export const time = z.string().meta({ title: "time" });
export const date = z
  .string()
  .refine((text) => parseDay(text) !== undefined)
  .meta({ title: "date" });
export const decimal = z.string().meta({ title: "decimal" });
export const money = z
  .string()
  .regex(/^-?\d{1,30}\.\d\d$/)
  .meta({ title: "money" });
export const nominal = z.int().nonnegative().meta({ title: "size" });
/** A sum of sizes, which may be negative, or beyond the largest size. */
export const netNominal = z.number().meta({ title: "size" });
export const serial = z.int().nonnegative();
export const name = z.string().max(64);
export const currency = z.string().regex(/^[A-Z]{3}$/);
export const leg = z.enum(["cash", "opening", "closing"]);

/** The most entries that a list in a service's answer has. */
export const MAX_LISTED = 1000;
export const omitted = serial.optional().describe(`How many entries beyond the first ${MAX_LISTED} are left out`);

/** Reads an event's `money`. */
export function moneyOf(text: string): Money {
  return BigInt(text.replace(".", ""));
}

/** Reads an event's `date`. */
export function dayOfDate(text: string): Day {
  return Date.parse(text) / DAY_MS;
}

export function event<Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  description: string,
  shape: Shape,
): z.ZodObject<z.util.Writeable<{ type: z.ZodLiteral<Type>; time: typeof time } & Shape>, z.core.$strict> {
  return z.strictObject({ type: z.literal(type), time, ...shape }).describe(description);
}

/** The securities of a general collateral repo, each with its own price and amounts. */
export const allocation = z.array(
  z.strictObject({ instrument: name, size: nominal, price: decimal, amount: money, endAmount: money }),
);
