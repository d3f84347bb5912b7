import { Engine } from "../../venue/engine/engine.ts";
import { withMessages } from "../../venue/formats/messages/outbound.ts";
import { decodeCommand } from "../../venue/protocol/commands.ts";
import type { VenueEvent } from "../../venue/protocol/events.ts";
import { messageOf } from "../../venue/reference/input-error.ts";
import { writeMarket } from "../../venue/reference/market.ts";
import { applyRecord } from "../../venue/server/journal/apply.ts";
import type { Opening } from "../../venue/server/journal/parser.ts";
import { JournalReader, type ReplayResult } from "../../venue/server/journal/reader.ts";
import type { Entry, Invariant, Watcher } from "./invariant.ts";

export interface Violation {
  readonly invariant: string;
  readonly message: string;
  /** @internal What a scenario's step must expect, if no invariant would fail it. */
  readonly expected?: object;
}

/** @internal Holds one run to some invariants. */
export class Monitor {
  private readonly watchers: readonly (readonly [name: string, watcher: Watcher])[];

  constructor(invariants: readonly Invariant[], { market, date, revision }: Opening) {
    const setting = {
      market,
      date,
      revision,
      get reference() {
        return writeMarket(market);
      },
    };
    this.watchers = invariants.map((invariant) => [invariant.name, invariant.watch(setting)]);
  }

  /** A watcher may also throw, as an assertion does. */
  hear(entry: Entry): Violation | undefined {
    for (const [invariant, watcher] of this.watchers) {
      try {
        const message: unknown = watcher(entry);
        if (typeof message === "string") return { invariant, message };
      } catch (error) {
        return { invariant, message: messageOf(error) };
      }
    }
    return undefined;
  }
}

/** @internal Replays a journal as entries. `listen` is given its opening, and returns what hears each. */
export function readEntries(directory: string, listen: (opening: Opening) => (entry: Entry) => void): ReplayResult {
  const reader = new JournalReader(directory);
  const { opening } = reader;
  const hear = listen(opening);
  let events: VenueEvent[] = [];
  const engine = new Engine(
    opening,
    withMessages(opening, (event) => events.push(event)),
  );
  const flush = (input?: Entry["input"], command?: Entry["command"]): void => {
    for (const event of events) reader.checkpoints.add(event);
    hear({ input, events, command, now: engine.now });
    events = [];
  };
  return reader.replay((record) => {
    while (engine.nextDue <= Date.parse(record.at)) {
      engine.advanceTo(engine.nextDue);
      flush();
    }
    applyRecord(engine, record);
    if (record.type === "command") flush(record, decodeCommand(record.command));
    else if (record.type !== "checkpoint") flush(record, record.type === "malformed" ? record : undefined);
  });
}
