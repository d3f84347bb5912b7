import { execFileSync } from "node:child_process";

/** The end-to-end tests start the built command line, as a user would. */
export default function build() {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], {
    stdio: "inherit",
  });
}
