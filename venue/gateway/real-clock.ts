import { createCalendars } from "../reference/calendar.ts";
import { type Instant, instantAt, warsawDay } from "../reference/time.ts";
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
  const endOfNight = nights(gateway);
  let origin = { venue: engine.now, machine: performance.now() };
  const watcher = { jumped: () => (origin = { venue: engine.now, machine: performance.now() }) };
  sequencer.watchers.add(watcher);
  sequencer.timeSource = () => origin.venue + Math.floor((performance.now() - origin.machine) * speed);

  const tick = (): void => {
    const morning = skipNights ? endOfNight(engine.now) : undefined;
    if (morning !== undefined) sequencer.jumpTo(morning);
  };
  const timer = setInterval(() => sequencer.enqueue(tick), TICK_MS);
  return () => {
    clearInterval(timer);
    sequencer.watchers.delete(watcher);
    sequencer.timeSource = undefined;
  };
}

/** Gives, for a time outside working hours, when the first market next opens. */
function nights({ opening }: Gateway): (now: Instant) => Instant | undefined {
  const { settings } = opening.market;
  const { trading } = createCalendars(settings);
  const morning = Math.min(settings.cash.preMarket, settings.repo.open, settings.mid.open);
  const evening = Math.max(settings.clearing.lastRun, settings.cancellation.bilateralBy);
  return (now) => {
    const today = warsawDay(now);
    const next = instantAt(trading.following(now > instantAt(today, evening) ? today + 1 : today), morning);
    return next > now ? next : undefined;
  };
}
