import type { EventOf, Untimed } from "../../venue/protocol/events.ts";
import { formatMoney, type Money, parseMoney } from "../../venue/reference/decimal.ts";
import { CLEARING_HOUSE } from "../../venue/reference/participant.ts";
import { known } from "../../venue/reference/schema.ts";
import { formatInstant, type Instant } from "../../venue/reference/time.ts";
import { findCover, type Transfer } from "./cover.ts";
import { type Account, accountOf, type Ledger, partsOfAccount } from "./ledger.ts";

type Instruction = EventOf<"instruction">;

/** The instructions for one leg of a trade. The clearing house cannot deliver what it has not received. */
interface Delivery extends Transfer {
  readonly instructions: Instruction[];
  readonly movements: Map<Account, Money>;
}

/** Settles what can be settled, delivery versus payment, and gives the events that say so. */
export function runBatch(due: Instant, instructions: readonly Instruction[], ledger: Ledger): Untimed[] {
  const deliveries = groupByLeg(instructions);
  const { changes, takenOut } = findCover(deliveries, ledger);
  const events = deliveries.flatMap((delivery) => {
    const overdrawn = takenOut.get(delivery);
    return delivery.instructions.flatMap((instruction) =>
      overdrawn ? failures(instruction, overdrawn) : settlements(instruction),
    );
  });
  for (const [account, change] of changes) {
    if (change === 0n) continue;
    const balance = formatMoney(ledger.balanceOf(account) + change);
    events.push({ type: "balance", ...partsOfAccount(account), change: formatMoney(change), balance });
  }
  const failed = [...takenOut.keys()].reduce((count, delivery) => count + delivery.instructions.length, 0);
  return [
    ...events,
    { type: "settlement.batch", due: formatInstant(due), settled: instructions.length - failed, failed },
  ];
}

function groupByLeg(instructions: readonly Instruction[]): Delivery[] {
  const deliveries = new Map<string, Delivery>();
  for (const instruction of instructions) {
    const { trades, leg, deliverer, receiver, instrument, currency } = instruction;
    const key = `${trades.join()} ${leg}`;
    const delivery: Delivery = deliveries.get(key) ?? { instructions: [], movements: new Map() };
    const move = (asset: string, amount: Money, from: string, to: string): void => {
      for (const [account, change] of [
        [accountOf(from, asset), -amount],
        [accountOf(to, asset), amount],
      ] as const) {
        delivery.movements.set(account, (delivery.movements.get(account) ?? 0n) + change);
      }
    };
    move(instrument, BigInt(instruction.size) * 100n, deliverer, receiver);
    move(currency, known(parseMoney(instruction.amount)), receiver, deliverer);
    delivery.instructions.push(instruction);
    deliveries.set(key, delivery);
  }
  return [...deliveries.values()];
}

function settlements({ instruction, trades, leg, deliverer, receiver, reverses }: Instruction): Untimed[] {
  const type = reverses === undefined ? "settled" : "settlement.reversed";
  const sides = [deliverer, receiver].filter((side) => side !== CLEARING_HOUSE);
  return trades.flatMap((trade) =>
    sides.map((participant) => ({ type, trade, participant, leg, instruction }) as const),
  );
}

function failures(failed: Instruction, overdrawn: readonly Account[]): Untimed[] {
  const { instruction, trades, leg } = failed;
  const debts = [
    { participant: failed.deliverer, asset: failed.instrument, reason: "securities" },
    { participant: failed.receiver, asset: failed.currency, reason: "cash" },
  ] as const;
  return debts
    .filter(({ participant, asset }) => overdrawn.includes(accountOf(participant, asset)))
    .flatMap(({ participant, reason }) =>
      trades.map((trade) => ({ type: "settlement.failed", trade, participant, reason, leg, instruction }) as const),
    );
}
