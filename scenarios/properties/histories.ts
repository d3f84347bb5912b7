import fc from "fast-check";
import type { Strategy } from "../../clients/sdk/bot.ts";
import type { VenueEvent } from "../../venue/protocol/events.ts";
import { type MarketDefinition, resolveMarket } from "../../venue/reference/market.ts";
import { day, decode } from "../../venue/reference/schema.ts";
import { type Action, InMemoryVenue } from "../runner/in-memory-venue.ts";
import type { Invariant } from "./invariant.ts";
import { invariants as builtIn } from "./invariants/index.ts";
import { dates, markets } from "./markets.ts";
import type { Violation } from "./monitor.ts";
import { CHOICE_RANGE, Choices, CHOICES_PER_MOVE } from "./moves/choices.ts";
import { BOOK_MOVES, MOVES } from "./moves/index.ts";
import { DISTURBANCES, POST_TRADE_MOVES, TREASURY_MOVES } from "./moves/post-trade/index.ts";
import { Situation } from "./moves/situation.ts";
import { postTradeMarkets, treasuryMarkets } from "./post-trade/markets.ts";

const DEFAULT_MOVES = 150;
const BOOK_HISTORY_FACTOR = 20;
const POST_TRADE_HISTORY_FACTOR = 0.4;
const TREASURY_HISTORY_FACTOR = 0.12;
const ALL_MOVES = { ...MOVES, ...POST_TRADE_MOVES, ...TREASURY_MOVES };
type MoveKind = keyof typeof ALL_MOVES;

/**
 * Days on a venue. A move is a kind of thing to do, and numbers that choose its details from what is there when it is
 * played: which offer, what price, how near a deadline. So it stays valid when earlier moves are shrunk away.
 */
export interface History {
  readonly market: MarketDefinition;
  readonly date: string;
  /** `dice` holds the numbers. */
  readonly moves: readonly { readonly kind: string; readonly dice: readonly number[] }[];
}

export interface HistoryOptions {
  /** By default, small markets of our own. */
  readonly market?: fc.Arbitrary<MarketDefinition>;
  /** The first day. By default, one of several with an edge ahead. */
  readonly date?: fc.Arbitrary<string>;
  /** About one history in six keeps to the cash and mid-price books, and may be 20 times as long. @defaultValue 150 */
  readonly maxMoves?: number;
  /** @internal A history that keeps to clearing and settlement has a market of its own, in place of `market`. */
  readonly hasPostTradeMarkets?: boolean;
}

export function histories(options: HistoryOptions = {}): fc.Arbitrary<History> {
  const {
    market = markets,
    date = dates,
    maxMoves = DEFAULT_MOVES,
    hasPostTradeMarkets = market === markets,
  } = options;
  const dice = fc.array(fc.nat(CHOICE_RANGE - 1), { minLength: CHOICES_PER_MOVE, maxLength: CHOICES_PER_MOVE });
  const movesOf = (kinds: readonly MoveKind[], maxLength: number): fc.Arbitrary<History["moves"]> => {
    const kind = fc.constantFrom(...kinds.flatMap((one) => Array<string>(ALL_MOVES[one][0]).fill(one)));
    return fc.array(fc.record({ kind, dice }), { maxLength, size: "max" });
  };
  const moves = fc.oneof(
    { weight: 3, arbitrary: movesOf(Object.keys(MOVES) as MoveKind[], maxMoves) },
    { weight: 1, arbitrary: movesOf(BOOK_MOVES, BOOK_HISTORY_FACTOR * maxMoves) },
  );
  const afterTrade = (own: typeof postTradeMarkets, kinds: readonly string[], factor: number): fc.Arbitrary<History> =>
    fc
      .record({
        marketOn: hasPostTradeMarkets ? own : market.map((given) => () => given),
        date,
        moves: movesOf(kinds as MoveKind[], Math.ceil(factor * maxMoves)),
      })
      .map(({ marketOn, ...rest }) => ({ market: marketOn(rest.date), ...rest }));
  const postTrade = afterTrade(postTradeMarkets, Object.keys(POST_TRADE_MOVES), POST_TRADE_HISTORY_FACTOR);
  const treasury = afterTrade(
    treasuryMarkets,
    [...Object.keys(TREASURY_MOVES), ...DISTURBANCES],
    TREASURY_HISTORY_FACTOR,
  );
  // fast-check's bias towards the ends of a range would choose rare things far too often.
  return fc.noBias(
    fc.oneof(
      { weight: 13, arbitrary: fc.record({ market, date, moves }) },
      { weight: 5, arbitrary: postTrade },
      { weight: 2, arbitrary: treasury },
    ),
  );
}

export interface PlayOptions {
  /** By default all of ours, the reference model among them. */
  readonly invariants?: readonly Invariant[];
  /** It plays this participant, and no move does. */
  readonly bot?: { readonly strategy: Strategy; readonly participant: string } | undefined;
}

export interface Played {
  /** As a scenario has them, up to the one that went wrong. */
  readonly steps: readonly Action[];
  /** Step by step. */
  readonly events: readonly (readonly VenueEvent[])[];
  readonly violation: Violation | undefined;
}

/** Plays a history on a new venue, with its clearing house and depository, until it ends or an invariant breaks. */
export function play(history: History, options: PlayOptions = {}): Promise<Played> {
  return playActions(history, options, function* (situation) {
    for (const { kind, dice } of history.moves) yield* ALL_MOVES[kind as MoveKind][1](new Choices(dice), situation);
  });
}

/** @internal */
export async function playActions(
  { market, date }: Omit<History, "moves">,
  { invariants = builtIn, bot }: PlayOptions,
  actionsFor: (situation: Situation) => Iterable<Action>,
): Promise<Played> {
  const firstDay = decode(day, date);
  const venue = await InMemoryVenue.start(
    { venue: "check", market: resolveMarket(market, firstDay), date: firstDay },
    { invariants, bot },
  );
  const situation = new Situation(venue, bot?.participant);
  const steps: Action[] = [];
  const events: VenueEvent[][] = [];
  for (const action of actionsFor(situation)) {
    if (action.as !== undefined && action.as === bot?.participant) continue;
    const caused = await venue.perform(action);
    situation.hear(caused);
    steps.push(action);
    events.push(caused);
    if (venue.violation !== undefined) break;
  }
  return { steps, events, violation: venue.violation };
}
