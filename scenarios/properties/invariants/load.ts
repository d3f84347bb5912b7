import { isObject } from "../../../venue/reference/guards.ts";
import { InputError, quote, suggest } from "../../../venue/reference/input-error.ts";
import { importUsersFile } from "../../simulation/bot-file.ts";
import type { Invariant } from "../invariant.ts";

export function isPath(name: string): boolean {
  return /\.[cm]?[jt]s$/.test(name);
}

/** Each name is a built-in invariant's, `all`, or the path of a module that exports one or a list by default. */
export async function loadInvariants(names: readonly string[]): Promise<Invariant[]> {
  const lists = names.map(async (name): Promise<readonly Invariant[]> => {
    if (isPath(name)) return invariantsIn(name);
    // The models are a hundred modules, which most runs of a scenario do not need.
    const { invariants } = await import("./index.ts");
    const found = invariants.filter((one) => name === "all" || one.name === name);
    if (found.length > 0) return found;
    throw new InputError(
      `${quote(name)} is not an invariant; ${suggest(
        name,
        invariants.map((one) => one.name),
      )}`,
    );
  });
  return [...new Set((await Promise.all(lists)).flat())];
}

async function invariantsIn(file: string): Promise<Invariant[]> {
  const exported = [(await importUsersFile(file)).default].flat();
  const isInvariant = (one: unknown): one is Invariant =>
    isObject(one) && typeof one.name === "string" && typeof one.watch === "function";
  if (exported.every(isInvariant)) return exported;
  throw new InputError(`${file}: it must export by default an invariant, { name, watch }, or a list of them`);
}
