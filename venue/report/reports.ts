import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { Engine } from "../engine/engine.ts";
import { withMessages } from "../formats/messages/outbound.ts";
import { decodeCommand } from "../protocol/commands.ts";
import type { VenueEvent } from "../protocol/events.ts";
import { OPERATOR } from "../reference/participant.ts";
import type { Currency } from "../reference/settings.ts";
import { applyRecord } from "../server/journal/apply.ts";
import { JournalReader, type ReplayResult } from "../server/journal/reader.ts";
import { AUDIT_COLUMNS, AuditTrail } from "./audit-trail.ts";
import { BACK_OFFICE_COLUMNS, backOfficeRows } from "./back-office.ts";
import { MessageFiles } from "./message-files.ts";
import { ORDER_TO_TRADE_COLUMNS, OrderToTrade } from "./order-to-trade.ts";
import { POST_TRADE_COLUMNS, PostTradeStatements } from "./post-trade.ts";
import { Table } from "./table.ts";
import { DAILY_LIST_COLUMNS, dateOf, TRADE_COLUMNS, TradeRegister } from "./trade-register.ts";

const COLUMNS = {
  trades: TRADE_COLUMNS,
  "daily-list": DAILY_LIST_COLUMNS,
  duty: ["date", "participant", "instrument", "quotedSeconds", "requiredSeconds", "met"],
  fees: ["time", "participant", "trade", "type", "amount", "currency", "covered"],
  statements: [
    "month",
    "participant",
    "final",
    "monthly",
    "cash",
    "repo",
    "cancellations",
    "commission",
    "total",
    "eurRate",
  ],
  audit: AUDIT_COLUMNS,
  "order-to-trade": ORDER_TO_TRADE_COLUMNS,
  alerts: ["time", "participant", "instrument", "kind", "rule", "trade", "orderId", "movedAt", "from", "to"],
  ...POST_TRADE_COLUMNS,
  ...BACK_OFFICE_COLUMNS,
};

type Tables = Record<keyof typeof COLUMNS, Table>;

/** Replays a journal, and writes its reports to a folder. */
export function writeReports(
  journal: string,
  directory: string,
): { tables: readonly Table[]; messages: number; replay: ReplayResult } {
  const reader = new JournalReader(journal);
  mkdirSync(directory, { recursive: true });
  const tables = Object.entries(COLUMNS).map(([name, columns]) => new Table(directory, name, columns));
  const messages = new MessageFiles(join(directory, "messages"));
  let replay: ReplayResult;
  try {
    replay = fill(reader, Object.fromEntries(tables.map((table) => [table.name, table])) as Tables, messages);
  } catch (error) {
    for (const output of [...tables, messages]) output.abandon();
    throw error;
  }
  for (const output of [...tables, messages]) output.finish();
  return { tables, messages: messages.count, replay };
}

function fill(reader: JournalReader, tables: Tables, messages: MessageFiles): ReplayResult {
  const { market, date } = reader.opening;
  const trades = new TradeRegister(market);
  const ratios = new OrderToTrade();
  const audit = new AuditTrail(trades, ratios, (row) => tables.audit.add(row));
  const statements = new PostTradeStatements(market, date, (table, row) => tables[table].add(row));
  let take = withMessages(reader.opening, (event) => {
    if (event.type === "message") return messages.add(event);
    reader.checkpoints.add(event);
    statements.apply(event);
    trades.apply(event);
    if (
      event.type === "phase" ||
      event.type === "daily.list" ||
      (event.type === "instrument.listed" && trades.hasDay(dateOf(event)))
    )
      trades.admit(dateOf(event), engine.admittedToday);
    audit.apply(event);
    copy(event, tables, market.settings.conventions.currency);
    for (const [table, row] of backOfficeRows(event)) tables[table].add(row);
  });
  const engine: Engine = new Engine(reader.opening, (event) => take(event));
  const replay = reader.replay((record) => {
    if (record.type === "command") audit.expect(decodeCommand(record.command));
    if (record.type === "malformed") audit.expect(record);
    applyRecord(engine, record);
  });

  take = (event) => {
    if (event.type === "fee.statement") tables.statements.add(event);
  };
  engine.execute(OPERATOR, { type: "fees.query" });
  for (const row of trades.rows()) tables.trades.add(row);
  for (const row of trades.dailyList()) tables["daily-list"].add(row);
  for (const row of ratios.rows(trades.standing)) tables["order-to-trade"].add(row);
  statements.finish();
  return replay;
}

/** Some events are rows as they stand. */
function copy(event: VenueEvent, tables: Tables, currency: Currency): void {
  if (event.type === "duty") tables.duty.add({ ...event, date: dateOf(event) });
  else if (event.type === "fee" || event.type === "commission") tables.fees.add(event);
  else if (event.type === "fee.cancellation") tables.fees.add({ ...event, currency });
  else if (event.type === "fee.statement" && event.final) tables.statements.add(event);
  else if (event.type === "alert") tables.alerts.add(event);
}
