import { z } from "zod";
import { fields, integer } from "../reference/schema.ts";

const MAX_LABEL_LENGTH = 64;
const MAX_REASON_LENGTH = 500;

const error: z.core.$ZodErrorMap = ({ input }) =>
  input === undefined ? "is required" : `expected text of 1 to ${MAX_LABEL_LENGTH} characters, or a whole number`;

/** The sender's own name for something, echoed as it was given. */
export const label = z.union([z.string().min(1, { error }).max(MAX_LABEL_LENGTH, { error }), z.int()], { error });
export type Label = z.output<typeof label>;

export const side = z.enum(["buy", "sell"]);
export const repoKind = z.enum(["classic", "buy-sell-back"]);
export const segment = z.literal("institutional").optional().describe("The institutional segment, not the main book");
export const instrument = z.string().max(64).describe("A code or an ISIN");
export const participant = z.string().max(64);
export const serial = integer(0, Number.MAX_SAFE_INTEGER);
export const reason = z.string().max(MAX_REASON_LENGTH).regex(/\S/, "must not be blank");

type Envelope<Type extends string> = { type: z.ZodLiteral<Type> } & Record<"id" | "ref", z.ZodOptional<typeof label>>;

export function command<Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  description: string,
  shape: Shape,
): z.ZodObject<z.util.Extend<Envelope<Type>, Shape>, z.core.$strict> {
  return fields({ type: z.literal(type), id: label.optional(), ref: label.optional(), ...shape }).describe(
    description,
  ) as never;
}

/** The arguments of a `refine` that wants at least one of some optional fields. */
export function anyOf(...keys: string[]): [(command: Record<string, unknown>) => boolean, string] {
  return [(given) => keys.some((key) => given[key] !== undefined), `give at least one of ${keys.join(", ")}`];
}
