import { useEffect, useRef, useState } from "react";
import { messageOf } from "../../data/input-error.ts";
import { useApp } from "../store/app.ts";
import { useTheme } from "../store/theme.ts";
import { ChartFailure, ChartFrame } from "./chart-frame.tsx";
import type { ChartSpec } from "./chart-spec.ts";
import { applyTheme, drawContextFor } from "./figure.ts";
import { loadPlotly, type Plotly } from "./load-plotly.ts";
import { placeholderTraces } from "./placeholder-traces.ts";
import { scheduleRender } from "./render-queue.ts";

const CONFIG = { displayModeBar: false };

/** A chart drawn by Plotly. It is drawn again only when its figure differs. */
export function Chart(spec: ChartSpec) {
  const { label, height, draw } = spec;
  const holder = useRef<HTMLDivElement>(null);
  const drawn = useRef<{ plotly: Plotly; width: number; figure?: string }>(undefined);
  const theme = useTheme();
  const attempt = useApp((state) => state.chartRetries);
  const [width, setWidth] = useState(0);
  const [failure, setFailure] = useState<string>();

  useEffect(() => {
    const element = holder.current;
    if (!element) return;
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    return () => {
      observer.disconnect();
      drawn.current?.plotly.purge(element);
      drawn.current = undefined;
    };
  }, []);

  // The theme reaches the chart through CSS variables, which are read again when it changes.
  useEffect(() => {
    const element = holder.current;
    if (!element || width === 0) return;
    let isWanted = true;
    const render = async (): Promise<void> => {
      const plotly = await loadPlotly();
      await scheduleRender(element);
      if (!isWanted) return;
      const canvas = drawContextFor(width);
      const { data, layout } = draw(canvas);
      const whole = { ...applyTheme(layout, canvas.palette), width, height };
      // Most callers make an equal figure whenever they render, and Plotly would draw it all again.
      const figure = JSON.stringify([data, whole]);
      if (figure === drawn.current?.figure) return;
      // Margins that were settled at another width would stay, and leave the legend over the marks.
      const isFresh = drawn.current?.width !== width;
      if (isFresh) plotly.purge(element);
      const outline = isFresh ? placeholderTraces(data) : undefined;
      drawn.current = { plotly, width };
      try {
        if (outline) {
          await plotly.react(element, outline, structuredClone(whole), CONFIG);
          await scheduleRender(element);
          if (!isWanted) return;
        }
        drawn.current = { plotly, width, figure };
        await plotly.react(element, data, whole, CONFIG);
      } catch (error) {
        drawn.current = undefined;
        plotly.purge(element);
        throw error;
      }
    };
    render().then(
      () => isWanted && setFailure(undefined),
      (error: unknown) => isWanted && setFailure(messageOf(error)),
    );
    return () => {
      isWanted = false;
    };
  }, [draw, width, height, theme, attempt]);

  const hasFailed = failure !== undefined;
  return (
    <ChartFrame spec={spec}>
      {hasFailed && (
        <ChartFailure reason={failure} retry={() => useApp.setState({ chartRetries: attempt + 1 })} />
      )}
      <div
        ref={holder}
        className="chart"
        role="img"
        aria-label={label}
        aria-hidden={hasFailed}
        style={{ height: hasFailed ? 0 : height }}
      />
    </ChartFrame>
  );
}
