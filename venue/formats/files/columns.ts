import { z } from "zod";
import { isObject } from "../../reference/guards.ts";
import { InputError, quote, suggest } from "../../reference/input-error.ts";
import { type CellKind, isPlaceholder, readDate } from "./cells.ts";
import { withOddCharacter } from "./characters.ts";
import type { JsonSchema } from "./json-schema.ts";
import { type Headings, REMARKS, simplify } from "./polish.ts";
import type { Header } from "./rows.ts";

/** What a table of one kind holds. */
export interface TableKind {
  /** Of one row. */
  readonly schema: z.ZodType;
  readonly maxRows: number;
  readonly headings: Headings;
  /** The headings of columns that are passed over. */
  readonly ignored?: readonly string[];
  /** It needs a column from each list. By default, it needs each field that the schema requires. */
  readonly required?: readonly (readonly string[])[];
  /** A dash or an n/a is a blank even in a column that takes any text. */
  readonly blanksPlaceholders?: boolean;
}

export interface Column extends CellKind {
  readonly field: string;
  /** The field, and any key within it, as in `custodian.bic`. */
  readonly name: string;
}

/** A column with no heading is undefined. */
export type Columns = readonly (Column | "ignored" | undefined)[];

type Fields = Readonly<Record<string, JsonSchema>>;

const MAX_HEADING_LENGTH = 100;
const PERCENT_UNIT = /(\(\s?(w )?%\s?\)|\[\s?(w )?%\s?\]|( w )?%)$/;

/** Tells what a table's headings mean. */
export class HeaderReader implements Header {
  private readonly kind: TableKind;
  private readonly fields: Fields;
  private readonly required: readonly (readonly string[])[];
  private readonly ignored: readonly string[];
  /** The names of the columns that each simplified heading can mean. */
  private readonly names = new Map<string, string[]>();

  constructor(kind: TableKind) {
    const { properties = {}, required = [] } = z.toJSONSchema(kind.schema, { io: "input" });
    this.kind = kind;
    this.fields = properties as Fields;
    this.required = kind.required ?? required.map((field) => [field]);
    this.ignored = [...REMARKS, ...(kind.ignored ?? [])].map(keyOf);
    const english = Object.keys(properties).map((field) => [field, [field]] as const);
    for (const [name, headings] of [...english, ...Object.entries(kind.headings)]) {
      if (!Object.hasOwn(properties, name.split(".")[0] ?? "")) continue;
      for (const key of headings.map(keyOf)) this.names.set(key, [...(this.names.get(key) ?? []), name]);
    }
  }

  countFields(cells: readonly string[]): number {
    return new Set(cells.flatMap((cell) => this.nameOf(cell) ?? [])).size;
  }

  isComplete(cells: readonly string[]): boolean {
    return this.missingFrom(cells).length === 0;
  }

  /** @throws InputError if a column is unknown, repeated or missing. */
  read(cells: readonly string[]): Columns {
    const missing = this.missingFrom(cells).map((field) => {
      const polish = this.kind.headings[field]?.[0];
      return polish === undefined ? quote(field) : `${quote(field)} (${polish})`;
    });
    const lack = `no column for ${missing.join(", ")}`;
    if (this.countFields(cells) === 0)
      throw new InputError(`no header was found: the table starts with ${quote(cells.find(Boolean))}, and has ${lack}`);
    const headings = new Map<string, string>();
    const columns = cells.map((cell) => {
      if (cell === "") return undefined;
      if (this.ignored.includes(keyOf(cell))) return "ignored";
      const column = this.columnFor(cell, missing.length > 0 ? ` (the table has ${lack})` : "");
      const earlier = headings.get(column.name);
      if (earlier !== undefined)
        throw new InputError(`there are two columns for ${quote(column.name)}: ${quote(earlier)} and ${quote(cell)}`);
      headings.set(column.name, cell);
      return column;
    });
    if (missing.length > 0) throw new InputError(`the table has ${lack}`);
    return columns;
  }

  private nameOf(heading: string): string | undefined {
    return heading === "" ? undefined : this.names.get(keyOf(heading))?.[0];
  }

  private missingFrom(cells: readonly string[]): string[] {
    const named = new Set(cells.map((cell) => this.nameOf(cell)));
    return this.required.flatMap((any) => (any.some((field) => named.has(field)) ? [] : any.slice(0, 1)));
  }

  private columnFor(heading: string, note: string): Column {
    const { field, key, schema } = this.meaningOf(this.nameOf(heading) ?? heading, (wanted, known) => {
      throw new InputError(withOddCharacter(`unknown column ${quote(heading)}; ${suggest(wanted, known)}${note}`));
    });
    const name = key === undefined ? field : `${field}.${key}`;
    const allows = (value: string): boolean => {
      if (this.kind.blanksPlaceholders && isPlaceholder(value)) return false;

      const written = schema.type === "array" ? [value] : value;
      const { error } = this.kind.schema.safeParse({ [field]: key === undefined ? written : { [key]: written } });
      return error?.issues.some(({ path }) => [name, `${name}.0`].includes(path.join("."))) !== true;
    };
    return { field, key, name, schema, allows };
  }

  private meaningOf(
    heading: string,
    unknown: (wanted: string, known: readonly string[]) => never,
  ): Pick<Column, "field" | "key" | "schema"> {
    const { fields } = this;
    const whole = Object.hasOwn(fields, heading) ? fields[heading] : undefined;
    if (whole !== undefined) return { field: heading, schema: whole };
    // A space or an underscore may stand for the dot. The longest name of a field is tried first.
    for (const { index } of [...heading.slice(0, 40).matchAll(/[\s._-]/g)].reverse()) {
      const field = this.names.get(keyOf(heading.slice(0, index)))?.find((name) => fields[name]?.type === "object");
      if (field === undefined) continue;
      const inner = heading.slice(index).replace(/^[\s._-]+/, "");
      const { properties = {}, additionalProperties, propertyNames } = fields[field] ?? {};
      if (isObject(additionalProperties)) {
        const isByDate = isObject(propertyNames) && "pattern" in propertyNames;
        const key = isByDate ? readDate(inner.slice(0, 40).replace(/^od\s/i, "")) : inner;
        return { field, key, schema: additionalProperties };
      }
      const key = Object.keys(properties).find((one) => simplify(one) === simplify(inner));
      return key === undefined
        ? unknown(inner, Object.keys(properties))
        : { field, key, schema: properties[key] as JsonSchema };
    }
    const wanted = heading.split(".")[0] ?? "";
    const [english, polish] = [Object.keys(fields), Object.values(this.kind.headings).flat()];
    const isNear = (known: string[]): boolean => suggest(wanted, known).endsWith("?");
    return unknown(wanted, !isNear(english) && isNear(polish) ? polish : english);
  }
}

function keyOf(heading: string): string {
  return simplify(heading.slice(0, MAX_HEADING_LENGTH).replace(PERCENT_UNIT, ""));
}
