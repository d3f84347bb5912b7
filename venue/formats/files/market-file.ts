import { dirname, isAbsolute, join } from "node:path";
import { isObject } from "../../reference/guards.ts";
import { InvalidValue, type Path } from "../../reference/input-error.ts";
import { instrumentSchema } from "../../reference/instrument.ts";
import {
  type Market,
  type MarketDefaults,
  marketSchema,
  MAX_INSTRUMENTS,
  MAX_PARTICIPANTS,
  resolveMarket,
} from "../../reference/market.ts";
import { participantSchema } from "../../reference/participant.ts";
import { historyRowSchema, MAX_HISTORY_ROWS } from "../../reference/swap-settings.ts";
import type { Day } from "../../reference/time.ts";
import { typingMistakesIn } from "../../reference/typing-mistakes.ts";
import { INSTRUMENT_HEADINGS, PARTICIPANT_HEADINGS } from "./polish.ts";
import { type Source, withPlaces } from "./source.ts";
import { readTable } from "./table.ts";
import { withNumbersAsTyped } from "./typed-numbers.ts";
import { readYaml } from "./yaml.ts";

const TABLES = {
  instruments: { schema: instrumentSchema, maxRows: MAX_INSTRUMENTS, headings: INSTRUMENT_HEADINGS },
  participants: { schema: participantSchema, maxRows: MAX_PARTICIPANTS, headings: PARTICIPANT_HEADINGS },
  rateHistory: { schema: historyRowSchema, maxRows: MAX_HISTORY_ROWS, headings: { date: ["data"], curve: ["krzywa"] } },
};

export function pathFrom({ file }: Source, path: string): string {
  return isAbsolute(path) ? path : join(dirname(file), path);
}

/** The market in a file, or the built-in one. */
export function loadMarket(file: string | undefined, date: Day, defaults?: MarketDefaults): Market {
  return file === undefined ? resolveMarket({}, date, defaults) : marketFrom(readYaml(file), date, defaults);
}

/** Resolves a market as written, reading any tables that it names. */
export function marketFrom(source: Source, date: Day, defaults?: MarketDefaults): Market {
  const written = withNumbersAsTyped(source, marketSchema) ?? {};
  const tables = new Map<PropertyKey | undefined, Source>();
  const definition = isObject(written) ? { ...written } : written;
  if (isObject(definition)) {
    for (const [key, kind] of Object.entries(TABLES)) {
      const path = definition[key];
      if (typeof path !== "string") continue;
      const table = readTable(pathFrom(source, path), kind);
      tables.set(key, table);
      definition[key] = table.value;
    }
  }
  const locate = (path: Path): string => tables.get(path[0])?.locate(path.slice(1)) ?? source.locate(path);
  const typedAt = (path: Path): string | undefined =>
    tables.get(path[0])?.typedAt?.(path.slice(1)) ?? source.typedAt?.(path);
  return withPlaces({ value: definition, locate, typedAt }, () => {
    const market = resolveMarket(definition, date, defaults);
    const mistakes = typingMistakesIn(market, date);
    if (mistakes.length > 0) throw new InvalidValue(mistakes);
    return market;
  });
}
