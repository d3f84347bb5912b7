import { FIGURE_ONE, type Report, type ReportTerms } from "../../venue/protocol/services/report-fields.ts";
import { known } from "../../venue/reference/guards.ts";
import { type Day, dayOfTime, formatDay } from "../../venue/reference/time.ts";
import type { History } from "./history.ts";
import { COLLATERAL, type Fault, faultIf, gives, TERMS, VALUATION } from "./validation.ts";

// What each action does to a report's history, after "Recording reports by action type" in KDPW_TR's description of functions.

const DEFAULTS: ReportTerms = {
  level: "T",
  venue: "XXXX",
  compression: false,
  multiplier: FIGURE_ONE,
  quantity: FIGURE_ONE,
  cleared: false,
};

/** Why an action cannot be taken, or the function that takes it. Only that changes anything. */
export type Verdict = readonly Fault[] | (() => void);

/** The day from which a valid report applies. */
export function eligibilityOf({ action, level, date, executed, termination, valued }: Report): Day | undefined {
  if (action === "N" || action === "P") return level === "P" ? date : dayOfTime(known(executed));
  return action === "C" || action === "Z"
    ? termination
    : (date ?? (valued === undefined ? undefined : dayOfTime(valued)));
}

export function begin(history: History, report: Report, today: Day): Verdict {
  const { action, termination, executed, maturity } = report;
  const date = known(eligibilityOf(report));
  const faults =
    termination === undefined ? [] : checkTermination(termination, dayOfTime(known(executed)), maturity, today);
  return unless(faults, () => {
    history.setTerms(date, action, termsOf(report));
    update(history, { ...report, date }, false);
    if (termination !== undefined) history.end(date, action, termination);
  });
}

export function amend(history: History, report: Report, today: Day): Verdict {
  switch (report.action) {
    case "M":
      return modify(history, report, today);
    case "R":
      return correct(history, report, today);
    case "V":
      return unless(checkUpdate(history, report), () => update(history, report, false));
    default:
      return terminate(history, report, today);
  }
}

/** Records a report's valuation and collateral, if it has them. */
export function update(history: History, report: Report, isBulk: boolean): void {
  const { action, date, value } = report;
  if (value !== undefined) history.value(action, pick(report, VALUATION), isBulk);
  if (date === undefined || !gives(report, COLLATERAL)) return;
  // What a report of collateral leaves out stays as it was.
  const collateral = { ...history.collateralOn(date), ...pick(report, COLLATERAL) };
  history.setCollateral(
    date,
    action,
    collateral.byPortfolio === false ? { ...collateral, portfolio: undefined } : collateral,
  );
}

function modify(history: History, report: Report, today: Day): Verdict {
  const date = known(report.date);
  if (!history.isActiveOn(date))
    return faultIf(true, "not-active", "date", `the report is not active on ${formatDay(date)}`);
  const before = history.termsOn(date);
  const faults = unchanged(report, before, ["level", "venue", "compression"]);
  // Only a position's side and execution can be modified, and only as of today.
  const kept = before.level === "P" && date === today ? ([] as const) : (["side", "executed"] as const);
  return unless(faults, () =>
    history.setTerms(date, "M", { ...termsOf(report), ...pick(before, ["level", "venue", "compression", ...kept]) }),
  );
}

