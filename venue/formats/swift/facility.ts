// An MT543 to the central bank and its answers, after §4 of the procedures for Singapore's standing facility.

import type { Decoded } from "../../protocol/commands.ts";
import type { EventOf } from "../../protocol/events.ts";
import { swiftReference } from "../../protocol/services/facility.ts";
import type { Money } from "../../reference/decimal.ts";
import { bic } from "../../reference/identifiers.ts";
import { InputError, quote } from "../../reference/input-error.ts";
import { day, money, size } from "../../reference/schema.ts";
import type { Day } from "../../reference/time.ts";
import type { Directory } from "../messages/directory.ts";
import { amountField, block, CRLF, dateField, securityField, swiftMessage, swiftText } from "./fields.ts";
import { readSwift, type SwiftField } from "./reader.ts";

type Status = EventOf<"facility.status">;

const AGENTS_SEQUENCE = "the SETPRTY of REAG";
const NARRATIVE = { lines: 10, width: 35 };

/** The command that an MT543 amounts to. @throws InputError */
export function readFacilityMessage(text: string): Decoded<"facility.request" | "facility.cancel"> {
  const { type = "543", sender, receiver, fields } = readSwift(text);
  if (type !== "543") throw new InputError(`expected an MT543, not an MT${type}`);
  // Any party may have an account, so the agent's is the one in its own sequence.
  const isIn = (field: SwiftField, sequence: string | undefined): boolean =>
    sequence === AGENTS_SEQUENCE
      ? field.sequence === find("95P::REAG")?.sequence
      : field.sequence?.name === (sequence ?? field.sequence?.name);
  const find = (name: string, sequence?: string): SwiftField | undefined => {
    const [tag, qualifier] = name.split("::");
    const [field, again] = fields.filter(
      (one) => one.tag === tag && one.qualifier === qualifier && isIn(one, sequence),
    );
    if (again !== undefined) throw new InputError(`line ${again.line}: :${name} is there twice`);
    return field;
  };
  const read = <Value>(
    name: string,
    what: string,
    parse: (value: string) => Value | undefined,
    sequence?: string,
  ): Value => {
    const field = find(name, sequence);
    if (field === undefined) throw new InputError(`:${name} is missing${sequence ? ` from ${sequence}` : ""}`);
    const value = parse(field.value);
    if (value === undefined)
      throw new InputError(`line ${field.line}: :${name} must be ${what}, not ${quote(field.value)}`);
    return value;
  };
  const part =
    (pattern: RegExp) =>
    (value: string): string | undefined =>
      pattern.exec(value)?.[1];
  const word = (name: string, sequence?: string): string =>
    read(name, "up to 35 characters", part(/^(.{1,35})$/), sequence);
  const date = (name: string): Day =>
    read(name, "a date as YYYYMMDD", (value) => (/^\d{8}$/.test(value) ? decodeDay(value) : undefined));
  const party = (name: string): string => read(name, "a BIC", (value) => bic.safeParse(value).data);
  const reference = (name: string): string =>
    read(name, "a reference of up to 16 characters", (value) => swiftReference.safeParse(value).data);
  const cash = (name: string): [string, Money] => read(name, "an amount such as SGD9876543,21", decodeAmount);

  const heading = { reference: reference("20C::SEME"), sender };
  const purpose = read("23G", "NEWM or CANC", part(/^(NEWM|CANC|PREA)$/));
  if (purpose === "CANC")
    return {
      type: "facility.cancel",
      ...heading,
      previous: reference("20C::PREV"),
      settles: find("98A::SETT") && date("98A::SETT"),
    };
  const request = {
    ...({ type: "facility.request", ...heading, receiver, function: purpose === "PREA" ? purpose : "NEWM" } as const),
    instrument: read("35B", "ISIN, a space and the ISIN", part(/^ISIN ([A-Z0-9]{12})(\n|$)/)),
    size: read(
      "36B::SETT",
      "a nominal such as FAMT/10000000,",
      (value) => size.safeParse(part(/^FAMT\/(\d{1,15}),0*$/)(value)).data,
    ),
    settles: date("98A::SETT"),
    narrative: (find("70E::SPRO")?.value.split("\n")[0] ?? "").slice(0, NARRATIVE.width),
  };
  if (request.narrative !== "SFREPO") return request;
  const [[currency, amount], [endCurrency, endAmount]] = [cash("19A::SETT"), cash("19A::TRTE")];
  if (currency !== endCurrency)
    throw new InputError(`:19A::SETT is in ${currency}, but :19A::TRTE is in ${endCurrency}`);
  return {
    ...request,
    ...{ tradeDate: date("98A::TRAD"), end: date("98A::TERM"), currency, amount, endAmount },
    ...{ agent: party("95P::REAG"), place: party("95P::PSET") },
    ...{
      transactionType: word("22F::SETR"),
      account: word("97A::SAFE", "FIAC"),
      agentAccount: word("97A::SAFE", AGENTS_SEQUENCE),
    },
  };
}

