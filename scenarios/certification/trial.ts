import type { ServerFrame } from "../../venue/protocol/frames.ts";
import { formatPrice } from "../../venue/reference/decimal.ts";
import { InputError } from "../../venue/reference/input-error.ts";
import { startingPriceOf } from "../../venue/reference/instrument.ts";
import { OPERATOR } from "../../venue/reference/participant.ts";
import { type Day, formatDay, MINUTE_MS, warsawDay } from "../../venue/reference/time.ts";
import { SimulatedMarket } from "../simulation/market/simulated-market.ts";
import { loadPreset } from "../simulation/preset.ts";
import type { Case, CaseStep } from "./case.ts";
import type { Cast } from "./cast.ts";
import type { Sandbox } from "./sandbox.ts";
import { Breach, type Deed, type Evidence, Witness } from "./witness.ts";

const STRESS_SPEED = 60;

export interface Outcome {
  readonly verdict: "passed" | "failed" | "timed-out" | "not-run";
  readonly reason?: string | undefined;
  readonly remedy?: string | undefined;
  readonly evidence: readonly Evidence[];
}

export interface Court {
  readonly sandbox: Sandbox;
  readonly cast: Cast;
  readonly timeoutMs: number;
  readonly signal: AbortSignal;
  readonly say: (text: string) => void;
}

class Unfinished extends Error {}

/** One run of one case. The verdict comes only from what the witness sees. */
export class Trial {
  private readonly subject: Case;
  private readonly court: Court;
  private readonly witness: Witness;
  private day: Day = 0;
  private deadlineMs = 0;

  constructor(subject: Case, court: Court) {
    this.subject = subject;
    this.court = court;
    this.witness = new Witness(subject, court.sandbox, court.cast);
  }

  async run(): Promise<Outcome> {
    const { subject, witness } = this;
    const { sandbox, cast, timeoutMs, signal } = this.court;
    try {
      await this.setScene();
      sandbox.listener = witness;
      this.deadlineMs = performance.now() + timeoutMs;
      // Whatever the sandbox did before that, the system could not know of.
      if (!sandbox.isJoined) await this.next("a login", ({ type }) => type === "login");
      for (const step of subject.steps) await this.perform(cast.fill(step, this.day, witness.truth.latest));
      if (witness.breach !== undefined) throw witness.breach;
      return { verdict: "passed", evidence: witness.evidence };
    } catch (error) {
      const { evidence } = witness;
      if (error instanceof Unfinished)
        return { verdict: signal.aborted ? "not-run" : "timed-out", reason: error.message, evidence };
      if (error instanceof Breach) return { verdict: "failed", reason: error.message, remedy: error.remedy, evidence };
      if (error instanceof InputError)
        return { verdict: "failed", reason: `The sandbox could not play its part: ${error.message}`, evidence };
      throw error;
    } finally {
      sandbox.listener = sandbox.tamper = undefined;
    }
  }

  /** A new day, with whatever an earlier case changed put back. */
  private async setScene(): Promise<void> {
    const { sandbox, cast } = this.court;
    const { code: instrument } = cast.bond;
    const { engine } = sandbox.gateway.sequencer;
    this.day = cast.dayAfter(warsawDay(engine.now));
    await sandbox.moveTo(`${formatDay(this.day)} 00:00`);
    for (const command of [
      { type: "instrument.resume", instrument },
      { type: "trading.resume" },
      { type: "throttle.set", perSecond: null },
      { type: "disruption.set", active: false },
      { type: "controls.set", instrument, referencePrice: formatPrice(startingPriceOf(cast.bond)) },
    ]) {
      await sandbox.send(OPERATOR, command);
    }
    await sandbox.moveTo(this.subject.start);
  }

