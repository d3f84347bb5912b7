import type { Gateway } from "./gateway.ts";

const TICK_MS = 20;

export interface RealClockOptions {
  /** Venue seconds for each real one. */
  readonly speed: number;
  /** Jump from the end of each day's work to the start of the next. */
  readonly skipNights: boolean;
}

/** Runs the venue's time from the machine's, starting where it stands. Returns a function that stops it. */
export function startRealClock(gateway: Gateway, { speed, skipNights }: RealClockOptions): () => void {
  const { sequencer } = gateway;
  const { engine } = sequencer;
  let origin = { venue: engine.now, machine: performance.now() };
  const watcher = { jumped: () => (origin = { venue: engine.now, machine: performance.now() }) };
  sequencer.watchers.add(watcher);
  sequencer.timeSource = () => origin.venue + Math.floor((performance.now() - origin.machine) * speed);

  const tick = (): void => {
    const morning = skipNights ? engine.endOfNight : undefined;
    if (morning !== undefined) sequencer.jumpTo(morning);
  };
  const timer = setInterval(() => sequencer.enqueue(tick), TICK_MS);
  return () => {
    clearInterval(timer);
    sequencer.watchers.delete(watcher);
    sequencer.timeSource = undefined;
  };
}
