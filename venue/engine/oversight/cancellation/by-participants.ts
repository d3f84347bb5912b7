import type { Decoded } from "../../../protocol/commands.ts";
import { reject, type Rejection } from "../../../protocol/rejection.ts";
import { type Instant, instantAt, MINUTE_MS } from "../../../reference/time.ts";
import type { Decision } from "../../state/context.ts";
import { Listing } from "../../state/listing.ts";
import type { Member } from "../../state/member.ts";
import type { Request } from "../../state/requests.ts";
import type { SharedState } from "../../state/shared-state.ts";
import type { Trade } from "../../state/trades.ts";
import { checkPriceBounds } from "../prices.ts";
import { type CancellableTrades, endOfTradeDate } from "./cancellable-trades.ts";
import { checkFarEnough, comparisonPriceFor } from "./tolerance.ts";

/** How far the sides of one trade have got with cancelling it. */
interface Case {
  request?: Request;
  readonly refusedAt: Map<Member, Instant>;
  referral?: { readonly by: Member; readonly reason: string; readonly listing: Listing };
}

/** Annex O §2 to §7: a cancellation that both sides agree, or that one demands after the other has refused. */
export class Cancellations {
  private readonly state: SharedState;
  private readonly cancellable: CancellableTrades;
  private readonly cases = new WeakMap<Trade, Case>();

  constructor(state: SharedState, cancellable: CancellableTrades) {
    this.state = state;
    this.cancellable = cancellable;
  }

  request(member: Member, command: Decoded<"cancel.request">): Decision {
    const { cancellable } = this;
    return cancellable.with(member, command.trade, "Annex O §2(1)", (trade) => {
      const earlier = this.cases.get(trade)?.request;
      if (earlier?.isWaiting) {
        return reject(
          "not-permitted",
          "Annex O §2(1)",
          `Request ${earlier.number} to cancel this trade still waits for an answer`,
        );
      }
      const until = Math.min(this.windowOf(trade).deadline, cancellable.clearing.lastMomentToChange(trade));
      return this.checkInWindow(trade) ?? (() => this.ask(trade, member, until, command));
    });
  }

  demand(member: Member, { trade: number, reason }: Decoded<"cancel.demand">): Decision {
    const { cancellable, state } = this;
    return cancellable.with(member, number, "Annex O §5(1)", (trade) => {
      const { subject: listing } = trade;
      const { refusedAt, referral } = this.cases.get(trade) ?? {};
      const refusal = refusedAt?.get(member);
      if (refusal === undefined)
        return reject("not-permitted", "Annex O §5(1)", "Send cancel.request first. A demand follows its refusal");
      if (referral !== undefined)
        return reject("not-permitted", "Annex O §6(3)", `Trade ${number} is already with the committee`);
      if (!(listing instanceof Listing))
        return reject("not-permitted", "Annex O §6(1)", "A basket has no price that could be off");

      const { unilateralBy, demandMinutes } = state.settings.cancellation;
      const deadline = Math.min(
        refusal + demandMinutes * MINUTE_MS,
        instantAt(trade.day, unilateralBy, state.clock.zone),
      );
      const comparison = comparisonPriceFor(state, trade, listing);
      return (
        cancellable.checkInTime(trade, deadline, "Annex O §5(5)", "Annex O §5(6)") ??
        (comparison && checkFarEnough(state, trade, listing, comparison)) ??
        (() => (comparison ? this.grant(trade, member, reason) : this.refer(trade, { by: member, reason, listing })))
      );
    });
  }

