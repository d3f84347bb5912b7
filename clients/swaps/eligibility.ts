import type { EventOf } from "../../venue/protocol/events.ts";
import type { SwapTerms } from "../../venue/protocol/services/swap-commands.ts";
import { RATE_INDEXES } from "../../venue/reference/swap-settings.ts";
import { addMonths, type Day, formatDay } from "../../venue/reference/time.ts";
import { modifiedFollowing, SPOT_DAYS, type SwapConventions } from "./conventions.ts";

export interface Fault {
  readonly reason: NonNullable<EventOf<"swap.status">["reason"]>;
  readonly field?: string;
  readonly message: string;
}

/** A FRA's dates may be this many days off its index's term, for holidays. */
const FRA_SLACK_DAYS = 7;

/** Appendix 1 of the Detailed Rules of the OTC Clearing System, for a swap that is novated on a day. */
export function checkEligible(terms: SwapTerms, conventions: SwapConventions, day: Day): Fault | undefined {
  const { product, index, otherIndex, rate, spread, start, end, steps = [], fees = [] } = terms;
  const { calendar, currency, longest } = conventions;
  const [months, other] = [RATE_INDEXES[index].months, otherIndex && RATE_INDEXES[otherIndex]];
  const [firstDay, lastDay] = [modifiedFollowing(calendar, start), modifiedFollowing(calendar, end)];
  const mayVary = product === "irs" || product === "basis";
  const faults = [
    [
      (product === "ois") !== (months === 0),
      "index",
      product === "ois" ? `An OIS is on POLONIA or ESTR, not ${index}` : `${index} is only for an OIS`,
    ],
    [product !== "basis" && other !== undefined, "otherIndex", "Only a basis swap has a second index"],
    [
      product === "basis" && (other?.currency !== currency || other.months === 0 || other.months === months),
      "otherIndex",
      `A basis swap needs another term of ${index.slice(0, -2)} as its otherIndex`,
    ],
    [rate === undefined, "rate", "The fixed rate is required"],
    [product === "fra" && spread !== undefined, "spread", "A FRA has no spread"],
    [!mayVary && steps.length > 0, "steps", "A FRA or an OIS has a fixed notional"],
    [
      steps.some(({ from }, at) => from <= start || from >= end || from === steps[at - 1]?.from),
      "steps",
      "Each step needs a date of its own, between start and end",
    ],
    [lastDay <= firstDay, "end", `It must end after its first business day, ${formatDay(firstDay)}`],
    [
      product === "fra" && Math.abs(end - addMonths(start, months)) > FRA_SLACK_DAYS,
      "end",
      `A FRA on ${index} runs to about ${formatDay(addMonths(start, months))}`,
    ],
    [
      (product === "fra" ? firstDay : lastDay) < day,
      product === "fra" ? "start" : "end",
      `Its last payment is before ${formatDay(day)}`,
    ],
    [
      fees.some(({ date }) => modifiedFollowing(calendar, date) < day || date > end),
      "fees",
      `A fee is paid from ${formatDay(day)} to the swap's end`,
    ],
  ] as const;
  const fault = faults.find(([isThere]) => isThere);
  if (fault !== undefined) return { reason: "not-eligible", field: fault[1], message: fault[2] };
  const latest = addMonths(calendar.add(day, SPOT_DAYS), longest[product]);
  if (end <= Math.max(latest, modifiedFollowing(calendar, latest))) return undefined;
  return {
    reason: "too-long",
    field: "end",
    message: `A ${currency} ${product} ends by ${formatDay(latest)}, which is ${longest[product]} months from spot, and not on ${formatDay(end)}`,
  };
}
