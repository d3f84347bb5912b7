import { CLOSE_CODES, type CloseCause } from "../protocol/close-codes.ts";
import type { Label } from "../protocol/command-parts.ts";
import { decodeCommand, malformed } from "../protocol/commands.ts";
import {
  type Channel,
  fixQueryFrame,
  heartbeatFrame,
  type Login,
  loginFrame,
  type ServerFrame,
  subscribeFrame,
  turnDoneFrame,
} from "../protocol/frames.ts";
import { PROTOCOL, reject, type Rejection } from "../protocol/rejection.ts";
import { serviceWithCode } from "../protocol/services/routing.ts";
import { isObject, known } from "../reference/guards.ts";
import { InputError } from "../reference/input-error.ts";
import { CURRENT_REVISION } from "../reference/revision.ts";
import { decode, decoder } from "../reference/schema.ts";
import { formatDay } from "../reference/time.ts";
import { BotTurns } from "./sequencer/bot-turns.ts";
import type { ServiceTurns } from "./sequencer/service-turns.ts";
import type { SessionHost, Tap } from "./session-host.ts";

/** Frames from one connection that may wait for a clock jump to end. */
const MAX_WAITING_FRAMES = 100_000;
const TOO_MANY_FRAMES = `over ${MAX_WAITING_FRAMES} frames are waiting`;

const decodeTurnDone = decoder(turnDoneFrame);

/** The far end of a connection. */
export interface Peer extends Channel<ServerFrame> {
  /** Sends a long run of frames in order with the rest, as fast as the peer reads them. */
  sendAll(frames: Iterable<ServerFrame>): void;
  /** A socket takes a frame as JSON too. */
  sendText?(json: string): void;
}

interface Identity {
  readonly participant: string;
  readonly keepOffers: boolean;
  readonly connection: number;
  readonly turns: ServiceTurns | BotTurns | undefined;
}

/** One connection's conversation. Whatever a frame says, it acts for the participant that logged in. */
export class Session {
  identity: Identity | undefined;
  onClose: ((reason: string) => void) | undefined;
  private readonly gateway: SessionHost;
  private readonly onLogout: () => void;
  private readonly peer: Peer;
  private isClosed = false;
  private hasLoggedOut = false;
  private waiting = 0;
  private isCutOff = false;
  private wantsReference = false;
  private tap: Tap | undefined;

  constructor(gateway: SessionHost, peer: Peer, onLogout: () => void) {
    this.onLogout = onLogout;
    this.gateway = gateway;
    this.peer = peer;
  }

  receive(frame: unknown): void {
    const turns = this.identity?.turns;
    // A jump waits for this frame, so it cannot wait for the jump.
    if (turns !== undefined && isObject(frame) && frame.type === "turn.done") this.endTurn(turns, frame);
    else if (turns instanceof BotTurns) this.hearBot(turns, frame);
    else this.inOrder(() => this.handle(frame));
  }

  /** For a frame that is not JSON. */
  receiveUnreadable(why: string): void {
    if (this.identity?.turns instanceof BotTurns) this.receive(new InputError(why));
    else this.inOrder(() => this.refuse(undefined, why));
  }

  /** Turns the connection away unless it has logged in by now. */
  requireLogin(why: string): void {
    this.inOrder(() => {
      if (this.identity !== undefined) return;
      this.sendRefusal(reject("bad-message", PROTOCOL, why));
      this.end(why, "no-login");
    });
  }

  heartbeat(id?: Label): void {
    if (this.identity === undefined) return;
    const frame = { ...this.gateway.heartbeatFor(this.identity.participant), id };
    if (id === undefined) this.sendNow(frame);
    else this.send(frame);
  }

  /** Stages an outage for a bot, whose real connection stays up so that the run stays repeatable. Returns what ends it. */
  cutOff(reason: string): () => void {
    const { sequencer } = this.gateway;
    const { participant, keepOffers, turns } = known(this.identity);
    if (!(turns instanceof BotTurns) || this.isCutOff || this.isClosed) return () => undefined;
    this.isCutOff = true;
    this.leaveStreams(participant, keepOffers);
    turns.cut();
    turns.post({ type: "disconnected", time: sequencer.engine.time, reason, willReconnect: true });
    return () => {
      if (this.isClosed) return;
      turns.cut();
      this.isCutOff = false;
      this.admit(participant, keepOffers, turns, turns.deliveredSeq);
    };
  }

  /** Ends the connection. Frames that arrived before still take effect, and then the disconnect does. */
  close(reason: string, cause?: CloseCause): void {
    if (this.isClosed) return;
    this.isClosed = true;
    const { sequencer } = this.gateway;
    this.identity?.turns?.leave();
    sequencer.setBots(sequencer.bots.filter((turns) => turns !== this.identity?.turns));
    this.onClose?.(reason);
    this.peer.close(reason, cause);
    sequencer.enqueue(() => this.logout(reason, cause));
  }

