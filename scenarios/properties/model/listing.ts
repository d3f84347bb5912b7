import type { Decoded } from "../../../venue/protocol/commands.ts";
import { PRICE_SCALE } from "../../../venue/reference/decimal.ts";
import { known } from "../../../venue/reference/guards.ts";
import { type Instrument, RATIO_SCALE, withConventions } from "../../../venue/reference/instrument.ts";
import { addMonths, formatDay } from "../../../venue/reference/time.ts";
import { groupOn, lastTradingDayOf, paymentsAfter, recordDateOf } from "./calendar.ts";
import { endedFault, isInBounds, untradableFault } from "./controls.ts";
import { reviewDuties } from "./duty.ts";
import { halt } from "./halts.ts";
import { expire, offersWhere } from "./offers.ts";
import { eligibilityFault } from "./repo-terms.ts";
import { lapse } from "./requests.ts";
import { isSecurity, type State } from "./state.ts";
import type { Order, Ruling, Security } from "./types.ts";

const LONGEST_BILL_MONTHS = 60;

/** §18(1a). It trades at once, unless the whole market is halted. */
export function ruleOnListing(state: State, command: Decoded<"instrument.list">): Ruling {
  const terms = withConventions(command.terms, state.settings);

  const { code, isin } = terms;
  const { today, settings } = state;
  if (isMistaken(state, terms)) return "bad-message under protocol";
  if ([code, isin].some((name) => state.securityNamed.has(name) || state.basketNamed.has(name)))
    return "not-permitted under §18(1)";
  if (lastTradingDayOf(terms, settings, state.settlement) < today) return "not-eligible under §19(3)";
  return () => {
    const security = state.list(terms, today);
    security.group = groupOn(today, terms, settings);
    state.expect({ type: "instrument.listed", instrument: code, isin, terms: { code } });
    for (const [market, until] of state.marketHalts)
      if (until > state.now) halt(state, security, market, { cause: "operator", until });
    reviewDuties(state);
  };
}

/** What a market file could not have either. Whether a floater's rates are well dated is the venue's to say. */
function isMistaken({ today, settings, heard: [answer] }: State, terms: Instrument): boolean {
  const { code, isin, kind, currency, maturity, rates, referencePrice, issuePrice } = terms;
  return (
    ["PLN", "EUR", settings.conventions.currency].includes(code) ||
    !["EUR", settings.conventions.currency].includes(currency) ||
    (kind === "bill" && maturity > addMonths(today, LONGEST_BILL_MONTHS)) ||
    [referencePrice, issuePrice].some((price) => price !== undefined && !isInBounds({ instrument: terms }, price)) ||
    !(isin.startsWith("PL00TEST") || hasRightCheckDigit(isin)) ||
    (rates !== undefined && answer?.type === "rejected" && answer.code === "bad-message")
  );
}

/** ISO 6166: letters count from 10, and the digits then pass Luhn's test. */
function hasRightCheckDigit(isin: string): boolean {
  const digits = isin.replace(/[A-Z]/g, (letter) => String(parseInt(letter, 36)));
  const weighted = Array.from(digits, Number)
    .reverse()
    .map((digit, place) => (place % 2 === 0 ? digit : 2 * digit - (digit > 4 ? 9 : 0)));
  return weighted.reduce((sum, digit) => sum + digit) % 10 === 0;
}

/** §19(5). */
export function ruleOnDelisting(state: State, security: Security, reason: string | undefined): Ruling {
  const { code, isin } = security.instrument;
  return (
    endedFault(state, security) ??
    (() => {
      security.delistedOn = state.today;
      state.expect({ type: "instrument.delisted", instrument: code, isin, reason });
      endIneligible(state);
    })
  );
}

/** After a new holiday or a delisting, nothing waits or rests on terms that could not be sent now. */
export function endIneligible(state: State): void {
  const isIneligible = ({ listing, repo }: Order): boolean =>
    repo === undefined
      ? isSecurity(listing) && untradableFault(state, listing) !== undefined
      : eligibilityFault(state, listing, repo) !== undefined;
  lapse(state, ({ order }) => isIneligible(order));
  for (const offer of offersWhere(state, isIneligible)) expire(state, offer, "operator");
}

/** Annex D §3: a period's rate is dated on its first day, and can be set until its record date is over. */
export function ruleOnRate(state: State, { instrument }: Security, { date, rate }: Decoded<"instrument.rate">): Ruling {
  if (instrument.kind !== "floating") return "not-eligible under Annex D §3";
  const isStart = date === instrument.issueDate || paymentsAfter(date - 1, instrument).includes(date);
  if (!isStart || date >= instrument.maturity) return "bad-dates under Annex D §3";
  const payment = known(paymentsAfter(date, instrument).at(-1));
  if (recordDateOf(payment, instrument, state.settings, state.settlement) < state.today)
    return "too-late under Annex D §3";
  const terms = { instrument: instrument.code, date: formatDay(date), rate: String(rate / PRICE_SCALE) };
  return () => state.expect({ type: "instrument.rate", ...terms });
}

export function ruleOnRatio(state: State, { instrument }: Security, command: Decoded<"instrument.ratio">): Ruling {
  const { date, ratio } = command;
  if (date < state.today) return "too-late under Annex D §3";
  if (instrument.kind !== "indexed") return "not-eligible under Annex D §3";
  if (date > instrument.maturity) return "bad-dates under Annex D §3";
  const terms = { instrument: instrument.code, date: formatDay(date), ratio: String(ratio / RATIO_SCALE) };
  return () => state.expect({ type: "instrument.ratio", ...terms });
}
