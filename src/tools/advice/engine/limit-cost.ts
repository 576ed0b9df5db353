// Narrows a space until its costliest setting is affordable.

import type { Adjustment } from "../../../automl/llm-report.ts";
import { indexOfMax } from "../../../math/arrays.ts";
import type { Params, ParamValue } from "../../../ml/search/params.ts";
import { choicesOf, type Dimension, isRange, type Space, valueAt } from "../../../ml/search/space.ts";
import type { ValidatedSpace } from "./validate-space.ts";

/** The estimated seconds of one fit, with these parameters changed. */
type Cost = (params: Params) => number;

/** The share of a range that one round cuts off. A rule of thumb: smaller keeps more of it, in more rounds. */
const NARROWING_STEP = 0.05;
const MAX_NARROWINGS = 600;

const extremesOf = (dimension: Dimension): readonly ParamValue[] =>
  isRange(dimension) ? [dimension.low, dimension.high] : choicesOf(dimension);

/** Coordinate ascent on the cost. It makes two passes, since one parameter can decide whether another matters. */
export function costliestParams(space: Space, cost: Cost): Params {
  const params: Params = {};
  for (const [name, dimension] of [...Object.entries(space), ...Object.entries(space)]) {
    const values = extremesOf(dimension);
    params[name] = values[indexOfMax(values.map((value) => cost({ ...params, [name]: value })))];
  }
  return params;
}

/** Cuts the costly end or value off. Undefined when nothing would be left. */
function narrow(dimension: Dimension, costly: ParamValue): Dimension | undefined {
  if (!isRange(dimension)) {
    const values = choicesOf(dimension).filter((value) => value !== costly);
    return values.length > 0 ? { type: "categorical", values } : undefined;
  }
  const { low, high, type } = dimension;
  const step = type === "int" ? 1 : 0;
  const narrower =
    costly === high
      ? { ...dimension, high: Math.min(high - step, valueAt(dimension, 1 - NARROWING_STEP)) }
      : { ...dimension, low: Math.max(low + step, valueAt(dimension, NARROWING_STEP)) };
  return narrower.high - narrower.low > 0.05 * Math.abs(narrower.high) ? narrower : undefined;
}

/** `limit` must allow the model's defaults. */
export function limitCost(given: Space, cost: Cost, limit: number): ValidatedSpace {
  let space = { ...given };
  for (let round = 0; Object.keys(space).length > 0; round++) {
    const worst = costliestParams(space, cost);
    if (cost(worst) <= limit) break;
    const names = Object.keys(space);
    const savings = names.map((name) => {
      const { [name]: _removed, ...others } = worst;
      return -cost(others);
    });
    const costliestName = names[indexOfMax(savings)];
    const narrower = round < MAX_NARROWINGS ? narrow(space[costliestName], worst[costliestName]) : undefined;
    const { [costliestName]: _before, ...rest } = space;
    space = narrower ? { ...space, [costliestName]: narrower } : rest;
  }
  const describe = (dimension: Dimension): string =>
    extremesOf(dimension)
      .map((value) => JSON.stringify(value))
      .join(isRange(dimension) ? " to " : ", ");
  const adjustments = Object.entries(given).flatMap(([parameter, before]): Adjustment[] => {
    const after = space[parameter];
    if (after === before) return [];
    const reason = after
      ? `${describe(before)} became ${describe(after)}, as the rest would take too long to fit.`
      : `${describe(before)} would take too long to fit.`;
    return [{ parameter, action: after ? "clamped" : "dropped", reason }];
  });
  return { space, adjustments };
}
