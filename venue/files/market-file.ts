import { dirname, isAbsolute, join } from "node:path";
import type { Path } from "../reference/input-error.ts";
import { instrumentSchema } from "../reference/instrument.ts";
import { type Market, resolveMarket } from "../reference/market.ts";
import { participantSchema } from "../reference/participant.ts";
import { isObject } from "../reference/schema.ts";
import type { Day } from "../reference/time.ts";
import { readCsv } from "./csv.ts";
import { type Source, withPlaces } from "./source.ts";
import { readYaml } from "./yaml.ts";

const TABLES = { instruments: instrumentSchema, participants: participantSchema };

export function pathFrom({ file }: Source, path: string): string {
  return isAbsolute(path) ? path : join(dirname(file), path);
}

/** The market in a file, or the built-in one. */
export function loadMarket(file: string | undefined, date: Day): Market {
  return file === undefined ? resolveMarket({}, date) : marketFrom(readYaml(file), date);
}

/** Resolves a market as written, reading any CSV files that it names. */
export function marketFrom(source: Source, date: Day): Market {
  const written = source.value ?? {};
  const tables = new Map<PropertyKey | undefined, Source>();
  const definition = isObject(written) ? { ...written } : written;
  if (isObject(definition)) {
    for (const [key, schema] of Object.entries(TABLES)) {
      const path = definition[key];
      if (typeof path !== "string") continue;
      const table = readCsv(pathFrom(source, path), schema);
      tables.set(key, table);
      definition[key] = table.value;
    }
  }
  const locate = (path: Path): string => tables.get(path[0])?.locate(path.slice(1)) ?? source.locate(path);
  return withPlaces({ locate }, () => resolveMarket(definition, date));
}
