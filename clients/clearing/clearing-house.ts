import type { EventOf, Untimed, VenueEvent } from "../../venue/protocol/events.ts";
import { instructionsFor } from "../../venue/protocol/instructions.ts";
import type { Market } from "../../venue/reference/market.ts";
import { CLEARING_HOUSE } from "../../venue/reference/participant.ts";
import { known } from "../../venue/reference/schema.ts";
import type { Settings } from "../../venue/reference/settings.ts";
import { type Instant, instantAt, MINUTE_MS, warsawDay } from "../../venue/reference/time.ts";
import type { Client } from "../sdk/client.ts";
import { type Connection, type Service, serviceClient } from "../sdk/service.ts";

interface Waiting {
  readonly trade: EventOf<"trade">;
  readonly until: Instant;
}

export function clearingClient(connection: Connection): Client {
  return serviceClient(CLEARING_HOUSE, connection, (market) => new ClearingHouse(market));
}

/** KDPW_CCP: accepts and novates each trade, holds it while the venue may cancel it, then instructs the depository. */
export class ClearingHouse implements Service {
  private readonly settings: Settings["clearing"];
  // Trades enter both of these in time order, so the first of each is the next that is due.
  private readonly unaccepted = new Map<number, Waiting>();
  private readonly held = new Map<number, Waiting>();
  private readonly unsettled = new Map<string, EventOf<"instruction">>();
  private readonly cancelledTrades = new Set<number>();
  private readonly toWithdraw = new Map<string, EventOf<"instruction">>();

  constructor({ settings }: Market) {
    this.settings = settings.clearing;
  }

  get nextDue(): Instant {
    return Math.min(...[this.unaccepted, this.held].map((queue) => queue.values().next().value?.until ?? Infinity));
  }

  apply(event: VenueEvent): void {
    switch (event.type) {
      case "trade": {
        const madeAt = Date.parse(event.time);
        const until = Math.max(madeAt, instantAt(warsawDay(madeAt), this.settings.open));
        this.unaccepted.set(event.trade, { trade: event, until });
        break;
      }
      case "cleared": {
        const trade = this.unaccepted.get(event.trade)?.trade;
        this.unaccepted.delete(event.trade);
        if (trade)
          this.held.set(event.trade, { trade, until: Date.parse(event.time) + this.settings.holdMinutes * MINUTE_MS });
        break;
      }
      case "instruction":
        for (const trade of event.trades) this.held.delete(trade);
        this.unsettled.set(event.instruction, event);
        this.withdrawIfCancelled(event);
        break;
      case "trade.cancelled":
        this.cancelledTrades.add(event.trade);
        if (this.unaccepted.delete(event.trade) || this.held.delete(event.trade)) break;
        for (const instruction of this.unsettled.values()) this.withdrawIfCancelled(instruction);
        break;
      case "instruction.withdrawn":
      case "settled":
        this.unsettled.delete(event.instruction);
        this.toWithdraw.delete(event.instruction);
        break;
      default:
    }
  }

  decide(now: Instant): Untimed[] {
    const events: Untimed[] = [];
    for (const { instruction, deliverer, receiver } of this.toWithdraw.values()) {
      events.push({ type: "instruction.withdrawn", instruction, deliverer, receiver });
    }
    for (const { trade, buyer, seller } of dueBy(now, this.unaccepted)) {
      events.push({ type: "cleared", trade, novated: true, buyer: known(buyer), seller: known(seller) });
    }
    for (const trade of dueBy(now, this.held)) events.push(...instructionsFor(trade, CLEARING_HOUSE));
    return events;
  }

  private withdrawIfCancelled(instruction: EventOf<"instruction">): void {
    if (instruction.trades.some((trade) => this.cancelledTrades.has(trade)))
      this.toWithdraw.set(instruction.instruction, instruction);
  }
}

function* dueBy(now: Instant, queue: ReadonlyMap<number, Waiting>): Generator<EventOf<"trade">> {
  for (const { trade, until } of queue.values()) {
    if (until > now) return;
    yield trade;
  }
}
