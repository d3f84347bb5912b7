import type { Decoded } from "../../protocol/commands.ts";
import type { EventOf } from "../../protocol/events.ts";
import { firstOf, reject, type Rejection } from "../../protocol/rejection.ts";
import type { Timer } from "../../reference/clock.ts";
import { formatMoney, formatPrice, formatSize, parseMoney, type Size } from "../../reference/decimal.ts";
import { known } from "../../reference/guards.ts";
import { instantAt, MINUTE_MS } from "../../reference/time.ts";
import { amend, type CancellableTrades } from "../oversight/cancellation/cancellable-trades.ts";
import { checkSize } from "../oversight/sizes.ts";
import type { Decision } from "../state/context.ts";
import type { Listing } from "../state/listing.ts";
import { Basket } from "../state/listings.ts";
import type { Member } from "../state/member.ts";
import type { SharedState } from "../state/shared-state.ts";
import { repoAmounts, type RepoTerms, type Trade } from "../state/trades.ts";
import type { RepoPrices } from "./repo-prices.ts";
import { checkCollateral } from "./repo-rules.ts";

type Securities = EventOf<"allocated">["securities"];

/** Annex R §5: the securities of a general collateral repo, which its seller names after the trade. */
export class Allocations {
  private readonly state: SharedState;
  private readonly prices: RepoPrices;
  private readonly cancellable: CancellableTrades;
  private readonly onComplete: (trade: Trade) => void;
  /** Those that have yet to pass. */
  private readonly deadlines = new Map<Trade, Timer>();

  constructor(
    state: SharedState,
    prices: RepoPrices,
    cancellable: CancellableTrades,
    onComplete: (trade: Trade) => void,
  ) {
    this.state = state;
    this.prices = prices;
    this.cancellable = cancellable;
    this.onComplete = onComplete;
  }

  /** Annex R §5(2). The venue cancels a trade that is not allocated in time. */
  await(trade: Trade): void {
    const { clock, settings, hours } = this.state;
    const { allocationMinutes, afterCloseMinutes } = settings.generalCollateral;
    const close = clock.todayAt(hours.repo.close);
    const deadline = Math.min(
      trade.at + allocationMinutes * MINUTE_MS,
      (hours.isCancelled ? Math.min(clock.now, close) : close) + afterCloseMinutes * MINUTE_MS,
    );
    const expire = (): void => {
      this.deadlines.delete(trade);
      if (trade.completeAt === undefined && !trade.isCancelled)
        this.cancellable.cancel(trade, "unallocated", "It was not allocated in time");
    };
    this.deadlines.get(trade)?.cancel();
    this.deadlines.set(trade, clock.at(deadline + 1, expire));
  }

  /** Call when the operator has just moved the close, or cancelled the day. */
  followHours(): void {
    const { clock, revision } = this.state;
    if (revision.keeps("fixedAllocationDeadline")) return;
    for (const trade of this.deadlines.keys()) if (trade.day === clock.today) this.await(trade);
  }

  allocate(member: Member, { trade: number, securities }: Decoded<"repo.allocate">): Decision {
    return this.cancellable.with(member, number, "Annex R §5(2)", (trade) => {
      const { subject: basket, repo } = trade;
      if (
        !(basket instanceof Basket) ||
        repo === undefined ||
        member !== trade.seller ||
        trade.completeAt !== undefined
      ) {
        return reject(
          "not-permitted",
          "Annex R §5(2)",
          `Trade ${number} is not a general collateral repo that waits for you to allocate`,
        );
      }
      const sizes = new Map<Listing, Size>();
      const faults = securities.map(({ instrument, size }) =>
        this.state.listings.with(instrument, (listing) => {
          sizes.set(listing, (sizes.get(listing) ?? 0) + size);
          return this.checkSecurity(listing, basket, repo) ?? checkSize(size, listing, "repo");
        }),
      );
      return [...faults, checkTotal(sizes, trade.size)].reduce(firstOf) ?? (() => this.record(trade, repo, sizes));
    });
  }

