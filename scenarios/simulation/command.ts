import { Command, Option } from "commander";
import { MAX_DAYS } from "../../clients/bots/preset.ts";
import { PRESETS } from "../../clients/bots/presets.ts";
import { DEFAULT_URL } from "../../clients/sdk/client.ts";
import {
  dateOption,
  example,
  MAX_SEED,
  parseAmount,
  parseNumber,
  parseShard,
  parseUrl,
  parseWhole,
  profileOption,
} from "../options.ts";
import type { LiveOptions } from "./live-bot.ts";
import { paramOption } from "./params.ts";
import type { SimulateFlags } from "./run-seeds.ts";
import { MAX_SEEDS, RANKINGS } from "./sweep.ts";

export const simulateCommand = new Command("simulate")
  .description("test a bot in a simulated market, and report on it")
  .option("--bot <file>", "a TypeScript or JavaScript bot (default: the bundled example)")
  .addOption(new Option("--exec <command>", "or a command that starts a bot in any language").conflicts("bot"))
  .addOption(paramOption("for the bot; repeat it for more. Lists such as lean=1,2,4 make a grid"))
  .option("--days <number>", "trading days", parseWhole(1, MAX_DAYS), 1)
  .option("--seed <number>", "the same seed gives the same market", parseWhole(0, MAX_SEED), 1)
  .option("--preset <name>", `${Object.keys(PRESETS).join(", ")}, or a file`, "calm")
  .option("--prices <file>", "a CSV or .xlsx file of fair values; without --date, the run starts on its first day")
  .option("--market <file>", "a market file (default: the built-in market)")
  .addOption(profileOption())
  .addOption(dateOption())
  .option("--participant <code>", "whom the bot plays (default: the first market maker)")
  .option("--out <dir>", "where to write the report and the journal", "simulation")
  .option("--no-journal", "keep no journal, which is faster")
  .option("--json", "print the JSON report, not the summary")
  .option("--timeout <seconds>", "how long the bot may take over one turn", parseNumber(0.1, 86_400), 10)
  .optionsGroup("Thresholds, which set the exit status:")
  .option("--min-duty <percent>", "of benchmark days on which the duty is met", parseNumber(0, 100))
  .option("--max-loss <pln>", "over the whole run", parseAmount)
  .option("--max-rejections <number>", "likewise", parseWhole(0, 1e9))
  .optionsGroup("Many seeds:")
  .option(
    "--seeds <number>",
    "how many, from --seed on (default: 10 with a grid, or with the next two)",
    parseWhole(1, MAX_SEEDS),
  )
  .option("--against <file>", "a second bot, to compare on the same seeds")
  .option("--shard <i/n>", "run only the i-th of n shares of them", parseShard)
  .addOption(new Option("--rank-by <measure>", "for a grid").choices(RANKINGS).default("profit"))
  .option("--workers <number>", "threads (default: one for each core)", parseWhole(1, 256))
  .addOption(
    new Option("--merge <dir...>", "put shards' results together").conflicts([
      "bot",
      "exec",
      "seeds",
      "shard",
      "against",
      "param",
    ]),
  )
  .addHelpText("after", example("simulate --bot my-bot.ts --days 5 --preset volatile"))
  .action(async (options: SimulateFlags, command: Command) => {
    const { runSeeds } = await import("./run-seeds.ts");
    const isDateGiven = command.getOptionValueSource("date") !== "default";
    if (!(await runSeeds({ ...options, isDateGiven }))) process.exitCode = 1;
  });

export const botCommand = new Command("bot")
  .description("run a bot's file against a venue")
  .argument("<file>", "a TypeScript or JavaScript bot")
  .addOption(new Option("--url <address>", "the venue").env("TBSP_URL").argParser(parseUrl).default(DEFAULT_URL))
  .addOption(new Option("--participant <code>", "whom it plays").env("TBSP_PARTICIPANT").default("MM1"))
  .addOption(paramOption("for the bot; repeat it for more"))
  .addHelpText("after", example("bot examples/market-maker.ts --participant MM1"))
  .action(async (file: string, options: LiveOptions) => {
    const { runLive } = await import("./live-bot.ts");
    if (!(await runLive(file, options))) process.exitCode = 1;
  });
