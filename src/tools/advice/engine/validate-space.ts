// Clamps or drops the parts of a proposed space that the model would not accept, and records each adjustment.
import type { Adjustment } from "../../../automl/llm-report.ts";
import { quote } from "../../../format/index.ts";
import { stripInvisible } from "../../../llm/prompts/prompt-text.ts";
import { clamp } from "../../../math/elementary.ts";
import {
  accepts,
  describeValues,
  type Param,
  type ParamDefinitions,
  type Params,
  type ParamValue,
} from "../../../ml/search/params.ts";
import { type Dimension, type Range, type Space, sameValue } from "../../../ml/search/space.ts";
import type { ProposedParameter } from "./prompts/search-spaces.ts";

export interface ValidatedSpace {
  space: Space;
  adjustments: Adjustment[];
}

type Adjust = (action: Adjustment["action"], reason: string) => undefined;

/**
 * By what factor a proposal may exceed the built-in range. Far beyond it, solvers stall in ways that the cost estimate
 * misses. These limits are rules of thumb.
 */
const RANGE_FACTORS = { log: 10, linear: 2 };
const TREE_COUNTS = [10, 2000] as const;
const MAX_LAYERS = 4;
const MAX_VALUES = 12;
const MAX_PARAMETERS = 30;

const countsTrees = (name: string, { aliases = [] }: Param): boolean =>
  [name, ...aliases].includes("n_estimators");

/** Undefined for a number that is not tuned, such as a tolerance or a seed. */
function allowedRange(name: string, param: Param): readonly [number, number] | undefined {
  const { kind, search, log, grid = [], min = -Infinity, max = Infinity } = param;
  if (kind === "sizes") return [min, max];
  if (countsTrees(name, param)) return [Math.max(min, TREE_COUNTS[0]), Math.min(max, TREE_COUNTS[1])];
  const known = [...grid, param.default].filter((value) => typeof value === "number");
  if (!search)
    return grid.length > 0 && known.length > 0 ? [Math.min(...known), Math.max(...known)] : undefined;
  const factor = log ? RANGE_FACTORS.log : RANGE_FACTORS.linear;
  // Past 1, a share would be read as a count.
  const isShare = !log && search[1] === 1;
  const low = Math.max(min, Math.min(Number((search[0] / factor).toPrecision(4)), ...known));
  const high = Math.min(max, isShare ? 1 : Math.max(search[1] * factor, ...known));
  return kind === "int" ? [Math.ceil(low), Math.floor(high)] : [low, high];
}

function validateRange(
  given: Range,
  param: Param,
  bounds: readonly [number, number],
  adjust: Adjust,
): Dimension | undefined {
  const type = param.kind === "int" ? "int" : "float";
  const log = (given.log ?? param.log ?? false) && given.high > 0;
  const floor =
    log && bounds[0] <= 0 && given.low <= 0 ? (param.search?.[0] ?? 1) / RANGE_FACTORS.log : bounds[0];
  const [low, high] = [given.low, given.high].map((end) =>
    clamp(type === "int" ? Math.round(end) : end, floor, bounds[1]),
  );
  const asked = `${given.low} to ${given.high}`;
  if (given.low > bounds[1] || given.high < floor)
    return adjust("dropped", `${asked} lies outside ${floor} to ${bounds[1]}.`);
  if (low !== given.low || high !== given.high) {
    const numbers = type === "int" ? "whole numbers from " : "";
    adjust("clamped", `${asked} became ${low} to ${high}, to keep to ${numbers}${floor} to ${bounds[1]}.`);
  }
  return low < high ? { type, low, high, log: log && low > 0 } : { type: "fixed", value: low };
}

/** Small models write numbers, and Python's words, as strings. */
function parseQuoted(value: ParamValue, param: Param): ParamValue {
  if (typeof value !== "string" || param.values?.includes(value)) return value;
  const word = value.trim().toLowerCase();
  if (word === "none" || word === "null") return null;
  if (word === "true" || word === "false") return word === "true";
  return word !== "" && Number.isFinite(Number(word)) ? Number(word) : value;
}

function validateValues(
  given: readonly ParamValue[],
  param: Param,
  bounds: readonly [number, number] | undefined,
  adjust: Adjust,
): ParamValue[] {
  const clampValue = (value: number): number =>
    bounds ? clamp(param.kind === "float" ? value : Math.round(value), ...bounds) : value;
  if (given.length > MAX_VALUES) adjust("clamped", `Only the first ${MAX_VALUES} values are kept.`);
  const values = given.slice(0, MAX_VALUES).flatMap((raw): ParamValue[] => {
    const read = parseQuoted(raw, param);
    const value = param.kind === "sizes" && typeof read === "number" ? [read] : read;
    const bounded =
      typeof value === "number"
        ? clampValue(value)
        : Array.isArray(value)
          ? value.slice(0, MAX_LAYERS).map(clampValue)
          : value;
    const shown =
      typeof value === "string" ? quote(stripInvisible(value)) : JSON.stringify(value).slice(0, 60);
    if (!accepts(param, bounded)) {
      adjust("dropped", `The value ${shown} is not ${describeValues(param)}.`);
      return [];
    }
    if (!sameValue(bounded, value))
      adjust("clamped", `${shown} became ${JSON.stringify(bounded)}, the nearest value allowed.`);
    return [bounded];
  });
  // Grid search counts its settings, so a duplicate would keep it from ever finishing.
  return values.filter((value, at) => values.findIndex((other) => sameValue(other, value)) === at);
}

function validateDimension(
  given: ProposedParameter,
  name: string,
  param: Param,
  adjust: Adjust,
): Dimension | undefined {
  const bounds = allowedRange(name, param);
  const isNumber = param.kind === "int" || param.kind === "float";
  if (isNumber && !bounds) return adjust("dropped", "It is not among the numbers that Tabfit tunes.");
  const wrongType = `It takes ${describeValues(param)}, so it cannot be searched as ${given.type}.`;
  if ("low" in given)
    return isNumber && bounds ? validateRange(given, param, bounds, adjust) : adjust("dropped", wrongType);
  if (given.type === "bool") return param.kind === "bool" ? { type: "bool" } : adjust("dropped", wrongType);
  const values = validateValues(given.type === "fixed" ? [given.value] : given.values, param, bounds, adjust);
  if (values.length === 0) return undefined;
  return values.length > 1 ? { type: "categorical", values } : { type: "fixed", value: values[0] };
}

export function validateSpace(
  proposed: readonly ProposedParameter[],
  definitions: ParamDefinitions,
  userParams: Params,
): ValidatedSpace {
  const space: Space = {};
  const adjustments: Adjustment[] = [];
  for (const given of proposed.slice(0, MAX_PARAMETERS)) {
    const entries = Object.entries(definitions);
    const found =
      entries.find(([name]) => name === given.name) ??
      entries.find(([, { aliases }]) => aliases?.includes(given.name));
    const parameter = found?.[0] ?? quote(stripInvisible(given.name));
    const adjust: Adjust = (action, reason) => void adjustments.push({ parameter, action, reason });
    if (!found) adjust("dropped", "The model has no such parameter for this task.");
    else if (Object.hasOwn(userParams, parameter)) adjust("dropped", "You set it yourself.");
    else if (Object.hasOwn(space, parameter))
      adjust("dropped", "It was proposed twice, and the first stands.");
    else {
      const dimension = validateDimension(given, ...found, adjust);
      if (dimension) space[parameter] = dimension;
    }
  }
  return { space, adjustments };
}
