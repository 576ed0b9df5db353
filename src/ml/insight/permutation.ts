import { descendingOrder, sequence } from "../../math/arrays.ts";
import type { Random } from "../../math/random.ts";
import { mean } from "../../math/statistics.ts";
import { difference } from "../../math/vectors.ts";
import { type Predictions, takePredictions } from "../target.ts";
import type { Probe } from "./probe.ts";

/** For each column and each of the `permutations` of `rows`, how far `meritOf` falls when that column is permuted. */
export async function permutationImportances(
  probe: Probe,
  rows: Int32Array,
  permutations: readonly Int32Array[],
  columns: readonly number[],
  meritOf: (predictions: Predictions) => number,
): Promise<number[][]> {
  const { length } = rows;
  const unshuffled = meritOf(await probe(length, (at) => rows[at]));
  const parts = permutations.map((_, repeat) => sequence(length).map((at) => repeat * length + at));
  const drops: number[][] = [];
  for (const shuffled of columns) {
    const all = await probe(length * permutations.length, (at, column) =>
      column === shuffled ? permutations[Math.floor(at / length)][at % length] : rows[at % length],
    );
    drops.push(parts.map((part) => unshuffled - meritOf(takePredictions(all, part))));
  }
  return drops;
}

/**
 * Group testing for the `maxColumns` columns that move the predictions most, returned in column order. Each round
 * shuffles whole blocks and keeps the top quarter, so thousands of columns take only a few hundred trials.
 */
export async function screenColumns(
  probe: Probe,
  rows: Int32Array,
  columnCount: number,
  maxColumns: number,
  random: Random,
): Promise<number[]> {
  let left = [...sequence(columnCount)];
  if (columnCount <= maxColumns) return left;
  const { values: unshuffled } = await probe(rows.length, (at) => rows[at]);
  const permutation = random.shuffle(rows.slice());
  while (left.length > maxColumns) {
    const size = Math.max(1, Math.round(left.length / maxColumns));
    const blocks = Array.from({ length: Math.ceil(left.length / size) }, (_, at) =>
      left.slice(at * size, (at + 1) * size),
    );
    const changes: number[] = [];
    for (const block of blocks) {
      const isShuffled = new Uint8Array(columnCount);
      for (const column of block) isShuffled[column] = 1;
      const { values } = await probe(
        rows.length,
        (at, column) => (isShuffled[column] ? permutation : rows)[at],
      );
      changes.push(mean(difference(values, unshuffled).map(Math.abs)));
    }
    left = [...descendingOrder(changes)]
      .flatMap((at) => blocks[at])
      .slice(0, Math.max(maxColumns, Math.ceil(left.length / 4)));
  }
  return left.sort((a, b) => a - b);
}
