import type { Command } from "../../venue/protocol/commands.ts";
import type { MarketView } from "../../venue/protocol/views.ts";
import { Clock } from "../../venue/reference/clock.ts";
import type { Instant } from "../../venue/reference/time.ts";
import type { Client } from "../sdk/client.ts";
import { ConnectionError } from "../sdk/pending.ts";
import { marketOf } from "../sdk/reference.ts";
import type { Listener, OnRejected, VenueLink } from "./venue-link.ts";

/** A link through one client for each participant. The first of them follows the market stream. */
export class ClientLink implements VenueLink {
  readonly agenda: Clock;
  readonly books: MarketView;
  private readonly first: Client;
  private readonly clients: ReadonlyMap<string, Client>;
  private readonly undoings: (() => void)[] = [];

  constructor(first: Client, clients: readonly Client[]) {
    this.first = first;
    this.clients = new Map(clients.map((client) => [client.participant, client]));
    this.books = first.market;
    this.agenda = new Clock(this.now, marketOf(first).settings.timeZone);
  }

  get now(): Instant {
    return Date.parse(this.first.time);
  }

  send(participant: string, command: Command, onRejected?: OnRejected): void {
    this.clients
      .get(participant)
      ?.send(command)
      .then(
        (answer) => answer.type === "rejected" && onRejected?.(answer),
        (error: unknown) => {
          if (!(error instanceof ConnectionError)) throw error;
          onRejected?.(undefined);
        },
      );
  }

  listen(listener: Listener): void {
    this.undoings.push(this.first.onMarket("*", (frame) => frame.type === "snapshot" || listener.market?.(frame)));
    for (const [code, client] of this.clients)
      this.undoings.push(client.on("*", (frame) => "seq" in frame && listener.own?.(code, frame)));
  }

  /** The clients stay connected. */
  close(): void {
    for (const undo of this.undoings) undo();
  }
}
