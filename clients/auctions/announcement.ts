import type { Decoded } from "../../venue/protocol/commands.ts";
import { canSettleOn, cashSettlementDate, lastTradingDayOf } from "../../venue/reference/coupons.ts";
import { WHOLE } from "../../venue/reference/decimal.ts";
import { quote, suggest } from "../../venue/reference/input-error.ts";
import {
  faceValueOf,
  hasFixedPayments,
  type Instrument,
  instrumentSchema,
  withConventions,
} from "../../venue/reference/instrument.ts";
import { MAX_INSTRUMENTS, problemsOfNewInstrument } from "../../venue/reference/market.ts";
import { type Day, formatDay, formatTimeOfDay, instantAt } from "../../venue/reference/time.ts";
import { typingMistakesIn } from "../../venue/reference/typing-mistakes.ts";
import type { Refusal, ServiceContext } from "../sdk/service.ts";
import type { Announcement } from "./auction.ts";

const MAX_DAYS_AHEAD = 366;

/** What the operator has announced, or why it cannot be auctioned. */
export function readAnnouncement(
  context: ServiceContext,
  command: Decoded<"issue.announce">,
  number: number,
): Announcement | Refusal {
  const { clock, calendars, settings } = context;
  const { size, terms, date = clock.today, bidBy = settings.auctions.bidBy } = command;
  const { settles = cashSettlementDate(date, context) } = command;
  const closes = instantAt(date, bidBy, clock.zone);
  if (closes <= clock.now)
    return {
      field: "bidBy",
      message: `${formatDay(date)} ${formatTimeOfDay(bidBy)} has passed. Give a later date or bidBy`,
    };
  if (!calendars.trading.isBusinessDay(date))
    return { field: "date", message: `${formatDay(date)} is not a trading day` };
  if (settles < date || settles > clock.today + MAX_DAYS_AHEAD || !calendars.settlement.isBusinessDay(settles))
    return {
      field: "settles",
      message: `must be a business day from ${formatDay(date)} on, and within ${MAX_DAYS_AHEAD} days`,
    };
  const security =
    terms === undefined ? listedSecurity(context, command.instrument ?? "") : newSecurity(context, terms, settles);
  if ("message" in security) return security;
  if (!canSettleOn(security, settles, context) || settles > lastTradingDayOf(security, context))
    return {
      field: "settles",
      message: `${security.code} is unissued, closed or about to be redeemed on ${formatDay(settles)}`,
    };
  let { unit } = settings.auctions;
  while (unit % faceValueOf(security) !== 0) unit += settings.auctions.unit;
  if (size % unit !== 0) return { field: "size", message: `must be a multiple of ${unit}` };
  const setsCoupon = terms?.kind === "fixed" && terms.coupon === undefined;
  return { number, security, isNew: terms !== undefined, setsCoupon, size, unit, closes, settles };
}

/** Why a new security could not be listed now, if it could not. */
export function checkListable(
  { instruments, settings }: ServiceContext,
  { code, isin }: Instrument,
): string | undefined {
  if (instruments.all.length >= MAX_INSTRUMENTS) return `The market has ${MAX_INSTRUMENTS} securities, the limit`;
  const taken = [code, isin].find(
    (name) => instruments.get(name) ?? Object.hasOwn(settings.generalCollateral.baskets, name),
  );
  return taken && `${quote(taken)} already names a security or a basket`;
}

function listedSecurity(context: ServiceContext, name: string): Instrument | Refusal {
  const security = context.instrument(name);
  if (security?.kind === "bill" || (security !== undefined && hasFixedPayments(security))) return security;
  const codes = context.instruments.all.map(({ code }) => code);
  const message = security
    ? `${security.code} has no fixed payments, so it has no yield to bid`
    : `${quote(name)} is not listed; ${suggest(name, codes)}`;
  return { field: "instrument", message };
}

/** It must pass what it would have to in a market file. */
function newSecurity(
  context: ServiceContext,
  terms: NonNullable<Decoded<"issue.announce">["terms"]>,
  issueDate: Day,
): Instrument | Refusal {
  const { settings, clock } = context;
  const coupon = terms.coupon ?? (terms.kind === "fixed" ? 0 : undefined);
  const security = withConventions({ ...terms, coupon, issueDate, issuePrice: WHOLE }, settings);
  const [problem] = [
    ...(instrumentSchema.safeEncode(security).error?.issues ?? []),
    ...[
      ...problemsOfNewInstrument(security, clock.today, settings),
      ...typingMistakesIn({ instruments: [security], participants: [] }, clock.today),
    ].map(({ path, message }) => ({ path: path.slice(2), message })),
  ];
  if (problem?.path[0] === "issueDate") return { field: "settles", message: problem.message };
  if (problem !== undefined) return { field: ["terms", ...problem.path].join("."), message: problem.message };
  const message = checkListable(context, security);
  return message === undefined ? security : { field: "terms", message };
}
