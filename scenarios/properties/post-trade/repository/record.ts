import type { EventOf } from "../../../../venue/protocol/events.ts";
import { known } from "../../../../venue/reference/guards.ts";
import { COLLATERAL, dateIn, type Fields, hasAny, only, termsIn, text, VALUATION } from "./fields.ts";

type Row = Pick<EventOf<"reports">["reports"][number], "date" | "action" | "status" | "fields">;

interface Entry {
  readonly part: "terms" | "valuation" | "collateral" | "end";
  date: string;
  readonly action: Row["action"];
  fields: Fields;
  readonly isBulk?: boolean;
}

const DEFAULTS = { level: "T", venue: "XXXX", compression: false, multiplier: "1", quantity: "1", cleared: false };
const NEVER = "9999";

/** One side's report, as the list of all that was recorded, in the order of receipt. */
export class Log {
  #entries: Entry[] = [];

  get firstDate(): string {
    return known(this.#of("terms")[0]).date;
  }

  get lastTerms(): Entry {
    return known(this.#of("terms").at(-1));
  }

  get end(): Entry | undefined {
    return this.#of("end")[0];
  }

  get maturity(): string | undefined {
    const maturity = dateIn(this.lastTerms.fields, "maturity");
    return this.end !== undefined || maturity === "" ? undefined : [maturity, this.firstDate].sort()[1];
  }

  get inactiveFrom(): string {
    return this.end?.date ?? this.maturity ?? NEVER;
  }

  isActive(date: string): boolean {
    return this.firstDate <= date && date < this.inactiveFrom;
  }

  fieldsOn(date: string, ...parts: Entry["part"][]): Fields {
    return Object.assign({}, ...parts.map((part) => this.#inForce(part, date)?.fields)) as Fields;
  }

  /** Records a well-formed report if the history allows it, and says whether it did. */
  take(report: Fields, today: string): boolean {
    const [action, termination] = [text(report, "action") as Row["action"], dateIn(report, "termination")];
    if (action === "N" || action === "P") {
      const date = dateIn(report, report.level === "P" ? "date" : "executed");
      if (action === "P" && !isWithin(termination, date, today, dateIn(report, "maturity"))) return false;
      this.#put({ part: "terms", date, action, fields: { ...DEFAULTS, ...termsIn(report), termination: undefined } });
      this.update({ ...report, date });
      if (action === "P") this.#put({ part: "end", date, action, fields: { termination } });
      return true;
    }
    if (action === "M") return this.#modify(report, today);
    if (action === "R") return this.#correct(report, today);
    if (action === "V") {
      const dates = [dateIn(report, "valued"), hasAny(report, COLLATERAL) ? dateIn(report, "date") : ""].filter(
        Boolean,
      );
      if (!dates.every((date) => isWithin(date, this.firstDate, this.inactiveFrom))) return false;
      this.update(report);
      return true;
    }
    const isPosition = action === "Z" && this.lastTerms.fields.level === "P";
    if (isPosition || this.end !== undefined || !isWithin(termination, this.firstDate, today, this.maturity))
      return false;
    this.#terminate(termination, action);
    return true;
  }

  update(report: Fields, isBulk = false): void {
    const action = text(report, "action") as Row["action"];
    if (report.value !== undefined) {
      const date = dateIn(report, "valued");
      const rival = this.#of("valuation").find((entry) => entry.date === date);
      const lead = Date.parse(text(report, "valued")) - Date.parse(text(rival?.fields ?? {}, "valued"));
      if (rival === undefined || lead > 0 || (lead === 0 && (!isBulk || rival.isBulk)))
        this.#put({ part: "valuation", date, action, fields: only(report, VALUATION), isBulk });
    }
    if (!hasAny(report, COLLATERAL)) return;
    const date = dateIn(report, "date");
    const fields = {
      ...this.fieldsOn(date, "collateral"),
      ...only(report, COLLATERAL),
      ...(report.byPortfolio === false && { portfolio: undefined }),
    };
    this.#put({ part: "collateral", date, action, fields });
  }

  /** Every row, oldest first. */
  rows(): Row[] {
    const { inactiveFrom, firstDate } = this;
    const shown = this.#entries.filter(({ part, date }) => part === "terms" || isWithin(date, firstDate, inactiveFrom));
    return [...new Set([...shown.map(({ date }) => date), inactiveFrom])].sort().map((date) => ({
      date,
      action: date === this.maturity ? "T" : (shown.findLast((entry) => entry.date === date)?.action ?? "T"),
      status: date < inactiveFrom ? "active" : "inactive",
      fields: {
        ...this.fieldsOn(date, "terms", "end"),
        ...this.fieldsOn(known([date, inactiveFrom].sort()[0]), "valuation", "collateral"),
      },
    }));
  }

  #modify(report: Fields, today: string): boolean {
    const date = dateIn(report, "date");
    const before = this.fieldsOn(date, "terms");
    const fixed = ["level", "venue", "compression"];
    if (!this.isActive(date) || fixed.some((name) => report[name] !== undefined && report[name] !== before[name]))
      return false;
    if (before.level === "T" || date !== today) fixed.push("side", "executed");
    this.#put({
      part: "terms",
      date,
      action: "M",
      fields: { ...DEFAULTS, ...termsIn(report), ...only(before, fixed) },
    });
    return true;
  }

  #correct(report: Fields, today: string): boolean {
    const [first, { end }] = [known(this.#of("terms")[0]), this];
    const [asked, termination] = [dateIn(report, "date"), dateIn(report, "termination")];
    const [was, is] = [dateIn(first.fields, "executed"), dateIn(report, "executed")];
    const isThroughout = asked === was || asked === is;
    const isOfEnd = end !== undefined && asked >= end.date;
    const isPostponed = isOfEnd && termination > text(end.fields, "termination");
    if (isThroughout ? is > was : asked < first.date) return false;
    if (report.level !== undefined && report.level !== first.fields.level) return false;
    if (
      isPostponed
        ? !isWithin(termination, was, today, dateIn(report, "maturity"))
        : termination !== "" && termination !== end?.fields.termination
    )
      return false;
    const fields = { ...DEFAULTS, ...termsIn(report), termination: undefined };
    const canon = ["side", "executed", "venue", "compression"];
    if (isThroughout) for (const entry of this.#of("terms")) entry.fields = { ...entry.fields, ...only(fields, canon) };
    if (isThroughout && first.fields.level === "T" && is < first.date) first.date = is;
    const date = isThroughout ? first.date : isOfEnd ? end.date : asked;
    this.#put({
      part: "terms",
      date,
      action: "R",
      fields: { ...fields, ...only(this.fieldsOn(date, "terms"), ["level", ...canon]) },
    });
    if (isOfEnd && (termination === "" || isPostponed)) this.#entries = this.#entries.filter((entry) => entry !== end);
    if (isPostponed) this.#terminate(termination, end.action === "Z" ? "Z" : "C");
    return true;
  }

  #terminate(date: string, action: Row["action"]): void {
    this.#entries = this.#entries.filter((entry) => entry.date <= date);
    this.#put({ part: "end", date, action, fields: { termination: date } });
  }

  #put(entry: Entry): void {
    this.#entries = [...this.#entries.filter(({ part, date }) => part !== entry.part || date !== entry.date), entry];
  }

  /** By date. */
  #of(wanted: Entry["part"]): Entry[] {
    return this.#entries.filter(({ part }) => part === wanted).sort((a, b) => a.date.localeCompare(b.date));
  }

  #inForce(part: Entry["part"], day: string): Entry | undefined {
    return this.#of(part).findLast(({ date }) => date <= day);
  }
}

/** From the first date, and by each of the last ones that is given. */
function isWithin(date: string, first: string, ...lasts: (string | undefined)[]): boolean {
  return date >= first && lasts.every((last) => !last || date <= last);
}
