import type { Decoded } from "../../venue/protocol/commands.ts";
import { canSettleOn, recordDateFor } from "../../venue/reference/coupons.ts";
import {
  divideHalfUp,
  formatMoney,
  formatScaled,
  formatSize,
  type Money,
  parsePrice,
  percentOf,
  type Price,
  type Size,
  WHOLE,
} from "../../venue/reference/decimal.ts";
import { scaled } from "../../venue/reference/exact.ts";
import { groupOf } from "../../venue/reference/groups.ts";
import { known } from "../../venue/reference/guards.ts";
import { quote } from "../../venue/reference/input-error.ts";
import { faceValueOf, hasFixedPayments, type Instrument } from "../../venue/reference/instrument.ts";
import { forCurrency, type Settings } from "../../venue/reference/settings.ts";
import { type Day, formatDay, formatTimeOfDay } from "../../venue/reference/time.ts";
import { Valuation, withInterest } from "../../venue/reference/valuation.ts";
import type { ServiceContext } from "../sdk/service.ts";
import { type Reason, reasonOf } from "./return-codes.ts";

type Request = Decoded<"facility.request">;

/** The only account that securities are delivered from or to. */
const TRADE_ACCOUNT = "TRD";

/** An overnight repo at the central bank's own figures. */
export interface Repo {
  readonly security: Instrument;
  readonly size: Size;
  /** Per 100, after the haircut. */
  readonly price: string;
  readonly settles: Day;
  readonly amount: Money;
  readonly end: Day;
  readonly endAmount: Money;
}

/** What holds for a request and for a cancellation. */
export function checkHeading(
  { settings, clock, participants }: ServiceContext,
  { settles = clock.today, sender }: Pick<Request, "settles" | "sender">,
  participant: string,
): Reason | undefined {
  const { bic, usesFacility = true } = known(participants.find(({ code }) => code === participant));
  if (!settings.facility.enabled)
    return reasonOf("off", "This market has no standing facility. The setting facility.enabled turns it on");
  if (settles !== clock.today)
    return reasonOf("settlementDate", `The settlement date must be today, ${formatDay(clock.today)}`);
  if (!usesFacility) return reasonOf("sender", `${participant} is not admitted to the facility`);
  return isOtherBic(sender, known(bic)) ? reasonOf("sender", `The sender's BIC must be ${known(bic)}`) : undefined;
}

/** §2 and §5: the repo that a request gives, or its first fault. */
export function validate(context: ServiceContext, request: Request, close: string | undefined): Repo | Reason {
  const { clock, calendars } = context;
  const security = context.instrument(request.instrument);
  const { size, end = calendars.settlement.add(clock.today, 1) } = request;
  const fault = checkTime(context, request) ?? checkParties(context.settings, request);
  if (fault !== undefined) return fault;
  if (security === undefined) return reasonOf("unknownSecurity", `${quote(request.instrument)} is not listed`);
  return (
    checkSecurity(context, security, request) ??
    checkSize(context.settings, security, size) ??
    checkEnd(context, security, end) ??
    value(context, { security, size, settles: clock.today, end }, known(parsePrice(known(close))))
  );
}

function checkTime(
  { settings, clock, calendars }: ServiceContext,
  { tradeDate = clock.today }: Request,
): Reason | undefined {
  const { open, close } = settings.facility;
  if (!calendars.settlement.isBusinessDay(clock.today) || clock.now < clock.todayAt(open))
    return reasonOf("early", `The window opens at ${formatTimeOfDay(open)} on a business day`);
  if (clock.now >= clock.todayAt(close)) return reasonOf("late", `The window closed at ${formatTimeOfDay(close)}`);
  return tradeDate === clock.today
    ? undefined
    : reasonOf("tradeDate", `The trade date must be today, ${formatDay(clock.today)}`);
}

function checkParties({ facility }: Settings, request: Request): Reason | undefined {
  const { account = TRADE_ACCOUNT, agentAccount = TRADE_ACCOUNT, transactionType = "REPU" } = request;
  if (account !== TRADE_ACCOUNT || agentAccount !== TRADE_ACCOUNT)
    return reasonOf("custodyCode", `Both safekeeping accounts must be ${TRADE_ACCOUNT}`);
  if (isOtherBic(request.agent, facility.agent))
    return reasonOf("agent", `The receiving agent must be ${facility.agent}`);
  if (isOtherBic(request.place, facility.place) || isOtherBic(request.receiver, facility.place))
    return { message: `The receiver and the place of settlement must be ${facility.place}` };
  return transactionType === "REPU" ? undefined : { message: "The type of transaction must be REPU" };
}

