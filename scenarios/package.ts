import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const require = createRequire(import.meta.url);

export const { version: VERSION } = require("tbsp-sim/package.json") as { version: string };

/** A file of this package, wherever it is installed and whether or not it is compiled. */
export function packagePath(path: string): string {
  return join(dirname(require.resolve("tbsp-sim/package.json")), path);
}
