import type { Data, Layout, LayoutAxis } from "plotly.js";
import { truncate } from "../../format/index.ts";

/** Blue, orange and grey stay apart under every common colour blindness. Marks differ in shape too. */
const TOKENS = ["accent", "contrast", "neutral", "text", "muted", "line", "surface", "sunken"] as const;
export type Palette = Record<(typeof TOKENS)[number], string>;

const PAGE_FONT = '"Inter Variable", system-ui, sans-serif';
const FONT_SIZE = 12;

export const PERCENT_TICKS = ".4~%";

/** Pixels that a chart with no bottom axis leaves free for its button. */
export const BUTTON_MARGIN = 22;

export interface PlotlyFigure {
  data: Data[];
  layout: Partial<Layout>;
}

export interface DrawContext {
  palette: Palette;
  /** How many characters an axis label may have at this width. */
  labelLength: number;
}

export function drawContextFor(width: number): DrawContext {
  const style = getComputedStyle(document.documentElement);
  const palette = Object.fromEntries(
    TOKENS.map((token) => [token, style.getPropertyValue(`--${token}`).trim()]),
  );
  return { palette: palette as Palette, labelLength: Math.max(16, Math.round(width / 22)) };
}

/** Truncates, and removes the characters that are illegal in an SVG file. */
export function sanitiseLabel(text: string, maxLength: number): string {
  return truncate(text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " "), maxLength);
}

/** Escapes and truncates a user's text, as Plotly parses labels as a subset of HTML. */
export function escapeLabel(text: string, maxLength = 80): string {
  return sanitiseLabel(text, maxLength)
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
}

/** Turns a Plotly label back into one line of plain text. */
export function unescapeLabel(label: string): string {
  return label
    .replaceAll("<br>", ", ")
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replaceAll("&amp;", "&");
}

/** For a heat map with numbers in its cells: pale enough for the text to be legible on every shade. */
export function paleColors(palette: Palette): Palette {
  const { accent, contrast, neutral } = palette;
  return { ...palette, accent: `${accent}78`, contrast: `${contrast}78`, sunken: `${neutral}1a` };
}

/** In pixels. */
export function maxLabelWidth(texts: readonly string[]): number {
  const context = document.createElement("canvas").getContext("2d");
  if (!context) return FONT_SIZE * Math.max(...texts.map(({ length }) => length));
  context.font = `${FONT_SIZE}px ${PAGE_FONT}`;
  return Math.ceil(Math.max(...texts.map((text) => context.measureText(text).width)));
}

/** Names at 0, 1, 2 and so on. Plotly's own category axes read "2020" as a number, and use names as object keys. */
export function categoryAxis(names: readonly string[], maxLength: number): Partial<LayoutAxis> {
  return {
    tickvals: names.map((_, at) => at),
    ticktext: names.map((name) => escapeLabel(name, maxLength)),
    showgrid: false,
  };
}

/** A `categoryAxis` with the first name at the top. */
export function categoryYAxis(names: readonly string[], maxLength: number): Partial<LayoutAxis> {
  return { ...categoryAxis(names, maxLength), range: [names.length - 0.5, -0.5] };
}

export function applyTheme(
  { xaxis, yaxis, ...layout }: Partial<Layout>,
  palette: Palette,
  family = PAGE_FONT,
): Partial<Layout> {
  const font = { family, size: FONT_SIZE, color: palette.muted };
  const axis = (overrides: Partial<LayoutAxis> = {}): Partial<LayoutAxis> => ({
    gridcolor: palette.line,
    zeroline: false,
    automargin: true,
    fixedrange: true,
    ticks: "",
    // Newer than Plotly's types.
    ...{ ticklabelstandoff: 6 },
    ...overrides,
    title: { standoff: 10, font, ...overrides.title },
  });
  return {
    font,
    paper_bgcolor: "transparent",
    plot_bgcolor: "transparent",
    margin: { t: 8, r: 16, b: 8, l: 8 },
    showlegend: false,
    legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
    hovermode: "closest",
    hoverlabel: {
      bgcolor: palette.surface,
      bordercolor: palette.neutral,
      font: { ...font, color: palette.text },
    },
    dragmode: false,
    xaxis: axis(xaxis),
    yaxis: axis(yaxis),
    ...layout,
  };
}
