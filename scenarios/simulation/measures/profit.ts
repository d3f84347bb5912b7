import type { MarketContext } from "../../../clients/bots/market-context.ts";
import type { Security } from "../../../clients/bots/security.ts";
import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import { dayOfDate, moneyOf } from "../../../venue/protocol/wire.ts";
import { divideHalfUp, type Money, PRICE_SCALE, total } from "../../../venue/reference/decimal.ts";
import { known } from "../../../venue/reference/guards.ts";
import { fundingOf, Holding, noParts, type Parts, PARTS } from "./holding.ts";

/** What must be undone if the trade is cancelled. */
type Undo = () => void;

/** What the bot has earned, and from what. */
export class Profit {
  readonly holdings = new Map<string, Holding>();
  /** In PLN, and in no one security: baskets' interest and fees, and cancellation fees. */
  readonly general: Parts = noParts();
  private readonly context: MarketContext;
  private readonly participant: string;
  private readonly booked = new Map<number, { readonly holding: Holding | undefined; readonly undos: Undo[] }>();

  private readonly repos = new Map<
    number,
    { readonly days: number; readonly interest: Money; readonly funding: Money }
  >();

  constructor(context: MarketContext, participant: string) {
    this.context = context;
    this.participant = participant;
    for (const security of context.securities) this.admit(security);
  }

  admit(security: Security): void {
    this.holdings.set(security.code, new Holding(security));
  }

  /** Give it the bot's own events. */
  hear(event: VenueEvent): void {
    switch (event.type) {
      case "trade":
        return this.book(event);
      case "allocated":
      case "trade.corrected":
        return this.rebookRepo(event);
      case "fee":
      case "commission":
        return this.add(event.trade, "fees", (event.type === "fee" ? -1n : 1n) * moneyOf(event.amount));
      case "fee.cancellation":
        this.general.fees -= moneyOf(event.amount) - moneyOf(event.covered);
        return;
      case "trade.cancelled":
        for (const undo of this.booked.get(event.trade)?.undos.splice(0) ?? []) undo();
        return;
      default:
    }
  }

  revalue(): void {
    for (const holding of this.holdings.values()) holding.revalue("inventory");
  }

  /** In PLN. */
  partsOf({ parts, security }: Holding): Parts {
    const convert = (part: keyof Parts): Money => this.inOwnCurrency(parts[part], security.instrument.currency);
    return {
      spread: convert("spread"),
      inventory: convert("inventory"),
      carry: convert("carry"),
      fees: convert("fees"),
      funding: convert("funding"),
    };
  }

  /** In PLN, as of the last {@link revalue}. */
  get parts(): Parts {
    const all = [this.general, ...[...this.holdings.values()].map((holding) => this.partsOf(holding))];
    return Object.fromEntries(
      [...PARTS, "funding" as const].map((part) => [part, total(all.map((one) => one[part]))]),
    ) as Parts;
  }

  inOwnCurrency(amount: Money, currency: string): Money {
    return currency === this.context.settings.conventions.currency
      ? amount
      : divideHalfUp(amount * BigInt(this.context.settings.fees.eurRate), BigInt(PRICE_SCALE));
  }

  private book(trade: EventOf<"trade">): void {
    const sign = trade.buyer === this.participant ? 1 : -1;
    const holding = this.holdings.get(trade.instrument);
    const undos: Undo[] = [];
    this.booked.set(trade.trade, { holding, undos });
    if (trade.endAmount !== undefined || holding === undefined) return this.rebookRepo(trade);
    const [size, amount] = [sign * trade.size, BigInt(sign) * moneyOf(trade.amount)];
    const spread = holding.buy(size, amount);
    holding.trades++;
    holding.volume += trade.size;
    undos.push(() => {
      const drift = holding.buy(-size, -amount) + spread;
      holding.parts.spread -= drift;
      holding.parts.inventory += drift;
      holding.trades--;
      holding.volume -= trade.size;
    });
  }

  /** A repo's whole interest counts at once, since the run lasts until it has been paid. */
  private rebookRepo(event: EventOf<"trade" | "allocated" | "trade.corrected">): void {
    const { trade, buyer, amount, endAmount } = event;
    if (endAmount === undefined) return;
    const before = this.repos.get(trade) ?? { days: 0, interest: 0n, funding: 0n };
    const days = event.type === "allocated" ? before.days : dayOfDate(known(event.end)) - dayOfDate(event.settles);
    const sign = buyer === this.participant ? 1n : -1n;
    const currency =
      this.booked.get(trade)?.holding?.security.instrument.currency ?? this.context.settings.conventions.currency;
    const interest = sign * (moneyOf(endAmount) - moneyOf(amount));
    const funding = fundingOf(sign * moneyOf(amount), days, currency, this.context.preset);
    this.add(trade, "carry", interest - before.interest);
    this.add(trade, "funding", funding - before.funding);
    this.repos.set(trade, { days, interest, funding });
  }

  private add(trade: number, part: keyof Parts, amount: Money): void {
    const { holding, undos } = this.booked.get(trade) ?? {};
    const parts = holding?.parts ?? this.general;
    parts[part] += amount;
    undos?.push(() => (parts[part] -= amount));
  }
}
