import { z } from "zod";
import type { MarketDefinition } from "../reference/market.ts";
import { fields, integer } from "../reference/schema.ts";
import type { CloseCause } from "./close-codes.ts";
import { type Label, label } from "./command-parts.ts";
import type { Command } from "./commands.ts";
import type { EventOf, VenueEvent } from "./events.ts";
import type { Role } from "./logins.ts";
import type { MarketState, OwnState } from "./views.ts";

// What travels on a connection besides commands and events.

export const SANDBOX_TOKEN = "sandbox";
export const DEFAULT_PORT = 8700;
export const MAX_EVENTS_PER_FRAME = 1000;

const count = integer(0, Number.MAX_SAFE_INTEGER);
// Its own message, because the usual one would quote the value.
const token = z.string({ error: "is required, as text" }).max(512);

export const loginFrame = fields({
  type: z.literal("login"),
  participant: z.string().max(64),
  token,
  after: count.optional().describe("Replay the participant's events after this `seq`, then go live"),
  keepOffers: z.boolean().optional().describe("Leave offers in the book when this connection ends"),
  reference: z.boolean().optional().describe("Include the instruments, participants and settings in `welcome`"),
  lockstep: z.boolean().optional().describe("Take turns, so that the venue's time waits for this connection"),
  venue: z.string().max(64).optional().describe("From an earlier `welcome`. Another venue replays from the start"),
  replaces: count.optional().describe("An earlier `welcome`'s `connection`, to be closed first if it lingers"),
}).describe("The first frame. Answered by `welcome`, or by `rejected` and a close.");

export const subscribeFrame = fields({ type: z.literal("subscribe"), stream: z.literal("market") }).describe(
  "Asks for a `snapshot`, then the public events. Send it again to recover from a gap.",
);

export const heartbeatFrame = fields({ type: z.literal("heartbeat"), id: label.optional() }).describe(
  "Asks for a `heartbeat`, which comes after the effects of everything sent before it.",
);

export const fixQueryFrame = fields({ type: z.literal("fix.query") }).describe(
  "Asks for `fix.sessions`: your FIX sessions, or for the operator all, with their last messages.",
);

export const turnDoneFrame = fields({
  type: z.literal("turn.done"),
  events: z
    .array(z.unknown())
    .max(MAX_EVENTS_PER_FRAME)
    .optional()
    .describe("What a service publishes, without `time`"),
  wakeAt: z.string().max(64).optional().describe("When it next wants a turn"),
  wakeOn: z
    .array(z.string().max(64))
    .max(100)
    .optional()
    .describe("The market events that wake a bot. By default, all"),
  more: z.boolean().optional().describe("Another frame follows. Nothing is published until the last"),
}).describe("A service's or a bot's answer to `turn`.");

export type Login = z.output<typeof loginFrame>;
export type TurnDone = z.output<typeof turnDoneFrame>;

export type ClientFrame =
  Command | Login | TurnDone | z.input<typeof subscribeFrame | typeof heartbeatFrame | typeof fixQueryFrame>;

export interface Welcome extends OwnState {
  readonly type: "welcome";
  readonly time: string;
  readonly participant: string;
  readonly role: Role;
  /** Names the run that sequence numbers count in. It lasts as long as the journal. */
  readonly venue: string;
  /** The day on which that run began. */
  readonly firstDate: string;
  /** For a service, which replays the run: the revision of the rules on that day. Absent means 1. */
  readonly firstRevision?: number | undefined;
  readonly connection: number;
  /** The participant's latest event. `offers` and `requests` stand as of it. */
  readonly lastSeq: number;
  readonly reference?: MarketDefinition;
}

export interface Snapshot extends MarketState {
  readonly type: "snapshot";
  readonly time: string;
  readonly stream: "market";
  readonly marketSeq: number;
}

export interface Heartbeat {
  readonly type: "heartbeat";
  readonly time: string;
  readonly lastSeq: number;
  readonly lastMarketSeq: number;
  /** Venue seconds for each real one. Absent in lockstep. */
  readonly speed?: number;
  /** For the operator: each connection's participant. */
  readonly connected?: readonly string[];
  /** For the operator: the connected services whose codes start with @, which `connected` leaves out. */
  readonly services?: readonly string[];

  readonly id?: Label;
}

/** The connection is down. The simulator sends this when it stages an outage, and `welcome` when that is over. */
export interface Disconnected {
  readonly type: "disconnected";
  readonly time: string;
  readonly reason: string;
  readonly willReconnect: boolean;
}

export interface FixSessionState {
  readonly name: string;
  readonly connected: boolean;
  readonly nextIn: number;
  readonly nextOut: number;
  /** Oldest first, at the machine's time, with their tags named and no password. */
  readonly messages: readonly { readonly at: string; readonly direction: "in" | "out"; readonly text: string }[];
}

export interface FixSessions {
  readonly type: "fix.sessions";
  readonly time: string;
  readonly sessions: readonly FixSessionState[];
  /** For the operator: why the last connections were turned away. */
  readonly refusals: readonly { readonly at: string; readonly reason: string }[];
}

/** Invites a service to publish what is due, or a bot to act. */
export interface Turn {
  readonly type: "turn";
  readonly time: string;
}

export type PrivateEvent = VenueEvent & { readonly seq: number };
export type MarketEvent = VenueEvent & { readonly stream: "market"; readonly marketSeq: number };
export type LoginRefusal = Omit<EventOf<"rejected">, "participant">;

export type ServerFrame =
  Welcome | Snapshot | Heartbeat | FixSessions | Turn | Disconnected | PrivateEvent | MarketEvent | LoginRefusal;

/** One end of a connection. */
export interface Channel<Frame> {
  send(frame: Frame): void;
  /** The venue gives a `cause` when it is the one that ends the connection. */
  close(reason: string, cause?: CloseCause): void;
}

/** Opens a connection to a venue, over a socket or within the process. `client` is told what comes back. */
export type Dial = (client: Channel<ServerFrame>) => Channel<ClientFrame>;