  /** Ends the connection without waiting for the frames that are queued. Call it from one of the sequencer's tasks. */
  end(reason: string, cause: CloseCause): void {
    this.close(reason, cause);
    this.logout(reason, cause);
  }

  private inOrder(task: () => void): void {
    if (this.isClosed) return;
    if (++this.waiting > MAX_WAITING_FRAMES) return this.close(TOO_MANY_FRAMES, "too-many-frames");
    this.gateway.sequencer.enqueue(() => {
      this.waiting--;
      if (!this.hasLoggedOut) task();
    });
  }

  private hearBot(turns: BotTurns, frame: unknown): void {
    if (this.isClosed) return;
    if (turns.hear(frame) > MAX_WAITING_FRAMES) this.close(TOO_MANY_FRAMES, "too-many-frames");
    else if (!turns.isInTurn) this.gateway.sequencer.run();
  }

  private handle(frame: unknown): void {
    const type = isObject(frame) ? frame.type : undefined;
    if (this.isCutOff) return;
    this.tap?.incoming(frame);
    try {
      if (frame instanceof InputError) throw frame;
      if (this.identity === undefined) {
        if (type !== "login") throw new InputError('Log in first: {"type": "login", "participant": …, "token": …}');
        this.login(decode(loginFrame, frame));
      } else if (type === "login") throw new InputError(`This connection is logged in as ${this.identity.participant}`);
      else if (type === "heartbeat") this.heartbeat(decode(heartbeatFrame, frame).id);
      else if (type === "subscribe") this.subscribe(frame);
      else if (type === "fix.query") this.describeFix(frame, this.identity.participant);
      else this.gateway.sequencer.execute(this.identity.participant, decodeCommand(frame), frame);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.refuse(frame, error.message.replaceAll("\n", "; "));
    }
  }

  private refuse(frame: unknown, why: string): void {
    if (this.identity === undefined) this.turnAway(reject("bad-message", PROTOCOL, why));
    else this.gateway.sequencer.execute(this.identity.participant, malformed(frame, why), undefined);
  }

  private turnAway(rejection: Rejection, participant?: string): void {
    this.sendRefusal(rejection);
    this.close(rejection.message, "login-refused");
    // The message may quote what was sent, and so a token that was put in the wrong field.
    this.logout(`the login was refused as ${rejection.code}`, "login-refused", participant);
  }

  private sendRefusal(rejection: Rejection): void {
    this.send({ type: "rejected", time: this.gateway.sequencer.engine.time, ...rejection });
  }

  private login(login: Login): void {
    const { sequencer, opening } = this.gateway;
    const { participant, keepOffers = false } = login;
    const refusal = this.gateway.checkToken(login);
    if (refusal !== undefined) return this.turnAway(refusal, participant);
    const isSameVenue = (login.venue ?? opening.venue) === opening.venue;
    if (isSameVenue && login.replaces !== undefined) this.gateway.replace(participant, login.replaces);

    const stream = sequencer.streams.of(participant);
    const turns = sequencer.serviceTurns.get(participant);
    const after = isSameVenue ? (login.after ?? stream.lastSeq) : stream.forgotten;
    const rejection = checkResumable(after, stream) ?? checkNotConnected(turns, participant);
    if (rejection !== undefined) return this.turnAway(rejection, participant);

    this.wantsReference = login.reference === true;
    this.tap = this.gateway.taps.get(participant);
    this.tap?.incoming(login);
    const bot = login.lockstep && turns === undefined ? this.addBot(participant, after) : undefined;
    this.admit(participant, keepOffers, turns ?? bot, after);
    if (!this.isClosed) turns?.attach({ send: this.send, close: (reason, cause) => this.close(reason, cause) });
  }

  private addBot(participant: string, after: number): BotTurns | undefined {
    const { sequencer } = this.gateway;
    if (this.isClosed) return undefined;
    const connection = {
      send: this.sendNow,
      close: (why: string, cause: CloseCause) => this.close(why, cause),
      handle: (frame: unknown) => this.handle(frame),
    };
    const turns = new BotTurns(participant, connection, sequencer.engine);
    turns.deliveredSeq = after;
    sequencer.setBots([...sequencer.bots, turns]);
    return turns;
  }

