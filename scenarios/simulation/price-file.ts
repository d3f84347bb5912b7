import { z } from "zod";
import type { GivenPrice } from "../../clients/bots/market-context.ts";
import type { TableKind } from "../../venue/formats/files/columns.ts";
import { FIXING_DETAILS, PRICE_HEADINGS } from "../../venue/formats/files/polish.ts";
import { errorAt, type Source, withPlaces } from "../../venue/formats/files/source.ts";
import { readTable } from "../../venue/formats/files/table.ts";
import { formatPrice, type Price, PRICE_SCALE } from "../../venue/reference/decimal.ts";
import { quote, suggest } from "../../venue/reference/input-error.ts";
import {
  type Instrument,
  isQuotedAsRate,
  PRICE_BOUNDS,
  priceBoundsOf,
  startingPriceOf,
} from "../../venue/reference/instrument.ts";
import { day, decode, fields, price } from "../../venue/reference/schema.ts";
import {
  type Day,
  formatDay,
  type Instant,
  localDay,
  parseDay,
  parseInstant,
  type TimeZone,
  WARSAW,
} from "../../venue/reference/time.ts";

/** No market moves so far in one step, but a yield that stands for a price does, and a price for a yield. */
const MAX_PRICE_FACTOR = 3;
const MAX_YIELD_STEP: Price = 25 * PRICE_SCALE;

export const priceRow = fields({
  time: z.string().meta({ title: "time" }).optional(),
  date: day.optional(),
  instrument: z.string().optional(),
  isin: z.string().optional(),
  price,
});

/** The bound tells the reader that 107,250 cannot be thousands. */
export const boundedPrice = price.refine((value) => value <= PRICE_BOUNDS.price.highest);

export const PRICE_TABLE: TableKind = {
  schema: priceRow.extend({ price: boundedPrice }),
  maxRows: 500_000,
  headings: PRICE_HEADINGS,
  ignored: FIXING_DETAILS,
  required: [["time", "date"], ["instrument", "isin"], ["price"]],
};

type PriceRow = z.output<typeof priceRow>;

/** A row with its time and its security. */
export interface Placed<Row> {
  readonly row: Row;
  readonly index: number;
  readonly at: Instant;
  readonly instrument: Instrument;
}

export function readPrices(
  file: string,
  instruments: readonly Instrument[],
  firstDay: Day,
  zone = WARSAW,
): GivenPrice[] {
  return new PriceFile(file).pricesFor(instruments, firstDay, zone);
}

/** A table of prices. A time without a date is on the first day, and a date alone is its midnight. */
export class PriceFile<Row extends PriceRow = PriceRow> {
  private readonly source: Source;
  private readonly rows: readonly Row[];

  constructor(file: string, kind = PRICE_TABLE, row: z.ZodType<Row> = priceRow as z.ZodType as z.ZodType<Row>) {
    const source = (this.source = readTable(file, kind));
    this.rows = withPlaces(source, () => decode(z.array(row), source.value));
  }

  /** The earliest that any row names. The market's zone is not known yet, so a time with an offset has its written day. */
  get firstDay(): Day | undefined {
    const earliest = this.rows.reduce(
      (least, { date, time = "" }) => Math.min(least, date ?? parseDay(time.slice(0, 10)) ?? Infinity),
      Infinity,
    );
    return earliest === Infinity ? undefined : earliest;
  }

  /** As fair values, in time order. */
  pricesFor(instruments: readonly Instrument[], firstDay: Day, zone = WARSAW): GivenPrice[] {
    const latest = new Map<string, GivenPrice>();
    return this.placed(instruments, firstDay, zone).map(
      ({ row: { price: value }, index, at, instrument: { code } }) => {
        const [previous, given] = [latest.get(code), { at, code, price: value }];
        if (previous?.at === at && previous.price !== value)
          throw this.priceFault(index, `gives ${code} two prices at this time`);
        latest.set(code, given);
        return given;
      },
    );
  }

