import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { botClients } from "../../clients/bots/built-in-bots.ts";
import type { Connection } from "../../clients/sdk/service.ts";
import { startServices } from "../../clients/services.ts";
import { loadMarket } from "../../venue/formats/files/market-file.ts";
import type { VenueEvent } from "../../venue/protocol/events.ts";
import { type ServiceName, SERVICES } from "../../venue/protocol/services/index.ts";
import type { Tokens } from "../../venue/protocol/tokens.ts";
import { InputError } from "../../venue/reference/input-error.ts";
import { DEFAULT_DATE, writeMarket } from "../../venue/reference/market.ts";
import type { ProfileName } from "../../venue/reference/profiles.ts";
import { day, decode } from "../../venue/reference/schema.ts";
import { type Day, formatDay, instantAt, type TimeOfDay } from "../../venue/reference/time.ts";
import { startLockstepClock } from "../../venue/server/clocks/lockstep-clock.ts";
import { RealClock } from "../../venue/server/clocks/real-clock.ts";
import { FixAcceptor } from "../../venue/server/fix/acceptor.ts";
import { FixGateway } from "../../venue/server/fix/fix-gateway.ts";
import { Gateway } from "../../venue/server/gateway.ts";
import { Journal } from "../../venue/server/journal/journal.ts";
import type { Opening } from "../../venue/server/journal/parser.ts";
import { checkPort } from "../../venue/server/ports.ts";
import type { Log } from "../../venue/server/session-host.ts";
import { PublicFeed } from "../../venue/server/streams/public-feed.ts";
import { checkHost, Server } from "../../venue/server/websocket/server.ts";
import type { Transport } from "../../venue/server/websocket/transport.ts";
import { loadUwsTransport } from "../../venue/server/websocket/uws-transport.ts";
import { wsTransport } from "../../venue/server/websocket/ws-transport.ts";
import { loadPreset } from "../simulation/preset-file.ts";
import type { Setup } from "./banner.ts";
import { consoleAddress, consolePages } from "./console-pages.ts";
import { startLiveMarket } from "./live-market.ts";

/** A service runs inside the venue unless its name is set to false. */
export interface ServeOptions extends Partial<Record<ServiceName, boolean>> {
  readonly host: string;
  readonly port: number;
  /** Without it there is no FIX. */
  readonly fixPort?: number | undefined;
  readonly transport: "auto" | Transport["name"];
  readonly market?: string;
  readonly profile?: ProfileName;

  readonly date?: Day;
  /** In place of `market` and `date`. */
  readonly opening?: Omit<Opening, "venue">;
  readonly start: TimeOfDay;
  readonly clock: "real" | "manual" | "lockstep";
  readonly attach?: number;
  readonly speed: number;
  readonly skipNights?: boolean;
  readonly data?: string;
  readonly sync?: boolean;
  readonly allowOrigin?: string[];
  readonly bots: boolean;
  /** The bots are then this preset's market. */
  readonly preset?: string | undefined;
  readonly seed?: number | undefined;
}

export interface Environment {
  readonly tokens: Tokens;
  readonly log: Log;
  readonly warn: (message: string) => void;
  /** Told of each event from the starting time on. */
  readonly onEvent?: (event: VenueEvent) => void;
  /** The journal cannot be written, so the venue answers nothing more and should be stopped. */
  readonly onFailure: (error: unknown) => void;
}

export interface Serving {
  readonly gateway: Gateway;
  readonly fix: FixGateway | undefined;
  readonly realClock: RealClock | undefined;
  readonly setup: Setup;
  stop(): Promise<void>;
}

