import type { Data, PlotData } from "plotly.js";

/** A rule of thumb: with fewer points, redrawing them costs less than an extra pass. */
const MIN_POINTS = 400;

function extentOf(values: ArrayLike<unknown> = []): number[] {
  const numbers = Array.from(values).filter((value) => typeof value === "number");
  return [Math.min(...numbers), Math.max(...numbers)];
}

/**
 * Plotly's automargin redraws every marker each time it widens a margin. For a figure with many points, this returns
 * invisible two-point traces with the same extent, to be drawn first so that the margins settle cheaply.
 */
export function placeholderTraces(data: Data[]): Data[] | undefined {
  const traces = data as Partial<PlotData>[];
  const withMarkers = traces.filter(({ mode }) => mode?.includes("markers"));
  if (withMarkers.reduce((sum, { x = [] }) => sum + x.length, 0) < MIN_POINTS) return undefined;
  return traces.map((trace) =>
    withMarkers.includes(trace)
      ? { ...trace, x: extentOf(trace.x), y: extentOf(trace.y), hoverinfo: "skip", opacity: 0 }
      : trace,
  );
}
