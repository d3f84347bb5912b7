import { useRef } from "preact/hooks";
import uPlot from "uplot";
import { isQuotedAsRate } from "../../../venue/reference/instrument.ts";
import { formatInstant, type TimeZone } from "../../../venue/reference/time.ts";
import { clockOf } from "../model/format.ts";
import type { Point, Tape } from "../model/tape.ts";
import { Panel, type View } from "./parts.tsx";
import { axis, colour, Plot, write } from "./plot.tsx";
import { useWorkspace } from "./workspace-context.ts";

const SHORTEST_SPAN_MS = 60_000;
const TIME_STEPS_MS = [10, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200].map((seconds) => seconds * 1000);
const LIMITS = ["collar", "breaker", "breaker", "collar"] as const;

/** The day's prices up close, and below them the same within the collar and the breaker, which lie far wider. */
export function PriceChart(): View {
  const { source, security } = useWorkspace();
  const { cache, now } = source;
  const tape = cache.tapeOf(security);
  const terms = cache.terms.get(security);
  const latest = useRef({ halts: tape.halts, now });
  latest.current = { halts: tape.halts, now };

  const last = tape.points.at(-1);
  const isRunning = source.books.phase("cash") !== "closed" && last !== undefined && now > last.at;
  const points: Point[] = isRunning
    ? [...tape.points, { ...last, at: now, traded: null, reference: Number(tape.reference) }]
    : tape.points;
  const isRate = cache.instruments.some((one) => one.code === security && isQuotedAsRate(one));
  const limitOf = (name: (typeof LIMITS)[number], index: number): (number | null)[] =>
    points.map(({ reference = Number(terms?.previousClose) }) => {
      const reach = Number(terms?.[name]) * (isRate ? 1 : reference / 100);
      return Number.isNaN(reach + reference) ? null : reference + (index < 2 ? reach : -reach);
    });
  const prices = [
    points.map(({ at }) => at),
    ...(["bid", "ask", "traded"] as const).map((key) => points.map((point) => point[key])),
  ] as uPlot.AlignedData;
  const shade = (chart: uPlot, isNamed: boolean): void =>
    shadeHalts(chart, latest.current.halts, latest.current.now, isNamed);
  const note = (
    <>
      <span class="bid">━ bid</span> <span class="ask">━ ask</span> ● trade ▒ halt
    </>
  );
  return (
    <Panel title="Price" note={note} grow={3}>
      {points.length === 0 ? (
        <p class="empty">No price yet today.</p>
      ) : (
        <div class="stack">
          <Plot
            label={`${security}'s bid, ask and trades`}
            options={optionsFor(shade, false, cache.market.settings.timeZone)}
            data={prices}
            grow={1}
          />
          <Plot
            label="The same, with the collar and the breaker"
            options={optionsFor(shade, true, cache.market.settings.timeZone)}
            data={[...prices, ...LIMITS.map(limitOf)] as uPlot.AlignedData}
            grow={1}
          />
        </div>
      )}
    </Panel>
  );
}

function optionsFor(
  shade: (chart: uPlot, isNamed: boolean) => void,
  hasLimits: boolean,
  zone: TimeZone,
): Omit<uPlot.Options, "width" | "height"> {
  const line = (name: string, dash?: number[]): uPlot.Series => ({
    stroke: colour(name),
    dash,
    paths: uPlot.paths.stepped?.({ align: 1 }),
    points: { show: false },
  });
  const dots = { stroke: colour("ink"), paths: () => null, points: { show: !hasLimits, size: 5, fill: colour("ink") } };
  const limits = LIMITS.map((name) => (name === "collar" ? line("soft", [6, 3]) : line("warn", [2, 2])));
  const padded = (low: number, high: number, least: number): [number, number] => [
    low - Math.max(least, (high - low) / 10),
    high + Math.max(least, (high - low) / 10),
  ];
  return {
    padding: [6, 84, hasLimits ? 0 : 6, 0],
    scales: {
      x: { time: false, range: (_, from, to) => [from, Math.max(to, from + SHORTEST_SPAN_MS)] },
      y: { range: (_, low, high) => padded(low, high, 0.02) },
    },
    series: [{}, line("bid"), line("ask"), dots, ...(hasLimits ? limits : [])],
    axes: [
      axis((at) => (hasLimits ? clockOf(formatInstant(at, zone)).replace(/:00$/, "") : ""), {
        incrs: TIME_STEPS_MS,
        space: 70,
        size: hasLimits ? 22 : 0,
      }),
      axis((price) => price.toFixed(2), { size: 52, space: 22 }),
    ],
    hooks: { drawClear: [(chart) => shade(chart, !hasLimits)], draw: hasLimits ? [nameLimits] : [] },
  };
}

function shadeHalts(chart: uPlot, halts: Tape["halts"], now: number, isNamed: boolean): void {
  const { ctx, bbox } = chart;
  const placeOf = (at: number): number =>
    Math.max(bbox.left, Math.min(bbox.left + bbox.width, chart.valToPos(at, "x", true)));
  for (const { from, until = now } of halts) {
    const [left, right] = [placeOf(from), placeOf(until)];
    if (right === bbox.left) continue;
    ctx.fillStyle = colour("halt")();
    ctx.fillRect(left, bbox.top, Math.max(2, right - left), bbox.height);
    if (right - left > 26 && isNamed) write(chart, "halt", left + 3, bbox.top + 7, "left", "bad");
  }
}

function nameLimits(chart: uPlot): void {
  for (const [index, name] of LIMITS.entries()) {
    const value = chart.data[chart.data.length - LIMITS.length + index]?.at(-1);
    if (typeof value !== "number") continue;
    const right = chart.bbox.left + chart.bbox.width;
    write(
      chart,
      `${name} ${value.toFixed(2)}`,
      right + 4,
      chart.valToPos(value, "y", true),
      "left",
      name === "collar" ? "soft" : "warn",
    );
  }
}
