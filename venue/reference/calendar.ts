import type { Settings } from "./settings.ts";
import { type Day, dayOf, formatDay, partsOf, weekdayOf } from "./time.ts";

type YearlyHolidays = Pick<Settings["calendar"], "fixedHolidays" | "easterHolidays">;

/** The Gregorian computus. */
function easterSunday(year: number): Day {
  const century = Math.floor(year / 100);
  const lunarCorrection = century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25);
  const epact = (19 * (year % 19) + 15 + lunarCorrection) % 30;
  const isLate = epact === 29 || (epact === 28 && year % 19 > 10);
  const fullMoon = dayOf(year, 3, 21) + epact - Number(isLate);
  return fullMoon + 7 - weekdayOf(fullMoon);
}

/** Annex F(1): Monday to Friday, less the holidays. */
export class Calendar {
  private readonly yearly: YearlyHolidays;
  private readonly added: Set<Day>;

  constructor(yearly: YearlyHolidays, added: readonly Day[]) {
    this.yearly = yearly;
    this.added = new Set(added);
  }

  isBusinessDay(day: Day): boolean {
    if (weekdayOf(day) === 0 || weekdayOf(day) === 6 || this.added.has(day)) return false;
    if (this.yearly.fixedHolidays.includes(formatDay(day).slice(5))) return false;
    return !this.yearly.easterHolidays.includes(day - easterSunday(partsOf(day).year));
  }

  addHoliday(day: Day): void {
    this.added.add(day);
  }

  /** So many business days later, or earlier if `count` is negative. */
  add(day: Day, count: number): Day {
    let result = day;
    for (let left = Math.abs(count); left > 0;) {
      result += Math.sign(count);
      if (this.isBusinessDay(result)) left--;
    }
    return result;
  }

  /** The day itself if it is a business day, or else the next one. */
  following(day: Day): Day {
    return this.add(day - 1, 1);
  }
}

export type BusinessDays = Omit<Calendar, "addHoliday">;

/** The days on which the euro's payment system is open. */
export const TARGET: BusinessDays = new Calendar(
  { fixedHolidays: ["01-01", "05-01", "12-25", "12-26"], easterHolidays: [-2, 1] },
  [],
);

export interface Calendars {
  readonly trading: Calendar;
  readonly settlement: Calendar;
}

export function createCalendars({ calendar }: Settings): Calendars {
  return {
    trading: new Calendar(calendar, calendar.holidays),
    settlement: new Calendar(calendar, calendar.settlementHolidays ?? calendar.holidays),
  };
}
