import Denque from "denque";
import { CLOSE_CODES, type CloseCause } from "../protocol/close-codes.ts";
import type { Dial, Heartbeat, Login } from "../protocol/frames.ts";
import { PROTOCOL, reject, type Rejection } from "../protocol/rejection.ts";
import { serviceWithCode } from "../protocol/services/routing.ts";
import { Tokens } from "../protocol/tokens.ts";
import { quote } from "../reference/input-error.ts";
import { type Market, type MarketDefinition, writeMarket } from "../reference/market.ts";
import { OPERATOR, type Participant } from "../reference/participant.ts";
import { MINUTE_MS } from "../reference/time.ts";
import type { Journal } from "./journal/journal.ts";
import type { Opening } from "./journal/parser.ts";
import { Sequencer } from "./sequencer/sequencer.ts";
import type { Log, SessionHost, Tap } from "./session-host.ts";
import { type Peer, Session } from "./session.ts";
import type { Retention } from "./streams/streams.ts";

export interface GatewayOptions {
  readonly journal?: Pick<Journal, "add"> | undefined;
  readonly tokens?: Tokens;
  readonly log?: Log;
  readonly retention?: Retention;
}

/** In a minute. */
const MAX_FAILED_LOGINS = 100;

const SILENT: Log = { info: () => undefined, warn: () => undefined };

/** A venue that clients can connect to, over sockets or from within the process. */
export class Gateway implements SessionHost {
  readonly opening: Opening;
  readonly sequencer: Sequencer;
  readonly tokens: Tokens;
  readonly log: Log;
  readonly sessions = new Set<Session>();
  /** The participants that are logged in without a session here: over FIX, or inside the process. */
  readonly otherLogins = new Set<string>();
  readonly taps = new Map<string, Tap>();
  /** Set by a real or manual clock. */
  speed: number | undefined;
  /** Set by a FIX gateway. */
  describeFix: SessionHost["describeFix"] = () => ({ sessions: [], refusals: [] });
  private openingDefinition: MarketDefinition | undefined;
  private readonly failedAtMs = new Denque<number>();
  private readonly turnedAwayAtMs = new Denque<number>();

  constructor(opening: Opening, { journal, tokens = new Tokens(), log = SILENT, retention }: GatewayOptions = {}) {
    this.opening = opening;
    this.tokens = tokens;
    this.log = log;
    this.sequencer = new Sequencer(opening, journal, retention);
    this.sequencer.watchers.add({ jumped: () => this.heartbeat() });
  }

  connect(peer: Peer): Session {
    const session: Session = new Session(this, peer, () => this.sessions.delete(session));
    this.sessions.add(session);
    return session;
  }

  /** A connection within the process. Frames pass as objects, at once, so a run is repeatable. */
  readonly dial: Dial = (client) => {
    const session = this.connect({
      send: (frame) => client.send(frame),
      sendAll: (frames) => {
        for (const frame of frames) client.send(frame);
      },
      close: (reason) => client.close(reason),
    });
    return { send: (frame) => session.receive(frame), close: (reason) => session.close(reason) };
  };

  heartbeat(): void {
    for (const session of this.sessions) session.heartbeat();
  }

  /** A token is too long to guess, so the right one is never locked out. */
  checkToken({ participant, token }: Pick<Login, "participant" | "token">): Rejection | undefined {
    const isKnown = this.sequencer.engine.roleOf(participant) !== undefined;
    if (this.tokens.admits(participant, token) && isKnown) return undefined;
    const message = `Unknown participant ${quote(participant)}, or a wrong token`;
    if (isWithinLimit(this.failedAtMs)) return reject("not-permitted", PROTOCOL, message);
    return reject("throttled", PROTOCOL, `${message}. Over ${MAX_FAILED_LOGINS} logins have failed in a minute`);
  }

  logTurnedAway(reason: string, cause: CloseCause, claimed: string | undefined): void {
    if (!isWithinLimit(this.turnedAwayAtMs)) return;
    const isKnown = claimed !== undefined && this.sequencer.engine.roleOf(claimed) !== undefined;
    const entry = { participant: isKnown ? claimed : undefined, code: CLOSE_CODES[cause], reason };
    if (cause === "login-refused") this.log.warn(entry, "login refused");
    else this.log.info(entry, "closed before login");
  }

  heartbeatFor(participant: string): Heartbeat {
    const { engine, streams } = this.sequencer;
    const [{ lastSeq }, { lastMarketSeq }] = [streams.of(participant), streams];
    const heartbeat = { type: "heartbeat", time: engine.time, lastSeq, lastMarketSeq, speed: this.speed } as const;
    if (participant !== OPERATOR) return heartbeat;
    const codes = [...this.sessions]
      .flatMap(({ identity }) => identity?.participant ?? [])
      .concat([...this.otherLogins]);
    const isNeighbour = (code: string): boolean => code.startsWith("@");
    return { ...heartbeat, connected: codes.filter((code) => !isNeighbour(code)), services: codes.filter(isNeighbour) };
  }

  replace(participant: string, connection: number): void {
    for (const session of this.sessions) {
      const { identity } = session;
      if (identity?.participant === participant && identity.connection === connection)
        session.end("replaced by a new connection", "replaced");
    }
  }

  closeAll(reason: string, cause: CloseCause = "finished"): void {
    for (const session of this.sessions) session.close(reason, cause);
  }

  /** The market as a participant may see it: others' accounts and holdings are left out, unless it keeps them. */
  referenceFor(participant: string): MarketDefinition {
    // A service works through the whole run, so it starts from the market as it was.
    if (serviceWithCode(participant) !== undefined)
      return (this.openingDefinition ??= writeMarket(this.opening.market));
    const { market } = this;
    if (participant === OPERATOR) return writeMarket(market);
    const participants = market.participants.map((other) => {
      const { code, role, name, bic, lei, kdpwCode, clearingMember, custodian } = other;
      if (code === participant) return other;
      const listed = { code, role, name, bic, lei, kdpwCode };
      if (custodian?.bic === participant) return { ...listed, custodian };
      return clearingMember === participant ? { ...listed, clearingMember } : listed;
    });
    return writeMarket({ ...market, participants });
  }

  /** As it stands now. */
  get market(): Market {
    const { engine } = this.sequencer;
    const { participants, settings } = this.opening.market;
    const withRole = (one: Participant): Participant => ({
      ...one,
      role: engine.roleOf(one.code) as Participant["role"],
    });
    return { instruments: [...engine.instruments.all], participants: participants.map(withRole), settings };
  }
}

/** Counts one more, unless the last minute already has its fill. */
function isWithinLimit(timesMs: Denque<number>): boolean {
  const nowMs = performance.now();
  while ((timesMs.peekFront() ?? nowMs) < nowMs - MINUTE_MS) timesMs.shift();
  if (timesMs.length >= MAX_FAILED_LOGINS) return false;
  timesMs.push(nowMs);
  return true;
}
