import { useEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import type { View } from "./parts.tsx";

/** A colour of the current theme, read when it is drawn. */
export function colour(name: string): () => string {
  return () => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

export function axis(format: (value: number) => string, more: uPlot.Axis = {}): uPlot.Axis {
  const lines = { stroke: colour("line"), width: 1 };
  return {
    stroke: colour("soft"),
    grid: lines,
    ticks: { show: false },
    font: "11px system-ui",
    values: (_, splits) => splits.map(format),
    ...more,
  };
}

interface PlotProps {
  readonly label: string;
  /** Read once. */
  readonly options: Omit<uPlot.Options, "width" | "height">;
  readonly data: uPlot.AlignedData;
  readonly grow?: number;
}

/** A chart that fills the room that it is given. */
export function Plot({ label, options, data, grow = 1 }: PlotProps): View {
  const box = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | null>(null);
  useEffect(() => {
    const { current: element } = box;
    if (element === null) return;
    const sizeOf = (): { width: number; height: number } => ({
      width: element.clientWidth,
      height: element.clientHeight,
    });
    const chart = (plot.current = new uPlot(
      { legend: { show: false }, cursor: { show: false }, ...options, ...sizeOf() },
      data,
      element,
    ));
    const observer = new ResizeObserver(() => chart.setSize(sizeOf()));
    observer.observe(element);
    return () => {
      observer.disconnect();
      chart.destroy();
    };
  }, []);
  useEffect(() => plot.current?.setData(data));
  return <div class="plot" role="img" aria-label={label} ref={box} style={{ flexGrow: grow }} />;
}

/** Writes on a chart, at a place in its canvas's pixels. */
export function write(
  { ctx }: uPlot,
  text: string,
  x: number,
  y: number,
  align: CanvasTextAlign,
  shade = "soft",
): void {
  ctx.save();
  Object.assign(ctx, {
    font: `${10 * devicePixelRatio}px system-ui`,
    fillStyle: colour(shade)(),
    textAlign: align,
    textBaseline: "middle",
  });
  ctx.fillText(text, x, y);
  ctx.restore();
}
