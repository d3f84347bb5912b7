import type { Command } from "../../venue/protocol/commands.ts";
import type { Dial, ServerFrame, TurnDone } from "../../venue/protocol/frames.ts";
import { Clock } from "../../venue/reference/clock.ts";
import { InputError, quote } from "../../venue/reference/input-error.ts";
import { formatInstant, type Instant, instantOf, WARSAW } from "../../venue/reference/time.ts";
import { type Answer, Client, type ClientOptions, DEFAULT_URL, type MarketFrame } from "./client.ts";
import { callGuarded, type ErrorHandler, errorReporter, type OfType } from "./listeners.ts";
import { ConnectionError } from "./pending.ts";
import { Positions } from "./positions.ts";
import { dialSocket } from "./socket.ts";

const LATEST_TIMER = Date.UTC(9999, 0);
const TURNS_PER_LOOP = 100;

/** What a bot's file exports by default. It is called once, on logging in, to add listeners and timers. */
export type Strategy = (bot: Bot) => unknown;

/** What `--param name=value` gives a bot. */
export type Params = Readonly<Record<string, number | boolean | string>>;

export interface BotOptions extends ClientOptions {
  readonly params?: Params | undefined;
}

/**
 * A client that lives on the venue's clock. It hears its frames in turns, and the simulator's time stands still until
 * it has dealt with them. So its code may await `send`, `sync` and `sleep`, but nothing outside the venue.
 */
export class Bot extends Client {
  readonly params: Params;
  private readonly ownPositions = new Positions(this.participant);
  /** Any zone will do, since a time is sent with its offset. */
  private readonly timers = new Clock(0, WARSAW);
  private readonly marketTypes: string[] = [];
  private resting: (() => void)[] = [];
  private turnCount = 0;
  private turn = { time: "", now: 0 };

  /** @internal */
  constructor(options: BotOptions, onError: ErrorHandler = errorReporter(options.participant)) {
    const { url = DEFAULT_URL, dial = dialSocket(url) } = options;
    super({
      ...options,
      lockstep: true,
      dial: inTurns(dial, (time, hear, end) => this.takeTurn(time, hear, end)),
      onError: (error) => error instanceof ConnectionError || onError(error),
    });
    this.params = options.params ?? {};
    // By type, so that they are up to date in every listener of the user's.
    for (const type of ["trade", "trade.corrected", "trade.cancelled", "income"] as const)
      this.on(type, (event) => this.ownPositions.apply(event));
    this.onMarket("phase", () => this.wake());
    this.onMarket("snapshot", () => this.wake());
  }

  override get time(): string {
    return this.turn.time;
  }

  /** The venue's time, in milliseconds since 1970. */
  get now(): Instant {
    return this.turn.now;
  }

  /** The nominal that it has bought less what it has sold since it started, by code. Zeros are left out. */
  get positions(): ReadonlyMap<string, number> {
    return this.ownPositions.byInstrument;
  }

  /** Its position in one instrument, by code or ISIN. */
  position(instrument: string): number {
    return this.positions.get(this.market.codeOf(instrument)) ?? 0;
  }

  /** Does something once, so many of the venue's milliseconds from now. Returns a function that stops it. */
  after(delayMs: number, action: () => unknown): () => void {
    if (!(delayMs >= 0)) throw new InputError(`A timer needs a number of milliseconds, not ${quote(delayMs)}`);
    const due = this.now + Math.max(1, Math.ceil(delayMs));
    const timer = this.timers.at(due, () => callGuarded(action, undefined, this.onListenerError));
    return () => timer.cancel();
  }

  /** Does something again and again. It rests while every market is closed. Returns a function that stops it. */
  every(intervalMs: number, action: () => unknown): () => void {
    let isStopped = false;
    const tick = (): unknown => {
      if (isStopped) return undefined;
      if (this.isAllClosed) return this.resting.push(() => this.after(0, tick));
      this.after(intervalMs, tick);
      return action();
    };
    this.after(intervalMs, tick);
    return () => (isStopped = true);
  }

  sleep(delayMs: number): Promise<void> {
    return new Promise((resolve) => this.after(delayMs, resolve));
  }

  /** A command that is lost with the connection is no error, unless you await it. */
  override send(command: Command): Promise<Answer> {
    const answer = super.send(command);
    answer.catch(this.onListenerError);
    return answer;
  }

  override onMarket<Type extends MarketFrame["type"] | "*">(
    type: Type,
    listener: (event: OfType<MarketFrame, Type>) => unknown,
  ): () => void {
    if (!this.marketTypes.includes(type)) this.marketTypes.push(type);
    return super.onMarket(type, listener);
  }

  private get isAllClosed(): boolean {
    const { market } = this;
    return market.phase("cash") === "closed" && market.phase("repo") === "closed" && market.phase("mid") === "closed";
  }

  private wake(): void {
    if (!this.isAllClosed) for (const resume of this.resting.splice(0)) resume();
  }

  /** Ends once every promise that the frames have resolved has had its say. */
  private takeTurn(time: string, hear: () => void, end: (frame: TurnDone) => void): void {
    this.turn = { time, now: instantOf(time) };
    hear();
    this.timers.advanceTo(this.now);
    const finish = (): void => {
      const { nextDue } = this.timers;
      const wakeOn = this.marketTypes.includes("*") ? undefined : this.marketTypes;
      end({
        type: "turn.done",
        wakeAt: nextDue < LATEST_TIMER ? formatInstant(nextDue, this.timers.zone) : undefined,
        wakeOn,
      });
    };
    // A tick that a promise asks for runs when no promise is left. Now and then the event loop gets its turn too.
    if (++this.turnCount % TURNS_PER_LOOP === 0) setImmediate(finish);
    else void Promise.resolve().then(() => process.nextTick(finish));
  }
}

/** A bot that runs a strategy once it is connected. `onError` is told of whatever the strategy throws. */
export function createBot(strategy: Strategy, options: BotOptions, onError: (error: unknown) => void): Bot {
  const bot = new Bot(options, onError);
  const stop = bot.on("welcome", () => {
    stop();
    return strategy(bot);
  });
  return bot;
}

/** Holds frames back until their `turn`, so that a bot does the same however the network splits them. */
function inTurns(dial: Dial, takeTurn: (time: string, hear: () => void, end: (frame: TurnDone) => void) => void): Dial {
  return (client) => {
    const held: ServerFrame[] = [];
    const channel = dial({
      send(frame) {
        if (frame.type === "turn") {
          const hear = (): void => held.splice(0).forEach((one) => client.send(one));
          takeTurn(frame.time, hear, (end) => channel.send(end));
        } else if (frame.type === "rejected" && !("seq" in frame)) client.send(frame);
        // A heartbeat that nobody asked for comes by the machine's clock.
        else if (frame.type !== "heartbeat" || frame.id !== undefined) held.push(frame);
      },
      close: (reason) => client.close(reason),
    });
    return channel;
  };
}