/** Starts a venue on the network, with whichever of the services and the bots run inside it. */
export async function serve(options: ServeOptions, environment: Environment): Promise<Serving> {
  const { tokens, log, warn, onEvent, onFailure } = environment;
  checkHost(options.host, tokens.isBuiltIn);
  if (options.sync && options.data === undefined) throw new InputError("--sync needs a journal: give --data DIR too");
  if (options.fixPort) await checkPort(options.host, options.fixPort, "--fix-port");
  if (options.preset !== undefined && !options.bots)
    throw new InputError("--preset chooses the bots' market, and --no-bots leaves it out. Give one of them");
  if (options.preset === undefined && options.seed !== undefined)
    throw new InputError("--seed needs a market to seed: give --preset NAME too");
  const preset = options.preset === undefined ? undefined : loadPreset(options.preset);
  const transport = chooseTransport(options.transport);
  const journal =
    options.data === undefined ? undefined : new Journal(options.data, () => newOpening(options), options.sync);
  const gateway = new Gateway(journal?.opening ?? newOpening(options), { journal, tokens, log });
  const { sequencer, opening } = gateway;
  const publicFeed = new PublicFeed(opening.market.settings);
  sequencer.watchers.add({ event: (event) => publicFeed.hear(event) });
  const fix = options.fixPort === undefined ? undefined : new FixGateway(gateway);
  if (journal?.isNew === false) ignoredFlags(options, opening).forEach(warn);
  if (journal !== undefined) sequencer.recover(journal).forEach(warn);

  const inside = (participant: string): Connection => ({
    dial: gateway.dial,
    token: tokens.for(participant),
    reconnect: false,
  });
  await startServices(
    gateway,
    SERVICES.filter(({ name }) => options[name] !== false),
    false,
  );
  if (sequencer.engine.now === instantAt(opening.date, 0, gateway.market.settings.timeZone)) {
    sequencer.enqueue(() => sequencer.jumpTo(instantAt(opening.date, options.start, gateway.market.settings.timeZone)));
  }
  const simulated = preset && startLiveMarket(gateway, preset, options.seed ?? 1);
  journal?.flush();
  sequencer.watchers.add({ event: onEvent });

  const pages = consolePages();
  const server = new Server(gateway, { journal, onFailure, pages, publicFeed, allowedOrigins: options.allowOrigin });
  const url = await server.listen(transport, options.host, options.port);
  const acceptor = fix && new FixAcceptor(fix, server.outbox);
  const fixUrl = await acceptor?.listen(options.host, options.fixPort ?? 0).catch(async (error: unknown) => {
    await server.close();
    throw error;
  });
  const { clock, speed, skipNights = false, attach = 1 } = options;
  const bots =
    options.bots && simulated === undefined
      ? botClients(opening.market.participants, inside, clock === "lockstep")
      : [];
  const stopLockstep = clock === "lockstep" ? startLockstepClock(gateway, bots.length + attach) : undefined;
  const connected = Promise.all(bots.map((bot) => bot.connect()));
  // In lockstep they get their first turns only when the user's bots have come.
  if (clock === "lockstep") connected.catch(() => undefined);
  else await connected;
  const realClock = clock === "lockstep" ? undefined : new RealClock(gateway, clock === "real" ? speed : 0, skipNights);

  return {
    gateway,
    fix,
    realClock,
    setup: {
      url,
      fix: fixUrl,
      console: pages.size > 0 ? consoleAddress(url) : "not built (npm run build makes it)",
      transport: transport.name,
      clock: describeClock(options),
      journal:
        options.data === undefined
          ? "none (--data DIR keeps one)"
          : `${options.data}${journal?.isNew ? "" : ", resumed"}`,
      bots: simulated ?? bots.map(({ participant }) => participant),
      preset: options.preset,
    },
    async stop() {
      stopLockstep?.();
      realClock?.setSpeed(0);
      acceptor?.close("The venue is stopping");
      await server.close();
      await acceptor?.destroy();
      sequencer.streams.close();
      journal?.close(sequencer.engine.time);
    },
  };
}

function chooseTransport(choice: ServeOptions["transport"]): Transport {
  const uws = choice === "ws" ? undefined : loadUwsTransport();
  if (choice === "uws" && uws === undefined) {
    throw new InputError(`--transport uws: no native build of uWebSockets.js is installed for Node ${process.version}`);
  }
  return uws ?? wsTransport;
}

function newOpening({ market, profile, date = decode(day, DEFAULT_DATE), opening }: ServeOptions): Opening {
  return { venue: randomUUID(), ...(opening ?? { date, market: loadMarket(market, date, { profile }) }) };
}

/** A journal goes on with the market and the date that it started with. */
function ignoredFlags({ market, profile, date }: ServeOptions, opening: Opening): string[] {
  const remedy = "Give another --data folder to start afresh";
  const ignored = [];
  if (date !== undefined && date !== opening.date) {
    ignored.push(`--date is ignored, because the journal started on ${formatDay(opening.date)}. ${remedy}`);
  }
  if ((market ?? profile) !== undefined && !holdsMarket(market, profile, opening)) {
    const flag = market === undefined ? `--profile ${profile}` : `--market ${market}`;
    ignored.push(`${flag} is ignored, because the journal holds the market that it started with. ${remedy}`);
  }
  return ignored;
}

function holdsMarket(file: string | undefined, profile: ProfileName | undefined, { market, date }: Opening): boolean {
  try {
    // A release without the month-end roll may have started the journal from this same file.
    return [true, false].some((endOfMonth) =>
      isDeepStrictEqual(writeMarket(loadMarket(file, date, { endOfMonth, profile })), writeMarket(market)),
    );
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function describeClock({ clock, speed, skipNights, attach = 1 }: ServeOptions): string {
  if (clock === "manual") return "moved by the operator's clock.advance";
  if (clock === "lockstep")
    return `moving as fast as bots answer, once ${attach} of yours ${attach === 1 ? "is" : "are"} connected`;
  return `${speed === 1 ? "at real speed" : `at ${speed} times real speed`}${skipNights ? ", skipping nights" : ""}`;
}
