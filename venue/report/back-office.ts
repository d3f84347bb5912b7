import type { VenueEvent } from "../protocol/events.ts";
import type { Row } from "./table.ts";

const KEY = ["time", "participant", "regime", "uti", "counterparty", "otherCounterparty"];

export const BACK_OFFICE_COLUMNS = {
  "corporate-actions": [
    ...["time", "participant", "action", "step", "messageId", "kind", "instrument", "recordDate", "paymentDate"],
    ...["size", "amount", "currency", "oldValue", "newValue", "reason"],
  ],
  "report-statuses": [...KEY, "ref", "action", "status", "code", "field", "message"],
  reconciliation: [...KEY, "status", "reason", "category", "field", "own", "other"],
  "swap-valuations": ["time", "swap", "participant", "member", "currency", "value", "coupons", "fees", "termination"],
  "swap-statements": [
    ...["time", "participant", "member", "currency", "variationMargin", "interest", "coupons", "fees", "adjustments"],
    ...["margin", "fund", "due", "payOn", "overnightRate"],
  ],
};

/** A rejected report has a row for each error, and a break has one for each field that differs. */
export function backOfficeRows(event: VenueEvent): [table: keyof typeof BACK_OFFICE_COLUMNS, row: Row][] {
  switch (event.type) {
    case "action.announced":
    case "action.entitled":
    case "action.confirmed":
    case "action.cancelled":
      return [
        [
          "corporate-actions",
          { ...event, step: "replaces" in event && event.replaces ? "changed" : event.type.slice("action.".length) },
        ],
      ];
    case "report.status":
      return (event.errors ?? [{}]).map((error) => ["report-statuses", { ...event, ...error }]);
    case "report.reconciled":
      return event.reasons.map((reason) => [
        "reconciliation",
        { ...event, reason, ...event.differences.find((one) => one.reason === reason) },
      ]);
    case "swap.valuation":
      return [["swap-valuations", event]];
    case "swap.statement":
      return [["swap-statements", event]];
    default:
      return [];
  }
}
