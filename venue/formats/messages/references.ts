import type { ClearingTerms, Instruction, Leg } from "../../protocol/instructions.ts";
import { type Day, dayOf, partsOf } from "../../reference/time.ts";

// The references of BondSpot's settlement practices, PR03/06 and PR05/06.

/** A trade, and its number among the day's. */
export interface Numbered {
  readonly terms: ClearingTerms;
  readonly day: Day;
  readonly serial: number;
}

const CANCELLATION_DAYS = 500;

/** `allocation` counts a basket's securities from 1, and is otherwise 0. */
export function tradeReference({ terms, day, serial }: Numbered, allocation: number): string {
  return reference(day, serial, allocation, terms.end === undefined ? "C" : "R");
}

export function repoReference(day: Day, serial: number): string {
  return reference(day, serial, 0, "R");
}

function reference(day: Day, serial: number, allocation: number, kind: "C" | "R"): string {
  return `${digits(serial, 6)}${digits(allocation, 2)}${kind}00${yearAndDay(day)}`;
}

export function tradeReferenceOf(trade: Numbered, { instrument }: Pick<Instruction, "instrument">): string {
  return tradeReference(trade, (trade.terms.securities?.findIndex((line) => line.instrument === instrument) ?? -1) + 1);
}

export function senderReference({ day, serial }: Numbered, leg: Leg, receives: boolean, cancels = false): string {
  const side = `${leg === "closing" ? 1 : 0}${receives ? 7 : 5}`;
  return `${digits(serial, 6)}${leg === "cash" ? "PLN" : "PCT"}${side}${yearAndDay(day, cancels ? CANCELLATION_DAYS : 0)}`;
}

function yearAndDay(day: Day, extraDays = 0): string {
  const { year } = partsOf(day);
  return digits(year, 2) + digits(day - dayOf(year, 1, 0) + extraDays, 3);
}

function digits(value: number, length: number): string {
  return String(value).padStart(length, "0").slice(-length);
}
