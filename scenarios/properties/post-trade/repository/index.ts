import { decodeCommand, type Decoded, encodeCommand, type Malformed } from "../../../../venue/protocol/commands.ts";
import type { EventOf, VenueEvent } from "../../../../venue/protocol/events.ts";
import { known } from "../../../../venue/reference/guards.ts";
import { CLEARING_HOUSE, OPERATOR } from "../../../../venue/reference/participant.ts";
import { type Day, formatDay, formatInstant, instantAt, parseInstant } from "../../../../venue/reference/time.ts";
import type { RunContext } from "../../invariant.ts";
import { Calendar } from "../../model/calendar.ts";
import type { Refusal } from "../expected.ts";
import { dayFrom, Institution } from "../institution.ts";
import { answer } from "./answer.ts";
import {
  COLLATERAL,
  dateIn,
  type Fields,
  isLei,
  isRepo,
  isWellFormed,
  only,
  PRODUCT,
  text,
  VALUATION,
} from "./fields.ts";
import { reconcile } from "./reconcile.ts";
import { Log } from "./record.ts";
import { type Side, Sides } from "./sides.ts";

/** A second statement of the trade repository, after the manual's page on it. The wording and the number of errors are left open. */
export class RepositoryModel {
  readonly state: Institution;
  readonly #sides: Sides;
  readonly #target = new Calendar({ fixedHolidays: ["01-01", "05-01", "12-25", "12-26"], easterHolidays: [-2, 1] }, []);
  readonly #reconciliations = new Set<Day>();
  /** Those that participants have sent reports about themselves. */
  readonly #usersUtis = new Set<unknown>();

  constructor(context: RunContext) {
    this.state = new Institution("the trade repository", context);
    this.#sides = new Sides(context.market.participants);
  }

  hear(event: VenueEvent): void {
    if (!("report" in event) || event.report === undefined) return;
    const { uti, counterparty, otherCounterparty } = event.report;
    const isTaken = this.#take(event.participant, decodeCommand({ type: "report.submit", ...event.report }), "general");
    const hasExcuse =
      this.#usersUtis.has(uti) ||
      counterparty === otherCounterparty ||
      ![counterparty, otherCounterparty].map(String).every(isLei);
    if (!isTaken && !hasExcuse)
      throw new Error(`The clearing house sent a report that the rules reject: ${JSON.stringify(event.report)}`);
  }

