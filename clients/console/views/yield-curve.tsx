import { useRef } from "preact/hooks";
import type uPlot from "uplot";
import { DAY_MS } from "../../../venue/reference/time.ts";
import { Panel, type View } from "./parts.tsx";
import { axis, colour, Plot, write } from "./plot.tsx";
import { useWorkspace } from "./workspace-context.ts";

const YEAR_DAYS = 365.25;

export function YieldCurve(): View {
  const own = useWorkspace().source.cache.market.settings.conventions.currency;
  const { source, security } = useWorkspace();
  const { cache, books, now } = source;
  const label = useRef(security);
  label.current = security;
  const bonds = cache.instruments.flatMap(({ code, kind, currency, maturity }) => {
    const { bids, asks } = books.book(code);
    const yieldsAt = (...prices: (string | undefined)[]): number[] =>
      prices.map((price) => Number(cache.yieldAt(code, price)));
    const [bid = NaN, ask = NaN, last = NaN, close = NaN] = yieldsAt(
      bids[0]?.price,
      asks[0]?.price,
      cache.tapeOf(code).reference,
      cache.terms.get(code)?.previousClose,
    );
    const isOnCurve = currency === own && (kind === "fixed" || kind === "zero") && !Number.isNaN(close);
    return isOnCurve
      ? { code, years: (maturity - now / DAY_MS) / YEAR_DAYS, rate: (bid + ask) / 2 || last, close }
      : [];
  });
  const data: uPlot.AlignedData = [
    bonds.map(({ years }) => years),
    bonds.map(({ close }) => close),
    bonds.map(({ rate }) => rate),
    bonds.map(({ code, rate }) => (code === security ? rate : null)),
  ];
  const nameChosen = (chart: uPlot): void => {
    const index = chart.data[3]?.findIndex((rate) => rate !== null) ?? -1;
    const [years, rate] = [chart.data[0][index], chart.data[3]?.[index]];
    if (years === undefined || typeof rate !== "number") return;
    const isRightHalf = 2 * years > (chart.scales.x?.max ?? 0);
    write(
      chart,
      label.current,
      chart.valToPos(years, "x", true) + (isRightHalf ? -4 : 4),
      chart.valToPos(rate, "y", true) + 13 * devicePixelRatio,
      isRightHalf ? "right" : "left",
      "ink",
    );
  };
  const options = {
    padding: [8, 30, 0, 0] as uPlot.Padding,
    scales: {
      x: { time: false, range: (_: uPlot, __: number, longest: number): [number, number] => [0, Math.ceil(longest)] },
    },
    series: [
      {},
      { stroke: colour("soft"), dash: [4, 3], points: { show: false } },
      { stroke: colour("bid"), points: { show: true, size: 4, fill: colour("bid") } },
      { stroke: colour("ink"), points: { show: true, size: 9 } },
    ],
    axes: [
      axis((years) => `${years}y`, { size: 22, space: 40 }),
      axis((rate) => `${rate.toFixed(1)} %`, { size: 46, space: 24 }),
    ],
    hooks: { draw: [nameChosen] },
  };
  return (
    <Panel
      title="Yield curve"
      note={
        <>
          {own} fixed and zero: <span class="bid">━ mid</span> ╌ previous close
        </>
      }
      grow={1}
    >
      {bonds.length === 0 ? (
        <p class="empty">No {own} fixed or zero bond.</p>
      ) : (
        <div class="stack">
          <Plot label="Yields by years to maturity" options={options} data={data} />
        </div>
      )}
    </Panel>
  );
}
