import { type Markup, markup } from "../document/markup.ts";
import { linearScale, WIDTH } from "./axis.ts";
import { canvas, type Tone } from "./canvas.ts";

export interface PlotSeries {
  x: readonly number[];
  y: readonly number[];
  as: "line" | "dots" | "guide";
  tone?: Tone;
  /** For many marks that overlap. */
  isFaint?: boolean;
}

const HEIGHT = 260;
const [LEFT, RIGHT, TOP, BOTTOM] = [58, WIDTH - 14, 6, HEIGHT - 38];

export function plot(xTitle: string, yTitle: string, series: readonly PlotSeries[]): Markup {
  const xAxis = linearScale(
    series.flatMap(({ x }) => x),
    LEFT,
    RIGHT,
  );
  const yAxis = linearScale(
    series.flatMap(({ y }) => y),
    BOTTOM,
    TOP,
  );
  const marks = series.map(({ x, y, as, tone = "accent", isFaint }) => {
    // A dot is a line of no length with a round cap, which keeps a thousand of them small.
    const path = x.map((value, at) => {
      const point = markup`${xAxis.at(value)} ${yAxis.at(y[at])}`;
      return as === "dots" ? markup`M${point}h0` : markup`${at === 0 ? "M" : "L"}${point}`;
    });
    if (as === "guide") return markup`<path class="guide" fill="none" d="${path}"/>`;
    const weight = as === "line" ? 2 : isFaint ? 4 : 7;
    return markup`<path class="${tone}" fill="none" stroke="currentColor" stroke-width="${weight}" stroke-linecap="round" stroke-linejoin="round" opacity="${isFaint ? 0.5 : 1}" d="${path}"/>`;
  });
  return canvas(`${yTitle} against ${xTitle}`, WIDTH, HEIGHT, [
    ...xAxis.ticks.map(
      ({ at, label }) =>
        markup`<path class="grid" d="M${at} ${TOP}V${BOTTOM}"/><text x="${at}" y="${BOTTOM + 15}" text-anchor="middle">${label}</text>`,
    ),
    ...yAxis.ticks.map(
      ({ at, label }) =>
        markup`<path class="grid" d="M${LEFT} ${at}H${RIGHT}"/><text x="${LEFT - 6}" y="${at + 4}" text-anchor="end">${label}</text>`,
    ),
    markup`<text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 4}" text-anchor="middle">${xTitle}</text>`,
    markup`<text transform="translate(9 ${(TOP + BOTTOM) / 2}) rotate(-90)" text-anchor="middle">${yTitle}</text>`,
    ...marks,
  ]);
}
