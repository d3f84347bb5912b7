import type { Size } from "../../venue/reference/decimal.ts";
import { sizesIn } from "../../venue/reference/settings.ts";
import { HOUR_MS } from "../../venue/reference/time.ts";
import { type MarketContext, sideOf } from "./market-context.ts";
import { Random } from "./random.ts";
import { RestingOffers } from "./resting-offers.ts";
import type { Rivals } from "./rivals.ts";
import type { Security } from "./security.ts";

const REF = "mid";
/** How far beyond fair value a limit goes. An offer gives nothing, since anyone who quotes can move the mid. */
const CONCESSION_TICKS = { offer: 0, order: 1.5, obliging: 18 };

/** Rivals shed inventory at the mid, in the liquid securities. */
export class MidFlow {
  private readonly context: MarketContext;
  private readonly rivals: Rivals;
  private readonly random: Random;
  private readonly offers: RestingOffers;
  private lastOffered: { readonly security: Security; readonly sign: number } | undefined;

  constructor(context: MarketContext, rivals: Rivals) {
    this.context = context;
    this.rivals = rivals;
    this.random = new Random(context.seed, "mid");
    this.offers = new RestingOffers(context, REF);
  }

  startDay(): void {
    const { context, random } = this;
    const { open, close } = context.settings.mid;
    context.repeat(
      open,
      close,
      () => (random.exponential() * HOUR_MS) / context.preset.mid.perHour,
      () => this.act(),
    );
  }

  /** One rival makes an offer, or tries the other side of the last one, which a broker has told it about. */
  act(): void {
    const { context, random, rivals, lastOffered } = this;
    const liquid = context.securities.filter(({ instrument, isTrading }) => instrument.liquid && isTrading).slice(-3);
    const [code, security, rests] = [random.pick(rivals.codes), random.pick(liquid), random.chance(0.5)];
    if (code === undefined || security === undefined) return;
    if (!rests && lastOffered?.security.isTrading) {
      const terms = this.termsOf(lastOffered.security, -lastOffered.sign, CONCESSION_TICKS.order);
      return context.link.send(code, { type: "mid.order", ...terms });
    }
    const sign = rivals.quoteOf(code, security)?.axe ?? 1;
    const offer = { type: "mid.offer", ref: REF, ...this.termsOf(security, sign, CONCESSION_TICKS.offer) } as const;
    let limit = offer.price;
    const follow = (): void => {
      if (!this.offers.isResting(code, offer)) return;
      const { price } = this.termsOf(security, sign, CONCESSION_TICKS.offer);
      if (price !== limit) context.link.send(code, { type: "offer.amend", offer: REF, price: (limit = price) });
      context.after(context.preset.rivals.reactionMs, follow);
    };
    this.lastOffered = { security, sign };
    this.offers.place(code, offer);
    follow();
  }

  private termsOf(
    security: Security,
    sign: number,
    concessionTicks: number,
  ): { instrument: string; side: "buy" | "sell"; price: number; size: Size } {
    const { isObliging, settings } = this.context;
    const limit =
      sign * Math.round(sign * security.fairTicks + (isObliging ? CONCESSION_TICKS.obliging : concessionTicks));
    const size = sizesIn(settings, security.instrument.currency).mid;
    return { instrument: security.code, side: sideOf(sign), price: security.priceOf(limit), size };
  }
}
