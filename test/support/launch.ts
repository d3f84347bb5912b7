import { spawn } from "node:child_process";
import { once } from "node:events";

const ADDRESS = /ws:\/\/\S+\/ws/;

/** Starts a program that keeps running. It needs no test runner, so scripts can use it. The caller must end it. */
export function launch([program, ...args], { env = {}, cwd = undefined } = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, TBSP_SECRET: "", ...env } });
  const exited = once(child, "close").then(([status]) => status);
  const running = {
    stdout: "",
    stderr: "",
    url: "",
    exited,
    kill: (signal = "SIGKILL") => (child.kill(signal), exited),
    /** Waits for it to print this, and fails if it ends first. */
    async prints(pattern = ADDRESS) {
      while (!pattern.test(running.stdout)) {
        const printed = once(child.stdout, "data").then(() => true);
        if (!(await Promise.race([printed, exited.then(() => false)]))) throw new Error(`It ended: ${running.stderr}`);
      }
      running.url = ADDRESS.exec(running.stdout)?.[0];
      return running;
    },
  };
  child.stdout.on("data", (data) => (running.stdout += data));
  child.stderr.on("data", (data) => (running.stderr += data));
  return running;
}
