import type { EventOf, VenueEvent } from "../../venue/protocol/events.ts";
import { dayOfDate } from "../../venue/protocol/wire.ts";
import { type Price, PRICE_SCALE } from "../../venue/reference/decimal.ts";
import { hasFixedPayments } from "../../venue/reference/instrument.ts";
import { type Day, instantOf, MINUTE_MS } from "../../venue/reference/time.ts";
import type { MarketContext } from "./market-context.ts";
import { Random } from "./random.ts";
import { BASIS_POINT } from "./security.ts";

/** The rivals bid this long before the close, so that they bid on the curve as it then is. */
const LEAD_MS = 5 * MINUTE_MS;
/** Together they bid for so many times the offer. */
const COVER = 2;
/** Each makes a bid at these distances from its own view of the yield, which strays by the other. In basis points. */
const LADDER = { steps: [0, 2, 5], stray: 2 };

/** The rivals bid in each of the issuer's auctions. */
export function bidInAuctions(context: MarketContext, bidders: readonly string[]): void {
  const random = new Random(context.seed, "auctions");
  const bid = ({ issue, kind, maturity, offered, unit }: EventOf<"issue.status">): void => {
    const isOpen = context.books.state.notices.some(
      (notice) => notice.type === "issue.status" && notice.issue === issue,
    );
    const fair = fairYieldAt(context, dayOfDate(maturity), kind === "bill");
    if (!isOpen || fair === undefined) return;
    const { auctions } = context.settings;
    const size = unit * Math.ceil((COVER * offered) / (bidders.length * LADDER.steps.length) / unit);
    for (const bidder of bidders) {
      const view = fair + LADDER.stray * BASIS_POINT * random.normal();
      for (const step of LADDER.steps) {
        const rate = Math.round((view + step * BASIS_POINT) / auctions.yieldTick) * auctions.yieldTick;
        context.link.send(bidder, { type: "issue.bid", issue, size, yield: rate / PRICE_SCALE });
      }
    }
  };
  const hear = (event: VenueEvent): void => {
    if (event.type !== "issue.status" || event.status !== "announced") return;
    // An obliging market's clock may jump past the close, so it bids at once.
    if (context.isObliging) bid(event);
    else context.after(instantOf(event.closes) - LEAD_MS - context.now, () => bid(event));
  };
  context.link.listen({ market: hear });
}

/** Between the yields of the nearest securities on either side. A bill goes by bills, if there are any. */
function fairYieldAt({ securities, settings }: MarketContext, maturity: Day, isBill: boolean): Price | undefined {
  const points = securities
    .filter(
      ({ instrument: one, years }) =>
        one.currency === settings.conventions.currency && years > 0 && (one.kind === "bill" || hasFixedPayments(one)),
    )
    .flatMap(({ instrument, direction, fair, valuation }) => {
      const rate = direction < 0 ? fair : valuation.yieldAt(Math.round(fair));
      return rate === undefined
        ? []
        : { maturity: instrument.maturity, rate, isAlike: (instrument.kind === "bill") === isBill };
    })
    .filter((point, _, all) => point.isAlike || !all.some(({ isAlike }) => isAlike))
    .sort((a, b) => a.maturity - b.maturity);
  const [before, after] = [
    points.findLast((one) => one.maturity <= maturity),
    points.find((one) => one.maturity > maturity),
  ];
  if (before === undefined || after === undefined) return (before ?? after)?.rate;
  return before.rate + ((after.rate - before.rate) * (maturity - before.maturity)) / (after.maturity - before.maturity);
}
