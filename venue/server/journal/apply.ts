import type { Engine } from "../../engine/engine.ts";
import { decodeCommand } from "../../protocol/commands.ts";
import { instantOf } from "../../reference/time.ts";
import type { JournalRecord } from "./records.ts";

/** Gives the engine one record's input, at the record's time. */
export function applyRecord(engine: Engine, record: JournalRecord): void {
  engine.advanceTo(instantOf(record.at));
  switch (record.type) {
    case "command":
      return engine.execute(record.participant, decodeCommand(record.command), record.command);
    case "malformed":
      return engine.execute(record.participant, record);
    case "login":
      engine.login(record.participant, record.keepOffers);
      return;
    case "logout":
      return engine.logout(record.participant, record.keepOffers);
    case "restart":
      return engine.restart();
    case "revision":
      return engine.revise(record.revision);
    case "publish":
      return engine.publish(record.events);
    case "fix":
    case "clock":
    case "checkpoint":
  }
}
