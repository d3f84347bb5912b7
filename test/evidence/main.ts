import { parseArgs } from "node:util";
import { compareBots, compareForRisk, tryTricks } from "./bots.ts";
import { measureMarket } from "./market.ts";

// Recomputes the tables of docs/simulated-market.md, and exits with 1 if one of its claims does not hold.
//   npm run evidence -- [market] [bots] [hedging] [tricks] [--preset NAME] [--seeds N] [--days N] [--trick WORDS]
const text = { type: "string" };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { preset: text, seeds: text, days: text, trick: text },
});
const sections = {
  market: { days: 6, run: measureMarket },
  bots: { days: 8, run: compareBots },
  hedging: { days: 12, run: compareForRisk },
  tricks: { days: 1, run: (options) => tryTricks(options, values.trick) },
};
const asTable = ([head, ...rows]) =>
  [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");

for (const name of positionals.length > 0 ? positionals : Object.keys(sections)) {
  if (!Object.hasOwn(sections, name))
    throw new Error(`The sections are ${Object.keys(sections).join(", ")}, not ${name}`);
  const options = {
    preset: values.preset ?? "calm",
    seeds: Number(values.seeds ?? 20),
    days: Number(values.days ?? sections[name].days),
  };
  const { table, claims } = await sections[name].run(options);
  console.log(`${name}: ${options.seeds} seeds of ${options.days} days\n\n${asTable(table)}\n`);
  if (claims.length > 0)
    console.log(
      `${asTable([["Claim", "Measured", "Holds"], ...claims.map(([claim, found, holds]) => [claim, found, holds ? "Yes" : "No"])])}\n`,
    );
  if (claims.some(([, , holds]) => !holds)) process.exitCode = 1;
}
