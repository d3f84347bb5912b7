import type { Decoded } from "../../venue/protocol/commands.ts";
import type { EventOf, Untimed } from "../../venue/protocol/events.ts";
import { MAX_REPORT_ROWS } from "../../venue/protocol/services/repository.ts";
import { type Day, formatDay } from "../../venue/reference/time.ts";
import type { Register } from "./register.ts";

type Row = EventOf<"reports">["reports"][number];

/** Half a frame, since a row's texts can be long. */
const MAX_BYTES = 500_000;

/** The rows in force on a date, or at any time in a period. */
export function answerQuery(
  register: Register,
  participant: string,
  query: Decoded<"reports.query">,
  today: Day,
): Untimed<EventOf<"reports">> {
  const { ref, uti, party, venue, status, skip = 0 } = query;
  const to = Math.min(today, query.date ?? query.to ?? today);
  const from = query.from ?? to;
  const reports: Row[] = [];
  let [found, bytes] = [0, 0];
  for (const { key, history, deletedOn, reconciliation } of register.seenBy(participant)) {
    if (key.uti !== (uti ?? key.uti)) continue;
    if (party !== undefined && ![key.counterparty, key.otherCounterparty].includes(register.identify(party))) continue;
    if (venue !== undefined && (deletedOn !== undefined || history.last.terms.venue !== venue)) continue;
    for (const date of deletedOn === undefined ? history.datesIn(from, to) : [deletedOn]) {
      const standing = deletedOn !== undefined ? "deleted" : history.isActiveOn(date) ? "active" : "inactive";
      if (standing !== (status ?? standing) || found++ < skip) continue;
      if (reports.length === MAX_REPORT_ROWS || bytes > MAX_BYTES) continue;
      // Of a deleted report only the key is left.
      const row: Row =
        deletedOn === undefined
          ? { ...key, ...history.rowOn(date), blocked: register.isAnnulled(key) || undefined, reconciliation }
          : { ...key, date: formatDay(date), action: "E", status: standing, fields: {} };
      reports.push(row);
      bytes += new TextEncoder().encode(JSON.stringify(row)).length;
    }
  }
  return {
    type: "reports",
    participant,
    ref,
    reports,
    omitted: Math.max(0, found - skip - reports.length) || undefined,
  };
}
