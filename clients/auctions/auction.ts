import type { Label } from "../../venue/protocol/command-parts.ts";
import type { EventOf, Untimed } from "../../venue/protocol/events.ts";
import { formatPrice, type Price, PRICE_SCALE, type Size, WHOLE } from "../../venue/reference/decimal.ts";
import { type Instrument, isQuotedAsRate } from "../../venue/reference/instrument.ts";
import { type Day, formatDay, formatInstant, type Instant } from "../../venue/reference/time.ts";
import { Valuation } from "../../venue/reference/valuation.ts";
import type { ServiceContext } from "../sdk/service.ts";
import type { Application } from "./allotment.ts";

/** §3.1.1 of Singapore's market practice. */
const PRICE_PLACES = 3;

export interface Bid extends Application {
  readonly number: number;
  readonly ref: Label | undefined;
}

export interface Announcement {
  readonly number: number;
  /** A new one's price, and its coupon unless that is fixed, stand in until the cut-off is known. */
  readonly security: Instrument;
  readonly isNew: boolean;
  readonly setsCoupon: boolean;
  readonly size: Size;
  /** Bids and allotments are multiples of this. */
  readonly unit: Size;
  readonly closes: Instant;
  readonly settles: Day;
}

type Standing = Omit<
  Untimed<EventOf<"bid.status">>,
  "type" | "participant" | "issue" | "bid" | "instrument" | "size" | "currency"
>;

/** One auction, its bids, and what its security is worth at a yield. */
export class Auction {
  readonly terms: Announcement;
  /** Earliest first. */
  readonly bids = new Set<Bid>();
  /** How many bids each participant has made, withdrawn ones included. */
  readonly counts = new Map<string, number>();
  private readonly context: ServiceContext;

  constructor(context: ServiceContext, terms: Announcement) {
    this.context = context;
    this.terms = terms;
  }

  /** So many percent of the offer, in whole units. */
  shareOf(percent: Price): Size {
    return this.terms.unit * Number((BigInt(this.terms.size / this.terms.unit) * BigInt(percent)) / BigInt(WHOLE));
  }

  /** §5.3: the security, and its price as it is quoted, if this were the cut-off. */
  at(cutOff: Price): { security: Instrument; price: Price } {
    const { security: announced, setsCoupon, settles } = this.terms;
    const { couponStep } = this.context.settings.auctions;
    const security = setsCoupon
      ? { ...announced, coupon: Math.max(0, Math.floor(cutOff / couponStep)) * couponStep }
      : announced;
    if (isQuotedAsRate(security)) return { security, price: cutOff };
    const price = new Valuation(security, settles, this.context).roundedPriceAt(cutOff, PRICE_PLACES);
    return { security, price: (Number(price) * PRICE_SCALE) / 10 ** PRICE_PLACES };
  }

  announce(news: Partial<Untimed<EventOf<"issue.status">>> & Pick<EventOf<"issue.status">, "status">): void {
    const { number, security, setsCoupon, size, closes, settles } = this.terms;
    const { code, kind, maturity, currency, coupon } = security;
    this.context.publish({
      ...({ type: "issue.status", issue: number, instrument: code, kind, maturity: formatDay(maturity) } as const),
      ...{
        offered: size,
        unit: this.terms.unit,
        closes: formatInstant(closes, this.context.clock.zone),
        settles: formatDay(settles),
        currency,
      },
      coupon: setsCoupon || coupon === undefined ? undefined : formatPrice(coupon),
      ...news,
    });
  }

  tell({ participant, ref, number, size, yield: rate }: Bid, standing: Standing): void {
    const { code: instrument, currency } = this.terms.security;
    this.context.publish({
      ...({ type: "bid.status", participant, ref, issue: this.terms.number, bid: number, instrument, size } as const),
      ...{ yield: rate === undefined ? undefined : formatPrice(rate), currency, ...standing },
    });
  }
}
