import { isObject } from "../../reference/guards.ts";
import { InputError } from "../../reference/input-error.ts";

/** Keys can be a sender's own, so the layouts are limited. An object beyond that is written with its keys. */
const MAX_LAYOUTS = 4096;
const MAX_KEYS = 100;
/** Above the deepest frame that the server takes. */
const MAX_DEPTH = 300;
/** Stands first in a list, where a packed object has the number of its layout. */
const LIST = 0;

/** An object's keys in their order, with the value of its `type`. */
interface Layout {
  readonly keys: readonly string[];
  readonly type: string | undefined;
}

/** A node of the tree that finds a layout's number, a key at a time. */
class Prefix {
  layout: number | undefined = undefined;
  readonly byKey = new Map<string, Prefix>();
  readonly byType = new Map<string, Prefix>();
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
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return [LIST, ...value.map((item) => this.pack(item))];
    const object = value as Record<string, unknown>;
    const packed: unknown[] = [LIST];
    // A layout that one of its own fields brings in comes too late for a reader.
    const knownLayouts = this.layouts.length;
    let prefix: Prefix | undefined = this.root;
    for (const key in object) {
      const field = object[key];
      if (field === undefined) continue;
      if (isType(key, field)) prefix = prefix?.byType.get(field);
      else {
        prefix = prefix?.byKey.get(key);
        packed.push(at !== undefined && key === "at" ? at : this.pack(field));
      }
    }
    if (prefix?.layout !== undefined && prefix.layout <= knownLayouts) {
      packed[0] = prefix.layout;
      return packed;
    }
    const layout = layoutOf(object);
    this.learn(layout);
    let next = 1;
    return Object.fromEntries(
      layout.keys.map((key) => [key, key === "type" && layout.type !== undefined ? layout.type : packed[next++]]),
    );
  }

  /** @throws InputError if it is not what {@link pack} could have given here. */
  unpack(value: unknown, depth = 0): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (depth > MAX_DEPTH) throw new InputError(`it is nested over ${MAX_DEPTH} levels deep`);
    if (isObject(value)) {
      const object = Object.fromEntries(Object.entries(value).map(([key, one]) => [key, this.unpack(one, depth + 1)]));
      this.learn(layoutOf(object));
      return object;
    }
    const packed = value as unknown[];
    if (packed[0] === LIST) return packed.slice(1).map((item) => this.unpack(item, depth + 1));
    const layout = typeof packed[0] === "number" ? this.layouts[packed[0] - 1] : undefined;
    if (layout === undefined) throw new InputError("a list does not start with the number of a layout");
    const object: Record<string, unknown> = {};
    let next = 1;
    for (const key of layout.keys)
      object[key] = key === "type" && layout.type !== undefined ? layout.type : this.unpack(packed[next++], depth + 1);
    if (next !== packed.length)
      throw new InputError(`a list has ${packed.length - 1} values, and its layout ${next - 1}`);
    return object;
  }

  private learn(layout: Layout): void {
    const { keys, type } = layout;
    // To assign to `__proto__` would not make a field.
    if (this.layouts.length >= MAX_LAYOUTS || keys.length > MAX_KEYS || keys.includes("__proto__")) return;
    let prefix = this.root;
    for (const key of keys) {
      const [branches, name] = key === "type" && type !== undefined ? [prefix.byType, type] : [prefix.byKey, key];
      prefix = branches.get(name) ?? new Prefix();
      branches.set(name, prefix);
    }
    prefix.layout ??= this.layouts.push(layout);
  }
}

function isType(key: string, field: unknown): field is string {
  return key === "type" && typeof field === "string";
}

function layoutOf(object: Record<string, unknown>): Layout {
  const keys = [];
  for (const key in object) if (object[key] !== undefined) keys.push(key);
  return { keys, type: typeof object.type === "string" ? object.type : undefined };
}
