import type { Verdict } from "../core/context.ts";
import type { Floor } from "../core/floor.ts";
import type { Member } from "../core/member.ts";
import type { Request } from "../core/requests.ts";
import type { Trade } from "../core/trades.ts";
import type { Decoded } from "../protocol/commands.ts";
import { reject, type Rejection } from "../protocol/rejection.ts";
import { known } from "../reference/schema.ts";
import { formatClockTime, type Instant, MINUTE_MS } from "../reference/time.ts";
import { instructionTimeOf } from "./venue-clearing.ts";

/** Annex O. A deadline here includes its last instant. */
export class Cancellations {
  private readonly floor: Floor;
  private readonly requests = new WeakMap<Trade, Request>();

  constructor(floor: Floor) {
    this.floor = floor;
  }

  request(member: Member, { trade: number, reason, ref }: Decoded<"cancel.request">): Verdict {
    const { trades, members, requests } = this.floor;
    if (trades.isFromEarlierDay(number)) {
      return reject(
        "too-late",
        "Annex O §2(5)",
        `Trade ${number} is from an earlier day, and can no longer be cancelled`,
      );
    }
    const trade = trades.find(number);
    const { buyer, seller } = trade?.event ?? {};
    if (trade === undefined || trade.isCancelled || (member.code !== buyer && member.code !== seller)) {
      return reject("unknown-trade", "Annex O §2(1)", `You have no trade ${number} that stands`);
    }
    return (
      this.checkNotAsked(trade) ??
      this.checkInTime(trade) ??
      (() => {
        const request = requests.open({
          from: member,
          to: known(members.get(known(member.code === buyer ? seller : buyer))),
          until: Math.min(this.deadlineOf(trade), this.lastMomentBeforeInstruction(trade)),
          includesLastInstant: true,
          details: { kind: "cancel", trade: number, reason, ref },
          answer:
            (answered, { accept }) =>
            () => {
              answered.end(accept ? "accept" : "refuse");
              if (accept) this.cancel(trade, reason);
            },
          onSilence: (silent) => silent.end("lapse"),
        });
        this.requests.set(trade, request);
      })
    );
  }

  /** Annex O §4: the trade is void and that is published. No offer is restored. */
  private cancel(trade: Trade, reason: string): void {
    const { trade: number, instrument, price, time: tradeTime, buyer, seller } = trade.event;
    const { isin } = trade.listing.instrument;
    trade.isCancelled = true;
    this.floor.emit({
      type: "trade.cancelled",
      time: this.floor.clock.text,
      ...{ trade: number, kind: "bilateral", instrument, isin, price, tradeTime, buyer, seller, reason },
    });
  }

  /** Annex O §2(5). */
  private deadlineOf({ at, settlesToday }: Trade): Instant {
    const { bilateralBy, windowMinutes, sameDayWindowMinutes } = this.floor.settings.cancellation;
    const windowMs = (settlesToday ? sameDayWindowMinutes : windowMinutes) * MINUTE_MS;
    return Math.min(at + windowMs, this.floor.clock.todayAt(bilateralBy));
  }

  /** Annex O §2(6a). */
  private lastMomentBeforeInstruction(trade: Trade): Instant {
    return (instructionTimeOf(this.floor, trade) ?? Infinity) - 1;
  }

  private checkNotAsked(trade: Trade): Rejection | undefined {
    const earlier = this.requests.get(trade);
    if (earlier?.isWaiting !== true) return undefined;
    return reject(
      "not-permitted",
      "Annex O §2(1)",
      `Request ${earlier.number} to cancel this trade still waits for an answer`,
    );
  }

  private checkInTime(trade: Trade): Rejection | undefined {
    const { now } = this.floor.clock;
    const deadline = this.deadlineOf(trade);
    const { trade: number } = trade.event;
    if (now > deadline) {
      return reject(
        "too-late",
        "Annex O §2(5)",
        `Trade ${number} could be cancelled until ${formatClockTime(deadline)}`,
      );
    }
    if (now <= this.lastMomentBeforeInstruction(trade)) return undefined;
    return reject("too-late", "Annex O §2(6a)", `The settlement instruction for trade ${number} has been sent`);
  }
}
