import { parentPort, workerData } from "node:worker_threads";
import { InputError } from "../../venue/reference/input-error.ts";
import { instantOf } from "../../venue/reference/time.ts";
import { BotFailure } from "./bot-failure.ts";
import { describeThrown, loadStrategy } from "./bot-file.ts";
import { type BotLauncher, commandLauncher, strategyLauncher } from "./bot-launchers.ts";
import type { WorkerInput, WorkerMessage } from "./job.ts";
import { watchParams } from "./params.ts";
import { runSimulation } from "./simulate.ts";

const { job, turnAt } = workerData as WorkerInput;

function tell(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

async function launcherFor(file: string): Promise<BotLauncher> {
  turnAt[0] = -1;
  const launcher = strategyLauncher(
    await loadStrategy(file),
    (time) => (turnAt[0] = time === undefined ? 0 : instantOf(time)),
  );
  turnAt[0] = 0;
  return {
    leave: () => launcher.leave(),
    join(table) {
      // From a promise or a timer of the bot's own making.
      const onStray = (error: unknown): void => table.fail(new BotFailure(`the bot threw ${describeThrown(error)}`));
      process.on("unhandledRejection", onStray);
      return launcher.join(table);
    },
  };
}

try {
  const launcher = "file" in job.bot ? await launcherFor(job.bot.file) : commandLauncher(job.bot.command);
  const { params, unread } = watchParams(job.params ?? {});
  const findings = await runSimulation(
    { ...job, params, onProgress: (days) => tell({ type: "progress", days }) },
    launcher,
  );
  const message: WorkerMessage = { type: "done", findings, unread: [...unread] };
  process.stdout.write("", () => tell(message));
} catch (error) {
  if (!(error instanceof BotFailure || error instanceof InputError)) throw error;
  process.stdout.write("", () => tell({ type: "failed", isBots: error instanceof BotFailure, message: error.message }));
}
