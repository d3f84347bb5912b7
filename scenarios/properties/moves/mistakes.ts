import type { Command } from "../../../venue/protocol/commands.ts";
import { couponPeriodOn } from "../../../venue/reference/coupons.ts";
import { OPERATOR } from "../../../venue/reference/participant.ts";
import { sizesIn } from "../../../venue/reference/settings.ts";
import { addMonths, DAY_MS, formatDay, formatInstant } from "../../../venue/reference/time.ts";
import type { Choices } from "./choices.ts";
import { Parties } from "./parties.ts";
import { type Move, send, type Situation } from "./situation.ts";

const reason = "A test";

function nameOf(choices: Choices, now: Situation): string {
  const { code, isin } = choices.among(now.instruments) ?? now.security(choices);
  return choices.pick(code, code, isin, choices.pick("NONE", "GC"));
}

function participantOf(choices: Choices, now: Situation): string {
  return choices.oneIn(5) ? choices.pick("NONE", OPERATOR) : now.someone(choices);
}

/** On a bound of a bond's price or a bill's yield, just beyond it, or between two units. It is text or a number. */
export function oddPrice(choices: Choices): string | number {
  const price = choices.pick(
    "0",
    "0.0001",
    "0.01",
    "-0.01",
    "-10",
    "-10.01",
    "100",
    "100.01",
    "2000",
    "2000.01",
    "99.00001",
    "99.123456789",
    "99.10000000000001",
    "99.09999999999998",
  );
  return choices.oneIn(2) ? Number(price) : price;
}

function tradersCommand(choices: Choices, now: Situation): Command {
  const parties = new Parties(choices, now);
  const instrument = choices.oneIn(4) ? nameOf(choices, now) : parties.security.code;
  const price = choices.oneIn(3) ? oddPrice(choices) : now.price(parties.security, 9);
  const side = { price, size: parties.size("negotiated") };
  const cash = {
    ref: now.newRef(),
    instrument,
    side: "sell",
    ...side,
    decidedBy: choices.pick(undefined, "A1"),
  } as const;
  const repo = { ...parties.repoBook(choices), side: "sell", size: parties.size("repo"), rate: 4 } as const;
  const [segment, counterparty] = [choices.pick(undefined, "institutional"), participantOf(choices, now)];
  const whom = { participant: choices.oneIn(2) ? counterparty : undefined };
  const offer = choices.among(now.live.offers)?.ref ?? "none";
  const trade = choices.pick(now.recent("trade")[0]?.trade ?? 1, 1, 0);
  return choices.pick<Command>(
    { type: "order", ...cash, segment },
    { type: "order", ...cash, segment: "institutional" },
    { type: "offer", ...cash, segment },
    {
      type: "quote",
      ref: offer,
      instrument,
      bid: side,
      ask: { ...side, price: now.price(parties.security, 19) },
      segment,
    },
    { type: choices.pick("quote.suspend", "quote.resume"), instrument, segment },
    { type: choices.pick("mid.offer", "mid.order"), ...cash },
    { type: "deal", counterparty, ...cash },
    { type: "deal", counterparty, ...cash },
    { type: "deal", counterparty, ...repo },
    { type: "deal.best", instrument, side: "sell", size: side.size },
    { type: "repo.order", ...repo, offerId: choices.pick(undefined, 1) },
    { type: "repo.offer", ...repo, ref: offer, instrument: undefined, basket: choices.pick("GC", "NONE") },
    { type: choices.pick("offer.cancel", "offer.resume"), offer },
    { type: choices.pick("cancel.request", "cancel.demand", "cancel.allocation"), trade, reason },
    { type: "repo.allocate", trade, securities: [{ instrument, size: side.size }] },
    { type: "exclusions.set", participants: [] },
    { type: "exceptional.set", active: false, reason, ...whom },
    { type: choices.pick("duty.query", "fees.query"), ...whom },
    { type: choices.pick("margin.query", "positions.query", "holdings.query"), ...whom },
    { type: choices.pick("instruction.match", "instruction.release"), instruction: "none" },
    { type: "instrument.query", instrument: choices.pick(instrument, undefined) },
    { type: "participants.query" },
  );
}

function listing(choices: Choices, now: Situation): Command {
  const serial = String(now.instruments.length % 1000).padStart(3, "0");
  const [code, isin] = [`ODD${serial}`, `PL00TESTO${serial}`];
  const { code: oldCode, isin: oldIsin } = now.security(choices);
  const changes = choices.pick(
    { maturity: now.date(choices.pick(4, 3, 5)) },
    { maturity: formatDay(addMonths(now.today, 60) + choices.pick(1, 0)), kind: "bill" as const, issuePrice: 4 },
    { code: choices.pick(oldCode, "GC", now.settings.conventions.currency) },
    { isin: choices.pick(oldIsin, "PL0000109153", "PL0000109154") },
    { kind: "floating" as const, coupon: 5, index: choices.pick("polstr", "wibor") },
  );
  return {
    type: "instrument.list",
    terms: { code, isin, kind: "zero", maturity: now.date(500), issuePrice: 95, ...changes },
  };
}

