import type { MarketContext } from "../../../clients/bots/market-context.ts";
import type { Security } from "../../../clients/bots/security.ts";
import type { Decoded, Malformed } from "../../../venue/protocol/commands.ts";
import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import { PRICE_SCALE } from "../../../venue/reference/decimal.ts";
import type { Instant } from "../../../venue/reference/time.ts";
import { DutyTimeline, type Standing } from "./duty.ts";

type Side = EventOf<"offer.status"> | undefined;

export interface QuoteQuality {
  /** Time-weighted, while it had both sides in the open book. */
  readonly spreadTicks: number | null;
  /** The best bid to the best ask, over the same time. */
  readonly marketSpreadTicks: number | null;
  /** Of the open phase, the mean of the two sides'. */
  readonly atBestPercent: number;
}

/** The bot's quote in one security, and how it has stood. */
class Watch {
  bid: Side;
  ask: Side;
  bestBid: string | undefined;
  bestAsk: string | undefined;
  /** What last befell the quote, if it is not as the bot would have it. */
  mishap: "filled" | "rejected" | "disconnected" | undefined;
  isWaived = false;
  readonly duty = new DutyTimeline();
  readonly totalsMs = { open: 0, twoSided: 0, atBest: 0, spread: 0, marketSpread: 0 };
  private since: Instant = 0;

  /** Call before anything changes. */
  accrue(now: Instant, isOpen: boolean): void {
    const { bid, ask, bestBid, bestAsk, totalsMs } = this;
    const elapsedMs = isOpen ? now - this.since : 0;
    this.since = now;
    if (elapsedMs === 0) return;
    const hasBid = bid?.status === "active";
    const hasAsk = ask?.status === "active";
    totalsMs.open += elapsedMs;
    totalsMs.atBest +=
      (elapsedMs * (Number(hasBid && bid.price === bestBid) + Number(hasAsk && ask.price === bestAsk))) / 2;
    if (!hasBid || !hasAsk) return;
    totalsMs.twoSided += elapsedMs;
    totalsMs.spread += elapsedMs * gapBetween(bid.price, ask.price);
    totalsMs.marketSpread += elapsedMs * gapBetween(bestBid, bestAsk);
  }
}

/** Follows the bot's quotes in the cash book: their width, their place, and why they earn no duty time when they do not. */
export class Quotes {
  readonly dutyDays: ReturnType<DutyTimeline["close"]>[] = [];
  private readonly context: MarketContext;
  private readonly watches: Map<Security | undefined, Watch>;
  private readonly excuses = new Set<string>();
  private addressed: Security | undefined;
  private isOpen = false;

  constructor(context: MarketContext) {
    this.context = context;
    this.watches = new Map(context.securities.map((security) => [security, new Watch()]));
  }

  /** For a security that is listed during the run. */
  admit(security: Security): void {
    const watch = new Watch();
    watch.accrue(this.context.now, false);
    this.watches.set(security, watch);
    this.change(security, () => undefined);
  }

  /** The bot's, before its events. */
  expect(command: Decoded | Malformed): void {
    const isAboutQuote =
      command.type === "quote" || command.type === "quote.resume" || command.type === "quote.suspend";
    this.addressed = isAboutQuote && !command.segment ? this.context.security(command.instrument) : undefined;
  }

  noteDisconnect(): void {
    this.changeAll((watch) => (watch.mishap = "disconnected"));
  }

  hearBook({ instrument, segment, bids, asks }: EventOf<"book">): void {
    const watch = this.watches.get(this.context.security(instrument));
    const [bid, ask] = [bids[0]?.price, asks[0]?.price];
    if (watch === undefined || segment !== undefined || (bid === watch.bestBid && ask === watch.bestAsk)) return;
    watch.accrue(this.context.now, this.isOpen);
    watch.bestBid = bid;
    watch.bestAsk = ask;
  }

