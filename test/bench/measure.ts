export async function timed(run) {
  globalThis.gc?.();
  const start = performance.now();
  const result = await run();
  return { result, ms: performance.now() - start };
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
