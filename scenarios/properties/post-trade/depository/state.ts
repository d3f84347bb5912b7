import type { EventOf } from "../../../../venue/protocol/events.ts";
import type { Money } from "../../../../venue/reference/decimal.ts";
import { CLEARING_HOUSE } from "../../../../venue/reference/participant.ts";
import type { RunContext } from "../../invariant.ts";
import { faceOf } from "../../money/bonds.ts";
import { moneyText } from "../../money/fraction.ts";
import { AMPLE_BALANCE, Institution } from "../institution.ts";
import type { Instruction } from "../legs.ts";

/** An instruction that has yet to end. */
export interface Open {
  terms: Instruction;
  status: EventOf<"instruction.status">["status"];
  unmatchedBy: string[];
  heldBy: string[];
  deletedBy: string[];
  daysOverdue: number;
  /** Who was to blame when a day last ended with it due. */
  late?: string;
  /** As it was instructed. */
  readonly gross: Money;
}

/** A participant's free or pledged balance of one asset, in hundredths. */
export interface Holding {
  readonly participant: string;
  readonly asset: string;
  readonly collateral: true | undefined;
  balance: Money;
}

/** The depository's ledger, and its open instructions. */
export class Depository extends Institution {
  /** By name, oldest first. */
  readonly open = new Map<string, Open>();
  /** The same, by trade. */
  readonly trades = new Map<number, Open[]>();
  /** The holdings that the market lists or that have moved, in the order in which they arose. */
  readonly ledger = new Set<Holding>();
  readonly redeemed = new Set<string>();
  /** They are told of each instruction that ends. */
  readonly onClose: ((open: Open) => void)[] = [];
  readonly #holdings = new Map<string, Holding>();

  constructor(context: RunContext) {
    super("the depository", context);
    for (const participant of this.participants) {
      const list = (balances: Record<string, Money>, collateral?: true): void => {
        for (const [asset, balance] of Object.entries(balances))
          this.ledger.add(Object.assign(this.holding(participant.code, asset, collateral), { balance }));
      };
      list(participant.holdings ?? {});
      list(this.openingDepositOf(participant), true);
    }
  }

  holding(participant: string, asset: string, collateral?: true): Holding {
    const key = `${participant} ${asset} ${collateral ?? false}`;
    let holding = this.#holdings.get(key);
    if (holding === undefined) {
      const isAmple = !collateral && participant !== CLEARING_HOUSE;
      holding = { participant, asset, collateral, balance: isAmple ? AMPLE_BALANCE : 0n };
      this.#holdings.set(key, holding);
    }
    if (this.redeemed.has(asset) && !this.ledger.has(holding)) holding.balance = 0n;
    return holding;
  }

  /** What the central bank holds of a borrower's. It is in no ledger. */
  lent(participant: string, code: string): Holding {
    return this.holding(participant, `${code} lent`, true);
  }

  /** In whole securities. Pledged ones earn too, but the ample starting balance does not. */
  earning(participant: string, code: string): number {
    return Math.max(0, this.position(participant, code));
  }

  /** The same, but below zero for one that has sold out of its ample balance. */
  position(participant: string, code: string): number {
    const face = faceOf(this.security(code));
    const isListed = this.participants.some((one) => one.code === participant && one.holdings?.[code] !== undefined);
    const held =
      this.holding(participant, code).balance +
      this.holding(participant, code, true).balance +
      this.lent(participant, code).balance;
    return face * Number((isListed ? held : held - AMPLE_BALANCE) / 100n / BigInt(face));
  }

  post(holding: Holding, change: Money): void {
    if (change === 0n) return;
    holding.balance += change;
    this.ledger.add(holding);
    this.expect({ type: "balance", ...holding, change: moneyText(change), balance: moneyText(holding.balance) });
  }

  announce(open: Open): void {
    const { instruction, trade, deliverer, receiver } = open.terms;
    this.expect({ type: "instruction.status", instruction, trade, deliverer, receiver, ...statusOf(open) });
  }

  close(open: Open, status: "settled" | "withdrawn" | "deleted" | "removed"): void {
    const { instruction, trade } = open.terms;
    const rest = this.trades.get(trade)?.filter((other) => other !== open) ?? [];
    open.status = status;
    this.open.delete(instruction);
    if (rest.length === 0) this.trades.delete(trade);
    else this.trades.set(trade, rest);
    if (status !== "settled") this.announce(open);
    for (const listener of this.onClose) listener(open);
  }

  /** The rest of the trade goes too. The clearing house says how a guaranteed one ends. */
  endTrade({ terms }: Open, outcome: "deleted" | "removed"): void {
    const { trade, leg, deliverer, receiver } = terms;
    for (const open of this.trades.get(trade) ?? []) this.close(open, outcome);
    if (terms.account === undefined && terms.reverses === undefined)
      this.expect({ type: "leg.ended", trade, leg, deliverer, receiver, outcome });
  }
}

export function statusOf(
  open: Open,
): Pick<EventOf<"instruction.status">, "status" | `${"unmatched" | "held" | "deleted"}By`> {
  const [unmatchedBy, heldBy, deletedBy] = [open.unmatchedBy, open.heldBy, open.deletedBy].map((sides) =>
    sides.length === 0 ? undefined : [...sides],
  );
  return { status: open.status, unmatchedBy, heldBy, deletedBy };
}
