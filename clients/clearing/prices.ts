import type { VenueEvent } from "../../venue/protocol/events.ts";
import {
  divideHalfUp,
  type Money,
  parsePrice,
  type Price,
  PRICE_SCALE,
  type Size,
} from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import { faceValueOf, type Instrument, startingPriceOf } from "../../venue/reference/instrument.ts";
import type { Day } from "../../venue/reference/time.ts";
import { Valuation } from "../../venue/reference/valuation.ts";
import type { ServiceContext } from "../sdk/service.ts";

interface Mark {
  readonly price: Price;
  readonly day: Day;
  readonly trade: number | undefined;
}

/** The venue's prices, as the clearing house has heard them. */
export class Prices {
  /** During the day it is the previous day's. */
  eurRate: Price;
  /** How often values have changed for a cause other than a price or the date. */
  revaluations = 0;
  private nextEurRate: Price;
  private readonly context: ServiceContext;
  /** Oldest first, back to one that cannot be cancelled. */
  private readonly marks = new Map<string, Mark[]>();
  private readonly valuations = new Map<string, Valuation>();

  constructor(context: ServiceContext) {
    this.context = context;
    this.eurRate = this.nextEurRate = context.settings.fees.eurRate;
    context.everyDay(0, () => {
      if (!context.revision.keeps("lateEurRateWaits")) this.eurRate = this.nextEurRate;
    });
  }

  hear(event: VenueEvent): void {
    const { revision } = this.context;
    switch (event.type) {
      case "trade":
        if (event.book !== "negotiated" && event.book !== "repo") this.add(event.instrument, event.price, event.trade);
        return;
      case "trade.cancelled": {
        const marks = this.marks.get(event.instrument) ?? [];
        const index = marks.findLastIndex(({ trade }) => trade === event.trade);
        if (index >= 0 && !revision.keeps("riskIgnoresTradeChanges")) marks.splice(index, 1);
        return;
      }
      case "fixing":
        return this.add(event.instrument, event.price);
      case "controls":
        if (event.repriced || revision.keeps("controlsResetMarginPrice"))
          this.add(event.instrument, event.referencePrice);
        return;
      case "eur.rate":
        this.nextEurRate = known(parsePrice(event.rate));
        return;
      case "holiday":
      case "instrument.rate":
      case "instrument.ratio":
        if (!revision.keeps("holidayMovesOnlyInstructions")) this.revaluations++;
        return this.valuations.clear();
      default:
    }
  }

  endDay(): void {
    const { clock, settings } = this.context;
    this.eurRate = this.nextEurRate;
    this.valuations.clear();
    for (const marks of this.marks.values()) {
      const lastFinal = marks.findLastIndex(({ day }) => day < clock.today - settings.cancellation.overrideDays);
      marks.splice(0, Math.max(0, lastFinal));
    }
  }

  of(instrument: Instrument): Price {
    return this.marks.get(instrument.code)?.at(-1)?.price ?? startingPriceOf(instrument);
  }

  /** Whole bonds with their accrued interest, in their own currency. A negative size has a negative value. */
  value(instrument: Instrument, size: Size, settles: Day): Money {
    const key = `${instrument.code} ${settles}`;
    let valuation = this.valuations.get(key);
    if (valuation === undefined)
      this.valuations.set(key, (valuation = new Valuation(instrument, settles, this.context)));
    return valuation.amount(this.of(instrument), size - (size % faceValueOf(instrument)));
  }

  inOwnCurrency(amount: Money, currency: string): Money {
    return currency === this.context.settings.conventions.currency
      ? amount
      : divideHalfUp(amount * BigInt(this.eurRate), BigInt(PRICE_SCALE));
  }

  private add(instrument: string, price: string, trade?: number): void {
    const mark = { price: known(parsePrice(price)), day: this.context.clock.today, trade };
    if (trade === undefined || this.marks.get(instrument)?.push(mark) === undefined) this.marks.set(instrument, [mark]);
  }
}
