import type { Decoded } from "../../../../venue/protocol/commands.ts";
import type { EventOf } from "../../../../venue/protocol/events.ts";
import { formatDay } from "../../../../venue/reference/time.ts";
import { decimal } from "../../money/fraction.ts";
import type { Institution } from "../institution.ts";
import type { Sides } from "./sides.ts";

const LONGEST_ANSWER = 250;

/** A participant sees only what it sent, and what states its own side. */
export function answer(state: Institution, sides: Sides, participant: string, query: Decoded<"reports.query">): void {
  const to = formatDay(Math.min(state.today, query.date ?? query.to ?? Infinity));
  const from = query.from === undefined ? to : formatDay(query.from);
  const party = sides.leis.get(query.party ?? "") ?? query.party;
  const rows = [...sides.all].flatMap<EventOf<"reports">["reports"][number]>((side) => {
    const { key, log, deleted, result } = side;
    const isWanted =
      side.owners.includes(participant) &&
      key.uti === (query.uti ?? key.uti) &&
      (party === undefined || key.counterparty === party || key.otherCounterparty === party);
    if (
      !isWanted ||
      (query.venue !== undefined && (deleted !== undefined || query.venue !== log.lastTerms.fields.venue))
    )
      return [];
    if (deleted !== undefined) return { ...key, date: deleted, action: "E", status: "deleted", fields: {} };
    const begun = log.rows().filter(({ date }) => date <= to);
    return begun
      .filter((_, index) => (begun[index + 1]?.date ?? "9999") > from)
      .map((row) => {
        const { value, quantity } = row.fields;
        const isProduct = (given?: string): boolean =>
          given !== undefined &&
          decimal(given)
            .minus(decimal(String(value)).times(decimal(String(quantity))))
            .times(1e12)
            .round() === 0n;
        return {
          ...key,
          ...row,
          blocked: sides.isAnnulled(side) || undefined,
          reconciliation: result,
          tradeValue: value === undefined ? undefined : (isProduct as never),
        };
      });
  });
  const rest = rows.filter(({ status }) => status === (query.status ?? status)).slice(query.skip);
  const omitted = rest.length > LONGEST_ANSWER ? rest.length - LONGEST_ANSWER : undefined;
  state.expect({ type: "reports", participant, ref: query.ref, reports: rest.slice(0, LONGEST_ANSWER), omitted });
}
