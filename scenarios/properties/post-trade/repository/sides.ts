import type { EventOf } from "../../../../venue/protocol/events.ts";
import { known } from "../../../../venue/reference/guards.ts";
import { CLEARING_HOUSE_LEI } from "../../../../venue/reference/identifiers.ts";
import { CLEARING_HOUSE, type Participant } from "../../../../venue/reference/participant.ts";
import type { Day } from "../../../../venue/reference/time.ts";
import type { Log } from "./record.ts";

export interface Side {
  readonly key: { readonly uti: string; readonly counterparty: string; readonly otherCounterparty: string };
  readonly regime: "EMIR" | "SFTR";
  readonly owners: readonly string[];
  readonly log: Log;
  readonly from: Day;
  readonly due: Set<Day>;
  deleted?: string;
  paired?: string;
  result?: EventOf<"report.reconciled">["status"];
  /** The maturity whose notice is awaited, as an object so that a timer can tell whether it is still the one. */
  awaited?: { readonly date: string | undefined };
}

/** Every side that has been reported, oldest first. */
export class Sides {
  /** By the codes that stand for them. */
  readonly leis: ReadonlyMap<string, string>;
  readonly #byKey = new Map<string, Side>();

  constructor(participants: readonly Participant[]) {
    this.leis = new Map([
      [CLEARING_HOUSE, CLEARING_HOUSE_LEI],
      ...participants.map(({ code, lei }) => [code, known(lei)] as const),
    ]);
  }

  get all(): Side[] {
    return [...this.#byKey.values()];
  }

  find({ uti, counterparty, otherCounterparty }: Side["key"]): Side | undefined {
    return this.#byKey.get([uti, counterparty, otherCounterparty].join("\n"));
  }

  add(side: Side): void {
    this.#byKey.set(Object.values(side.key).join("\n"), side);
  }

  otherOf({ key }: Side): Side | undefined {
    return this.find({ uti: key.uti, counterparty: key.otherCounterparty, otherCounterparty: key.counterparty });
  }

  isAnnulled(side: Side): boolean {
    return side.deleted !== undefined || this.otherOf(side)?.deleted !== undefined;
  }
}
