// A metric that the user writes. Its name holds its formula, so it reaches workers and saved files as plain text.
import { InputError } from "../../data/input-error.ts";
import { sequence } from "../../math/arrays.ts";
import { checkFormula, type Formula } from "../formulas/check.ts";
import { numericColumn } from "../formulas/derived.ts";
import { Interpreter } from "../formulas/interpreter.ts";
import { classProbabilities, predictedLabels, type Task } from "../target.ts";
import { type CustomMetric, customMetricName } from "./custom-name.ts";
import type { Metric, Scored } from "./metric.ts";

const ALL_TASKS: Task[] = ["binary", "multiclass", "regression"];

const VARIABLES: { name: string; problems: Task[]; valuesOf(scored: Scored): Float64Array }[] = [
  { name: "actual", problems: ALL_TASKS, valuesOf: ({ truth }) => truth },
  {
    name: "predicted",
    problems: ALL_TASKS,
    valuesOf: ({ predictions }) =>
      predictions.task === "regression" ? predictions.values : predictedLabels(predictions),
  },
  {
    name: "probability",
    problems: ["binary"],
    valuesOf: ({ predictions }) => classProbabilities(predictions, 1),
  },
  {
    name: "probability_of_actual",
    problems: ["binary", "multiclass"],
    valuesOf: ({ truth, predictions: { values, classes } }) =>
      truth.map((label, row) => values[row * classes + label]),
  },
];

function parseMetricFormula(source: string): Formula {
  try {
    const columns = VARIABLES.map(({ name }) => numericColumn(name, new Float64Array()));
    const formula = checkFormula(source, { columns, isMetric: true });
    if ([...formula.columns].some((name) => name !== "actual")) return formula;
    throw new InputError("It must read predicted, probability or probability_of_actual.");
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`The metric's formula is not valid. ${error.message}`, "metric");
  }
}

export function defineCustomMetric(custom: CustomMetric): Metric {
  const { tree, columns } = parseMetricFormula(custom.formula);
  const read = VARIABLES.filter(({ name }) => columns.has(name));
  return {
    name: customMetricName(custom),
    label: "Custom metric",
    about: `Your own formula: ${custom.formula}`,
    problems: ALL_TASKS.filter((task) => read.every(({ problems }) => problems.includes(task))),
    higherIsBetter: custom.higherIsBetter,
    tunesThreshold: columns.has("predicted"),
    score(scored) {
      const { truth } = scored;
      const variables = read.map(({ name, valuesOf }) => numericColumn(name, valuesOf(scored)));
      const interpreter = new Interpreter({ rows: truth.length, columns: variables });
      return interpreter.evaluate(tree, sequence(truth.length))[0] ?? Number.NaN;
    },
  };
}
