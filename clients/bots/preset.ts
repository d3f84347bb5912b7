import { z } from "zod";
import { decodeCommand, isOperatorCommand } from "../../venue/protocol/commands.ts";
import type { Instrument } from "../../venue/reference/instrument.ts";
import { fields, integer, timeOfDay } from "../../venue/reference/schema.ts";
import { section } from "../../venue/reference/setting-kinds.ts";
import { PRESETS } from "./presets.ts";

export const MAX_DAYS = 500;

function between(lowest: number, highest: number): z.ZodNumber {
  const error = `expected a number from ${lowest} to ${highest}`;
  return z.number({ error }).min(lowest, { error }).max(highest, { error });
}

function amount(lowest: number, highest: number, standard: number, description: string): z.ZodDefault<z.ZodNumber> {
  return between(lowest, highest).default(standard).describe(description);
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- a schema's type is its definition
const delay = (ms: number, jitterMs: number) =>
  section({
    ms: amount(1, 600_000, ms, "The least that it takes"),
    jitterMs: amount(0, 600_000, jitterMs, "The mean of a random further delay"),
  });

const move = amount(-500, 500, 0, "In basis points");

const AUCTION_COMMANDS = ["issue.announce", "issue.cancel"];

const operatorCommand = z.record(z.string(), z.unknown()).superRefine((given, context) => {
  const command = decodeCommand(given);
  const fault = (message: string): void => context.addIssue({ code: "custom", message });
  if (command.type === "malformed") fault(command.message);
  else if (
    !(isOperatorCommand(command) || AUCTION_COMMANDS.includes(command.type)) ||
    command.type === "clock.advance" ||
    command.type === "trade.correct"
  ) {
    fault(`${command.type} is not one of the operator's commands that a preset may send`);
  }
});

const tradingDay = integer(1, MAX_DAYS).optional().describe("Which trading day, from 1. By default every day");

const release = fields({
  day: tradingDay,
  at: timeOfDay,
  move: amount(0, 10, 0.35, "The curve's jump, as a share of a day's move"),
});

const incident = fields({
  day: tradingDay,
  at: timeOfDay,
  shock: fields({ level: move, slope: move, curvature: move }).optional().describe("Moves the curve at once"),
  disconnectSeconds: integer(1, 86_400).optional().describe("Cuts the bot off for so long"),
  send: operatorCommand.optional().describe("A command from the operator"),
}).refine(
  ({ shock, disconnectSeconds, send }) => (shock ?? disconnectSeconds ?? send) !== undefined,
  "give at least one of shock, disconnectSeconds, send",
);

export const presetSchema = fields({
  base: z.enum(Object.keys(PRESETS)).optional().describe("A built-in preset to start from. By default `calm`"),
  curve: section({
    level: amount(0, 200, 3, "Standard deviation of a day's move in all yields, in basis points"),
    slope: amount(0, 200, 4, "The same, for short yields against long ones"),
    curvature: amount(0, 200, 4, "The same, for the middle of the curve"),
    own: amount(0, 10, 0.45, "A security's own move in a day, as a share of `level`"),
    drift: amount(-200, 200, 0, "Basis points by which the level rises in a day"),
    jumpsPerDay: amount(0, 1000, 2, "How often the level jumps without warning"),
    jump: amount(0, 200, 1.2, "Standard deviation of such a jump, in basis points"),
    overnight: amount(0, 10, 0.4, "The night's move, as a share of the day's"),
  }),
  news: z
    .array(release)
    .max(1000)
    .prefault([{ at: "10:00" }, { at: "14:30" }]),
  rivals: section({
    count: integer(0, 1000).optional().describe("How many of the other market makers quote. By default all"),
    spread: amount(0.1, 10, 1, "Multiplies their spreads, up to the widest allowed"),
    newsSpread: amount(1, 10, 2.5, "Multiplies them again at a news release"),
    reactionMs: amount(100, 600_000, 2000, "Mean time between their looks at fair value"),
  }),
  takers: section({
    perHour: amount(0, 36_000, 100, "Customers' orders, from all takers together. Not all of them trade"),
    buyShare: amount(0, 1, 0.5, "How many of them buy"),
    burst: amount(1, 100, 16, "Mean number of orders in a burst"),
    size: amount(1, 50, 2.3, "Mean size of an order, in minimum sizes"),
    information: amount(0, 1, 0.45, "The share of the day's variance that these orders reveal"),
    urgency: amount(0, 100, 1.2, "What a taker will pay beyond what it knows, as a multiple of a burst's typical move"),
    pattern: z
      .array(between(0, 1000))
      .min(1)
      .max(100)
      .refine((weights) => weights.some((one) => one > 0), "give at least one weight above 0")
      .default([1.3, 1.5, 1.1, 0.7, 0.7, 1, 1.1, 0.6])
      .describe("How busy each equal part of the open phase is"),
  }),
  informed: section({
    looksPerMinute: amount(0, 600, 8, "How often an informed taker compares the benchmarks' books with fair value"),
    edgeTicks: amount(0, 100, 3, "How far through fair value a price must be for it to trade"),
  }),
  mid: section({ perHour: amount(0, 3600, 6, "Mid-price offers and orders from the rivals") }),
  repo: section({
    perHour: amount(0, 3600, 6, "Overnight repo offers, and as many orders"),
    rate: amount(-5, 50, 4, "The going rate, in percent, at which positions are funded too"),
    eurRate: amount(-5, 50, 2, "The same, for securities in EUR"),
  }),
  latency: section({ orders: delay(5, 2), marketData: delay(10, 5) }),
  incidents: z.array(incident).max(1000).default([]),
  prices: z.string().optional().describe("A CSV or .xlsx file of fair values, from the preset's folder"),
});

export type Preset = z.output<typeof presetSchema>;

export function repoRateIn(currency: Instrument["currency"], { repo }: Preset): number {
  return currency === "EUR" ? repo.eurRate : repo.rate;
}
