// Maps each trial's parameters to axes from 0 to 1, for the slice and parallel coordinate plots.
import type { Tuning } from "../../automl/result.ts";
import { formatNumber } from "../../format/index.ts";
import type { ParamValue } from "../../ml/search/params.ts";
import type { Trial } from "../../ml/search/study.ts";
import type { ChartData, ChartValue } from "../charts/chart-spec.ts";
import { paramLabel } from "./parameter-names.ts";

export interface ParameterAxis {
  name: string;
  isLog: boolean;
  ticks: { at: number; text: string }[];
  /** Both are undefined for a trial to which the parameter does not apply. */
  value(trial: Trial): ParamValue | undefined;
  position(trial: Trial): number | undefined;
}

const MIN_TICK_GAP = 0.2;
/** The share of an axis reserved for values such as "null" after its numbers, or for a 0 before a log scale. */
const RESERVED_SHARE = 0.22;

function paramValue(tuning: Tuning, trial: Trial, name: string): ParamValue | undefined {
  if (Object.hasOwn(trial.params, name)) return trial.params[name];
  const { when } = tuning.space[name];
  const applies =
    !when ||
    !Object.hasOwn(tuning.space, when.param) ||
    when.values.map(String).includes(String(paramValue(tuning, trial, when.param)));
  return applies ? tuning.defaults[name] : undefined;
}

/** Ticks are values that were tried: both ends, and those between that have room. */
function thinTicks(ticks: ParameterAxis["ticks"]): ParameterAxis["ticks"] {
  const last = ticks.at(-1);
  let previous = -Infinity;
  return ticks.filter((tick, at) => {
    const hasRoom = Math.min(tick.at - previous, (last?.at ?? 1) - tick.at) >= MIN_TICK_GAP;
    if (at > 0 && tick !== last && !hasRoom) return false;
    previous = tick.at;
    return true;
  });
}

/** Numbers are positioned on their scale. Any other value is a category, with a position of its own. */
export function makeTrialAxis(
  name: string,
  trials: readonly Trial[],
  getValue: (trial: Trial) => ParamValue | undefined,
  scale: "linear" | "log" | "categorical",
): ParameterAxis {
  const values = trials.map(getValue).filter((value) => value !== undefined);
  const isLog = scale === "log";
  const isScaled = (value: ParamValue): value is number =>
    typeof value === "number" && scale !== "categorical";
  const numbers = [...new Set(values.filter(isScaled))].sort((a, b) => a - b);
  const categories = [...new Set(values.filter((value) => !isScaled(value)).map(String))].sort(
    (a, b) => Number(a) - Number(b) || a.localeCompare(b, "en", { numeric: true }),
  );
  const scaled = isLog ? numbers.filter((value) => value > 0).map(Math.log) : numbers;
  const [from, to] = [scaled[0], scaled[scaled.length - 1]];
  const start = scaled.length < numbers.length ? RESERVED_SHARE : 0;
  const end = categories.length > 0 ? 1 - RESERVED_SHARE : 1;
  const numberPosition = (value: number): number => {
    if (isLog && value <= 0) return 0;
    return (
      start + (end - start) * (to > from ? ((isLog ? Math.log(value) : value) - from) / (to - from) : 0.5)
    );
  };
  const categoryPosition = (at: number): number => {
    if (numbers.length > 0) return end + (RESERVED_SHARE * (at + 1)) / categories.length;
    return categories.length > 1 ? at / (categories.length - 1) : 0.5;
  };
  return {
    name,
    isLog,
    ticks: [
      ...thinTicks(numbers.map((value) => ({ at: numberPosition(value), text: formatNumber(value) }))),
      ...categories.map((text, at) => ({ at: categoryPosition(at), text })),
    ],
    value: getValue,
    position: (trial) => {
      const value = getValue(trial);
      if (value === undefined) return undefined;
      return isScaled(value) ? numberPosition(value) : categoryPosition(categories.indexOf(String(value)));
    },
  };
}

/** An axis for each parameter in which these trials differ. */
export function parameterAxes(tuning: Tuning, trials: readonly Trial[]): ParameterAxis[] {
  return Object.entries(tuning.space)
    .map(([name, dimension]) =>
      makeTrialAxis(
        name,
        trials,
        (trial) => paramValue(tuning, trial, name),
        "low" in dimension ? (dimension.log ? "log" : "linear") : "categorical",
      ),
    )
    .filter(({ ticks }) => ticks.length > 1);
}

/** A chart's data table: the parameters' values, and not their positions on the axes. */
export function trialData(axes: readonly ParameterAxis[], trials: readonly Trial[]): ChartData {
  const cellOf = (value: ParamValue | undefined): ChartValue =>
    typeof value === "number" ? value : value === undefined ? null : String(value);
  return {
    columns: ["Trial", "State", ...axes.map(({ name }) => paramLabel(name))],
    rows: trials.map((trial) => [
      trial.number,
      trial.state,
      ...axes.map((axis) => cellOf(axis.value(trial))),
    ]),
  };
}
