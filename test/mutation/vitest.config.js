import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";
import { warmPool } from "./warm-pool.js";

/** Puts the books' own tests before the scenarios. */
class ByPath extends BaseSequencer {
  async sort(files) {
    return files.toSorted((a, b) => a.moduleId.localeCompare(b.moduleId));
  }
}

export default defineConfig({
  plugins: [warmPool],
  test: {
    include: ["test/matching/*.test.ts", "test/mutation/scenarios.ts"],
    sequence: { sequencer: ByPath },
    isolate: false,
    testTimeout: 60_000,
  },
});
