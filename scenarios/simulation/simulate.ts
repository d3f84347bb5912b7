import type { MarketContext, MarketSetup } from "../../clients/bots/market-context.ts";
import { Random } from "../../clients/bots/random.ts";
import { SimulatedMarket } from "../../clients/bots/simulated-market.ts";
import type { Params } from "../../clients/sdk/bot.ts";
import { startServices } from "../../clients/services.ts";
import { Tokens } from "../../venue/protocol/tokens.ts";
import { MAX_MONEY } from "../../venue/reference/decimal.ts";
import { messageOf } from "../../venue/reference/input-error.ts";
import type { Market } from "../../venue/reference/market.ts";
import { DAY_MS, type Instant, instantAt } from "../../venue/reference/time.ts";
import { Gateway } from "../../venue/server/gateway.ts";
import { Journal } from "../../venue/server/journal/journal.ts";
import type { BotTurns } from "../../venue/server/sequencer/bot-turns.ts";
import type { Session } from "../../venue/server/session.ts";
import { RecentHistory } from "../../venue/server/streams/histories.ts";
import { BotFailure } from "./bot-failure.ts";
import type { BotLauncher } from "./bot-launchers.ts";
import { Recorder } from "./measures/recorder.ts";
import { Tables } from "./measures/tables.ts";
import type { Findings } from "./report.ts";
import { SequencerLink } from "./sequencer-link.ts";

export const JOURNAL_NAME = "simulation";
/** Enough for a bot to resume from after a staged outage. Nobody else reconnects. */
const BOTS_RETAINED_EVENTS = 20_000;
/** A repo lasts a year at most, and its fail a month more. */
const MAX_DAYS_TO_SETTLE = 450;
/** A power of two, so that the parts of a day add up exactly. */
const PROGRESS_STEPS = 32;

export interface Run extends Omit<MarketSetup, "leftOut" | "isObliging"> {
  /** The bot's. */
  readonly participant: string;
  readonly params?: Params | undefined;
  readonly days: number;
  readonly timeoutMs: number;
  /** A folder to keep the journal in. */
  readonly journal?: string | undefined;
  /** A folder for the tables of its fills, quotes and positions. */
  readonly tables?: string | undefined;
  /** Told of each further part of a trading day. */
  readonly onProgress?: (days: number) => void;
}

/**
 * Runs a bot in a simulated market for so many trading days, and then lets all that it did settle.
 * @throws BotFailure, once the journal is closed.
 */
export async function runSimulation(given: Run, launcher: BotLauncher): Promise<Findings> {
  const run = { ...given, market: withBorrowedStock(given.market, given.participant) };
  const opening = { venue: JOURNAL_NAME, date: run.firstDay, market: run.market };
  const journal = run.journal === undefined ? undefined : new Journal(run.journal, () => opening);
  const retention = (code: string): RecentHistory =>
    new RecentHistory(code === run.participant ? BOTS_RETAINED_EVENTS : 0);
  const gateway = new Gateway(opening, { journal, retention, tokens: new Tokens(crypto.randomUUID()) });
  const { sequencer } = gateway;
  let fail: (error: unknown) => void = () => undefined;
  const failed = new Promise<never>((_, reject) => {
    fail = (error) => {
      sequencer.stopJump();
      reject(
        error instanceof BotFailure
          ? new BotFailure(`At ${sequencer.engine.time}, ${error.message}`)
          : (error as Error),
      );
    };
  });
  const jumpTo = (time: Instant): Promise<unknown> =>
    Promise.race([
      failed,
      new Promise((resolve) => {
        sequencer.enqueue(() => sequencer.jumpTo(time));
        sequencer.enqueue(() => resolve(undefined));
      }),
    ]);

  let tables: Tables | undefined;
  try {
    if (journal !== undefined) sequencer.recover(journal);
    if (run.tables !== undefined) tables = new Tables(run.tables);
    const market = new SimulatedMarket({ ...run, leftOut: [run.participant] }, new SequencerLink(sequencer));
    const recorder = new Recorder(run, market, sequencer, tables);
    const { calendars } = market.context;
    await startServices(gateway);
    sequencer.holdsBots = true;
    const { session, turns } = await Promise.race([failed, launcher.join({ ...run, gateway, journal, fail })]);
    configure(turns, session, run, fail);
    market.cutOff = () => {
      recorder.quotes.noteDisconnect();
      return session.cutOff("a staged outage");
    };
    sequencer.holdsBots = false;

    for (let count = 0, day = calendars.trading.following(run.firstDay); count < run.days; count++) {
      await jumpTo(instantAt(day, 0, market.context.agenda.zone));
      recorder.startDay(day);
      reportProgress(market.context, run);
      await jumpTo(instantAt(day + 1, 0, market.context.agenda.zone) - 1);
      journal?.flush();
      day = calendars.trading.add(day, 1);
    }
    recorder.isTrading = false;
    session.onClose = undefined;
    session.close("the simulation is over");
    for (let count = 0; count < MAX_DAYS_TO_SETTLE && !recorder.isSettled; count++)
      await jumpTo(sequencer.engine.now + DAY_MS);
    return recorder.finish();
  } finally {
    failed.catch(() => undefined);
    tables?.close();
    gateway.closeAll("the simulation is over");
    await launcher.leave();
    journal?.close(sequencer.engine.time);
  }
}

/** On the market's own timers, since a jump that stopped for it would leave a record. */
function reportProgress({ agenda, today, settings }: MarketContext, { onProgress }: Run): void {
  const { preMarket, close } = settings.cash;
  for (let step = 1; step <= PROGRESS_STEPS; step++) {
    const time = preMarket + Math.floor(((close - preMarket) * step) / PROGRESS_STEPS);
    agenda.at(instantAt(today, time, agenda.zone), () => onProgress?.(1 / PROGRESS_STEPS));
  }
}

function configure(
  turns: BotTurns,
  session: Session,
  { seed, preset, timeoutMs }: Run,
  fail: (error: unknown) => void,
): void {
  const delay = (path: "orders" | "marketData"): (() => number) => {
    const [random, { ms, jitterMs }] = [new Random(seed, `latency ${path}`), preset.latency[path]];
    return () => Math.round(ms + jitterMs * random.exponential());
  };
  turns.latency = { orders: delay("orders"), marketData: delay("marketData") };
  turns.timeoutMs = timeoutMs;
  session.onClose = (reason) => fail(new BotFailure(`the bot's connection ended: ${messageOf(reason)}`));
}

/** An ample holding earns no coupon, so a short position in it would cost none. The bot gets a large real one instead. */
function withBorrowedStock(market: Market, participant: string): Market {
  const stock = Object.fromEntries(market.instruments.map(({ code }) => [code, MAX_MONEY / 1000n]));
  const participants = market.participants.map((one) =>
    one.code === participant ? { ...one, holdings: { ...stock, ...one.holdings } } : one,
  );
  return { ...market, participants };
}
