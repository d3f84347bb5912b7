import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import type { Money } from "../../../venue/reference/decimal.ts";
import { moneyOf, moneyText } from "../money/fraction.ts";

/** The transfers that the depository has made for one purpose, each of which an event must then account for. */
export class Movements {
  readonly #purpose: string;
  readonly #ordered = new Map<number, string>();
  readonly #made: string[] = [];

  constructor(purpose: EventOf<"transfer">["purpose"]) {
    this.#purpose = purpose;
  }

  hear(event: VenueEvent): void {
    if (event.type === "transfer" && event.purpose === this.#purpose)
      this.#ordered.set(event.transfer, describe(event.from, event.to, event.asset, event.amount));
    if (event.type !== "transfer.ended") return;
    const movement = this.#ordered.get(event.transfer);
    this.#ordered.delete(event.transfer);
    if (event.done && movement !== undefined) this.#made.push(movement);
  }

  /** Returns what is wrong, if no such transfer has been made. */
  explain(from: string, to: string, asset: string, amount: Money): string | undefined {
    const movement = describe(from, to, asset, moneyText(amount));
    const index = this.#made.indexOf(movement);
    return index < 0
      ? `The rules call for a transfer of ${movement}, and none was made.`
      : void this.#made.splice(index, 1);
  }

  /** Forgets each payment of a participant's that has been sent back. */
  dropReturned(participant: string): void {
    for (const movement of [...this.#made]) {
      const [amount = "", asset = "", , from = "", , to = ""] = movement.split(" ");
      if (to === participant && this.explain(to, from, asset, moneyOf(amount)) === undefined)
        this.explain(from, to, asset, moneyOf(amount));
    }
  }

  findUnexplained(): string | undefined {
    return this.#ordered.size === 0 && this.#made[0] !== undefined
      ? `The rules call for no transfer of ${this.#made[0]}.`
      : undefined;
  }
}

function describe(from: string, to: string, asset: string, amount: string): string {
  return `${amount} ${asset} from ${from} to ${to}`;
}
