import { errorAt } from "../../venue/formats/files/source.ts";
import { COMMANDS, decodeCommand } from "../../venue/protocol/commands.ts";
import { EVENTS } from "../../venue/protocol/events.ts";
import {
  describeProblem,
  InputError,
  type Path,
  type Problem,
  quote,
  suggest,
} from "../../venue/reference/input-error.ts";
import { OPERATOR } from "../../venue/reference/participant.ts";
import { type Day, parseInstant } from "../../venue/reference/time.ts";
import { strayFields } from "../runner/pattern-fields.ts";
import { loadPreset } from "../simulation/preset-file.ts";
import type { CaseVariables, Latest } from "./case-variables.ts";
import type { Case, Interface } from "./case.ts";

const ANY_LATEST = { trade: { trade: 1 }, request: { request: 1 }, instruction: { instruction: "1-cash" } } as Latest;

/** Finds a case's mistakes before the run, where they would be blamed on the system or never noticed. */
export function validateCase(
  { start, never, steps, source }: Case,
  variables: CaseVariables,
  day: Day,
  used: Interface,
): void {
  const senders = [OPERATOR, ...variables.market.participants.map(({ code }) => code)];
  const problems: Problem[] = [];
  const check = <Value>(path: Path, value: Value | undefined, faultIn: (filled: Value) => string | undefined): void => {
    try {
      const message =
        value === undefined ? undefined : faultIn(variables.fill(value, day, path[0] === "steps" ? ANY_LATEST : {}));
      if (message !== undefined) problems.push({ path, message });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push({ path, message: error.message });
    }
  };
  const asTime = (text: string): string | undefined => {
    const time = parseInstant(text, day, variables.market.settings.timeZone);
    return typeof time === "string" ? `${quote(text)} ${time}` : undefined;
  };
  check(["start"], start, asTime);
  for (const [index, { event }] of never.entries())
    check(["never", index, "event"], event, (one) => faultInPattern(one, EVENTS));
  for (const [index, { at, as, send, ask, want, expect, stress, fault, sees }] of steps.entries()) {
    const needs = (word: unknown): string | undefined => faultInInterface(String(word), used);
    check(["steps", index, "fault"], fault, needs);
    check(["steps", index, "sees"], sees, needs);
    for (const key of ["send", "try"] as const) check(["steps", index, "want", key, "type"], want?.[key]?.type, needs);
    check(["steps", index, "expect"], expect, (one) => faultInPattern(one, COMMANDS));
    check(["steps", index, "at"], at, asTime);
    check(["steps", index, "ask"], ask, () => undefined);
    check(["steps", index, "as"], as, (code) =>
      senders.includes(code) ? undefined : `${quote(code)} is not in the market; ${suggest(code, senders)}`,
    );
    check(["steps", index, "send"], send, faultInCommand);
    check(["steps", index, "want", "try"], want?.try, (one) => faultInPattern(one, COMMANDS));
    check(["steps", index, "want", "send"], want?.send, (one) => faultInPattern(one, COMMANDS));
    check(["steps", index, "stress", "preset"], stress?.preset, (name) => void loadPreset(name));
  }
  if (problems.length > 0) throw errorAt(source, ...problems);
}

/** Faults, sightings and commands share no names. */
function faultInInterface(word: string, used: Interface): string | undefined {
  const isOnlyFix = /^(lose|reset|cross|heartbeat|resend|resend-request)$/.test(word);
  const isInBoth =
    /^(gap|duplicates|drop|restart|login|subscribe|answer|repo\.allocate|(quote|offer|order|mid|deal|cancel)\b.*|repo\.(offer|order))$/.test(
      word,
    );
  if (isInBoth || isOnlyFix === (used === "fix")) return undefined;
  return `${quote(word)} is not possible over ${used}. Give the case over: ${isOnlyFix ? "fix" : "websocket"}`;
}

function faultInCommand(written: unknown): string | undefined {
  const command = decodeCommand(written);
  return command.type === "malformed" ? command.message : undefined;
}

function faultInPattern(
  pattern: Record<string, unknown>,
  schemas: typeof COMMANDS | typeof EVENTS,
): string | undefined {
  const types: string[] = schemas.map(({ shape }) => shape.type.value);
  if (!types.includes(String(pattern.type)))
    return `type: ${quote(pattern.type)} is not known; ${suggest(String(pattern.type), types)}`;
  // A command may be wrong on purpose. An event that cannot occur would never fail its case.
  const [stray] = strayFields(pattern, schemas, schemas === EVENTS);
  return stray && describeProblem(stray);
}