  /** Annex O §6(3). */
  decide(operator: Member, { trade: number, prices }: Decoded<"committee.prices">): Decision {
    const { cancellable, state } = this;
    return cancellable.with(operator, number, "Annex O §6(3)", (trade) => {
      const open = this.cases.get(trade);
      if (open?.referral === undefined)
        return reject("not-permitted", "Annex O §6(3)", `No demand for trade ${number} waits for the committee`);
      const { by, reason, listing } = open.referral;
      const mean = { price: prices.reduce((sum, price) => sum + price) / prices.length, name: "the committee" };
      return (
        prices.map((price) => checkPriceBounds(price, listing)).find(Boolean) ??
        cancellable.checkInTime(
          trade,
          endOfTradeDate(trade, this.state.clock.zone),
          "Annex O §6(3)",
          "Annex O §5(6)",
        ) ??
        (() => {
          const dismissal = checkFarEnough(state, trade, listing, mean);
          open.referral = undefined;
          open.refusedAt.clear();
          if (dismissal === undefined) this.grant(trade, by, reason);
          else
            state.emit({
              type: "cancel.dismissed",
              time: state.clock.text,
              ...sidesOf(trade),
              message: dismissal.message,
            });
        })
      );
    });
  }

  private ask(trade: Trade, from: Member, until: Instant, { reason, ref, paysBoth }: Decoded<"cancel.request">): void {
    const { clock, requests, settings } = this.state;
    const open = this.caseOf(trade);
    const to = from === trade.buyer ? trade.seller : trade.buyer;
    const agree = (): void => {
      this.cancellable.cancel(trade, "bilateral", reason);
      if (isFree(trade, reason)) return;
      const fee = settings.fees.bilateralCancellation;
      if (paysBoth) this.cancellable.fees.chargeCancellation(trade, from, 2n * fee);
      else for (const side of [trade.buyer, trade.seller]) this.cancellable.fees.chargeCancellation(trade, side, fee);
    };
    open.request = requests.open({
      from,
      to,
      until,
      includesLastInstant: true,
      details: { kind: "cancel", trade: trade.number, reason, ref },
      // The trade may have been corrected, or ended in clearing, since the request was made.
      checkAnswer: ({ accept }) =>
        accept && !this.state.revision.keeps("agreementIsUnchecked") ? this.checkInWindow(trade) : undefined,
      // Silence is a refusal at the deadline.
      onEnd: (step) => (step === "accept" ? agree() : open.refusedAt.set(from, Math.min(clock.now, until))),
    });
  }

  private grant(trade: Trade, by: Member, reason: string): void {
    this.cancellable.cancel(trade, "unilateral", reason);
    if (isFree(trade, reason) && !this.state.revision.keeps("demandAlwaysCosts")) return;
    this.cancellable.fees.chargeCancellation(trade, by, this.state.settings.fees.unilateralCancellation);
  }

  private refer(trade: Trade, referral: Case["referral"]): void {
    this.caseOf(trade).referral = referral;
    this.state.emit({ type: "cancel.referred", time: this.state.clock.text, ...sidesOf(trade) });
  }

  private checkInWindow(trade: Trade): Rejection | undefined {
    const { deadline, rule } = this.windowOf(trade);
    return this.cancellable.checkInTime(trade, deadline, rule, "Annex O §2(6a)");
  }

  private windowOf({ at, day, settlesToday, book, repo }: Trade): { deadline: Instant; rule: string } {
    const { bilateralBy, windowMinutes, sameDayWindowMinutes, sameDayDealWindowMinutes } =
      this.state.settings.cancellation;
    const isRepoDeal = book === "negotiated" && repo !== undefined;
    const [sameDay, later] = isRepoDeal ? [sameDayDealWindowMinutes, Infinity] : [sameDayWindowMinutes, windowMinutes];
    return {
      deadline: Math.min(
        at + (settlesToday ? sameDay : later) * MINUTE_MS,
        instantAt(day, bilateralBy, this.state.clock.zone),
      ),
      rule: isRepoDeal ? "Annex O §2(6)" : "Annex O §2(5)",
    };
  }

  private caseOf(trade: Trade): Case {
    const found = this.cases.get(trade) ?? { refusedAt: new Map<Member, Instant>() };
    this.cases.set(trade, found);
    return found;
  }
}

function sidesOf({ number, buyer, seller }: Trade): { trade: number; buyer: string; seller: string } {
  return { trade: number, buyer: buyer.code, seller: seller.code };
}

/** Annex O §3(1), Annex P III(4)(2). */
function isFree({ repo }: Trade, reason: string): boolean {
  return repo !== undefined && reason === "wrong-repo-price";
}
