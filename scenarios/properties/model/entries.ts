import type { Decoded } from "../../../venue/protocol/commands.ts";
import type { Price, Size } from "../../../venue/reference/decimal.ts";
import { forCurrency } from "../../../venue/reference/settings.ts";
import { enterCash, fill, firstMatch, forgetShow, shownOf, sweep } from "./cash.ts";
import {
  collarFault,
  firstFault,
  largestFault,
  showFault,
  signFault,
  sizeFault,
  standingFault,
  tickFault,
} from "./controls.ts";
import { stoppedFault } from "./halts.ts";
import { enterMid, sendMidOrder } from "./mid.ts";
import {
  addOffer,
  expire,
  findOffer,
  hasLabel,
  offersWhere,
  remove,
  report,
  rest,
  suspend,
  ticketFor,
} from "./offers.ts";
import { repoHoursFault } from "./repo-terms.ts";
import { ask, end } from "./requests.ts";
import { MAKERS, REPO_TRADERS, roleFault, takerFault, unquotedFault } from "./roles.ts";
import { isSecurity, type State } from "./state.ts";
import type { Book, Fault, Member, Offer, Order, OrderRequest, Ruling, Security } from "./types.ts";

interface Terms {
  readonly price: Price;
  readonly size: Size;
  readonly show?: Size | undefined;
}

/** All that is checked of a new offer's size and price. */
export function termsFault(state: State, security: Security, book: Book, terms: Terms): Fault {
  return (
    sizeFault(state, security, book, terms.size) ??
    largestFault(state, security, terms.size) ??
    showFault(state, security, book, terms.size, terms.show) ??
    tickFault(state, terms.price) ??
    collarFault(state, security, terms.price)
  );
}

/** §21a and §21b bind an offer again when it is resumed. */
export function resumptionFault(state: State, security: Security, { price, size }: Offer): Fault {
  return largestFault(state, security, size) ?? collarFault(state, security, price);
}

/** A new price, a larger size or another `show` takes a new time. To show the whole is to give no `show`. */
export function keepsTime(offer: Offer, { price, size, show }: Terms): boolean {
  const isSameShow = show === offer.show || (offer.show === undefined && show === size);
  return price === offer.price && size <= offer.size && isSameShow;
}

function enter(state: State, security: Security, offer: Offer): void {
  (offer.book === "mid" ? enterMid : enterCash)(state, security, offer);
}

export function ruleOnOffer(state: State, owner: Member, command: Decoded<"offer" | "mid.offer">): Ruling {
  const { ref, side, price, size } = command;
  const book = command.type === "mid.offer" ? "mid" : (command.segment ?? "cash");
  const security = state.securityNamed.get(command.instrument);
  if (security === undefined) return "unknown-instrument under §18(1)";
  const order: Order = { owner, ticket: ticketFor(owner, command), listing: security, book, side, price, size };
  const wouldTrade = state.phases.cash === "open" && firstMatch(security, order) !== undefined;
  const show = command.type === "offer" ? command.show : undefined;
  return (
    signFault(security, price) ??
    (wouldTrade ? unquotedFault(state, owner, book) : undefined) ??
    (findOffer(state, owner, ref) && "duplicate-ref under §21e(1)") ??
    standingFault(state, security, book, "offer") ??
    termsFault(state, security, book, command) ??
    (() => enter(state, security, addOffer(order, show)))
  );
}

/** §24, §25: an order has no collar and no largest size, and never rests. */
export function ruleOnOrder(state: State, owner: Member, command: Decoded<"order" | "mid.order">): Ruling {
  const { side, price, size } = command;
  const book = command.type === "mid.order" ? "mid" : (command.segment ?? "cash");
  const forbidden = takerFault(owner, book);
  if (forbidden !== undefined) return forbidden;
  const security = state.securityNamed.get(command.instrument);
  if (security === undefined) return "unknown-instrument under §18(1)";
  const { cash, sizes } = state.settings;
  const isOddLot =
    book === "cash" &&
    security.instrument.currency === state.settings.conventions.currency &&
    size === cash.oddLot &&
    size < forCurrency(sizes, security.instrument.currency).cash;
  const fault =
    signFault(security, price) ??
    unquotedFault(state, owner, book) ??
    standingFault(state, security, book, "order") ??
    (isOddLot ? undefined : sizeFault(state, security, book, size)) ??
    tickFault(state, price);
  if (fault !== undefined) return fault;

  const order: Order = { owner, ticket: ticketFor(owner, command), listing: security, book, side, price, size };
  if (book === "mid") return () => sendMidOrder(state, security, order);
  if (isOddLot) return () => sendOddLot(state, security, order);
  return () => expire(state, order, sweep(state, security, order) ?? "unfilled");
}