function checkSecurity(context: ServiceContext, security: Instrument, request: Request): Reason | undefined {
  const { code, kind, currency, maturity } = security;
  const [{ today }, own] = [context.clock, context.settings.conventions.currency];
  if (currency !== own || !(kind === "bill" || hasFixedPayments(security)))
    return reasonOf("ineligible", `${code} is not a bill, a fixed bond or a zero-coupon bond in ${own}`);
  if (maturity <= today + 1) return reasonOf("maturesSoon", `${code} matures on ${formatDay(maturity)}`);
  return (request.currency ?? own) === own ? undefined : { message: `The amounts must be in ${own}` };
}

function checkSize(
  { facility: { minimum, increment } }: Settings,
  security: Instrument,
  size: Size,
): Reason | undefined {
  const face = faceValueOf(security);
  if (size % face !== 0) return reasonOf("denomination", `The nominal must be a multiple of ${face}`);
  if (size < minimum) return reasonOf("minimum", `The nominal must be at least ${formatSize(minimum)}`);
  return (size - minimum) % increment === 0
    ? undefined
    : reasonOf("increment", `The nominal goes up in steps of ${formatSize(increment)}`);
}

function checkEnd(context: ServiceContext, security: Instrument, end: Day): Reason | undefined {
  const { clock, calendars } = context;
  const { code, maturity } = security;
  const next = calendars.settlement.add(clock.today, 1);
  if (!calendars.settlement.isBusinessDay(end))
    return reasonOf("endsOnHoliday", `${formatDay(end)} is not a business day`);
  if (end > maturity)
    return reasonOf("endsAfterMaturity", `${code} matures on ${formatDay(maturity)}, before the repo ends`);
  if (end !== next) return reasonOf("tenor", `The repo must end on the next business day, ${formatDay(next)}`);
  // The depository takes a security off its books on the last record date.
  if (recordDateFor(security, maturity, context) < end)
    return reasonOf("ineligible", `${code} would be past its last record date`);
  return [clock.today, end].every((day) => canSettleOn(security, day, context))
    ? undefined
    : reasonOf("ineligible", `${code} is unissued, or in its closed period`);
}

/** §2.7 and §2.8. A bond's price is rounded to two places before and after the haircut, and a bill's to three. */
function value(
  context: ServiceContext,
  terms: Pick<Repo, "security" | "size" | "settles" | "end">,
  close: Price,
): Repo | Reason {
  const { security, size, settles, end } = terms;
  const { facility, repo } = context.settings;
  const group = groupOf(security, settles, context.settings);
  const haircut = facility.haircut[group];
  if (haircut === null) return reasonOf("noHaircut", `No haircut is set for group ${group}`);
  const [places, face] = [security.kind === "bill" ? 3 : 2, faceValueOf(security)];
  const dirty = divideHalfUp(
    ...scaled(new Valuation(security, settles, context).cost(close, face), 10 ** places, face),
  );
  const price = percentOf(dirty, WHOLE - haircut);
  const amount = divideHalfUp(price * BigInt(size), 10n ** BigInt(places));
  const tooSmall = (least: Money): string => `The first leg of ${formatMoney(amount)} is below ${formatMoney(least)}`;
  if (amount < facility.minimumRepoValue) return reasonOf("repoValue", tooSmall(facility.minimumRepoValue));
  if (amount < facility.minimumSettlementValue)
    return reasonOf("settlementValue", tooSmall(facility.minimumSettlementValue));
  const interest = {
    rate: facility.rate,
    days: end - settles,
    yearDays: forCurrency(repo.yearDays, security.currency),
  };
  return {
    ...terms,
    price: formatScaled(price, places),
    amount,
    endAmount: withInterest(amount * BigInt(WHOLE), interest),
  };
}

/** A branch makes no difference. */
function isOtherBic(given: string | undefined, bic: string): boolean {
  return given !== undefined && given.slice(0, 8) !== bic.slice(0, 8);
}
