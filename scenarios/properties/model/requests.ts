import type { EventOf } from "../../../venue/protocol/events.ts";
import { formatPrice, type Price } from "../../../venue/reference/decimal.ts";
import { formatDay, formatInstant, type Instant, SECOND_MS } from "../../../venue/reference/time.ts";
import { expire } from "./offers.ts";
import type { State } from "./state.ts";
import type { Member, Offer, Order, RepoTerms, Request, TradingRequest } from "./types.ts";

function senderOf(request: Request): Member {
  return request.kind === "cancel" ? request.from : request.order.owner;
}

export function open(state: State, request: Request, details: Partial<EventOf<"request">>): void {
  const { id, kind, to } = request;
  const until = formatInstant(kind === "cancel" ? request.until : dueOf(state, request), state.settings.timeZone);
  state.requests.push(request);
  state.expect({ ...details, type: "request", request: id, kind, from: senderOf(request).code, to: to.code, until });
}

/** What a request says of an order, which would trade at this price or rate. */
export function detailsOf({ listing, side, size, ticket, repo }: Order, price: Price): Partial<EventOf<"request">> {
  const common = { instrument: listing.code, side, size, ref: ticket.ref };
  if (repo === undefined) return { ...common, price: formatPrice(price) };
  const [start, end] = [formatDay(repo.start), formatDay(repo.end)];
  return { ...common, repoKind: repo.kind, rate: formatPrice(price), start, end };
}

/** An odd lot or a repo order goes to an offer's owner. */
export function ask(state: State, kind: "odd-lot" | "repo", order: Order, offer: Offer, seconds: number): void {
  const [{ owner: to, price, isNamed, ticket }, until] = [offer, state.now + seconds * SECOND_MS];
  const details = { ...detailsOf(order, price), anonymous: !isNamed || undefined, offer: ticket.ref } as const;
  open(state, { id: ++state.lastRequest, kind, to, until, order, offer, price }, details);
}

/** Whatever is left of an order that went to an offer expires. */
export function end(state: State, request: Request, outcome: "accepted" | "refused" | "lapsed"): void {
  const [from, to] = [senderOf(request).code, request.to.code];
  state.requests = state.requests.filter((other) => other !== request);
  state.expect({ type: "request.ended", request: request.id, outcome, from, to });
  if (request.kind === "odd-lot" || request.kind === "repo") expire(state, request.order, "unfilled");
}

export function lapse(state: State, isMoot: (request: TradingRequest) => boolean): void {
  for (const request of state.requests) if (request.kind !== "cancel" && isMoot(request)) end(state, request, "lapsed");
}

/** Annex E: from when a repo on these terms, or else a cash trade, can no longer be made. */
export function cutOffOf(state: State, repo: Pick<RepoTerms, "start"> | undefined): Instant {
  const { hours, today } = state;
  if (repo === undefined) return state.todayAt(hours.cash.close);
  return state.todayAt(repo.start === today ? Math.min(hours.repo.sameDayCutOff, hours.repo.close) : hours.repo.close);
}

/** When it ends by itself. A cancellation's deadline includes its last instant. */
export function dueOf(state: State, request: Request): Instant {
  return request.kind === "cancel" ? request.until + 1 : Math.min(request.until, cutOffOf(state, request.order.repo));
}
