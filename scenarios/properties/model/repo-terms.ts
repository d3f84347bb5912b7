import { known } from "../../../venue/reference/guards.ts";
import { recordDateOf } from "./calendar.ts";
import { closed, firstFault, sizeFault, untradableFault } from "./controls.ts";
import { stoppedFault } from "./halts.ts";
import { clearerOf } from "./offers.ts";
import { cutOffOf } from "./requests.ts";
import { isSecurity, type State } from "./state.ts";
import type { Fault, Listing, Order, Refusal, RepoTerms, Security } from "./types.ts";

/** The security or the basket that a command names. */
export function listingOf(state: State, names: { instrument?: string; basket?: string }): Listing | Refusal {
  if (names.basket !== undefined)
    return state.basketNamed.get(names.basket) ?? "unknown-instrument under Annex R §5(1)";
  return state.securityNamed.get(known(names.instrument)) ?? "unknown-instrument under §18(1)";
}

/** Annex E III. */
export function repoHoursFault(state: State, repo: RepoTerms): Fault {
  if (state.phases.repo !== "open") return closed(state, "Annex E III");
  return state.now >= cutOffOf(state, repo) ? "too-late under Annex E III" : undefined;
}

/** All that is checked of a new repo. */
export function repoFault(state: State, { listing, size, price }: Order, repo: RepoTerms): Fault {
  return (
    repoHoursFault(state, repo) ??
    stoppedFault(listing, "repo") ??
    eligibilityFault(state, listing, repo) ??
    sizeFault(state, listing, "repo", size) ??
    (price % state.settings.repo.tick === 0 ? undefined : "off-tick under §26")
  );
}

export function eligibilityFault(state: State, listing: Listing, repo: RepoTerms): Fault {
  const dates = datesFault(state, listing, repo);
  if (isSecurity(listing)) return firstFault(collateralFault(state, listing, repo), dates);
  const isUsable = (one: Security): boolean =>
    isInBasket(state, listing, one) && untradableFault(state, one, repo.start) === undefined;
  return state.securities.some(isUsable) ? dates : "not-eligible under Annex R §5(1)";
}

/** Annex R §5(1): by default a basket holds the PLN fixing bonds that are not indexed. */
export function isInBasket({ settings }: State, basket: Listing, { instrument }: Security): boolean {
  const names = known(settings.generalCollateral.baskets[basket.code]);
  const { code, isin, kind, currency, benchmark, fixing = benchmark } = instrument;
  if (names !== "all") return names.includes(code) || names.includes(isin);
  return fixing && currency === settings.conventions.currency && kind !== "bill" && kind !== "indexed";
}

/** Annex R §3(1) and §4. KDPW_CCP takes no classic repo in EUR, or from a record date to its coupon. */
export function collateralFault(state: State, security: Security, repo: RepoTerms): Fault {
  const { instrument, payments } = security;
  const { kind, currency, index = "wibor" } = instrument;
  const { today, settings, settlement } = state;
  const untradable = untradableFault(state, security, repo.start);
  if (untradable !== undefined) return untradable;
  if (
    kind === "indexed" ||
    (repo.kind === "classic" ? currency !== settings.conventions.currency : kind === "floating" && index !== "wibor")
  )
    return "not-eligible under Annex R §3(1)";
  const next = kind === "zero" ? undefined : payments.findLast((payment) => payment > today);
  const isExCoupon = next !== undefined && today >= recordDateOf(next, instrument, settings, settlement);
  if (isExCoupon && clearerOf(security, repo) === "ccp") return "not-eligible under Annex R §4";
  return recordDateFault(state, security, repo);
}

/** Annex I §10(3). KDPW_CCP counts the longest term from the trade date. */
export function datesFault({ today, settings, settlement }: State, listing: Listing, repo: RepoTerms): Fault {
  const [{ latestStartDays, longestDays }, { start, end }] = [settings.repo, repo];
  const isGood =
    start >= today &&
    start <= settlement.shift(today, latestStartDays) &&
    end > start &&
    end <= (clearerOf(listing, repo) === "ccp" ? today : start) + longestDays &&
    settlement.isOpen(start) &&
    settlement.isOpen(end);
  return isGood ? undefined : "bad-dates under Annex I §10(3)";
}

/** Annex R §4. Nothing closes after the record date of the redemption. */
export function recordDateFault(state: State, security: Security, { start, end }: Omit<RepoTerms, "kind">): Fault {
  const isSpanned = security.payments.some((payment) => {
    const recordDate = recordDateOf(payment, security.instrument, state.settings, state.settlement);
    return (start <= recordDate || payment === security.instrument.maturity) && recordDate < end;
  });
  return isSpanned ? "spans-record-date under Annex R §4" : undefined;
}
