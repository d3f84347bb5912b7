import { type Instant, SECOND_MS } from "../../../venue/reference/time.ts";
import { outcomeFact, requestFact } from "./facts.ts";
import { expire } from "./offers.ts";
import type { Offer, Order, Request, State } from "./state.ts";

export function open(state: State, request: Request): void {
  const from = request.kind === "cancel" ? request.from : request.order.owner;
  state.requests.push(request);
  state.facts.push(requestFact(request.id, request.kind, from.code, request.to.code));
}

/** An odd lot or a repo order goes to an offer's owner. */
export function ask(state: State, kind: "odd-lot" | "repo", order: Order, offer: Offer, seconds: number): void {
  const until = state.now + seconds * SECOND_MS;
  open(state, { id: ++state.lastRequest, kind, to: offer.owner, until, order, offer, price: offer.price });
}

/** Whatever is left of its order expires. */
export function end(state: State, request: Request, outcome: "accepted" | "refused" | "lapsed"): void {
  state.requests = state.requests.filter((other) => other !== request);
  state.facts.push(outcomeFact(request.id, outcome));
  if (request.kind !== "cancel") expire(state, request.order, "unfilled");
}

/** Annex E: from when the request's order can no longer trade. */
export function cutOffOf({ hours, today }: State, { repo }: Order): Instant {
  if (repo === undefined) return hours.cash.close;
  return repo.start === today ? Math.min(hours.repo.sameDayCutOff, hours.repo.close) : hours.repo.close;
}

/** When it ends by itself. A cancellation's deadline includes its last instant. */
export function dueOf(state: State, request: Request): Instant {
  return request.kind === "cancel" ? request.until + 1 : Math.min(request.until, cutOffOf(state, request.order));
}
