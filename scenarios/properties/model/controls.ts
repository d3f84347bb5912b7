import { REJECT_CODES } from "../../../venue/protocol/rejection.ts";
import { type Price, PRICE_SCALE, type Size, WHOLE } from "../../../venue/reference/decimal.ts";
import { sizesIn } from "../../../venue/reference/settings.ts";
import { type Day, SECOND_MS } from "../../../venue/reference/time.ts";
import { isClosedOn, lastTradingDayOf } from "./calendar.ts";
import { halt, stoppedFault } from "./halts.ts";
import { cashSettlementOf } from "./offers.ts";
import { isRate } from "./quoting.ts";
import type { State } from "./state.ts";
import type { Book, Fault, Listing, Refusal, Security } from "./types.ts";

const CODES = Object.keys(REJECT_CODES);

/** The one whose code is checked first. */
export function firstFault(...faults: Fault[]): Fault {
  const rank = (fault: Refusal): number => CODES.findIndex((code) => fault.startsWith(`${code} `));
  return faults.filter((fault) => fault !== undefined).sort((one, other) => rank(one) - rank(other))[0];
}

/** §19(3) and (5). */
export function endedFault(state: State, { instrument, delistedOn }: Security): Fault {
  if (delistedOn !== undefined) return "not-eligible under §19(5)";
  const lastDay = lastTradingDayOf(instrument, state.settings, state.settlement);
  return state.today > lastDay ? "not-eligible under §19(3)" : undefined;
}

export function unsettleableFault(state: State, { instrument }: Security, settles: Day): Fault {
  const isBarred = settles < (instrument.issueDate ?? settles) || isClosedOn(settles, instrument, state);
  return isBarred ? "not-eligible under §18(1)" : undefined;
}

/** It has not ended, and exists when the trade settles, which by default is a cash trade. */
export function untradableFault(state: State, security: Security, settles = cashSettlementOf(state)): Fault {
  return endedFault(state, security) ?? unsettleableFault(state, security, settles);
}

/** A market is closed by the operator, for the whole day, or by its own hours. */
export function closed({ isDayCancelled, trading, today }: State, hoursRule: string): Refusal {
  return `wrong-phase under ${isDayCancelled ? "§17(3)" : trading.isOpen(today) ? hoursRule : "Annex F(1)"}`;
}

/** Annex E, §19 and §21c: whether a cash or mid-price book takes an offer or an order now. */
export function standingFault(state: State, security: Security, book: Book, what: "offer" | "order"): Fault {
  const phase = state.phases[book === "mid" ? "mid" : "cash"];
  if (phase === "closed" || (phase === "pre-market" && what === "order")) return closed(state, "Annex E II");
  const isForeign = book === "institutional" && security.instrument.currency !== state.settings.conventions.currency;
  return (
    stoppedFault(security, "cash") ??
    untradableFault(state, security) ??
    (isForeign ? "not-eligible under Annex K(6)" : undefined)
  );
}

/** Annex C. */
export function minimumOf({ settings }: State, { instrument }: Listing, book: Book): Size {
  if (book === "institutional") return settings.institutional.minimum;
  return sizesIn(settings, instrument?.currency)[book === "negotiated" && !instrument?.liquid ? "cash" : book];
}

export function sizeFault(state: State, listing: Listing, book: Book, size: Size): Fault {
  if (size === 0 || size < minimumOf(state, listing, book))
    return book === "repo" ? "below-minimum under Annex C II" : "below-minimum under Annex C I.3";
  const { lot } = sizesIn(state.settings, listing.instrument?.currency);
  return size % lot === 0 ? undefined : "off-lot under Annex C III";
}

/** §21a to §21c: what the operator has set, and otherwise the group's. */
export function controlsOf({ settings }: State, security: Security): Required<Security["controls"]> {
  const { controls, group, instrument } = security;
  return {
    collar: controls.collar ?? settings.groups[group].collar,
    breaker: controls.breaker ?? settings.groups[group].breaker,
    largest: controls.largest ?? sizesIn(settings, instrument.currency).largest,
    haltSeconds: controls.haltSeconds ?? settings.cash.haltSeconds,
  };
}

export function largestFault(state: State, security: Security, size: Size): Fault {
  return size > controlsOf(state, security).largest ? "above-maximum under §21b(4)" : undefined;
}

/** §21(6) and (7): only an offer above the minimum hides size, and what it shows is a valid size within the whole. */
export function showFault(state: State, security: Security, book: Book, size: Size, show: Size | undefined): Fault {
  if (show === undefined) return undefined;
  if (book !== "mid" && size <= minimumOf(state, security, book)) return "bad-show under §21(7)";
  const isValid = book !== "mid" && sizeFault(state, security, book, show) === undefined && show <= size;
  return isValid ? undefined : "bad-show under §21(6)";
}

export function tickFault({ settings }: State, price: Price): Fault {
  return price % settings.cash.tick === 0 ? undefined : "off-tick under Annex G §3";
}

/** Only a rate can be zero or less. */
export function signFault({ instrument }: Security, price: Price): Fault {
  return isRate(instrument) || price > 0 ? undefined : "bad-message under protocol";
}

export function isInBounds({ instrument }: Pick<Security, "instrument">, price: Price): boolean {
  const [lowest, highest] = isRate(instrument) ? [-10 * PRICE_SCALE, 100 * PRICE_SCALE] : [1, 2000 * PRICE_SCALE];
  return price >= lowest && price <= highest;
}

/** For a price that no tick or collar applies to. */
export function boundsFault(security: Security, price: Price): Fault {
  return Number.isInteger(price) && isInBounds(security, price) ? undefined : "bad-message under protocol";
}

/** §21a, and the bounds that hold whatever the collar. */
export function collarFault(state: State, security: Security, price: Price): Fault {
  const isWithin = isInBounds(security, price) && !isBeyond(security, price, controlsOf(state, security).collar);
  return isWithin ? undefined : "outside-collar under §21a(4)";
}

/** §21(5). A group without a spread has no limit. */
export function isTooWide({ settings }: State, { group }: Security, bid: Price, ask: Price): boolean {
  return Math.abs(ask - bid) > (settings.groups[group].spreadTicks ?? Infinity) * settings.cash.tick;
}

/** §21c: a trade beyond the threshold stands, and halts the security. */
export function testBreaker(state: State, security: Security, price: Price): void {
  const { breaker, haltSeconds } = controlsOf(state, security);
  if (isBeyond(security, price, breaker))
    halt(state, security, "cash", { cause: "breaker", until: state.now + haltSeconds * SECOND_MS });
}

/** Strict and exact. For a rate, percentages are points. */
export function isBeyond({ instrument, reference }: Security, price: Price, percent: Price): boolean {
  const distance = Math.abs(price - reference);
  return isRate(instrument) ? distance > percent : distance * WHOLE > reference * percent;
}
