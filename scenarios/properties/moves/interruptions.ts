import type { Command } from "../../../venue/protocol/commands.ts";
import type { EventOf } from "../../../venue/protocol/events.ts";
import { formatSize } from "../../../venue/reference/decimal.ts";
import { formatClockTime, formatInstant, MINUTE_MS, SECOND_MS } from "../../../venue/reference/time.ts";
import { order, quote } from "./cash.ts";
import type { Choices } from "./choices.ts";
import { Parties, type Steps } from "./parties.ts";
import { type Move, operator, send, type Situation } from "./situation.ts";
import { atEnd, next } from "./time.ts";

type Request = EventOf<"request">;

/** Makes a request of any kind that would trade. */
function* makeRequest(choices: Choices, now: Situation, parties: Parties): Steps<Request | undefined> {
  const { security } = parties;
  const kind = choices.pick("odd-lot", "repo", "deal", "repo deal", "best", "odd-lot", "repo");
  if (kind === "deal") return yield* parties.proposeCash(0);
  if (kind === "repo" || kind === "repo deal")
    return yield* parties.proposeRepo(parties.repoBook(choices, choices.oneIn(5)), kind !== "repo");
  yield parties.offer(4);
  const terms = { instrument: security.code, side: "buy", ref: now.newRef() } as const;
  if (kind === "best") return yield* parties.ask({ type: "deal.best", ...terms, size: parties.size("negotiated") });
  const size = formatSize(now.settings.cash.oddLot);
  return yield* parties.ask({ type: "order", ...terms, price: now.price(security, 4), size });
}

/** An operator's command that bears on a request, or only nearly does, and then what undoes it. */
function interruption(choices: Choices, now: Situation, request: Request, instrument: string): Command[] {
  const participant = choices.pick(request.to, request.from, request.to, now.someone(choices)) ?? request.from;
  const market = choices.pick(undefined, "cash", "repo");
  const scope = { instrument: choices.pick(instrument, undefined, now.security(choices).code), market };
  const soon = formatClockTime(now.time + choices.pick(10 * SECOND_MS, 0), now.settings.timeZone);
  const pull: Command[] = [{ type: "offers.pull", participant: choices.oneIn(4) ? undefined : participant, ...scope }];
  const demote: Command[] = [
    { type: "participant.demote", participant },
    ...(now.market.participants.some(({ code, role }) => code === participant && role === "market-maker")
      ? [{ type: "participant.promote", participant } as const]
      : []),
  ];
  const halt: Command[] = [
    { type: "trading.halt", ...scope },
    { type: "trading.resume", ...scope },
  ];
  const date = choices.pick(request.end, request.start) ?? now.date(choices.pick(1, 2));
  const rare = choices.pick<Command>(
    { type: "hours.set", repo: { sameDayCutOff: soon } },
    { type: "hours.set", repo: { close: soon } },
    { type: "hours.set", cash: { close: soon } },
    { type: "instrument.delist", instrument },
    { type: "day.cancel" },
  );
  return choices.pick<Command[]>(
    ...[pull, pull, pull, demote, demote, halt, halt, [rare], [rare]],
    [{ type: "holiday.add", date, settlement: choices.pick(undefined, true, false) }],
    [
      { type: "instrument.suspend", instrument },
      { type: "instrument.resume", instrument },
    ],
    [
      { type: "participant.suspend", participant, reason: "A test" },
      { type: "participant.resume", participant },
    ],
  );
}

/** Something happens while a request waits: the operator acts, its offer changes, or its market closes. */
export const interrupt: Move = function* (choices, now) {
  const parties = new Parties(choices, now);
  const { cash, repo } = now.settings;
  if (choices.oneIn(10))
    yield* now.jump(next(now, choices.pick(repo.sameDayCutOff, repo.close, cash.close) - 20 * SECOND_MS));
  const request = yield* makeRequest(choices, now, parties);
  if (request === undefined) return;
  const [begin, end] = interruption(choices, now, request, parties.security.code);
  const { offer } = request;
  if (offer !== undefined && choices.oneIn(5)) {
    const amendment = { type: "offer.amend", offer, price: now.price(parties.security, 3) } as const;
    yield send(
      request.to,
      choices.pick<Command>({ type: "offer.cancel", offer }, { type: "offer.suspend", offer }, amendment),
    );
  } else if (begin !== undefined) yield operator(begin);
  if (choices.oneIn(3)) yield* atEnd(choices, now, Date.parse(request.until) - 1);
  const codes = choices.oneIn(3) ? { ref: now.newRef(), decidedBy: "A1", executedBy: "B2" } : {};
  yield send(request.to, { type: "answer", request: request.request, accept: !choices.oneIn(5), ...codes });
  if (end !== undefined) yield operator(end);
};

/** Halts and a suspension overlap, and a security may be listed during them. */
export const overlapStops: Move = function* (choices, now) {
  const { code: instrument, kind } = now.security(choices);
  for (let count = 0; count < 4; count++) {
    const part = choices.pick(
      { instrument },
      {},
      { instrument },
      {},
      { kind },
      { group: choices.pick("C", "short", "A") },
    );
    const scope = { ...part, market: choices.pick(undefined, "cash", "repo") };
    const minutes = choices.pick(2, 1, 2, undefined, 0);
    const until =
      minutes === undefined ? undefined : formatInstant(now.time + minutes * MINUTE_MS, now.settings.timeZone);
    const halt = { type: "trading.halt", ...scope, until } as const;
    const [suspend, resume] = [
      { type: "instrument.suspend", instrument },
      { type: "instrument.resume", instrument },
    ] as const;
    yield operator(choices.pick<Command>(halt, halt, halt, suspend, resume, { type: "trading.resume", ...scope }));
    if (choices.oneIn(4)) yield* now.jump(now.time + MINUTE_MS);
  }
  if (choices.oneIn(3)) {
    const serial = String(now.instruments.length % 1000).padStart(3, "0");
    const names = { code: `HALT${serial}`, isin: `PL00TESTH${serial}` };
    const terms = { ...names, kind: "zero", maturity: now.date(600), referencePrice: 90, fixing: true } as const;
    yield operator({ type: "instrument.list", terms });
  }
  yield operator({ type: choices.pick("duty.query", "instrument.query"), instrument });
  yield* choices.pick(quote, order)(choices, now);
  yield operator({ type: "instrument.resume", instrument });
  if (choices.oneIn(2)) yield* atEnd(choices, now, now.time + 2 * MINUTE_MS - 1);
  yield operator({ type: "trading.resume" });
};
