import { DEPOSITORY } from "../../reference/participant.ts";
import { BUY_IN_COMMANDS, BUY_IN_EVENTS } from "./buy-ins.ts";
import { legEndedEvent, transferEvent } from "./clearing-events.ts";
import { ACTION_COMMANDS, ACTION_EVENTS } from "./corporate-actions.ts";
import { defineService, withCustodians } from "./service.ts";
import { SETTLEMENT_COMMANDS } from "./settlement-commands.ts";
import { SETTLEMENT_EVENTS } from "./settlement-events.ts";
import { TAX_EVENTS } from "./tax-events.ts";

/** KDPW, and the central bank's register of bills. */
export const settlement = defineService({
  name: "settlement",
  title: "the depository",
  code: DEPOSITORY,
  role: "depository",
  commands: [...SETTLEMENT_COMMANDS, ...ACTION_COMMANDS, ...BUY_IN_COMMANDS],
  events: [...SETTLEMENT_EVENTS, ...ACTION_EVENTS, ...TAX_EVENTS, ...BUY_IN_EVENTS, legEndedEvent, transferEvent],
  follows: [
    { type: "instruction" },
    { type: "instruction.withdrawn" },
    { type: "holiday" },
    { type: "trade", provisional: true },
    { type: "buy-in.result", byNotice: true },
    { type: "facility.status", status: "unpaid" },
  ],

  sendersOf(type) {
    if (type.startsWith("action.")) return ["operator"];
    if (type.startsWith("buy-in.")) return ["participant"];
    if (type === "instruction.match") return ["custodian"];
    return type.endsWith(".query") ? ["participant", "custodian", "operator"] : ["participant", "custodian"];
  },

  audienceOf(event, custodians) {
    switch (event.type) {
      case "instruction.status":
      case "instruction.moved":
      case "leg.ended":
        return withCustodians(custodians, event.deliverer, event.receiver);
      case "buy-in.notice":
      case "buy-in.executed":
        return [event.late, event.injured];
      case "transfer":
      case "transfer.ended":
        return [event.from, event.to];
      case "buy-in.ordered":
      case "settlement.opened":
      case "settlement.batch":
        return [];
      default:
        return withCustodians(custodians, event.participant);
    }
  },
});
