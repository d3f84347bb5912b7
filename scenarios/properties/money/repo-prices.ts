import type { Decoded } from "../../../venue/protocol/commands.ts";
import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import type { Price } from "../../../venue/reference/decimal.ts";
import { DAY_MS, type Instant, instantAt, MINUTE_MS } from "../../../venue/reference/time.ts";
import { exact, priceOf, priceText } from "./fraction.ts";
import type { Predictions } from "./predictions.ts";
import { type Records, type Security, startingPriceOf } from "./records.ts";
import type { Rule } from "./rule.ts";

/** The last price before today in the main or the mid-price book (§9(2)), and whether it is the last trading day's. */
export function previousCloseOf(security: Security, records: Records): { price: Price; isLatest: boolean } {
  if (records.keeps("closeFromCollar")) return { price: security.referenceAtMidnight, isLatest: true };
  const dayBefore = records.trading.shift(records.today, -1);
  const last = security.trades.findLast(
    ({ day, isCancelled, terms: { book } }) =>
      day < records.today && !isCancelled && (book === "cash" || book === "mid"),
  );
  if (last !== undefined) return { price: priceOf(last.terms.price), isLatest: last.day === dayBefore };
  return { price: startingPriceOf(security.instrument), isLatest: security.listedOn > dayBefore };
}

/** Annex R §9(3): the price P1 is fixed when the repo market opens, and then on the hour. */
export class RepoPrices implements Rule {
  readonly #records: Records;
  readonly #predictions: Predictions;
  readonly #inForce = new Map<Security, Price>();
  readonly #outside = new Map<Security, { readonly price: Price; readonly at: Instant }>();
  /** Each main book as it was last published. */
  readonly #books = new Map<string, EventOf<"book">>();

  constructor(records: Records, predictions: Predictions) {
    this.#records = records;
    this.#predictions = predictions;
  }

  of(security: Security): Price {
    return this.#inForce.get(security) ?? startingPriceOf(security.instrument);
  }

  predicts({ type }: VenueEvent): boolean {
    return type === "repo.price";
  }

  startDay(): void {
    const { today, trading, settings, phases } = this.#records;
    if (!trading.isOpen(today)) return;
    // A repo that silence concludes on the hour has the new price.
    const isShownBy = (event: VenueEvent): boolean =>
      event.type === "repo.price" || (event.type === "trade" && event.kind !== undefined);
    const run = (): void => (phases.repo === "open" ? this.#fix() : undefined);
    for (let time = 0; time < DAY_MS; time += settings.repo.priceMinutes * MINUTE_MS)
      this.#predictions.schedule({ at: instantAt(today, time, settings.timeZone), isShownBy, run });
  }

  obey(command: Decoded): void {
    if (command.type !== "repo.price") return;
    this.#outside.set(this.#records.security(command.instrument), { price: command.price, at: this.#records.now });
  }

  hear(event: VenueEvent): void {
    if (event.type === "book" && event.segment === undefined) this.#books.set(event.instrument, event);
    else if (event.type === "phase" && event.market === "repo" && event.phase === "open") this.#fix();
  }

  /** Only a price that changes is announced. */
  #fix(): void {
    for (const security of this.#records.securities.values()) {
      const [price, source] = this.#choose(security);
      if (price === this.of(security)) continue;
      this.#inForce.set(security, price);
      this.#predictions.expect({ type: "repo.price", instrument: security.code, price: priceText(price), source });
    }
  }

  #choose(security: Security): [Price, EventOf<"repo.price">["source"]] {
    const { now, settings } = this.#records;
    const outside = this.#outside.get(security);
    if (outside !== undefined && outside.at >= now - settings.repo.priceMinutes * MINUTE_MS)
      return [outside.price, "outside"];

    const book = this.#books.get(security.code);
    const [bid, ask] = [book?.bids[0], book?.asks[0]];
    if (bid !== undefined && ask !== undefined)
      return [
        Number(
          exact(priceOf(bid.price) + priceOf(ask.price))
            .over(2)
            .round(),
        ),
        "mid",
      ];

    const { price, isLatest } = previousCloseOf(security, this.#records);
    const { issuePrice } = security.instrument;
    return isLatest || issuePrice === undefined ? [price, "close"] : [issuePrice, "issue"];
  }
}
