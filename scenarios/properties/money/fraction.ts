import type { Money, Price } from "../../../venue/reference/decimal.ts";

/** A fraction, or a whole number. */
export type Exact = Fraction | bigint | number;

/** An exact rational number. It is reduced only when asked, since few formulas here are long. */
export class Fraction {
  readonly #top: bigint;
  /** Always positive. */
  readonly #bottom: bigint;

  constructor(top: bigint, bottom = 1n) {
    if (bottom === 0n) throw new RangeError("A fraction cannot be divided by zero.");
    [this.#top, this.#bottom] = bottom < 0n ? [-top, -bottom] : [top, bottom];
  }

  plus(other: Exact): Fraction {
    const that = exact(other);
    if (this.#bottom === that.#bottom) return new Fraction(this.#top + that.#top, this.#bottom);
    return new Fraction(this.#top * that.#bottom + that.#top * this.#bottom, this.#bottom * that.#bottom);
  }

  minus(other: Exact): Fraction {
    return this.plus(exact(other).times(-1));
  }

  times(other: Exact): Fraction {
    const that = exact(other);
    return new Fraction(this.#top * that.#top, this.#bottom * that.#bottom);
  }

  over(other: Exact): Fraction {
    const that = exact(other);
    return new Fraction(this.#top * that.#bottom, this.#bottom * that.#top);
  }

  reduced(): Fraction {
    const divisorOf = (one: bigint, other: bigint): bigint => (other === 0n ? one : divisorOf(other, one % other));
    const divisor = divisorOf(this.#bottom, this.#top);
    return new Fraction(this.#top / divisor, this.#bottom / divisor);
  }

  /** -1, 0 or 1, as this is below, equal to or above the other. */
  compare(other: Exact): number {
    return Math.sign(Number(this.minus(other).#top));
  }

  /** The nearest whole number. A half goes away from zero. */
  round(): bigint {
    const [whole, rest] = [this.#top / this.#bottom, this.#top % this.#bottom];
    if (2n * rest >= this.#bottom) return whole + 1n;
    return -2n * rest >= this.#bottom ? whole - 1n : whole;
  }

  floor(): bigint {
    return this.#top / this.#bottom - (this.#top % this.#bottom < 0n ? 1n : 0n);
  }

  ceiling(): bigint {
    return -this.times(-1).floor();
  }

  toNumber(): number {
    return Number(this.#top) / Number(this.#bottom);
  }
}

export function exact(value: Exact): Fraction {
  return value instanceof Fraction ? value : new Fraction(BigInt(value));
}

/** A price, rate or percentage as a share of one: 5 % is 1/20. */
export function percent(value: Price): Fraction {
  return new Fraction(BigInt(value), 1_000_000n);
}

/** A decimal as an event writes it, such as `-107.25`. */
export function decimal(text: string | number): Fraction {
  const [whole = "", places = ""] = String(text).split(".");
  return new Fraction(BigInt(whole + places), 10n ** BigInt(places.length));
}

/** An event's amount, in hundredths. */
export function moneyOf(text: string | number): Money {
  return decimal(text).times(100).round();
}

/** An event's price, rate or yield, in ten-thousandths. */
export function priceOf(text: string | number): Price {
  return Math.round(Number(text) * 10_000);
}

/** An amount as an event writes it. */
export function moneyText(amount: Money): string {
  const digits = String(amount < 0n ? -amount : amount).padStart(3, "0");
  return `${amount < 0n ? "-" : ""}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}

/** A price as an event writes it, with two to four places. */
export function priceText(price: Price): string {
  return (price / 10_000).toFixed(4).replace(/0{1,2}$/, "");
}

export function sum(amounts: readonly bigint[]): bigint {
  return amounts.reduce((total, amount) => total + amount, 0n);
}
