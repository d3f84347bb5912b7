import { Command, Option } from "commander";
import { PRESETS } from "../../clients/bots/presets.ts";
import { DEFAULT_PORT } from "../../venue/protocol/frames.ts";
import { MAX_SPEED } from "../../venue/protocol/operator-commands.ts";
import { SERVICES } from "../../venue/protocol/services/index.ts";
import { DEFAULT_DATE } from "../../venue/reference/market.ts";
import { day, timeOfDay } from "../../venue/reference/schema.ts";
import {
  allowOriginOption,
  createLog,
  example,
  interruption,
  logLevelOption,
  MAX_SEED,
  parseNumber,
  parsePort,
  parseWhole,
  parseWith,
  profileOption,
  tokensFromEnvironment,
} from "../options.ts";
import { banner } from "./banner.ts";
import { serve, type ServeOptions } from "./serve.ts";
import { createTicker } from "./ticker.ts";

const DEFAULT_START = "09:30";

export const serveCommand = new Command("serve")
  .description("run the venue, with its clearing house, depository, other services and bots")
  .option("--port <number>", "0 picks a free one", parsePort, DEFAULT_PORT)
  .option("--fix-port <number>", "accept FIX 4.4 here too. 0 picks a free one", parsePort)
  .option("--host <address>", "any but loopback needs TBSP_SECRET", "127.0.0.1")
  .addOption(allowOriginOption())
  .option("--market <file>", "a market file (default: the built-in market)")
  .addOption(profileOption())
  .option("--date <date>", `the first day (default: ${DEFAULT_DATE})`, parseWith(day))
  .addOption(
    new Option("--start <time>", "the time of day to start at")
      .argParser(parseWith(timeOfDay))
      .default(parseWith(timeOfDay)(DEFAULT_START), DEFAULT_START),
  )
  .addOption(
    new Option("--clock <kind>", "manual moves only by clock.advance, and lockstep as fast as its bots answer")
      .choices(["real", "manual", "lockstep"])
      .default("real"),
  )
  .option("--attach <number>", "for lockstep: how many bots of yours must be connected", parseWhole(1, 1000), 1)
  .option("--speed <number>", "venue seconds for each real one", parseNumber(0.001, MAX_SPEED), 1)
  .option("--skip-nights", "jump over the time when nothing is open")
  .option("--data <dir>", "keep a journal here, and resume it if there is one")
  .option("--sync", "wait for the disk before each answer, so that a power cut loses none")
  .option("--preset <name>", `run the market of simulate: ${Object.keys(PRESETS).join(", ")}, or a file`)
  .option("--seed <number>", "for --preset (default: 1)", parseWhole(0, MAX_SEED))
  .option("--no-bots", "leave every participant to you")
  .addOption(new Option("--transport <name>", "the WebSocket library").choices(["auto", "uws", "ws"]).default("auto"))
  .option("--quiet", "do not show trades in the terminal")
  .addOption(logLevelOption())
  .addHelpText("after", example("serve --speed 60 --skip-nights --data data"))
  .action(async (options: ServeOptions & { quiet?: true; logLevel: string }) => {
    const interrupted = interruption();
    let onFailure: (error: unknown) => void = () => undefined;
    const failed = new Promise<never>((_, reject) => (onFailure = reject));
    const beforeBanner: string[] = [];
    let print = (line: string): unknown => beforeBanner.push(line);
    const serving = await serve(options, {
      tokens: tokensFromEnvironment(),
      log: createLog(options.logLevel),
      warn: (message) => console.error(`warning: ${message}`),
      onEvent: options.quiet ? undefined : createTicker((line) => print(line)),
      onFailure,
    });
    console.log([banner(serving.gateway, serving.setup), ...beforeBanner].join("\n"));
    print = console.log;
    try {
      await Promise.race([interrupted, failed]);
    } finally {
      await serving.stop();
    }
  });

for (const { name, title } of SERVICES) serveCommand.option(`--no-${name}`, `leave ${title} to another process`);
