import type { Size } from "../../venue/reference/decimal.ts";
import { instantAt, MINUTE_MS, SECOND_MS } from "../../venue/reference/time.ts";
import type { Curve } from "./curve.ts";
import { gainOf, type Information } from "./information.ts";
import type { MarketContext } from "./market-context.ts";
import { Random } from "./random.ts";
import type { Security } from "./security.ts";

/** The mean time between the orders of a burst. */
const ORDER_GAP_MS = 4 * SECOND_MS;
/** A taker that must trade, whatever it knows, pays so many times what another would. */
const FORCED_URGENCY = 3;
/** So that takers still trade where prices hardly move. */
const MIN_URGENCY_TICKS = 2;
/** In minimum sizes. */
const INFORMED_SIZE = 4;

/**
 * The takers that work customers' orders. A burst of orders comes just before the prices move its way, whether or not it
 * trades. They draw the same numbers whatever the books hold, so every bot meets the same orders.
 */
export class CustomerFlow {
  private readonly context: MarketContext;
  private readonly codes: readonly string[];
  private readonly curve: Curve;
  private readonly information: Information;
  private readonly random: Random;

  constructor(context: MarketContext, codes: readonly string[], curve: Curve, information: Information) {
    this.context = context;
    this.codes = codes;
    this.curve = curve;
    this.information = information;
    this.random = new Random(context.seed, "takers");
  }

  startDay(): void {
    const { context, random } = this;
    const { open, close } = context.settings.cash;
    const { pattern } = context.preset.takers;
    const [sum, partMs] = [pattern.reduce((all, weight) => all + weight), (close - open) / pattern.length];
    for (const [part, weight] of pattern.entries()) {
      const [from, bursts] = [Math.round(open + part * partMs), (this.information.burstsPerDay * weight) / sum];
      if (bursts > 0)
        context.repeat(
          from,
          Math.round(from + partMs),
          () => (random.exponential() * partMs) / bursts,
          () => this.burst(),
        );
    }
  }

  /** One order at the best price, whatever that is. */
  takeBest(): void {
    const { context, random } = this;
    const [code, security, sign] = [
      random.pick(this.codes),
      this.information.choose(random),
      random.chance(0.5) ? 1 : -1,
    ];
    if (code === undefined || security === undefined || context.books.isHalted(security.code)) return;
    const [best] = context.books.book(security.code)[sign > 0 ? "asks" : "bids"];
    if (best !== undefined) context.order(code, security, sign, security.ticksOf(best.price), this.drawSize(security));
  }

  private burst(): void {
    const { context, random, information } = this;
    const { buyShare, burst, urgency } = context.preset.takers;
    const [code, security] = [random.pick(this.codes), information.choose(random)];
    if (security === undefined) return;
    const signal = information.draw(random, security);
    const gain = security.isGiven ? 0 : gainOf(security, signal);
    const isForced = random.chance(Math.abs(2 * buyShare - 1));
    const toss = random.uniform() - 0.5;
    const sign = Math.sign(isForced ? buyShare - 0.5 : gain || toss);
    const willingTicks =
      (isForced ? FORCED_URGENCY : 1) * urgency * Math.max(MIN_URGENCY_TICKS, information.typicalTicksOf(security));
    const limit =
      sign * Math.floor(sign * security.fairTicks + Math.max(0, sign * gain) + willingTicks * random.exponential());
    const close = instantAt(context.today, context.settings.cash.close, context.agenda.zone);
    const send = (): void => {
      if (context.now >= close || !security.isTrading) return;
      const size = this.drawSize(security);
      if (code !== undefined) context.order(code, security, sign, limit, size);
      if (!random.chance(1 / burst)) context.after(ORDER_GAP_MS * random.exponential(), send);
    };
    this.curve.expect(security, signal);
    send();
  }

  private drawSize(security: Security): Size {
    return this.context.sizeOf(security, 1 + (this.context.preset.takers.size - 1) * this.random.exponential());
  }
}

/** A taker that knows fair value, and takes any benchmark's price that is through it. */
export class InformedTaker {
  readonly code: string;
  private readonly context: MarketContext;
  private readonly random: Random;

  constructor(context: MarketContext, code: string) {
    this.code = code;
    this.context = context;
    this.random = new Random(context.seed, `informed ${code}`);
  }

  startDay(): void {
    const { context, random } = this;
    const { open, close } = context.settings.cash;
    const waitMs = (): number => (random.exponential() * MINUTE_MS) / context.preset.informed.looksPerMinute;
    context.repeat(open, close, waitMs, () => this.look());
  }

  look(): void {
    const { context } = this;
    const { looksPerMinute, edgeTicks } = context.preset.informed;
    if (looksPerMinute === 0 || context.books.phase("cash") !== "open") return;
    const all = context.securities.filter(({ isTrading }) => isTrading);
    const benchmarks = all.filter(({ instrument }) => instrument.benchmark);
    for (const security of benchmarks.length > 0 ? benchmarks : all) {
      const { bids, asks } = context.books.book(security.code);
      const sign = staleSideOf(security, security.ticksOf(bids[0]?.price), security.ticksOf(asks[0]?.price), edgeTicks);
      if (sign !== 0) pickOff(context, this.code, security, sign, edgeTicks);
    }
  }
}

/** 1 if the ask is below fair value by at least the edge, -1 if the bid is above it, and otherwise 0. */
export function staleSideOf({ fairTicks }: Security, bid: number, ask: number, edgeTicks: number): number {
  return ask <= fairTicks - edgeTicks ? 1 : bid >= fairTicks + edgeTicks ? -1 : 0;
}

export function pickOff(
  context: MarketContext,
  code: string,
  security: Security,
  sign: number,
  edgeTicks: number,
): void {
  if (context.books.isHalted(security.code)) return;
  const limit = sign * Math.floor(sign * security.fairTicks - edgeTicks);
  context.order(code, security, sign, limit, context.sizeOf(security, INFORMED_SIZE));
}