  private async perform({ at, fault, as, send, ask, want, rejected, sees, stress }: CaseStep): Promise<void> {
    const { sandbox, cast, say } = this.court;
    const { witness } = this;
    if (at !== undefined) await sandbox.moveTo(at);
    if ((fault ?? want) !== undefined) while (witness.deeds.shift());
    if (fault !== undefined) await this.inject(fault);
    if (as !== undefined) await sandbox.send(as, send);
    if (ask !== undefined) {
      say(ask);
      await sandbox.tell({
        case: this.subject.name,
        status: "asks",
        text: ask,
        want: { ...want, instrument: cast.bond.code },
      });
    }
    if (sees !== undefined) await this.next(`a ${sees}`, ({ type }) => type === sees);
    for (let count = 0; want?.send !== undefined && count < (want.times ?? 1); count++) {
      const wanted = want.send;
      await this.next(
        JSON.stringify(wanted),
        ({ command, answer }) =>
          answer?.type === (rejected ? "rejected" : "accepted") && witness.isLike(command, wanted),
      );
    }
    if (want?.algorithm === "start")
      await this.next(
        "a first order, offer or quote",
        ({ answer }) => answer?.type === "accepted" && answer.orderId !== undefined,
      );
    if (want?.report !== undefined) {
      const { command } = await this.next(
        `a state.report with ${want.report.join(", ")}`,
        ({ type }) => type === "state.report",
      );
      const wrong =
        command?.type === "state.report" ? witness.truth.judge(command, want.report, sandbox.gateway) : undefined;
      if (wrong !== undefined) throw new Breach(wrong);
    }
    if (stress !== undefined) await this.stress(stress);
  }

  private async inject(fault: NonNullable<CaseStep["fault"]>): Promise<void> {
    const { sandbox } = this.court;
    const isMarketEvent = (frame: ServerFrame): boolean => "marketSeq" in frame && frame.type !== "snapshot";
    let isOver = false;
    const tampers = {
      gap: (frame: ServerFrame) => (isMarketEvent(frame) && !isOver && (isOver = true) ? [] : [frame]),
      duplicates: (frame: ServerFrame) =>
        isMarketEvent(frame) || ("seq" in frame && frame.type !== "certify") ? [frame, frame] : [frame],
      stale: (frame: ServerFrame) => ((isOver ||= frame.type === "snapshot") || !isMarketEvent(frame) ? [frame] : []),
    };
    if (fault === "drop") sandbox.dropConnections();
    else if (fault === "restart") await sandbox.restart();
    else sandbox.tamper = tampers[fault];
  }

  /** Its time does not count towards the wait. */
  private async stress({ preset, minutes }: NonNullable<CaseStep["stress"]>): Promise<void> {
    const { sandbox, cast } = this.court;
    const { sequencer } = sandbox.gateway;
    const stage = {
      market: { ...cast.market, instruments: [cast.bond] },
      firstDay: this.day,
      preset: loadPreset(preset),
      seed: 1,
      participant: cast.me,
    };
    const market = new SimulatedMarket(stage, sequencer);
    const [left, lastsMs] = [this.deadlineMs - performance.now(), (minutes * MINUTE_MS) / STRESS_SPEED];
    await sandbox.run(() => {
      market.roll(this.day);
      market.startDay();
    });
    sandbox.setSpeed(STRESS_SPEED);
    this.deadlineMs = performance.now() + lastsMs;
    try {
      await this.next("the end of the stress", () => false);
    } catch (error) {
      if (!(error instanceof Unfinished) || this.court.signal.aborted) throw error;
    } finally {
      market.world.stop();
      sandbox.setSpeed(1);
      this.deadlineMs = performance.now() + left;
    }
  }

  /** The system's next deed of some kind, passing over any others. */
  private async next(what: string, isWanted: (deed: Deed) => boolean): Promise<Deed> {
    const { witness } = this;
    const { signal } = this.court;
    for (;;) {
      if (witness.breach !== undefined) throw witness.breach;
      for (let deed = witness.deeds.shift(); deed !== undefined; deed = witness.deeds.shift())
        if (isWanted(deed)) return deed;
      const leftMs = this.deadlineMs - performance.now();
      if (leftMs <= 0 || signal.aborted) break;
      await new Promise<void>((resolve) => {
        const wake = (): void => {
          clearTimeout(timer);
          signal.removeEventListener("abort", wake);
          resolve();
        };
        const timer = setTimeout(wake, leftMs);
        signal.addEventListener("abort", wake);
        witness.onNews = wake;
      });
    }
    const { lastRejection } = witness;
    throw new Unfinished(
      `The sandbox was still waiting for ${what}${lastRejection ? `. Its last rejection: ${lastRejection.message}` : ""}`,
    );
  }
}
