import { FORMER_MIC, VENUE_BIC } from "../../reference/identifiers.ts";
import { formatDay } from "../../reference/time.ts";
import type { Side } from "../messages/directory.ts";
import { senderReference } from "../messages/references.ts";

const CRLF = "\r\n";
const NOT_SWIFT = /[^A-Za-z0-9/\-?:().,'+ ]/gu;
const SPELLED: Readonly<Record<string, string>> = { ł: "l", Ł: "L", "&": "+", _: "-" };

/**
 * MT541 for the side that receives and MT543 for the side that delivers, laid out as in BondSpot's PR05/06.
 * `opened` has the number under which the opening leg was last advised.
 */
export function writeSwift(side: Side, cancels: boolean, opened = side.trade): string {
  const { trade, instruction, instrument, receives, own, placeBic } = side;
  const { leg, size, settles, currency, amount } = instruction;
  const other = receives ? side.deliverer : side.receiver;
  const opening = leg === "closing" ? senderReference(opened, "opening", !receives) : undefined;
  const previous = cancels ? senderReference(trade, leg, receives) : opening;
  const header = `{1:F01${terminal(VENUE_BIC, "A")}0000000000}{2:I${receives ? 541 : 543}${terminal(own.agent, "X")}N}`;
  return [
    `${header}{4:`,
    block(
      "GENL",
      `:20C::SEME//${senderReference(trade, leg, receives, cancels)}`,
      `:23G:${cancels ? "CANC" : "NEWM"}`,
      ...(previous === undefined ? [] : [block("LINK", `:20C::PREV//${previous}`)]),
    ),
    block(
      "TRADDET",
      `:94B::TRAD//EXCH/${FORMER_MIC}`,
      `:98A::SETT//${settles.replaceAll("-", "")}`,
      `:98A::TRAD//${formatDay(trade.day).replaceAll("-", "")}`,
      `:35B:ISIN ${instrument.isin}`,
      swiftText(instrument.code),
    ),
    block("FIAC", `:36B::SETT//FAMT/${size},`, `:97A::SAFE//${swiftText(own.account)}`),
    block(
      "SETDET",
      `:22F::SETR//${leg === "cash" ? "TRAD" : "REPU"}`,
      block("SETPRTY", `:95P::${receives ? "DEAG" : "REAG"}//${other.agent}`),
      block("SETPRTY", `:95P::${receives ? "SELL" : "BUYR"}//${other.bic}`),
      block("SETPRTY", `:95P::PSET//${placeBic}`),
      block("AMT", `:19A::SETT//${currency}${amount.replace(/\.(00)?/, ",")}`),
    ),
    "-}",
  ].join(CRLF);
}

function block(name: string, ...lines: string[]): string {
  return `:16R:${name}${CRLF}${lines.join(CRLF)}${CRLF}:16S:${name}`;
}

function terminal(bic: string, letter: string): string {
  return bic.slice(0, 8) + letter + (bic.slice(8) || "XXX");
}

/** In SWIFT's X character set: accents go, and what has no stand-in becomes a full stop. */
function swiftText(text: string): string {
  if (/^[A-Z0-9]{1,35}$/.test(text)) return text;
  const plain = text.normalize("NFD").replace(/\p{M}/gu, "");
  return plain.replace(NOT_SWIFT, (character) => SPELLED[character] ?? ".").slice(0, 35) || ".";
}
