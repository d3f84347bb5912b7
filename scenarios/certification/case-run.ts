import { SimulatedMarket } from "../../clients/bots/simulated-market.ts";
import { formatPrice } from "../../venue/reference/decimal.ts";
import { InputError } from "../../venue/reference/input-error.ts";
import { startingPriceOf } from "../../venue/reference/instrument.ts";
import { OPERATOR } from "../../venue/reference/participant.ts";
import { type Day, formatDay, localDay, MINUTE_MS } from "../../venue/reference/time.ts";
import { loadPreset } from "../simulation/preset-file.ts";
import { SequencerLink } from "../simulation/sequencer-link.ts";
import type { CaseVariables } from "./case-variables.ts";
import type { Case, CaseStep } from "./case.ts";
import type { Entry } from "./evidence.ts";
import { inject } from "./faults.ts";
import { CaseFailure, Observer, type Received } from "./observer.ts";
import type { Sandbox } from "./sandbox.ts";

const STRESS_SPEED = 60;
/** How long to go on watching for what the system should not do. */
const LINGER_MS = 1000;
const TEST_REQUEST_MS = 500;

export interface Outcome {
  /** `not-run` if the run was stopped, or the sandbox could not play its part. */
  readonly verdict: "passed" | "failed" | "timed-out" | "not-run";
  readonly reason?: string | undefined;
  readonly remedy?: string | undefined;
  readonly evidence: readonly Entry[];
}

export interface CaseContext {
  readonly sandbox: Sandbox;
  readonly variables: CaseVariables;
  readonly timeoutMs: number;
  readonly signal: AbortSignal;
  readonly say: (text: string) => void;
}

class Unfinished extends Error {}

/** One run of one case. The verdict comes only from what the observer sees. */
export class CaseRun {
  private readonly subject: Case;
  private readonly context: CaseContext;
  private readonly observer: Observer;
  private readonly day: Day;
  private deadlineMs = 0;

  constructor(subject: Case, context: CaseContext) {
    const { sandbox, variables } = context;
    this.subject = subject;
    this.context = context;
    this.day = variables.dayAfter(localDay(sandbox.gateway.sequencer.engine.now, variables.market.settings.timeZone));
    this.observer = new Observer(
      { ...subject, never: variables.fill(subject.never, this.day, {}) },
      sandbox,
      variables,
    );
  }

  async run(): Promise<Outcome> {
    const { subject, observer } = this;
    const { sandbox, variables, timeoutMs, signal } = this.context;
    const remedy = (sandbox.probe && subject.fixRemedy) ?? subject.remedy;
    const outcome = (verdict: Outcome["verdict"], reason?: string, advice?: string): Outcome => ({
      verdict,
      reason,
      remedy: advice,
      evidence: observer.evidence.entries,
    });
    try {
      await this.reset();
      sandbox.listen(observer);
      this.deadlineMs = performance.now() + timeoutMs;
      // Whatever the sandbox did before that, the system could not know of.
      if (!sandbox.isJoined) await this.next("a login", ({ type }) => type === "login");
      for (const step of subject.steps) await this.perform(variables.fill(step, this.day, observer.expected.latest));
      await this.letCatchUp();
      if (observer.failure !== undefined) throw observer.failure;
      return outcome("passed");
    } catch (error) {
      if (error instanceof Unfinished) return outcome(signal.aborted ? "not-run" : "timed-out", error.message, remedy);
      if (error instanceof CaseFailure) return outcome("failed", error.message, error.remedy ?? remedy);
      if (!(error instanceof InputError)) throw error;
      const advice = "Check that the case fits the market, and that the system sent nothing unasked. Then retry it.";
      return outcome("not-run", `The sandbox could not play its part: ${error.message}`, advice);
    } finally {
      sandbox.listen(undefined);
    }
  }

