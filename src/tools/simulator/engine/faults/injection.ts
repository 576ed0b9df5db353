// Plants one of the diagnosis's faults in a training table. The simulation's other tables stay sound.
import { ascendingOrder, sequence, tally } from "../../../../math/arrays.ts";
import type { Random } from "../../../../math/random.ts";
import { standardDeviation } from "../../../../math/statistics.ts";
import { type Fault, type FaultyTable, flipLabels, noisyCopy } from "./faulty-tables.ts";
import { type Cells, quantileBins, toSixDigits } from "./synthetic-table.ts";

export interface NamedCells {
  name: string;
  cells: Cells;
}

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
  task: FaultyTable["task"];
  planted: InjectedFault | null;
}

type Plant = (
  sound: TrainingData,
  random: Random,
) => { exercise: TrainingData; how: string; added?: NamedCells[] };

export function takeRows(exercise: TrainingData, rows: readonly number[]): TrainingData {
  const taken = ({ name, cells }: NamedCells): NamedCells => ({ name, cells: rows.map((row) => cells[row]) });
  const { ids, inputs, target } = exercise;
  return { ...exercise, ids: rows.map((row) => ids[row]), inputs: inputs.map(taken), target: taken(target) };
}

const withTarget = (exercise: TrainingData, cells: Cells): TrainingData => ({
  ...exercise,
  target: { ...exercise.target, cells },
});

const fewRows = (exercise: TrainingData, count: number, random: Random): TrainingData =>
  takeRows(exercise, [...random.sample(sequence(exercise.ids.length), count)]);

/** Gives this share of the rows the target of a row drawn at random. */
function blurred(exercise: TrainingData, share: number, random: Random): TrainingData {
  const { cells } = exercise.target;
  return withTarget(
    exercise,
    cells.map((cell) => (random.uniform() < share ? cells[random.below(cells.length)] : cell)),
  );
}

function numbered(cells: Cells): { classes: Cells; codes: number[] } {
  const classes = [...new Set(cells)];
  return { classes, codes: cells.map((cell) => classes.indexOf(cell)) };
}

const PLANTS: Record<InjectedFault["fault"], Plant> = {
  data_leakage(exercise, random) {
    const { cells } = exercise.target;
    const copy =
      exercise.task === "regression"
        ? noisyCopy(cells, 0.02, random)
        : numbered(cells).codes.map((code) => `group ${code + 1}`);
    return {
      exercise,
      added: [{ name: "review", cells: copy }],
      how: "A column was added that is the target in disguise.",
    };
  },

  overfitting(sound, random) {
    const exercise = blurred(fewRows(sound, 100, random), 0.5, random);
    const added = Array.from({ length: 120 }, (_, at) => ({
      name: `survey_${at + 1}`,
      cells: exercise.ids.map(() => toSixDigits(random.normal())),
    }));
    return {
      exercise,
      added,
      how: "Only 100 rows were kept, half of them with another row's target, and 120 columns of noise were added.",
    };
  },

  underfitting: (exercise, random) => ({
    exercise: blurred(exercise, 0.9, random),
    how: "Nine rows in ten got another row's target, so its cause is no longer in the table.",
  }),

  high_variance: (exercise, random) => ({
    exercise: blurred(fewRows(exercise, 60, random), 0.4, random),
    how: "Only 60 rows were kept, and two in five of them got another row's target.",
  }),

  label_noise(exercise, random) {
    const { cells } = exercise.target;
    if (exercise.task === "classification") {
      const { classes, codes } = numbered(cells);
      const wrong = flipLabels(codes, classes.length, 0.2, random).map((code) => classes[code]);
      return { exercise: withTarget(exercise, wrong), how: "One label in five was changed to another." };
    }
    const size = 4 * standardDeviation(cells.map(Number));
    const wild = cells.map((cell) =>
      random.uniform() < 0.06 ? toSixDigits(Number(cell) + size * random.normal()) : cell,
    );
    return { exercise: withTarget(exercise, wild), how: "Six targets in a hundred were thrown far off." };
  },

  class_imbalance(exercise) {
    const { cells } = exercise.target;
    if (exercise.task === "regression") {
      // By rank, as ties at the top of a bounded metric could leave the rare class empty.
      const ranks = [...ascendingOrder(ascendingOrder(cells.map(Number)))];
      const labels = quantileBins(ranks, [93, 7]).map((band) => (band === 0 ? "usual" : "top"));
      return {
        exercise: { ...withTarget(exercise, labels), task: "classification" },
        how: "The target became two classes: the top 7% of the entities, and the rest.",
      };
    }
    const { classes, codes } = numbered(cells);
    const sizes = tally(codes, classes.length);
    const [rarest] = ascendingOrder(sizes);
    let room = Math.ceil(Math.max(...sizes) / 10);
    const rows = [...codes.keys()].filter((row) => codes[row] !== rarest || room-- > 0);
    return {
      exercise: takeRows(exercise, rows),
      how: "Most entities of the smallest archetype were left out.",
    };
  },

  feature_redundancy(exercise, random) {
    const added = exercise.inputs
      .filter(({ name, cells }) => name.endsWith("_mean") && cells.every((cell) => typeof cell !== "string"))
      .slice(0, 3)
      .map(({ name, cells }) => ({ name: `${name}_index`, cells: noisyCopy(cells, 0.02, random) }));
    return { exercise, added, how: "Some columns were added again, in other units." };
  },
};

export function injectFault(sound: TrainingData, fault: Fault, random: Random): TrainingData {
  if (fault === "none") return sound;
  const { exercise, how, added = [] } = PLANTS[fault](sound, random);
  const taken = new Set([...sound.inputs, sound.target].map(({ name }) => name));
  const unused = (name: string): string => (taken.has(name) ? unused(`${name}_2`) : name);
  const columns = added.map(({ name, cells }) => ({ name: unused(name), cells }));
  return {
    ...exercise,
    inputs: [...exercise.inputs, ...columns],
    planted: { fault, how, columns: columns.map(({ name }) => name) },
  };
}
