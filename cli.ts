#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { VERSION } from "./scenarios/package.ts";
import { InputError } from "./venue/reference/input-error.ts";

const BAD_INPUT = 2;

/** To load them all takes longer than many take to run, so only the one that is named is loaded. */
const COMMANDS: Readonly<Record<string, () => Promise<Command>>> = {
  serve: async () => (await import("./scenarios/serve/serve-command.ts")).serveCommand,
  run: async () => (await import("./scenarios/runner/command.ts")).runCommand,
  simulate: async () => (await import("./scenarios/simulation/command.ts")).simulateCommand,
  bot: async () => (await import("./scenarios/simulation/command.ts")).botCommand,
  calibrate: async () => (await import("./scenarios/calibration/command.ts")).calibrateCommand,
  certify: async () => (await import("./scenarios/certification/command.ts")).certifyCommand,
  check: async () => (await import("./scenarios/properties/command.ts")).checkCommand,
  extract: async () => (await import("./scenarios/properties/command.ts")).extractCommand,
  replay: async () => (await import("./venue/server/journal/replay-command.ts")).replayCommand,
  report: async () => (await import("./venue/report/command.ts")).reportCommand,
  submit: async () => (await import("./scenarios/reporting/command.ts")).submitCommand,
};

async function commandsFor(name: string | undefined): Promise<Command[]> {
  const [, loadNamed] = Object.entries(COMMANDS).find(([key]) => key === name) ?? [];
  if (loadNamed !== undefined) return [await loadNamed()];
  const { serviceCommands, tokenCommand } = await import("./scenarios/serve/service-commands.ts");
  return [...(await Promise.all(Object.values(COMMANDS).map((load) => load()))), ...serviceCommands, tokenCommand];
}

const program = new Command("tbsp-sim")
  .description("An unofficial simulator of Treasury BondSpot Poland")
  .version(VERSION)
  .exitOverride();
for (const command of await commandsFor(process.argv[2])) program.addCommand(command.exitOverride());

// A reader that has seen enough, as `head` does, is no reason to stop.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof InputError) console.error(`error: ${error.message}`);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT;
}
