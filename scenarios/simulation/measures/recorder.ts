import type { SimulatedMarket } from "../../../clients/bots/simulated-market.ts";
import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import type { Custodians } from "../../../venue/protocol/services/service.ts";
import { audienceOf } from "../../../venue/protocol/visibility.ts";
import { formatMoney, total } from "../../../venue/reference/decimal.ts";
import { known } from "../../../venue/reference/guards.ts";
import type { Market } from "../../../venue/reference/market.ts";
import { type Day, formatInstant, MINUTE_MS } from "../../../venue/reference/time.ts";
import type { Sequencer } from "../../../venue/server/sequencer/sequencer.ts";
import type { Findings, Sample, WrittenProfit } from "../report.ts";
import { Conduct } from "./conduct.ts";
import { fairValueOf, type Fill, fillOf, markoutsOf, rowOf } from "./fills.ts";
import type { Holding, Parts } from "./holding.ts";
import { LedgerCheck } from "./ledger-check.ts";
import { Profit } from "./profit.ts";
import { Quotes, rounded } from "./quotes.ts";
import type { Tables } from "./tables.ts";

const SAMPLE_MS = 5 * MINUTE_MS;

/** Watches a run, and measures the bot against what only the simulator knows. */
export class Recorder {
  readonly quotes: Quotes;
  /** False while the run only waits for settlement. */
  isTrading = true;
  private readonly market: SimulatedMarket;
  private readonly participant: string;
  private readonly custodians: Custodians;
  private readonly profit: Profit;
  private readonly ledger: LedgerCheck;
  private readonly tables: Tables | undefined;
  private readonly fills: Fill[] = [];
  /** Those in which the bot's quote has changed, until the command that changed it is done. */
  private readonly requoted = new Set<string>();
  private days = 0;
  private readonly conduct: Conduct;
  private readonly series: Sample[] = [];
  private readonly totals = { commands: 0, trades: 0, halts: 0 };

  constructor(
    { market: definition, participant }: { market: Market; participant: string },
    market: SimulatedMarket,
    sequencer: Sequencer,
    tables: Tables | undefined,
  ) {
    const { context } = market;
    this.custodians = sequencer.streams.custodians;
    this.market = market;
    this.participant = participant;
    this.quotes = new Quotes(context);
    this.profit = new Profit(context, participant);
    this.ledger = new LedgerCheck(context, known(definition.participants.find(({ code }) => code === participant)));
    this.tables = tables;
    this.conduct = new Conduct(definition, participant);
    sequencer.watchers.add({
      command: (sender, command) => {
        this.totals.commands++;
        if (sender !== participant) return;
        this.quotes.expect(command);
        this.conduct.expect(command);
      },
      event: (event) => this.hear(event),
      entry: () => this.requoted.size > 0 && this.writeQuotes(),
    });
  }

  get isSettled(): boolean {
    return this.ledger.isSettled(this.profit);
  }

  /** Rolls the market to a trading day, keeping what time alone has earned apart from what prices have. */
  startDay(day: Day): void {
    const { market, profit } = this;
    const { open, close } = market.context.settings.cash;
    this.days++;
    profit.revalue();
    market.roll(day);
    for (const holding of profit.holdings.values()) holding.roll(market.context);
    market.startDay();
    market.context.repeat(
      open - SAMPLE_MS,
      close + 1,
      () => SAMPLE_MS,
      () => this.sample(),
    );
  }

  /** Call once. */
  finish(): Findings {
    const { profit, quotes, conduct } = this;
    const ratioIn = conduct.ratiosOverRun();
    for (const fill of this.fills) this.tables?.fills.add(rowOf(fill));
    profit.revalue();
    const instruments = [...profit.holdings.values()].map((holding) => {
      const { security, trades, volume, position } = holding;
      return {
        ...{ instrument: security.code, trades, volume, position, dv01: rounded(this.dv01Of(holding)) },
        profit: written(profit.partsOf(holding)),
        ...quotes.qualityIn(security),
        orderToTrade: ratioIn(security.code),
      };
    });
    return {
      market: this.totals,
      commands: conduct.commands,
      duty: { met: quotes.dutyDays.filter(({ met }) => met).length, of: quotes.dutyDays.length, days: quotes.dutyDays },
      profit: written(profit.parts),
      ledger: this.ledger.reconcile(profit),
      risk: this.risk,
      markouts: markoutsOf(this.fills),
      instruments: instruments.filter(({ orderToTrade }) => orderToTrade.orders + orderToTrade.trades > 0),
      orderToTrade: ratioIn(),
      rejections: conduct.rejections,
      alerts: conduct.alerts,
      series: this.series,
      fills: this.fills,
    };
  }

