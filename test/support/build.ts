import { execFileSync } from "node:child_process";

/** The end-to-end tests start the built command line, as a user would. */
export default function build() {
  for (const tool of [
    ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"],
    ["node_modules/vite/bin/vite.js", "build"],
  ]) {
    execFileSync(process.execPath, tool, { stdio: "inherit", env: { ...process.env, NODE_ENV: "production" } });
  }
}
