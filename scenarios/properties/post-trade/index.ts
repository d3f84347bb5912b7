import { decodeCommand, type Decoded, type Malformed } from "../../../venue/protocol/commands.ts";
import type { EventOf, Untimed, VenueEvent } from "../../../venue/protocol/events.ts";
import { BUY_IN_EVENTS } from "../../../venue/protocol/services/buy-ins.ts";
import { CLEARING_EVENTS } from "../../../venue/protocol/services/clearing-events.ts";
import { ACTION_EVENTS } from "../../../venue/protocol/services/corporate-actions.ts";
import { SETTLEMENT_EVENTS } from "../../../venue/protocol/services/settlement-events.ts";
import { TAX_EVENTS } from "../../../venue/protocol/services/tax-events.ts";
import { CLEARING_HOUSE, DEPOSITORY } from "../../../venue/reference/participant.ts";
import type { Invariant, RunContext, Watcher } from "../invariant.ts";
import { ClearingModel } from "./clearing/index.ts";
import { followConnection } from "./connection.ts";
import { DepositoryModel } from "./depository/index.ts";
import { ANY_TEXT, type Refusal, typesOf } from "./expected.ts";
import type { Institution } from "./institution.ts";
import { RepositoryModel } from "./repository/index.ts";
import { watchVenueClearing } from "./venue-clearing.ts";

/** A second statement of a service. It hears what really happened, and says what the service must publish next. */
interface ServiceModel {
  readonly state: Institution;
  hear(event: VenueEvent): void;
  decide(command: Decoded | Malformed, sender: EventOf<"forwarded">): Refusal | undefined;
}

/** The first revision of the rules that the models state. They pass a journal that began under an earlier one. */
const FIRST_REVISION = 2;
const REPOSITORY = "@repository";

const [CLEARING_TYPES, SETTLEMENT_TYPES] = [
  typesOf(CLEARING_EVENTS),
  typesOf([...SETTLEMENT_EVENTS, ...ACTION_EVENTS, ...TAX_EVENTS, ...BUY_IN_EVENTS]),
];

/** The clearing house, and the venue where it clears, give the events that the rules call for and no others. */
export const clearing: Invariant = {
  name: "clearing",
  watch(context) {
    if (isOld(context)) return () => undefined;
    const [venue, house] = [watchVenueClearing(context), watchService(CLEARING_HOUSE, new ClearingModel(context))];
    return (entry) => venue(entry) ?? house(entry);
  },
};

/** The same for the depository. */
export const settlement: Invariant = {
  name: "settlement",
  watch: (context) => (isOld(context) ? () => undefined : watchService(DEPOSITORY, new DepositoryModel(context))),
};

/** The same for the trade repository. Before it there were no reports, so it holds for any journal. */
export const repository: Invariant = {
  name: "repository",
  watch: (context) => watchService(REPOSITORY, new RepositoryModel(context)),
};

function isOld({ revision = FIRST_REVISION }: RunContext): boolean {
  return revision < FIRST_REVISION;
}

function publisherOf(event: Untimed): string | undefined {
  if (event.type === "refused") return event.by;
  if (event.type === "transfer" && ["swaps", "issue", "facility"].includes(event.purpose)) return undefined;
  if (event.type === "transfer" && ["close-out", "commission"].includes(event.purpose)) return DEPOSITORY;
  if (event.type === "leg.ended")
    return (event.byNotice ?? ["removed", "deleted"].includes(event.outcome)) ? DEPOSITORY : CLEARING_HOUSE;
  if (/^reports?\b/.test(event.type)) return REPOSITORY;
  return CLEARING_TYPES.has(event.type) ? CLEARING_HOUSE : SETTLEMENT_TYPES.has(event.type) ? DEPOSITORY : undefined;
}

function watchService(code: string, model: ServiceModel): Watcher {
  const { state } = model;
  const isUpToDate = followConnection(code);
  return (entry) => {
    const { input, events, now } = entry;
    for (const event of events) {
      state.advanceTo(now);
      if (input?.type === "publish" && publisherOf(event) === code) {
        const fault = state.expectations.tickOff(event);
        if (fault !== undefined) return fault;
      }
      state.followMarket(event);
      if (event.type !== "forwarded") model.hear(event);
      else if (event.to === code) decide(model, event);
    }
    state.advanceTo(now);
    return isUpToDate(entry) ? state.expectations.findMissing(now, state.settings.timeZone) : undefined;
  };
}

function decide(model: ServiceModel, forwarded: EventOf<"forwarded">): void {
  const command = decodeCommand(forwarded.command);
  const refusal = model.decide(command, forwarded);
  if (refusal === undefined) return;
  const about = { participant: forwarded.from, ref: command.ref, by: forwarded.to, command: command.type };
  model.state.expect({ type: "refused", ...about, ...refusal, message: ANY_TEXT });
}
