import { mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { EventOf } from "../protocol/events.ts";

const OUR_FILE = /^\d{7,}-.+-(MT54\d|(sese|seev|auth|trar)\.\w+)(-\d+)?\.(fin|xml)$/;

/** A folder with a file for each message. Like a table, it replaces an earlier report's only once it is whole. */
export class MessageFiles {
  count = 0;
  private readonly directory: string;
  private readonly draft: string;

  constructor(directory: string) {
    this.directory = directory;
    this.draft = mkdtempSync(`${directory}.part-`);
  }

  add({ participant, format, trade, text }: EventOf<"message">): void {
    const parts = [String(++this.count).padStart(7, "0"), participant.replace(/[^\w.-]/g, "_"), format, trade ?? []];
    writeFileSync(join(this.draft, `${parts.flat().join("-")}.${format.startsWith("MT") ? "fin" : "xml"}`), text);
  }

  finish(): void {
    mkdirSync(this.directory, { recursive: true });
    for (const name of readdirSync(this.directory)) if (OUR_FILE.test(name)) rmSync(join(this.directory, name));
    for (const name of readdirSync(this.draft)) renameSync(join(this.draft, name), join(this.directory, name));
    this.abandon();
  }

  abandon(): void {
    rmSync(this.draft, { recursive: true });
  }
}
