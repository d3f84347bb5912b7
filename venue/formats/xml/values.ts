import type { z } from "zod";
import { quote } from "../../reference/input-error.ts";
import { matching, problemsWith } from "../../reference/schema.ts";
import type { XmlNode } from "./reader.ts";

const decimalText = matching(/^\d+(\.\d+)?$/, "digits with a decimal point, such as 350000.50");

export function read<Schema extends z.ZodType>(node: XmlNode, schema: Schema): z.output<Schema> {
  const result = schema.safeParse(node.text);
  if (result.success) return result.data;
  throw node.fault(problemsWith(schema, node.text)[0]?.message ?? "is not valid");
}

export function readIfGiven<Schema extends z.ZodType>(
  node: XmlNode | undefined,
  schema: Schema,
): z.output<Schema> | undefined {
  return node && read(node, schema);
}

/** XML has no `10m`. */
export function readNumber<Schema extends z.ZodType>(node: XmlNode, schema: Schema): z.output<Schema> {
  read(node, decimalText);
  return read(node, schema);
}

export function insist(node: XmlNode, what: string, given: string | undefined, wanted: string): void {
  if (given !== wanted) throw node.fault(`expected the ${what} ${wanted}, not ${given ? quote(given) : "none"}`);
}
