import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import { keep } from "./latest.ts";

/** The latest word on auctions, bids, overnight repos, buy-ins and tax. Each list is bounded, and has its oldest first. */
export class Treasury {
  readonly auctions = new Map<string, EventOf<"issue.status">>();
  readonly bids = new Map<string, EventOf<"bid.status">>();
  readonly repos = new Map<string, EventOf<"facility.status">>();
  readonly buyIns = new Map<string, EventOf<"buy-in.notice" | "buy-in.executed">>();
  readonly taxes = new Map<string, EventOf<"tax">>();

  hear(event: VenueEvent): void {
    switch (event.type) {
      case "issue.status":
        return keep(this.auctions, String(event.issue), event);
      case "bid.status":
        return keep(this.bids, `${event.participant} ${event.issue} ${event.bid}`, event);
      case "facility.status":
        // A rejection for a repeated reference leaves the first request standing.
        return keep(
          this.repos,
          `${event.participant} ${event.reference} ${event.status === "rejected" ? event.time : (event.settles ?? "")}`,
          event,
        );
      case "buy-in.notice":
      case "buy-in.executed":
        return keep(this.buyIns, String(event.trade), event);
      case "tax":
        return keep(this.taxes, `${event.participant} ${event.instrument} ${event.recordDate}`, event);
      default:
    }
  }
}