  private hear(event: VenueEvent): void {
    const { type } = event;
    if (type === "book") return this.quotes.hearBook(event);
    if (type === "instrument.listed") return this.admit(event);
    if ((type === "accepted" || type === "offer.status") && event.participant !== this.participant) return;
    const named = "participant" in event ? event.participant : undefined;
    if (named !== undefined && named !== this.participant) return;
    if (named !== undefined || audienceOf(event, this.custodians).includes(this.participant)) this.hearOwn(event);
    else if (type === "daily.list") this.conduct.hear(event);
    else if (type !== "trade") this.quotes.hear(event);
    if (type === "trade") this.totals.trades++;
    else if (type === "halted") this.totals.halts++;
  }

  private admit(event: EventOf<"instrument.listed">): void {
    const security = known(this.market.context.security(event.instrument));
    this.quotes.admit(security);
    this.profit.admit(security);
    this.conduct.hear(event);
  }

  private hearOwn(event: VenueEvent): void {
    if (this.isTrading) this.quotes.hear(event);
    this.conduct.hear(event);
    this.profit.hear(event);
    this.ledger.hear(event);
    if (event.type === "trade") {
      const fill = fillOf(event, event.buyer === this.participant, this.market, this.profit);
      if (fill !== undefined) this.fills.push(fill);
    } else if (event.type === "trade.cancelled") {
      const fill = this.fills.findLast(({ trade }) => trade === event.trade);
      if (fill !== undefined) fill.cancelled = true;
    } else if (event.type === "offer.status" && event.quote && event.book === "cash" && this.tables && this.isTrading)
      this.requoted.add(event.instrument);
  }

  private writeQuotes(): void {
    const { context } = this.market;
    for (const instrument of this.requoted) {
      const security = known(context.security(instrument));
      const [{ bids, asks }, [bid, ask]] = [context.books.book(instrument), this.quotes.activeSidesIn(security)];
      this.tables?.quotes.add({
        time: formatInstant(context.now, context.agenda.zone),
        instrument,
        bid: bid?.price,
        bidSize: bid?.size,
        ask: ask?.price,
        askSize: ask?.size,
        bestBid: bids[0]?.price,
        bestAsk: asks[0]?.price,
        fairValue: fairValueOf(security),
      });
    }
    this.requoted.clear();
  }

  /** The standard deviation of a day's profit, from its changes between samples. */
  private get risk(): number {
    const totals = this.series.map(({ profit }) => Number(profit.total));
    const variance = totals.reduce((sum, one, index) => sum + (one - (totals[index - 1] ?? 0)) ** 2, 0);
    return rounded(Math.sqrt(variance / this.days));
  }

  private sample(): void {
    const { profit, market } = this;
    const holdings = [...profit.holdings.values()];
    const sum = (of: (holding: Holding) => number): number => holdings.reduce((all, holding) => all + of(holding), 0);
    profit.revalue();
    this.series.push({
      time: formatInstant(market.context.now, market.context.agenda.zone).slice(0, 16),
      level: rounded(market.curve.factors.level),
      netPosition: sum(({ position }) => position),
      grossPosition: sum(({ position }) => Math.abs(position)),
      dv01: rounded(sum((holding) => this.dv01Of(holding))),
      profit: written(profit.parts),
    });
    for (const holding of this.tables ? holdings : []) {
      const { security, position, trades } = holding;
      if (trades === 0) continue;
      this.tables?.positions.add({
        time: formatInstant(market.context.now, market.context.agenda.zone),
        instrument: security.code,
        position,
        fairValue: fairValueOf(security),
        dv01: rounded(this.dv01Of(holding)),
        profit: written(profit.partsOf(holding)).total,
      });
    }
  }

  private dv01Of(holding: Holding): number {
    return (
      Number(this.profit.inOwnCurrency(BigInt(Math.round(holding.dv01 * 100)), holding.security.instrument.currency)) /
      100
    );
  }
}

function written(parts: Parts): WrittenProfit {
  const { spread, inventory, carry, fees, funding } = parts;
  const amounts = { spread, inventory, carry: carry + funding, fees, total: total(Object.values(parts)), funding };
  return Object.fromEntries(
    Object.entries(amounts).map(([part, amount]) => [part, formatMoney(amount)]),
  ) as WrittenProfit;
}