/** §25(4): it goes to the owner of the first offer within its limit. */
function sendOddLot(state: State, security: Security, order: Order): void {
  const offer = firstMatch(security, order);
  if (offer === undefined) expire(state, order, "unfilled");
  else if (offer.owner === order.owner) expire(state, order, "self-match");
  else ask(state, "odd-lot", order, offer, state.settings.cash.oddLotSeconds);
}

/** It trades if that offer still rests at that price. */
export function ruleOnOddLotAnswer(state: State, request: OrderRequest, accept: boolean): Ruling {
  const { order, offer, price } = request;
  const { listing } = offer;
  if (!accept) return () => end(state, request, "refused");
  const fault = stoppedFault(listing, "cash");
  if (fault !== undefined) return fault;
  return () => {
    const rests = offer.isActive && offer.price === price && shownOf(offer) >= order.size;
    if (rests && isSecurity(listing)) fill(state, listing, order, offer);
    end(state, request, "accepted");
  };
}

type Change = Decoded<"offer.amend" | "offer.suspend" | "offer.resume" | "offer.cancel">;

/** §21(3), §26. A repo offer cannot be amended. */
export function ruleOnChange(state: State, owner: Member, command: Change): Ruling {
  const forbidden = roleFault(owner, command.type === "offer.amend" ? MAKERS : REPO_TRADERS);
  if (forbidden !== undefined) return forbidden;
  const offer = findOffer(state, owner, command.offer);
  if (offer === undefined) {
    const quotes = offersWhere(state, (one) => one.owner === owner && hasLabel(one, command.offer));
    return quotes.length > 0 ? "not-permitted under §21(3)" : "unknown-offer under §21(3)";
  }
  if (command.type === "offer.cancel") return () => remove(state, offer, "cancelled");
  if (command.type === "offer.suspend") return () => suspend(state, offer);

  const { listing, book, repo } = offer;
  if (repo !== undefined || !isSecurity(listing)) {
    if (command.type === "offer.amend" || repo === undefined) return "not-permitted under Annex R §7(6)";
    return (
      repoHoursFault(state, repo) ??
      stoppedFault(listing, "repo") ??
      (() => (offer.isActive ? undefined : rest(state, offer)))
    );
  }
  const price = (command.type === "offer.amend" ? command.price : undefined) ?? offer.price;
  const fault = signFault(listing, price) ?? standingFault(state, listing, book, "offer");
  if (fault !== undefined) return fault;
  if (command.type === "offer.amend") return ruleOnAmendment(state, listing, offer, command);
  if (offer.isActive) return () => undefined;
  return resumptionFault(state, listing, offer) ?? (() => enter(state, listing, offer));
}

/** The minimum is checked at entry, so a remainder below it can still change its price. */
function ruleOnAmendment(state: State, security: Security, offer: Offer, command: Decoded<"offer.amend">): Ruling {
  const { price = offer.price, size = offer.size } = command;
  const show = command.show === null ? undefined : (command.show ?? offer.show);
  const fault = firstFault(
    command.size === undefined ? undefined : sizeFault(state, security, offer.book, size),
    largestFault(state, security, size),
    showFault(state, security, offer.book, size, show),
    tickFault(state, price),
    collarFault(state, security, price),
  );
  if (fault !== undefined) return fault;

  return () => {
    const entersAgain = offer.isActive && !keepsTime(offer, { price, size, show });
    Object.assign(offer, { price, size, show });
    forgetShow(offer);
    report(state, offer);
    if (entersAgain) enter(state, security, offer);
  };
}
