import { z } from "zod";
import { CLEARING_HOUSE } from "../../reference/participant.ts";
import { day, integer } from "../../reference/schema.ts";
import { command, label, participant } from "../command-parts.ts";
import { date, decimal, event, name, serial } from "../wire.ts";
import { regime, reportAction, reportSchema, writtenReport } from "./report-fields.ts";
import { defineService } from "./service.ts";

/** A row may have fifty fields, and an answer must fit in a frame. */
export const MAX_REPORT_ROWS = 250;

const key = { uti: z.string(), counterparty: name, otherCounterparty: name };
const standing = z.enum(["active", "inactive", "deleted"]);
const outcome = z.enum(["MACH", "ERR1", "ERR2", "NPAR", "ERCD"]);

/** KDPW_TR. */
export const repository = defineService({
  name: "repository",
  title: "the trade repository",
  code: "@repository",
  role: "repository",
  commands: [
    command(
      "report.submit",
      "Reports one side of a derivative or a repo. Answered by `report.status`.",
      reportSchema.shape,
    ),
    command("reports.query", "Asks for reports on a date, or for their history in a period. Answered by `reports`.", {
      participant: participant.optional().describe("For the operator"),
      date: day.optional().describe("By default today"),
      from: day.optional().describe("In place of `date`: the period's first day"),
      to: day.optional().describe("Its last day, by default today"),
      uti: z.string().max(100).optional(),
      party: z.string().max(50).optional().describe("Either counterparty, as an LEI or a code"),
      venue: z.string().max(4).optional(),
      status: standing.optional(),
      skip: integer(0, 1e9).optional().describe("Leaves out so many rows, to read on after a full answer"),
    })
      .refine(
        (given) => given.date === undefined || (given.from ?? given.to) === undefined,
        "give date, or from and to, but not both",
      )
      .refine(
        ({ from, to }) => to === undefined || (from !== undefined && from <= to),
        "to needs a from that is not after it",
      ),
  ],
  events: [
    event("report.status", "The repository has recorded a report, or has rejected it and changed nothing.", {
      participant: name,
      ref: label.optional(),
      ...z.object(key).partial().shape,
      regime,
      action: reportAction,
      status: z.enum(["PACK", "ERRO"]),
      errors: z.array(z.strictObject({ code: name, field: name, message: z.string() })).optional(),
      reached: serial.optional().describe("How many reports a bulk report has updated"),
    }),
    event("report.notice", "A report has matured (`T`), or the other side has deleted its own (`E`).", {
      participant: name,
      ...key,
      action: z.enum(["T", "E"]),
      code: z.literal("1253").optional().describe("KDPW's reason code for an `E`"),
    }),
    event("report.reconciled", "How a report compares with the other side's.", {
      participant: name,
      ...key,
      regime,
      status: outcome.describe("Matched, a break of category 1 or 2, not paired, or excluded"),
      reasons: z.array(name).describe("KDPW's reason codes. `MACH` and `NPAR` have `XXXX`"),
      differences: z.array(
        z.strictObject({
          reason: name,
          field: name,
          category: serial,
          own: z.string().optional(),
          other: z.string().optional(),
        }),
      ),
      date: date.describe("From when the terms that were compared apply"),
      paired: date.optional(),
      currency: name.optional().describe("Of this side's notional"),
      otherCurrency: name.optional(),
    }),
    event("reports", "The reports that a participant has sent, or that state its side.", {
      participant: name,
      ref: label.optional(),
      reports: z.array(
        z.strictObject({
          ...key,
          date: date.describe("From when this row applies"),
          action: z.enum([...reportAction.options, "T"]).describe("That date's last"),
          status: standing,
          blocked: z.literal(true).optional().describe("The other side has deleted its report"),
          reconciliation: outcome.optional().describe("The latest, whatever the row's date"),
          tradeValue: decimal.optional().describe("`value` times `quantity`"),
          fields: writtenReport.describe("The terms, valuation and collateral, as in `report.submit`"),
        }),
      ),
      omitted: serial.optional().describe(`How many rows beyond these ${MAX_REPORT_ROWS} are left out`),
    }),
  ],
  follows: [{ type: "repo.reported" }, { type: "swap.reported" }],
  sendersOf: (type) => (type === "reports.query" ? ["participant", "operator"] : ["participant"]),
  // The clearing house does not wait for its answers, and one that a user has written would not expect them.
  audienceOf: ({ participant: code }) => (code === CLEARING_HOUSE ? [] : [code]),
});
