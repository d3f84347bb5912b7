import type { Instruction } from "../../venue/protocol/instructions.ts";
import type { Instrument } from "../../venue/reference/instrument.ts";
import { CLEARING_HOUSE } from "../../venue/reference/participant.ts";
import type { ServiceContext } from "../sdk/service.ts";
import type { Balances } from "./balances.ts";
import { type ActionTerms, CorporateAction } from "./corporate-action.ts";
import type { Queue } from "./queue.ts";

/** The corporate actions that have yet to end, and who is to hear of them. */
export class Notices {
  private readonly context: ServiceContext;
  private readonly balances: Balances;
  private readonly queue: Queue;
  private readonly open = new Set<CorporateAction>();
  private messages = 0;

  constructor(context: ServiceContext, balances: Balances, queue: Queue) {
    this.context = context;
    this.balances = balances;
    this.queue = queue;
  }

  get all(): CorporateAction[] {
    return [...this.open];
  }

  find(instrument: Instrument, id: string): CorporateAction | undefined {
    return this.all.find((action) => action.id === id && action.terms.instrument === instrument);
  }

  announce(id: string, terms: ActionTerms): CorporateAction {
    const action = new CorporateAction(this.context, id, terms, () => String(++this.messages).padStart(16, "0"));
    this.open.add(action);
    this.notifyHolders(action);
    return action;
  }

  end(action: CorporateAction): void {
    this.open.delete(action);
  }

  /** §2.2.1: those who hold the security, or have an instruction pending in it. */
  notifyHolders(action: CorporateAction): void {
    const { instrument } = action.terms;
    const pending = this.queue.all.filter(({ terms }) => terms.instrument === instrument.code);
    const sides = new Set(pending.flatMap(({ terms }) => [terms.deliverer, terms.receiver]));
    for (const holder of this.context.participants)
      if (sides.has(holder.code) || this.balances.earningHolding(holder, instrument) > 0) action.notify(holder.code);
  }

  /** A late buyer hears with its first instruction. */
  notifySides({ instrument, deliverer, receiver }: Instruction): void {
    for (const action of this.open) {
      if (action.terms.instrument.code !== instrument) continue;
      for (const side of [deliverer, receiver]) if (side !== CLEARING_HOUSE) action.notify(side);
    }
  }
}
