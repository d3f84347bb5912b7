import type { Decoded } from "../../../venue/protocol/commands.ts";
import type { RejectCode } from "../../../venue/protocol/rejection.ts";
import { ruleOnCancelAnswer, ruleOnCancellation } from "./cancellation.ts";
import { ruleOnChange, ruleOnOddLotAnswer, ruleOnOffer, ruleOnOrder } from "./entries.ts";
import { ruleOnQuote, ruleOnQuoteChange } from "./quotes.ts";
import { ruleOnRepo, ruleOnRepoAnswer } from "./repo.ts";
import type { Member, Ruling, State } from "./state.ts";

/** §36(8) stops only what would put an order or an offer in a book. */
const LEFT_TO_THE_SUSPENDED = new Set([
  "answer",
  "cancel.request",
  "cancel.demand",
  "offer.cancel",
  "offer.suspend",
  "quote.suspend",
]);

/** What the rules make of a participant's command. Undefined if the model does not judge it. */
export function ruleOn(state: State, sender: Member, command: Decoded): Ruling | undefined {
  const ruling = ruleOnItsTerms(state, sender, command);
  if (ruling === undefined) return undefined;
  if (sender.isSuspended && !LEFT_TO_THE_SUSPENDED.has(command.type)) return "suspended";
  return sender.barred.includes(command.type) ? "not-permitted" : ruling;
}

/** Whether the venue may give this code where the rules, as far as they are stated here, give another answer. */
export function mayAlsoGive(state: State, command: Decoded, ruling: Ruling, code: RejectCode): boolean {
  if (code === "throttled") return state.hasThrottle && ruling !== "suspended";
  return code === "within-tolerance" && command.type === "cancel.demand" && typeof ruling === "function";
}

function ruleOnItsTerms(state: State, sender: Member, command: Decoded): Ruling | undefined {
  switch (command.type) {
    case "quote":
      return ruleOnQuote(state, sender, command);
    case "quote.suspend":
    case "quote.resume":
      return ruleOnQuoteChange(state, sender, command);
    case "offer":
    case "mid.offer":
      return ruleOnOffer(state, sender, command);
    case "offer.amend":
    case "offer.suspend":
    case "offer.resume":
    case "offer.cancel":
      return ruleOnChange(state, sender, command);
    case "order":
    case "mid.order":
      return ruleOnOrder(state, sender, command);
    case "repo.offer":
    case "repo.order":
      return ruleOnRepo(state, sender, command);
    case "answer":
      return state.deals.has(command.request) ? undefined : ruleOnAnswer(state, sender, command);
    case "cancel.request":
    case "cancel.demand":
      return ruleOnCancellation(state, sender, command);
    default:
      return undefined;
  }
}

function ruleOnAnswer(state: State, sender: Member, command: Decoded<"answer">): Ruling {
  const request = state.requests.find(({ id, to }) => id === command.request && to === sender);
  if (request === undefined) return "unknown-request";
  if (request.kind === "cancel") return ruleOnCancelAnswer(state, request, command.accept);
  if (request.kind === "repo") return ruleOnRepoAnswer(state, request, command);
  return ruleOnOddLotAnswer(state, request, command.accept);
}
