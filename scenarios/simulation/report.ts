import type { Params } from "../../clients/sdk/bot.ts";
import { moneyOf } from "../../venue/protocol/wire.ts";
import { formatMoney, type Money } from "../../venue/reference/decimal.ts";
import type { Conduct, Ratio, Rejections } from "./measures/conduct.ts";
import type { DutyDay } from "./measures/duty.ts";
import type { Fill, Markout } from "./measures/fills.ts";
import type { Parts } from "./measures/holding.ts";
import type { Reconciliation } from "./measures/ledger-check.ts";
import type { QuoteQuality } from "./measures/quotes.ts";

/** In PLN. `funding` is a part of `carry`, and the other four add up to `total`. */
export type WrittenProfit = Readonly<Record<keyof Parts | "total", string>>;

export interface Sample {
  readonly time: string;
  /** How far the curve's level has moved, in basis points. */
  readonly level: number;
  readonly netPosition: number;
  readonly grossPosition: number;
  readonly dv01: number;
  readonly profit: WrittenProfit;
}

export interface InstrumentResult extends QuoteQuality {
  readonly instrument: string;
  readonly trades: number;
  readonly volume: number;
  readonly position: number;
  readonly dv01: number;
  readonly profit: WrittenProfit;
  readonly orderToTrade: Ratio;
}

export interface Findings {
  readonly market: Readonly<Record<"commands" | "trades" | "halts", number>>;
  readonly commands: number;
  readonly duty: { readonly met: number; readonly of: number; readonly days: readonly DutyDay[] };
  readonly profit: WrittenProfit;
  /** The standard deviation of a day's profit in PLN, from its changes every five minutes. */
  readonly risk: number;
  readonly ledger: readonly Reconciliation[];
  readonly markouts: readonly Markout[];
  readonly instruments: readonly InstrumentResult[];
  readonly orderToTrade: Ratio;
  readonly rejections: readonly Rejections[];
  readonly alerts: Conduct["alerts"];
  readonly series: readonly Sample[];
  readonly fills: readonly Fill[];
}

/** What a run was. Nothing here depends on the machine or the moment. */
export interface Heading {
  readonly bot: string;
  readonly participant: string;
  readonly preset: string;
  readonly firstDay: string;
  readonly days: number;
  /** Of every amount. */
  readonly currency: string;
}

export interface Report extends Heading, Omit<Findings, "fills"> {
  readonly seed: number;
  readonly params: Params;
  readonly checks: readonly Check[];
}

export interface Thresholds {
  readonly minDuty?: number | undefined;
  readonly maxLoss?: Money | undefined;
  readonly maxRejections?: number | undefined;
}

export interface Check {
  readonly name: "duty" | "loss" | "rejections";
  readonly passed: boolean;
  readonly message: string;
}

/** The few figures by which runs are judged and compared. */
export interface Score {
  /** Null if there was no duty to meet. */
  readonly dutyPercent: number | null;
  /** The shards of the first release do not have it, nor any other that may be left out. */
  readonly commands?: number | undefined;
  readonly profit: Omit<WrittenProfit, "funding"> & { readonly funding?: string | undefined };
  readonly risk?: number | undefined;
  readonly markout5min?: number | null | undefined;
  readonly trades: number;
  readonly markout30s: number | null;
  readonly rejections: number;
  readonly alerts: number;
}

export function scoreOf({
  duty,
  commands,
  profit,
  risk,
  markouts: [all],
  rejections,
  alerts,
}: Omit<Findings, "fills">): Score {
  return {
    dutyPercent: duty.days.some(({ requiredSeconds }) => requiredSeconds > 0) ? (100 * duty.met) / duty.of : null,
    commands,
    profit,
    risk,
    trades: all?.trades ?? 0,
    markout30s: all?.perMillion["30s"] ?? null,
    markout5min: all?.perMillion["5min"] ?? null,
    rejections: rejections.reduce((sum, { count }) => sum + count, 0),
    alerts: alerts.count,
  };
}

export function check(
  { dutyPercent, commands, trades, profit, rejections }: Score,
  { minDuty, maxLoss, maxRejections }: Thresholds,
): Check[] {
  const checks: Check[] = [];
  const unmeasured = (name: Check["name"], flag: string, cause: string): void => {
    checks.push({ name, passed: false, message: `${flag} had nothing to measure: ${cause}` });
  };
  if (minDuty !== undefined && dutyPercent === null) {
    unmeasured("duty", "--min-duty", "the run had no benchmark day on which the bot had a quoting duty");
  } else if (minDuty !== undefined && dutyPercent !== null) {
    const message = `The duty was met on ${Number(dutyPercent.toFixed(2))} % of benchmark days, and at least ${minDuty} % is asked`;
    checks.push({ name: "duty", passed: dutyPercent >= minDuty, message });
  }
  // An idle bot meets the other two by doing nothing. If it missed its duty, the report says so already.
  const missedDuty = dutyPercent !== null && dutyPercent < (minDuty ?? 0);
  if (maxLoss !== undefined && !missedDuty && trades === 0 && commands !== undefined && commands <= rejections) {
    unmeasured("loss", "--max-loss", "the venue accepted no command from the bot");
  } else if (maxLoss !== undefined) {
    const message = `The profit is ${profit.total}, and a loss of ${formatMoney(maxLoss)} is allowed`;
    checks.push({ name: "loss", passed: moneyOf(profit.total) >= -maxLoss, message });
  }
  if (maxRejections !== undefined && !missedDuty && commands === 0) {
    unmeasured("rejections", "--max-rejections", "the bot sent no command");
  } else if (maxRejections !== undefined) {
    const message = `${rejections} commands were rejected, and ${maxRejections} are allowed`;
    checks.push({ name: "rejections", passed: rejections <= maxRejections, message });
  }
  return checks;
}
