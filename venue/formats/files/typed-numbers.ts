import type { z } from "zod";
import { isObject } from "../../reference/guards.ts";
import type { Path } from "../../reference/input-error.ts";
import { ambiguityOf } from "./cells.ts";
import { alternativesOf, type JsonSchema, partsOf, writtenFormOf } from "./json-schema.ts";
import { errorAt, type Source, valueAt } from "./source.ts";

/**
 * The YAML value at `place`, with numbers that mean what was typed.
 * The parser knows no fields, so it makes 500 of an amount of `500.000`
 * and 12000 of the code `12E3`. The first is refused here, and the second is text again.
 */
export function withNumbersAsTyped(source: Source, schema: z.ZodType, place: Path = []): unknown {
  const visit = (value: unknown, schemas: readonly JsonSchema[], path: Path): unknown => {
    if (schemas.length === 0) return value;
    if (Array.isArray(value)) return value.map((item, index) => visit(item, partsOf(schemas, index), [...path, index]));
    if (isObject(value)) {
      const parts = Object.entries(value).map(([key, part]) => [
        key,
        visit(part, partsOf(schemas, key), [...path, key]),
      ]);
      return Object.fromEntries(parts);
    }
    const kinds = alternativesOf(schemas);
    const types = kinds.flatMap(({ type }) => type);
    if (typeof value === "number" && types.includes("string") && !types.includes("number"))
      return types.includes("integer") ? (source.typedAt?.(path) ?? value) : value;
    const isAmount = kinds.some(({ title, type }) => title === "size" || title === "money" || type === "integer");
    if (
      !isAmount ||
      (typeof value === "string" && !types.includes("number")) ||
      value === 0 ||
      Math.abs(Number(value)) >= 1000
    )
      return value;
    const message = ambiguityOf(source.typedAt?.(path) ?? "");
    if (message !== undefined) throw errorAt(source, { path, message });
    return value;
  };
  return visit(valueAt(source, place), [writtenFormOf(schema)], place);
}