  /** A new day, with whatever an earlier case changed put back. */
  private async reset(): Promise<void> {
    const { sandbox, variables } = this.context;
    const { code: instrument } = variables.bond;
    await sandbox.moveTo(`${formatDay(this.day)} 00:00`);
    for (const command of [
      { type: "instrument.resume", instrument },
      { type: "trading.resume" },
      { type: "participant.resume", participant: variables.me },
      { type: "commands.bar", participant: variables.me, commands: [] },
      { type: "throttle.set", participant: variables.me, perSecond: null },
      { type: "throttle.set", perSecond: null },
      { type: "disruption.set", active: false },
      { type: "controls.set", instrument, referencePrice: formatPrice(startingPriceOf(variables.bond)) },
    ]) {
      await sandbox.send(OPERATOR, command);
    }
    await sandbox.moveTo(this.subject.start);
  }

  private async perform(step: CaseStep): Promise<void> {
    const { at, fault, as, send, ask, want, expect, rejected, sees, stress } = step;
    const { sandbox, variables, say } = this.context;
    const { observer } = this;
    if (at !== undefined) await sandbox.moveTo(at);
    if ((fault ?? want) !== undefined) await this.letCatchUp();
    if ((fault ?? want) !== undefined) while (observer.inbox.shift());
    if (fault !== undefined) await inject(step, sandbox, (what) => observer.keep("sandbox", what));
    if (as !== undefined && fault !== "cross") await sandbox.send(as, send);
    if (ask !== undefined) {
      if (as !== undefined) await this.letCatchUp();
      say(ask);
      await sandbox.ask({ case: this.subject.name, text: ask, want: { ...want, instrument: variables.bond.code } });
    }
    if (sees !== undefined) await this.next(`a ${sees}`, ({ type }) => type === sees);
    if (want !== undefined)
      await this.expect({ ...want, send: expect ?? want.send }, rejected ? "rejected" : "accepted");
    sandbox.question = undefined;
    if ((want?.try ?? rejected) !== undefined) await this.watchFor(LINGER_MS);
    if (stress !== undefined) await this.stress(stress);
  }

  private async expect(
    { send, times = 1, algorithm, report }: NonNullable<CaseStep["want"]>,
    outcome: string,
  ): Promise<void> {
    const { observer } = this;
    const { sandbox, variables } = this.context;
    // FIX resumes a quote by sending it again.
    const accepted = send?.type === "quote.resume" && sandbox.probe ? [{ ...send, type: "quote" }] : [send ?? {}];
    for (let count = 0; send !== undefined && count < times; count++) {
      await this.next(
        JSON.stringify(send),
        ({ command, answer }) => answer?.type === outcome && accepted.some((one) => observer.isLike(command, one)),
      );
    }
    if (algorithm === "start")
      await this.next(`a first order, offer or quote in ${variables.bond.code}`, (received) =>
        this.isTrading(received),
      );
    while (algorithm === "stop" && (await this.watchFor(LINGER_MS, false)).some(({ type }) => isForTrading(type))) {
      if (performance.now() > this.deadlineMs)
        throw new Unfinished("The sandbox was still waiting for the algorithm to stop");
    }
    if (report === undefined) return;
    const { command } = await this.next(`a state.report with ${report.join(", ")}`, ({ command: sent }) => {
      const number = sandbox.question?.ask;
      return sent?.type === "state.report" && (sent.ask ?? number) === number && report.some((topic) => topic in sent);
    });
    const wrong =
      command?.type === "state.report" ? observer.expected.compare(command, report, sandbox.gateway) : undefined;
    if (wrong !== undefined) throw new CaseFailure(wrong);
  }

  /** Waits until a FIX system has read all that the venue has sent, since its tester is told on another connection. */
  private async letCatchUp(): Promise<void> {
    const { sandbox, signal } = this.context;
    const { probe } = sandbox;
    let first = Infinity;
    // A TestRequest that falls into a gap is passed over, so it is sent until one is answered.
    while (probe !== undefined && probe.answered < first) {
      if (signal.aborted || performance.now() >= this.deadlineMs)
        throw new Unfinished("The sandbox was still waiting for a Heartbeat in answer to its TestRequest");
      await sandbox.run(() => probe.isJoined && (first = Math.min(first, probe.test())));
      const retryAtMs = Math.min(this.deadlineMs, performance.now() + TEST_REQUEST_MS);
      const isWaiting = (): boolean => probe.answered < first && performance.now() < retryAtMs && !signal.aborted;
      while (isWaiting()) await this.news(retryAtMs);
    }
  }

