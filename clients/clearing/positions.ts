import type { EventOf } from "../../venue/protocol/events.ts";
import type { Instruction } from "../../venue/protocol/instructions.ts";
import { dayOfDate, moneyOf } from "../../venue/protocol/wire.ts";
import { formatMoney, type Money, type Size } from "../../venue/reference/decimal.ts";
import { groupOf } from "../../venue/reference/groups.ts";
import { known } from "../../venue/reference/guards.ts";
import type { Instrument } from "../../venue/reference/instrument.ts";
import { CLEARING_HOUSE } from "../../venue/reference/participant.ts";
import type { ServiceContext } from "../sdk/service.ts";
import type { Exposure } from "./margin.ts";
import type { Prices } from "./prices.ts";

/** What is to be received is positive. */
interface Net {
  size: Size;
  amount: Money;
  repoAmount: Money;
  instructions: number;
}

interface Position {
  readonly instrument: Instrument;
  readonly byDate: Map<string, Net>;
  /** Margin runs after every trade, and most positions have not changed since the last. */
  cached?: Readonly<Record<"price" | "eurRate" | "today" | "revaluations", number> & { exposure: Exposure }>;
}

/** One clearing account's novated trades that have yet to settle, net per security and settlement date. */
export class Positions {
  private readonly context: ServiceContext;
  private readonly bySecurity = new Map<string, Position>();

  constructor(context: ServiceContext) {
    this.context = context;
  }

  get isEmpty(): boolean {
    return this.bySecurity.size === 0;
  }

  /** Adds an instruction, or with -1 takes it off. */
  book({ instrument, settles, size, amount, leg, deliverer }: Instruction, count: 1 | -1): void {
    const position: Position = this.bySecurity.get(instrument) ?? {
      instrument: known(this.context.instrument(instrument)),
      byDate: new Map(),
    };
    const net = position.byDate.get(settles) ?? { size: 0, amount: 0n, repoAmount: 0n, instructions: 0 };
    const sign = deliverer === CLEARING_HOUSE ? count : -count;
    const cash = BigInt(-sign) * moneyOf(amount);
    net.size += sign * size;
    net.amount += cash;
    if (leg !== "cash") net.repoAmount += cash;
    net.instructions += count;
    position.cached = undefined;
    if (net.instructions > 0) position.byDate.set(settles, net);
    else position.byDate.delete(settles);
    if (position.byDate.size > 0) this.bySecurity.set(instrument, position);
    else this.bySecurity.delete(instrument);
  }

  exposures(prices: Prices): Exposure[] {
    const { today } = this.context.clock;
    return [...this.bySecurity.values()].map((position) => {
      const [price, { eurRate, revaluations }, { cached }] = [prices.of(position.instrument), prices, position];
      const isSame = cached?.price === price && cached.eurRate === eurRate && cached.revaluations === revaluations;
      if (isSame && cached.today === today) return cached.exposure;
      position.cached = { price, eurRate, today, revaluations, exposure: this.measure(position, prices) };
      return position.cached.exposure;
    });
  }

  describe(account: string): EventOf<"positions">["positions"] {
    return [...this.bySecurity.values()].flatMap(({ instrument: { code, currency }, byDate }) =>
      [...byDate]
        .sort(([one], [other]) => (one < other ? -1 : 1))
        .map(([settles, { size, amount }]) => ({
          account,
          instrument: code,
          settles,
          size,
          amount: formatMoney(amount),
          currency,
        })),
    );
  }

  private measure({ instrument, byDate }: Position, prices: Prices): Exposure {
    const { clock, settings } = this.context;
    let [value, cash, repoAmountDays] = [0n, 0n, 0n];
    for (const [date, { size, amount, repoAmount }] of byDate) {
      value += prices.value(instrument, size, dayOfDate(date));
      cash += amount;
      repoAmountDays += repoAmount * BigInt(Math.max(0, dayOfDate(date) - clock.today));
    }
    const inOwnCurrency = (amount: Money): Money => prices.inOwnCurrency(amount, instrument.currency);
    return {
      instrument: instrument.code,
      group: groupOf(instrument, clock.today, settings),
      value: inOwnCurrency(value),
      gain: inOwnCurrency(value + cash),
      repoAmountDays: inOwnCurrency(repoAmountDays),
    };
  }
}
