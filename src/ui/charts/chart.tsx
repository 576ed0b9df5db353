import "./charts.css";
import { useEffect, useRef, useState } from "react";
import { Note } from "../controls/notices.tsx";
import { useTheme } from "../store/theme.ts";
import { type Canvas, canvasOf, type Figure, themed } from "./figure.ts";

type Plotly = typeof import("./plotly.ts");

interface Props {
  /** What it shows, for those who cannot see it. */
  label: string;
  height: number;
  /** The chart is drawn again whenever this function changes. */
  draw(canvas: Canvas): Figure;
}

let lastTurn: Promise<unknown> = Promise.resolve();

/** Resolves in a task of its own. Charts that appear together would otherwise be drawn in one long task. */
function nextTurn(): Promise<unknown> {
  lastTurn = lastTurn.then(() => new Promise((resolve) => setTimeout(resolve)));
  return lastTurn;
}

let loading: Promise<Plotly> | undefined;

/** Plotly's first drawing also compiles much of it. A throwaway chart takes that part into a task of its own. */
function loadPlotly(): Promise<Plotly> {
  loading ??= import("./plotly.ts").then(async (plotly) => {
    await nextTurn();
    const element = document.createElement("div");
    await plotly.react(element, [], { width: 100, height: 100 }, { staticPlot: true });
    plotly.purge(element);
    return plotly;
  });
  return loading;
}

export function Chart({ label, height, draw }: Props) {
  const holder = useRef<HTMLDivElement>(null);
  const theme = useTheme((state) => state.theme);
  const [plotly, setPlotly] = useState<Plotly>();
  const [width, setWidth] = useState(0);
  const [hasFailed, setFailed] = useState(false);

  useEffect(() => {
    loadPlotly().then(setPlotly, () => setFailed(true));
  }, []);

  useEffect(() => {
    const element = holder.current;
    if (!element || !plotly) return;
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    return () => {
      observer.disconnect();
      plotly.purge(element);
    };
  }, [plotly]);

  // The theme reaches the chart through CSS variables, which are read again when it changes.
  useEffect(() => {
    const element = holder.current;
    if (!element || !plotly || width === 0) return;
    let isWanted = true;
    const render = async (): Promise<void> => {
      await nextTurn();
      if (!isWanted) return;
      const canvas = canvasOf(element);
      const { data, layout } = draw(canvas);
      await plotly.react(
        element,
        data,
        { ...themed(layout, canvas.palette), width, height },
        { displayModeBar: false },
      );
    };
    render().then(
      () => isWanted && setFailed(false),
      () => isWanted && setFailed(true),
    );
    return () => {
      isWanted = false;
    };
  }, [plotly, draw, width, height, theme]);

  return (
    <>
      {hasFailed && <Note tone="warning">This chart could not be drawn. Nothing else is affected.</Note>}
      <div
        ref={holder}
        className="chart"
        role="img"
        aria-label={label}
        aria-hidden={hasFailed}
        style={{ height: hasFailed ? 0 : height }}
      />
    </>
  );
}
