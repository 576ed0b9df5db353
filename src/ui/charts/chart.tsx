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
  const container = useRef<HTMLDivElement>(null);
  const drawn = useRef<{ plotly: Plotly; width: number; figure?: string }>(undefined);
  const theme = useTheme();
  const retryCount = useApp((state) => state.chartRetries);
  const [width, setWidth] = useState(0);
  const [failure, setFailure] = useState<string>();

  useEffect(() => {
    const element = container.current;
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
    const element = container.current;
    if (!element || width === 0) return;
    let isCurrent = true;
    const render = async (): Promise<void> => {
      const plotly = await loadPlotly();
      await scheduleRender(element);
      if (!isCurrent) return;
      const context = drawContextFor(width);
      const { data, layout } = draw(context);
      const fullLayout = { ...applyTheme(layout, context.palette), width, height };
      // Most callers make an equal figure whenever they render, and Plotly would draw it all again.
      const figure = JSON.stringify([data, fullLayout]);
      if (figure === drawn.current?.figure) return;
      // Plotly would keep the margins from the old width, and leave the legend over the data.
      const isNewWidth = drawn.current?.width !== width;
      if (isNewWidth) plotly.purge(element);
      const placeholder = isNewWidth ? placeholderTraces(data) : undefined;
      drawn.current = { plotly, width };
      try {
        if (placeholder) {
          await plotly.react(element, placeholder, structuredClone(fullLayout), CONFIG);
          await scheduleRender(element);
          if (!isCurrent) return;
        }
        drawn.current = { plotly, width, figure };
        await plotly.react(element, data, fullLayout, CONFIG);
      } catch (error) {
        drawn.current = undefined;
        plotly.purge(element);
        throw error;
      }
    };
    render().then(
      () => isCurrent && setFailure(undefined),
      (error: unknown) => isCurrent && setFailure(messageOf(error)),
    );
    return () => {
      isCurrent = false;
    };
  }, [draw, width, height, theme, retryCount]);

  const hasFailed = failure !== undefined;
  return (
    <ChartFrame spec={spec}>
      {hasFailed && (
        <ChartFailure reason={failure} retry={() => useApp.setState({ chartRetries: retryCount + 1 })} />
      )}
      <div
        ref={container}
        className="chart"
        role="img"
        aria-label={label}
        aria-hidden={hasFailed}
        style={{ height: hasFailed ? 0 : height }}
      />
    </ChartFrame>
  );
}
