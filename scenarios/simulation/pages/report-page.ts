import type { Settings } from "../../../venue/reference/settings.ts";
import { type Chart, lineChart } from "../../output/chart.ts";
import { type Content, html, type Html, page, table, verdict } from "../../output/html.ts";
import { figure } from "../../output/terminal.ts";
import { PARTS } from "../measures/holding.ts";
import { type Report, type Sample, scoreOf } from "../report.ts";
import { dutySection } from "./duty-section.ts";
import { describeSeed } from "./summary.ts";

const MAX_MARKS = 8;

export function reportPage(report: Report, settings: Settings): string {
  const { duty, profit, checks, orderToTrade } = report;
  const score = scoreOf(report);
  const tile = (name: string, value: Content): Html =>
    html`<div><span class="note">${name}</span><b>${value}</b></div>`;
  return page(`${report.bot}: simulation report`, [
    html`<h1>${report.bot}</h1><p class="note">${describeSeed(report)}. From tbsp-sim, an unofficial simulator.</p>`,
    html`<div class="tiles">${[
      tile(
        "Duty, in benchmark days",
        duty.of === 0 ? "none" : verdict(duty.met === duty.of, `${duty.met} of ${duty.of}`),
      ),
      tile(`Profit, ${report.currency}`, figure(profit.total)),
      tile(`Risk, ${report.currency} a day`, figure(report.risk)),
      tile("Trades", figure(score.trades)),
      tile(`30 s markout, ${report.currency} a million`, figure(score.markout30s)),
      tile("Order-to-trade ratio", figure(orderToTrade.byCount)),
      tile("Rejections", figure(score.rejections)),
      tile("Alerts", figure(score.alerts)),
    ]}</div>`,
    checks.map(({ passed, message }) => html`<p>${verdict(passed, message)}</p>`),
    profitSection(report),
    dutySection(report, settings.cash),
    inventorySection(report),
    markoutSection(report),
    securitiesSection(report),
    conductSection(report),
  ]);
}

/** Trading hours only, so that nights take no room. */
function over(
  series: readonly Sample[],
): (title: string, lines: Record<string, (sample: Sample) => number>, width?: number) => Html {
  const isOneDay = series[0]?.time.slice(0, 10) === series.at(-1)?.time.slice(0, 10);
  const starts = series.flatMap(({ time }, index): Chart["marks"] => {
    if (isOneDay) return time.endsWith(":00") ? [[index, time.slice(11)]] : [];
    return time.slice(0, 10) === series[index - 1]?.time.slice(0, 10) ? [] : [[index, time.slice(5, 10)]];
  });
  const marks = starts.filter((_, index) => index % Math.ceil(starts.length / (MAX_MARKS + 1)) === 0);
  return (title, lines, width) =>
    lineChart({
      ...{ title, marks, width },
      lines: Object.entries(lines).map(([name, of]) => ({
        name,
        values: series.map(of),
        colour: name === "total" ? "currentColor" : undefined,
      })),
    });
}

function profitSection({ series, profit, ledger, currency }: Report): Html {
  const lines = Object.fromEntries(
    [...PARTS, "total" as const].map((part) => [part, (sample: Sample) => Number(sample.profit[part])]),
  );
  const rows = ledger.map(({ currency, cash, securities, fees, funding, unexplained }) => [
    currency,
    ...[cash, securities, fees, funding].map((amount) => figure(amount, 2)),
    verdict(Number(unexplained) === 0, figure(unexplained, 2)),
  ]);
  return html`<h2>Profit</h2>${over(series)(currency, lines, 1050)}
${table(["Spread", "Inventory", "Carry", "Fees", "Total", "Funding, in carry"], [Object.values(profit).map((amount) => figure(amount, 2))])}
${table(["<At the depository", "Cash", "Securities", "Fees", "Funding", "Unexplained"], rows)}`;
}

function inventorySection({ series, currency }: Report): Html {
  const chart = over(series);
  return html`<h2>Inventory and risk</h2><div class="pair">${[
    chart("Nominal", { net: (one) => one.netPosition, gross: (one) => one.grossPosition }),
    chart(`DV01: ${currency} lost if yields rise by a basis point`, { dv01: (one) => one.dv01 }),
  ]}</div>${chart("The curve's level, in basis points from the start", { level: (one) => one.level }, 1050)}`;
}

function markoutSection({ markouts, currency }: Report): Html {
  const rows = markouts.map(({ counterparty, trades, volume, perMillion }) => [
    counterparty,
    ...[trades, volume / 1e6, ...Object.values(perMillion)].map((value) => figure(value)),
  ]);
  return html`<h2>Markouts</h2><p class="note">What a trade was worth at fair value, so long after it, in ${currency} for each million. A price of 0.01 is 100.</p>
${table(["<Against", "Trades", "Millions", "At once", "1 s", "30 s", "5 min"], rows)}`;
}

function securitiesSection({ instruments }: Report): Html {
  const rows = instruments.map((one) => [
    one.instrument,
    ...[one.spreadTicks, one.marketSpreadTicks, one.atBestPercent, one.position / 1e6].map((value) => figure(value, 1)),
    ...[one.dv01, one.trades, one.orderToTrade.byCount, ...PARTS.map((part) => one.profit[part]), one.profit.total].map(
      (value) => figure(value),
    ),
  ]);
  const quoting = [
    "Its spread, ticks",
    "Best spread",
    "At the best, %",
    "Position, m",
    "DV01",
    "Trades",
    "Order-to-trade",
  ];
  return html`<h2>By security</h2>${table(["<Security", ...quoting, "Spread", "Inventory", "Carry", "Fees", "Total"], rows)}`;
}

function conductSection({ rejections, alerts }: Report): Html {
  const refused = rejections.map(({ rule, code, count, example }) => [rule, code, figure(count), example]);
  const raised = alerts.first.map(({ time, instrument, kind, trade, from, to }) => [
    time,
    instrument,
    kind,
    trade,
    `${from} to ${to}`,
  ]);
  return html`<h2>Rejections</h2>${refused.length > 0 ? table(["<Rule", "<Code", "Count", "<The first"], refused) : html`<p>None.</p>`}
<h2>Surveillance alerts</h2>${raised.length > 0 ? table(["<Time", "<Security", "<Its offer was", "Trade", "<It had moved the price"], raised) : html`<p>None.</p>`}`;
}