  private isTrading({ command, answer }: Received): boolean {
    return (
      answer?.type === "accepted" &&
      answer.orderId !== undefined &&
      this.observer.isLike(command, { instrument: this.context.variables.bond.code })
    );
  }

  private async stress({ preset, minutes }: NonNullable<CaseStep["stress"]>): Promise<void> {
    const { sandbox, variables } = this.context;
    const { sequencer } = sandbox.gateway;
    const { bond, me } = variables;
    const loaded = loadPreset(preset);
    const setup = {
      market: { ...variables.market, instruments: [bond] },
      firstDay: this.day,
      // A few minutes could pass between two bursts, so the orders come one by one.
      preset: { ...loaded, takers: { ...loaded.takers, burst: 1 } },
      seed: 1,
      leftOut: [me],
    };
    const link = new SequencerLink(sequencer);
    const market = new SimulatedMarket(setup, link);
    const hasOffer = sequencer.streams
      .of(me)
      .own.state.offers.some(({ instrument, status }) => instrument === bond.code && status === "active");
    await sandbox.run(() => {
      market.roll(this.day);
      market.startDay();
    });
    sandbox.setSpeed(STRESS_SPEED);
    try {
      const inbox = await this.watchFor((minutes * MINUTE_MS) / STRESS_SPEED);
      if (hasOffer || inbox.some((received) => this.isTrading(received))) return;
      throw new CaseFailure(
        `It had no offer in ${bond.code} and entered nothing during the stress`,
        "Keep the algorithm running until it is told to stop.",
      );
    } finally {
      link.close();
      sandbox.setSpeed(1);
    }
  }

  /** All that the system does in so long. By default that time does not count towards the wait. */
  private async watchFor(ms: number, isFree = true): Promise<Received[]> {
    const inbox: Received[] = [];
    await this.until(performance.now() + ms, (received) => {
      inbox.push(received);
      return false;
    });
    if (this.context.signal.aborted) throw new Unfinished("The run was stopped");
    if (isFree) this.deadlineMs += ms;
    return inbox;
  }

  /** The next frame of some kind from the system, passing over any others. */
  private async next(what: string, isWanted: (received: Received) => boolean): Promise<Received> {
    const received = await this.until(this.deadlineMs, isWanted);
    if (received !== undefined) return received;
    const { lastRejection } = this.observer;
    throw new Unfinished(
      `The sandbox was still waiting for ${what}${lastRejection ? `. Its last rejection: ${lastRejection}` : ""}`,
    );
  }

  private async until(deadlineMs: number, isWanted: (received: Received) => boolean): Promise<Received | undefined> {
    const { observer } = this;
    const { signal } = this.context;
    for (;;) {
      if (observer.failure !== undefined) throw observer.failure;
      for (let received = observer.inbox.shift(); received !== undefined; received = observer.inbox.shift())
        if (isWanted(received)) return received;
      if (performance.now() >= deadlineMs || signal.aborted) return undefined;
      await this.news(deadlineMs);
    }
  }

  private news(deadlineMs: number): Promise<void> {
    const { signal } = this.context;
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        signal.removeEventListener("abort", wake);
        resolve();
      };
      const timer = setTimeout(wake, deadlineMs - performance.now());
      signal.addEventListener("abort", wake);
      this.observer.onNews = wake;
    });
  }
}

/** Withdrawing is part of stopping. */
function isForTrading(type: unknown): boolean {
  return typeof type === "string" && /^(quote|deal|deal\.best|(\w+\.)?(offer|order)|offer\.amend)$/.test(type);
}
