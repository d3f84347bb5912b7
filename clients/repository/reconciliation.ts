import type { EventOf } from "../../venue/protocol/events.ts";
import { TARGET } from "../../venue/reference/calendar.ts";
import { known } from "../../venue/reference/guards.ts";
import { lei } from "../../venue/reference/identifiers.ts";
import { type Day, formatDay, instantAt } from "../../venue/reference/time.ts";
import type { ServiceContext } from "../sdk/service.ts";
import { compare } from "./comparison.ts";
import type { Register, Registered } from "./register.ts";

type Result = Pick<EventOf<"report.reconciled">, "status" | "reasons" | "differences" | "otherCurrency">;

const EEA = new Set(
  "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IS IT LI LT LU LV MT NL NO PL PT RO SE SI SK".split(" "),
);

/** IV.1: the later of T+2 and the business day after the report's receipt. */
export function reconciliationDay(eligible: Day, received: Day): Day {
  return Math.max(TARGET.add(eligible, 2), TARGET.add(received, 1));
}

/** Pairs and compares the two sides, after KDPW_TR's "Reconciling details of reports". */
export class Reconciliation {
  private readonly context: ServiceContext;
  private readonly register: Register;
  private readonly due = new Map<Day, Set<Registered>>();

  constructor(context: ServiceContext, register: Register) {
    this.context = context;
    this.register = register;
  }

  /** A day with nothing due has no timer, so a run without reports never wakes the repository. */
  schedule(registered: Registered, day: Day): void {
    if (this.due.get(day)?.add(registered) !== undefined) return;
    this.due.set(day, new Set([registered]));
    this.context.clock.at(instantAt(day, this.context.settings.repository.reconcileAt, this.context.clock.zone), () =>
      this.run(day),
    );
  }

  private run(today: Day): void {
    const done = new Set<Registered>();
    for (const own of known(this.due.get(today))) {
      if (done.has(own) || own.reconciledFrom > today || this.register.isAnnulled(own.key)) continue;
      const other = this.register.counterpartOf(own.key);
      if (other === undefined || other.reconciledFrom > today || this.exclusionsOf(own).length > 0) {
        this.leaveUnpaired(own);
        continue;
      }
      own.pairedOn = other.pairedOn ??= today;
      this.tell(own, resultOf(own, other, today));
      this.tell(other, resultOf(other, own, today));
      done.add(other);
    }
    this.due.delete(today);
  }

  /** II: only parties with registered LEIs are reconciled. */
  private exclusionsOf({ key }: Registered): string[] {
    const { unregisteredLeis } = this.context.settings.repository;
    const isKnown = (party: string): boolean => lei.safeParse(party).success && !unregisteredLeis.includes(party);
    return [...(isKnown(key.counterparty) ? [] : ["ERL1"]), ...(isKnown(key.otherCounterparty) ? [] : ["ERL2"])];
  }

  /** It is said once. A party outside the EEA has no duty to report, so nothing is missing. */
  private leaveUnpaired(own: Registered): void {
    if (own.reconciliation !== undefined) return;
    const reasons = this.exclusionsOf(own);
    if (reasons.length > 0) this.tell(own, { status: "ERCD", reasons, differences: [] });
    else if (expectsCounterpart(own)) this.tell(own, { status: "NPAR", reasons: ["XXXX"], differences: [] });
  }

  private tell(registered: Registered, result: Result): void {
    const { key, regime, participants, history, pairedOn } = registered;
    const about = {
      date: formatDay(history.ending?.date ?? history.last.date),
      paired: pairedOn === undefined ? undefined : formatDay(pairedOn),
      currency: history.last.terms.currency,
    };
    registered.reconciliation = result.status;
    for (const participant of participants)
      this.context.publish({ type: "report.reconciled", participant, ...key, regime, ...result, ...about });
  }
}

function expectsCounterpart({ history }: Registered): boolean {
  return EEA.has(history.last.terms.otherCountry ?? "PL");
}

function resultOf(own: Registered, other: Registered, today: Day): Result {
  if (![own, other].every(expectsCounterpart)) return { status: "ERCD", reasons: ["CPCT"], differences: [] };
  const differences = compare(own.history.termsOn(today), other.history.termsOn(today));
  const [worst] = differences;
  if (worst === undefined) return { status: "MACH", reasons: ["XXXX"], differences };
  const reasons = differences.map(({ reason }) => reason);
  return {
    status: worst.category === 1 ? "ERR1" : "ERR2",
    reasons,
    differences,
    otherCurrency: other.history.last.terms.currency,
  };
}