function decodeDay(digits: string): Day | undefined {
  return day.safeParse(digits.replace(/(....)(..)/, "$1-$2-")).data;
}

function decodeAmount(value: string): [currency: string, amount: Money] | undefined {
  const [, currency, whole, cents] = /^([A-Z]{3})(\d{1,15}),(\d{0,2})$/.exec(value) ?? [];
  const amount = money.safeParse(`${whole}.${cents}0`).data;
  return currency === undefined || amount === undefined ? undefined : [currency, amount];
}

/** §3.4: an MT547 confirms the first leg. The MT545 for the second is ours. */
export function facilityFormatOf({ status }: Status): "MT545" | "MT547" | "MT548" {
  return status === "opened" ? "MT547" : status === "repaid" ? "MT545" : "MT548";
}

export function writeFacilityAnswer(
  event: Status,
  reference: string,
  { settings, parties, instruments }: Directory,
): string {
  const { agent, place } = settings.facility;
  const format = facilityFormatOf(event);
  const heading = [
    `:20C::SEME//${reference}`,
    format === "MT548" ? ":23G:INST" : ":23G:NEWM",
    block("LINK", ":13A::LINK//543", `:20C::RELA//${swiftText(event.reference)}`),
  ];
  const message = (...blocks: string[]): string =>
    swiftMessage(Number(format.slice(2)), place, parties.get(event.participant)?.bic ?? agent, ...blocks);
  const { size = 0, currency = "", settles = "", amount = "", end = "", endAmount = "" } = event;
  const security = instruments.get(event.instrument ?? "");
  if (security === undefined) return message(block("GENL", ...heading, statusBlock(event)));
  const isSecondLeg = event.status === "repaid" || event.status === "unpaid";
  const [due, paid] = isSecondLeg ? [end, endAmount] : [settles, amount];
  const dates = [dateField("SETT", due), dateField("TRAD", settles)];
  const partyBlocks = [
    block("SETPRTY", `:95P::${isSecondLeg ? "DEAG" : "REAG"}//${agent}`, ":97A::SAFE//TRD"),
    block("SETPRTY", `:95P::PSET//${place}`),
  ];
  if (format === "MT548") {
    const terms = [
      securityField(security),
      `:36B::SETT//FAMT/${size},`,
      amountField("SETT", currency, paid),
      ":97A::SAFE//TRD",
    ];
    const kind = [":22F::SETR//REPU", `:22H::REDE//${isSecondLeg ? "RECE" : "DELI"}`, ":22H::PAYM//APMT"];
    // §2.9.
    const note =
      event.status === "accepted" && event.message !== undefined
        ? `${event.message}: ${currency} ${amount} and ${endAmount}`
        : undefined;
    return message(
      block("GENL", ...heading, statusBlock(event)),
      block(
        "SETTRAN",
        ...terms,
        ...kind,
        ...dates,
        ...(note === undefined ? [] : [narrative("70E::SPRO", note)]),
        ...partyBlocks,
      ),
    );
  }
  return message(
    block("GENL", ...heading),
    block("TRADDET", ...dates, dateField("ESET", event.time.slice(0, 10)), securityField(security)),
    block("FIAC", `:36B::ESTT//FAMT/${size},`, ":97A::SAFE//TRD"),
    ...(isSecondLeg ? [] : [block("REPO", dateField("TERM", end), amountField("TRTE", currency, endAmount))]),
    block("SETDET", ":22F::SETR//REPU", ...partyBlocks, block("AMT", amountField("ESTT", currency, paid))),
  );
}

/** §2.3. The return code leads the reason's narrative. */
function statusBlock({ status, code, message, instrument }: Status): string {
  const waiting = instrument === undefined ? ["MTCH//NMAT", "NMAT//CMIS"] : ["SETT//PEND", "PEND//LACK"];
  const statuses: Partial<Record<Status["status"], string[]>> = {
    rejected: ["IPRC//REJT", "REJT//NARR"],
    queued: waiting,
    cancelled: ["IPRC//CAND", message === undefined ? "CAND//CANI" : "CAND//CANS"],
    unpaid: ["SETT//PENF", "PENF//MONY"],
  };
  const [processing = "IPRC//PACK", reason] = statuses[status] ?? [];
  const why = [code ?? [], message ?? []].flat().join(" ");
  const reasons =
    reason === undefined
      ? []
      : [block("REAS", `:24B::${reason}`, ...(why === "" ? [] : [narrative("70D::REAS", why, 6)]))];
  return block("STAT", `:25D::${processing}`, ...reasons);
}

/** In lines of 35 characters, none of which could be taken for a field or for the end of the text. */
function narrative(name: string, text: string, most = NARRATIVE.lines): string {
  const lines = text.match(new RegExp(`\\S.{0,${NARRATIVE.width - 1}}(?=\\s|$)|\\S{${NARRATIVE.width}}`, "g")) ?? [];
  const safe = lines.slice(0, most).map((line) => swiftText(line.replaceAll('"', "'").trimEnd()).replace(/^[:-]/, "."));
  return `:${name}//${safe.join(CRLF)}`;
}
