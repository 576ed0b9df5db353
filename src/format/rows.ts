import { counted } from "./text.ts";

const MAX_NAMED_ROWS = 5;

/** Such as "2 rows (1, 4)". `places` index the predicted `rows`, which are numbered from 1 for the reader. */
export function nameRows(places: Int32Array | number[], rows: Int32Array): string {
  const numbers = Array.from(places.slice(0, MAX_NAMED_ROWS), (place) => rows[place] + 1).join(", ");
  return `${counted(places.length, "row")} (${numbers}${places.length > MAX_NAMED_ROWS ? ", …" : ""})`;
}
