import type { Random } from "../../math/random.ts";
import type { Params, ParamValue } from "./params.ts";
import { choicesOf, type Dimension, fillSpace, isRange, type Space, sameValue, valueAt } from "./space.ts";

/** The values to try for each parameter. */
export type Grid<Value = ParamValue> = Record<string, readonly Value[]>;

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

function pointsOf(dimension: Dimension): readonly ParamValue[] {
  if (!isRange(dimension)) return choicesOf(dimension);
  return dimension.points ?? [...new Set([0, 1, 2, 3].map((step) => valueAt(dimension, step / 3)))];
}

/** How many different settings a space's grid has, given its conditions. */
export function countSettings(space: Space, defaults: Params): number {
  const entries = Object.entries(space);
  const holds = ({ when }: Dimension, value: unknown): boolean =>
    !when || when.values.some((each) => sameValue(each, value));
  const sizeOf = ([name, dimension]: [string, Dimension]): number => {
    const dependents = entries.filter(([, other]) => other.when?.param === name);
    const points = pointsOf(dimension);
    const sizes = (points.length > 0 ? points : [defaults[name]]).map((point) =>
      dependents.filter(([, other]) => holds(other, point)).reduce((size, entry) => size * sizeOf(entry), 1),
    );
    return sizes.reduce((total, size) => total + size, 0);
  };
  return entries
    .filter(
      ([, dimension]) =>
        !dimension.when ||
        (!Object.hasOwn(space, dimension.when.param) && holds(dimension, defaults[dimension.when.param])),
    )
    .reduce((size, entry) => size * sizeOf(entry), 1);
}

/** Every setting of the grid once, in a random order: so the first few are a sample, and asking for more keeps them. */
export function* gridSettings(space: Space, defaults: Params, random: Random): Generator<Params> {
  const size = countSettings(space, defaults);
  const yielded = new Set<string>();
  while (yielded.size < size) {
    const params = fillSpace(space, defaults, (dimension) => {
      const points = pointsOf(dimension);
      return points[random.below(points.length)];
    });
    const before = yielded.size;
    if (yielded.add(JSON.stringify(params)).size > before) yield params;
  }
}
