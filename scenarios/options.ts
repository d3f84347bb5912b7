import { InvalidArgumentError, Option } from "commander";
import { type Logger, pino } from "pino";
import type { z } from "zod";
import { DEFAULT_URL } from "../clients/sdk/client.ts";
import { ambiguityOf } from "../venue/formats/files/cells.ts";
import { withOddCharacter } from "../venue/formats/files/characters.ts";
import { Tokens } from "../venue/protocol/tokens.ts";
import type { Money } from "../venue/reference/decimal.ts";
import { DEFAULT_DATE } from "../venue/reference/market.ts";
import { profileName } from "../venue/reference/profiles.ts";
import { day, integer, money, problemsWith } from "../venue/reference/schema.ts";

export const MAX_SEED = 2 ** 31 - 1;

/** Reads a flag's value with the schema that files use for the same kind of value. */
export function parseWith<Schema extends z.ZodType>(schema: Schema): (value: unknown) => z.output<Schema> {
  return (value) => {
    const result = schema.safeParse(value);
    if (result.success) return result.data;
    const message = problemsWith(schema, value)[0]?.message ?? "is not valid";
    throw new InvalidArgumentError(`${withOddCharacter(message.replace(/^expected/, "Expected"))}.`);
  };
}

export function parseWhole(lowest: number, highest: number): (text: string) => number {
  return (text) => parseWith(integer(lowest, highest))(/^\d{1,15}$/.test(text) ? Number(text) : text);
}

export function parseNumber(lowest: number, highest: number): (text: string) => number {
  return (text) => {
    if (text.trim() !== "" && Number(text) >= lowest && Number(text) <= highest) return Number(text);
    throw new InvalidArgumentError(`${withOddCharacter(`It must be a number from ${lowest} to ${highest}`, text)}.`);
  };
}

export function parseAmount(text: string): Money {
  const ambiguity = ambiguityOf(text);
  if (ambiguity !== undefined) throw new InvalidArgumentError(`${ambiguity}.`);
  return parseWith(money)(text);
}

/** One of so many shares of a run, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export function parseShard(text: string): Shard {
  const [, index = 0, count = 0] = /^(\d{1,4})\/(\d{1,4})$/.exec(text)?.map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("It must be like 2/5, from 1/n to n/n.");
}

export const parsePort = parseWhole(0, 65_535);

export function parseUrl(text: string): string {
  if (URL.canParse(text) && /^wss?:\/\/[^#]+$/.test(text)) return text;
  throw new InvalidArgumentError(`It must be a WebSocket address, such as ${DEFAULT_URL}.`);
}

export function allowOriginOption(): Option {
  const add = (text: string, earlier: string[] = []): string[] => {
    if (URL.canParse(text) && /^https?:\/\/[^/*]+\/?$/i.test(text)) return [...earlier, new URL(text).origin];
    throw new InvalidArgumentError("It must be an origin, such as http://localhost:5173.");
  };
  return new Option("--allow-origin <origin...>", "let web pages from there connect").argParser(add);
}

export function dateOption(): Option {
  return new Option("--date <date>", "the first day")
    .argParser(parseWith(day))
    .default(parseWith(day)(DEFAULT_DATE), DEFAULT_DATE);
}

/** For the end of a command's help. */
export function example(line: string): string {
  return `\nExample:\n  tbsp-sim ${line}`;
}

export function logLevelOption(): Option {
  return new Option("--log-level <level>", "how much to log, as JSON on standard error")
    .choices(["info", "warn", "error", "silent"])
    .default("info");
}

export function createLog(level: string): Logger {
  return pino({ level, base: undefined }, process.stderr);
}

export function tokensFromEnvironment(): Tokens {
  return new Tokens(process.env.TBSP_SECRET);
}

/** Resolves at Ctrl-C or SIGTERM. Both may come twice, from the terminal and from npm, so neither kills the process. */
export function interruption(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => resolve());
  });
}

export function profileOption(): Option {
  return new Option("--profile <name>", "the market's conventions, and its built-in securities").choices(
    profileName.options,
  );
}
