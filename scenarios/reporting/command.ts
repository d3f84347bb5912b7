import { Command, Option } from "commander";
import { DEFAULT_URL } from "../../clients/sdk/client.ts";
import { example, parseUrl } from "../options.ts";
import type { SubmitOptions } from "./submit.ts";

export const submitCommand = new Command("submit")
  .description("send a file of reports to a running venue's trade repository")
  .argument("<file>", "a table (CSV or .xlsx) with a row for each report, or a list in JSON or YAML")
  .addOption(new Option("--url <address>", "the venue").env("TBSP_URL").argParser(parseUrl).default(DEFAULT_URL))
  .addOption(new Option("--participant <code>", "who sends them").env("TBSP_PARTICIPANT").default("MM1"))
  .addHelpText("after", example("submit examples/reports.csv --participant MM1"))
  .action(async (file: string, options: SubmitOptions) => {
    const { submit } = await import("./submit.ts");
    if (!(await submit(file, options))) process.exitCode = 1;
  });
