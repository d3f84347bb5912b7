import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { histories, play } from "../../../scenarios/properties/histories.ts";
import { model } from "../../../scenarios/properties/model/index.ts";
import { Revision } from "../../../venue/reference/revision.ts";
import { runCli } from "../../support/cli.ts";
import { buildWith } from "../../support/faulty-build.ts";

afterEach(() => vi.restoreAllMocks());

/** Each with the kind of move that aims at it. */
const OLD_BEHAVIOURS = {
  requestsOutliveOffers: "interrupt",
  haltStopsAllocation: "allocateBasket",
  fixedAllocationDeadline: "allocateBasket",
  holidayLeavesOffers: "interrupt",
  correctionTakesAnyDates: "correctDates",
  correctionLeavesTerms: "correctDates",
  agreementIsUnchecked: "correctDates",
  segmentNeedsNoQuote: "exclude",
  loweredThrottleForgets: "throttle",
  resumeReportsBidFirst: "resumeQuote",
  disruptionDeadlineOnTradeDate: "cancelLate",
  rejectionQuotesParsedPrice: "tooManyPlaces",
};

async function firstViolation(kind) {
  for (const history of fc.sample(histories({ maxMoves: 20 }), { seed: 1, numRuns: 100 })) {
    const moves = history.moves.slice(0, 10).map(({ dice }) => ({ kind, dice }));
    const { violation } = await play({ ...history, moves }, { invariants: [model] });
    if (violation !== undefined) return violation;
  }
}

test.each(Object.entries(OLD_BEHAVIOURS))(
  "the model finds %s, a fault of revision 1",
  async (behaviour, kind) => {
    vi.spyOn(Revision.prototype, "keeps").mockImplementation((asked) => asked === behaviour);
    expect(await firstViolation(kind)).toMatchObject({ invariant: "model" });
  },
  60_000,
);

test.each(["revision-1", "holiday", "limits"])("the journal %s is held to the revision that wrote it", (name) => {
  const { status, stdout } = runCli(["check", "--only", "model", "--journal", `test/fixtures/format-1/${name}`]);
  expect(status, stdout).toBe(0);
});

const FAULTS = {
  "a price right on the tolerance stands": [
    "venue/engine/oversight/cancellation/tolerance",
    ">= tolerance",
    "> tolerance",
    /unilateral|within-tolerance/,
  ],
  "the wrong side of a deal is the aggressor": [
    "venue/engine/negotiated/deals",
    'const sides = taker === "asker"',
    'const sides = taker !== "asker"',
    "aggressor",
  ],
};

test.each(Object.entries(FAULTS))(
  "check finds that %s",
  (_, [file, right, wrong, words]) => {
    const path = buildWith(file, right, wrong);
    const flags = ["--only", "model", "--moves", "30", "--workers", "1", "--out", path("out")];
    const { status, stdout } = spawnSync(process.execPath, [path("dist/cli.js"), "check", ...flags], {
      encoding: "utf8",
    });
    expect(status).toBe(1);
    expect(stdout.slice(stdout.indexOf("FAIL"))).toMatch(words);
  },
  120_000,
);