function datedValue(choices: Choices, now: Situation): Command {
  const kind = choices.pick("floating", "indexed");
  const fitting = choices.oneIn(6) ? undefined : choices.among(now.instruments.filter((one) => one.kind === kind));
  const security = fitting ?? now.security(choices);
  const { code: instrument, maturity } = security;
  const start = couponPeriodOn(security, now.today - choices.pick(0, 30, 200))?.start ?? now.today;
  const date = formatDay(
    choices.pick(kind === "floating" ? start : now.today, start, now.today - 1, maturity, maturity + 1),
  );
  return kind === "floating"
    ? { type: "instrument.rate", instrument, date, rate: 5.25 }
    : { type: "instrument.ratio", instrument, date, ratio: 1.10001 };
}

function operatorsCommand(choices: Choices, now: Situation): Command {
  const [instrument, participant, price] = [nameOf(choices, now), participantOf(choices, now), oddPrice(choices)];
  const time = choices.pick(
    formatInstant(now.time - 1, now.settings.timeZone),
    formatInstant(now.time, now.settings.timeZone),
    "soon",
  );
  const far = formatInstant(now.time + 1100 * DAY_MS + choices.pick(0, 1), now.settings.timeZone);
  const group = choices.pick("C", "A", "short");
  return choices.pick<() => Command>(
    () => listing(choices, now),
    () => listing(choices, now),
    () => datedValue(choices, now),
    () => datedValue(choices, now),
    () => ({ type: "repo.price", instrument, price: choices.pick("-10.01", "2000.01", "99.00001") }),
    () => ({ type: "controls.set", instrument, referencePrice: choices.pick("2000.01", "-10.01") }),
    () => ({
      type: "controls.set",
      ...choices.pick({ group }, { kind: "bill" }, {}),
      haltSeconds: choices.pick(30, 0),
    }),
    () => ({ type: "clock.advance", to: time }),
    () => ({ type: "trading.halt", instrument, until: time }),
    () => ({
      type: "publication.set",
      status: "delayed",
      reason,
      extraMinutes: 1,
      expectedUntil: choices.pick(time, far),
    }),
    () => ({ type: "waiver.set", participant, instrument, active: choices.oneIn(2) }),
    () => ({ type: "exceptional.set", participant, active: false, reason }),
    () => ({ type: choices.pick("participant.resume", "participant.promote"), participant }),
    () => ({ type: "offers.pull", participant, ...choices.pick({ group }, { kind: "bill" }, { instrument }) }),
    () => ({ type: "trade.cancel", trade: choices.pick(1, 0, 999), kind: choices.pick("disruption", "error"), reason }),
    () => ({ type: "committee.prices", trade: 1, prices: [price, price].map(Number).map(Math.trunc) }),
  )();
}

/** Commands from the wrong role, with unknown names, or with prices and times at their bounds. */
export const mistakes: Move = function* (choices, now) {
  const custodians = now.market.participants.flatMap(({ custodian }) => custodian?.bic ?? []);
  for (let count = 0; count < 6; count++) {
    const anyone = choices.oneIn(8) ? choices.among([OPERATOR, ...custodians]) : now.someone(choices);
    if (choices.oneIn(3)) yield send(choices.oneIn(10) ? anyone : OPERATOR, operatorsCommand(choices, now));
    else yield send(anyone, tradersCommand(choices, now));
  }
};

/** An offer's owner changes it in a way that its book, its quote or the controls may not allow. */
export const changeWrongly: Move = function* (choices, now) {
  const target = choices.among(now.live.offers.filter(({ ref, book }) => ref !== undefined && book !== "repo"));
  const security = now.instrument(target?.instrument ?? "");
  if (target?.ref === undefined || security === undefined) return;
  const [{ participant, size }, offer, instrument] = [target, target.ref, security.code];
  const amendment = choices.pick(
    { price: oddPrice(choices) },
    { show: size },
    { size },
    { size: size + 1 },
    { price: target.price },
  );
  yield send(participant, { type: "offer.amend", offer, ...amendment });
  const segment = target.book === "institutional" ? target.book : undefined;
  const toggle = (what: "suspend" | "resume"): Command =>
    target.quote ? { type: `quote.${what}`, instrument, segment } : { type: `offer.${what}`, offer };
  if (!choices.oneIn(4)) yield send(participant, toggle("suspend"));
  const [price, { largest }] = [now.price(security, 0), sizesIn(now.settings, security.currency)];
  const far = now.price(security, now.ticksTo(security, "collar") + 20);
  const controls = choices.pick({ largest: size }, { largest: size - 1 }, { referencePrice: far });
  yield send(OPERATOR, { type: "controls.set", instrument, ...controls });
  yield send(participant, toggle("resume"));
  yield send(OPERATOR, { type: "controls.set", instrument, largest, referencePrice: price });
};
