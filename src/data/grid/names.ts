import { counted, quote, quoteSome } from "../../format/index.ts";
import type { Cell } from "../cell.ts";
import type { Notice } from "../table.ts";
import { cellText } from "../typing/clean-text.ts";

export const headerText = (cell: Cell | undefined): string => cellText(cell).replace(/\s*[\r\n\t]\s*/g, " ");

export const placeholderName = (position: number): string => `column_${position + 1}`;

export const isPlaceholderName = (name: string): boolean => /^column_\d+$/.test(name);

/** Unique names that are not empty, for the columns at `positions`. `header` is absent if the file has none. */
export function nameColumns(
  header: readonly Cell[] | undefined,
  positions: readonly number[],
): { names: string[]; notices: Notice[] } {
  const given = positions.map((position) => headerText(header?.[position]));
  const reserved = new Set(given);
  const copies = new Map<string, number>();
  const unnamed: string[] = [];
  const repeated: [string, string][] = [];
  const names = given.map((text, at) => {
    if (text !== "" && !copies.has(text)) {
      copies.set(text, 1);
      return text;
    }
    const stem = text || placeholderName(positions[at]);
    let name = stem;
    while (reserved.has(name)) {
      const copy = (copies.get(stem) ?? 1) + 1;
      if (text !== "") copies.set(stem, copy);
      name = text === "" ? `${name}_` : `${stem}_${copy}`;
    }
    reserved.add(name);
    // pandas and R leave the index unnamed, so a blank first name needs no notice.
    if (text === "" && at > 0) unnamed.push(name);
    if (text !== "") repeated.push([text, name]);
    return name;
  });

  const notices: Notice[] = [];
  if (header && unnamed.length > 0) {
    notices.push({
      message: `The header has no name for ${counted(unnamed.length, "column")}, now called ${quoteSome(unnamed)}.`,
    });
  }
  if (repeated.length > 0) {
    const renamed = quoteSome(repeated.map(([, name]) => name));
    notices.push({
      message: `The header repeats names, such as ${quote(repeated[0][0])}. The later columns are now called ${renamed}.`,
    });
  }
  return { names, notices };
}
