import { createBot, type Strategy } from "../../clients/sdk/bot.ts";
import { startServices } from "../../clients/services.ts";
import { decodeCommand, type Decoded, type Malformed } from "../../venue/protocol/commands.ts";
import type { VenueEvent } from "../../venue/protocol/events.ts";
import { InputError, messageOf } from "../../venue/reference/input-error.ts";
import { Gateway } from "../../venue/server/gateway.ts";
import type { Opening } from "../../venue/server/journal/parser.ts";
import type { JournalRecord } from "../../venue/server/journal/records.ts";
import type { Invariant } from "../properties/invariant.ts";
import { Monitor, type Violation } from "../properties/monitor.ts";
import { describeThrown } from "../simulation/bot-file.ts";

/** What a step does, in this order. */
export interface Action {
  readonly at?: string | undefined;
  readonly connect?: string | undefined;
  readonly disconnect?: string | undefined;
  readonly restart?: true | undefined;
  readonly as?: string | undefined;
  readonly send?: unknown;
}

export interface InMemoryOptions {
  readonly invariants?: readonly Invariant[];
  readonly bot?: { readonly strategy: Strategy; readonly participant: string } | undefined;
}

/** @internal A venue in memory with its clearing house and depository, which takes one action at a time. */
export class InMemoryVenue {
  gateway: Gateway;
  /** The first thing that went wrong. */
  violation: Violation | undefined;
  private readonly options: InMemoryOptions;
  private readonly monitor: Monitor;
  private readonly records: JournalRecord[] = [];
  private readonly connections = new Map<string, number>();
  private events: VenueEvent[] = [];
  private command: Decoded | Malformed | undefined;
  private isRecovering = false;

  private constructor(opening: Opening, options: InMemoryOptions) {
    this.options = options;
    this.monitor = new Monitor(options.invariants ?? [], opening);
    this.gateway = this.createGateway(opening);
  }

  static async start(opening: Opening, options: InMemoryOptions = {}): Promise<InMemoryVenue> {
    const venue = new InMemoryVenue(opening, options);
    await venue.connectClients();
    return venue;
  }

  /**
   * Returns its events, once all that follows from it has happened.
   * @throws InputError if the clock cannot move to its time, or it names nobody that the venue knows.
   */
  async perform({ at, connect, disconnect, restart, as, send }: Action): Promise<VenueEvent[]> {
    const target = at === undefined ? undefined : this.gateway.sequencer.engine.readTarget(at);
    if (typeof target === "string") throw new InputError(target);
    this.events = [];
    try {
      if (target !== undefined) await this.run(({ sequencer }) => sequencer.jumpTo(target));
      if (connect !== undefined) await this.run(() => this.connect(connect));
      if (disconnect !== undefined) await this.run(() => this.disconnect(disconnect));
      if (restart) await this.restart();
      if (as !== undefined) await this.run(({ sequencer }) => sequencer.execute(as, decodeCommand(send), send));
    } catch (error) {
      if (error instanceof InputError) throw error;
      this.violation ??= {
        invariant: "no-crash",
        message: `The venue threw ${error instanceof Error ? (error.stack ?? "") : String(error)}`,
      };
    }
    // The venue ends the connection of a service that publishes what it may not, and would then go on without it.
    for (const [code, { isConnected }] of this.gateway.sequencer.serviceTurns)
      if (!isConnected)
        this.violation ??= { invariant: "no-crash", message: `The venue closed the connection of ${code}` };
    return this.events;
  }

  /** A bot answers in its own time, and a jump, even of no length, waits for it. */
  private run(task: (gateway: Gateway) => void): Promise<void> | undefined {
    const { sequencer } = this.gateway;
    sequencer.enqueue(() => task(this.gateway));
    if (sequencer.bots.length === 0) return undefined;
    sequencer.enqueue(() => sequencer.jumpTo(sequencer.engine.now));
    return new Promise((resolve) => sequencer.enqueue(resolve));
  }

  private connect(participant: string): void {
    this.connections.set(participant, (this.connections.get(participant) ?? 0) + 1);
    this.gateway.sequencer.login(participant, false);
  }

  private disconnect(participant: string): void {
    if (!this.connections.get(participant)) this.connect(participant);
    this.connections.set(participant, (this.connections.get(participant) ?? 1) - 1);
    this.gateway.sequencer.logout(participant, false);
  }

  /** As after `kill -9`: nothing is kept but the journal's text. */
  private async restart(): Promise<void> {
    const records = JSON.parse(JSON.stringify(this.records)) as JournalRecord[];
    this.gateway = this.createGateway(this.gateway.opening);
    this.connections.clear();
    this.gateway.sequencer.recover({
      isNew: false,
      recover: (apply) => {
        this.isRecovering = true;
        records.forEach(apply);
        this.isRecovering = false;
        return [];
      },
    });
    await this.connectClients();
  }

  private createGateway(opening: Opening): Gateway {
    const gateway: Gateway = new Gateway(opening, {
      journal: {
        add: (input, events) => {
          if (this.isRecovering) return;
          if (input !== undefined) this.records.push(input);
          for (const event of events) this.events.push(event);
          const command = input?.type === "command" || input?.type === "malformed" ? this.command : undefined;
          this.violation ??= this.monitor.hear({ input, events, command, now: gateway.sequencer.engine.now });
        },
      },
    });
    gateway.sequencer.watchers.add({ command: (_, command) => (this.command = command) });
    return gateway;
  }

  private async connectClients(): Promise<void> {
    const { bot } = this.options;
    await startServices(this.gateway);
    if (bot === undefined) return;
    const options = { participant: bot.participant, dial: this.gateway.dial, reconnect: false };
    const fail = (error: unknown): unknown =>
      (this.violation ??= { invariant: "bot", message: `The bot threw ${describeThrown(error)}` });
    await createBot(bot.strategy, options, fail)
      .connect()
      .catch((error: unknown) => Promise.reject(new InputError(messageOf(error))));
    await this.run(() => undefined);
  }
}
