import type { EventOf, VenueEvent } from "../../../venue/protocol/events.ts";
import { keep, MAX_KEPT } from "./latest.ts";

type ActionEvent = EventOf<`action.${"announced" | "entitled" | "confirmed" | "cancelled"}`>;

/** The latest word on each corporate action and each report. Each list is bounded, and has its oldest first. */
export class BackOffice {
  readonly actions = new Map<string, ActionEvent>();
  readonly reconciled = new Map<string, EventOf<"report.reconciled">>();
  /** Breaks are kept apart, so that no flood of matches pushes one out. */
  readonly breaks = new Map<string, EventOf<"report.reconciled">>();
  rejections: EventOf<"report.status">[] = [];

  hear(event: VenueEvent): void {
    switch (event.type) {
      case "action.announced":
      case "action.entitled":
      case "action.confirmed":
      case "action.cancelled": {
        const key = `${event.participant} ${event.instrument} ${event.action}`;
        const earlier = this.actions.get(key);
        // A date that moves after the advice leaves the advice standing.
        const isMoved = event.type === "action.announced" && earlier?.type === "action.entitled";
        return keep(this.actions, key, isMoved ? { ...earlier, paymentDate: event.paymentDate } : event);
      }
      case "report.status":
        if (event.status === "ERRO") this.rejections = [...this.rejections.slice(1 - MAX_KEPT), event];
        else if (event.action === "E") this.forget(keyOf(event));
        return;
      case "report.notice":
        if (event.action === "E") this.forget(keyOf(event));
        return;
      case "report.reconciled":
        this.forget(keyOf(event));
        return keep(event.differences.length > 0 ? this.breaks : this.reconciled, keyOf(event), event);
      default:
    }
  }

  private forget(key: string): void {
    this.breaks.delete(key);
    this.reconciled.delete(key);
  }
}

function keyOf({
  participant,
  uti,
  counterparty,
  otherCounterparty,
}: EventOf<"report.status" | "report.notice" | "report.reconciled">): string {
  return [participant, uti, counterparty, otherCounterparty].join(" ");
}
