import type { EventOf, VenueEvent } from "../../protocol/events.ts";
import type { Instrument } from "../../reference/instrument.ts";
import { CLEARING_HOUSE } from "../../reference/participant.ts";
import {
  writeAdvice,
  writeCancellation,
  writeMovementConfirmation,
  writeNotification,
} from "../iso20022/corporate-actions.ts";
import { writeRepoReconciliation, writeReportStatus } from "../iso20022/sftr-answers.ts";
import { writeReconciliation } from "../kdpw/repository-messages.ts";
import type { Directory, Party } from "./directory.ts";

interface Notice {
  readonly format: EventOf<"message">["format"];
  readonly participant: string;
  readonly write: () => string;
}

/** The message for an event of a corporate action or of the trade repository, which needs nothing but that event. */
export function noticeFor(event: VenueEvent, directory: Directory): Notice | undefined {
  switch (event.type) {
    case "action.announced":
      return toHolder("seev.031", event, directory, writeNotification);
    case "action.entitled":
      return toHolder("seev.035", event, directory, writeAdvice);
    case "action.confirmed":
      return toHolder("seev.036", event, directory, writeMovementConfirmation);
    case "action.cancelled":
      return toHolder("seev.039", event, directory, writeCancellation);
    case "report.status":
      return event.regime === "SFTR" ? toReporter("auth.084", event, () => writeReportStatus(event)) : undefined;
    case "report.reconciled":
      return event.regime === "SFTR"
        ? toReporter("auth.080", event, () => writeRepoReconciliation(event))
        : toReporter("trar.rcn", event, () =>
            writeReconciliation(event, directory.parties.get(event.participant)?.kdpwCode),
          );
    default:
      return undefined;
  }
}

/** None if someone's own depository names what the market does not have. */
function toHolder<Event extends { participant: string; instrument: string }>(
  format: Notice["format"],
  event: Event,
  directory: Directory,
  write: (event: Event, instrument: Instrument, holder: Party) => string,
): Notice | undefined {
  const [holder, instrument] = [directory.parties.get(event.participant), directory.instruments.get(event.instrument)];
  return holder && instrument && { format, participant: holder.code, write: () => write(event, instrument, holder) };
}

/** The clearing house is sent no answers. */
function toReporter(
  format: Notice["format"],
  { participant }: { participant: string },
  write: () => string,
): Notice | undefined {
  return participant === CLEARING_HOUSE ? undefined : { format, participant, write };
}
