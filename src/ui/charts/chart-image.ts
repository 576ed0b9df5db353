import type { ChartSpec } from "./chart-spec.ts";
import { applyTheme, drawContextFor, sanitiseLabel } from "./figure.ts";
import { loadPlotly } from "./load-plotly.ts";

const WIDTH = 880;
const PADDING = 24;
const TITLE_HEIGHT = 36;
const MAX_TITLE_LENGTH = 80;
/** A system font: an image does not embed the page's, and Plotly positions labels by their measured width. */
const FONT = "Arial, Helvetica, sans-serif";
const PNG_SCALE = 2;

function svgElement(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** Independent of the window's size. Plotly's own export is not used, as it turns "&amp;" in a user's text into "&". */
export async function renderSvg({ label, height, draw }: ChartSpec): Promise<Blob> {
  const plotly = await loadPlotly();
  const context = drawContextFor(WIDTH);
  const { data, layout } = draw(context);
  const width = Math.max(WIDTH, layout.width ?? 0);
  // Text can only be measured while it is in the document.
  const offscreen = Object.assign(document.createElement("div"), {
    className: "chart-offscreen",
    inert: true,
  });
  document.body.append(offscreen);
  try {
    const fullLayout = { ...applyTheme(layout, context.palette, FONT), width, height };
    await plotly.react(offscreen, data, fullLayout, { staticPlot: true });
    const [imageWidth, imageHeight] = [width + 2 * PADDING, height + TITLE_HEIGHT + 2 * PADDING];
    const title = sanitiseLabel(label, MAX_TITLE_LENGTH);
    const { surface, text } = context.palette;
    const layers = Array.from(offscreen.querySelectorAll(".main-svg > *"), (layer) => layer.cloneNode(true));
    const image = svgElement(
      "svg",
      {
        width: imageWidth,
        height: imageHeight,
        viewBox: `0 0 ${imageWidth} ${imageHeight}`,
        role: "img",
        "font-family": FONT,
      },
      svgElement("title", {}, title),
      svgElement("rect", { width: imageWidth, height: imageHeight, fill: surface }),
      svgElement(
        "text",
        { x: PADDING, y: PADDING + 14, fill: text, "font-size": 17, "font-weight": 600 },
        title,
      ),
      svgElement("g", { transform: `translate(${PADDING} ${PADDING + TITLE_HEIGHT})` }, ...layers),
    );
    return new Blob([new XMLSerializer().serializeToString(image)], { type: "image/svg+xml" });
  } finally {
    plotly.purge(offscreen);
    offscreen.remove();
  }
}

export async function renderPng(spec: ChartSpec): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(await renderSvg(spec));
  try {
    await image.decode();
    const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob({ type: "image/png" });
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