function correct(history: History, report: Report, today: Day): Verdict {
  const { ending, first } = history;
  const { termination, maturity } = report;
  const [executionDay, newExecutionDay] = [dayOfTime(known(first.terms.executed)), dayOfTime(known(report.executed))];
  const isThroughout = report.date === executionDay || report.date === newExecutionDay;
  const firstDate = isThroughout && first.terms.level === "T" ? Math.min(first.date, newExecutionDay) : first.date;
  // Nothing is in force after an early end but the record of that end.
  const date = isThroughout ? firstDate : Math.min(known(report.date), ending?.date ?? Infinity);
  const isOfEnding = ending !== undefined && known(report.date) >= ending.date;
  const postponesTo =
    termination !== undefined && isOfEnding && termination > ending.termination ? termination : undefined;
  const faults = [
    ...unchanged(report, first.terms, ["level"]),
    ...faultIf(date < firstDate, "bad-date", "date", `is before ${formatDay(firstDate)}, when the report begins`),
    ...faultIf(
      isThroughout && newExecutionDay > executionDay,
      "bad-date",
      "executed",
      `is on ${formatDay(newExecutionDay)}, and was reported as ${formatDay(executionDay)}. Only a new report, under a new UTI, can have a later day`,
    ),
    ...(postponesTo === undefined
      ? faultIf(
          termination !== undefined && termination !== ending?.termination,
          "not-allowed",
          "termination",
          "can only be put later, by an R that is dated on it. To set it otherwise, clear it with R and send C",
        )
      : checkTermination(postponesTo, executionDay, maturity, today)),
  ];
  return unless(faults, () => {
    const terms = termsOf(report);
    const canon = ["side", "executed", "venue", "compression"] as const;
    if (isThroughout) history.changeThroughout(pick(terms, canon), firstDate);
    history.setTerms(date, "R", { ...terms, ...pick(history.termsOn(date), ["level", ...canon]) });
    if (isOfEnding && termination === undefined) history.ending = undefined;
    if (postponesTo !== undefined) history.end(postponesTo, ending?.action === "Z" ? "Z" : "C");
  });
}

function terminate(history: History, { action, termination }: Report, today: Day): Verdict {
  const { ending, first, maturesOn } = history;
  const date = known(termination);
  const faults = [
    ...faultIf(action === "Z" && first.terms.level === "P", "not-allowed", "action", "a position cannot be compressed"),
    ...(ending === undefined
      ? checkTermination(date, first.date, maturesOn, today)
      : faultIf(true, "not-active", "action", `the report already ended on ${formatDay(ending.date)}`)),
  ];
  return unless(faults, () => history.end(date, action));
}

function checkTermination(date: Day, firstDay: Day, maturity: Day | undefined, today: Day): Fault[] {
  const lastDay = Math.min(today, maturity ?? Infinity);
  return faultIf(
    date < firstDay || date > lastDay,
    "bad-date",
    "termination",
    `must be from ${formatDay(firstDay)} to ${formatDay(lastDay)}: after execution, by maturity, and not in the future`,
  );
}

/** A report's last day may still be valued. */
function checkUpdate({ first, endsOn }: History, report: Report): Fault[] {
  const days = {
    valued: report.valued === undefined ? undefined : dayOfTime(report.valued),
    date: gives(report, COLLATERAL) ? report.date : undefined,
  };
  return (["valued", "date"] as const).flatMap((field) => {
    const day = days[field];
    return day === undefined
      ? []
      : faultIf(day < first.date || day > endsOn, "not-active", field, `the report is not active on ${formatDay(day)}`);
  });
}

function unchanged(report: Report, before: ReportTerms, fields: readonly (keyof ReportTerms)[]): Fault[] {
  return fields.flatMap((field) =>
    faultIf(
      (report[field] ?? before[field]) !== before[field],
      "not-allowed",
      field,
      `cannot be changed by ${report.action}`,
    ),
  );
}

function termsOf(report: Report): ReportTerms {
  return { ...DEFAULTS, ...pick(report, TERMS) };
}

function pick<Fields, Key extends keyof Fields>(fields: Fields, keys: readonly Key[]): Partial<Pick<Fields, Key>> {
  return Object.fromEntries(keys.flatMap((key) => (fields[key] === undefined ? [] : [[key, fields[key]]]))) as Partial<
    Pick<Fields, Key>
  >;
}

function unless(faults: readonly Fault[], effect: () => void): Verdict {
  return faults.length > 0 ? faults : effect;
}
