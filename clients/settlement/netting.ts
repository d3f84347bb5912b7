import type { EventOf, Untimed } from "../../venue/protocol/events.ts";
import type { Instruction } from "../../venue/protocol/instructions.ts";
import { moneyOf } from "../../venue/protocol/wire.ts";
import { formatMoney, total } from "../../venue/reference/decimal.ts";
import { known } from "../../venue/reference/guards.ts";
import { CLEARING_HOUSE } from "../../venue/reference/participant.ts";

/** The novated cash trades of one batch, net per account, security and settlement date. Repos stay gross. */
export class Netting {
  readonly events: Untimed<EventOf<"settlement.netted">>[] = [];
  private readonly nets = new Map<Instruction, string>();

  constructor(settling: readonly Instruction[], due: string) {
    const groups = new Map<string, [Instruction, ...Instruction[]]>();
    for (const terms of settling) {
      const { account, instrument, settles, leg, reverses } = terms;
      if (account === undefined || leg !== "cash" || reverses !== undefined) continue;
      const key = `${participantOf(terms)} ${account} ${instrument} ${settles}`;
      if (groups.get(key)?.push(terms) === undefined) groups.set(key, [terms]);
    }
    const batch = due.slice(0, 16).replace(/\D/g, "");
    for (const group of groups.values())
      if (group.length > 1) this.add(`net-${batch}-${this.events.length + 1}`, group);
  }

  netOf(terms: Instruction): string | undefined {
    return this.nets.get(terms);
  }

  private add(net: string, group: readonly [Instruction, ...Instruction[]]): void {
    const [first] = group;
    const signOf = ({ receiver }: Instruction): number => (receiver === CLEARING_HOUSE ? -1 : 1);
    for (const terms of group) this.nets.set(terms, net);
    this.events.push({
      type: "settlement.netted",
      net,
      participant: participantOf(first),
      account: known(first.account),
      instrument: first.instrument,
      settles: first.settles,
      size: group.reduce((sum, terms) => sum + signOf(terms) * terms.size, 0),
      amount: formatMoney(total(group.map((terms) => BigInt(-signOf(terms)) * moneyOf(terms.amount)))),
      currency: first.currency,
      trades: group.length,
    });
  }
}

function participantOf({ deliverer, receiver }: Instruction): string {
  return deliverer === CLEARING_HOUSE ? receiver : deliverer;
}
