import { createHash } from "node:crypto";
import fc from "fast-check";
import { loadMarket } from "../../venue/formats/files/market-file.ts";
import { createCalendars } from "../../venue/reference/calendar.ts";
import { lastTradingDayOf } from "../../venue/reference/coupons.ts";
import { known } from "../../venue/reference/guards.ts";
import { InputError, quote, suggest } from "../../venue/reference/input-error.ts";
import { DEFAULT_DATE, type MarketDefinition, resolveMarket, writeMarket } from "../../venue/reference/market.ts";
import type { ProfileName } from "../../venue/reference/profiles.ts";
import { day, decode } from "../../venue/reference/schema.ts";
import { type Day, formatDay } from "../../venue/reference/time.ts";
import { loadStrategy } from "../simulation/bot-file.ts";
import { type Tally, tallyOf } from "./coverage.ts";
import { histories, type History, play, type Played, type PlayOptions } from "./histories.ts";
import { loadInvariants } from "./invariants/load.ts";
import { marketsOn } from "./markets.ts";
import type { Other } from "./other-venue.ts";
import type { Oracle } from "./shrink.ts";
/** What a run plays, and what it holds that to. Each thread builds the same from these. */
export interface SubjectOptions {
  readonly seed: number;
  readonly moves: number;
  readonly market?: string;
  readonly profile?: ProfileName;

  readonly date?: Day;
  readonly only?: string[];
  readonly invariant?: string[];
  readonly bot?: string;
  readonly participant: string;
}

export interface Subject {
  readonly playOptions: PlayOptions;
  readonly oracle: Oracle;
  /** It depends only on the seed and the index, so it is the same however a run is split. */
  historyAt(index: number): History;
}

/** What came of one history. */
export interface Outcome {
  readonly index: number;
  readonly tally: Tally;
  /** Only if it failed. */
  readonly played?: Played | undefined;
}

export async function subjectOf(options: SubjectOptions, other?: Other): Promise<Subject> {
  const { seed, bot: file, participant, only = ["all"], invariant: own = [] } = options;
  const bot = file === undefined ? undefined : { strategy: await loadStrategy(file), participant };
  const invariants = await loadInvariants([...only, ...own]);
  const arbitrary = historiesFor(options, other);
  return {
    playOptions: { invariants, bot },
    oracle: other?.oracle ?? ((played) => Promise.resolve(played)),
    historyAt: (index) =>
      known(
        fc.sample(arbitrary, {
          numRuns: 1,
          seed: createHash("sha256").update(`${seed} ${index}`).digest().readInt32LE(),
        })[0],
      ),
  };
}

export async function outcomeAt(index: number, subject: Subject): Promise<Outcome> {
  const history = subject.historyAt(index);
  const played = await subject.oracle(await play(history, subject.playOptions), history);
  return { index, tally: tallyOf(played), played: played.violation && played };
}

function historiesFor(
  { market: file, profile, date, moves, bot, participant }: SubjectOptions,
  other: Other | undefined,
): fc.Arbitrary<History> {
  const firstDay = date ?? decode(day, DEFAULT_DATE);
  const given =
    other?.setting?.market ??
    (file === undefined && (profile ?? "tbsp") === "tbsp"
      ? undefined
      : writeMarket(loadMarket(file, firstDay, { profile })));
  const markets = given === undefined ? marketsOn(firstDay) : fc.constant(given);
  const sample: MarketDefinition = fc.sample(markets, 1)[0] ?? {};
  const { instruments, participants, settings } = resolveMarket(sample, firstDay);
  const codes = participants.map(({ code }) => code);
  if (instruments.length === 0 || codes.length === 0)
    throw new InputError("The market needs an instrument and a participant");
  const conventions = { settings, calendars: createCalendars(settings) };
  if (other?.setting === undefined && instruments.every((one) => lastTradingDayOf(one, conventions) < firstDay))
    throw new InputError(
      `No security of the market trades on ${formatDay(firstDay)} or later, so no trade would be checked`,
    );
  if (bot !== undefined && !codes.includes(participant)) {
    throw new InputError(`--participant: ${quote(participant)} is not in the market; ${suggest(participant, codes)}`);
  }
  const firstDate =
    other?.setting?.date ?? (given === undefined && date === undefined ? undefined : formatDay(firstDay));
  return histories({
    market: markets,
    date: firstDate === undefined ? undefined : fc.constant(firstDate),
    maxMoves: moves,
    hasPostTradeMarkets: given === undefined && bot === undefined,
  });
}
