import type { Data, PlotData } from "plotly.js";

/** Fewer points are drawn quickly enough, even twice. */
const MANY_POINTS = 400;

function endsOf(values: ArrayLike<unknown> = []): number[] {
  const numbers = Array.from(values).filter((value) => typeof value === "number");
  return [Math.min(...numbers), Math.max(...numbers)];
}

/**
 * Plotly draws every mark again each time that it widens a margin for a label. For a figure of many points, this gives
 * an unseen stand-in of the same extent, on which the margins can settle first.
 */
export function placeholderTraces(data: Data[]): Data[] | undefined {
  const traces = data as Partial<PlotData>[];
  const dotted = traces.filter(({ mode }) => mode?.includes("markers"));
  if (dotted.reduce((sum, { x = [] }) => sum + x.length, 0) < MANY_POINTS) return undefined;
  return traces.map((trace) =>
    dotted.includes(trace)
      ? { ...trace, x: endsOf(trace.x), y: endsOf(trace.y), hoverinfo: "skip", opacity: 0 }
      : trace,
  );
}
