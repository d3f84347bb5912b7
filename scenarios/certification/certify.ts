import { createHash } from "node:crypto";
import { basename, join } from "node:path";
import { loadMarket } from "../../venue/files/market-file.ts";
import { JournalReader } from "../../venue/journal/reader.ts";
import { InputError, quote } from "../../venue/reference/input-error.ts";
import { writeMarket } from "../../venue/reference/market.ts";
import { suggest } from "../../venue/reference/schema.ts";
import type { Day } from "../../venue/reference/time.ts";
import { columns } from "../output/terminal.ts";
import type { Surroundings } from "../serve/serve.ts";
import { VERSION } from "../package.ts";
import { type Case, loadCases, type Profile } from "./case.ts";
import { Cast } from "./cast.ts";
import { DISCLAIMER, type Dossier, readDossier, setEarlierRunAside, writeDossier } from "./dossier.ts";
import { Sandbox } from "./sandbox.ts";
import { Trial } from "./trial.ts";

export interface CertifyOptions {
  readonly participant: string;
  readonly profile: Profile;
  readonly host: string;
  readonly port: number;
  readonly allowOrigin?: string[];
  readonly timeout: number;
  readonly out: string;
  readonly market?: string;
  readonly date: Day;
  readonly cases?: string[];
  readonly case?: string[];
  readonly retry?: string[];
  readonly resume?: true;
}

export interface Proceedings extends Pick<Surroundings, "tokens" | "log" | "onFailure"> {
  readonly print: (line: string) => void;
  readonly signal: AbortSignal;
}

export function listCases({ profile, cases }: Partial<CertifyOptions>): string {
  const rows = loadCases(cases)
    .filter(({ profiles }) => profile === undefined || profiles.includes(profile))
    .map(({ name, title, rules, profiles }) => [
      name,
      title,
      profile === undefined ? profiles.join(" ") : rules.join(", "),
    ]);
  return columns(rows).join("\n");
}

/** Takes a system through a profile's cases, writing the report after each. */
export async function certify(options: CertifyOptions, proceedings: Proceedings): Promise<Dossier> {
  const { participant, profile, out, host, port, date } = options;
  const { print, signal } = proceedings;
  const cases = loadCases(options.cases).filter(({ profiles }) => profiles.includes(profile));
  const earlier = (options.resume ?? options.retry) === undefined ? undefined : readEarlier(options);
  const cast = new Cast(
    earlier ? new JournalReader(out).opening.market : loadMarket(options.market, date),
    participant,
    profile,
  );
  const dossier = openDossier(options, cast, cases, earlier);
  const chosen = choose(cases, options.retry ?? options.case, dossier);
  const aside = earlier === undefined ? setEarlierRunAside(out) : undefined;
  if (aside !== undefined) print(`The earlier run is now in ${aside}. To carry one on, give --resume.`);

  const sandbox = await Sandbox.start(
    participant,
    {
      host,
      port,
      allowOrigin: options.allowOrigin,
      data: out,
      opening: { market: cast.market, date },
      transport: "ws",
      start: 0,
      clock: "manual",
      speed: 1,
      bots: false,
      clearing: true,
      settlement: true,
    },
    { ...proceedings, warn: (message) => print(`warning: ${message}`) },
  );
  try {
    writeDossier(out, dossier);
    print(
      `Certifying ${participant} for the ${profile} profile: ${chosen.length} cases, with up to ${options.timeout} seconds for each.`,
    );
    print(
      `Ready at ${sandbox.setup.url}. Log in as ${participant}, and subscribe to the market. Ctrl-C stops, and --resume carries on.`,
    );
    print(`To watch, log in as OPS at ${sandbox.setup.console}`);
    await sandbox.tell({
      status: "begun",
      text: `The ${profile} profile`,
      cases: dossier.cases.map(({ name, title, verdict }) => ({ name, title, verdict })),
    });
    const court = {
      sandbox,
      cast,
      signal,
      timeoutMs: options.timeout * 1000,
      say: (text: string) => print(`  → ${text}`),
    };
    for (const [index, subject] of chosen.entries()) {
      print(`\n[${index + 1}/${chosen.length}] ${subject.name}: ${subject.title}`);
      const { verdict, reason, evidence, remedy: particular } = await new Trial(subject, court).run();
      if (verdict === "not-run") break;
      const remedy = verdict === "passed" ? undefined : (particular ?? subject.remedy);
      dossier.cases = dossier.cases.map((one) =>
        one.name === subject.name ? { ...one, verdict, reason, remedy, evidence, attempts: one.attempts + 1 } : one,
      );
      print(verdict === "passed" ? "  passed" : `  ${verdict.toUpperCase()}: ${reason ?? ""}\n  ${remedy ?? ""}`);
      await sandbox.tell({ case: subject.name, status: verdict, text: reason ?? subject.title });
      writeDossier(out, dossier);
      if (!sandbox.hasBeenJoined) break;
    }
    await sandbox.tell({ status: "finished", text: "The run is over" });
  } finally {
    await sandbox.stop();
    writeDossier(out, dossier);
  }
  const count = dossier.cases.filter(({ verdict }) => verdict === "passed").length;
  if (!sandbox.hasBeenJoined) print(`\nNobody logged in as ${participant}.`);
  print(
    `\n${dossier.passed ? "Passed" : "Not passed"}: ${count} of ${cases.length} cases. The report is ${join(out, "report.html")}\n${DISCLAIMER}`,
  );
  return dossier;
}

function readEarlier({ out, participant, profile }: CertifyOptions): Dossier {
  const earlier = readDossier(out);
  if (earlier.participant === participant && earlier.profile === profile) return earlier;
  throw new InputError(
    `${out} holds a run of ${earlier.participant} for ${earlier.profile}. Name those, or give another --out`,
  );
}

function openDossier(
  { participant, profile, market }: CertifyOptions,
  cast: Cast,
  cases: readonly Case[],
  earlier: Dossier | undefined,
): Dossier {
  const hash = createHash("sha256")
    .update(JSON.stringify(writeMarket(cast.market)))
    .digest("hex");
  const fresh = cases.map(({ name, title, rules, required }) => ({
    name,
    title,
    rules,
    required,
    verdict: "not-run" as const,
    attempts: 0,
    evidence: [],
  }));
  // A case of the user's that an earlier sitting had still counts, even if its file is not named again.
  const known = new Map([...fresh, ...(earlier?.cases ?? [])].map((one) => [one.name, one]));
  return {
    ...{ notice: DISCLAIMER, simulator: `tbsp-sim ${VERSION}`, participant, profile },
    market: earlier?.market ?? `${market === undefined ? "built in" : basename(market)} (${hash.slice(0, 12)})`,
    ...{ journalSha256: "", passed: false, cases: [...known.values()] },
  };
}

function choose(cases: readonly Case[], named: readonly string[] | undefined, dossier: Dossier): Case[] {
  const names = cases.map(({ name }) => name);
  const unknown = named?.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new InputError(`${quote(unknown)} is not a case of this profile; ${suggest(unknown, names)}`);
  return cases.filter(
    ({ name }) => named?.includes(name) ?? dossier.cases.some((one) => one.name === name && one.verdict !== "passed"),
  );
}
