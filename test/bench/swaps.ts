import assert from "node:assert/strict";
import { addMonths, formatDay, parseDay } from "../../venue/reference/time.ts";
import { swapsOn } from "../support/swaps.ts";

/** Milliseconds for a whole day with so many open swaps: payments, values, margin on 500 scenarios, and reports. */
export async function timeSwapDay(count) {
  const { at, clear, of } = await swapsOn("2026-02-10");
  for (let number = 0; number < count; number++) {
    const start = parseDay("2026-02-12") + (number % 90);
    const dates = { start: formatDay(start), end: formatDay(addMonths(start, 12 * (1 + (number % 10)))) };
    clear(
      { product: "irs", index: number % 3 ? "WIBOR6M" : "WIBOR3M", notional: "10m", rate: 4, ...dates },
      `MM${1 + (number % 3)}`,
      `MM${1 + ((number + 1) % 3)}`,
    );
  }
  at("2026-02-11 00:00");
  globalThis.gc?.();
  const start = performance.now();
  at("2026-02-12 00:00");
  const elapsedMs = performance.now() - start;
  assert.equal(of("swap.valuation").length, 4 * count);
  return elapsedMs;
}
