import type { z } from "zod";

type CommandSchema = z.ZodObject<{ type: z.ZodLiteral<string> }>;
export type EventSchema = z.ZodObject<{ type: z.ZodLiteral<string>; time: z.ZodString }>;

/** Who may send a service's command. A `clearing-member` is a participant that clears for itself. */
export type Sender = "participant" | "clearing-member" | "custodian" | "operator";

/** Whose private streams carry an event. */
export type Audience = readonly (string | undefined)[];

/** The BIC of each participant's custodian, if it has one. */
export type Custodians = ReadonlyMap<string, string>;

/** All that the venue knows of a service, which it only relays for. */
export interface ServiceProtocol<
  Command extends CommandSchema = CommandSchema,
  Event extends EventSchema = EventSchema,
> {
  /** Its folder under `clients/`, the command that runs it alone, and its `--no-…` flag of `serve`. */
  readonly name: string;
  /** How a sentence names it. */
  readonly title: string;
  /** What it logs in as. A new one starts with `@`, so that no stored market can have a participant of that code. */
  readonly code: string;
  readonly role: string;
  /** What the venue forwards to it. */
  readonly commands: readonly Command[];
  /** What it may publish, besides `refused`. It hears these itself, and so knows that they are out. */
  readonly events: readonly Event[];
  /** Others' events that it hears: those that have the fields of one of these. */
  readonly follows: readonly { readonly type: string; readonly [field: string]: unknown }[];
  /** Those of its events that go on the market stream. */
  readonly publicEvents?: readonly string[];
  /** A command that names a listed security comes with its previous close. */
  readonly wantsCloses?: boolean;
  sendersOf(type: z.output<Command>["type"]): readonly Sender[];
  /** The participants and custodians that hear one of its events. */
  audienceOf(event: z.output<Event>, custodians: Custodians): Audience;
}

/** Keeps a definition's exact types, from which the types of all commands and events are made. */
export function defineService<Command extends CommandSchema, Event extends EventSchema, const Rest>(
  protocol: ServiceProtocol<Command, Event> & Rest,
): ServiceProtocol<Command, Event> & Pick<Rest, keyof Rest & ("name" | "role" | "follows")> {
  return protocol;
}

export function withCustodians(custodians: Custodians, ...participants: string[]): Audience {
  return [...participants, ...participants.map((code) => custodians.get(code))];
}
