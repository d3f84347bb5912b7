import { basename } from "node:path";
import type { Preset } from "../../clients/bots/preset.ts";
import { InputError, quote, suggest } from "../../venue/reference/input-error.ts";
import { DEFAULT_DATE, type Market } from "../../venue/reference/market.ts";
import { day, decode } from "../../venue/reference/schema.ts";
import { type Day, formatDay } from "../../venue/reference/time.ts";
import { checkCoverage } from "./coverage.ts";
import { PriceFile } from "./price-file.ts";
import type { Heading } from "./report.ts";
import type { Run } from "./simulate.ts";

/** What a user chooses for a run, with its files not yet read. */
export interface Choices extends Pick<Run, "days" | "seed" | "timeoutMs"> {
  readonly preset: Preset;
  readonly market: (firstDay: Day) => Market;
  readonly prices?: string | undefined;
  /** By default the first day of the prices. */
  readonly date?: Day | undefined;
  readonly participant?: string | undefined;
}

/** @throws InputError if a file is faulty, or if the run would test nothing. */
export function planRun(choices: Choices): Run {
  const { days, seed, timeoutMs, preset } = choices;
  const pricesPath = choices.prices ?? preset.prices;
  const priceFile = pricesPath === undefined ? undefined : new PriceFile(pricesPath);
  const firstDay = choices.date ?? priceFile?.firstDay ?? decode(day, DEFAULT_DATE);
  const market = choices.market(firstDay);
  const run: Run = {
    ...{ market, firstDay, days, seed, timeoutMs },
    participant: chooseParticipant(market, choices.participant),
    preset: { ...preset, prices: pricesPath },
    prices: priceFile?.pricesFor(market.instruments, firstDay, market.settings.timeZone),
  };
  const warning = checkCoverage(run);
  if (warning !== undefined) console.error(`warning: ${warning}`);
  return run;
}

export function headingOf({ participant, firstDay, days, market }: Run, bot: string, preset: string): Heading {
  return {
    bot,
    participant,
    preset: basename(preset),
    firstDay: formatDay(firstDay),
    days,
    currency: market.settings.conventions.currency,
  };
}

function chooseParticipant({ participants }: Market, code: string | undefined): string {
  const codes = participants.map((one) => one.code);
  const chosen = code ?? participants.find(({ role }) => role === "market-maker")?.code;
  if (chosen === undefined)
    throw new InputError("The market has no market maker. Name the bot's participant with --participant");
  if (codes.includes(chosen)) return chosen;
  throw new InputError(`--participant: ${quote(chosen)} is not in the market; ${suggest(chosen, codes)}`);
}
