import { scheduleRender } from "./render-queue.ts";

export type Plotly = typeof import("./plotly.ts");

let loading: Promise<Plotly> | undefined;
let retries = 0;

/** A browser may remember that an import failed. Its error then names the address, and a fragment makes that new. */
function importPlotly(): Promise<Plotly> {
  return import("./plotly.ts").catch((error: unknown) => {
    const address = String(error).match(/https?:\/\/\S+\.js/)?.[0];
    if (!address?.startsWith(`${location.origin}/`)) throw error;
    return import(/* @vite-ignore */ `${address}#${++retries}`);
  });
}

/** Plotly's first drawing also compiles much of it. A throwaway chart takes that part into a task of its own. */
async function warmUp(plotly: Plotly): Promise<Plotly> {
  await scheduleRender();
  const element = document.createElement("div");
  await plotly.react(element, [], { width: 100, height: 100 }, { staticPlot: true });
  plotly.purge(element);
  return plotly;
}

/** A failure is forgotten, so that the next call tries again. */
export function loadPlotly(): Promise<Plotly> {
  loading ??= importPlotly()
    .then(warmUp)
    .catch((cause: unknown) => {
      loading = undefined;
      throw new Error("The code that draws charts did not load. Check the connection.", { cause });
    });
  return loading;
}
