// Places each trial's parameters on axes from 0 to 1, for the slices and the parallel coordinates.
import type { Tuning } from "../../experiment/result.ts";
import type { ParamValue } from "../../ml/search/params.ts";
import type { Trial } from "../../ml/search/study.ts";
import { formatNumber } from "../wording.ts";

export interface Axis {
  name: string;
  isLog: boolean;
  ticks: { at: number; text: string }[];
  /** Undefined for a trial to which the parameter does not apply. */
  place(trial: Trial): number | undefined;
}

const MOST_TICKS = 4;
/** The share of an axis that numbers take when words such as "null" lie beyond them. */
const NUMBERS_SHARE = 0.7;

function settingOf(tuning: Tuning, trial: Trial, name: string): ParamValue | undefined {
  if (Object.hasOwn(trial.params, name)) return trial.params[name];
  const { when } = tuning.space[name];
  const applies =
    !when ||
    !Object.hasOwn(tuning.space, when.param) ||
    when.values.map(String).includes(String(settingOf(tuning, trial, when.param)));
  return applies ? tuning.defaults[name] : undefined;
}

/** Numbers lie on their scale; any other value gets a place of its own. */
export function axisOf(
  name: string,
  trials: readonly Trial[],
  read: (trial: Trial) => ParamValue | undefined,
  scale: "linear" | "log" | "listed",
): Axis {
  const values = trials.map(read).filter((value) => value !== undefined);
  const isScaled = (value: ParamValue): value is number =>
    typeof value === "number" && scale !== "listed" && (scale === "linear" || value > 0);
  const numbers = [...new Set(values.filter(isScaled))].sort((a, b) => a - b);
  const words = [...new Set(values.filter((value) => !isScaled(value)).map(String))].sort(
    (a, b) => Number(a) - Number(b) || a.localeCompare(b, "en", { numeric: true }),
  );
  const turn = scale === "log" ? Math.log : Number;
  const [from, to] = [turn(numbers[0]), turn(numbers[numbers.length - 1])];
  const reach = words.length > 0 ? NUMBERS_SHARE : 1;
  const placeNumber = (value: number): number =>
    reach * (to > from ? (turn(value) - from) / (to - from) : 0.5);
  const placeWord = (at: number): number =>
    numbers.length > 0
      ? reach + ((1 - reach) * (at + 1)) / words.length
      : words.length > 1
        ? at / (words.length - 1)
        : 0.5;
  // Ticks are values that were tried, as evenly spread as those allow.
  const ticked = numbers
    .filter((value, at) => at === 0 || at === numbers.length - 1 || placeNumber(value) < reach - 0.15)
    .reduce<number[]>((kept, value) => {
      const isClear =
        kept.length === 0 ||
        value === numbers.at(-1) ||
        placeNumber(value) - placeNumber(kept[kept.length - 1]) >= 1 / MOST_TICKS;
      if (isClear) kept.push(value);
      return kept;
    }, []);
  return {
    name,
    isLog: scale === "log",
    ticks: [
      ...ticked.map((value) => ({ at: placeNumber(value), text: formatNumber(value) })),
      ...words.map((text, at) => ({ at: placeWord(at), text })),
    ],
    place: (trial) => {
      const value = read(trial);
      if (value === undefined) return undefined;
      return isScaled(value) ? placeNumber(value) : placeWord(words.indexOf(String(value)));
    },
  };
}

/** For the parameters in which these trials differ. */
export function parameterAxes(tuning: Tuning, trials: readonly Trial[]): Axis[] {
  return Object.entries(tuning.space)
    .map(([name, dimension]) =>
      axisOf(
        name,
        trials,
        (trial) => settingOf(tuning, trial, name),
        "low" in dimension ? (dimension.log ? "log" : "linear") : "listed",
      ),
    )
    .filter(({ ticks }) => ticks.length > 1);
}
