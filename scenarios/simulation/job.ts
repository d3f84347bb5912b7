import { extname } from "node:path";
import { Worker } from "node:worker_threads";
import { InputError } from "../../venue/reference/input-error.ts";
import { formatInstant } from "../../venue/reference/time.ts";
import { BotFailure } from "./bot-failure.ts";
import type { Findings } from "./report.ts";
import type { Run } from "./simulate.ts";

const WATCH_MS = 100;

/** A bot's file, or the command that starts it. */
export type BotSource = { readonly file: string } | { readonly command: string };

export interface Job extends Omit<Run, "onProgress"> {
  readonly bot: BotSource;
}

export interface WorkerInput {
  readonly job: Job;
  /** The venue's time while a bot in the worker has its turn, -1 while its file loads, and otherwise 0. */
  readonly turnAt: Float64Array;
}

export interface Done {
  readonly type: "done";
  readonly findings: Findings;
  /** The parameters that the bot never looked at. */
  readonly unread: readonly string[];
}

export type WorkerMessage =
  | { readonly type: "progress"; readonly days: number }
  | Done
  | { readonly type: "failed"; readonly isBots: boolean; readonly message: string };

/**
 * Runs one seed on a thread of its own. So a bot's module starts afresh each time, and one that loops for ever can be
 * stopped. What it prints goes to standard error.
 */
export async function runJob(job: Job, onProgress: (days: number) => void, signal?: AbortSignal): Promise<Done> {
  const turnAt = new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT));
  const workerData: WorkerInput = { job, turnAt };
  const worker = new Worker(new URL(`worker${extname(import.meta.url)}`, import.meta.url), {
    workerData,
    stdout: true,
  });
  worker.stdout.on("data", (text: Buffer) => process.stderr.write(text));
  let watch: NodeJS.Timeout | undefined;
  try {
    return await new Promise<Done>((resolve, reject) => {
      let [seen, since] = [0, 0];
      watch = setInterval(() => {
        const [at = 0] = turnAt;
        if (signal?.aborted) reject(new BotFailure("It was stopped"));
        if (at !== seen) [seen, since] = [at, performance.now()];
        if (at === 0 || performance.now() - since < job.timeoutMs) return;
        const what =
          at < 0
            ? "The bot's file did not finish loading"
            : `At ${formatInstant(at, job.market.settings.timeZone)}, the bot hung: it did not end its turn`;
        reject(new BotFailure(`${what} within ${job.timeoutMs / 1000} seconds`));
      }, WATCH_MS);
      worker.on("message", (message: WorkerMessage) => {
        if (message.type === "progress") onProgress(message.days);
        else if (message.type === "done") resolve(message);
        else reject(message.isBots ? new BotFailure(message.message) : new InputError(message.message));
      });
      worker.on("error", reject);
      worker.on("exit", (status) => reject(new BotFailure(`The bot ended the run, exiting with status ${status}`)));
    });
  } finally {
    clearInterval(watch);
    await worker.terminate();
  }
}
