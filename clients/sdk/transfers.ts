import type { EventOf } from "../../venue/protocol/events.ts";
import { formatMoney, type Money } from "../../venue/reference/decimal.ts";
import type { ServiceContext } from "./service.ts";

export type Transfer = Omit<EventOf<"transfer">, "type" | "time" | "transfer" | "amount"> & { readonly amount: Money };

/** Each service numbers its transfers from its own billion. */
const BILLIONS = { clearing: 0, swaps: 1, settlement: 2, auctions: 3, facility: 4 };

/** Has the depository move collateral and make payments.  */
export class Transfers {
  private readonly context: ServiceContext;
  private readonly awaited = new Map<number, (done: boolean) => void>();
  private count: number;

  constructor(context: ServiceContext, service: keyof typeof BILLIONS) {
    this.context = context;
    this.count = BILLIONS[service] * 1e9;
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