  /** The rows that are wanted, in time order. */
  placed(
    instruments: readonly Instrument[],
    firstDay: Day,
    zone: TimeZone,
    isWanted: (row: Row) => boolean = () => true,
  ): Placed<Row>[] {
    const byName = new Map(
      instruments.toReversed().flatMap((one) => [[one.code.toUpperCase(), one] as const, [one.isin, one] as const]),
    );
    const latest = new Map<Instrument, Price>();
    return this.rows
      .flatMap((row, index) => (isWanted(row) ? { row, index, at: this.timeOf(row, index, firstDay, zone) } : []))
      .sort((a, b) => a.at - b.at)
      .map(({ row, index, at }) => {
        const instrument = this.instrumentOf(row, index, byName);
        const fault = faultInPrice(row.price, instrument, latest.get(instrument));
        if (fault !== undefined) throw this.priceFault(index, fault);
        latest.set(instrument, row.price);
        return { row, index, at, instrument };
      });
  }

  private priceFault(index: number, fault: string): Error {
    return this.fault(index, "price", `${quote(this.source.typedAt?.([index, "price"]))} ${fault}`);
  }

  private timeOf({ time, date }: Row, index: number, firstDay: Day, zone: TimeZone): Instant {
    if (time === undefined && date === undefined) throw this.fault(index, "time", "is required");
    const at = parseInstant((time ?? "00:00").replace(/^[\d-]{10}$/, "$& 00:00"), date ?? firstDay, zone);
    if (typeof at === "string") throw this.fault(index, "time", `${quote(time)} ${at}`);
    if (date !== undefined && hasDate(time) && localDay(at, zone) !== date)
      throw this.fault(index, "time", `${quote(time)} is not on the row's date, ${formatDay(date)}`);
    return at;
  }

  private instrumentOf(row: Row, index: number, byName: ReadonlyMap<string, Instrument>): Instrument {
    const key = row.isin === undefined ? "instrument" : "isin";
    const name = row[key];
    if (name === undefined) throw this.fault(index, key, "is required");
    const instrument = byName.get(name.toUpperCase());
    if (instrument === undefined) {
      const names = [...new Set(byName.values())].reverse().map((one) => (key === "isin" ? one.isin : one.code));
      throw this.fault(index, key, `${quote(name)} is not in this market; ${suggest(name, names)}`);
    }
    if ((byName.get(row.instrument?.toUpperCase() ?? "") ?? instrument) !== instrument)
      throw this.fault(index, key, `${quote(name)} is the ISIN of ${instrument.code}, not of ${quote(row.instrument)}`);
    return instrument;
  }

  private fault(index: number, key: string, message: string): Error {
    return errorAt(this.source, { path: [index, key], message });
  }
}

function hasDate(time = ""): boolean {
  return /^\d{4}-/.test(time);
}

function faultInPrice(value: Price, instrument: Instrument, previous: Price | undefined): string | undefined {
  const { code } = instrument;
  const before = previous ?? startingPriceOf(instrument);
  const isRate = isQuotedAsRate(instrument);
  const isFar = isRate
    ? Math.abs(value - before) > MAX_YIELD_STEP
    : value * MAX_PRICE_FACTOR < before || value > before * MAX_PRICE_FACTOR;
  if (isFar) {
    const advice = isRate
      ? `Give ${instrument.kind === "bill" ? "a bill's" : "its"} yield, not its price`
      : "Give a bond's clean price per 100 of nominal, not its yield";
    return `is nowhere near ${code}'s ${previous !== undefined ? "previous row, with" : "close of"} ${formatPrice(before)}. ${advice}`;
  }
  const { lowest, highest } = priceBoundsOf(instrument);
  return value < lowest || value > highest
    ? `must be from ${formatPrice(lowest)} to ${formatPrice(highest)}`
    : undefined;
}