  /** Give it the other public events, and the bot's own. */
  hear(event: VenueEvent): void {
    const named =
      "instrument" in event && event.instrument !== undefined ? this.context.security(event.instrument) : undefined;
    switch (event.type) {
      case "accepted":
      case "rejected":
        return this.change(
          this.addressed,
          (watch) => (watch.mishap = event.type === "rejected" ? "rejected" : undefined),
        );
      case "offer.status":
        if (event.quote && event.book === "cash")
          this.change(named, (watch) => (watch[event.side === "buy" ? "bid" : "ask"] = event));
        return;
      case "trade":
        if (event.book === "cash") this.change(named, (watch) => (watch.mishap = "filled"));
        return;
      case "instrument.delisted":
      case "halted":
      case "resumed":
        return this.change(named, () => undefined);
      case "waiver":
        return named
          ? this.change(named, (watch) => (watch.isWaived = event.active))
          : this.changeAll((watch) => (watch.isWaived = event.active));
      case "disruption":
      case "exceptional": {
        const excuse = "participant" in event && event.participant ? "own" : event.type;
        if (event.active) this.excuses.add(excuse);
        else this.excuses.delete(excuse);
        return this.changeAll(() => undefined);
      }
      case "phase":
        return event.market === "cash" ? this.enterPhase(event.phase) : undefined;
      case "duty": {
        const watch = this.watches.get(named);
        if (watch !== undefined) this.dutyDays.push(watch.duty.close(event, this.context.settings.timeZone));
        return;
      }
      default:
    }
  }

  /** Its bid and its ask, where they are in the book. */
  activeSidesIn(security: Security): Side[] {
    const { bid, ask } = this.watches.get(security) ?? {};
    return [bid, ask].map((side) => (side?.status === "active" ? side : undefined));
  }

  qualityIn(security: Security): QuoteQuality {
    const {
      open = 0,
      twoSided = 0,
      atBest = 0,
      spread = 0,
      marketSpread = 0,
    } = this.watches.get(security)?.totalsMs ?? {};
    const inTicks = (sum: number): number | null =>
      twoSided > 0 ? rounded(sum / twoSided / this.context.settings.cash.tick) : null;
    return {
      spreadTicks: inTicks(spread),
      marketSpreadTicks: inTicks(marketSpread),
      atBestPercent: rounded((100 * atBest) / (open || 1)),
    };
  }

  private enterPhase(phase: EventOf<"phase">["phase"]): void {
    for (const watch of this.watches.values()) {
      watch.accrue(this.context.now, this.isOpen);
      if (phase !== "pre-market") continue;
      watch.bid = watch.ask = watch.mishap = undefined;
      watch.duty.clear();
    }
    this.isOpen = phase === "open";
    this.changeAll(() => undefined);
  }

  private changeAll(change: (watch: Watch) => unknown): void {
    for (const security of this.watches.keys()) this.change(security, change);
  }

  private change(security: Security | undefined, change: (watch: Watch) => unknown): void {
    const watch = this.watches.get(security);
    if (watch === undefined || security === undefined) return;
    watch.accrue(this.context.now, this.isOpen);
    change(watch);
    if (security.instrument.benchmark) watch.duty.enter(this.standingOf(security, watch), this.context.now);
  }

  private standingOf({ code, group, isDelisted }: Security, { bid, ask, mishap, isWaived }: Watch): Standing {
    if (!this.isOpen) return "closed";
    const isHaltExcused = this.context.settings.cash.haltsShortenDuty && this.context.books.isHalted(code);
    if (this.excuses.size > 0 || isWaived || isDelisted || isHaltExcused) return "excused";
    if (bid?.status !== "active" || ask?.status !== "active") {
      if (bid?.status === "expired" || ask?.status === "expired") return mishap === "rejected" ? mishap : "expired";
      return mishap ?? (bid === undefined || ask === undefined ? "no-quote" : "suspended");
    }
    if (Math.min(bid.size, bid.show ?? Infinity, ask.size, ask.show ?? Infinity) < (group.quotingSize ?? 0))
      return mishap ?? "too-small";
    return gapBetween(bid.price, ask.price) > (group.spreadTicks ?? Infinity) * this.context.settings.cash.tick
      ? "too-wide"
      : "quoting";
  }
}

function gapBetween(one: string | undefined, other: string | undefined): number {
  return Math.round(Math.abs(Number(one) - Number(other)) * PRICE_SCALE) || 0;
}

export function rounded(value: number): number {
  return Math.round(value * 100) / 100 + 0;
}
