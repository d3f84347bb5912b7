import type { EventOf } from "../../venue/protocol/events.ts";
import { ISSUER } from "../../venue/protocol/services/auctions.ts";
import { recordDateFor } from "../../venue/reference/coupons.ts";
import { formatMoney, type Money, type Size } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import { type Day, DAY_MS, type Instant, instantAt, MINUTE_MS, type TimeOfDay } from "../../venue/reference/time.ts";
import type { ServiceContext } from "../sdk/service.ts";
import { Transfers } from "../sdk/transfers.ts";
import type { Auction, Bid } from "./auction.ts";

export interface Allotment {
  readonly auction: Auction;
  readonly bid: Bid;
  readonly size: Size;
  readonly amount: Money;
  /** The date of the first payment that the amount is for. */
  readonly firstPayment: Day;
}

/** §5.4 of Singapore's market practice: the issuer delivers an allotment as soon as it has been paid for. */
export class Deliveries {
  private readonly context: ServiceContext;
  private readonly transfers: Transfers;
  /** When a payment is tried on each business day. A batch may have brought the cash, so one follows each. */
  private readonly times: readonly TimeOfDay[];

  constructor(context: ServiceContext) {
    const { auctions, settlement } = context.settings;
    this.context = context;
    this.transfers = new Transfers(context, "auctions");
    const later = settlement.batches
      .map((time) => time + MINUTE_MS)
      .filter((time) => time > auctions.settleAt && time < DAY_MS);
    this.times = [auctions.settleAt, ...later.sort((a, b) => a - b)];
  }

  hear(event: EventOf<"transfer.ended">): void {
    this.transfers.end(event);
  }

  add(allotment: Allotment): void {
    const { clock, settings } = this.context;
    this.collectAt(
      instantAt(allotment.auction.terms.settles, settings.auctions.settleAt, clock.zone),
      allotment,
      false,
    );
  }

  private collectAt(time: Instant, allotment: Allotment, isLate: boolean): void {
    const { clock, calendars } = this.context;
    clock.at(Math.max(clock.now, time), () =>
      calendars.settlement.isBusinessDay(clock.today)
        ? this.collect(allotment, isLate)
        : this.collectAt(this.nextTry, allotment, isLate),
    );
  }

  private collect(allotment: Allotment, isLate: boolean): void {
    const { context, transfers } = this;
    const { clock, calendars, settings } = context;
    const { auction, bid, size, amount, firstPayment } = allotment;
    const { security, settles } = auction.terms;
    const due = calendars.settlement.following(settles);
    const standing = { allotted: size, amount: formatMoney(amount) };
    // After its record date the bidder would not get that payment.
    const isTooLate = (): boolean => clock.today > recordDateFor(security, firstPayment, context);
    const lapse = (): void => auction.tell(bid, { ...standing, status: "lapsed" });
    if (isTooLate() || clock.today > calendars.settlement.add(due, settings.settlement.removalDays)) return lapse();
    const penalty = settings.auctions.latePenalty * BigInt(Math.max(0, clock.today - due));
    const payment = {
      purpose: "issue",
      from: bid.participant,
      to: ISSUER,
      asset: security.currency,
      amount: amount + penalty,
    } as const;
    transfers.order(payment, (isPaid) => {
      if (!isPaid) {
        if (!isLate) auction.tell(bid, { ...standing, status: "late" });
        return this.collectAt(this.nextTry, allotment, true);
      }
      // The payment is made late if the issuer has been offline.
      if (isTooLate()) return transfers.order({ ...payment, from: ISSUER, to: bid.participant }, lapse);
      transfers.order(
        { purpose: "issue", from: ISSUER, to: bid.participant, asset: security.code, amount: BigInt(size) * 100n },
        () =>
          auction.tell(bid, {
            ...standing,
            status: "settled",
            penalty: penalty > 0n ? formatMoney(penalty) : undefined,
          }),
      );
    });
  }

  private get nextTry(): Instant {
    const { clock } = this.context;
    const time = this.times.find((one) => clock.todayAt(one) > clock.now);
    return time === undefined ? instantAt(clock.today + 1, known(this.times[0]), clock.zone) : clock.todayAt(time);
  }
}
