import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished } from "vitest";

const CLI = "dist/cli.js";
const environment = (env) => ({ ...process.env, TBSP_SECRET: "", ...env });

export function runCli(args, env = {}, timeout = 50_000) {
  return spawnSync(process.execPath, [CLI, ...args], {
    encoding: "utf8",
    env: environment(env),
    timeout,
    maxBuffer: 2 ** 28,
  });
}

/** Starts a command that keeps running, and waits for it to print `ready`. It is killed after the test. */
export async function startCli(args, { ready = /ws:\/\/\S+\/ws/, env = {}, cli = CLI } = {}) {
  const child = spawn(process.execPath, [cli, ...args], { env: environment(env) });
  const exited = once(child, "close").then(([status]) => status);
  const running = {
    stdout: "",
    stderr: "",
    url: "",
    exited,
    kill: (signal = "SIGKILL") => (child.kill(signal), exited),
  };
  child.stdout.on("data", (data) => (running.stdout += data));
  child.stderr.on("data", (data) => (running.stderr += data));
  onTestFinished(() => running.kill());
  await expect.poll(() => ready.test(running.stdout) || child.exitCode !== null).toBe(true);
  expect(child.exitCode, running.stderr).toBeNull();
  running.url = /ws:\/\/\S+\/ws/.exec(running.stdout)?.[0];
  return running;
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}