  private admit(participant: string, keepOffers: boolean, turns: Identity["turns"], after: number): void {
    const { sequencer, opening, log } = this.gateway;
    const stream = sequencer.streams.of(participant);
    const role = known(sequencer.engine.roleOf(participant));
    const connection = sequencer.login(participant, keepOffers);
    this.identity = { participant, keepOffers, connection, turns };
    log.info({ participant, connection }, "logged in");
    if (this.isClosed) return;
    const welcome = {
      time: sequencer.engine.time,
      participant,
      role,
      venue: opening.venue,
      firstDate: formatDay(opening.date),
      firstRevision: serviceWithCode(participant) && (opening.revision ?? CURRENT_REVISION),
      connection,
      lastSeq: stream.lastSeq,
    };
    this.send({
      type: "welcome",
      ...welcome,
      ...stream.own.state,
      reference: this.wantsReference ? this.gateway.referenceFor(participant) : undefined,
    });
    const missed = stream.after(Math.max(after, stream.forgotten));
    if (turns instanceof BotTurns) for (const frame of missed) turns.post(frame);
    else this.peer.sendAll(missed);
    const takesText = this.peer.sendText !== undefined && this.tap === undefined && !(turns instanceof BotTurns);
    if (takesText) stream.textListeners.add(this.sendText);
    else stream.listeners.add(this.send);
  }

  /** `claimed` is whom a refused login named. */
  private logout(reason: string, cause: CloseCause | undefined, claimed?: string): void {
    if (this.hasLoggedOut) return;
    this.hasLoggedOut = true;
    this.onLogout();
    if (this.identity === undefined) return cause && this.gateway.logTurnedAway(reason, cause, claimed);
    const { participant, keepOffers, connection } = this.identity;
    if (!this.isCutOff) this.leaveStreams(participant, keepOffers);
    this.gateway.log.info({ participant, connection, code: cause && CLOSE_CODES[cause], reason }, "logged out");
  }

  private leaveStreams(participant: string, keepOffers: boolean): void {
    const { sequencer } = this.gateway;
    sequencer.streams.of(participant).listeners.delete(this.send);
    sequencer.streams.of(participant).textListeners.delete(this.sendText);
    sequencer.streams.marketListeners.delete(this.send);
    sequencer.logout(participant, keepOffers);
  }

  private subscribe(frame: unknown): void {
    decode(subscribeFrame, frame);
    const { streams, engine } = this.gateway.sequencer;
    this.send(streams.snapshot(engine.time));
    streams.marketListeners.add(this.send);
  }

  private describeFix(frame: unknown, participant: string): void {
    decode(fixQueryFrame, frame);
    const { gateway } = this;
    this.send({ type: "fix.sessions", time: gateway.sequencer.engine.time, ...gateway.describeFix(participant) });
  }

  private endTurn(turns: ServiceTurns | BotTurns, frame: unknown): void {
    if (this.isClosed) return;
    const { sequencer, log } = this.gateway;
    try {
      turns.receive(decodeTurnDone(frame));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      log.warn({ participant: this.identity?.participant, why: error.message }, "turn refused");
      const refusal = {
        type: "rejected",
        time: sequencer.engine.time,
        ...reject("bad-message", PROTOCOL, error.message),
      } as const;
      this.sendNow(refusal);
      return this.close(`its turn.done was refused: ${error.message}`, "turn-refused");
    }
    sequencer.run();
  }

  private readonly send = (frame: ServerFrame): void => {
    const turns = this.identity?.turns;
    if (turns instanceof BotTurns) turns.post(frame);
    else this.sendNow(frame);
  };

  private readonly sendText = (json: string): void => {
    if (!this.isClosed) this.peer.sendText?.(json);
  };

  private readonly sendNow = (frame: ServerFrame): void => {
    if (this.isClosed) return;
    if (this.tap === undefined) this.peer.send(frame);
    else for (const passed of this.tap.outgoing(frame)) this.peer.send(passed);
  };
}

function checkResumable(
  after: number,
  { lastSeq, forgotten }: { lastSeq: number; forgotten: number },
): Rejection | undefined {
  if (after > lastSeq) {
    return reject(
      "bad-message",
      PROTOCOL,
      `after: ${after} is ahead of your last event, ${lastSeq}. Is this a new venue?`,
    );
  }
  if (after >= forgotten) return undefined;
  return reject(
    "too-late",
    PROTOCOL,
    `after: events up to ${forgotten} are no longer held. Resume from there, or leave it out`,
  );
}

function checkNotConnected(turns: ServiceTurns | undefined, participant: string): Rejection | undefined {
  const service = serviceWithCode(participant);
  if (service === undefined || turns?.isConnected !== true) return undefined;
  const message = `${participant} is already connected. To run your own, start serve with --no-${service.name}`;
  return reject("not-permitted", PROTOCOL, message);
}
