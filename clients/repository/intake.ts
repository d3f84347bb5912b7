import type { Label } from "../../venue/protocol/command-parts.ts";
import { type Report, toMilliseconds } from "../../venue/protocol/services/report-fields.ts";
import type { Timer } from "../../venue/reference/clock.ts";
import { known } from "../../venue/reference/guards.ts";
import { CLEARING_HOUSE_LEI } from "../../venue/reference/identifiers.ts";
import {
  type Day,
  dayOfTime,
  formatInstant,
  type Instant,
  instantAt,
  parseInstant,
  type TimeZone,
} from "../../venue/reference/time.ts";
import type { ServiceContext } from "../sdk/service.ts";
import { amend, begin, eligibilityOf, update, type Verdict } from "./actions.ts";
import { History } from "./history.ts";
import { Reconciliation, reconciliationDay } from "./reconciliation.ts";
import type { Key, Register, Registered } from "./register.ts";
import { type Fault, faultIf, isRepo, PRODUCT, validate } from "./validation.ts";

const MAX_REPORTS = 1_000_000;
const MAX_ENTRIES = 50_000;
const TIMES = ["reported", "executed", "confirmed", "clearedAt", "valued"] as const;

/** Who a report is from. The clearing house sends in a member's name, and needs no role. */
export interface Submitter {
  readonly participant: string;
  readonly isDelegated: boolean;
}

/** Checks each report, and records it whole or not at all. */
export class Intake {
  private readonly context: ServiceContext;
  private readonly register: Register;
  private readonly reconciliation: Reconciliation;
  /** The maturity of each report for which a notice is due, or has been sent. */
  private readonly maturities = new Map<Registered, { readonly day: Day | undefined; readonly timer?: Timer }>();

  constructor(context: ServiceContext, register: Register) {
    this.context = context;
    this.register = register;
    this.reconciliation = new Reconciliation(context, register);
  }

  take(submitter: Submitter, sent: Report, ref?: Label): void {
    const { participant } = submitter;
    const [report, unreadable] = this.resolve(sent, participant);
    const { uti, counterparty, otherCounterparty, action } = report;
    const key =
      uti === undefined || otherCounterparty === undefined ? undefined : { uti, counterparty, otherCounterparty };
    const existing = key && this.register.find(key);
    const isOwn = existing?.participants.includes(participant) === true;
    const regime = report.regime ?? (isOwn ? existing.regime : isRepo(report) ? "SFTR" : "EMIR");
    const faults = [
      ...unreadable,
      ...validate(report, this.context.clock).filter((fault) => !this.isOfMarket(fault, report)),
    ];
    if (faults.length === 0) faults.push(...this.checkRole(submitter, report, isOwn));
    const bulk = faults.length === 0 && key === undefined ? this.reachedBy(participant, report) : undefined;
    const verdict =
      faults.length > 0
        ? faults
        : key === undefined
          ? () => bulk?.forEach(([history, part]) => update(history, part, true))
          : this.judge(participant, key, report, regime);
    const about = {
      type: "report.status",
      participant,
      ref,
      uti,
      counterparty,
      otherCounterparty,
      regime,
      action,
    } as const;
    if (typeof verdict !== "function")
      return void this.context.publish({ ...about, status: "ERRO", errors: [...verdict] });
    this.context.publish({ ...about, status: "PACK", reached: bulk?.length });
    verdict();
  }

  /** With LEIs for codes, and whole times for short ones, which are on the report's date. */
  private resolve(sent: Report, sender: string): [Report & { counterparty: string }, Fault[]] {
    const { register, context } = this;
    const { counterparty = sender, otherCounterparty, ccp } = sent;
    const report = {
      ...sent,
      counterparty: register.identify(counterparty),
      otherCounterparty: otherCounterparty && register.identify(otherCounterparty),
      ccp: ccp && register.identify(ccp),
    };
    const faults: Fault[] = [];
    for (const field of TIMES) {
      if (sent[field] === undefined) continue;
      const time = readTime(
        sent[field],
        (field === "reported" ? undefined : sent.date) ?? context.clock.today,
        context.clock.zone,
      );
      if (typeof time === "string") faults.push({ code: "bad-date", field, message: time });
      report[field] = formatInstant(typeof time === "string" ? context.clock.now : time, context.clock.zone);
    }
    return [report, faults];
  }

  /** A market file may have invented ISINs and LEIs, which can be reported whatever their check digits. */
  private isOfMarket({ code, field }: Fault, report: Report): boolean {
    const given = report[field as keyof Report];
    if (typeof given !== "string") return false;
    if (code === "bad-lei") return this.register.participantsWith(given).length > 0;
    return code === "bad-isin" && this.context.instrument(given)?.isin === given;
  }

  private checkRole(
    { participant, isDelegated }: Submitter,
    { counterparty, otherCounterparty }: Report,
    isOwn: boolean,
  ): Fault[] {
    if (counterparty === CLEARING_HOUSE_LEI)
      return faultIf(!isDelegated, "not-permitted", "counterparty", "the clearing house reports its own side");
    const [role, lei] = [this.register.roleOf(participant), this.register.identify(participant)];
    const mayReport = {
      general: true,
      ordinary: isOwn || lei === counterparty || lei === otherCounterparty,
      individual: isOwn || lei === counterparty,
      indirect: false,
    }[role];
    const message = `${participant} has the ${role} role, and cannot report for ${counterparty ?? ""}. See repositoryRole in the market file`;
    return faultIf(!isDelegated && !mayReport, "not-permitted", "counterparty", message);
  }

