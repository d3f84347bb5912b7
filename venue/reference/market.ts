import { z } from "zod";
import { inventedMarket } from "./built-in/any-market.ts";
import { builtInInstruments } from "./built-in/instruments.ts";
import { BUILT_IN_PARTICIPANTS } from "./built-in/participants.ts";
import { contradictionsIn } from "./contradictions.ts";
import { madeUpBic, madeUpKdpwCode, madeUpLei } from "./identifiers.ts";
import { InvalidValue, need, type Path, type Problem, quote, suggest } from "./input-error.ts";
import {
  fitsInBasket,
  type Instrument,
  instrumentSchema,
  pricesOutOfBounds,
  withConventions,
  withEndOfMonth,
} from "./instrument.ts";
import { type Participant, participantSchema, RESERVED_CODES } from "./participant.ts";
import { profileName, type ProfileName, withProfile } from "./profiles.ts";
import { decode, fields } from "./schema.ts";
import { currenciesOf, type Settings, settingsSchema } from "./settings.ts";
import { type HistoryRow, historyRowSchema, MAX_HISTORY_ROWS, problemsOfHistory } from "./swap-settings.ts";
import { addMonths, type Day } from "./time.ts";

export const DEFAULT_DATE = "2026-02-10";

export const MAX_INSTRUMENTS = 5000;
export const MAX_PARTICIPANTS = 1000;
const MAX_BILL_MONTHS = 60;

const BALANCES = ["holdings", "collateral"] as const;

export const marketSchema = fields({
  profile: profileName.optional().describe("The conventions to start from. By default `tbsp`"),

  instruments: z.array(instrumentSchema).max(MAX_INSTRUMENTS).optional(),
  participants: z.array(participantSchema).max(MAX_PARTICIPANTS).optional(),
  settings: settingsSchema,
  rateHistory: z.array(historyRowSchema).max(MAX_HISTORY_ROWS).optional(),
});

/** A market as it is written. A key that is left out comes from the built-in market. */
export type MarketDefinition = z.input<typeof marketSchema>;

export interface Market {
  readonly instruments: Instrument[];
  readonly participants: Participant[];
  readonly settings: Settings;
  /** For the margin on swaps. */
  readonly rateHistory?: HistoryRow[] | undefined;
}

/** What a venue's rules start from. */
export interface Start {
  readonly market: Market;
  readonly date: Day;
  /** Of the rules. By default the current one. */
  readonly revision?: number | undefined;
}

/** What holds where a definition does not say. */
export interface MarketDefaults {
  readonly endOfMonth?: boolean;
  readonly profile?: ProfileName | undefined;
}

/** Checks a definition and fills in what it leaves out, for a venue that starts on `date`. */
export function resolveMarket(
  definition: unknown,
  date: Day,
  { endOfMonth = true, profile }: MarketDefaults = {},
): Market {
  const { settings, rateHistory, ...listed } = decode(marketSchema, withProfile(definition, profile));
  const instruments =
    listed.instruments?.map((one) => withEndOfMonth(withConventions(one, settings), endOfMonth)) ??
    (settings.conventions.currency === "PLN"
      ? builtInInstruments(date, settings).map((one) => withConventions(one, settings))
      : inventedMarket(date, settings));
  const participants = listed.participants ?? BUILT_IN_PARTICIPANTS;
  const assets = assetsByName(instruments, settings);
  const problems = [
    ...contradictionsIn(settings),
    ...nameClashes(instruments, participants, settings),
    ...foreignInstruments(instruments, settings),
    ...overlongBills(instruments, date),
    ...faultyPrices(instruments),
    ...BALANCES.flatMap((key) => unknownAssets(assets, participants, key)),
    ...faultyIntermediaries(participants),
    ...unknownExclusions(participants),
    ...faultyBaskets(instruments, settings),
    ...problemsOfHistory(rateHistory ?? []),
  ];
  if (problems.length > 0) throw new InvalidValue(problems);
  return {
    instruments,
    participants: participants.map((one, index) => complete(one, index, assets)),
    settings,
    ...(rateHistory && { rateHistory }),
  };
}

/** What would be wrong with a market that had only this instrument. */
export function problemsOfNewInstrument(instrument: Instrument, date: Day, settings: Settings): Problem[] {
  return [
    ...nameClashes([instrument], [], settings),
    ...foreignInstruments([instrument], settings),
    ...overlongBills([instrument], date),
    ...faultyPrices([instrument]),
  ];
}

/** A definition that leaves nothing out, so it means the same to a release with other defaults. */
export function writeMarket(market: Market): MarketDefinition {
  return z.encode(marketSchema, market);
}

function complete(participant: Participant, index: number, assets: Assets): Participant {
  const { bic = madeUpBic(index), lei = madeUpLei(index), kdpwCode = madeUpKdpwCode(index) } = participant;
  const completed = { ...participant, bic, lei, kdpwCode };
  if (completed.clearingMember === completed.code) delete completed.clearingMember;
  for (const key of BALANCES) {
    const byCode = Object.entries(participant[key] ?? {}).map(
      ([name, held]) => [assetNamed(name, assets) ?? name, held] as const,
    );
    if (participant[key] !== undefined) completed[key] = Object.fromEntries(byCode);
  }
  return completed;
}

type Assets = ReadonlyMap<string, string>;

/** Each currency's and instrument's code, by its names. */
function assetsByName(instruments: readonly Instrument[], settings: Settings): Assets {
  return new Map([
    ...currenciesOf(settings).map((currency) => [currency, currency] as const),
    ...instruments.flatMap(({ code, isin }) => [[code, code] as const, [isin, code] as const]),
  ]);
}

