import type { Decoded } from "../../../venue/protocol/commands.ts";
import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import { known } from "../../../venue/reference/guards.ts";
import { forCurrency } from "../../../venue/reference/settings.ts";
import { formatDay } from "../../../venue/reference/time.ts";
import { cashSettlementDay } from "./bonds.ts";
import { amountOf, costOf } from "./costs.ts";
import { exact, type Fraction, moneyOf, moneyText, percent, priceOf, priceText, sum } from "./fraction.ts";
import { type Predictions, requireFields } from "./predictions.ts";
import { dayFrom, type Records, type Security, type Trade } from "./records.ts";
import type { RepoPrices } from "./repo-prices.ts";
import type { Rule } from "./rule.ts";
import { cleanPriceOf, yieldOf } from "./yields.ts";

type Allocation = EventOf<"allocated">["securities"];
type Legs = Record<"amount" | "endAmount", string>;

/** What each trade costs, as it is made, allocated and corrected. */
export class TradeAmounts implements Rule {
  readonly #records: Records;
  readonly #predictions: Predictions;
  readonly #repoPrices: RepoPrices;
  readonly #requests = new Map<number, EventOf<"request">>();
  /** The request that the last event accepted. Its trade, if it has one, comes next. */
  #accepted: EventOf<"request"> | undefined;

  constructor(records: Records, predictions: Predictions, repoPrices: RepoPrices) {
    this.#records = records;
    this.#predictions = predictions;
    this.#repoPrices = repoPrices;
  }

  predicts({ type }: VenueEvent): boolean {
    return type === "allocated" || type === "trade.corrected";
  }

  obey(command: Decoded): void {
    if (command.type === "repo.allocate") this.#allocate(command);
    else if (command.type === "cancel.allocation") this.#dropSeries(command);
    else if (command.type === "trade.correct") this.#correct(command);
  }

