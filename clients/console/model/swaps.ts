import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import { keep } from "./latest.ts";

export type SwapRow = EventOf<"swaps">["swaps"][number] & Pick<EventOf<"swap.status">, "message">;

/** The latest word on swaps, their margin and their curves. */
export class Swaps {
  /** By number and side, oldest first. */
  readonly rows = new Map<string, SwapRow>();
  readonly statements = new Map<string, EventOf<"swap.statement">>();
  readonly margins = new Map<string, EventOf<"swap.margin">>();
  readonly curves = new Map<string, EventOf<"swap.curves">>();

  hear(event: VenueEvent): void {
    switch (event.type) {
      case "swaps":
        for (const row of event.swaps) keep(this.rows, `${row.swap} ${row.account}`, row);
        return;
      case "swap.status": {
        const { swap, participant: account } = event;
        const key = `${swap} ${account}`;
        return swap === undefined
          ? undefined
          : keep(this.rows, key, { ...event, swap, account, value: this.rows.get(key)?.value });
      }
      case "swap.valuation": {
        const row = this.rows.get(`${event.swap} ${event.participant}`);
        return row && keep(this.rows, `${event.swap} ${event.participant}`, { ...row, value: event.value });
      }
      case "swap.statement":
        return void this.statements.set(`${event.participant} ${event.currency}`, event);
      case "swap.margin":
        return void this.margins.set(event.participant, event);
      case "swap.curves":
        return void this.curves.set(event.currency, event);
      default:
    }
  }
}
