import { truncate } from "../../format/index.ts";
import { type Markup, markup } from "../document/markup.ts";
import { CHARACTER_WIDTH, linearScale, WIDTH } from "./axis.ts";
import { canvas, type Tone } from "./canvas.ts";

interface Line {
  name: string;
  tone?: Tone;
}

const LINE_HEIGHT = 22;

const topOf = (at: number): number => at * LINE_HEIGHT;

function namesBeside(lines: readonly Line[], width: number): { names: Markup[]; left: number } {
  const shown = lines.map(({ name }) => truncate(name, Math.floor((width * 0.38) / CHARACTER_WIDTH)));
  // With room for a name of wide letters.
  const left = Math.max(...shown.map(({ length }) => length)) * CHARACTER_WIDTH + 20;
  const names = shown.map(
    (name, at) =>
      markup`<text class="strong" x="${left - 8}" y="${topOf(at) + 15}" text-anchor="end"><title>${lines[at].name}</title>${name}</text>`,
  );
  return { names, left };
}

/** A value below zero gets no bar, only its text. */
export function bars(
  label: string,
  lines: readonly (Line & { value: number; text: string })[],
  width = WIDTH,
): Markup {
  const { names, left } = namesBeside(lines, width);
  const maxLength = width - left - 6 - Math.max(...lines.map(({ text }) => text.length)) * CHARACTER_WIDTH;
  const max = Math.max(...lines.map(({ value }) => value));
  const marks = lines.map(({ value, text, tone = "accent" }, at) => {
    const length = value > 0 ? Math.max(1, (value / max) * maxLength) : 0;
    return markup`<rect class="${tone}" fill="currentColor" x="${left}" y="${topOf(at) + 4}" width="${length}" height="14" rx="2"/><text x="${left + length + 6}" y="${topOf(at) + 15}">${text}</text>`;
  });
  return canvas(label, width, topOf(lines.length), [...names, ...marks]);
}

/** A dot for each value, on a line from `low` to `high`. */
export function intervals(
  label: string,
  lines: readonly (Line & { value: number; low: number; high: number })[],
): Markup {
  const { names, left } = namesBeside(lines, WIDTH);
  const bottom = topOf(lines.length);
  const axis = linearScale(
    lines.flatMap(({ low, high, value }) => [low, high, value]),
    left + 4,
    WIDTH - 14,
  );
  const grid = axis.ticks.map(
    ({ at, label: text }) =>
      markup`<path class="grid" d="M${at} 0V${bottom}"/><text x="${at}" y="${bottom + 14}" text-anchor="middle">${text}</text>`,
  );
  const marks = lines.map(
    ({ value, low, high, tone = "accent" }, at) =>
      markup`<g class="${tone}"><path stroke="currentColor" stroke-width="2" d="M${axis.at(low)} ${topOf(at) + 11}H${axis.at(high)}"/><circle fill="currentColor" cx="${axis.at(value)}" cy="${topOf(at) + 11}" r="4"/></g>`,
  );
  return canvas(label, WIDTH, bottom + 18, [...grid, ...names, ...marks]);
}

/** Bars of equal width, between the labels of the two ends. */
export function histogram(label: string, counts: readonly number[], ends: string[], width = WIDTH): Markup {
  const [height, each, max] = [width * 0.4, width / counts.length, Math.max(...counts)];
  const marks = counts.map((count, at) => {
    const barHeight = count > 0 ? Math.max(1, (count / max) * height) : 0;
    return markup`<rect x="${at * each + 0.5}" y="${height - barHeight}" width="${each - 1}" height="${barHeight}"/>`;
  });
  return canvas(
    label,
    width,
    height + 18,
    markup`<g class="accent" fill="currentColor">${marks}</g><path class="grid" d="M0 ${height}H${width}"/><text y="${height + 14}">${ends[0]}</text><text x="${width}" y="${height + 14}" text-anchor="end">${ends[1]}</text>`,
  );
}
