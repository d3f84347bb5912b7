import type { Size } from "../../venue/reference/decimal.ts";
import { type Exact, NOTHING, scaled, sumOf } from "../../venue/reference/exact.ts";
import type { Day } from "../../venue/reference/time.ts";

/** Bonds that a holder acquired on one day. */
export interface Lot {
  readonly size: Size;
  readonly since: Day;
  /** Earlier holders' tax, for each unit of nominal. */
  readonly carried: Exact;
  /** Keeps its place among the lots of its day. */
  readonly serial: number;
}

/** Bonds that a holder has delivered without having lots for them. */
export interface Shortfall {
  size: Size;
  readonly settled: Day;
  /** The tax that came off the sale's amount for them, for each unit of nominal. */
  readonly assumed: Exact;
}

/** One holder's lots of one bond, in one coupon period: §5 of the Philippine circular 02-2010. */
export class TaxLots {
  /** Those that are not earmarked, oldest first. */
  free: Lot[] = [];
  readonly shortfalls: Shortfall[] = [];
  /** The tax on the lots that it has delivered, less what came off their amounts. */
  adjustment: Exact = NOTHING;
  private serial = 0;

  acquire(size: Size, since: Day, carried = NOTHING): void {
    if (size > 0) this.release([{ size, since, carried, serial: ++this.serial }]);
  }

  /** §5.3.2: first in, first out. It gives less than `size` if it has less. */
  earmark(size: Size): Lot[] {
    const taken = [];
    for (let left = size, lot = this.free[0]; left > 0 && lot !== undefined; lot = this.free[0]) {
      const part = Math.min(left, lot.size);
      taken.push({ ...lot, size: part });
      if (part < lot.size) this.free[0] = { ...lot, size: lot.size - part };
      else this.free.shift();
      left -= part;
    }
    return taken;
  }

  /** The parts of a lot join up again. */
  release(lots: readonly Lot[]): void {
    for (const lot of lots) {
      const index = this.free.findLastIndex(({ since, serial }) => (since - lot.since || serial - lot.serial) <= 0);
      const before = this.free[index];
      if (before?.serial === lot.serial) this.free[index] = { ...lot, size: before.size + lot.size };
      else this.free.splice(index + 1, 0, lot);
    }
  }

  adjust(...changes: Exact[]): void {
    this.adjustment = sumOf([this.adjustment, ...changes]);
  }
}

export function sizeOf(lots: readonly Lot[]): Size {
  return lots.reduce((sum, { size }) => sum + size, 0);
}

export function carriedIn(lots: readonly Lot[]): Exact {
  return sumOf(lots.map(({ carried, size }) => scaled(carried, size)));
}
