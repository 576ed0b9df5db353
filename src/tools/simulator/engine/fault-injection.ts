// Injects one of the diagnosis's faults into the training table. The other tables are left alone.

import { type Cells, flipLabels, noisyCopy, quantileBins, toSixDigits } from "../../../data/perturbations.ts";
import { ascendingOrder, sequence, tally } from "../../../math/arrays.ts";
import type { Random } from "../../../math/random.ts";
import { standardDeviation } from "../../../math/statistics.ts";
import type { TaskKind } from "../../../ml/target.ts";
import type { Fault } from "./config/constants.ts";

export interface NamedCells {
  name: string;
  cells: Cells;
}

/** Written to the manifest and the CLI's JSON as `planted`. */
export interface InjectedFault {
  fault: Exclude<Fault, "none">;
  /** What was done, in a sentence. */
  how: string;
  /** The columns that were added. */
  columns: string[];
}

export interface TrainingData {
  ids: number[];
  inputs: NamedCells[];
  /** None of its cells is missing. */
  target: NamedCells;
  task: TaskKind;
  planted: InjectedFault | null;
}

interface Injection {
  data: TrainingData;
  how: string;
  added?: NamedCells[];
}

export function keepRows(data: TrainingData, rows: readonly number[]): TrainingData {
  const taken = ({ name, cells }: NamedCells): NamedCells => ({ name, cells: rows.map((row) => cells[row]) });
  const { ids, inputs, target } = data;
  return { ...data, ids: rows.map((row) => ids[row]), inputs: inputs.map(taken), target: taken(target) };
}

function withTarget(data: TrainingData, cells: Cells): TrainingData {
  return { ...data, target: { ...data.target, cells } };
}

const subsample = (data: TrainingData, count: number, random: Random): TrainingData =>
  keepRows(data, [...random.sample(sequence(data.ids.length), count)]);

/** Gives this share of the rows the target of a row drawn at random. */
function resampleTargets(data: TrainingData, share: number, random: Random): TrainingData {
  const { cells } = data.target;
  const resampled = cells.map((cell) =>
    random.uniform() < share ? cells[random.below(cells.length)] : cell,
  );
  return withTarget(data, resampled);
}

function labelEncode(cells: Cells): { classes: Cells; codes: number[] } {
  const classes = [...new Set(cells)];
  return { classes, codes: cells.map((cell) => classes.indexOf(cell)) };
}

// The strengths are rules of thumb, large enough for the diagnosis to find; comparison.test.ts checks that it does.
const INJECTORS: Record<InjectedFault["fault"], (data: TrainingData, random: Random) => Injection> = {
  data_leakage(data, random) {
    const { cells } = data.target;
    const copy =
      data.task === "regression"
        ? noisyCopy(cells, 0.02, random)
        : labelEncode(cells).codes.map((code) => `group ${code + 1}`);
    const added = [{ name: "review", cells: copy }];
    return { data, added, how: "A column was added that is the target in disguise." };
  },

  overfitting(clean, random) {
    const data = resampleTargets(subsample(clean, 100, random), 0.5, random);
    const added = Array.from({ length: 120 }, (_, at) => ({
      name: `survey_${at + 1}`,
      cells: data.ids.map(() => toSixDigits(random.normal())),
    }));
    return {
      data,
      added,
      how: "Only 100 rows were kept, half of them with another row's target, and 120 columns of noise were added.",
    };
  },

  underfitting: (data, random) => ({
    data: resampleTargets(data, 0.9, random),
    how: "Nine rows in ten got another row's target, so its cause is no longer in the table.",
  }),

  high_variance: (data, random) => ({
    data: resampleTargets(subsample(data, 60, random), 0.4, random),
    how: "Only 60 rows were kept, and two in five of them got another row's target.",
  }),

  label_noise(data, random) {
    const { cells } = data.target;
    if (data.task === "classification") {
      const { classes, codes } = labelEncode(cells);
      const wrong = flipLabels(codes, classes.length, 0.2, random).map((code) => classes[code]);
      return { data: withTarget(data, wrong), how: "One label in five was changed to another." };
    }
    const size = 4 * standardDeviation(cells.map(Number));
    const withOutliers = cells.map((cell) =>
      random.uniform() < 0.06 ? toSixDigits(Number(cell) + size * random.normal()) : cell,
    );
    return { data: withTarget(data, withOutliers), how: "Six targets in a hundred were thrown far off." };
  },

  class_imbalance(data) {
    const { cells } = data.target;
    if (data.task === "regression") {
      // By rank, as ties at the top of a bounded metric could leave the rare class empty.
      const ranks = [...ascendingOrder(ascendingOrder(cells.map(Number)))];
      const labels = quantileBins(ranks, [93, 7]).map((band) => (band === 0 ? "usual" : "top"));
      return {
        data: { ...withTarget(data, labels), task: "classification" },
        how: "The target became two classes: the top 7% of the entities, and the rest.",
      };
    }
    const { classes, codes } = labelEncode(cells);
    const sizes = tally(codes, classes.length);
    const [rarest] = ascendingOrder(sizes);
    let quota = Math.ceil(Math.max(...sizes) / 10);
    const rows = [...codes.keys()].filter((row) => codes[row] !== rarest || quota-- > 0);
    return { data: keepRows(data, rows), how: "Most entities of the smallest archetype were left out." };
  },

  feature_redundancy(data, random) {
    const added = data.inputs
      .filter(({ name, cells }) => name.endsWith("_mean") && cells.every((cell) => typeof cell !== "string"))
      .slice(0, 3)
      .map(({ name, cells }) => ({ name: `${name}_index`, cells: noisyCopy(cells, 0.02, random) }));
    return { data, added, how: "Some columns were added again, in other units." };
  },
};

export function injectFault(clean: TrainingData, fault: Fault, random: Random): TrainingData {
  if (fault === "none") return clean;
  const { data, how, added = [] } = INJECTORS[fault](clean, random);
  const taken = new Set([...clean.inputs, clean.target].map(({ name }) => name));
  const freeName = (name: string): string => (taken.has(name) ? freeName(`${name}_2`) : name);
  const columns = added.map(({ name, cells }) => ({ name: freeName(name), cells }));
  return {
    ...data,
    inputs: [...data.inputs, ...columns],
    planted: { fault, how, columns: columns.map(({ name }) => name) },
  };
}
