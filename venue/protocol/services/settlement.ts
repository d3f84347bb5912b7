import { DEPOSITORY } from "../../reference/participant.ts";
import { legEndedEvent } from "./clearing-events.ts";
import { ACTION_COMMANDS, ACTION_EVENTS } from "./corporate-actions.ts";
import { defineService, withCustodians } from "./service.ts";
import { SETTLEMENT_COMMANDS } from "./settlement-commands.ts";
import { SETTLEMENT_EVENTS } from "./settlement-events.ts";

/** KDPW, and the central bank's register of bills. */
export const settlement = defineService({
  name: "settlement",
  title: "the depository",
  code: DEPOSITORY,
  role: "depository",
  commands: [...SETTLEMENT_COMMANDS, ...ACTION_COMMANDS],
  events: [...SETTLEMENT_EVENTS, ...ACTION_EVENTS, legEndedEvent],
  follows: [{ type: "instruction" }, { type: "instruction.withdrawn" }, { type: "transfer" }, { type: "holiday" }],

  sendersOf(type) {
    if (type.startsWith("action.")) return ["operator"];
    if (type === "instruction.match") return ["custodian"];
    return type.endsWith(".query") ? ["participant", "custodian", "operator"] : ["participant", "custodian"];
  },

  audienceOf(event, custodians) {
    switch (event.type) {
      case "instruction.status":
      case "instruction.moved":
      case "leg.ended":
        return withCustodians(custodians, event.deliverer, event.receiver);
      case "transfer.ended":
        return [event.from, event.to];
      case "settlement.opened":
      case "settlement.batch":
        return [];
      default:
        return withCustodians(custodians, event.participant);
    }
  },
});
