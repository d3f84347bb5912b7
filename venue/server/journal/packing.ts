import { isObject } from "../../reference/guards.ts";
import { InputError } from "../../reference/input-error.ts";

/** Keys can be a sender's own, so the layouts are limited. An object beyond that is written with its keys. */
const MAX_LAYOUTS = 16_384;
const MAX_STEPS = 200;
/** Above the deepest frame that the server takes. */
const MAX_DEPTH = 300;
/** Stands first in a list, where a packed object has the number of its layout. */
const LIST = 0;

/** An object's fields in their order. Each has a fixed text, or holds an object, or else takes the next value. */
type Layout = readonly { readonly key: string; readonly text?: string; readonly inner?: Layout }[];

/** These have few values, which therefore belong to the layout. */
function isFixed(key: string, field: unknown): field is string {
  return (key === "type" || key === "participant" || key === "side") && typeof field === "string";
}

const [FIXED, OPEN, CLOSE] = [1, 2, 3];
type Step = string | number;

/** A node of the tree that finds a layout's number, a step at a time. Most have one branch. */
class Prefix {
  layout: number | undefined = undefined;
  private step: Step | undefined = undefined;
  private first: Prefix | undefined = undefined;
  private others: Map<Step, Prefix> | undefined = undefined;

  after(step: Step): Prefix | undefined {
    return step === this.step ? this.first : this.others?.get(step);
  }

  grow(step: Step): Prefix {
    const branch = this.after(step) ?? new Prefix();
    if ((this.step ??= step) === step) this.first = branch;
    else (this.others ??= new Map()).set(step, branch);
    return branch;
  }
}

/**
 * Leaves repeated keys out of JSON. The first object of each layout is written as it is, and gives that layout the next
 * number. Each later one is a list of that number and its values. So it must see a journal's values in their order.
 */
export class Packer {
  private readonly root = new Prefix();
  private readonly layouts: Layout[] = [];

  /** Returns a copy. `at`, if given, takes the place of the object's own. */
  pack(value: unknown, at?: number): unknown {
    if (Array.isArray(value)) return [LIST, ...value.map((item) => this.pack(item))];
    if (!isObject(value)) return value;
    // A layout that one of its own lists brings in comes too late for a reader.
    const knownLayouts = this.layouts.length;
    const packed: unknown[] = [LIST];
    const number = this.collect(value, this.root, packed, at)?.layout;
    if (number !== undefined && number <= knownLayouts) {
      packed[0] = number;
      return packed;
    }
    let next = 1;
    return this.learn(mapValues(value, () => packed[next++]));
  }

  /** @throws InputError if it is not what {@link pack} could have given here. */
  unpack(value: unknown, depth = 0): unknown {
    if (typeof value !== "object" || value === null) return value;
    checkDepth(depth);
    if (isObject(value)) return this.learn(mapValues(value, (field, at) => this.unpack(field, at), depth));
    const packed = value as unknown[];
    if (packed[0] === LIST) return packed.slice(1).map((item) => this.unpack(item, depth + 1));
    const layout = typeof packed[0] === "number" ? this.layouts[packed[0] - 1] : undefined;
    if (layout === undefined) throw new InputError("a list does not start with the number of a layout");
    let next = 1;
    const object = fill(layout, () => this.unpack(packed[next++], depth + 1));
    if (next !== packed.length)
      throw new InputError(`a list has ${packed.length - 1} values, and its layout ${next - 1}`);
    return object;
  }

  /** Adds an object's values to `packed`, and takes the steps that {@link stepsOf} would give for it. */
  private collect(
    object: Record<string, unknown>,
    from: Prefix | undefined,
    packed: unknown[],
    at?: number,
  ): Prefix | undefined {
    let prefix = from;
    for (const key in object) {
      const field = object[key];
      if (field === undefined) continue;
      prefix = prefix?.after(key);
      if (isFixed(key, field)) prefix = prefix?.after(FIXED)?.after(field);
      else if (isObject(field)) prefix = this.collect(field, prefix?.after(OPEN), packed)?.after(CLOSE);
      else packed.push(at !== undefined && key === "at" ? at : this.pack(field));
    }
    return prefix;
  }

  private learn(object: Record<string, unknown>): Record<string, unknown> {
    const layout = layoutOf(object);
    const steps = stepsOf(layout);
    // To assign to `__proto__` would not make a field.
    if (this.layouts.length < MAX_LAYOUTS && steps.length <= MAX_STEPS && !steps.includes("__proto__"))
      steps.reduce((prefix: Prefix, step) => prefix.grow(step), this.root).layout ??= this.layouts.push(layout);
    return object;
  }
}

function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw new InputError(`it is nested over ${MAX_DEPTH} levels deep`);
}

/** A copy, with another value in place of each that is not part of its layout. */
function mapValues(
  object: Record<string, unknown>,
  map: (field: unknown, depth: number) => unknown,
  depth = 0,
): Record<string, unknown> {
  checkDepth(depth);
  const entries: [string, unknown][] = [];
  for (const key in object) {
    const field = object[key];
    if (isObject(field)) entries.push([key, mapValues(field, map, depth + 1)]);
    else if (field !== undefined) entries.push([key, isFixed(key, field) ? field : map(field, depth + 1)]);
  }
  return Object.fromEntries(entries);
}

function layoutOf(object: Record<string, unknown>): Layout {
  return Object.entries(object).map(([key, field]) => ({
    key,
    text: isFixed(key, field) ? field : undefined,
    inner: isObject(field) ? layoutOf(field) : undefined,
  }));
}

function stepsOf(layout: Layout): Step[] {
  return layout.flatMap(({ key, text, inner }) =>
    text !== undefined ? [key, FIXED, text] : inner !== undefined ? [key, OPEN, ...stepsOf(inner), CLOSE] : [key],
  );
}

function fill(layout: Layout, nextValue: () => unknown): Record<string, unknown> {
  const object: Record<string, unknown> = {};
  for (const { key, text, inner } of layout)
    object[key] = text ?? (inner === undefined ? nextValue() : fill(inner, nextValue));
  return object;
}
