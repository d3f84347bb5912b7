import type { z } from "zod";
import type { EventOf } from "../../venue/protocol/events.ts";
import { type ClearingTerms, repoUti } from "../../venue/protocol/instructions.ts";
import { collateralFields, type writtenReport } from "../../venue/protocol/services/report-fields.ts";
import { dayOfDate } from "../../venue/protocol/wire.ts";
import { known } from "../../venue/reference/guards.ts";
import { CLEARING_HOUSE_LEI, VENUE_MIC } from "../../venue/reference/identifiers.ts";
import { CLEARING_HOUSE } from "../../venue/reference/participant.ts";
import { formatDay } from "../../venue/reference/time.ts";
import type { ServiceContext } from "../sdk/service.ts";
import type { Holder } from "./members.ts";

type Action = EventOf<"repo.reported">["action"];
type Side = EventOf<"repo.reported">["side"];

/** As it stands at the clearing house. */
interface Repo {
  readonly terms: ClearingTerms;
  readonly buyer: Holder;
  readonly seller: Holder;
  readonly isNovated: boolean;
}

/** The repo that one side has. A takeover ends it, and begins another. */
interface Contract {
  readonly holder: Holder;
  readonly clearedAt: string;
  /** How many came before it. */
  readonly takeovers: number;
}

const ACTIONS = { new: "N", corrected: "R", modified: "M", cancelled: "E", terminated: "C" } as const;
const OPPOSITE = { buy: "sell", sell: "buy" } as const;

/** The clearing house always reports its own side of a repo, and a member's if the account asks for that. */
export class RepoReports {
  private readonly context: ServiceContext;
  private readonly cleared: Repo;
  private readonly contracts: Record<Side, Contract>;
  /** A correction dated before the last modification would not be the one in force. */
  private modifiedOn = 0;

  constructor(context: ServiceContext, cleared: Repo) {
    this.context = context;
    this.cleared = cleared;
    const first = { clearedAt: context.clock.text, takeovers: 0 };
    this.contracts = { buy: { holder: cleared.buyer, ...first }, sell: { holder: cleared.seller, ...first } };
  }

  report(action: Action): void {
    if (action === "modified") this.modifiedOn = this.context.clock.today;
    for (const side of ["buy", "sell"] as const) this.reportContract(side, action);
  }

  /** After a default: ends the contract of each side that `replace` names a successor for, and begins the successor's. */
  passOn(replace: (holder: Holder) => Holder | undefined): void {
    if (this.cleared.terms.reference === undefined) return;
    for (const side of ["buy", "sell"] as const) {
      const { holder, takeovers } = this.contracts[side];
      const successor = replace(holder);
      if (successor === undefined) continue;
      this.reportContract(side, "terminated");
      this.contracts[side] = { holder: successor, clearedAt: this.context.clock.text, takeovers: takeovers + 1 };
      this.reportContract(side, "new");
    }
  }

  private reportContract(side: Side, action: Action): void {
    const { terms, isNovated: novated } = this.cleared;
    const [{ account }, { account: other }] = [this.contracts[side].holder, this.contracts[OPPOSITE[side]].holder];
    // A repo from before there was a repository has no reference, and is reported as it was then.
    const shared = terms.reference === undefined ? undefined : this.sharedFields(side, action, terms.reference);
    const publish = (participant: string, own: Side, lei: string, otherLei: string): void => {
      const sides = { counterparty: lei, otherCounterparty: otherLei };
      const report = shared && {
        ...shared,
        ...sides,
        side: "notional" in shared ? (own === "buy" ? "B" : "S") : undefined,
      };
      this.context.publish({
        type: "repo.reported",
        participant,
        trade: terms.trade,
        action,
        side: own,
        lei,
        otherLei,
        novated,
        report,
      });
    };
    if (novated)
      publish(CLEARING_HOUSE, OPPOSITE[side], CLEARING_HOUSE_LEI, (shared && account.lei) ?? account.member.lei);
    if (account.reporting && account.lei !== undefined)
      publish(account.member.code, side, account.lei, novated ? CLEARING_HOUSE_LEI : (other.lei ?? other.member.lei));
  }

  private sharedFields(side: Side, action: Action, reference: string): z.output<typeof writtenReport> {
    const { terms, isNovated } = this.cleared;
    const { clock, settings } = this.context;
    const { clearedAt, takeovers } = this.contracts[side];
    const key = {
      action: ACTIONS[action],
      uti: repoUti(reference, isNovated ? side : undefined, takeovers),
      regime: "SFTR",
    };
    const executed = takeovers > 0 ? clearedAt : terms.time;
    const executionDay = dayOfDate(executed.slice(0, 10));
    // A late closing leg can be taken over, or end in compensation, after the repo's last day.
    const maturity = Math.max(executionDay, dayOfDate(known(terms.end)));
    if (action === "cancelled") return key;
    if (action === "terminated") return { ...key, termination: formatDay(Math.min(clock.today, maturity)) };
    const lines = terms.securities ?? [terms];
    return {
      ...key,
      date: action === "new" ? undefined : formatDay(Math.max(executionDay, this.modifiedOn)),
      contractType: "REPO",
      ...collateralFields(lines.map(({ instrument }) => known(this.context.instrument(instrument)).isin)),
      quantity: String(terms.size),
      currency: terms.currency,
      notional: terms.amount,
      venue: takeovers > 0 ? "XXXX" : VENUE_MIC,
      executed,
      effective: terms.settles,
      maturity: formatDay(maturity),
      cleared: isNovated,
      clearedAt: isNovated ? clearedAt : undefined,
      ccp: isNovated ? CLEARING_HOUSE_LEI : undefined,
      fixedRate1: terms.rate,
      fixedDayCount: `Actual/${settings.repo.yearDays[terms.currency]}`,
    };
  }
}
