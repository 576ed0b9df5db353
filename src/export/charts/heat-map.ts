import { truncate } from "../../format/index.ts";
import { type Markup, markup } from "../document/markup.ts";
import { CHARACTER_WIDTH, WIDTH } from "./axis.ts";
import { canvas } from "./canvas.ts";

export interface HeatCell {
  /** From -1 to 1. */
  strength: number;
  text: string;
}

/** A square of cells, with the same names down its side and along its foot. */
export function heatMap(label: string, names: readonly string[], cells: readonly HeatCell[][]): Markup {
  const shown = names.map((name) => truncate(name, 16));
  const longest = Math.max(...shown.map(({ length }) => length)) * CHARACTER_WIDTH;
  const left = longest + 10;
  const wide = (WIDTH - left) / names.length;
  const tall = Math.min(wide, 240 / names.length);
  const [bottom, isTilted] = [tall * names.length, longest > wide];
  const marks = cells.flatMap((line, row) =>
    line.map(({ strength, text }, column) => {
      const [x, y, size] = [left + column * wide, row * tall, Math.abs(strength)];
      // Text reads on a light or on a full colour, but not on the shades between.
      const opacity = size > 0.6 ? 0.6 + 0.4 * size : 0.05 + 0.75 * size;
      const fits = text.length * CHARACTER_WIDTH < wide - 2;
      return markup`<rect class="${strength < 0 ? "contrast" : "accent"}" fill="currentColor" opacity="${opacity}" x="${x + 0.5}" y="${y + 0.5}" width="${wide - 1}" height="${tall - 1}" rx="2"><title>${names[row]}, ${names[column]}: ${text}</title></rect>${
        fits &&
        markup`<text class="${size > 0.6 ? "reversed" : "strong"}" x="${x + wide / 2}" y="${y + tall / 2 + 4}" text-anchor="middle">${text}</text>`
      }`;
    }),
  );
  const labels = shown.map(
    (name, at) =>
      markup`<text x="${left - 8}" y="${(at + 0.5) * tall + 4}" text-anchor="end">${name}</text><text transform="translate(${left + (at + 0.5) * wide} ${bottom + 14}) rotate(${isTilted ? -40 : 0})" text-anchor="${isTilted ? "end" : "middle"}">${name}</text>`,
  );
  return canvas(label, WIDTH, bottom + 20 + (isTilted ? longest * 0.64 : 0), [...marks, ...labels]);
}
