import type { EventOf } from "../../venue/protocol/events.ts";
import type { Money } from "../../venue/reference/decimal.ts";

export type Purpose = EventOf<"collateral.status">["purpose"];

/** Where a piece of collateral is recorded. */
export interface Slot {
  readonly collateralAccount: string;
  readonly purpose: Purpose;
  readonly asset: string;
}

export interface Pledge extends Slot {
  readonly amount: Money;
}

/** One member's part of the collateral register. */
export class Pledges {
  private readonly bySlot = new Map<string, Pledge>();

  get all(): Pledge[] {
    return [...this.bySlot.values()];
  }

  amountIn(slot: Slot): Money {
    return this.bySlot.get(keyOf(slot))?.amount ?? 0n;
  }

  add({ collateralAccount, purpose, asset }: Slot, change: Money): void {
    const slot = { collateralAccount, purpose, asset };
    const amount = this.amountIn(slot) + change;
    if (amount === 0n) this.bySlot.delete(keyOf(slot));
    else this.bySlot.set(keyOf(slot), { ...slot, amount });
  }
}

function keyOf({ collateralAccount, purpose, asset }: Slot): string {
  return `${collateralAccount} ${purpose} ${asset}`;
}
