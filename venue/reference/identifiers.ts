import { z } from "zod";
import { matching } from "./schema.ts";

/** Letters count as 10 to 35, in both ISINs and LEIs. */
function digitsOf(text: string): string {
  return text.replace(/[A-Z]/g, (letter) => String(parseInt(letter, 36)));
}

/** ISO 6166: the Luhn digit of an ISIN's first eleven characters. */
export function isinCheckDigit(body: string): string {
  const digits = Array.from(digitsOf(body), Number).reverse();
  const sum = digits.reduce((total, digit, index) => total + (index % 2 ? digit : 2 * digit - (digit > 4 ? 9 : 0)), 0);
  return String((10 - (sum % 10)) % 10);
}

/** ISO 17442: the two digits that end an LEI. */
export function leiCheckDigits(body: string): string {
  return String(98n - (BigInt(`${digitsOf(body)}00`) % 97n)).padStart(2, "0");
}

/** The pattern of `AnyBICIdentifier` in sese.023 and sese.025, which is narrower than that of {@link bic}. */
export function isIsoBic(text: string): boolean {
  return /^[A-Z]{6}[A-Z2-9][A-NP-Z0-9]([A-Z0-9]{3})?$/.test(text);
}

/** A test BIC (its eighth character is 0) for the participant at `index`. */
export function madeUpBic(index: number): string {
  const letter = (place: number): string => String.fromCharCode(65 + (Math.floor(index / 26 ** place) % 26));
  return `X${letter(2)}${letter(1)}${letter(0)}PLP0`;
}

export function madeUpLei(index: number): string {
  const body = `000000TBSPSIM${String(index + 1).padStart(5, "0")}`;
  return body + leiCheckDigits(body);
}

export function madeUpKdpwCode(index: number): string {
  return String(5001 + index);
}

/** Treasury BondSpot Poland in ISO 10383. */
export const VENUE_MIC = "TBSP";
/** That of MTS-CeTO, as BondSpot was once called. PR05/06 prescribes it for SWIFT. */
export const FORMER_MIC = "CETO";

/** Invented, like the participants' own. */
export const VENUE_BIC = "TBSPPLP0";
export const CLEARING_HOUSE_BIC = "XCCPPLP0";
export const CLEARING_HOUSE_LEI = madeUpLei(-1);

/** Text that many will type as a plain number, although only text keeps leading zeros. */
function textOrNumber(text: z.ZodString): z.ZodCodec<z.ZodUnion<[z.ZodString, z.ZodInt]>, z.ZodString> {
  return z.codec(z.union([z.string(), z.int().nonnegative()]), text, { decode: String, encode: (value) => value });
}

export const code = matching(/^[A-Za-z0-9][\w.-]{0,31}$/, "a code of up to 32 letters, digits and . _ -");
export const isin = matching(/^[A-Z]{2}[A-Z0-9]{9}\d$/, "an ISIN such as PL0000115291");
export const bic = matching(/^[A-Z]{6}[A-Z0-9]{2}([A-Z0-9]{3})?$/, "a BIC of 8 or 11 characters");
export const lei = matching(/^[A-Z0-9]{18}\d\d$/, "an LEI of 20 characters");
/** §21e(4): stands for a person or an algorithm, without naming them. */
export const shortCode = textOrNumber(matching(/^\w[\w.-]{0,31}$/, "up to 32 letters, digits and . _ -"));
export const account = textOrNumber(matching(/^(?=.*\S).{1,35}$/u, "an account of up to 35 characters"));
export const kdpwCode = textOrNumber(matching(/^[A-Z0-9]{4}$/, "4 capitals or digits, such as 09AA"));
