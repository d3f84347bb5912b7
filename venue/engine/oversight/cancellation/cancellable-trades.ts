import type { EventOf } from "../../../protocol/events.ts";
import { amended } from "../../../protocol/instructions.ts";
import { reject, type Rejection } from "../../../protocol/rejection.ts";
import { dayOfDate } from "../../../protocol/wire.ts";
import { parseMoney } from "../../../reference/decimal.ts";
import { known } from "../../../reference/guards.ts";
import {
  formatClockTime,
  formatDay,
  type Instant,
  instantAt,
  localDay,
  type TimeZone,
} from "../../../reference/time.ts";
import type { VenueClearing } from "../../post-trade/venue-clearing.ts";
import type { Decision } from "../../state/context.ts";
import { Listing } from "../../state/listing.ts";
import type { Member } from "../../state/member.ts";
import type { SharedState } from "../../state/shared-state.ts";
import type { Trade } from "../../state/trades.ts";
import type { Fees } from "../fees/fees.ts";

type Correction = Partial<
  Pick<EventOf<"trade.corrected">, "size" | "settles" | "amount" | "end" | "endAmount" | "securities">
>;

/** What every kind of cancellation in Annex O shares: finding the trade, its deadlines, and voiding or changing it. */
export class CancellableTrades {
  readonly clearing: VenueClearing;
  readonly fees: Fees;
  private readonly state: SharedState;

  constructor(state: SharedState, clearing: VenueClearing, fees: Fees) {
    this.state = state;
    this.clearing = clearing;
    this.fees = fees;
  }

  /** Goes on with a trade that stands, if the sender is one of its sides or the operator. */
  with(sender: Member, number: number, rule: string, then: (trade: Trade) => Decision): Decision {
    const { trades } = this.state;
    if (trades.isForgotten(number))
      return reject("too-late", rule, `Trade ${number} is from before ${formatDay(trades.firstDay)}, and is final`);
    const trade = trades.find(number);
    const isOperator = sender.role === "operator";
    if (trade?.isCancelled === false && (isOperator || sender === trade.buyer || sender === trade.seller))
      return then(trade);
    return reject("unknown-trade", rule, `${isOperator ? "There is" : "You have"} no trade ${number} that stands`);
  }

  /** A deadline here includes its last instant. */
  checkInTime(trade: Trade, deadline: Instant, rule: string, instructedRule = rule): Rejection | undefined {
    const { now, today } = this.state.clock;
    if (trade.isFinal) return reject("too-late", rule, `Trade ${trade.number} has been ended or passed on in clearing`);
    if (now <= deadline) return this.clearing.checkNotInstructed(trade, instructedRule);
    const date =
      localDay(deadline, this.state.clock.zone) === today
        ? ""
        : ` on ${formatDay(localDay(deadline, this.state.clock.zone))}`;
    return reject(
      "too-late",
      rule,
      `For trade ${trade.number}, the time for this ran out at ${formatClockTime(deadline, this.state.clock.zone)}${date}`,
    );
  }

  /** The trade leaves the statistics and the fees. No offer is restored. */
  cancel(trade: Trade, kind: EventOf<"trade.cancelled">["kind"], reason: string): void {
    const { clock, emit, requests } = this.state;
    const { subject, terms } = trade;
    requests.lapse((waiting) => waiting.details.trade === trade.number);
    this.fees.revalue(trade, () => (trade.isCancelled = true));
    emit({
      type: "trade.cancelled",
      time: clock.text,
      trade: trade.number,
      kind,
      instrument: subject.code,
      isin: subject instanceof Listing ? subject.instrument.isin : undefined,
      price: terms.price,
      tradeTime: terms.time,
      buyer: trade.buyer.code,
      seller: trade.seller.code,
      reason,
    });
  }

  correct(trade: Trade, kind: EventOf<"trade.corrected">["kind"], reason: string, changes: Correction): void {
    const { terms } = trade;
    const { size = terms.size, settles = terms.settles, amount = terms.amount } = changes;
    const { end = terms.end, endAmount = terms.endAmount, securities = terms.securities } = changes;
    const sides = { buyer: trade.buyer.code, seller: trade.seller.code };
    const event: EventOf<"trade.corrected"> = {
      type: "trade.corrected",
      time: this.state.clock.text,
      ...{ trade: trade.number, kind, ...sides, reason, size, settles, amount, end, endAmount, securities },
    };
    this.fees.revalue(trade, () => amend(trade, event));
    this.state.emit(event);
    if (!this.state.revision.keeps("correctionLeavesTerms")) this.followDates(trade);
  }

  /** A repo's fee, its window for cancellation and its clearing run all depend on its dates. */
  private followDates(trade: Trade): void {
    const { repo, terms, settlesToday } = trade;
    const start = dayOfDate(terms.settles);
    trade.repo = repo && { ...repo, start, end: dayOfDate(known(terms.end)) };
    trade.settlesToday = start === trade.day;
    if (trade.settlesToday !== settlesToday) this.clearing.take(trade);
  }
}

export function endOfTradeDate({ day }: Trade, zone: TimeZone): Instant {
  return instantAt(day + 1, 0, zone) - 1;
}

export function amend(trade: Trade, change: EventOf<"allocated" | "trade.corrected">): void {
  trade.terms = amended(trade.terms, change);
  trade.size = trade.terms.size;
  trade.amount = known(parseMoney(trade.terms.amount));
}
