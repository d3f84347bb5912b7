import { botCodes, LEFT_TO_THE_USER } from "../../clients/bots/built-in-bots.ts";
import type { Preset } from "../../clients/bots/preset.ts";
import { SimulatedMarket } from "../../clients/bots/simulated-market.ts";
import { type Day, instantAt, localDay } from "../../venue/reference/time.ts";
import type { Gateway } from "../../venue/server/gateway.ts";
import { readPrices } from "../simulation/price-file.ts";
import { SequencerLink } from "../simulation/sequencer-link.ts";

/** Each day of a jump takes seconds, so the market sits out all but its last days. */
const MAX_DAYS_IN_A_JUMP = 5;

/** Runs a preset's market inside a venue, as `simulate` does, from now on. Returns the participants that it plays. */
export function startLiveMarket(gateway: Gateway, preset: Preset, seed: number): string[] {
  const { sequencer, market: definition, opening } = gateway;
  const link = new SequencerLink(sequencer);
  const firstDay = localDay(link.now, link.agenda.zone);
  const prices =
    preset.prices === undefined
      ? undefined
      : readPrices(preset.prices, definition.instruments, opening.date, definition.settings.timeZone);
  const market = new SimulatedMarket(
    { market: definition, firstDay, preset, prices, seed, leftOut: LEFT_TO_THE_USER },
    link,
  );
  const codes = botCodes(definition.participants);
  const startDay = (day: Day): void => {
    link.agenda.at(instantAt(day + 1, 0, link.agenda.zone), () => startDay(day + 1));
    if (!market.context.calendars.trading.isBusinessDay(day)) return;
    market.roll(day);
    if (localDay(Math.max(link.now, sequencer.engine.jumpTarget), link.agenda.zone) - day < MAX_DAYS_IN_A_JUMP)
      market.startDay();
  };
  sequencer.enqueue(() => {
    for (const code of codes) {
      sequencer.login(code, false);
      gateway.otherLogins.add(code);
    }
    startDay(firstDay);
    market.rivals.review();
  });
  return codes;
}
