import type { EventOf } from "../../../../venue/protocol/events.ts";
import { type Day, formatDay } from "../../../../venue/reference/time.ts";
import type { Institution } from "../institution.ts";
import { differencesOf } from "./compare.ts";
import { type Fields, looksLikeLei, text } from "./fields.ts";
import type { Side, Sides } from "./sides.ts";

const EEA = "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IS IT LI LT LU LV MT NL NO PL PT RO SE SI SK".split(" ");

/** A pair is compared if either side is due today. */
export function reconcile(state: Institution, sides: Sides, today: Day): void {
  const isIncluded = (side: Side | undefined): side is Side => side !== undefined && side.from <= today;
  const isInEea = ({ log }: Side): boolean => EEA.includes(String(log.lastTerms.fields.otherCountry ?? "PL"));
  for (const side of sides.all) {
    const other = sides.otherOf(side);
    if (!isIncluded(side) || sides.isAnnulled(side)) continue;
    const isUnknown = (lei: string): boolean =>
      !looksLikeLei(lei) || state.settings.repository.unregisteredLeis.includes(lei);
    const unknown = [side.key.counterparty, side.key.otherCounterparty].flatMap((lei, index) =>
      isUnknown(lei) ? `ERL${index + 1}` : [],
    );
    if (unknown.length > 0 || !isIncluded(other)) {
      if (!side.due.has(today) || side.result !== undefined) continue;
      if (unknown.length > 0) tell(state, side, "ERCD", unknown);
      else if (isInEea(side)) tell(state, side, "NPAR", ["XXXX"]);
    } else if (side.due.has(today) || other.due.has(today)) {
      side.paired ??= formatDay(today);
      const [own, theirs] = [side, other].map(({ log }) => log.fieldsOn(formatDay(today), "terms", "end")) as [
        Fields,
        Fields,
      ];
      const differences = differencesOf(own, theirs);
      const status = differences.some(({ category }) => category === 1) ? "ERR1" : "ERR2";
      if (!isInEea(side) || !isInEea(other)) tell(state, side, "ERCD", ["CPCT"]);
      else if (differences.length === 0) tell(state, side, "MACH", ["XXXX"]);
      else
        tell(
          state,
          side,
          status,
          differences.map(({ reason }) => reason),
          { differences, otherCurrency: text(other.log.lastTerms.fields, "currency") },
        );
    }
  }
}

function tell(
  state: Institution,
  side: Side,
  status: NonNullable<Side["result"]>,
  reasons: string[],
  more: Partial<EventOf<"report.reconciled">> = {},
): void {
  const { key, regime, log, paired } = side;
  const about = {
    ...key,
    regime,
    status,
    reasons,
    paired,
    date: (log.end ?? log.lastTerms).date,
    currency: text(log.lastTerms.fields, "currency"),
  };
  side.result = status;
  for (const participant of side.owners)
    state.expect({ differences: [], ...more, ...about, type: "report.reconciled", participant });
}
