import type { Decoded } from "../../../venue/protocol/commands.ts";
import { formatInstant } from "../../../venue/reference/time.ts";
import { ruleOnLimit } from "./access.ts";
import { ruleOnCommittee } from "./cancellation.ts";
import { readTime } from "./clock.ts";
import { boundsFault } from "./controls.ts";
import { ruleOnCorrection, ruleOnTradeCancel } from "./corrections.ts";
import { ruleOnWaiver, setDisruption } from "./exemptions.ts";
import { setSuspended } from "./halts.ts";
import { ruleOnDayCancel, ruleOnDelay, ruleOnHoliday, ruleOnHours } from "./hours.ts";
import { ruleOnDelisting, ruleOnListing, ruleOnRate, ruleOnRatio } from "./listing.ts";
import { ruleOnParticipant } from "./participants.ts";
import { ruleOnControls, ruleOnHalt, ruleOnPull } from "./securities.ts";
import type { State } from "./state.ts";
import type { Ruling } from "./types.ts";

/** The clock is moved in later entries, and prices and rates bear only on amounts. */
const NO_EFFECT = (): void => undefined;

/** What the rules make of a command if the operator sends it. Undefined if it is not one of the operator's. */
export function ruleOnOperatorCommand(state: State, command: Decoded): Ruling | undefined {
  switch (command.type) {
    case "clock.advance": {
      const time = readTime(state, command.to);
      return typeof time === "string" ? time : NO_EFFECT;
    }
    case "clock.speed":
      return () => state.expect({ type: "clock.speed", speed: command.speed });
    case "eur.rate":
      return NO_EFFECT;
    case "open.delay":
      return ruleOnDelay(state, command);
    case "hours.set":
      return ruleOnHours(state, command);
    case "day.cancel":
      return ruleOnDayCancel(state);
    case "holiday.add":
      return ruleOnHoliday(state, command);
    case "trading.halt":
    case "trading.resume":
      return ruleOnHalt(state, command);
    case "instrument.list":
      return ruleOnListing(state, command);
    case "instrument.suspend":
    case "instrument.resume":
    case "instrument.delist":
    case "instrument.rate":
    case "instrument.ratio":
    case "repo.price":
      return ruleOnSecurity(state, command);
    case "controls.set":
      return ruleOnControls(state, command);
    case "participant.suspend":
    case "participant.resume":
    case "participant.exclude":
    case "participant.promote":
    case "participant.demote":
      return ruleOnParticipant(state, command);
    case "offers.pull":
      return ruleOnPull(state, command);
    case "commands.bar":
    case "throttle.set":
      return ruleOnLimit(state, command);
    case "disruption.set":
      return () => setDisruption(state, command);
    case "waiver.set":
      return ruleOnWaiver(state, command);
    case "publication.set":
      return ruleOnPublication(state, command);
    case "trade.cancel":
      return ruleOnTradeCancel(state, command);
    case "trade.correct":
      return ruleOnCorrection(state, command);
    case "committee.prices":
      return ruleOnCommittee(state, command);
    default:
      return undefined;
  }
}

function ruleOnSecurity(
  state: State,
  command: Decoded<`instrument.${"suspend" | "resume" | "delist" | "rate" | "ratio"}` | "repo.price">,
): Ruling {
  const security = state.securityNamed.get(command.instrument);
  if (security === undefined) return "unknown-instrument under §18(1)";
  switch (command.type) {
    case "instrument.delist":
      return ruleOnDelisting(state, security, command.reason);
    case "instrument.rate":
      return ruleOnRate(state, security, command);
    case "instrument.ratio":
      return ruleOnRatio(state, security, command);
    case "repo.price":
      return boundsFault(security, command.price) ?? NO_EFFECT;
    default:
      return () => setSuspended(state, security, command.type === "instrument.suspend");
  }
}

/** Annex M I(4). */
function ruleOnPublication(state: State, command: Decoded<"publication.set">): Ruling {
  const { status, reason, extraMinutes } = command;
  const until = command.expectedUntil === undefined ? undefined : readTime(state, command.expectedUntil);
  if (typeof until === "string") return until;
  const expectedUntil = until === undefined ? undefined : formatInstant(until, state.settings.timeZone);
  return () => state.expect({ type: "publication", status, reason, extraMinutes, expectedUntil });
}
