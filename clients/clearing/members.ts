import type { EventOf } from "../../venue/protocol/events.ts";
import { known } from "../../venue/reference/guards.ts";
import type { Participant } from "../../venue/reference/participant.ts";
import type { ServiceContext } from "../sdk/service.ts";
import { Pledges } from "./pledges.ts";
import { Positions } from "./positions.ts";

export interface Account extends Pick<EventOf<"account">, "kind" | "status" | "ownership" | "reporting"> {
  readonly member: Member;
  readonly name: string;
  /** The client number (NKK). */
  readonly client: string;
  readonly lei: string | undefined;
  readonly positions: Positions;
}

/** One side of a trade. */
export interface Holder {
  readonly participant: string;
  readonly account: Account;
}

export function collateralAccountOf({ ownership, client }: Pick<Account, "ownership" | "client">): string {
  return `${ownership}/${client}`;
}

/** A clearing member, with the accounts that it keeps for itself and for those who clear through it. */
export class Member {
  readonly code: string;
  readonly lei: string;
  readonly accounts = new Map<string, Account>();
  /** By the participant whose new trades go to it. */
  readonly inUse = new Map<string, Account>();
  /** By collateral account, since the accounts that share one are aggregated together or not at all. */
  aggregates = new Map<string, Account>();
  /** How they will stand after the end of the day. */
  readonly nextAggregates = new Map<string, Account>();
  readonly pledges = new Pledges();
  hasDefaulted = false;

  constructor({ code, lei }: Participant) {
    this.code = code;
    this.lei = known(lei);
  }

  get ownAccount(): Account {
    return known(this.inUse.get(this.code));
  }

  /** The clearing accounts, under the name of the account that each is margined on. */
  get marginGroups(): Map<string, Account[]> {
    const groups = new Map<string, Account[]>();
    for (const account of this.accounts.values()) {
      if (account.positions.isEmpty) continue;
      const { name } = this.aggregates.get(collateralAccountOf(account)) ?? account;
      groups.set(name, [...(groups.get(name) ?? []), account]);
    }
    return groups;
  }

  get positions(): EventOf<"positions">["positions"] {
    return [...this.accounts.values()].flatMap(({ name, positions }) => positions.describe(name));
  }
}

/** Each participant starts with one clearing account, named after it, at its clearing member. */
export class Members {
  readonly all: readonly Member[];
  private readonly byParticipant = new Map<string, Member>();

  constructor(context: ServiceContext) {
    const { participants } = context;
    this.all = participants.filter(({ clearingMember }) => clearingMember === undefined).map((one) => new Member(one));
    for (const { code, lei, clearingMember = code, sftrReporting: reporting = false } of participants) {
      const member = known(this.all.find((one) => one.code === clearingMember));
      const ownership = clearingMember === code ? "own" : "client";
      const attributes = { kind: "clearing", status: "open", ownership, client: code, lei, reporting } as const;
      const account = { member, name: code, ...attributes, positions: new Positions(context) };
      member.accounts.set(code, account);
      member.inUse.set(code, account);
      this.byParticipant.set(code, member);
    }
  }

  /** The member that a participant is, or clears through. */
  of(participant: string): Member {
    return known(this.byParticipant.get(participant));
  }

  accountFor(participant: string): Account {
    return known(this.of(participant).inUse.get(participant));
  }
}