  private judge(participant: string, key: Key, report: Report, regime: Registered["regime"]): Verdict {
    const { register } = this;
    const { today } = this.context.clock;
    const existing = register.find(key);
    const refusal = (code: string, message: string): Fault[] => faultIf(true, code, "uti", message);
    if (report.action === "N" || report.action === "P") {
      if (existing !== undefined || register.isAnnulled(key))
        return refusal("duplicate-key", "has already been used between these counterparties");
      if (register.size >= MAX_REPORTS)
        return refusal("too-many", `the repository holds at most ${MAX_REPORTS} reports`);
      const participants = [...new Set([participant, ...register.participantsWith(key.counterparty)])];
      const reconciledFrom = reconciliationDay(known(eligibilityOf(report)), today);
      const registered = { key, regime, participants, history: new History(), reconciledFrom };
      return this.followed(begin(registered.history, report, today), registered, report, () =>
        register.add(registered),
      );
    }
    if (existing?.participants.includes(participant) !== true)
      return refusal("unknown-report", "you have no report with this UTI and these counterparties");
    if (existing.deletedOn !== undefined) return refusal("deleted", "the report has been deleted");
    if (report.action === "E") return () => this.delete(existing);
    if (register.isAnnulled(key))
      return refusal("blocked", "the other side has deleted its report, so only E is taken");
    if (existing.history.length >= MAX_ENTRIES)
      return refusal("too-many", `a report's history holds at most ${MAX_ENTRIES} entries`);
    if (report.contractType !== undefined && isRepo(report) !== (existing.regime === "SFTR"))
      return faultIf(
        true,
        "not-allowed",
        "contractType",
        "cannot turn a repo into a derivative, or a derivative into a repo",
      );
    const verdict = amend(existing.history, report, today);
    return report.action === "V" ? verdict : this.followed(verdict, existing, report);
  }

  /** IV.2: any action but V and E leads to a new comparison. */
  private followed(verdict: Verdict, registered: Registered, report: Report, first?: () => void): Verdict {
    if (typeof verdict !== "function") return verdict;
    return () => {
      first?.();
      verdict();
      this.reconciliation.schedule(
        registered,
        reconciliationDay(known(eligibilityOf(report)), this.context.clock.today),
      );
      this.awaitMaturity(registered);
    };
  }

  private awaitMaturity(registered: Registered): void {
    const { maturesOn } = registered.history;
    const awaited = this.maturities.get(registered);
    if (maturesOn === awaited?.day) return;
    awaited?.timer?.cancel();
    const notify = (): void => {
      if (!this.register.isAnnulled(registered.key)) this.notify(registered, "T");
    };
    const timer =
      maturesOn === undefined
        ? undefined
        : this.context.clock.at(instantAt(maturesOn, 0, this.context.clock.zone), notify);
    this.maturities.set(registered, { day: maturesOn, timer });
  }

  private delete(registered: Registered): void {
    registered.deletedOn = this.context.clock.today;
    const other = this.register.counterpartOf(registered.key);
    if (other !== undefined && other.deletedOn === undefined) this.notify(other, "E");
  }

  private notify({ key, participants }: Registered, action: "T" | "E"): void {
    for (const participant of participants)
      this.context.publish({
        type: "report.notice",
        participant,
        ...key,
        action,
        code: action === "E" ? "1253" : undefined,
      });
  }

  /** A bulk report reaches the reports that are there and active on its date. Each gets the part that is for it. */
  private reachedBy(participant: string, report: Report): [History, Report][] {
    const { date, portfolio, valued } = report;
    const valuedOn = valued === undefined ? undefined : dayOfTime(valued);
    return this.register.seenBy(participant).flatMap(({ key, history }): [History, Report][] => {
      if (key.counterparty !== report.counterparty || this.register.isAnnulled(key) || history.length >= MAX_ENTRIES)
        return [];
      const isOfProduct = (day: Day): boolean => {
        const terms = history.termsOn(day);
        return PRODUCT.every((field) => terms[field] === (report[field] ?? terms[field]));
      };
      const isValued = valuedOn !== undefined && history.isActiveOn(valuedOn) && isOfProduct(valuedOn);
      const isSecured =
        portfolio !== undefined &&
        date !== undefined &&
        history.isActiveOn(date) &&
        history.collateralOn(date)?.portfolio === portfolio;
      return isValued || isSecured
        ? [[history, { ...report, value: isValued ? report.value : undefined, date: isSecured ? date : undefined }]]
        : [];
    });
  }
}

/** An offset can carry a time out of the years that the venue knows. */
function readTime(text: string, day: Day, zone: TimeZone): Instant | string {
  const time = parseInstant(toMilliseconds(text), day, zone);
  return typeof time === "string" ? time : parseInstant(formatInstant(time, zone), day, zone);
}