  hear(event: VenueEvent): void {
    if (event.type === "trade") {
      if (this.#accepted !== undefined) requireAgreedTerms(event, this.#accepted);
      requireFields(event, event.kind === undefined ? this.#cashTerms(event) : this.#repoTerms(event));
    }
    if (event.type === "request" && event.kind !== "cancel") this.#requests.set(event.request, event);
    const isEnd = event.type === "request.ended";
    this.#accepted = isEnd && event.outcome === "accepted" ? this.#requests.get(event.request) : undefined;
    if (isEnd) this.#requests.delete(event.request);
  }

  #cashTerms(trade: EventOf<"trade">): Partial<EventOf<"trade">> {
    const records = this.#records;
    const { instrument } = records.security(trade.instrument);
    const purchase = {
      price: priceOf(trade.price),
      size: trade.size,
      settles: cashSettlementDay(records.today, records),
    };
    return {
      price: priceText(purchase.price),
      settles: formatDay(purchase.settles),
      amount: moneyText(amountOf(purchase, instrument, records)),
      currency: instrument.currency,
      yield: yieldOf(purchase, instrument, records, trade.yield),
      cleanPrice:
        instrument.quotedBy === "yield"
          ? (Number(cleanPriceOf(purchase, instrument, records).times(1e7).round()) / 1e7).toFixed(7)
          : undefined,
      provisional:
        (records.settings.tax.bearer === "holder" && !["zero", "bill"].includes(instrument.kind)) || undefined,
      // Annex I §2.
      clearedBy: instrument.kind === "bill" ? "venue" : "ccp",
      ...{ basket: undefined, rate: undefined, end: undefined, endAmount: undefined },
    };
  }

  /** A basket stands at par until it is allocated. */
  #repoTerms(trade: EventOf<"trade">): Partial<EventOf<"trade">> {
    const security = this.#records.securities.get(trade.instrument);
    const { currency = this.#records.settings.conventions.currency, kind } = security?.instrument ?? {};
    const { price, amount, endAmount } = security
      ? this.#valueOf(security, trade.size, trade)
      : { price: "100.00", ...this.#legsOf(exact(trade.size).times(100), trade) };
    return {
      ...{ currency, price, amount, endAmount, yield: undefined, cleanPrice: undefined, provisional: undefined },
      basket: security ? undefined : trade.instrument,
      clearedBy: kind === "bill" || trade.kind === "buy-sell-back" ? "venue" : "ccp",
    };
  }

  #valueOf(security: Security, size: number, repo: Trade["terms"]): Allocation[number] {
    const price = this.#repoPrices.of(security);
    const cost = costOf({ price, size, settles: dayFrom(repo.settles) }, security.instrument, this.#records);
    return { instrument: security.code, size, price: priceText(price), ...this.#legsOf(cost, repo) };
  }

  /** Annex R §9(2): the closing leg adds simple interest to the cost before that is rounded. */
  #legsOf(cost: Fraction, { rate, settles, end, currency }: Trade["terms"]): Legs {
    const years = exact(dayFrom(end) - dayFrom(settles)).over(
      forCurrency(this.#records.settings.repo.yearDays, currency),
    );
    const interest = cost.times(percent(priceOf(known(rate)))).times(years);
    return { amount: moneyText(cost.round()), endAmount: moneyText(cost.plus(interest).round()) };
  }

  /** Annex R §5(2). A security that is named twice has one line. */
  #allocate(command: Decoded<"repo.allocate">): void {
    const { terms } = this.#records.trade(command.trade);
    const sizes = new Map<Security, number>();
    for (const { instrument, size } of command.securities) {
      const security = this.#records.security(instrument);
      sizes.set(security, size + (sizes.get(security) ?? 0));
    }
    const securities = [...sizes].map(([security, size]) => this.#valueOf(security, size, terms));
    this.#predictions.expect({ type: "allocated", ...sidesOf(terms), ...totalsOf(securities), securities });
  }

  /** Annex R §5(3). If no series is left, the trade is cancelled instead. */
  #dropSeries({ trade, instruments, reason }: Decoded<"cancel.allocation">): void {
    const { terms } = this.#records.trade(trade);
    const dropped = instruments?.map((name) => this.#records.security(name).code);
    const securities = known(terms.securities).filter(({ instrument }) => dropped?.includes(instrument) === false);
    if (securities.length === 0) return;
    const size = securities.reduce((total, line) => total + line.size, 0);
    this.#predictions.expect({
      ...{ type: "trade.corrected", kind: "over-allocated", ...sidesOf(terms), reason },
      ...{ size, settles: terms.settles, end: terms.end, ...totalsOf(securities), securities },
    });
  }

  /** Annex O §11: only what the operator gives is changed. */
  #correct({ trade, reason, amount, endAmount, settles, end }: Decoded<"trade.correct">): void {
    const { terms } = this.#records.trade(trade);
    this.#predictions.expect({
      ...{ type: "trade.corrected", kind: "error", ...sidesOf(terms), reason },
      ...{ size: terms.size, securities: terms.securities },
      amount: amount === undefined ? terms.amount : moneyText(amount),
      endAmount: endAmount === undefined ? terms.endAmount : moneyText(endAmount),
      settles: settles === undefined ? terms.settles : formatDay(settles),
      end: end === undefined ? terms.end : formatDay(end),
    });
  }
}

/** The sender of a request takes the other's price, unless it proposes a deal at its own (§27b(2)). */
function requireAgreedTerms(trade: EventOf<"trade">, request: EventOf<"request">): void {
  const { side, repoKind: kind, rate, start, end, price } = request;
  const isProposal = request.kind === "deal" && request.anonymous !== true;
  requireFields(trade, {
    aggressor: isProposal === (side === "buy") ? "sell" : "buy",
    ...(kind === undefined ? { kind, price } : { kind, rate, settles: start, end }),
  });
}

export function sidesOf({ trade, buyer, seller }: Trade["terms"]): { trade: number; buyer: string; seller: string } {
  return { trade, buyer: known(buyer), seller: known(seller) };
}

function totalsOf(securities: Allocation): Legs {
  const total = (leg: keyof Legs): string => moneyText(sum(securities.map((line) => moneyOf(line[leg]))));
  return { amount: total("amount"), endAmount: total("endAmount") };
}
