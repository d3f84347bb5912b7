import { z } from "zod";
import type { EventOf } from "../../venue/protocol/events.ts";
import {
  collateralSchema,
  FIGURE_PLACES,
  type ReportTerms,
  termsSchema,
  valuationSchema,
} from "../../venue/protocol/services/report-fields.ts";
import { formatScaled } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import { type Day, dayOfTime, formatDay } from "../../venue/reference/time.ts";

export type Valuation = z.output<typeof valuationSchema>;
export type Collateral = z.output<typeof collateralSchema>;
export type Row = Omit<EventOf<"reports">["reports"][number], "uti" | "counterparty" | "otherCounterparty">;

interface Entry {
  readonly date: Day;
  readonly action: Row["action"];
  /** In the order of receipt. */
  readonly serial: number;
}

export interface Version extends Entry {
  readonly terms: ReportTerms;
}

/** An early end. */
export interface Ending extends Entry {
  readonly termination: Day;
}

const writeFields = termsSchema.extend(valuationSchema.shape).extend(collateralSchema.shape);

/** One side's report, date by date. Each list is in order, and has one entry for a date, which applies until the next. */
export class History {
  ending: Ending | undefined;
  private versions: Version[] = [];
  private valuations: (Entry & { readonly valuation: Valuation; readonly isBulk: boolean })[] = [];
  private collaterals: (Entry & { readonly collateral: Collateral })[] = [];
  private received = 0;

  get length(): number {
    return this.versions.length + this.valuations.length + this.collaterals.length;
  }

  get first(): Version {
    return known(this.versions[0]);
  }

  get last(): Version {
    return known(this.versions.at(-1));
  }

  /** The last version decides, and one that is reported late matures at once. Undefined if it has ended early. */
  get maturesOn(): Day | undefined {
    const { maturity } = this.last.terms;
    return this.ending !== undefined || maturity === undefined ? undefined : Math.max(maturity, this.first.date);
  }

  /** The first day on which it is inactive. */
  get endsOn(): Day {
    return this.ending?.date ?? this.maturesOn ?? Infinity;
  }

  isActiveOn(day: Day): boolean {
    return this.first.date <= day && day < this.endsOn;
  }

  termsOn(day: Day): ReportTerms {
    const { terms } = entryOn(this.versions, day) ?? this.first;
    return {
      ...terms,
      termination: this.ending !== undefined && day >= this.ending.date ? this.ending.termination : undefined,
    };
  }

  collateralOn(day: Day): Collateral | undefined {
    return entryOn(this.collaterals, day)?.collateral;
  }

  setTerms(date: Day, action: Row["action"], terms: ReportTerms): void {
    put(this.versions, { date, action, terms, serial: ++this.received });
  }

  /** Changes some fields in every version. The first version then applies from `firstDate`. */
  changeThroughout(fields: ReportTerms, firstDate = this.first.date): void {
    this.versions = this.versions.map((version, index) => ({
      ...version,
      date: index === 0 ? firstDate : version.date,
      terms: { ...version.terms, ...fields },
    }));
  }

  /** What was dated later goes, and does not come back if the report is revived. */
  end(date: Day, action: Row["action"], termination = date): void {
    const isKept = (entry: Entry): boolean => entry.date <= date;
    [this.versions, this.valuations, this.collaterals] = [
      this.versions.filter(isKept),
      this.valuations.filter(isKept),
      this.collaterals.filter(isKept),
    ];
    this.ending = { date, action, termination, serial: ++this.received };
  }

  /** A day's latest time wins. At equal times the later report does, unless it is a bulk one against the trade's own. */
  value(action: Row["action"], valuation: Valuation, isBulk: boolean): void {
    const at = Date.parse(known(valuation.valued));
    const date = dayOfTime(known(valuation.valued));
    const rival = entryOn(this.valuations, date);
    const rivalAt = rival === undefined ? -Infinity : Date.parse(known(rival.valuation.valued));
    if (rivalAt > at || (rivalAt === at && isBulk && rival?.isBulk === false)) return;
    put(this.valuations, { date, action, valuation, isBulk, serial: ++this.received });
  }

  setCollateral(date: Day, action: Row["action"], collateral: Collateral): void {
    put(this.collaterals, { date, action, collateral, serial: ++this.received });
  }

  /** The dates on which its rows begin: the one in force on `from`, and the later ones up to `to`. */
  datesIn(from: Day, to: Day): Day[] {
    const { endsOn, first } = this;
    const updates = [...this.valuations, ...this.collaterals].filter(
      ({ date }) => date >= first.date && date <= endsOn,
    );
    const dates = [...new Set([...[...this.versions, ...updates].map(({ date }) => date), endsOn])]
      .filter((date) => date <= to)
      .sort((a, b) => a - b);
    return dates.slice(
      Math.max(
        0,
        dates.findLastIndex((date) => date <= from),
      ),
    );
  }

  rowOn(date: Day): Row {
    const { ending, endsOn } = this;
    const [valued, secured] = [
      entryOn(this.valuations, Math.min(date, endsOn)),
      entryOn(this.collaterals, Math.min(date, endsOn)),
    ];
    const entries = [entryOn(this.versions, date), valued, secured, ending].flatMap((entry) =>
      entry?.date === date ? entry : [],
    );
    const latest = entries.sort((a, b) => a.serial - b.serial).at(-1);
    const terms = this.termsOn(date);
    const { value } = valued?.valuation ?? {};
    return {
      date: formatDay(date),
      action: date === this.maturesOn ? "T" : known(latest).action,
      status: date < endsOn ? "active" : "inactive",
      tradeValue: value === undefined ? undefined : formatScaled(value * known(terms.quantity), 2 + FIGURE_PLACES, 2),
      fields: z.encode(writeFields, { ...terms, ...valued?.valuation, ...secured?.collateral }) as Row["fields"],
    };
  }
}

function entryOn<Kind extends Entry>(entries: readonly Kind[], day: Day): Kind | undefined {
  return entries.findLast(({ date }) => date <= day);
}

/** It replaces any other of its date. Nearly every entry is the latest, so this looks from the end. */
function put<Kind extends Entry>(entries: Kind[], entry: Kind): void {
  const before = entries.findLastIndex(({ date }) => date < entry.date);
  entries.splice(before + 1, entries[before + 1]?.date === entry.date ? 1 : 0, entry);
}
