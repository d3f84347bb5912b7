/** A price, rate, yield or percentage in ten-thousandths: 100.105 is 1_001_050. */
export type Price = number;
/** An amount of money in hundredths. */
export type Money = bigint;
/** A nominal amount. */
export type Size = number;

const PRICE_PLACES = 4;
export const PRICE_SCALE = 10 ** PRICE_PLACES;
/** 100 % as a {@link Price}. */
export const WHOLE = 100 * PRICE_SCALE;
export const MAX_SIZE = 1e15;
export const MAX_MONEY: Money = BigInt(MAX_SIZE) * 100n;

const MAX_NUMBER_LENGTH = 40;
const DECIMAL = /^([+-]?)(\d*)(?:\.(\d+))?$/;
const SIZE = /^(\d{1,3}(?:[\s_]\d{3})+|[\d.]+)\s?(k|m|bn)?$/i;
const SUFFIX_PLACES: Readonly<Record<string, number>> = { "": 0, k: 3, m: 6, bn: 9 };

/** Reads a decimal as a whole number of units of 10^-places. Undefined unless it fits exactly. */
export function parseScaled(input: string | number, places: number): bigint | undefined {
  const text = String(input);
  const match = text.length <= MAX_NUMBER_LENGTH ? DECIMAL.exec(text) : null;
  if (match === null) return undefined;
  const [, sign = "", whole = "", fraction = ""] = match;
  if (whole + fraction === "" || /[1-9]/.test(fraction.slice(places))) return undefined;
  return BigInt(sign + (whole || "0") + fraction.slice(0, places).padEnd(places, "0"));
}

export function formatScaled(value: bigint | number, places: number, minimumPlaces = places): string {
  const digits = String(value < 0 ? -value : value).padStart(places + 1, "0");
  const point = digits.length - places;
  let end = digits.length;
  while (end > point + minimumPlaces && digits[end - 1] === "0") end--;
  return `${value < 0 ? "-" : ""}${digits.slice(0, point)}${end > point ? "." : ""}${digits.slice(point, end)}`;
}

/**
 * Reads a price below a million. One with more than four places comes back with a fraction, never rounded, so that it
 * fails the tick check like any other price between two ticks.
 */
export function parsePrice(input: string | number): Price | undefined {
  if (typeof input === "string" && (input === "" || input.length > MAX_NUMBER_LENGTH || !DECIMAL.test(input))) {
    return undefined;
  }
  const value = Number(input);
  if (!(Math.abs(value) < 1e6)) return undefined;
  const scaled = Math.round(value * PRICE_SCALE) + 0;
  // A double holds 15 digits, so only longer text can hide a digit from the comparison.
  const isShort = typeof input === "number" || input.length <= 15;
  if (isShort ? scaled / PRICE_SCALE === value : parseScaled(input, PRICE_PLACES) !== undefined) return scaled;
  return Number.isInteger(value * PRICE_SCALE) ? scaled + 0.001 : value * PRICE_SCALE;
}

export function formatPrice(price: Price): string {
  if (!Number.isInteger(price)) return String(Number((price / PRICE_SCALE).toPrecision(15)));
  return formatScaled(price, PRICE_PLACES, 2);
}

export function formatYield(rate: Price): string {
  return formatScaled(rate, PRICE_PLACES);
}

export function parseMoney(input: string | number): Money | undefined {
  return parseScaled(input, 2);
}

export function formatMoney(amount: Money): string {
  return formatScaled(amount, 2);
}

/** Reads `10000000`, `10 000 000`, `2.5m`, `500k` or `3bn`. */
export function parseSize(input: string | number): Size | undefined {
  const size = typeof input === "number" ? input : parseSizeText(input);
  return Number.isInteger(size) && size >= 0 && size <= MAX_SIZE ? size : undefined;
}

function parseSizeText(text: string): number {
  const [, digits = "", suffix = ""] = SIZE.exec(text) ?? [];
  return Number(parseScaled(digits.replace(/[\s_]/g, ""), SUFFIX_PLACES[suffix.toLowerCase()] ?? 0));
}

/** A size as traders write it, in millions where that is short. */
export function formatSize(size: Size): string {
  return size > 0 && size % 100_000 === 0 ? `${formatScaled(size, 6, 0)}m` : String(size);
}

/** So many percent of an amount, rounded half up. */
export function percentOf(amount: Money, percent: Price): Money {
  return divideHalfUp(amount * BigInt(percent), BigInt(WHOLE));
}

export function total(amounts: Iterable<Money>): Money {
  let sum = 0n;
  for (const amount of amounts) sum += amount;
  return sum;
}

export function larger(one: Money, other: Money): Money {
  return one > other ? one : other;
}

export function smaller(one: Money, other: Money): Money {
  return one < other ? one : other;
}

export function magnitude(amount: Money): Money {
  return larger(amount, -amount);
}

/** Divides by a positive number, rounding a half away from zero. */
export function divideHalfUp(dividend: bigint, divisor: bigint): bigint {
  return (2n * dividend + (dividend < 0n ? -divisor : divisor)) / (2n * divisor);
}
