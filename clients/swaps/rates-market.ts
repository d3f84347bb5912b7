import type { Decoded } from "../../venue/protocol/commands.ts";
import type { EventOf } from "../../venue/protocol/events.ts";
import { known } from "../../venue/reference/guards.ts";
import type { RateIndex } from "../../venue/reference/swap-settings.ts";
import { type Day, formatDay } from "../../venue/reference/time.ts";
import type { Refusal, ServiceContext } from "../sdk/service.ts";
import {
  buildCurves,
  type BuiltCurve,
  CurveError,
  type Curves,
  monthsOf,
  type Quotes,
  shortestOf,
} from "./bootstrap.ts";
import { formatRate, type SwapConventions } from "./conventions.ts";
import type { InventedQuotes } from "./invented.ts";
import type { Rates } from "./pricing.ts";

interface State {
  readonly day: Day;
  /** Each index's shortest quote. */
  readonly shortest: ReadonlyMap<RateIndex, number>;
  readonly rates: Rates | undefined;
  readonly fault: CurveError | undefined;
}

/** One currency's quotes, fixings and curves. */
export class RatesMarket {
  readonly conventions: SwapConventions;
  private readonly context: ServiceContext;
  private readonly invented: InventedQuotes;
  private readonly given = new Map<RateIndex, Quotes>();
  /** By index and day. A final one has been used in a day's valuation. */
  private readonly fixings = new Map<string, { readonly rate: number; readonly isFinal: boolean }>();
  private readonly pastQuotes: { readonly day: Day; shortest: State["shortest"]; isClose: boolean }[] = [];
  private state: State | undefined;
  private curves: Curves | undefined;

  constructor(context: ServiceContext, conventions: SwapConventions, invented: InventedQuotes) {
    this.context = context;
    this.conventions = conventions;
    this.invented = invented;
  }

  /** Call when a bond's price or the calendar has changed. */
  invalidate(): void {
    this.state = undefined;
  }

  /** Why today's quotes give no curves, if they do not. */
  get fault(): string | undefined {
    return this.built().fault?.message;
  }

  /** The same object for as long as nothing changes. On a day that gives no curves, the last ones stand in. */
  get rates(): Rates {
    return known(this.built().rates);
  }

  /** The same, for the day's valuation, which makes each fixing that it uses final. */
  get closingRates(): Rates {
    const { rates } = this;
    const fixing = (index: RateIndex, day: Day): number => {
      const rate = rates.fixing(index, day);
      if (this.fixings.get(`${index} ${day}`)?.isFinal === true) return rate;
      this.fixings.set(`${index} ${day}`, { rate, isFinal: true });
      this.context.publish({ type: "swap.fixing", curve: index, date: formatDay(day), rate: formatRate(rate) });
      return rate;
    };
    return { ...rates, fixing };
  }

  setQuotes({ curve, quotes }: Decoded<"curve.set">): Refusal | undefined {
    const overlong = Object.keys(quotes).find((tenor) => monthsOf(tenor) > 600);
    if (overlong !== undefined) return { field: "quotes", message: `${overlong} is beyond 50Y` };
    const message = this.tryChange(curve, this.given, curve, quotes);
    if (message !== undefined) return { field: "quotes", message };
    this.noteQuotes();
    return undefined;
  }

  fix({ curve, rate, date = this.context.clock.today }: Decoded<"rate.fix">): Refusal | undefined {
    const earlier = this.fixings.get(`${curve} ${date}`);
    if (earlier?.isFinal)
      return {
        field: "date",
        message: `${curve} of ${formatDay(date)} is final at ${formatRate(earlier.rate)}, since a valuation has used it`,
      };
    const message = this.tryChange(curve, this.fixings, `${curve} ${date}`, { rate, isFinal: false });
    return message === undefined ? undefined : { field: "rate", message };
  }

  /** Keeps today's shortest quotes, as they stand at the close, for a swap that needs today's fixing later. */
  noteQuotes(isClose = false): void {
    const { day, shortest } = this.built();
    const last = this.pastQuotes.at(-1);
    if (last?.day !== day) this.pastQuotes.push({ day, shortest, isClose });
    else if (!last.isClose) Object.assign(last, { shortest, isClose });
  }

  publishCurves(participant: string): void {
    const { fault, rates } = this.built();
    if (rates === undefined || this.curves === undefined) return;
    const { currency, indexes } = this.conventions;
    const { discount, projections, builtOn } = this.curves;
    const pointsOf = ({ curve, points }: BuiltCurve): EventOf<"swap.curves">["curves"][number]["points"] =>
      points.map(({ tenor, quote, date }) => ({
        tenor,
        quote: formatRate(quote),
        date: formatDay(date),
        discount: Number(curve.discount(date).toFixed(12)),
      }));
    const isInvented = (index: RateIndex): boolean => !this.given.has(index);
    const curves = [
      ...[...projections].map(([index, built]) => ({
        curve: index,
        invented: isInvented(index),
        fixing: formatRate(rates.fixing(index, rates.today)),
        points: pointsOf(built),
      })),
      {
        curve: "discount",
        invented: indexes.slice(0, currency === "PLN" ? 3 : 1).some(isInvented),
        points: pointsOf(discount),
      },
    ];
    this.context.publish({ type: "swap.curves", participant, currency, curves, stale: fault && formatDay(builtOn) });
  }

  /** A change that gives no curves is undone, and its fault is returned. Another index's standing fault is not held against it. */
  private tryChange<Key, Value>(index: RateIndex, map: Map<Key, Value>, key: Key, value: Value): string | undefined {
    const [before, state] = [map.get(key), this.built()];
    map.set(key, value);
    this.invalidate();
    const { fault } = this.built();
    if (fault === undefined || (state.fault !== undefined && fault.index !== index)) return undefined;
    if (before === undefined) map.delete(key);
    else map.set(key, before);
    this.state = state;
    return fault.message;
  }

  private built(): State {
    const { conventions } = this;
    const { today } = this.context.clock;
    if (this.state?.day === today) return this.state;
    const quotes = new Map([...this.invented.quotesIn(conventions), ...this.given]);
    const shortest = new Map([...quotes].map(([index, byTenor]) => [index, shortestOf(byTenor)]));
    const shortestOn = (day: Day): State["shortest"] =>
      (day < today ? this.pastQuotes.findLast((past) => past.day <= day)?.shortest : undefined) ?? shortest;
    const fixing = (index: RateIndex, day: Day): number =>
      this.fixings.get(`${index} ${day}`)?.rate ?? known(shortestOn(day).get(index));
    let fault: CurveError | undefined;
    try {
      this.curves = buildCurves({ today, conventions, fixing }, (index) => known(quotes.get(index)));
    } catch (error) {
      if (!(error instanceof CurveError)) throw error;
      fault = error;
    }
    const { curves } = this;
    const rates = curves && {
      today,
      conventions,
      fixing,
      discounting: curves.discount.curve,
      projection: (index: RateIndex) => known(curves.projections.get(index)).curve,
    };
    return (this.state = { day: today, shortest, fault, rates });
  }
}
