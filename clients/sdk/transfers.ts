import type { EventOf } from "../../venue/protocol/events.ts";
import { formatMoney, type Money } from "../../venue/reference/decimal.ts";
import type { ServiceContext } from "./service.ts";

export type Transfer = Omit<EventOf<"transfer">, "type" | "time" | "transfer" | "amount"> & { readonly amount: Money };

/** Has the depository move collateral and make payments.  */
export class Transfers {
  private readonly context: ServiceContext;
  private readonly awaited = new Map<number, (done: boolean) => void>();
  private count: number;

  /** Services keep their numbers apart by starting them after different `base`s. */
  constructor(context: ServiceContext, base = 0) {
    this.context = context;
    this.count = base;
  }

  order(transfer: Transfer, onEnd?: (done: boolean) => void): void {
    this.context.publish({
      type: "transfer",
      transfer: ++this.count,
      ...transfer,
      amount: formatMoney(transfer.amount),
    });
    if (onEnd !== undefined) this.awaited.set(this.count, onEnd);
  }

  end({ transfer, done }: EventOf<"transfer.ended">): void {
    const onEnd = this.awaited.get(transfer);
    this.awaited.delete(transfer);
    onEnd?.(done);
  }
}