  /** Annex R §5(3) and Annex O §8: with no tolerance, and no publication. */
  cancelExcess(member: Member, { trade: number, reason, instruments }: Decoded<"cancel.allocation">): Decision {
    const { cancellable, state } = this;
    const { generalCollateral, cancellation, fees } = state.settings;
    return cancellable.with(member, number, "Annex R §5(3)", (trade) => {
      const { securities = [] } = trade.terms;
      if (member !== trade.buyer || securities.length <= generalCollateral.mostSeries) {
        const message = `Only the buyer of a basket with more than ${generalCollateral.mostSeries} series may cancel it so`;
        return reject("not-permitted", "Annex R §5(3)", message);
      }
      const codeOf = (name: string): string => state.listings.find(name)?.code ?? name;
      const dropped = instruments?.map(codeOf) ?? securities.map(({ instrument }) => instrument);
      const missing = dropped.find((code) => securities.every(({ instrument }) => instrument !== code));
      if (missing !== undefined)
        return reject("unknown-instrument", "Annex R §5(3)", `Trade ${number} has no ${missing} allocated`);
      const kept = securities.filter(({ instrument }) => !dropped.includes(instrument));
      return (
        cancellable.checkInTime(
          trade,
          instantAt(trade.day, cancellation.unilateralBy, state.clock.zone),
          "Annex O §5(5)",
          "Annex O §5(6)",
        ) ??
        (() => {
          if (kept.length === 0) cancellable.cancel(trade, "over-allocated", reason);
          else
            cancellable.correct(trade, "over-allocated", reason, {
              size: kept.reduce((sum, { size }) => sum + size, 0),
              ...totalsOf(kept),
            });
          cancellable.fees.chargeCancellation(trade, trade.seller, fees.unilateralCancellation);
        })
      );
    });
  }

  /** An allocation is no order, so a halt does not stop it. A suspended security is out of the basket (Annex R §5(1)). */
  private checkSecurity(listing: Listing, basket: Basket, repo: RepoTerms): Rejection | undefined {
    if (!basket.listings.includes(listing))
      return reject("not-eligible", "Annex R §5(1)", `${listing.code} is not in the basket ${basket.code}`);
    const { repoStatus } = listing;
    const isStopped = repoStatus.isSuspended || this.state.revision.keeps("haltStopsAllocation");
    return (isStopped ? repoStatus.check() : undefined) ?? checkCollateral(this.state, listing, repo);
  }

  private record(trade: Trade, repo: RepoTerms, sizes: ReadonlyMap<Listing, Size>): void {
    const { clock, emit } = this.state;
    const securities = [...sizes].map(([listing, size]) => {
      const price = this.prices.of(listing);
      const [amount, endAmount] = repoAmounts(this.state, listing, price, size, repo);
      return {
        instrument: listing.code,
        size,
        price: formatPrice(price),
        amount: formatMoney(amount),
        endAmount: formatMoney(endAmount),
      };
    });
    const sides = { buyer: trade.buyer.code, seller: trade.seller.code };
    const event: EventOf<"allocated"> = {
      type: "allocated",
      time: clock.text,
      trade: trade.number,
      ...sides,
      ...totalsOf(securities),
    };
    amend(trade, event);
    trade.completeAt = clock.now;
    emit(event);
    this.onComplete(trade);
  }
}

function checkTotal(sizes: ReadonlyMap<Listing, Size>, wanted: Size): Rejection | undefined {
  const total = [...sizes.values()].reduce((sum, size) => sum + size, 0);
  if (total === wanted) return undefined;
  const message = `The securities add up to ${formatSize(total)}, and the trade is for ${formatSize(wanted)}`;
  return reject(total < wanted ? "below-minimum" : "above-maximum", "Annex R §5(2)", message);
}

function totalsOf(securities: Securities): { amount: string; endAmount: string; securities: Securities } {
  const total = (leg: "amount" | "endAmount"): string =>
    formatMoney(securities.reduce((sum, line) => sum + known(parseMoney(line[leg])), 0n));
  return { amount: total("amount"), endAmount: total("endAmount"), securities };
}
