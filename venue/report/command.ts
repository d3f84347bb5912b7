import { join } from "node:path";
import { Command } from "commander";
import { describeFileError } from "../formats/files/text.ts";
import { reportReplay } from "../server/journal/replay-command.ts";

export const reportCommand = new Command("report")
  .description("write a journal's reports, as CSV and JSON, and its messages")
  .argument("<dir>", "a folder written by serve --data")
  .option("--out <dir>", "where to write them (default: report, in that folder)")
  .addHelpText("after", "\nExample:\n  tbsp-sim report data --out reports")
  .action(async (journal: string, { out = join(journal, "report") }: { out?: string }) => {
    const { writeReports } = await import("./reports.ts");
    try {
      const { tables, messages, replay } = writeReports(journal, out);
      reportReplay(replay);
      console.log(`Wrote these to ${out}, each as .csv and .json:`);
      for (const { name, rowCount } of tables) console.log(`  ${name.padEnd(18)}${String(rowCount).padStart(9)} rows`);
      console.log(`Wrote ${messages} SWIFT and XML messages to ${join(out, "messages")}.`);
    } catch (error) {
      throw error instanceof Error && "syscall" in error ? describeFileError(out, error) : error;
    }
  });
