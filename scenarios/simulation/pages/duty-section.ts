import type { Settings } from "../../../venue/reference/settings.ts";
import { formatTimeOfDay, HOUR_MS, parseTimeOfDay, SECOND_MS } from "../../../venue/reference/time.ts";
import { COLOURS, key } from "../../output/chart.ts";
import { html, type Html, table, verdict } from "../../output/html.ts";
import { type Cause, CAUSES, type DutyDay } from "../measures/duty.ts";
import type { Report } from "../report.ts";

const [WIDTH, LEFT, RIGHT, ROW] = [1050, 64, 90, 17];
const QUOTING = "#009e7340";
const CAUSE_NAMES = Object.keys(CAUSES) as Cause[];
const CAUSE_COLOURS = [
  COLOURS[6],
  COLOURS[0],
  COLOURS[1],
  COLOURS[7],
  COLOURS[5],
  COLOURS[3],
  "#7a4a2b",
  COLOURS[4],
  COLOURS[8],
];

export function duration(seconds: number): string {
  const whole = Math.round(seconds);
  const two = (part: number): string => String(Math.floor(part) % 60).padStart(2, "0");
  return `${Math.floor(whole / 3600)}:${two(whole / 60)}:${two(whole)}`;
}

export function dutySection({ duty: { days } }: Report, hours: Settings["cash"]): Html {
  if (days.length === 0) return html`<h2>Duty</h2><p>It had none.</p>`;
  const dates = [...new Set(days.map(({ date }) => date))];
  const totalOf = (rows: readonly DutyDay[], cause: Cause): number =>
    rows.reduce((sum, day) => sum + (day.gapSeconds[cause] ?? 0), 0);
  const causes = CAUSE_NAMES.filter((cause) => totalOf(days, cause) > 0);
  const rows = [...new Set(days.map(({ instrument }) => instrument))].map((code) => {
    const own = days.filter(({ instrument }) => instrument === code);
    const met = own.filter((day) => day.met).length;
    const least = duration(Math.min(...own.map(({ quotedSeconds }) => quotedSeconds)));
    return [
      code,
      verdict(met === own.length, `${met} of ${own.length}`),
      least,
      ...causes.map((cause) => duration(totalOf(own, cause))),
    ];
  });
  const timelines = dates.map((date, index) => {
    const own = days.filter((day) => day.date === date);
    const met = own.filter((day) => day.met).length;
    return html`<details ${index === 0 && "open"}><summary>${date}: ${verdict(met === own.length, `met in ${met} of ${own.length} benchmarks`)}</summary>${timeline(own, hours)}</details>`;
  });
  return html`<h2>Duty</h2>
<p class="note">${key("quoting", QUOTING)}${causes.map((cause) => key(CAUSES[cause], CAUSE_COLOURS[CAUSE_NAMES.indexOf(cause)]))}</p>
${timelines}
<details><summary>By benchmark, with the time lost to each cause</summary>${table(["<Benchmark", "Days met", "Least quoted", ...causes], rows)}</details>`;
}

function timeline(days: readonly DutyDay[], { open, close }: Settings["cash"]): Html {
  const scale = (WIDTH - LEFT - RIGHT) / (close - open);
  const x = (time: number): string => (LEFT + (time - open) * scale).toFixed(1);
  const rows = days.map(({ instrument, gaps, met, quotedSeconds }, row) => {
    const bar = (from: number, lengthMs: number, colour: string | undefined, tip: string): Html =>
      html`<rect x="${x(from)}" y="${row * ROW}" width="${Math.max(1.5, lengthMs * scale).toFixed(1)}" height="${ROW - 4}" fill="${colour}"><title>${tip}</title></rect>`;
    const marks = gaps.map(({ from, seconds, cause }) =>
      bar(
        parseTimeOfDay(from) ?? open,
        seconds * SECOND_MS,
        CAUSE_COLOURS[CAUSE_NAMES.indexOf(cause)],
        `${from}, for ${seconds} s: ${CAUSES[cause]}`,
      ),
    );
    return html`<text y="${row * ROW + 11}">${instrument}</text>${bar(open, close - open, QUOTING, "Quoting")}${marks}<text x="${WIDTH - RIGHT + 12}" y="${row * ROW + 11}">${met ? "✓" : "✗"} ${duration(quotedSeconds)}</text>`;
  });
  const first = Math.ceil(open / HOUR_MS);
  const labels = Array.from(
    { length: Math.floor(close / HOUR_MS) - first + 1 },
    (_, index) => (first + index) * HOUR_MS,
  ).map(
    (time) =>
      html`<text x="${x(time)}" y="${days.length * ROW + 11}" text-anchor="middle">${formatTimeOfDay(time)}</text>`,
  );
  return html`<svg viewBox="0 0 ${WIDTH} ${(days.length + 1) * ROW}" role="img" aria-label="Gaps in quoting through the day">${rows}${labels}</svg>`;
}
