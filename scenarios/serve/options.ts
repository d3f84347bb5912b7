import { InvalidArgumentError, Option } from "commander";
import { type Logger, pino } from "pino";
import type { z } from "zod";
import { Tokens } from "../../venue/protocol/tokens.ts";
import { integer, problemsWith } from "../../venue/reference/schema.ts";

/** Reads a flag's value with the schema that files use for the same kind of value. */
export function parseWith<Schema extends z.ZodType>(schema: Schema): (value: unknown) => z.output<Schema> {
  return (value) => {
    const result = schema.safeParse(value);
    if (result.success) return result.data;
    throw new InvalidArgumentError(`It ${problemsWith(schema, value)[0]?.message ?? "is not valid"}.`);
  };
}

export function parsePort(text: string): number {
  return parseWith(integer(0, 65_535))(/^\d+$/.test(text) ? Number(text) : text);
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
