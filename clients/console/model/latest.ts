import { known } from "../../../venue/reference/guards.ts";

export const MAX_KEPT = 500;

/** Sets an entry, and forgets the oldest if there are too many. */
export function keep<Value>(map: Map<string, Value>, key: string, value: Value): void {
  if (map.set(key, value).size > MAX_KEPT) map.delete(known(map.keys().next().value));
}
