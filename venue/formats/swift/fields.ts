import type { Instrument } from "../../reference/instrument.ts";

// What the messages of ISO 15022 share.

export const CRLF = "\r\n";
const NOT_SWIFT = /[^A-Za-z0-9/\-?:().,'+ ]/gu;
const SPELLED: Readonly<Record<string, string>> = { ł: "l", Ł: "L", "&": "+", _: "-" };

export function swiftMessage(type: number, senderBic: string, receiverBic: string, ...blocks: string[]): string {
  const header = `{1:F01${terminal(senderBic, "A")}0000000000}{2:I${type}${terminal(receiverBic, "X")}N}`;
  return [`${header}{4:`, ...blocks, "-}"].join(CRLF);
}

export function block(name: string, ...lines: string[]): string {
  return `:16R:${name}${CRLF}${lines.join(CRLF)}${CRLF}:16S:${name}`;
}

export function dateField(qualifier: string, date: string): string {
  return `:98A::${qualifier}//${date.replaceAll("-", "")}`;
}

export function amountField(qualifier: string, currency: string, amount: string): string {
  return `:19A::${qualifier}//${currency}${amount.replace(/\.(00)?/, ",")}`;
}

export function securityField({ isin, code }: Pick<Instrument, "isin" | "code">): string {
  return `:35B:ISIN ${isin}${CRLF}${swiftText(code)}`;
}

function terminal(bic: string, letter: string): string {
  return bic.slice(0, 8) + letter + (bic.slice(8) || "XXX");
}

/** In SWIFT's X character set: accents go, and what has no stand-in becomes a full stop. */
export function swiftText(text: string): string {
  if (/^[A-Z0-9]{1,35}$/.test(text)) return text;
  const plain = text.normalize("NFD").replace(/\p{M}/gu, "");
  return plain.replace(NOT_SWIFT, (character) => SPELLED[character] ?? ".").slice(0, 35) || ".";
}
