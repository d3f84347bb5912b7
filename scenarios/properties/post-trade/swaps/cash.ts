import assert from "node:assert/strict";
import type { EventOf } from "../../../../venue/protocol/events.ts";
import type { Money } from "../../../../venue/reference/decimal.ts";
import { type Day, type Instant, instantAt, localDay } from "../../../../venue/reference/time.ts";
import { moneyOf, moneyText, sum } from "../../money/fraction.ts";
import { dayFrom, type Institution } from "../institution.ts";

type Statement = EventOf<"swap.statement">;
type Parts = Record<"variationMargin" | "interest" | "coupons" | "fees" | "adjustments", Money>;

/** Holds each statement to the valuations before it, and each payment to the statements. A fault is thrown. */
export class CashCheck {
  /** By account and currency. */
  readonly #unstated = new Map<string, Parts>();
  /** By member and currency. */
  readonly #unpaid = new Map<string, { readonly amount: Money; readonly due: Instant }>();
  /** Those of them that need not be paid. */
  readonly #maybeSetOff = new Set<string>();
  /** By day and currency. */
  readonly #totals = new Map<string, Money>();
  readonly #takers = new Set<string | undefined>();
  readonly #state: Institution;

  constructor(state: Institution) {
    this.#state = state;
  }

  add(participant: string, currency: string, parts: Parts): void {
    const before = this.#unstated.get(`${participant} ${currency}`);
    const totals = Object.entries(parts).map(([part, amount]) => [
      part,
      amount + (before?.[part as keyof Parts] ?? 0n),
    ]);
    this.#unstated.set(`${participant} ${currency}`, Object.fromEntries(totals) as Parts);
  }

  hearDefault({
    defaulter,
    taker,
    loss,
    fromCollateral,
    fromOwnContribution,
    fromFund,
    uncovered,
  }: EventOf<"swap.default">): void {
    const layers = [fromCollateral, fromOwnContribution, fromFund, uncovered].map(moneyOf);
    assert(
      sum(layers) === moneyOf(loss) && layers.every((layer) => layer >= 0n),
      `The layers of a default's loss do not add up to ${loss}`,
    );
    this.#takers.add(taker);
    // What was due to the defaulter is set off, unless a holiday has put its payment off.
    for (const [key, { amount, due }] of this.#unpaid)
      if (key.startsWith(`${defaulter} `) && amount < 0n && due <= this.#state.now) this.#maybeSetOff.add(key);
  }

  hearStatement(statement: Statement): void {
    const { participant, member = participant, currency, payOn, due } = statement;
    const owed = this.#unstated.get(`${participant} ${currency}`);
    this.#unstated.delete(`${participant} ${currency}`);
    const parts = ["variationMargin", "interest", "coupons", "fees", "adjustments"] as const;
    for (const part of parts) {
      const [given, wanted] = [moneyOf(statement[part]), owed?.[part] ?? 0n];
      const mayHavePrice = part === "adjustments" && this.#takers.has(participant) && given < wanted;
      assert(
        given === wanted || mayHavePrice,
        `The valuations give ${participant} ${moneyText(wanted)} of ${part} in ${currency}, and its statement has ${statement[part]}`,
      );
    }
    assert(
      sum([...parts, "margin" as const, "fund" as const].map((part) => moneyOf(statement[part]))) === moneyOf(due),
      `The parts of ${participant}'s statement do not add up to ${due}`,
    );
    const day = `${payOn} ${currency}`;
    this.#totals.set(
      day,
      (this.#totals.get(day) ?? 0n) + moneyOf(statement.variationMargin) + moneyOf(statement.interest),
    );
    if (this.#maybeSetOff.delete(`${member} ${currency}`)) this.#unpaid.delete(`${member} ${currency}`);
    const amount = (this.#unpaid.get(`${member} ${currency}`)?.amount ?? 0n) + moneyOf(due);
    this.#unpaid.set(`${member} ${currency}`, {
      amount,
      due: instantAt(dayFrom(payOn), this.#state.settings.swaps.payAt, this.#state.settings.timeZone),
    });
  }

  /** Returns whether it is the payment of a statement. */
  hearTransfer({ from, to, asset, amount }: EventOf<"transfer">): boolean {
    const [member, sign] = to === "@swaps" ? [from, 1n] : [to, -1n];
    const owed = this.#unpaid.get(`${member} ${asset}`);
    return (
      owed !== undefined &&
      owed.due <= this.#state.now &&
      owed.amount === sign * moneyOf(amount) &&
      this.#unpaid.delete(`${member} ${asset}`)
    );
  }

  /** Call when the service has had its turn. `isOpen` says whether a currency's payments could be made on a day. */
  checkComplete(isOpen: (currency: string, day: Day) => boolean): void {
    const { now, today } = this.#state;
    for (const account of this.#unstated.keys()) assert.fail(`${account} was valued, but got no statement`);
    for (const [day, total] of this.#totals)
      assert(total === 0n, `Variation margin and its interest for ${day} sum to ${moneyText(total)} over the members`);
    this.#totals.clear();
    for (const [key, { amount, due }] of this.#unpaid) {
      const isLate =
        due < now &&
        Array.from(
          { length: today - localDay(due, this.#state.settings.timeZone) },
          (_, days) => localDay(due, this.#state.settings.timeZone) + days,
        ).some((day) => isOpen(key.slice(-3), day));
      assert(
        amount === 0n || !isLate || this.#maybeSetOff.has(key),
        `${key} was due ${moneyText(amount)}, which was not transferred`,
      );
    }
  }
}
