import type { Command } from "../../venue/protocol/commands.ts";
import { canSettleOn, nextRecordDate } from "../../venue/reference/coupons.ts";
import type { Size } from "../../venue/reference/decimal.ts";
import { sizesIn } from "../../venue/reference/settings.ts";
import { formatDay, HOUR_MS, instantAt } from "../../venue/reference/time.ts";
import { type MarketContext, sideOf } from "./market-context.ts";
import { repoRateIn } from "./preset.ts";
import { Random } from "./random.ts";
import { RestingOffers } from "./resting-offers.ts";

const REF = "repo";
/** In points. Takers pay at most one such step beyond the going rate, which is less than a repo's fee. */
const RATE_STEP = 0.01;
/** In minimum sizes. */
const SIZES = { offer: 10, order: 40 };

/** Rivals offer overnight repos, and others take the best on offer, whoever made it. */
export class RepoFlow {
  private readonly context: MarketContext;
  private readonly makers: readonly string[];
  private readonly takers: readonly string[];
  private readonly random: Random;
  private readonly offers: RestingOffers;

  constructor(context: MarketContext, makers: readonly string[], takers: readonly string[]) {
    this.context = context;
    this.makers = makers;
    this.takers = takers;
    this.random = new Random(context.seed, "repo");
    this.offers = new RestingOffers(context, REF);
  }

  startDay(): void {
    const { context, random } = this;
    const { open, close } = context.settings.repo;
    const waitMs = (): number => (random.exponential() * HOUR_MS) / context.preset.repo.perHour;
    context.repeat(open, close, waitMs, () => this.offer());
    context.repeat(open, close, waitMs, () => this.order());
  }

  /** From today while that is allowed, and from tomorrow after. */
  offer(): void {
    const { context, random } = this;
    const { calendars, settings, today } = context;
    const start = calendars.settlement.add(
      today,
      context.now < instantAt(today, settings.repo.sameDayCutOff, settings.timeZone) ? 0 : 1,
    );
    const end = calendars.settlement.add(start, 1);
    const eligible = context.securities.filter(
      ({ instrument: one, isDelisted }) =>
        !isDelisted &&
        one.kind === "fixed" &&
        one.currency === settings.conventions.currency &&
        canSettleOn(one, start, context) &&
        nextRecordDate(one, start - 7, context) >= end,
    );
    const [code, security, sign] = [random.pick(this.makers), random.pick(eligible), random.chance(0.5) ? 1 : -1];
    const rate = (context.preset.repo.rate + sign * RATE_STEP * Math.floor(1.5 * random.exponential())).toFixed(2);
    if (code === undefined || security === undefined) return;
    const terms = {
      kind: "classic",
      instrument: security.code,
      side: sideOf(sign),
      rate,
      size: SIZES.offer * sizesIn(settings).repo,
    } as const;
    this.offers.place(code, { type: "repo.offer", ref: REF, ...terms, start: formatDay(start), end: formatDay(end) });
  }

  order(): void {
    const { context, random } = this;
    const reach = context.isObliging ? Infinity : RATE_STEP + 1e-9;
    const wanted = context.books.state.repoBooks.flatMap(
      ({ kind, instrument, start, end, bids: [bid], asks: [ask] }) => {
        const currency = context.security(instrument)?.instrument.currency;
        if (currency === undefined && !context.isObliging) return [];
        const going = repoRateIn(currency ?? context.settings.conventions.currency, context.preset);
        const most = SIZES.order * sizesIn(context.settings, currency).repo;
        const terms = (side: "buy" | "sell", { rate, size }: { rate: string; size: Size }): Command => ({
          type: "repo.order",
          kind,
          instrument,
          side,
          rate,
          size: Math.min(size, most),
          start,
          end,
        });
        if (ask && Number(ask.rate) >= going - reach) return terms("buy", ask);
        return bid && Number(bid.rate) <= going + reach ? terms("sell", bid) : [];
      },
    );
    const [taker, order] = [random.pick(this.takers), random.pick(wanted)];
    if (taker !== undefined && order !== undefined) context.link.send(taker, order);
  }
}
