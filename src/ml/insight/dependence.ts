import { type Column, isMissing } from "../../data/table.ts";
import { ascendingOrder, descendingOrder, take } from "../../math/arrays.ts";
import { predictionWidth } from "../target.ts";
import type { Probe } from "./probe.ts";

/** The grid of a partial dependence, as rows that hold its values: the most frequent labels, or rising quantiles. */
export function gridRows(column: Column, rows: Int32Array, maxPoints: number): number[] {
  const cells = column.storage === "numbers" ? column.values : column.codes;
  const present = rows.filter((row) => !isMissing(column, row));
  const sorted = take(present, ascendingOrder(take(cells, present)));
  const isNew = (row: number, at: number, all: ArrayLike<number>): boolean =>
    at === 0 || cells[row] !== cells[all[at - 1]];
  const starts = [...sorted.keys()].filter((at) => isNew(sorted[at], at, sorted));
  if (column.storage === "labels") {
    const counts = starts.map((start, at) => (starts[at + 1] ?? sorted.length) - start);
    return Array.from(descendingOrder(counts).subarray(0, maxPoints), (at) => sorted[starts[at]]);
  }
  if (starts.length <= maxPoints) return starts.map((start) => sorted[start]);
  const spaced = (list: ArrayLike<number>): number[] =>
    Array.from({ length: maxPoints }, (_, at) => list[Math.floor(((at + 0.5) / maxPoints) * list.length)]);
  const quantiles = spaced(sorted).filter(isNew);
  // In a column of mostly one value, the quantiles would all be that value.
  if (quantiles.length * 4 >= maxPoints) return quantiles;
  return [...quantiles, ...spaced(starts).map((start) => sorted[start])]
    .sort((a, b) => cells[a] - cells[b])
    .filter(isNew);
}

/** For each output, the mean prediction over `rows` with the column set to each grid row's value. */
export async function partialDependence(
  probe: Probe,
  rows: Int32Array,
  varied: number,
  grid: readonly number[],
): Promise<number[][]> {
  const { length } = rows;
  const { classes, values } = await probe(grid.length * length, (at, column) =>
    column === varied ? grid[Math.floor(at / length)] : rows[at % length],
  );
  const width = predictionWidth(classes);
  return Array.from({ length: width }, (_, output) =>
    grid.map((_row, point) => {
      let total = 0;
      for (let at = 0; at < length; at++) total += values[(point * length + at) * width + output];
      return total / length;
    }),
  );
}