  decide(command: Decoded | Malformed, { from, participants }: EventOf<"forwarded">): Refusal | undefined {
    if (command.type === "report.submit") this.#usersUtis.add(command.uti);
    if (command.type !== "reports.query")
      return void this.#take(from, command, this.state.participants.find(({ code }) => code === from)?.repositoryRole);
    for (const code of from === OPERATOR && command.participant === undefined
      ? [...participants, CLEARING_HOUSE]
      : participants)
      answer(this.state, this.#sides, code, command);
    return undefined;
  }

  #take(participant: string, command: Decoded | Malformed, role = "individual"): boolean {
    if (command.type !== "report.submit")
      throw new Error(`The repository was sent what is no report: ${JSON.stringify(command)}`);
    const { state } = this;
    const report = this.#resolved({
      counterparty: participant,
      ...only(encodeCommand(command) as Fields, Object.keys(command)),
    });
    const key = {
      uti: text(report, "uti"),
      counterparty: text(report, "counterparty"),
      otherCounterparty: text(report, "otherCounterparty"),
    };
    const found = this.#sides.find(key);
    const own = found?.owners.includes(participant) ? found : undefined;
    const regime = command.regime ?? own?.regime ?? (isRepo(report) ? "SFTR" : "EMIR");
    const parties = role === "ordinary" ? [key.counterparty, key.otherCounterparty] : [key.counterparty];
    const mayReport =
      role === "general" ||
      (role !== "indirect" && (own !== undefined || parties.includes(known(this.#sides.leis.get(participant)))));
    const isValid =
      mayReport &&
      !Object.values(report).includes("no time") &&
      isWellFormed(
        report,
        state,
        [...state.securities.values()].map(({ isin }) => isin),
      );
    const reached = isValid && command.uti === undefined ? this.#takeBulk(participant, report) : undefined;
    const isTaken =
      reached !== undefined ||
      (isValid && this.#record(report, found ? own : this.#begin(participant, key, regime, report), !found));
    const errors = isTaken ? undefined : (((given?: unknown[]) => (given?.length ?? 0) > 0) as never);
    const named = {
      uti: command.uti,
      counterparty: key.counterparty,
      otherCounterparty: key.otherCounterparty || undefined,
    };
    state.expect({
      type: "report.status",
      participant,
      ref: command.ref,
      ...named,
      regime,
      action: command.action,
      status: isTaken ? "PACK" : "ERRO",
      errors,
      reached,
    });
    return isTaken;
  }

  #resolved(report: Fields): Fields {
    const resolve = (name: string, given: string): string => {
      if (["counterparty", "otherCounterparty", "ccp"].includes(name)) return this.#sides.leis.get(given) ?? given;
      if (!["reported", "executed", "confirmed", "clearedAt", "valued"].includes(name)) return given;
      const time = parseInstant(
        given,
        name !== "reported" && report.date !== undefined ? dayFrom(text(report, "date")) : this.state.today,
        this.state.settings.timeZone,
      );
      return typeof time === "string" ? "no time" : formatInstant(time, this.state.settings.timeZone);
    };
    return Object.fromEntries(
      Object.entries(report).map(([name, value]) => [name, typeof value === "string" ? resolve(name, value) : value]),
    );
  }

  #begin(sender: string, key: Side["key"], regime: Side["regime"], report: Fields): Side | undefined {
    if (report.action !== "N" && report.action !== "P") return undefined;
    const owners = [
      ...new Set([sender, ...[...this.#sides.leis].flatMap(([code, lei]) => (lei === key.counterparty ? code : []))]),
    ];
    return { key, regime, owners, log: new Log(), from: this.#dueDay(report), due: new Set() };
  }

  #record(report: Fields, side: Side | undefined, isNew: boolean): boolean {
    const { state } = this;
    if (side === undefined || side.deleted !== undefined || isNew !== ["N", "P"].includes(text(report, "action")))
      return false;
    const other = this.#sides.otherOf(side);
    if (report.action === "E") {
      side.deleted = formatDay(state.today);
      if (other !== undefined && other.deleted === undefined) this.#notify(other, "E");
      return true;
    }
    const changesRegime = report.contractType !== undefined && isRepo(report) !== (side.regime === "SFTR");
    if (other?.deleted !== undefined || changesRegime || !side.log.take(report, formatDay(state.today))) return false;
    this.#sides.add(side);
    if (report.action === "V") return true;
    const due = this.#dueDay(report);
    side.due.add(due);
    if (!this.#reconciliations.has(due))
      state.at(instantAt(due, state.settings.repository.reconcileAt, state.settings.timeZone), () =>
        reconcile(state, this.#sides, due),
      );
    this.#reconciliations.add(due);
    if (side.log.maturity === side.awaited?.date) return true;
    const awaited = (side.awaited = { date: side.log.maturity });
    if (awaited.date !== undefined)
      state.at(
        instantAt(dayFrom(awaited.date), 0, state.settings.timeZone),
        () => side.awaited === awaited && !this.#sides.isAnnulled(side) && this.#notify(side, "T"),
      );
    return true;
  }

  #takeBulk(sender: string, report: Fields): number {
    const sides = this.#sides.all.filter(
      (side) =>
        side.owners.includes(sender) && side.key.counterparty === report.counterparty && !this.#sides.isAnnulled(side),
    );
    const [valued, date] = [dateIn(report, "valued"), dateIn(report, "date")];
    return sides.filter(({ log }) => {
      const isValued =
        log.isActive(valued) &&
        Object.entries(only(report, PRODUCT)).every(([name, value]) => log.fieldsOn(valued, "terms")[name] === value);
      const isSecured =
        report.portfolio !== undefined &&
        log.isActive(date) &&
        log.fieldsOn(date, "collateral").portfolio === report.portfolio;
      log.update(
        only(report, ["action", "date", ...(isValued ? VALUATION : []), ...(isSecured ? COLLATERAL : [])]),
        true,
      );
      return isValued || isSecured;
    }).length;
  }

  #dueDay(report: Fields): Day {
    const isNewTrade = (report.action === "N" || report.action === "P") && report.level !== "P";
    const eligible = dateIn(
      report,
      isNewTrade ? "executed" : report.action === "C" || report.action === "Z" ? "termination" : "date",
    );
    return Math.max(this.#target.shift(dayFrom(eligible), 2), this.#target.shift(this.state.today, 1));
  }

  #notify({ key, owners }: Side, action: "T" | "E"): void {
    for (const participant of owners)
      this.state.expect({
        type: "report.notice",
        participant,
        ...key,
        action,
        code: action === "E" ? "1253" : undefined,
      });
  }
}
