import { z } from "zod";
import { day, decimal, fields, integer, size } from "./schema.ts";

/** The source of a number that the Rules leave open or unpublished. */
export const OURS = "ours";

export function setting<Schema extends z.ZodType>(
  schema: Schema,
  standard: z.input<Schema>,
  source: string,
  description: string,
): z.ZodPrefault<Schema> {
  return schema.prefault(standard as never).meta({ description, source });
}

export function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodPrefault<z.ZodObject<Shape, z.core.$strict>> {
  return fields(shape).prefault({} as never);
}

/** A section that may also list the market's own currency. */
export function byCurrency<Shape extends z.ZodRawShape, Other extends z.ZodType>(
  shape: Shape,
  other: Other,
): z.ZodPrefault<z.ZodObject<Shape, z.core.$catchall<Other>>> {
  return fields(shape)
    .catchall(other)
    .prefault({} as never);
}

export const seconds = integer(0, 86_400);
export const minutes = integer(0, 1440);
export const ticks = integer(1, 100_000);
export const businessDays = integer(0, 30);
export const percent = decimal(0.0001, 100);
export const share = decimal(0, 100);
export const exchangeRate = decimal(0.0001, 1000);
export const messageRate = integer(1, 1_000_000);
export const perMillion = decimal(0, 100_000);
export const basisPoints = decimal(0, 1000);
export const tick = decimal(0.001, 1).refine((value) => value % 10 === 0, "must be a multiple of 0.001");
export const fineTick = decimal(0.0001, 1);
export const lot = size.refine(
  (value) => value % 10_000 === 0,
  "must be a multiple of 10000, the face value of a bill",
);
export const days = z.array(day).max(10_000);
