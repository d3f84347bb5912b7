import { z } from "zod";
import { type Report, reportSchema } from "../../protocol/services/report-fields.ts";
import { decode } from "../../reference/schema.ts";
import type { Headings } from "./polish.ts";
import { type Source, withPlaces } from "./source.ts";
import { readTable } from "./table.ts";
import { withNumbersAsTyped } from "./typed-numbers.ts";
import { readYaml } from "./yaml.ts";

const MAX_REPORTS = 50_000;

const HEADINGS: Headings = {
  action: ["rodzaj zmiany", "action type", "AT"],
  uti: ["identyfikator transakcji", "trade id"],
  counterparty: ["kontrahent raportujący", "reporting counterparty"],
  otherCounterparty: ["drugi kontrahent"],
  date: ["data obowiązywania", "eligibility date"],
  side: ["strona", "counterparty side"],
  currency: ["waluta", "notional currency"],
  notional: ["kwota nominalna", "nominał"],
  executed: ["czas zawarcia", "execution timestamp"],
  effective: ["data wejścia w życie", "effective date"],
  maturity: ["data zapadalności", "maturity date"],
  termination: ["data rozwiązania", "termination date"],
};

/**
 * Reads reports from a table, or from a list in JSON or YAML.
 * @throws InputError with every field that cannot be read, and its line.
 */
export function loadReports(file: string): { reports: Report[]; source: Source } {
  const schema = z
    .array(reportSchema)
    .min(1, "it holds no report")
    .max(MAX_REPORTS, `it holds over ${MAX_REPORTS} reports`);
  const isList = /\.(json|ya?ml)$/i.test(file);
  const source = isList
    ? readYaml(file)
    : readTable(file, { schema: reportSchema, maxRows: MAX_REPORTS, headings: HEADINGS, blanksPlaceholders: true });
  const written = isList ? withNumbersAsTyped(source, schema) : source.value;
  return { reports: withPlaces(source, () => decode(schema, written)), source };
}
