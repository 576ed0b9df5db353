import { ascendingOrder, sequence } from "../../math/arrays.ts";
import type { Random } from "../../math/random.ts";
import { mean } from "../../math/statistics.ts";
import { difference } from "../../math/vectors.ts";
import { type Predictions, takePredictions } from "../target.ts";
import type { Probe } from "./probe.ts";

/**
 * For each column, how far `meritOf` falls when its cells come from each list of donors, which are shuffles
 * of `rows`.
 */
export async function permutationDrops(
  probe: Probe,
  rows: Int32Array,
  donors: readonly Int32Array[],
  columns: readonly number[],
  meritOf: (predictions: Predictions) => number,
): Promise<number[][]> {
  const { length } = rows;
  const intact = meritOf(await probe(length, (at) => rows[at]));
  const parts = donors.map((_, repeat) => sequence(length).map((at) => repeat * length + at));
  const drops: number[][] = [];
  for (const shuffled of columns) {
    const all = await probe(length * donors.length, (at, column) =>
      column === shuffled ? donors[Math.floor(at / length)][at % length] : rows[at % length],
    );
    drops.push(parts.map((part) => intact - meritOf(takePredictions(all, part))));
  }
  return drops;
}

/**
 * The `most` columns that move the predictions furthest, in their own order. Whole blocks are shuffled and the
 * best quarter kept, round after round, so thousands of columns take only a few hundred trials.
 */
export async function screenColumns(
  probe: Probe,
  rows: Int32Array,
  columnCount: number,
  most: number,
  random: Random,
): Promise<number[]> {
  let left = [...sequence(columnCount)];
  if (columnCount <= most) return left;
  const { values: intact } = await probe(rows.length, (at) => rows[at]);
  const donors = random.shuffle(rows.slice());
  while (left.length > most) {
    const size = Math.max(1, Math.round(left.length / most));
    const blocks = Array.from({ length: Math.ceil(left.length / size) }, (_, at) =>
      left.slice(at * size, (at + 1) * size),
    );
    const stillness: number[] = [];
    for (const block of blocks) {
      const isShuffled = new Uint8Array(columnCount);
      for (const column of block) isShuffled[column] = 1;
      const { values } = await probe(rows.length, (at, column) => (isShuffled[column] ? donors : rows)[at]);
      stillness.push(-mean(difference(values, intact).map(Math.abs)));
    }
    left = [...ascendingOrder(stillness)]
      .flatMap((at) => blocks[at])
      .slice(0, Math.max(most, Math.ceil(left.length / 4)));
  }
  return left.sort((a, b) => a - b);
}
