import { Command, Option } from "commander";
import { Engine } from "../../engine/engine.ts";
import { LinePrinter } from "../../formats/files/output.ts";
import { withMessages } from "../../formats/messages/outbound.ts";
import type { VenueEvent } from "../../protocol/events.ts";
import { formatDay } from "../../reference/time.ts";
import { applyRecord } from "./apply.ts";
import { JournalReader, type ReplayResult } from "./reader.ts";

/** Events that differ from the recorded ones are a check that failed. */
export function reportReplay({ warnings, differs }: ReplayResult): void {
  for (const warning of warnings) console.error(`warning: ${warning}`);
  if (differs) process.exitCode = 1;
}

export const replayCommand = new Command("replay")
  .description("replay a journal, and check its events against those that were recorded")
  .argument("<dir>", "a folder written by serve --data")
  .option("--events", "print only the events, as JSON Lines")
  .addOption(new Option("--records", "print only the journal's records, as JSON Lines").conflicts("events"))
  .addHelpText("after", "\nExample:\n  tbsp-sim replay data --events")
  .action((directory: string, options: { events?: true; records?: true }) => {
    const reader = new JournalReader(directory);
    const { opening } = reader;
    const printer = new LinePrinter();
    let trades = 0;
    const hear = (event: VenueEvent): void => {
      reader.checkpoints.add(event);
      if (event.type === "trade") trades++;
      if (options.events) printer.print(JSON.stringify(event));
    };
    const engine = new Engine(opening, options.events ? withMessages(opening, hear) : hear);
    try {
      const replay = reader.replay((record) => {
        if (options.records) printer.print(JSON.stringify(record));
        applyRecord(engine, record);
      });
      const { records, differs } = replay;
      reportReplay(replay);
      if (options.events ?? options.records) return;
      printer.print(`Replayed ${records} records, from ${formatDay(opening.date)} to ${engine.time}.`);
      printer.print(
        `Events: ${reader.checkpoints.count}. Trades: ${trades}. ${differs ? "Some checkpoints differ." : "Every checkpoint matches."}`,
      );
    } finally {
      printer.flush();
    }
  });
