import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { onTestFinished } from "vitest";
import { launch } from "./launch.ts";

const CLI = "dist/cli.js";

export function runCli(args, env = {}, timeout = 50_000) {
  return spawnSync(process.execPath, [CLI, ...args], {
    encoding: "utf8",
    env: { ...process.env, TBSP_SECRET: "", ...env },
    timeout,
    maxBuffer: 2 ** 28,
  });
}

/** Starts a command that keeps running, and waits for it to print `ready`. It is killed after the test. */
export function startCli(args, { ready = undefined, env = {}, cli = CLI } = {}) {
  const running = launch([process.execPath, cli, ...args], { env });
  onTestFinished(() => running.kill());
  return running.prints(ready);
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}
