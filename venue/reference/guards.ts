export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** For a value that must be there, such as one that the venue itself wrote. */
export function known<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new TypeError("A value that must be known is missing");
  return value;
}

/** The nearest value within the bounds. If they cross, `lowest` wins. */
export function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(lowest, Math.min(value, highest));
}
