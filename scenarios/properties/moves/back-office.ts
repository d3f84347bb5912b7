import type { Command } from "../../../venue/protocol/commands.ts";
import { formatSize } from "../../../venue/reference/decimal.ts";
import { CLEARING_HOUSE, type Participant } from "../../../venue/reference/participant.ts";
import { forCurrency } from "../../../venue/reference/settings.ts";
import { formatDay, HOUR_MS } from "../../../venue/reference/time.ts";
import type { Action } from "../../runner/in-memory-venue.ts";
import { type Move, send, type Situation } from "./situation.ts";
import { next } from "./time.ts";

function participantOf({ market }: Situation, code: string | undefined): Participant | undefined {
  return market.participants.find((one) => one.code === code);
}

export const instruction: Move = function* (choices, now) {
  const target = choices.favouring(now.recent("instruction"));
  const sides = [target?.deliverer, target?.receiver].filter((side) => side !== CLEARING_HOUSE);
  const what = choices.pick("hold", "release", "delete", "match");
  const command = { type: `instruction.${what}`, instruction: target?.instruction ?? "none" } as const;
  for (const side of choices.oneIn(2) ? sides : sides.slice(0, 1)) {
    const participant = participantOf(now, side);
    if (participant !== undefined) yield send(what === "match" ? (participant.custodian?.bic ?? side) : side, command);
  }
};

export const account: Move = function* (choices, now) {
  const member = now.someone(choices, "market-maker");
  const commands: Command[] = [
    { type: "account.open", account: "SECOND", client: "2" },
    { type: "account.use", account: choices.pick("SECOND", member) },
    { type: "account.open", account: "ALL", kind: "aggregate" },
    { type: "account.aggregate", account: member, under: choices.pick("ALL", null) },
    { type: "account.close", account: choices.pick("SECOND", "ALL", member) },
  ];
  for (const command of commands) if (!choices.oneIn(2)) yield send(member, command);
};

export const collateral: Move = (choices, now) => {
  const [call] = now.recent("margin.call");
  const member =
    (call?.status === "made" && participantOf(now, call.participant)?.code) || now.someone(choices, "market-maker");
  const terms = {
    asset: choices.pick(now.settings.conventions.currency, "EUR", now.security(choices).code),
    amount: choices.pick("5m", "1m"),
  };
  if (!choices.oneIn(5))
    return [send(member, { type: choices.oneIn(3) ? "collateral.release" : "collateral.post", ...terms })];
  const code = participantOf(now, member)?.kdpwCode ?? "";
  const details = [
    `<BalTp>MATS</BalTp><Ccy>${now.settings.conventions.currency}</Ccy><SttlmDt>${formatDay(now.today)}</SttlmDt>`,
    "<CollBal><Bal>1000000</Bal><CdtDbtInd>CRDT</CdtDbtInd></CollBal>",
    `<ClrgMmbInf><ClrgMmbId><KDPWMmbId>${code}</KDPWMmbId></ClrgMmbId></ClrgMmbInf>`,
  ];
  const body = `<GnlInf><SndrMsgRef>${now.newRef()}</SndrMsgRef></GnlInf><CollDtls>${details.join("")}</CollDtls>`;
  const text = `<KDPWDocument Sndr="${code}" Rcvr="0010" xmlns="urn:kdpw:xsd:colr.ins.001.02"><colr.ins.001.02>${body}</colr.ins.001.02></KDPWDocument>`;
  return [send(member, { type: "message.send", text: choices.oneIn(4) ? text.slice(0, -5) : text })];
};

export const query: Move = (choices, now) => [
  send(now.someone(choices, "market-maker"), {
    type: `${choices.pick("positions", "margin", "instructions", "holdings")}.query`,
  }),
];

/** Waits for the end of a day's settlement, and acts on whatever is late or in default. */
export const followFails: Move = function* (choices, now) {
  const { settlement, fails, sizes } = now.settings;
  const asParty = (code: string, command: Command): Action[] => (participantOf(now, code) ? [send(code, command)] : []);
  const bid = (): Action[] => {
    const [auction] = now.recent("auction");
    if (auction === undefined || Date.parse(auction.until) <= now.time) return [];
    return asParty(auction.participant, {
      type: "auction.bid",
      defaulter: auction.defaulter,
      price: choices.pick(0, -1000, 1000),
    });
  };
  yield* bid();
  for (let days = choices.pick(2, 0, 1); days >= 0; days--) {
    yield* now.jump(next(now, Math.max(...settlement.batches)));
    yield* bid();
  }
  const [fail] = now.recent("fail");
  if (fail === undefined) return;
  const { trade, late, injured } = fail;
  yield* asParty(injured, { type: choices.pick("fail.defer", "fail.end"), trade });
  if (choices.oneIn(2)) yield* asParty(late, { type: "fail.object", trade });
  const security = now.instrument(now.recent("trade").find((one) => one.trade === trade)?.instrument ?? "");
  if (security === undefined || choices.oneIn(3)) return;
  yield* now.jump(next(now, Math.max(0, fails.buyInAt - HOUR_MS / 2), fails.extensionDays));
  const terms = {
    instrument: security.code,
    price: now.price(security, 5),
    size: formatSize(12 * forCurrency(sizes, security.currency).cash),
  };
  yield send(now.makerBesides(choices, late), { type: "offer", ref: now.newRef(), side: "sell", ...terms });
  yield* now.jump(next(now, fails.buyInAt));
};
