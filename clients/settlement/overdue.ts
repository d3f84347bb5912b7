import { isGuaranteed } from "../../venue/protocol/instructions.ts";
import { dayOfDate } from "../../venue/protocol/wire.ts";
import { formatDay } from "../../venue/reference/time.ts";
import type { ServiceContext } from "../sdk/service.ts";
import type { Obstacle } from "./batch.ts";
import type { Delivery, Queue, Queued } from "./queue.ts";

/** After the day's last batch: says that a delivery is late, and removes its trade once it has waited long enough. */
export function reportOverdue(context: ServiceContext, queue: Queue, delivery: Delivery, obstacle: Obstacle): void {
  const [first] = delivery;
  const { trade, leg } = first.terms;
  const { participant, reason, instruction, knockOn } = obstacle;
  const days = first.overdueDays;
  const date = formatDay(context.clock.today);
  for (const queued of delivery) {
    queued.overdueDays++;
    queued.lateSide = participant;
  }
  context.publish({ type: "settlement.overdue", trade, participant, leg, instruction, reason, knockOn, date, days });

  const { matchingDays, removalDays } = context.settings.settlement;
  // The clearing house has its own steps for what it guarantees.
  const isLeftToClearing =
    reason !== "unmatched" && delivery.some(({ terms }) => isGuaranteed(terms) && !terms.reverses);
  const hasWaited = days >= (reason === "unmatched" ? matchingDays : removalDays);
  if (!isLeftToClearing && (hasWaited || isLastDayToOpen(context, queue, first)))
    endTrade(context, queue, first, "remove");
}

/** Drops what is left of a trade. The clearing house says how one that it guarantees ends. */
export function endTrade(context: ServiceContext, queue: Queue, cause: Queued, step: "remove" | "delete"): void {
  const { trade, leg, deliverer, receiver, reverses } = cause.terms;
  for (const queued of queue.ofTrade(trade)) queue.step(queued, step);
  if (isGuaranteed(cause.terms) || reverses !== undefined) return;
  context.publish({ type: "leg.ended", trade, leg, deliverer, receiver, outcome: `${step}d` });
}

/** PR03/06 3(6). */
function isLastDayToOpen({ calendars, clock }: ServiceContext, queue: Queue, { terms }: Queued): boolean {
  const closing = queue.ofTrade(terms.trade).find((other) => other.terms.leg === "closing" && !other.terms.reverses);
  if (terms.leg !== "opening" || closing === undefined) return false;
  return calendars.settlement.add(clock.today, 1) >= dayOfDate(closing.terms.settles);
}
