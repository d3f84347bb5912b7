import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Client } from "../../clients/sdk/client.ts";
import { ConnectionError } from "../../clients/sdk/pending.ts";
import { loadReports } from "../../venue/formats/files/report-file.ts";
import { encodeCommand } from "../../venue/protocol/commands.ts";
import type { EventOf } from "../../venue/protocol/events.ts";
import type { Report } from "../../venue/protocol/services/report-fields.ts";
import { InputError } from "../../venue/reference/input-error.ts";
import { tokensFromEnvironment } from "../options.ts";

export interface SubmitOptions {
  readonly url: string;
  readonly participant: string;
}

const PATIENCE_MS = 10_000;
const THROTTLED_MS = 250;

/** Sends a file's reports in order, and prints each rejection with its line and field. Returns whether all were accepted. */
export async function submit(file: string, { url, participant }: SubmitOptions): Promise<boolean> {
  const { reports, source } = loadReports(file);
  const token = process.env.TBSP_TOKEN ?? tokensFromEnvironment().for(participant);
  const client = new Client({ url, participant, token, keepOffers: true, subscribe: false, reconnect: false });
  let [sent, rejected] = [0, 0];
  try {
    await client.connect();
    for (const [index, report] of reports.entries()) {
      const faults = await send(client, report);
      for (const { field, code, message } of faults)
        console.log(`${source.locate([index, field])}: ${field}: ${message} (${code})`);
      sent++;
      if (faults.length > 0) rejected++;
    }
  } catch (error) {
    if (!(error instanceof ConnectionError)) throw error;
    const progress = `${sent} of ${reports.length} reports were answered. The next is at ${source.locate([sent])}, and may have been recorded`;
    throw new InputError(client.time === "" ? error.message : `${error.message}. ${progress}`);
  } finally {
    client.close();
  }
  console.log(`${sent - rejected} accepted, ${rejected} rejected.`);
  return rejected === 0;
}

type Faults = NonNullable<EventOf<"report.status">["errors"]>;

async function send(client: Client, report: Report): Promise<Faults> {
  const ref = randomUUID();
  const command = encodeCommand({ type: "report.submit", ref, ...report });
  let answer: (faults: Faults | undefined) => void = () => undefined;
  const answered = new Promise<Faults | undefined>((resolve) => (answer = resolve));
  const stop = client.on("report.status", (status) => status.ref === ref && answer(status.errors ?? []));
  const timer = setTimeout(() => answer(undefined), PATIENCE_MS);
  try {
    let taken = await client.send(command);
    while (taken.type === "rejected" && taken.code === "throttled")
      taken = await sleep(THROTTLED_MS).then(() => client.send(command));
    if (taken.type === "rejected")
      throw new InputError(`The venue takes no report from ${client.participant}: ${taken.message}`);
    const faults = await answered;
    if (faults === undefined)
      throw new ConnectionError(`The trade repository did not answer in ${PATIENCE_MS / 1000} s. Is it running?`);
    return faults;
  } finally {
    stop();
    clearTimeout(timer);
  }
}
