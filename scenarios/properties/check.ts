import { availableParallelism } from "node:os";
import { Progress } from "../../venue/formats/files/progress.ts";
import { known } from "../../venue/reference/guards.ts";
import { InputError } from "../../venue/reference/input-error.ts";
import type { Shard } from "../options.ts";
import { figure } from "../output/terminal.ts";
import { type CheckResults, describeFailure, writeJunit } from "./junit.ts";
import { type Other, otherAt, otherStartedBy } from "./other-venue.ts";
import { retrySaved, writeCounterexample } from "./saved-failures.ts";
import { type Player, search, type Searched, threadPlayer } from "./search.ts";
import { shrink } from "./shrink.ts";
import { outcomeAt, type Subject, subjectOf, type SubjectOptions } from "./subject.ts";

export interface CheckOptions extends SubjectOptions {
  readonly runs?: number;
  readonly minutes?: number;
  readonly shard?: Shard;
  readonly workers?: number;
  readonly out: string;
  readonly junit?: string;
  readonly against?: string;
  readonly url?: string;
}

/** What came of the random histories. */
interface Found {
  readonly histories: number;
  readonly commands: number;
  readonly failure?: CheckResults["failure"];
}

const DEFAULT_RUNS = { alone: 250, withBot: 20, against: 10 };
/** A thread takes about as long to start as so many histories do to play. */
const RUNS_FOR_A_THREAD = 10;

/** Tries the saved failures, then plays random histories, and writes the first that fails. Returns whether all passed. */
export async function check(options: CheckOptions): Promise<boolean> {
  const { against, url, junit } = options;
  const startedAt = performance.now();
  const other = url !== undefined ? await otherAt(url) : against === undefined ? undefined : otherStartedBy(against);
  const subject = await subjectOf(options, other);
  const runs = runsOf(options, other);
  // A venue at an address can take only one history.
  const retried = other?.setting ? [] : await retrySaved(options.out, subject);
  for (const { file, violation } of retried) {
    if (violation === undefined) continue;
    console.log(
      `FAIL in a saved failure. It still breaks ${violation.invariant}:\n  ${describeFailure(file, violation)}`,
    );
  }
  const arePassed = retried.every(({ violation }) => violation === undefined);
  if (arePassed && retried.length > 0) console.log(`Saved failures that now pass: ${retried.length}.\n`);
  const found = arePassed ? await explore(subject, runs, options, other) : undefined;
  if (junit !== undefined) {
    const about = {
      seed: String(options.seed),
      histories: String(found?.histories ?? 0),
      commands: String(found?.commands ?? 0),
    };
    await writeJunit(junit, {
      invariants: subject.playOptions.invariants ?? [],
      retried,
      failure: found?.failure,
      startedAt,
      about,
    });
  }
  return found !== undefined && found.failure === undefined;
}

function runsOf({ runs: given, minutes, bot, shard }: CheckOptions, other: Other | undefined): number {
  const usual = other ? DEFAULT_RUNS.against : bot === undefined ? DEFAULT_RUNS.alone : DEFAULT_RUNS.withBot;
  const runs = other?.setting ? 1 : (given ?? (minutes === undefined ? usual : Infinity));
  if (shard === undefined || shard.index <= runs) return runs;
  throw new InputError(
    `--shard ${shard.index}/${shard.count} gets none of the ${runs} histories. Give more --runs, or fewer shards`,
  );
}

async function explore(
  subject: Subject,
  runs: number,
  options: CheckOptions,
  other: Other | undefined,
): Promise<Found> {
  const { coverage, count, failure } = await playAll(subject, runs, options, other);
  const totals = { histories: count, commands: coverage.sent };
  const { seed, shard } = options;
  console.log(`${coverage.describe()}\n`);
  if (failure?.played === undefined) {
    const share = shard === undefined ? "" : `, in shard ${shard.index}/${shard.count}`;
    console.log(`Passed: ${figure(count)} histories and ${figure(coverage.sent)} commands, from seed ${seed}${share}.`);
    return totals;
  }

  const [history, played] = [subject.historyAt(failure.index), failure.played];
  const { playOptions, oracle } = subject;
  console.log(`FAIL with seed ${seed}, in history ${failure.index + 1}, after ${played.steps.length} steps.`);
  console.log(`  ${played.violation?.message ?? ""}`);
  // The others would only slow each attempt down.
  const broken = playOptions.invariants?.filter(({ name }) => name === played.violation?.invariant);
  // A venue at an address cannot be started afresh, so its history stays as it is.
  const example = other?.setting
    ? { ...history, steps: played.steps, violation: known(played.violation) }
    : await shrink(history, played, { bot: playOptions.bot, invariants: broken }, oracle);
  const file = await writeCounterexample(example, options, playOptions);
  console.log(`After shrinking:\nIt breaks ${example.violation.invariant}:\n  ${example.violation.message}`);
  console.log(`Written as ${Math.max(1, example.steps.length)} steps. See it fail with: tbsp-sim run ${file}`);
  return {
    ...totals,
    failure: { invariant: example.violation.invariant, text: describeFailure(file, example.violation) },
  };
}

async function playAll(
  subject: Subject,
  runs: number,
  options: CheckOptions,
  other: Other | undefined,
): Promise<Searched> {
  const { minutes = Infinity, shard = { index: 1, count: 1 } } = options;
  const share = Math.ceil((runs - shard.index + 1) / shard.count);
  // A user's own code may not expect to run twice at once.
  const isOurs = (other ?? options.bot ?? options.invariant) === undefined;
  const workers = Math.min(
    share,
    options.workers ?? (isOurs ? Math.min(availableParallelism(), Math.ceil(share / RUNS_FOR_A_THREAD)) : 1),
  );
  const startedAt = performance.now();
  const elapsedSeconds = (): number => (performance.now() - startedAt) / 1000;
  function* indexes(): Generator<number, void> {
    let index = shard.index - 1;
    do yield index;
    while ((index += shard.count) < runs && elapsedSeconds() < 60 * minutes);
  }

  const progress =
    runs === Infinity ? new Progress(Math.ceil(60 * minutes), "seconds") : new Progress(share, "histories");
  const onPlayed = (): void => (runs === Infinity ? progress.moveTo(Math.floor(elapsedSeconds())) : progress.advance());
  const ending = new AbortController();
  // This thread only hands out the work if there are others, so that none waits for it.
  const players = Array.from({ length: workers }, (): Promise<Player> =>
    workers === 1 || other
      ? Promise.resolve((index) => outcomeAt(index, subject))
      : threadPlayer(options, ending.signal),
  );
  try {
    return await search(players, { indexes: indexes(), onPlayed });
  } finally {
    ending.abort();
    progress.end();
  }
}
