import { columns, figure } from "../../output/terminal.ts";
import { type Cause, CAUSES } from "../measures/duty.ts";
import { PARTS } from "../measures/holding.ts";
import { describeParams } from "../params.ts";
import { type Heading, type Report, scoreOf } from "../report.ts";
import { duration } from "./duty-section.ts";

export function describeRun({ participant, preset, days, firstDay }: Heading): string {
  return `As ${participant}, for ${days} trading day${days === 1 ? "" : "s"} from ${firstDay}, preset ${preset}`;
}

export function describeSeed(report: Report): string {
  return [describeRun(report), `seed ${report.seed}`, describeParams(report.params)].filter(Boolean).join(", ");
}

export function summarise(report: Report): string {
  const { duty, profit, markouts, orderToTrade, rejections, ledger, series } = report;
  const score = scoreOf(report);
  const lostTo = (cause: Cause): number => duty.days.reduce((sum, day) => sum + (day.gapSeconds[cause] ?? 0), 0);
  const [worst = "no-quote"] = (Object.keys(CAUSES) as Cause[])
    .filter((one) => one !== "excused")
    .sort((a, b) => lostTo(b) - lostTo(a));
  const why =
    duty.met < duty.of
      ? `. Most time was lost (${duration(lostTo(worst))}) because ${CAUSES[worst].toLowerCase()}`
      : "";
  const unexplained = ledger
    .filter((one) => Number(one.unexplained) !== 0)
    .map((one) => `${one.currency} ${figure(one.unexplained, 2)}`);
  const [commonest] = rejections;
  const rows = [
    ["Duty", duty.of === 0 ? "none" : `met on ${duty.met} of ${duty.of} benchmark days${why}`],
    [
      "Profit",
      `${report.currency} ${figure(profit.total)}: ${PARTS.map((part) => `${part} ${figure(profit[part])}`).join(", ")}`,
    ],
    ["Funding", `${report.currency} ${figure(profit.funding)}, which is in the carry`],
    ["Ledgers", unexplained.length === 0 ? "agree with it" : `differ by ${unexplained.join(" and ")}, as after a fail`],
    [
      "Trades",
      `${figure(score.trades)}, from ${figure(report.commands)} commands; order-to-trade ratio ${figure(orderToTrade.byCount)}`,
    ],
    [
      "Markouts",
      `${Object.entries(markouts[0]?.perMillion ?? {})
        .map(([at, value]) => `${at} ${figure(value)}`)
        .join(", ")} (${report.currency} a million)`,
    ],
    [
      "Risk",
      `${report.currency} ${figure(report.risk)} a day, with a DV01 of up to ${report.currency} ${figure(series.reduce((most, { dv01 }) => Math.max(most, Math.abs(dv01)), 0))}`,
    ],
    [
      "Rejected",
      figure(score.rejections) +
        (commonest ? `, mostly ${commonest.code} (${commonest.rule}): ${commonest.example}` : ""),
    ],
    ["Alerts", figure(score.alerts)],
    ...report.checks.map(({ passed, message }) => [passed ? "pass" : "FAIL", message]),
  ];
  return [`${report.bot}. ${describeSeed(report)}`, "", ...columns(rows)].join("\n");
}
