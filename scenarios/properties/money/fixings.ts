import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import { known } from "../../../venue/reference/guards.ts";
import { instantAt } from "../../../venue/reference/time.ts";
import { cashSettlementDay } from "./bonds.ts";
import { exact, type Fraction, priceOf, priceText } from "./fraction.ts";
import type { Predictions } from "./predictions.ts";
import type { Records, Security } from "./records.ts";
import type { Rule } from "./rule.ts";
import { yieldOf } from "./yields.ts";

/** §31b: the mean of the primary dealers' average bid and average ask, to 0.01. */
export class Fixings implements Rule {
  readonly #records: Records;
  readonly #predictions: Predictions;
  /** Each side of each quote in the main book, as its owner was last told. */
  readonly #sides = new Map<string, EventOf<"offer.status">>();

  constructor(records: Records, predictions: Predictions) {
    this.#records = records;
    this.#predictions = predictions;
  }

  predicts({ type }: VenueEvent): boolean {
    return type === "fixing";
  }

  startDay(): void {
    const { today, settings, securities, phases } = this.#records;
    const run = (): void => {
      if (phases.cash === "open") for (const security of securities.values()) this.#fix(security);
    };
    for (const time of settings.information.fixings)
      this.#predictions.schedule({
        at: instantAt(today, time, settings.timeZone),
        isShownBy: ({ type }) => type === "fixing",
        run,
      });
  }

  hear(event: VenueEvent): void {
    if (event.type !== "offer.status" || !event.quote || event.book !== "cash") return;
    this.#sides.set(`${event.instrument} ${event.participant} ${event.side}`, event);
  }

  #fix({ code, instrument, status }: Security): void {
    const records = this.#records;
    if (!(instrument.fixing ?? instrument.benchmark) || status !== "trading") return;
    const quotes = [...records.members.values()]
      .filter(({ terms }) => terms.primaryDealer !== false)
      .map(({ terms }) => ["buy", "sell"].map((side) => this.#sides.get(`${code} ${terms.code} ${side}`)))
      .filter((sides) => sides.every((side) => side?.status === "active"));
    const dealers = quotes.length;
    if (dealers < records.settings.information.fixingDealers) return;

    const mean = (side: number): Fraction =>
      exact(quotes.reduce((total, quote) => total + priceOf(known(quote[side]?.price)), 0)).over(dealers);
    const [bid, ask] = [mean(0), mean(1)];
    const price = Number(bid.plus(ask).over(2).over(100).round()) * 100;
    const settles = cashSettlementDay(records.today, records);
    const prices = {
      bid: priceText(Number(bid.round())),
      ask: priceText(Number(ask.round())),
      price: priceText(price),
    };
    this.#predictions.expect({ type: "fixing", instrument: code, ...prices, dealers }, (given) => ({
      yield: yieldOf({ price, settles }, instrument, records, "yield" in given ? given.yield : undefined),
    }));
  }
}
