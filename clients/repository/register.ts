import { z } from "zod";
import type { EventOf } from "../../venue/protocol/events.ts";
import type { regime } from "../../venue/protocol/services/report-fields.ts";
import { known } from "../../venue/reference/guards.ts";
import { CLEARING_HOUSE_LEI } from "../../venue/reference/identifiers.ts";
import { CLEARING_HOUSE, type Participant } from "../../venue/reference/participant.ts";
import type { Day } from "../../venue/reference/time.ts";
import type { History } from "./history.ts";

export interface Key {
  readonly uti: string;
  readonly counterparty: string;
  readonly otherCounterparty: string;
}

/** One side of one trade. */
export interface Registered {
  readonly key: Key;
  readonly regime: z.output<typeof regime>;
  /** Who first sent it, and whose side it states. Nobody else sees or changes it. */
  readonly participants: readonly string[];
  readonly history: History;
  /** The first day on which it is paired and compared. */
  readonly reconciledFrom: Day;
  deletedOn?: Day;
  pairedOn?: Day;
  reconciliation?: EventOf<"report.reconciled">["status"];
}

/** The reports by their keys, and the parties by their LEIs. */
export class Register {
  private readonly byKey = new Map<string, Registered>();
  private readonly byParticipant = new Map<string, Registered[]>();
  private readonly leis = new Map([[CLEARING_HOUSE, CLEARING_HOUSE_LEI]]);
  private readonly participants: readonly Participant[];

  constructor(participants: readonly Participant[]) {
    this.participants = participants;
    for (const { code, lei } of participants) this.leis.set(code, known(lei));
  }

  get size(): number {
    return this.byKey.size;
  }

  /** A participant's code stands for its LEI. */
  identify(name: string): string {
    return this.leis.get(name) ?? name;
  }

  roleOf(sender: string): NonNullable<Participant["repositoryRole"]> {
    return this.participants.find(({ code }) => code === sender)?.repositoryRole ?? "individual";
  }

  participantsWith(lei: string): string[] {
    return [...this.leis].flatMap(([code, other]) => (other === lei ? code : []));
  }

  find({ uti, counterparty, otherCounterparty }: Key): Registered | undefined {
    return this.byKey.get(JSON.stringify([uti, counterparty, otherCounterparty]));
  }

  /** The other side's report of the same trade. */
  counterpartOf({ uti, counterparty, otherCounterparty }: Key): Registered | undefined {
    return this.find({ uti, counterparty: otherCounterparty, otherCounterparty: counterparty });
  }

  /** Oldest first. */
  seenBy(participant: string): readonly Registered[] {
    return this.byParticipant.get(participant) ?? [];
  }

  add(registered: Registered): void {
    const { uti, counterparty, otherCounterparty } = registered.key;
    this.byKey.set(JSON.stringify([uti, counterparty, otherCounterparty]), registered);
    for (const code of registered.participants)
      if (this.byParticipant.get(code)?.push(registered) === undefined) this.byParticipant.set(code, [registered]);
  }

  /** Either side has deleted its report. */
  isAnnulled(key: Key): boolean {
    return (this.find(key)?.deletedOn ?? this.counterpartOf(key)?.deletedOn) !== undefined;
  }
}
