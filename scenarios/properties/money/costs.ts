import type { Money, Price, Size } from "../../../venue/reference/decimal.ts";
import type { Instrument } from "../../../venue/reference/instrument.ts";
import type { Day } from "../../../venue/reference/time.ts";
import { accruedPerBond, type Conventions, faceOf, indexedFaceOn, perBond } from "./bonds.ts";
import { exact, type Fraction, percent } from "./fraction.ts";
import { cleanPriceOf } from "./yields.ts";

/** A trade's terms. `price` is as the security is quoted. */
export interface Purchase {
  readonly price: Price;
  readonly size: Size;
  readonly settles: Day;
}

/** What a purchase costs, in hundredths, before it is rounded. */
export function costOf({ price, size, settles }: Purchase, instrument: Instrument, conventions: Conventions): Fraction {
  const face = indexedFaceOn(settles, instrument);
  const count = exact(size).over(faceOf(instrument));
  const { settings } = conventions;
  if (instrument.kind === "bill") {
    const { bills, billYearDays } = settings.conventions;
    const interest = percent(price)
      .times(instrument.maturity - settles)
      .over(billYearDays);
    const thousandths = interest.times(-1).plus(1).times(100_000).round();
    const cost =
      bills === "yield" ? face.over(interest.plus(1)) : face.times(thousandths > 0n ? thousandths : 1n).over(100_000);
    return count.times(perBond(cost, settings));
  }
  const isYield = instrument.quotedBy === "yield";
  const clean = face.times(
    isYield ? cleanPriceOf({ price, settles }, instrument, conventions).over(100) : percent(price),
  );
  const accrued = accruedPerBond(settles, instrument, conventions);
  return count.times((instrument.kind === "indexed" || isYield ? perBond(clean, settings) : clean).plus(accrued));
}

/** The settlement amount. */
export function amountOf(purchase: Purchase, instrument: Instrument, conventions: Conventions): Money {
  return costOf(purchase, instrument, conventions).round();
}
