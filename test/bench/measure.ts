import { setTimeout as sleep } from "node:timers/promises";

export async function timed(run) {
  globalThis.gc?.();
  // The collector goes on sweeping in other threads.
  await sleep(50);
  const start = performance.now();
  const result = await run();
  return { result, seconds: (performance.now() - start) / 1000 };
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];
}

export function median(values) {
  return percentile(values, 0.5);
}

export function heapBytes() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}
