import { ThreadsPoolWorker } from "vitest/node";

const REPLIES = { start: "started", stop: "stopped" };

/** The thread that the last run left, with the venue loaded in it. */
let spare;

/**
 * Vitest starts a thread for each run, and loading the venue into it takes far longer than killing a mutant. This
 * worker hands its thread on to the next run. A static mutant acts as modules load, so it gets a thread of its own.
 */
class WarmWorker {
  name = "warm";
  listeners = [];

  constructor(options) {
    this.isShared = options.project.getProvidedContext().mutantActivation !== "static";
    this.isWarm = this.isShared && spare !== undefined;
    this.inner = this.isWarm ? spare : new ThreadsPoolWorker(options);
    if (this.isWarm) spare = undefined;
  }

  async start() {
    if (!this.isWarm) await this.inner.start();
    this.inner.thread.once("exit", this.onExit);
  }

  onExit = () => (this.isShared = false);

  async stop() {
    if (!this.isShared) return this.inner.stop();
    this.inner.off("exit", this.onExit);
    for (const [event, listener] of this.listeners) this.inner.off(event, listener);
    spare = this.inner;
  }

  send(message) {
    const type = message.__vitest_worker_request__ && message.type;
    // A thread reads its config only as it starts, and the config says which tests to run.
    if (type === "start") this.config = message.context.config;
    if ((type === "start" && this.isWarm) || (type === "stop" && this.isShared)) {
      Promise.resolve().then(() =>
        this.inner.thread.emit("message", { __vitest_worker_response__: true, type: REPLIES[type] }),
      );
    } else {
      this.inner.send(type === "run" ? { ...message, context: { ...message.context, config: this.config } } : message);
    }
  }

  on(event, listener) {
    this.listeners.push([event, listener]);
    this.inner.on(event, listener);
  }

  off(event, listener) {
    this.inner.off(event, listener);
  }

  deserialize(data) {
    return data;
  }
}

/** A plugin, because Stryker overrides the `pool` option. It only saves time. */
export const warmPool = {
  name: "warm-pool",
  configureVitest({ vitest, project }) {
    project.config.pool = "warm";
    project.config.poolRunner = { name: "warm", createPoolWorker: (options) => new WarmWorker(options) };
    vitest.onClose(() => spare?.stop());
  },
};
