import type { VenueEvent } from "../../venue/protocol/events.ts";
import { parseScaled, parseSize } from "../../venue/reference/decimal.ts";
import { isObject } from "../../venue/reference/guards.ts";
import type { Settings } from "../../venue/reference/settings.ts";
import { dayOfTime, parseInstant } from "../../venue/reference/time.ts";

export type Expectation = Readonly<Record<string, unknown>>;

/** The securities that an expectation may name by their ISINs. */
export interface Listed {
  readonly settings: Pick<Settings, "timeZone">;

  readonly instruments: readonly { readonly code: string; readonly isin: string }[];
}

const LABELS = ["ref", "id", "offer", "buyerRef", "sellerRef", "decidedBy", "executedBy"];
const ISO_TIME = /^\d{4}-\d\d-\d\dT/;
const PLACES = 12;

/** The fields of an expectation that an event does not meet. Values compare by what they mean, not how they are written. */
export function unmetFields(expectation: Expectation, event: VenueEvent, { instruments, settings }: Listed): string[] {
  const meets = (key: string, expected: unknown, actual: unknown): boolean => {
    if (expected === null) return actual === undefined;
    if (Array.isArray(expected)) {
      return (
        Array.isArray(actual) &&
        actual.length === expected.length &&
        expected.every((item, i) => meets(key, item, actual[i]))
      );
    }
    if (isObject(expected) && typeof actual === "string" && Object.keys(expected).join() === "contains") {
      return [expected.contains].flat().every((part) => isScalar(part) && actual.includes(String(part)));
    }
    if (isObject(expected)) return isObject(actual) && unmet(expected, actual).length === 0;
    if (expected === actual) return true;
    if (!isScalar(expected) || !isScalar(actual)) return false;
    if (LABELS.includes(key)) return String(expected) === String(actual);
    if (key === "instrument" || key === "asset")
      return instruments.some(({ code, isin }) => code === actual && isin === expected);
    if (typeof actual === "string" && ISO_TIME.test(actual)) {
      return parseInstant(String(expected), dayOfTime(event.time), settings.timeZone) === Date.parse(actual);
    }
    return valueOf(expected) !== undefined && valueOf(expected) === valueOf(actual);
  };
  const unmet = (expected: Expectation, actual: Expectation): string[] =>
    Object.keys(expected).filter(
      (key) => !meets(key, expected[key], Object.hasOwn(actual, key) ? actual[key] : undefined),
    );
  return unmet(expectation, event);
}

function isScalar(value: unknown): value is string | number {
  return typeof value === "string" || typeof value === "number";
}

function valueOf(written: string | number): bigint | undefined {
  return parseScaled(parseSize(written) ?? written, PLACES);
}
