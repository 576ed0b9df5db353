import type { Random } from "../../math/random.ts";
import type { ParamDefinitions, Params, ParamValue } from "./params.ts";

/** The values to try for each parameter. */
export type Grid<Value = ParamValue> = Record<string, readonly Value[]>;

/** The parameters that have grid points. */
export function gridOf(space: ParamDefinitions): Grid {
  return Object.fromEntries(
    Object.entries(space).flatMap(([name, { grid }]) => (grid ? [[name, grid]] : [])),
  );
}

export function gridSize(grid: Grid<unknown>): number {
  return Object.values(grid).reduce((size, values) => size * values.length, 1);
}

/** The last parameter changes fastest. */
export function combinationAt<Value>(grid: Grid<Value>, index: number): Record<string, Value> {
  let span = gridSize(grid);
  return Object.fromEntries(
    Object.entries(grid).map(([name, values]) => {
      span /= values.length;
      return [name, values[Math.floor(index / span) % values.length]];
    }),
  );
}

/** Up to `most` different combinations, none equal to `known`: all in order if they fit, or else a sample. */
export function listCombinations(grid: Grid, known: Params, most: number, random: Random): Params[] {
  const size = gridSize(grid);
  const indices = new Set<number>();
  // One spare, as the known combination may be among them.
  while (indices.size < Math.min(size, most + 1))
    indices.add(size <= most + 1 ? indices.size : random.below(size));
  const isKnown = (params: Params): boolean =>
    Object.keys(params).every((name) => JSON.stringify(params[name]) === JSON.stringify(known[name]));
  return [...indices]
    .map((index) => combinationAt(grid, index))
    .filter((params) => !isKnown(params))
    .slice(0, most);
}
