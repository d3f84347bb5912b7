import type { Instrument } from "../../../venue/reference/instrument.ts";
import type { GroupName, Settings } from "../../../venue/reference/settings.ts";
import { addMonths, type Day, dayOf, formatDay, partsOf, weekdayOf } from "../../../venue/reference/time.ts";

const GROUPS = ["short", "A", "B", "C", "D"] as const;

/** Annex F: Monday to Friday, without the holidays. */
export class Calendar {
  readonly #rules: Pick<Settings["calendar"], "fixedHolidays" | "easterHolidays">;
  /** The days that have been asked about or closed. */
  readonly #isOpen = new Map<Day, boolean>();

  constructor(rules: Pick<Settings["calendar"], "fixedHolidays" | "easterHolidays">, furtherHolidays: readonly Day[]) {
    this.#rules = rules;
    for (const day of furtherHolidays) this.close(day);
  }

  close(day: Day): void {
    this.#isOpen.set(day, false);
  }

  isOpen(day: Day): boolean {
    let isOpen = this.#isOpen.get(day);
    if (isOpen === undefined) {
      isOpen =
        ![0, 6].includes(weekdayOf(day)) &&
        !this.#rules.fixedHolidays.includes(formatDay(day).slice(5)) &&
        !this.#rules.easterHolidays.includes(day - easterOf(partsOf(day).year));
      this.#isOpen.set(day, isOpen);
    }
    return isOpen;
  }

  /** That day if it is open, and otherwise the next that is. */
  following(day: Day): Day {
    return this.isOpen(day) ? day : this.shift(day, 1);
  }

  /** So many business days later, or earlier if negative. */
  shift(from: Day, days: number): Day {
    let day = from;
    for (let left = Math.abs(days); left > 0;) {
      day += Math.sign(days);
      if (this.isOpen(day)) left--;
    }
    return day;
  }
}

/** The first Sunday after the paschal full moon, which the Gregorian epact gives. */
function easterOf(year: number): Day {
  const golden = (year % 19) + 1;
  const century = Math.floor(year / 100) + 1;
  const [solar, lunar] = [Math.floor((3 * century) / 4) - 12, Math.floor((8 * century + 5) / 25) - 5];
  let epact = (((11 * golden + 20 + lunar - solar) % 30) + 30) % 30;
  if (epact === 24 || (epact === 25 && golden > 11)) epact++;
  const fullMoon = dayOf(year, 3, epact > 23 ? 74 - epact : 44 - epact);
  return fullMoon + 7 - weekdayOf(fullMoon);
}

/** Annex A: by calendar months to maturity, each upper bound included. */
export function groupOn(day: Day, { maturity }: Instrument, { groups }: Settings): GroupName {
  const fits = (months: number | null): boolean => months === null || maturity <= addMonths(day, months);
  return GROUPS.find((name) => fits(groups[name].months)) ?? "D";
}

/** Coupon dates count back from maturity to the first coupon, and are not moved for weekends. */
export function paymentsAfter(day: Day, instrument: Instrument): Day[] {
  const {
    kind,
    maturity,
    couponsPerYear,
    issueDate = day,
    firstCoupon = issueDate + 1,
    endOfMonth = true,
  } = instrument;
  if (kind === "zero" || kind === "bill") return [maturity];
  const months = 12 / (couponsPerYear ?? (kind === "floating" ? 2 : 1));
  // A month's last day is the day before a first.
  const roll = endOfMonth && partsOf(maturity + 1).dayOfMonth === 1 ? 1 : 0;
  const dates = [];
  for (let date = maturity; date > day && date >= firstCoupon;) {
    dates.push(date);
    date = addMonths(maturity + roll, -months * dates.length) - roll;
  }
  return dates;
}

export function recordDateOf(payment: Day, instrument: Instrument, settings: Settings, settlement: Calendar): Day {
  const isWibor = instrument.kind === "floating" && (instrument.index ?? "wibor") === "wibor";
  return settlement.shift(payment, -settings.settlement[isWibor ? "wiborRecordDays" : "recordDays"]);
}

/** A bond's closed period: fewer than so many business days follow `day`, up to and including a payment date. */
export function isClosedOn(
  day: Day,
  instrument: Instrument,
  { settings, settlement }: { settings: Settings; settlement: Calendar },
): boolean {
  const { closedDays } = settings.settlement;
  if (closedDays === 0 || instrument.kind === "bill") return false;
  return paymentsAfter(day - 30, instrument)
    .map((due) => settlement.shift(due - 1, 1))
    .some((paid) => paid >= day && paid < settlement.shift(day, closedDays));
}

/** §19(3). */
export function lastTradingDayOf(instrument: Instrument, settings: Settings, settlement: Calendar): Day {
  const { kind, maturity } = instrument;
  if (kind === "bill") return settlement.shift(maturity, -settings.cash.billLastTradingDays);
  const recordDate = recordDateOf(maturity, instrument, settings, settlement);
  return settlement.shift(recordDate, -settings.cash.bondLastTradingDays);
}