/** A table's header may have been put in lower case. */
function assetNamed(name: string, assets: Assets): string | undefined {
  return assets.get(name) ?? assets.get(name.toUpperCase());
}

function assetCode(name: string, instruments: readonly Instrument[]): string {
  return instruments.find(({ isin }) => isin === name)?.code ?? name;
}

function nameClashes(
  instruments: readonly Instrument[],
  participants: readonly Participant[],
  settings: Settings,
): Problem[] {
  const repeats = (reserved: readonly string[], names: (readonly [string, Path])[]): Problem[] => {
    const seen = new Set<string>();
    return names.flatMap(([name, path]) => {
      if (reserved.includes(name)) return [{ path, message: `${quote(name)} is reserved` }];
      if (seen.has(name)) return [{ path, message: `${quote(name)} is used twice` }];
      seen.add(name);
      return [];
    });
  };
  const instrumentNames = instruments.flatMap((instrument, index) =>
    (instrument.code === instrument.isin ? (["code"] as const) : (["code", "isin"] as const)).map(
      (key) => [instrument[key], ["instruments", index, key]] as const,
    ),
  );
  const participantNames = participants.map(({ code }, index) => [code, ["participants", index, "code"]] as const);
  return [
    ...repeats([...currenciesOf(settings), "PLN"], instrumentNames),
    ...repeats(RESERVED_CODES, participantNames),
  ];
}

function foreignInstruments(instruments: readonly Instrument[], settings: Settings): Problem[] {
  const currencies = currenciesOf(settings);
  return instruments.flatMap(({ currency }, index) =>
    need(
      currencies.includes(currency),
      ["instruments", index, "currency"],
      `expected ${currencies.join(" or ")}, not ${quote(currency)}`,
    ),
  );
}

function faultyPrices(instruments: readonly Instrument[]): Problem[] {
  return instruments.flatMap((instrument, index) =>
    pricesOutOfBounds(instrument).map(([key, message]) => ({ path: ["instruments", index, key], message })),
  );
}

/** Simple discounting has no meaning over a long term: at a negative yield it would divide by zero. */
function overlongBills(instruments: readonly Instrument[], date: Day): Problem[] {
  return instruments.flatMap(({ kind, maturity }, index) =>
    kind === "bill" && maturity > addMonths(date, MAX_BILL_MONTHS)
      ? [{ path: ["instruments", index, "maturity"], message: `a bill matures within ${MAX_BILL_MONTHS} months` }]
      : [],
  );
}

function unknownAssets(
  assets: Assets,
  participants: readonly Participant[],
  key: (typeof BALANCES)[number],
): Problem[] {
  const codes = [...new Set(assets.values())];
  return participants.flatMap((participant, index) => {
    const seen = new Set<string>();
    return Object.keys(participant[key] ?? {}).flatMap((name) => {
      const path = ["participants", index, key, name];
      const asset = assetNamed(name, assets);
      if (asset === undefined) return [{ path, message: `is not in this market; ${suggest(name, codes)}` }];
      if (seen.has(asset)) return [{ path, message: `lists ${asset} a second time` }];
      seen.add(asset);
      return [];
    });
  });
}

function faultyIntermediaries(participants: readonly Participant[]): Problem[] {
  const isMember = ({ code, clearingMember = code }: Participant): boolean => clearingMember === code;
  const members = participants.filter(isMember).map(({ code }) => code);
  return participants.flatMap((participant, index) => {
    const { code, clearingMember = code, collateral, custodian } = participant;
    const fault = (isThere: boolean, key: string, message: string): Problem[] =>
      isThere ? [{ path: ["participants", index, key], message }] : [];
    return [
      ...fault(
        !members.includes(clearingMember),
        "clearingMember",
        `${quote(clearingMember)} is not a participant that clears for itself; ${suggest(clearingMember, members)}`,
      ),
      ...fault(collateral !== undefined && !isMember(participant), "collateral", `is for ${clearingMember} to post`),
      ...fault(
        participants.some((other) => other.code === custodian?.bic),
        "custodian",
        "logs in under its BIC, which is a participant's code",
      ),
    ];
  });
}

function unknownExclusions(participants: readonly Participant[]): Problem[] {
  const codes = participants.map(({ code }) => code);
  return participants.flatMap(({ excludes = [] }, index) =>
    excludes
      .filter((name) => !codes.includes(name))
      .map((name) => ({
        path: ["participants", index, "excludes"],
        message: `${quote(name)} is not a participant; ${suggest(name, codes)}`,
      })),
  );
}

function faultyBaskets(instruments: readonly Instrument[], settings: Settings): Problem[] {
  const { generalCollateral, conventions } = settings;
  const eligible = instruments.filter((one) => fitsInBasket(one, settings)).map(({ code }) => code);
  return Object.entries(generalCollateral.baskets).flatMap(([basket, names]) => {
    const path = ["settings", "generalCollateral", "baskets", basket];
    if (instruments.some(({ code, isin }) => code === basket || isin === basket))
      return [{ path, message: "is the name of an instrument" }];
    return (names === "all" ? [] : names)
      .filter((name) => !eligible.includes(assetCode(name, instruments)))
      .map((name) => ({
        path,
        message: `${quote(name)} is not a ${conventions.currency} fixing bond of this market; ${suggest(name, eligible)}`,
      }));
  });
}
