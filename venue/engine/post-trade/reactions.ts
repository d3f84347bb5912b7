import type { VenueEvent } from "../../protocol/events.ts";
import { listAuctioned } from "../operator/listing.ts";
import { suspendMember } from "../operator/participants.ts";
import type { Uses } from "../parts.ts";
import { buyIn } from "./buy-in.ts";

/** What the venue does about an event that a service has published. */
export function react(parts: Uses<"access" | "markets" | "unmatched" | "timetable">, event: VenueEvent): void {
  const { members, trades } = parts.state;
  switch (event.type) {
    case "buy-in":
    case "buy-in.ordered":
      return buyIn(parts, event);
    case "issue.status":
      return listAuctioned(parts, event);
    case "default":
      // Annex I §13.
      for (const member of members.traders) {
        if (member.code !== event.participant && member.profile.clearingMember !== event.participant) continue;
        suspendMember(parts, member, `${event.participant} is in default at the clearing house`);
      }
      return;
    case "instruction.status":
      return parts.unmatched.follow(event);
    case "leg.ended":
    case "trade.transferred": {
      const trade = trades.find(event.trade);
      if (trade !== undefined) trade.isFinal = true;
      return;
    }
    default:
  }
}
