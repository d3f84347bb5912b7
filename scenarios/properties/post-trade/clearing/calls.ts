import type { EventOf } from "../../../../venue/protocol/events.ts";
import type { Money } from "../../../../venue/reference/decimal.ts";
import { formatInstant, type Instant, instantAt, localDay, MINUTE_MS } from "../../../../venue/reference/time.ts";
import { moneyText } from "../../money/fraction.ts";
import type { Expected } from "../expected.ts";
import { declareDefault } from "./defaults.ts";
import type { Call, Member } from "./members.ts";
import type { House } from "./state.ts";

/** Section 6.1 of KDPW_CCP's document on repos. */
export function makeCall(house: House, member: Member, amount: Money): void {
  const terms = { amount, due: nextDeadline(house) };
  member.call = { ...terms, left: amount, notice: announce(house, member, terms, "made") };
  awaitCall(house, member, member.call);
}

/** A call is met once nothing is left of it. */
export function lowerCall(house: House, member: Member, lower: (left: Money) => Money): void {
  const { call } = member;
  if (call === undefined) return;
  call.left = lower(call.left);
  if (call.left > 0n) return;
  member.call = undefined;
  announce(house, member, call, "met");
}

export function moveCallsOffHolidays(house: House): void {
  for (const member of house.members) {
    const { call } = member;
    if (
      call === undefined ||
      [house.trading, house.settlement].every((one) => one.isOpen(localDay(call.due, house.settings.timeZone)))
    )
      continue;
    call.due = nextDeadline(house);
    announce(house, member, call, "moved");
  }
}

/** A member is not in default if the clearing house was away and never told it, or the depository has yet to answer. */
function awaitCall(house: House, member: Member, call: Call): void {
  house.at(call.due, () => {
    if (member.call !== call) return;
    if (call.due <= house.now && !house.trading.isOpen(house.today)) call.due = nextDeadline(house);
    if (call.due > house.now) return awaitCall(house, member, call);
    member.call = undefined;
    call.notice.isVoid = true;
    if (!call.notice.hasCome || member.postings > 0) return;
    announce(house, member, call, "missed");
    declareDefault(house, member.code, "margin-call");
  });
}

/** Shortly before the first market opens on the next business day. */
function nextDeadline(house: House): Instant {
  const { cash, mid, repo, margin } = house.settings;
  const time = Math.min(cash.preMarket, mid.open, repo.open) - margin.callMinutes * MINUTE_MS;
  return instantAt(
    house.settlementDayFrom(house.trading.shift(house.today, 1)),
    Math.max(0, time),
    house.settings.timeZone,
  );
}

function announce(
  house: House,
  { code: participant }: Member,
  { amount, due }: Pick<Call, "amount" | "due">,
  status: EventOf<"margin.call">["status"],
): Expected {
  return house.expect({
    type: "margin.call",
    participant,
    status,
    amount: moneyText(amount),
    due: formatInstant(due, house.settings.timeZone),
  });
}
