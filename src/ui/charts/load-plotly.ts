import { scheduleRender } from "./render-queue.ts";

export type Plotly = typeof import("./plotly.ts");

let loading: Promise<Plotly> | undefined;
let retries = 0;

/** Browsers may cache a failed import. The error names its URL, and adding a fragment bypasses that cache. */
function importPlotly(): Promise<Plotly> {
  return import("./plotly.ts").catch((error: unknown) => {
    const url = String(error).match(/https?:\/\/\S+\.js/)?.[0];
    if (!url?.startsWith(`${location.origin}/`)) throw error;
    return import(/* @vite-ignore */ `${url}#${++retries}`);
  });
}

/** Plotly's first render also compiles much of its code. A throwaway chart moves that cost into a separate task. */
async function warmUp(plotly: Plotly): Promise<Plotly> {
  await scheduleRender();
  const element = document.createElement("div");
  await plotly.react(element, [], { width: 100, height: 100 }, { staticPlot: true });
  plotly.purge(element);
  return plotly;
}

/** A failure is not cached, so the next call tries again. */
export function loadPlotly(): Promise<Plotly> {
  loading ??= importPlotly()
    .then(warmUp)
    .catch((cause: unknown) => {
      loading = undefined;
      throw new Error("The code that draws charts did not load. Check the connection.", { cause });
    });
  return loading;
}
