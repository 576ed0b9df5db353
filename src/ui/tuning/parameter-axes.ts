// Places each trial's parameters on axes from 0 to 1, for the slices and the parallel coordinates.
import type { Tuning } from "../../automl/result.ts";
import { formatNumber } from "../../format/numbers.ts";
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
/** The share of an axis kept for words such as "null" beyond its numbers, or for a 0 before a log scale. */
const MARGIN = 0.22;

function settingOf(tuning: Tuning, trial: Trial, name: string): ParamValue | undefined {
  if (Object.hasOwn(trial.params, name)) return trial.params[name];
  const { when } = tuning.space[name];
  const applies =
    !when ||
    !Object.hasOwn(tuning.space, when.param) ||
    when.values.map(String).includes(String(settingOf(tuning, trial, when.param)));
  return applies ? tuning.defaults[name] : undefined;
}

/** Ticks are values that were tried: both ends, and those between that have room. */
function spaceTicks(ticks: ParameterAxis["ticks"]): ParameterAxis["ticks"] {
  const last = ticks.at(-1);
  let taken = -Infinity;
  return ticks.filter((tick, at) => {
    const hasRoom = Math.min(tick.at - taken, (last?.at ?? 1) - tick.at) >= MIN_TICK_GAP;
    if (at > 0 && tick !== last && !hasRoom) return false;
    taken = tick.at;
    return true;
  });
}

/** Numbers lie on their scale; any other value gets a place of its own. */
export function makeTrialAxis(
  name: string,
  trials: readonly Trial[],
  read: (trial: Trial) => ParamValue | undefined,
  scale: "linear" | "log" | "listed",
): ParameterAxis {
  const values = trials.map(read).filter((value) => value !== undefined);
  const isLog = scale === "log";
  const isScaled = (value: ParamValue): value is number => typeof value === "number" && scale !== "listed";
  const numbers = [...new Set(values.filter(isScaled))].sort((a, b) => a - b);
  const words = [...new Set(values.filter((value) => !isScaled(value)).map(String))].sort(
    (a, b) => Number(a) - Number(b) || a.localeCompare(b, "en", { numeric: true }),
  );
  const turned = isLog ? numbers.filter((value) => value > 0).map(Math.log) : numbers;
  const [from, to] = [turned[0], turned[turned.length - 1]];
  const [start, end] = [turned.length < numbers.length ? MARGIN : 0, words.length > 0 ? 1 - MARGIN : 1];
  const placeNumber = (value: number): number => {
    if (isLog && value <= 0) return 0;
    return (
      start + (end - start) * (to > from ? ((isLog ? Math.log(value) : value) - from) / (to - from) : 0.5)
    );
  };
  const placeWord = (at: number): number => {
    if (numbers.length > 0) return end + (MARGIN * (at + 1)) / words.length;
    return words.length > 1 ? at / (words.length - 1) : 0.5;
  };
  return {
    name,
    isLog,
    ticks: [
      ...spaceTicks(numbers.map((value) => ({ at: placeNumber(value), text: formatNumber(value) }))),
      ...words.map((text, at) => ({ at: placeWord(at), text })),
    ],
    value: read,
    position: (trial) => {
      const value = read(trial);
      if (value === undefined) return undefined;
      return isScaled(value) ? placeNumber(value) : placeWord(words.indexOf(String(value)));
    },
  };
}

/** For the parameters in which these trials differ. */
export function parameterAxes(tuning: Tuning, trials: readonly Trial[]): ParameterAxis[] {
  return Object.entries(tuning.space)
    .map(([name, dimension]) =>
      makeTrialAxis(
        name,
        trials,
        (trial) => settingOf(tuning, trial, name),
        "low" in dimension ? (dimension.log ? "log" : "linear") : "listed",
      ),
    )
    .filter(({ ticks }) => ticks.length > 1);
}

/** The values behind the places, which mean nothing in a table. */
export function trialData(axes: readonly ParameterAxis[], trials: readonly Trial[]): ChartData {
  const cellOf = (value: ParamValue | undefined): ChartValue =>
    typeof value === "number" ? value : value === undefined ? null : String(value);
  return {
    columns: ["Trial", "State", ...axes.map(({ name }) => paramLabel(name))],
    rows: trials.map((trial) => [
      trial.number,
      trial.state,
      ...axes.map(({ value: read }) => cellOf(read(trial))),
    ]),
  };
}
