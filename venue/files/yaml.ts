import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from "yaml";
import { InputError, messageOf, type Path } from "../reference/input-error.ts";
import type { Source } from "./source.ts";
import { readText } from "./text.ts";

const MAX_ALIAS_EXPANSIONS = 10_000;
const DIGITS_IN_A_DOUBLE = 15;

/** Reads YAML or JSON. */
export function readYaml(file: string): Source {
  const lineCounter = new LineCounter();
  const placeOf = (offset: number): string => {
    const { line, col } = lineCounter.linePos(offset);
    return `${file}:${line}:${col}`;
  };
  const document = parseDocument(readText(file), { lineCounter, prettyErrors: false, merge: true, schema: "core" });
  const [fault] = [...document.errors, ...document.warnings];
  if (fault !== undefined) {
    const message =
      fault.code === "MULTIPLE_DOCS" ? "A file holds one document, and a second starts here" : fault.message;
    throw new InputError(`${placeOf(fault.pos[0])}: ${message}`);
  }
  if (document.contents === null) throw new InputError(`${file}: it is empty`);
  try {
    keepNumbersAsWritten(document);
    const value: unknown = document.toJS({ maxAliasCount: MAX_ALIAS_EXPANSIONS });
    // An alias may point at its own parent, and only writing the value out shows that.
    JSON.stringify(value);
    return { file, value, locate: (path) => placeOf(offsetOf(document, path)) };
  } catch (error) {
    throw new InputError(`${file}: ${messageOf(error).split("\n")[0] ?? ""}`);
  }
}

/** A number would lose an account's leading zeros, or round a long decimal, so those stay text. */
function keepNumbersAsWritten(document: Document): void {
  visit(document, {
    Scalar(_, node) {
      const { source = "", value } = node;
      if (typeof value !== "number") return;
      const significant = source.replace(/(\.\d*?)0+$/, "$1").replace(/\D/g, "");
      const isLossy = significant.length > DIGITS_IN_A_DOUBLE && String(value) !== source;
      if (isLossy || /^0[\dxo]/.test(source) || !Number.isFinite(value)) node.value = source;
    },
  });
}

function offsetOf(document: Document, path: Path): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const key of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
      : undefined;
    node = isSeq(node) ? node.items[Number(key)] : pair?.value;
    const start = pair?.key ?? node;
    if (!isNode(start)) break;
    offset = start.range?.[0] ?? offset;
  }
  return offset;
}
