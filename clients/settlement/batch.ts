import type { EventOf } from "../../venue/protocol/events.ts";
import type { Instruction } from "../../venue/protocol/instructions.ts";
import { moneyOf } from "../../venue/protocol/wire.ts";
import type { Money } from "../../venue/reference/decimal.ts";
import { CLEARING_HOUSE } from "../../venue/reference/participant.ts";
import { formatInstant, type Instant } from "../../venue/reference/time.ts";
import type { ServiceContext } from "../sdk/service.ts";
import type { Balances } from "./balances.ts";
import { findCover } from "./cover.ts";
import { type Account, accountOf } from "./ledger.ts";
import { Netting } from "./netting.ts";
import type { Delivery, Queue } from "./queue.ts";

/** Who keeps a delivery from settling, and how. */
export type Obstacle = Pick<EventOf<"settlement.overdue">, "participant" | "reason" | "instruction" | "knockOn">;

type Shortage = Omit<EventOf<"settlement.failed">, "type" | "time"> & { readonly account: Account };

/** Settles what is due, matched, not held and covered, delivery versus payment. Returns what is left, and why. */
export function runBatch(
  context: ServiceContext,
  queue: Queue,
  balances: Balances,
  due: Instant,
): Map<Delivery, Obstacle> {
  const left = new Map<Delivery, Obstacle>();
  const ready = [];
  const ifAllSettled = new Map<Account, Money>();
  for (const delivery of queue.dueToday()) {
    const [obstacle, movements] = [blockageOf(delivery), movementsOf(delivery)];
    for (const [account, change] of movements) {
      ifAllSettled.set(account, (ifAllSettled.get(account) ?? balances.ledger.balanceOf(account)) + change);
    }
    if (obstacle === undefined) ready.push({ delivery, movements });
    else left.set(delivery, obstacle);
  }
  const { changes, takenOut } = findCover(ready, balances.ledger);
  const settling = ready.flatMap((one) => (takenOut.has(one) ? [] : one.delivery));
  const netting = new Netting(
    settling.map(({ terms }) => terms),
    formatInstant(due, context.clock.zone),
  );
  let failed = 0;
  for (const one of ready) {
    const { delivery } = one;
    const overdrawn = takenOut.get(one);
    const sound = delivery.filter(({ status }) => status !== "failing");
    for (const queued of delivery) queue.step(queued, overdrawn === undefined ? "settle" : "fail");
    if (overdrawn === undefined) {
      for (const { terms } of delivery) confirm(context, terms, netting.netOf(terms));
      continue;
    }
    const shortages = delivery.flatMap(({ terms }) => shortagesIn(terms, overdrawn));
    for (const { trade, participant, reason, leg, instruction } of shortages) {
      context.publish({ type: "settlement.failed", trade, participant, reason, leg, instruction });
    }
    for (const queued of sound) queue.announce(queued);
    const cause = causeAmong(shortages, ifAllSettled);
    if (cause !== undefined) left.set(delivery, cause);
    failed += delivery.length;
  }
  for (const net of netting.events) context.publish(net);
  balances.post(changes);
  context.publish({
    type: "settlement.batch",
    due: formatInstant(due, context.clock.zone),
    settled: settling.length,
    failed,
  });
  return left;
}

function blockageOf(delivery: Delivery): Obstacle | undefined {
  for (const reason of ["unmatched", "held"] as const) {
    for (const queued of delivery) {
      const [participant] = queued[`${reason}By`];
      if (participant !== undefined) return { participant, reason, instruction: queued.terms.instruction };
    }
  }
  return undefined;
}

/** A side that is short in any case comes before one that is let down, and then the seller before the buyer. */
function causeAmong(shortages: readonly Shortage[], ifAllSettled: ReadonlyMap<Account, Money>): Obstacle | undefined {
  const rank = ({ knockOn, reason }: Obstacle): number => (knockOn ? 2 : 0) + (reason === "cash" ? 1 : 0);
  const obstacles = shortages.map(({ participant, reason, instruction, account }): Obstacle => {
    return { participant, reason, instruction, knockOn: (ifAllSettled.get(account) ?? 0n) >= 0n || undefined };
  });
  return obstacles.sort((a, b) => rank(a) - rank(b))[0];
}

function movementsOf(delivery: Delivery): Map<Account, Money> {
  const movements = new Map<Account, Money>();
  const add = (participant: string, asset: string, change: Money): void => {
    const account = accountOf(participant, asset);
    movements.set(account, (movements.get(account) ?? 0n) + change);
  };
  for (const { terms } of delivery) {
    const [nominal, amount] = [BigInt(terms.size) * 100n, moneyOf(terms.amount)];
    add(terms.deliverer, terms.instrument, -nominal);
    add(terms.receiver, terms.instrument, nominal);
    add(terms.receiver, terms.currency, -amount);
    add(terms.deliverer, terms.currency, amount);
  }
  return movements;
}

function confirm(context: ServiceContext, terms: Instruction, net: string | undefined): void {
  const { instruction, trade, leg, reverses } = terms;
  for (const participant of [terms.deliverer, terms.receiver]) {
    if (participant === CLEARING_HOUSE) continue;
    if (reverses === undefined) context.publish({ type: "settled", trade, participant, leg, instruction, net });
    else context.publish({ type: "settlement.reversed", trade, participant, leg, instruction });
  }
}

function shortagesIn(terms: Instruction, overdrawn: readonly Account[]): Shortage[] {
  const { instruction, trade, leg, deliverer, receiver } = terms;
  const debts = [
    { participant: deliverer, account: accountOf(deliverer, terms.instrument), reason: "securities" },
    { participant: receiver, account: accountOf(receiver, terms.currency), reason: "cash" },
  ] as const;
  return debts
    .filter(({ account }) => overdrawn.includes(account))
    .map((debt) => ({ ...debt, trade, leg, instruction }));
}
