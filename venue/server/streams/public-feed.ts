import Denque from "denque";
import type { EventOf, VenueEvent } from "../../protocol/events.ts";
import { type MarketState, MarketView } from "../../protocol/views.ts";
import { publicView } from "../../protocol/visibility.ts";
import { known } from "../../reference/guards.ts";
import type { Settings } from "../../reference/settings.ts";
import { formatInstant, type Instant, instantOf, MINUTE_MS, type TimeZone } from "../../reference/time.ts";

const MAX_TRADES = 1000;

/** What `GET /public` answers. */
export interface PublicData {
  /** The venue's time at which this was the state of the market. */
  readonly asOf: string;
  /** The operator's notice, while it delays or suspends publication. */
  readonly publication?: EventOf<"publication"> | undefined;
  readonly books: MarketState["books"];
  readonly midBooks: MarketState["midBooks"];
  /** The latest trades and published cancellations, oldest first. */
  readonly trades: readonly VenueEvent[];
}

/** Annex M I(3) to (5): the cash market's orders and trades as anyone may have them, which is some minutes late. */
export class PublicFeed {
  private readonly zone: TimeZone;
  private readonly usualDelayMs: number;

  private readonly withheld = new Denque<{ readonly at: Instant; readonly event: VenueEvent }>();
  private readonly books = new MarketView();
  private readonly trades = new Denque<VenueEvent>([], { capacity: MAX_TRADES });
  private publication: EventOf<"publication"> | undefined;
  private asOf: Instant = 0;
  private heardAt: Instant = 0;

  constructor({ information, timeZone }: Settings) {
    this.zone = timeZone;

    this.usualDelayMs = information.publicDelayMinutes * MINUTE_MS;
  }

  /** Takes each event whole. */
  hear(event: VenueEvent): void {
    const at = instantOf(event.time);
    if (at > this.heardAt) this.release((this.heardAt = at));
    if (event.type === "publication") this.publication = event.status === "normal" ? undefined : event;
    else if (this.isAboutCash(event)) this.withheld.push({ at, event });
  }

  read(now: Instant): PublicData {
    this.release(now);
    const { publication } = this;
    const heading = { asOf: formatInstant(this.asOf, this.zone), publication };
    if (publication?.status === "suspended") return { ...heading, books: [], midBooks: [], trades: [] };
    const { books, midBooks } = this.books.state;
    return { ...heading, books, midBooks, trades: this.trades.toArray().flatMap((event) => publicView(event) ?? []) };
  }

  private isAboutCash(event: VenueEvent): boolean {
    if (event.type === "trade") return event.end === undefined;
    return event.type === "book" || event.type === "mid.book" || event.type === "trade.cancelled";
  }

  /** A longer delay takes back nothing that is already out. */
  private release(now: Instant): void {
    const { withheld } = this;
    this.asOf = Math.max(this.asOf, now - this.usualDelayMs - (this.publication?.extraMinutes ?? 0) * MINUTE_MS);
    while ((withheld.peekFront()?.at ?? Infinity) <= this.asOf) {
      const { event } = known(withheld.shift());
      if (event.type === "trade") this.trades.push(event);
      else if (event.type !== "trade.cancelled") this.books.apply(event);
      else if (this.shows(event.trade)) this.trades.push(event);
    }
  }

  /** A cancellation does not say whether it is a repo's, so only those of the trades on show are published. */
  private shows(number: number): boolean {
    return this.trades.toArray().some((event) => event.type === "trade" && event.trade === number);
  }
}
