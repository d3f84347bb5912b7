import { presetSchema } from "../../clients/bots/preset.ts";
import { instrumentSchema } from "../../venue/reference/instrument.ts";
import { DEFAULT_DATE, resolveMarket, writeMarket } from "../../venue/reference/market.ts";
import { participantSchema } from "../../venue/reference/participant.ts";
import { day, decode } from "../../venue/reference/schema.ts";
import { settingsSchema } from "../../venue/reference/settings.ts";
import { code, fieldTable, type JsonSchema, jsonSchemaOf, page, propertiesOf, table } from "./markdown.ts";

export function marketPage(): string {
  const sections = propertiesOf(jsonSchemaOf(settingsSchema)).flatMap(([name, section]) => [
    `### ${code(name)}`,
    table(["Setting", "Default", "Source", "Meaning"], settingRows(section, "")),
  ]);
  return page(
    "Market file fields",
    "This page lists every field of a market file. `?` marks an optional field. [The market file](../guides/market-file.md) explains the format.",
    "## An instrument",
    fieldTable(jsonSchemaOf(instrumentSchema)),
    "## A participant",
    fieldTable(jsonSchemaOf(participantSchema)),
    "## Settings",
    'A source with § or Annex is a paragraph of the TBSP Rules, unless it names [another market\'s document](../guides/other-markets.md#sources). "ours" marks a number that the Rules leave open or do not publish: it shows how the rule behaves, not what the venue uses.',
    ...sections,
  );
}

function settingRows(section: JsonSchema, prefix: string): string[][] {
  return propertiesOf(section).flatMap(([name, setting]) =>
    typeof setting.source === "string"
      ? [[code(prefix + name), code(setting.default ?? null), setting.source, setting.description ?? ""]]
      : settingRows(setting, `${prefix}${name}.`),
  );
}

export function builtInPage(): string {
  const { instruments = [] } = writeMarket(resolveMarket({}, decode(day, DEFAULT_DATE)));
  const rows = instruments.map(
    ({ code: name, isin, kind, currency = "", coupon, rates, maturity, benchmark, referencePrice, estimated = [] }) => {
      const marked = (field: string, value: unknown = ""): string =>
        `${String(value)}${estimated.includes(field) ? " \\*" : ""}`;
      const rate = marked("coupon", coupon ?? Object.values(rates ?? {}).at(-1));
      return [
        marked("code", name),
        marked("isin", isin),
        kind,
        currency,
        rate,
        marked("maturity", maturity),
        benchmark ? "yes" : "",
        marked("referencePrice", referencePrice),
      ];
    },
  );
  return page(
    `Built-in instruments on ${DEFAULT_DATE}`,
    "\\* marks a figure that we estimated or invented. [The market file](../guides/market-file.md#the-built-in-market) gives the sources and the method.",
    table(["Code", "ISIN", "Kind", "Currency", "Coupon", "Maturity", "Benchmark", "Close"], rows),
  );
}

export function presetsPage(): string {
  const rowsOf = (schema: JsonSchema, prefix: string): string[][] =>
    propertiesOf(schema).flatMap(([name, field]) =>
      field.properties === undefined
        ? [[code(prefix + name), field.default === undefined ? "" : code(field.default), field.description ?? ""]]
        : rowsOf(field, `${prefix}${name}.`),
    );
  const schema = jsonSchemaOf(presetSchema);
  return page(
    "Preset fields",
    "A preset sets the parameters of the simulated market. Every field is optional, and the defaults are those of the `calm` preset. [The simulated market](../simulated-market.md) explains them.",
    table(
      ["Field", "Default", "Meaning"],
      rowsOf(schema, "").filter(([name]) => name !== code("incidents") && name !== code("news")),
    ),
    "## Each of `news`",
    "By default there is a release at 10:00 and another at 14:30 every day. `news: []` leaves them out.",
    fieldTable((schema.properties?.news as JsonSchema).items as JsonSchema),
    "## Each of `incidents`",
    fieldTable((schema.properties?.incidents as JsonSchema).items as JsonSchema),
  );
}
